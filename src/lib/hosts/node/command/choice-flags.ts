// The flags that answer a preview's questions. `run` takes them too, and they overrule its recipe.
import { InvalidArgumentError, type Command } from 'commander';
import { LEAK_KINDS, type Choices, type LeakKind, type RecipeOptions } from '../../../engine/recipe/recipe';
import { normalBase } from '../../../fhir/reference';
import { listChoices } from '../../../fhir/wording';
import { badInput } from '../files';
import { matchOptionsOf, type MatchFlags } from './match-flags';
import { choice, repeat } from './options';

export interface ChoiceFlags
  extends
    MatchFlags,
    Pick<Partial<Choices>, 'unresolved' | 'overwrite' | 'includeOtherPatients' | 'allowWeaker'> {
  allowLeak?: LeakKind[];
  prefer?: string[];
  fileBase?: string[];
  keepLinksTo?: string[];
  join?: string[] | false;
}

export function addChoiceFlags(command: Command): Command {
  return command
    .optionsGroup("Answers to the preview's questions:")
    .addOption(
      choice('--unresolved <POLICY>', 'for references that do not resolve; hold by default', [
        'hold',
        'unlink',
        'trust',
      ]),
    )
    .option('--include-other-patients', 'also copy the linked data of patients whom the job does not name')
    .option(
      '--allow-leak <KIND>',
      `your rules are meant to let this through: ${listChoices(LEAK_KINDS)}; may be repeated`,
      repeat(parseLeakKind),
    )
    .option('--allow-weaker', 'write to a target that has had better de-identified, or shifted, data')
    .option('--overwrite', 'let kept ids overwrite what the target holds under them')
    .option(
      '--prefer <COPY>',
      'the file or copy to keep where copies contradict; may be repeated',
      repeat(String),
    )
    .option('--file-base <URL>', 'the files come from this server; may be repeated', repeat(parseUrl))
    .option(
      '--keep-links-to <URL>',
      'the files do not come from this server; may be repeated',
      repeat(parseUrl),
    )
    .option(
      '--join <DATA-SET>',
      'the files are part of this earlier data set; may be repeated',
      repeat(String),
    )
    .option('--no-join', 'the files are other data than those of earlier jobs');
}

/** The options for only the flags that were given, so that a recipe's own stay. */
export function choicesOf(flags: ChoiceFlags): Partial<RecipeOptions> {
  const {
    unresolved,
    overwrite,
    includeOtherPatients,
    prefer,
    fileBase = [],
    keepLinksTo = [],
    join,
  } = flags;
  const both = fileBase.find((base) => keepLinksTo.includes(base));
  if (both) throw badInput(`--file-base and --keep-links-to both name ${both}. Take out one.`);
  const bases = [...fileBase, ...keepLinksTo].map((base) => [base, fileBase.includes(base)]);
  const choices = {
    unresolved,
    overwrite,
    includeOtherPatients,
    allowLeaks: flags.allowLeak,
    allowWeaker: flags.allowWeaker,
    preferredCopies: prefer,
    fileBases: bases.length > 0 ? Object.fromEntries(bases) : undefined,
    joins: join === false ? [] : join,
    ...matchOptionsOf(flags),
  };
  return Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined));
}

function parseLeakKind(text: string): LeakKind {
  const kind = LEAK_KINDS.find((one) => one === text);
  if (kind) return kind;
  throw new InvalidArgumentError(`Give ${listChoices(LEAK_KINDS)}.`);
}

function parseUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return normalBase(text);
  throw new InvalidArgumentError('Give a base URL starting with https:// or http://.');
}

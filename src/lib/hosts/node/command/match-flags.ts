// The flags for a target that is in use: matches, conflicts and deletions.
import { InvalidArgumentError, type Command } from 'commander';
import type { ConflictChoice, RecipeOptions } from '../../../engine/recipe/recipe';
import { DEFAULT_MAX_DELETE_PERCENT } from '../../../engine/recipe/recipe';
import { badInput } from '../files';
import { referrerSearchFlag, repeat, splitWords } from './options';

export interface MatchFlags extends Pick<
  RecipeOptions,
  'match' | 'updateMatches' | 'full' | 'reset' | 'referrerSearch'
> {
  matchType?: string[];
  matchSystem?: string[];
  conflict?: Array<[key: string, choice: ConflictChoice]>;
  maxDelete?: number;
}

export function addMatchFlags(command: Command): Command {
  return command
    .optionsGroup('What the target already has:')
    .option('--match', "use the target's own where it has the same identifier, or canonical URL and version")
    .option('--update-matches', "as --match, and give each match the source's content")
    .option(
      '--match-type <TYPES>',
      'further types to look for by identifier, such as Encounter',
      repeat(String),
    )
    .option('--match-system <URI>', 'only identifiers of this system count; may be repeated', repeat(String))
    .option(
      '--conflict <[KIND-or-ID=]CHOICE>',
      'source, target or skip: for one conflict, for a kind, or by itself for all that both sides have edited; may be repeated',
      repeat(parseConflict),
    )
    .option(
      '--reset',
      "also give copies that were edited on the target the source's content again; needs no state",
    )
    .option('--full', 'read and compare everything, and not only what has changed');
}

export function addDeletionFlags(command: Command): Command {
  return command
    .optionsGroup('Deleting:')
    .option(
      '--max-delete <PERCENT>',
      `stop if a sync would delete a larger share of its recipe's copies (default: ${DEFAULT_MAX_DELETE_PERCENT})`,
      parsePercent,
    )
    .addOption(referrerSearchFlag());
}

export function matchOptionsOf(flags: MatchFlags): Partial<RecipeOptions> {
  const { match, updateMatches, matchType, matchSystem, conflict, maxDelete, referrerSearch } = flags;
  const conflicts = conflict && Object.fromEntries(conflict);
  const [key] = conflict?.find(([one, choice]) => conflicts?.[one] !== choice) ?? [];
  if (key) throw badInput(`--conflict gives two choices for ${key}. Take out one.`);
  return {
    match: match ?? updateMatches,
    updateMatches,
    matchTypes: matchType?.flatMap(splitWords),
    matchSystems: matchSystem,
    conflicts,
    maxDeletePercent: maxDelete,
    referrerSearch,
    full: flags.full,
    reset: flags.reset,
  };
}

function parseConflict(text: string): [string, ConflictChoice] {
  const [, key = 'edited', choice] =
    /^(?:([^=]+)=)?(source|target|skip|[A-Z]\w+\/[^\s/=]+)$/.exec(text) ?? [];
  if (choice) return [key, choice as ConflictChoice];
  throw new InvalidArgumentError(
    "Give source, target or skip, by itself or after a conflict's id or kind, such as several=skip.",
  );
}

function parsePercent(text: string): number {
  const percent = Number(/^(\d+(?:\.\d+)?)%?$/.exec(text)?.[1]);
  if (percent <= 100) return percent;
  throw new InvalidArgumentError('Give a share from 0 to 100.');
}

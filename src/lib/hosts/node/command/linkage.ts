// `ferry look-up` and `ferry linkage`.
import type { Command } from 'commander';
import { parseBase } from '../../../client/connect';
import { FerryError } from '../../../client/errors';
import { listFew } from '../../../fhir/wording';

import { finder, type LinkedTarget, type Question } from '../../../services/look-up/look-up';
import { linkageMover } from '../../../services/move-linkage';
import { badInput, checkOutput, openBlob, writeAtomically } from '../files';
import type { Session } from '../session';
import { countOf } from '../words';
import { DONE, DONE_WITH_ERRORS, type Context } from './context';
import { printCsv, table } from './terminal';

const LOOK_UP_HELP = `
Each answer is checked against the target. The exit status is 1 if any reference has no copy, or no source.

Examples:
  ferry look-up Patient/7 https://old.example/fhir/Encounter/12
  ferry look-up --list ids.csv --data-set clinic-a --csv > copies.csv
  ferry look-up --back Patient/1004 --source https://old.example/fhir`;

const LINKAGE_HELP = `
The columns are hash, reference, time and target. The file has no key and no source id.

Examples:
  ferry linkage > linkage.csv
  ferry linkage --target https://new.example/fhir --output linkage.csv`;

const MOVE_HELP = `
Only TO is asked anything, with the credentials of the target, or with --source those of the source.

Examples:
  ferry linkage move http://10.0.0.5:8080/fhir https://new.example/fhir
  ferry linkage move https://old.example/fhir https://legacy.example/fhir --source --dry-run`;

const TARGET = ['--target <URL>', 'the server that was copied to (default: the only one)'] as const;

interface LookUpFlags {
  target?: string;
  source?: string;
  dataSet?: string;
  list?: string;
  column?: string;
  back?: boolean;
  candidates?: string;
  search?: string;
  csv?: boolean;
}

export function addLinkageCommands(program: Command, context: Context): void {
  program
    .command('look-up')
    .description('find the copy of a source resource, or the source of a copy')
    .argument('[REFERENCE...]')
    .option('--list <FILE>', 'read the references from a text or CSV file')
    .option('--column <NAME>', "the list's column, by heading or number")
    .option(...TARGET)
    .option('--source <URL>', 'the server that was copied from (default: the only source)')
    .option('--data-set <NAME>', "in a server's place, the files' data set")
    .option('--back', "the references are the target's: find their sources")
    .option('--search <LINE>', 'with --back, read only these candidates from the source')
    .option('--candidates <FILE>', 'with --back, take the candidates from a list')
    .option('--csv', 'print the answers as CSV')
    .addHelpText('after', LOOK_UP_HELP)
    .action((references: string[], flags: LookUpFlags) => lookUp(context, references, flags));
  program
    .command('linkage')
    .description("export a target's linkage as CSV, or move it to another URL")
    .usage('[options] [move FROM TO]')
    .option(...TARGET)
    .option('-o, --output <FILE>', 'write a file, and not standard output')
    .addHelpText('after', LINKAGE_HELP)
    .action((flags: { target?: string; output?: string }) => exportLinkage(context, flags))
    .command('move')
    .description('move linkage to another URL of the same server, after a check of a sample')
    .argument('<FROM>')
    .argument('<TO>')
    .option('--source', 'FROM is a source, and not a target; --target says whose')
    .option(
      '--search <LINE>',
      "with --source, finds some of what was copied, if the jobs' own searches do not",
    )
    .option('--dry-run', 'check the sample, and move nothing')
    .addHelpText('after', MOVE_HELP)
    .action((from: string, to: string, _: unknown, command: Command) =>
      moveLinkage(context, from, to, command.optsWithGlobals()),
    );
}

async function lookUp(context: Context, references: string[], flags: LookUpFlags): Promise<void> {
  const { source, dataSet, back, search, csv } = flags;
  if (references.length > 0 === (flags.list !== undefined))
    throw badInput('Give references to look up, such as Patient/7, or else a --list.');
  if (source !== undefined && dataSet !== undefined)
    throw badInput('Give --source or --data-set, and not both.');
  if (csv && context.isJson) throw badInput('Give --csv or --json, and not both.');
  if (!back && (search ?? flags.candidates) !== undefined)
    throw badInput('--search and --candidates are only for --back.');
  const content = flags.list === undefined ? new Blob([references.join('\n')]) : await openBlob(flags.list);
  const listed =
    flags.candidates === undefined ? undefined : { content: await openBlob(flags.candidates), column: '' };

  const { answers, notes, warnings, file } = await context.withState(
    await context.options(),
    async (session) => {
      const { base: target, sources } = await chooseTarget(session, flags.target);
      let scope: Question['scope'];
      if (source !== undefined) scope = { kind: 'server', base: parseBase('source', source) };
      else if (dataSet !== undefined) scope = { kind: 'files', dataSet };
      else if (sources.length === 1) scope = sources[0]?.scope;
      if (scope && (source ?? dataSet) === undefined)
        context.notify(
          `Plain ids are taken for those of ${scope.kind === 'server' ? scope.base : `the data set ${scope.dataSet}`}.`,
        );
      if (back && !listed && scope?.kind !== 'server')
        throw badInput('--back needs a --source to read candidates from, or a list of --candidates.');
      session.signIn({ source: scope?.kind === 'server' ? scope.base : undefined, target });

      const service = finder(session.environment);
      const question = {
        target,
        scope,
        list: { content, column: flags.column ?? '' },
        candidates: back ? (listed ?? { search: search ?? '' }) : undefined,
      };
      context.signal.addEventListener('abort', () => void service.stopLookUp(''));
      const found = await service.lookUp('', question, () => {});
      context.signal.throwIfAborted();
      return { ...found, file: csv ? await service.answersAsCsv(found.answers) : undefined };
    },
  );
  for (const text of [...notes, ...warnings]) context.notify(text);
  if (file) await printCsv(file);
  const isWhole = warnings.length === 0 && answers.every((answer) => answer.source && answer.target);
  const rows = answers.map((answer) => [
    answer.asked,
    (back ? answer.source : answer.target) ?? '-',
    answer.state,
    answer.note ?? '',
  ]);
  const lines =
    file || context.isJson ? [] : table([['ASKED', back ? 'SOURCE' : 'COPY', 'STATE', ''], ...rows]);
  context.answer(
    { state: isWhole ? 'done' : 'done-with-errors', answers, notes, warnings },
    lines,
    isWhole ? DONE : DONE_WITH_ERRORS,
  );
}

async function exportLinkage(
  context: Context,
  { target, output }: { target?: string; output?: string },
): Promise<void> {
  if (output !== undefined) await checkOutput(output);
  else if (context.isJson) throw badInput('With --json, name a file for the CSV with --output.');
  const { content, rows } = await context.withState(context.localOptions(), async (session) =>
    finder(session.environment).exportLinkage((await chooseTarget(session, target)).base),
  );
  if (output === undefined) return printCsv(content);
  await writeAtomically(output, content.stream());
  context.answer({ state: 'done', rows }, [`Wrote ${countOf(rows, 'row')} to ${output}.`]);
}

async function moveLinkage(
  context: Context,
  from: string,
  to: string,
  flags: { source?: boolean; target?: string; search?: string; dryRun?: boolean },
): Promise<void> {
  const { source, search, dryRun } = flags;
  if (!source && (flags.target ?? search) !== undefined)
    throw badInput('--target and --search are only for a move with --source.');
  const role = source ? 'source' : 'target';
  const [old, base] = [parseBase(role, from), parseBase(role, to)];
  const { sample, summary, refusal } = await context.withState(
    { ...(await context.options()), waits: true },
    async (session) => {
      const target = source ? (await chooseTarget(session, flags.target)).base : old;
      session.signIn({ [role]: base });
      const move = { target, source: source ? old : undefined, to: base, search };
      return linkageMover(session.environment)[dryRun ? 'checkMove' : 'moveLinkage'](move);
    },
  );
  if (refusal) throw new FerryError(`${summary} ${refusal}`);
  context.answer({ state: dryRun ? 'planned' : 'done', sample }, [
    summary,
    dryRun
      ? 'The linkage can be moved.'
      : `Moved the linkage of ${old} to ${base}. Give that URL from now on.`,
  ]);
}

async function chooseTarget(
  { environment, folder }: Session,
  given: string | undefined,
): Promise<LinkedTarget> {
  const wanted = given === undefined ? undefined : parseBase('target', given);
  const targets = await finder(environment).linkedTargets();
  const [target, another] = targets.filter(({ base }) => base === (wanted ?? base));
  if (target && !another) return target;
  if (targets.length === 0) throw badInput(`There is no linkage in ${folder}.`);
  const known = listFew(targets, ({ base }) => base);
  throw badInput(
    `${wanted ? `There is no linkage for ${wanted}. ` : ''}Name the target with --target: ${known}.`,
  );
}

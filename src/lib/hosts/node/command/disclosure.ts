// `ferry disclosure` and `ferry trace`.
import type { Command } from 'commander';
import { parseBase } from '../../../client/connect';
import type { Role } from '../../../client/request';
import type { Job } from '../../../engine/job/job';
import type { Section } from '../../../engine/report/disclosure-words';
import { reporter } from '../../../engine/report/report';
import { parseRestReference } from '../../../fhir/reference';
import { finder, type Finder } from '../../../services/look-up/look-up';
import type { Need, RealPatient, Trace, SourceHints } from '../../../services/look-up/trace-result';
import { badInput, listFiles } from '../files';
import type { Session } from '../session';
import { shortId } from '../words';
import { DONE, DONE_WITH_ERRORS, type Context } from './context';
import { findJob } from './find-job';
import { repeat } from './options';
import { oneLine, table } from './terminal';

const DISCLOSURE_HELP = `
Patients are listed by their ids on the target. --trace reads who they are from the source, and stores nothing of that.
The exit status is 0 however the job ended, and 1 if --trace does not find everyone.

Examples:
  ferry disclosure
  ferry disclosure 3f2a --json > record.json
  ferry disclosure 3f2a --trace`;

const TRACE_HELP = `
ID is a resource's Type/id, bare id or URL on a target, or a pseudonym. The exit status is 1 if no patient is shown.

Examples:
  ferry trace Patient/1004
  ferry trace https://research.example/fhir/Observation/88 --json
  ferry trace 5e0c9d1a-77b2-8c41-9f03-2b6e1d4a8c57 --files export/`;

interface SourceFlags {
  source?: string;
  search?: string;
  files?: string[];
}

export function addDisclosureCommands(program: Command, context: Context): void {
  const addSourceFlags = (command: Command): Command =>
    command
      .option('--source <URL>', 'the server to read patients from (default: the one that their job read)')
      .option('--search <LINE>', 'finds the patients, on a source that will not list them all')
      .option('--files <PATH>', 'a file or folder that was copied; may be repeated', repeat(String));
  addSourceFlags(
    program
      .command('disclosure')
      .description('show which patients and kinds of data a job sent, where, when and under which rules')
      .argument('[JOB]', "a job's id, or its first few characters (default: the latest job)")
      .option('--trace', 'add the real patients, read from the source'),
  )
    .addHelpText('after', DISCLOSURE_HELP)
    .action((job: string | undefined, flags: SourceFlags) => disclose(context, job, flags));
  addSourceFlags(
    program
      .command('trace')
      .description('show the real patient behind a research id, read from the source')
      .argument('<ID>')
      .option('--target <URL>', 'the server whose id it is, if several have it')
      .option('--job <JOB>', 'the job whose zip or pseudonym it is, if several have it'),
  )
    .addHelpText('after', TRACE_HELP)
    .action((id: string, flags: SourceFlags) => trace(context, id, flags));
}

async function disclose(
  context: Context,
  name: string | undefined,
  flags: SourceFlags & { trace?: boolean },
): Promise<void> {
  if (!flags.trace && (flags.source ?? flags.search ?? flags.files) !== undefined)
    throw badInput('--source, --search and --files are only for --trace.');
  const options = flags.trace ? await context.options() : context.localOptions();
  const { record, sections, traces } = await context.withState(options, async (session) => {
    const job = await findJob(session, name);
    const made = await reporter(session.environment, session.engine).disclosure(job.id);
    if (!flags.trace) return { ...made, traces: undefined };
    const asked = { jobId: job.id, ...(await prepare(session, [job], flags)) };
    return { ...made, traces: await finderOf(context, session).traceDisclosed('', asked, () => {}) };
  });
  const patients = record.patients.map((patient) =>
    traces ? { ...patient, trace: traces.get(patient.key) } : patient,
  );
  const misses = [...(traces?.values() ?? [])].filter(({ patient }) => !patient);
  const lines = [
    'Disclosure record',
    record.notice,
    ...sections.flatMap((section) => layOut(section, traces)),
  ];
  context.answer(
    { ...record, patients },
    context.isJson ? [] : lines,
    misses.length > 0 ? DONE_WITH_ERRORS : DONE,
  );
  for (const advice of new Set(misses.flatMap(({ need }) => adviseOn(need)))) context.notify(advice);
}

function layOut(
  { title, facts = [], lines = [], table: rows = [], patientKeys }: Section,
  traces?: Map<string, Trace>,
): string[] {
  const [heading, ...body] = table(rows, '  ');
  const tracedAt = (place: number): string[] => {
    const { patient, notes = [] } = traces?.get(patientKeys?.[place] ?? '') ?? {};
    const who = patient ? factsOf(patient).map((fact) => fact.join(': ')) : [];
    return [...who, ...notes].map((line) => `      ${oneLine(line)}`);
  };
  return [
    '',
    title,
    ...table(facts, '  '),
    ...lines.map((line) => `  ${oneLine(line)}`),
    ...(heading === undefined ? [] : [heading]),
    ...body.flatMap((row, place) => [row, ...tracedAt(place)]),
  ];
}

async function trace(
  context: Context,
  id: string,
  flags: SourceFlags & { target?: string; job?: string },
): Promise<void> {
  const found = await context.withState(await context.options(), async (session) => {
    const job = flags.job === undefined ? undefined : await findJob(session, flags.job);
    const target = flags.target === undefined ? undefined : parseBase('target', flags.target);
    const service = finderOf(context, session);
    const jobs = job ? [job] : (await session.engine.jobs()).filter(({ step }) => step === 'write');
    const targets = job ? [job.target] : (await service.linkedTargets()).map(({ base }) => base);
    const named = target ?? targets.find((base) => base === parseRestReference(id.trim())?.base);
    const own = jobs.filter((one) => one.target === (named ?? one.target));
    const sourceHints = await prepare(session, own, flags, named ?? onlyOf(targets));
    return service.trace('', { id, target, jobId: job?.id, ...sourceHints }, () => {});
  });
  const { patient, copy, resource, notes, need } = found;
  const facts = [
    ...(copy ? [['Research id', copy]] : []),
    ...(patient ? factsOf(patient) : []),
    ...(resource ? [['Resource', resource]] : []),
  ];
  context.answer(
    { state: patient ? 'done' : 'done-with-errors', ...found },
    [...(context.isJson ? [] : table(facts)), ...notes.map(oneLine), ...adviseOn(need)],
    patient ? DONE : DONE_WITH_ERRORS,
  );
}

/** A credential goes only to a server that the user has named, or that is the only one it could be for. */
async function prepare(
  session: Session,
  jobs: Job[],
  flags: SourceFlags,
  target = jobs[0]?.target,
): Promise<SourceHints> {
  if (flags.files && (flags.source ?? flags.search) !== undefined)
    throw badInput('--files goes with neither --source nor --search.');
  const source = flags.source === undefined ? undefined : parseBase('source', flags.source);
  session.signIn({ source: source ?? onlyOf(jobs.flatMap(({ recipe }) => recipe.source.url ?? [])), target });
  return {
    source,
    search: flags.search,
    files: flags.files && (await listFiles(flags.files, session.folder)),
  };
}

/** Empty unless all are the same. */
function onlyOf([first = '', ...others]: string[]): string {
  return others.every((other) => other === first) ? first : '';
}

function finderOf(context: Context, { environment }: Session): Finder {
  const service = finder(environment);
  context.signal.addEventListener('abort', () => void service.stopLookUp(''));
  return service;
}

function factsOf({ names, birthDate, gender, identifiers, source }: RealPatient): string[][] {
  return [
    ...(names.length > 0 ? names : ['none']).map((name) => ['Name', name]),
    ['Born', birthDate ?? 'unknown'],
    ...(gender ? [['Gender', gender]] : []),
    ...identifiers.map(({ system, value }) => ['Identifier', system ? `${value} (${system})` : value]),
    ['Source', source],
  ];
}

function adviseOn(need: Need | null): string[] {
  const signIn = (role: Role, base: string): string =>
    `Give its credentials in FERRY_${role.toUpperCase()}_TOKEN, or the others in \`ferry copy --help\`, and name it with --${role} ${base}.`;
  switch (need?.kind) {
    case undefined:
      return [];
    case 'sign-in':
      return [signIn(need.role, need.base)];
    case 'choice':
      return [
        'Say which is meant:',
        ...need.choices
          .map(({ id, jobId, label }) =>
            oneLine(jobId ? `--job ${shortId({ id: jobId })}: ${label}` : `ferry trace ${id}`),
          )
          .map((line) => `  ${line}`),
      ];
    case 'record':
      return [
        `\`ferry disclosure ${shortId({ id: need.jobId })} --trace\` shows whom that job sent under each id.`,
      ];
    case 'files':
      return ['Name the files that were copied with --files.'];
    case 'source':
      return ['If the source is elsewhere now, name it with --source, or name an export of it with --files.'];
    case 'search':
      return [
        "Give a search that finds the patient with --search, such as 'Patient?birthdate=1970', or an export with --files.",
      ];
    case 'retry':
      return ['Try again when the server answers. In place of the source, --files takes an export of it.'];
  }
}

// A hand-over to `$import`: the files are written, the user puts them in a folder, and each round is sent and
// confirmed. The folder's URL may be signed, so it is never stored, and a later run needs it again for the next
// round.
import { requireStatusHeader } from '../../../client/async';
import {
  askImportStatus,
  IMPORT_FORMS,
  importFormOf,
  kickOffImport,
  urlOfFile,
  withoutUrls,
  type FolderUrl,
  type ImportEnd,
  type ImportForm,
} from '../../../client/bulk-import';
import { explain, FerryError, RequestError } from '../../../client/errors';
import { pollDelay, type PollLimits } from '../../../client/pacer';
import { FhirServer, type Capabilities } from '../../../client/server';
import type { HandOver, ImportFile, Method } from '../../job/facts';
import { awaitsFolder, doneStateOf, hasEnded, type Ending, type Job, type Order } from '../../job/job';
import { adoptPlan, isPlanStale, planJob } from '../../preview/planning';
import type { Piece } from '../../run/output';
import { FatalError, type Run } from '../../run/run';
import type { Target } from '../../run/target';
import { saveOutput } from '../../run/zip';
import { addFindings } from '../../store/jobs';
import { closeHandOver, resetHandOver, saveProgress } from '../../store/journal';
import { updatePlan } from '../../store/staging';
import { restTarget } from '../rest';
import { settleOpenIntents } from '../rest/lanes';
import { expectGuarantee, mayNotRollBack, omits } from '../rest/probe';
import {
  checkLines,
  checkTargetVersions,
  noteTargetVersions,
  refuseWithdrawn,
  screenPlan,
  screenRound,
} from './check';
import { confirmRound, settleHandOver, abandon } from './confirm';
import { ImportLines, printFiles } from './files';

const RESERVED_AT_ONCE = 5000;
const POLLING: PollLimits = { firstMs: 500, longestMs: 600_000 };
const MAX_QUOTE_LENGTH = 2000;
const RESEND_ADVICE =
  'Sending it again makes no second copies. Or, once no import is running, go on with what has arrived.';

/** The target's `$import` does the writing. Planning, verifying and undoing are those of any server. */
export function importTarget(form: ImportForm | 'auto'): Target {
  return {
    ...restTarget,
    features: { name: '$import', ids: ['derived'], linkage: true, provenance: false },
    async connect(run) {
      const capabilities = await restTarget.connect(run);
      requireImportForm(form, capabilities);
      if (capabilities)
        await requireStatusHeader(new FhirServer('target', capabilities, run.network), '$import');
      return capabilities;
    },
    write: (run) => (run.job.handOver?.stage === 'settling' ? settleHandOver(run) : handOver(run, form)),
    abandon,
  };
}

export type HandOverCommand = 'rewrite' | 'confirm' | 'settle';

/** The order that each of the user's commands gives a job, or undefined if the command does not apply to it. */
export const HAND_OVER_COMMANDS: Record<HandOverCommand, (job: Job) => Order | undefined> = {
  rewrite(job) {
    if (!awaitsFolder(job)) return undefined;
    return { task: { kind: 'write' }, handOver: { ...job.handOver, stage: 'writing' } };
  },
  confirm({ task, handOver }) {
    if (task?.kind !== 'write' || !handOver?.attempt) return undefined;
    return { task, handOver: { ...handOver, stage: 'confirming', statusUrl: undefined } };
  },
  settle(job) {
    if (!hasEnded(job) || !job.handOver || job.tally.unknown <= 0) return undefined;
    const task = { kind: 'write', otherwise: { state: job.state } } as const;
    return { task, handOver: { ...job.handOver, stage: 'settling' } };
  },
};

async function handOver(run: Run, form: ImportForm | 'auto'): Promise<Ending | undefined> {
  const { store, job } = run;
  try {
    if (job.handOver?.stage !== 'closed') {
      if (!(await importAll(run, form))) return undefined;
      await closeHandOver(store, job, handOverOf(run));
    }
    return { state: doneStateOf(job) };
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    return { state: 'failed', error: explain(error, run.remedies) };
  }
}

/** Writes the files, or imports the rounds that are left. Gives false if the job has to wait for the folder's URL. */
async function importAll(run: Run, form: ImportForm | 'auto'): Promise<boolean> {
  const { handOver } = run.job;
  if (handOver?.stage === 'waiting' && !run.folder) return false;
  const lines = await (handOver?.files ? ImportLines.load(run, handOver.form) : beginHandOver(run, form));
  if (handOverOf(run).stage === 'writing') {
    await refuseWithdrawn(lines);
    return !(await writeFiles(lines));
  }

  for (const round of roundsOf(run).filter((round) => round >= handOverOf(run).round)) {
    if (round > handOverOf(run).round)
      await changeHandOver(run, { round, stage: 'waiting', attempt: undefined, confirmed: 0 });
    if (!(await importRound(lines))) return false;
  }
  return true;
}

/** Gives false if there is nothing to write. */
async function writeFiles(lines: ImportLines): Promise<boolean> {
  const { run } = lines;
  const noteFiles = (files: ImportFile[]): Promise<void> => {
    const round = Math.max(handOverOf(run).round, files[0]?.round ?? 0);
    return changeHandOver(run, { stage: 'waiting', files, round });
  };
  // The job knows of its files before they appear, since they can be imported from then on.
  async function* pieces(): AsyncGenerator<Piece> {
    await noteFiles(yield* printFiles(lines));
  }
  const { done: isEmpty } = await lines.groups().next();
  await (isEmpty ? noteFiles([]) : saveOutput(run, { pieces: pieces(), stagedBytes: lines.bytes }));
  return !isEmpty;
}

/** Settles what the files will hold. Until they have been written, an interruption starts this over. */
async function beginHandOver(run: Run, wanted: ImportForm | 'auto'): Promise<ImportLines> {
  const { store, job } = run;
  const { capabilities } = run.target;
  const form = requireImportForm(wanted, capabilities);
  // Only an undo sends bundles, and it reads back what they did.
  const isAtomic = capabilities.interactions.includes('transaction') && !mayNotRollBack(capabilities);
  const hasBatch = !omits(capabilities.interactions, 'batch');
  const method: Method = { kind: 'derived', isAtomic, hasBatch, hasReceipts: false, trustsReplyTimes: false };
  await run.update({ handOver: { form, stage: 'writing', round: 0, confirmed: 0 }, method });
  await resetHandOver(store, job);
  await settleOpenIntents(run);
  if (await isPlanStale(run)) await planJob(run, expectGuarantee);
  await adoptPlan(run);

  await run.announce('Checking what the target holds');
  const lines = await ImportLines.load(run, form, true);
  await screenPlan(lines, form);
  const targetVersions = await noteTargetVersions(lines);
  await updatePlan(store, job.id, { importMarks: lines.marks, targetVersions });
  if (!job.recipe.options.linkage) return lines;

  // Files can be imported at any time, so no other job may copy their resources under other ids meanwhile.
  const hashes: string[] = [];
  for await (const { entries } of lines.groups(({ existing }) => !existing)) {
    for (const { identity } of entries) hashes.push(lines.hash(identity));
    if (hashes.length >= RESERVED_AT_ONCE) await saveProgress(store, job, { unknown: hashes.splice(0) });
  }
  await saveProgress(store, job, { unknown: hashes });
  return lines;
}

async function importRound(lines: ImportLines): Promise<boolean> {
  const { run } = lines;
  const { stage, round } = handOverOf(run);
  if (stage === 'waiting') {
    if (!run.folder) return false;
    await run.announce('Checking what the target holds');
    await refuseWithdrawn(lines);
    await checkTargetVersions(run);
    await screenRound(lines, round);
    await sendImport(run, run.folder);
  }
  const { statusUrl } = handOverOf(run);
  if (statusUrl) await followImport(run, statusUrl);

  await run.announce(`Confirming ${describeRound(run)}`);
  await checkTargetVersions(run);
  const rounds = roundsOf(run);
  // At `confirming`, the user has said to go on, or this was asked before.
  if (stage !== 'confirming' && round === rounds[0] && !(await hasAnyArrived(lines, round))) {
    await changeHandOver(run, { stage: 'waiting' });
    throw new FerryError(
      `The target says that the import has finished, but holds nothing of it. Check that the folder has this job's files under their own names. ${RESEND_ADVICE}`,
    );
  }
  const { hasReusedIds } = await confirmRound(lines, handOverOf(run));
  if (!hasReusedIds || round === rounds.at(-1)) return true;
  throw new FatalError(
    "The target holds something else than this job's files under some of their ids. Later rounds would attach to that, so Ferry sends no further import.",
  );
}

async function hasAnyArrived(lines: ImportLines, round: number): Promise<boolean> {
  for await (const { entries } of lines.groupsInRound(round))
    if ((await checkLines(lines, entries)).some(({ found }) => found.state === 'arrived')) return true;
  return false;
}

/** Sends this round's `$import`. Throws, which pauses the job, unless the target has taken it up. */
async function sendImport(run: Run, folder: FolderUrl): Promise<void> {
  const { form, files = [], round, attempt } = handOverOf(run);
  const inRound = files.filter((file) => file.round === round);
  const inputs = inRound.map(({ name, type }) => ({ type, url: urlOfFile(folder, name) }));
  await run.announce(`Sending ${describeRound(run)}`);
  // Stored first, since the run may be cut off before the reply.
  await changeHandOver(run, { attempt: 'unclear' });
  const kickoff = await kickOffImport(run.target, form, inputs).catch(scrubbed(run));
  if (kickoff.state === 'begun')
    return changeHandOver(run, { stage: 'following', statusUrl: kickoff.statusUrl });
  if (kickoff.state === 'unclear') throw new FerryError(`${quote(run, kickoff.words)} ${RESEND_ADVICE}`);
  if (kickoff.state !== 'refused') return noteEnd(run, kickoff);
  await changeHandOver(run, { attempt });
  throw new FerryError(
    `The target did not begin the import. ${quote(run, kickoff.words)} Check that $import is turned on there, and that it takes ${IMPORT_FORMS[form].name}'s form.`,
  );
}

async function followImport(run: Run, statusUrl: string): Promise<void> {
  const activity = `Waiting for ${describeRound(run)}`;
  await run.announce(activity);
  for (let polls = 0; ; polls++) {
    const status = await askImportStatus(run.target, statusUrl).catch(scrubbed(run));
    if (status.state !== 'running') return noteEnd(run, status);
    const { progress, retryAfterMs } = status;
    await run.announce(progress ? `${activity}: ${progress}` : activity);
    await run.environment.clock.sleep(pollDelay(POLLING, polls, retryAfterMs), run.signal);
  }
}

async function noteEnd(run: Run, { state, words }: ImportEnd): Promise<void> {
  const detail = words && `The target says: ${quote(run, words)}`;
  // The target's words may quote a value. Findings of this stage are erased with the names.
  if (detail && state === 'finished')
    await addFindings(run.store, run.job.id, 'plan', [{ kind: 'warning', subject: '$import', detail }]);
  const stage = state === 'finished' ? 'confirming' : 'waiting';
  await changeHandOver(run, { stage, attempt: state, statusUrl: undefined });
  if (state === 'stopped') throw new FerryError(`The import has stopped. ${detail ?? ''} ${RESEND_ADVICE}`);
}

function quote({ folder }: Run, words: string): string {
  const text = withoutUrls(words, folder);
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text.replace(/\.?$/, '.');
}

/** Takes the folder's URL out of a failure, since a job stores its error and the URL may be signed. */
function scrubbed(run: Run): (error: unknown) => never {
  return (error) => {
    if (error instanceof RequestError && error.reply.status) error.message = quote(run, error.message);
    throw error;
  };
}

function handOverOf({ job }: Run): HandOver {
  if (!job.handOver) throw new Error('The job has not begun its hand-over.');
  return job.handOver;
}

function changeHandOver(run: Run, changes: Partial<HandOver>): Promise<void> {
  return run.update({ handOver: { ...handOverOf(run), ...changes } });
}

/** The rounds that have files, in order. */
function roundsOf(run: Run): number[] {
  return [...new Set(handOverOf(run).files?.map(({ round }) => round))];
}

function describeRound(run: Run): string {
  const [rounds, { round }] = [roundsOf(run), handOverOf(run)];
  return rounds.length > 1 ? `import ${rounds.indexOf(round) + 1} of ${rounds.length}` : 'the import';
}

/** The user's choice, or else the one that the target's CapabilityStatement points to. */
function requireImportForm(wanted: ImportForm | 'auto', capabilities?: Capabilities): ImportForm {
  const software = capabilities?.software ?? '';
  const form = wanted === 'auto' ? importFormOf(software) : wanted;
  if (form) return form;
  const cause = software ? `calls its software "${software}"` : 'does not name its software';
  const message = `The target ${cause}, so Ferry cannot tell which form of $import it takes.`;
  throw new FerryError(message, 'needs-import-form');
}

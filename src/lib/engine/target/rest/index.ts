// A FHIR server as target: the order of a job's writing, its lanes, and its end. There are three ways of writing, and
// `probe.ts` takes the first that the target allows: with receipts (`receipt.ts`), under derived ids, or sent once
// (both `plain-lane.ts`). In all three, nothing is linked to a resource that does not arrive whole.
import { connect } from '../../../client/connect';
import { explain, orAnyFailure, RequestError, SignInError } from '../../../client/errors';
import { printJson } from '../../../fhir/json';
import { provenanceOf } from '../../../fhir/provenance';
import { countRetryQueue, doneStateOf, hasReachedTarget, hasWritten, type Ending } from '../../job/job';
import { checkLinkage } from '../../linkage/check';
import { inParts } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import { adoptPlan, isPlanStale, planJob } from '../../preview/planning';
import { deidentificationOf } from '../../recipe/recipe';
import { Limits } from '../../run/limits';
import { runInOrder } from '../../run/concurrency';
import { loadCopies, Outcomes, targetVersionOf } from '../../run/outcomes';
import { FatalError, type Run } from '../../run/run';
import type { Target } from '../../run/target';
import { Bodies } from '../../stage/bodies';
import { restoreUnretried } from '../../store/journal';
import { findTransactions } from '../../store/plan-lists';
import { loadPlan, loadTransaction, updatePlan } from '../../store/staging';
import { findItems } from '../../store/store';
import { takeOffAddedLabels } from './labels';
import { openLanes, retireLanes, settleOpenIntents, stopIfCancelledJobWentOn, type LanePool } from './lanes';
import { expectGuarantee, probeTarget } from './probe';
import { prepareRetryQueue, resumeRetryQueue } from './retry';
import { requireOwnCopies } from './safeguards';
import { checkShardTerms, declareShardTerms } from './shard-terms';
import { stopForStorageBehind, stopIfStorageBehind, StorageBehindError } from './storage-behind';
import { SEND_ONCE_LIMITS, type Writer } from './writer';

export const restTarget: Target = {
  features: { name: 'A server', ids: ['assigned', 'derived', 'kept'], linkage: true, provenance: true },
  connect: async ({ job, network }) => (await connect('target', job.target, network)).capabilities,
  plan: (run) => planJob(run, expectGuarantee).then(() => checkShardTerms(run)),
  write,
  close,
};

async function write(run: Run): Promise<Ending> {
  const { job } = run;
  try {
    if (!job.task?.ending) await stopIfStorageBehind(run, job);
    if (!job.task?.ending) await stopIfCancelledJobWentOn(run);
    await settleOpenIntents(run);
    if (job.task?.ending) return job.task.ending;
    if (job.retryQueue) await resumeRetryQueue(run);
    else if (await isPlanStale(run)) {
      await requireOwnCopies(run);
      await planJob(run, expectGuarantee);
    }
    if (!job.retryQueue) await adoptPlan(run);
    await writePlan(run);
    // A retry queue holds the source's ids.
    const keepsRetryQueue = countRetryQueue(job) > 0 && !deidentificationOf(job.recipe);
    if (keepsRetryQueue) await prepareRetryQueue(run);
    return { state: doneStateOf(job), keepsRetryQueue };
  } catch (error) {
    if (!(error instanceof FatalError)) throw error;
    const message = explain(error, run.remedies);
    if (error instanceof StorageBehindError) await stopForStorageBehind(run, job, message);
    const { task } = job;
    // A retry that could not begin leaves the job as it had ended.
    if (task?.kind === 'retry' && !task.hasBegun) return { ...task.otherwise, error: message };
    return task?.ending ?? { state: 'failed', error: message };
  }
}

async function writePlan(run: Run): Promise<void> {
  const { store, job } = run;
  const { needs, sentinel, retried } = await loadPlan(store, job.id);
  if (needs.length === 0) return;

  await probeTarget(run);
  await declareShardTerms(run);
  const pool = await openLanes(run, hasWritten(job) || job.retryQueue ? undefined : sentinel);
  const [limits, outcomes] = [await Limits.load(run), await Outcomes.load(store, job.id, run.scratch)];
  const { linkage, provenance } = job.recipe.options;
  const writer = { run, limits, outcomes, bodies: new Bodies(run), recordsLinkage: linkage };
  const mostLanes = run.method.kind === 'send-once' ? SEND_ONCE_LIMITS.lanes : Infinity;
  const room = (): number => Math.min(run.target.pacer.throttle.concurrency, mostLanes);
  /** What was written without some of its links goes again as an update. */
  const asDue = (entry: PlanEntry): PlanEntry => {
    const { reference, version = '' } = outcomes.problemOf(entry.node) ?? {};
    return reference ? { ...entry, component: entry.node, existing: { reference, version } } : entry;
  };
  const pass = async (order: number[][], isDue: (node: number) => boolean): Promise<void> => {
    const due = await findTransactions(store, job.id, isDue);
    await runInOrder(order, room, async (index) => {
      if (!due.has(index)) return;
      const entries = (await loadTransaction(store, job.id, index)).filter(({ node }) => isDue(node));
      if (entries.length > 0) await pool.write(writer, entries.map(asDue));
    });
  };

  await run.announce('Writing');
  await pass(needs, (node) => !outcomes.has(node));
  if (outcomes.problems.some(({ status }) => status === 'incomplete')) {
    await run.announce('Closing cycles');
    const inAnyOrder = needs.map(() => []);
    const isOpen = (node: number): boolean => outcomes.problemOf(node)?.status === 'incomplete';
    await pass(inAnyOrder, (node) => isOpen(node) && (retried?.has(node) ?? true));
  }
  await takeOffAddedLabels(writer);
  if (provenance) await writeProvenances(writer, pool);
  if (run.method.kind !== 'receipts') await pool.checkNotWiped();
}

/** Settles what is in flight, and deletes the receipts. */
async function close(run: Run, asked: Ending): Promise<Ending> {
  const { job } = run;
  // The receipts are about to go, and with them all that shows that the rest may be on the target.
  const checked =
    asked.isForced && hasReachedTarget(job) && (await orAnyFailure(stopIfStorageBehind(run, job)));
  const isAway = checked instanceof RequestError && (checked.isTransient || checked instanceof SignInError);
  const ending = { ...asked, ...job.task?.ending };
  const notes = [ending.error, ...(await retireLanes(run, isAway ? checked : undefined))];
  const error = [...new Set(notes)].filter(Boolean).join('\n') || undefined;
  return { ...ending, ...(ending.keepsRetryQueue && (await endRetry(run))), error };
}

/** Gives another ending if the retry was cancelled just as the last of its resources arrived. */
async function endRetry({ store, job, scratch }: Run): Promise<Ending | undefined> {
  await restoreUnretried(store, job.id);
  const outcomes = await Outcomes.load(store, job.id, scratch);
  if (outcomes.problems.length > 0) return undefined;
  const unsent = await findItems(store.transactions, { jobId: job.id }, ({ node }) => !outcomes.has(node));
  if (unsent.length > 0) return undefined;
  return { state: doneStateOf(job), keepsRetryQueue: false };
}

/** A server checks and indexes each of a Provenance's targets, within one request. */
const TARGETS_EACH = 1000;

/** Writes the Provenances that are due, on a lane, so that they too arrive exactly once. */
async function writeProvenances(writer: Writer, pool: LanePool): Promise<void> {
  const { run, outcomes } = writer;
  const { store, job } = run;
  const { provenances = [] } = await loadPlan(store, job.id);
  // What a retry adds gets a Provenance of its own.
  const covered = new Set(provenances.flatMap(({ nodes }) => nodes));
  const added = [...outcomes.copied()].filter((node) => node >= 0 && !covered.has(node));
  const now = new Date().toISOString();
  for (const nodes of inParts(added, TARGETS_EACH)) provenances.push({ recorded: now, nodes });
  await updatePlan(store, job.id, { provenances });

  // File names may hold a patient's name or id, and a server's URL says where they were treated.
  const source = deidentificationOf(job.recipe) ? 'De-identified data' : (job.recipe.source.url ?? 'Files');
  for (const [index, { recorded, nodes }] of provenances.entries()) {
    const node = -1 - index;
    if (outcomes.has(node)) continue;
    await run.announce('Writing the Provenance');
    let references = nodes.flatMap((copied) => outcomes.referenceOf(copied) ?? []);
    if (job.retryQueue) {
      // Before a retry, nothing has watched the target for a wipe.
      const copies = await loadCopies(store, job.id, new Set(nodes));
      const verdicts = [...(await checkLinkage(run.target, copies.map(targetVersionOf)))];
      references = verdicts.flatMap(([copy, { state }]) => (state === 'unconfirmed' ? [] : copy.reference));
    }
    if (references.length === 0) continue;
    const body = printJson(provenanceOf(run.release, { references, recorded, source }));
    const entry: PlanEntry = {
      node,
      component: node,
      name: 'Provenance (of this job)',
      type: 'Provenance',
      body: { chunk: 0, slot: 0 },
      bytes: body.length,
      identity: `provenance ${job.id} ${recorded} ${index}`,
      digest: '',
      stamp: {},
      matchKeys: [],
      links: references.map((text) => ({ kind: 'reference', text, to: text })),
    };
    await pool.write({ ...writer, bodies: { load: async () => body }, recordsLinkage: false }, [entry]);
  }
}

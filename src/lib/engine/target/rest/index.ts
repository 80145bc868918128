// A FHIR server as target: the order of a job's writing, its lanes, and its end.
import { connect } from '../../../client/connect';
import { explain, orAnyFailure, RequestError, SignInError } from '../../../client/errors';
import { printJson } from '../../../fhir/json';
import { provenanceOf } from '../../../fhir/resource';
import { countRetryQueue, doneStateOf, hasReachedTarget, hasWritten, type Ending } from '../../job/job';
import type { LaneRecord, WipeSentinel } from '../../job/journal';
import { checkLinkage } from '../../linkage/check';
import { inParts } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import { isPlanStale, planJob } from '../../preview/planning';
import { Limits, runInOrder } from '../../run/limits';
import { loadCopies, Outcomes, targetVersionOf } from '../../run/outcomes';
import { FatalError, type Run } from '../../run/run';
import type { Target } from '../../run/target';
import { Bodies } from '../../stage/bodies';
import { addLane, currentLanes, restoreUnretried } from '../../store/journal';
import { loadPlan, loadTransaction, updatePlan } from '../../store/staging';
import { findItems } from '../../store/store';
import { PlainLane } from './plain-lane';
import { expectGuarantee, probeTarget } from './probe';
import { openReceipt } from './receipt';
import { ReceiptLane } from './receipt-lane';
import { prepareRetryQueue, resumeRetryQueue } from './retry';
import {
  checkSentinel,
  placeMarker,
  requireOwnCopies,
  stopForStorageBehind,
  stopIfCancelledJobWentOn,
  stopIfStorageBehind,
  StorageBehindError,
} from './safeguards';
import { retireLanes, settleOpenIntents } from './settle';
import { AT_RISK, Writer, type Lane } from './writer';

export const restTarget: Target = {
  features: { name: 'A server', ids: ['assigned', 'derived', 'kept'], linkage: true, provenance: true },
  connect: async ({ job, network }) => (await connect('target', job.target, network)).capabilities,
  plan: (run) => planJob(run, expectGuarantee),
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
    await writePlan(run);
    const keepsRetryQueue = countRetryQueue(job) > 0;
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
  const { needs, nodes, sentinel, retried } = await loadPlan(store, job.id);
  if (needs.length === 0) return;

  await probeTarget(run);
  const pool = await LanePool.open(run, hasWritten(job) || job.retryQueue ? undefined : sentinel);
  const [limits, outcomes] = [await Limits.load(run), await Outcomes.load(store, job.id)];
  const drafting = { bodies: new Bodies(run), outcomes, recordsLinkage: job.recipe.options.linkage };
  const mostLanes = run.method.kind === 'send-once' ? AT_RISK.lanes : Infinity;
  const room = (): number => Math.min(run.target.pacer.throttle.concurrency, mostLanes);
  const pass = (
    order: number[][],
    step: 'write' | 'close',
    isDue: (node: number) => boolean,
  ): Promise<void> =>
    runInOrder(order, room, async (index) => {
      if (nodes?.[index]?.some(isDue) === false) return;
      const entries = (await loadTransaction(store, job.id, index)).filter(({ node }) => isDue(node));
      if (entries.length > 0)
        await pool.use((lane) => new Writer(run, lane, drafting, limits)[step](entries));
    });

  await run.announce('Writing');
  await pass(needs, 'write', (node) => !outcomes.has(node));
  if (outcomes.problems.some(({ status }) => status === 'incomplete')) {
    await run.announce('Closing cycles');
    const inAnyOrder = needs.map(() => []);
    const isOpen = (node: number): boolean => outcomes.problemOf(node)?.status === 'incomplete';
    await pass(inAnyOrder, 'close', (node) => isOpen(node) && (retried?.has(node) ?? true));
  }
  for await (const { entry, body } of job.recipe.options.provenance ? dueProvenances(run, outcomes) : []) {
    const unlinked = { outcomes, bodies: { load: async () => body }, recordsLinkage: false };
    await pool.use((lane) => new Writer(run, lane, unlinked, limits).write([entry]));
  }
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
async function endRetry({ store, job }: Run): Promise<Ending | undefined> {
  await restoreUnretried(store, job.id);
  const outcomes = await Outcomes.load(store, job.id);
  if (outcomes.problems.length > 0) return undefined;
  if ((await findItems(store.transactions, { jobId: job.id }, ({ node }) => !outcomes.has(node))).length > 0)
    return undefined;
  return { state: doneStateOf(job), keepsRetryQueue: false };
}

/** A job's lanes. One is added only when all are in use, since each costs a receipt. */
class LanePool {
  private readonly idle: Lane[] = [];

  private constructor(
    private readonly run: Run,
    private readonly records: LaneRecord[],
    /** Something that the plan relies on, to check until the job has a sentinel of its own. */
    private readonly planned?: WipeSentinel,
  ) {}

  /** No lane of the job has an open intent. */
  static async open(run: Run, planned?: WipeSentinel): Promise<LanePool> {
    const pool = new LanePool(run, await currentLanes(run.store, run.job), planned);
    for (const record of pool.records) pool.idle.push(await pool.openLane(record));
    await pool.checkNotWiped();
    return pool;
  }

  /** A lane whose work throws may have an open intent, so it is not used again. */
  async use(work: (lane: Lane) => Promise<void>): Promise<void> {
    const lane = this.idle.pop() ?? (await this.addLane());
    await work(lane);
    this.idle.push(lane);
  }

  async checkNotWiped(): Promise<void> {
    const sentinels = this.records.flatMap(({ sentinel }) => sentinel ?? []);
    const sentinel = sentinels.find(({ mayChange }) => !mayChange) ?? sentinels[0] ?? this.planned;
    if (sentinel) await checkSentinel(this.run, sentinel);
  }

  private async addLane(): Promise<Lane> {
    const { run, records } = this;
    const older = records.find(({ receipt }) => receipt !== undefined);
    const record = await addLane(run.store, run.job);
    records.push(record);
    const lane = await this.openLane(record);
    // A receipt vouches only for the time since it was made.
    if (run.method.kind === 'receipts') await (older ? openReceipt(run, older) : this.checkNotWiped());
    return lane;
  }

  private async openLane(record: LaneRecord): Promise<Lane> {
    const { run } = this;
    run.signal.throwIfAborted();
    const version = run.method.hasReceipts ? (await openReceipt(run, record)).version : undefined;
    if (record === this.records[0]) await placeMarker(run, record);
    return run.method.kind === 'receipts' && version !== undefined
      ? new ReceiptLane(run, record, version)
      : new PlainLane(run, record, () => this.checkNotWiped(), version);
  }
}

/** A server checks and indexes each of a Provenance's targets, within one request. */
const TARGETS_EACH = 1000;

/** The Provenances that the job has yet to write, as entries for a lane, so that they too arrive exactly once. */
async function* dueProvenances(
  run: Run,
  outcomes: Outcomes,
): AsyncGenerator<{ entry: PlanEntry; body: string }> {
  const { store, job } = run;
  const { provenances = [] } = await loadPlan(store, job.id);
  // What a retry adds gets a Provenance of its own.
  const covered = new Set(provenances.flatMap(({ nodes }) => nodes));
  const added = [...outcomes.nodes()].filter(
    (node) => node >= 0 && !covered.has(node) && outcomes.referenceOf(node),
  );
  const now = new Date().toISOString();
  for (const nodes of inParts(added, TARGETS_EACH)) provenances.push({ recorded: now, nodes });
  await updatePlan(store, job.id, { provenances });

  // File names may hold a patient's name or id.
  const source = job.recipe.source.url ?? 'Files';
  for (const [index, { recorded, nodes }] of provenances.entries()) {
    const node = -1 - index;
    if (outcomes.has(node)) continue;
    await run.announce('Writing the Provenance');
    const references = await referencesOf(run, nodes, outcomes);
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
    yield { entry, body };
  }
}

/** Before a retry, nothing has watched the target for a wipe. */
async function referencesOf(run: Run, nodes: number[], outcomes: Outcomes): Promise<string[]> {
  const { store, job, target } = run;
  if (!job.retryQueue) return nodes.flatMap((node) => outcomes.referenceOf(node) ?? []);
  const wanted = new Set(nodes);
  const copies = await loadCopies(store, job.id, ({ node }) => wanted.has(node));
  const verdicts = await checkLinkage(target, copies.map(targetVersionOf));
  return [...verdicts].flatMap(([{ reference }, { state }]) => (state === 'unconfirmed' ? [] : reference));
}

// Gets planned entries onto the target over one lane: in what size and order, and whom to blame for a refusal.
import { FerryError, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import type { JsonObject } from '../../../fhir/json';
import { blamedEntry } from '../../../fhir/wording';
import type { Intent, IntentItem, Outcome } from '../../job/journal';
import { at } from '../../plan/collections';
import { findDependents, indexReferrers } from '../../plan/decide';
import { KNOCK_ONS } from '../../plan/knock-ons';
import type { PlanEntry } from '../../plan/plan';
import { isAboutSize, type Limits } from '../../run/limits';
import { isCopy, Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { Bodies } from '../../stage/bodies';
import { updateJob } from '../../store/jobs';
import { saveProgress } from '../../store/journal';
import { draftOf, outcomeOfNotWritten, refusedBy } from './intent';
import { takeDistinguishable } from './new-ids';

/** A refused cycle up to this size stays off the target whole, which is better than being there in part. */
const SMALL_CYCLE = 10;

/** Under send once, an interruption leaves all that is on its way unknown, so that is kept small. */
export const SEND_ONCE_LIMITS = { entries: 50, lanes: 2 };

const REASONS_BY_REFERENT: Record<string, (name: string) => string> = {
  refused: KNOCK_ONS.referentRefused,
  unknown: KNOCK_ONS.referentUnknown,
};

/** A transaction ready to send, but for its receipt. */
export interface Draft {
  /** The lane adds the id. */
  intent: Omit<Intent, 'id'>;
  entries: JsonObject[];
  /** The placeholders of the entries whose id the target assigns, in order. */
  placeholders: string[];
  /** Whether an entry refers to itself or to a later one. */
  hasClosingLinks: boolean;
}

/** Sends drafts one after another, and stores each one's intent before and its outcomes after. */
export type Lane = (draft: Draft, retries: Retries) => Promise<Commit>;

/** Entries without an outcome are safe to send again. `failure` says why they are not worth sending as they are. */
export type Commit = { outcomes: Outcome[]; failure?: RequestError };

export interface Writer {
  run: Run;
  limits: Limits;
  outcomes: Outcomes;
  bodies: Pick<Bodies, 'load'>;
  recordsLinkage: boolean;
}

type LaneWriter = Writer & { lane: Lane };

/** A transaction that is refused is halved until the resource at fault stands alone. */
export async function writeAll(writer: LaneWriter, entries: PlanEntry[], opensCycles = false): Promise<void> {
  const { run, lane, limits } = writer;
  const { pacer } = run.target;
  let [retries, failedSize] = [pacer.retries(), 0];
  for (let left = await holdBack(writer, entries); left.length > 0; left = await holdBack(writer, left)) {
    // Another lane may find that transactions do not roll back, so a derived draft begins without an await.
    let next = takeNext(writer, left);
    if (run.method.kind === 'send-once') next = await takeDistinguishable(run.target, next);
    // Progress, or a smaller transaction, starts the count of attempts anew.
    if (failedSize === 0 || next.length < failedSize) retries = pacer.retries();
    run.signal.throwIfAborted();
    const draft = await draftOf(writer, next, opensCycles || !run.method.isAtomic);
    run.signal.throwIfAborted();
    const start = pacer.workingTime;
    const { outcomes, failure } = await lane(draft, retries);
    for (const outcome of outcomes) writer.outcomes.add(outcome);

    const settled = new Set(outcomes.map(({ node }) => node));
    const unsettled = next.filter(({ node }) => !settled.has(node));
    if (unsettled.length === 0 && outcomes.some(isCopy)) {
      limits.noteAccepted(next);
      if (retries.count() === 0) pacer.throttle.noteCommit(next.length, pacer.workingTime - start);
    } else if (failure && unsettled.length > 0) {
      if (settled.size > 0) await writeAll(writer, unsettled, opensCycles);
      else await isolate(writer, next, { ...draft, failure, opensCycles });
      for (const { node } of unsettled) settled.add(node);
    }
    failedSize = settled.size > 0 ? 0 : next.length;
    left = left.filter(({ node }) => !settled.has(node));
  }
}

type FailedDraft = Draft & { failure: RequestError; opensCycles: boolean };

/** Halves a refused transaction, or records the refusal once one resource or one small cycle is left. */
async function isolate(writer: LaneWriter, entries: PlanEntry[], draft: FailedDraft): Promise<void> {
  const { intent, failure, opensCycles } = draft;
  const distance = (place: number): number => Math.abs(place - entries.length / 2);
  let [cut] = cutsIn(entries).sort((a, b) => distance(a) - distance(b));
  if (cut === undefined) {
    if (draft.hasClosingLinks) return writeAll(writer, entries, true);
    // A receipt is the transaction's first entry.
    const place = (blamedEntry(failure.reply.body) ?? -1) - (intent.method.kind === 'receipts' ? 1 : 0);
    const blamed = intent.items[entries.length === 1 ? 0 : place];
    const staysWhole = opensCycles && (blamed || entries.length <= SMALL_CYCLE) && !isAboutSize(failure);
    if (entries.length === 1 || staysWhole) {
      await pauseOnceForGateway(writer.run, draft);
      return record(writer, refuseCycle(intent.items, blamed, failure));
    }
    cut = entries.length >> 1;
  }
  await writeAll(writer, entries.slice(0, cut));
  await writeAll(writer, entries.slice(cut));
  // Only an outcome that went wrong keeps the source's name.
  const hasArrived = entries.every(({ node }) => writer.outcomes.problemOf(node)?.name === undefined);
  if (hasArrived) await writer.limits.noteTooLarge(entries, failure);
}

/** Records the entries that lead to something that did not reach the target, and gives the others. */
async function holdBack(writer: Writer, entries: PlanEntry[]): Promise<PlanEntry[]> {
  const { outcomes } = writer;
  const referrers = indexReferrers(entries);
  const absent = [...referrers.keys()].filter((node) => outcomes.has(node) && !outcomes.referenceOf(node));
  const causes = findDependents(absent, referrers, (node) => !outcomes.has(node));
  const held = entries.flatMap(({ node, name }): Outcome[] => {
    const cause = causes.get(node);
    if (cause === undefined) return [];
    const problem = outcomes.problemOf(cause);
    const other = problem ?? entries.find((entry) => entry.node === cause);
    const word = REASONS_BY_REFERENT[problem?.status ?? ''] ?? KNOCK_ONS.referentHeldBack;
    return [{ node, name, status: 'held-back', reason: word(other?.name ?? 'a resource') }];
  });
  await record(writer, held);
  return entries.filter(({ node }) => !causes.has(node));
}

/** A gateway's failure says little about the resource, so the user gets one chance to wait it out. */
async function pauseOnceForGateway({ store, job }: Run, { intent, failure }: FailedDraft): Promise<void> {
  const [{ node, name }, { stalled = [] }, { status }] = [at(intent.items, 0), job, failure.reply];
  // With receipts, a fence has just shown that writes get through and are allowed.
  const isShutOut = status === undefined || (status === 403 && stalled.length === 0);
  const isGateway = [200, 408, 502, 504].includes(status ?? 0);
  if (!(isGateway || (isShutOut && intent.method.kind !== 'receipts')) || stalled.includes(node)) return;
  await updateJob(store, job.id, (stored) => (stored.stalled ??= []).push(node));
  throw new FerryError(
    `${name} did not get through. ${failure.message} Resume when the target is back; if this resource fails again, it is listed as refused and the rest go on.`,
  );
}

async function record({ run, outcomes }: Writer, added: Outcome[]): Promise<void> {
  await saveProgress(run.store, run.job, { outcomes: added });
  for (const outcome of added) outcomes.add(outcome);
}

/**
 * The next transaction's entries: as many as the limits allow. A cycle is split for those limits, but not for the
 * pacer's.
 */
function takeNext({ run: { method, target }, limits }: Writer, left: PlanEntry[]): PlanEntry[] {
  const entries = method.isAtomic ? left : takeLevel(left);
  // One entry is the only kind of transaction that is all or nothing everywhere.
  if (!method.isAtomic && !method.hasBatch) return entries.slice(0, 1);
  const most = limits.forWriting;
  let sum = 0;
  const end = entries.findIndex(({ bytes }, index) => (sum += bytes) > most.bytes || index >= most.entries);
  const fitting = end < 0 ? entries.length : Math.max(end, 1);
  const cuts = [...cutsIn(entries), entries.length].filter((cut) => cut <= fitting);
  const count = cuts.findLast((cut) => cut <= target.pacer.throttle.entries) ?? cuts[0] ?? fitting;
  return entries.slice(0, method.kind === 'send-once' ? Math.min(count, SEND_ONCE_LIMITS.entries) : count);
}

/** For a target that may write one entry and not another: those that need none of the others. */
function takeLevel(entries: PlanEntry[]): PlanEntry[] {
  const created = new Set<unknown>();
  return entries.filter(({ node, links, existing }) => {
    const isFree = !links.some(({ to }) => created.has(to));
    if (!existing) created.add(node);
    return isFree;
  });
}

/** The places that split no cycle. */
function cutsIn(entries: PlanEntry[]): number[] {
  return [...entries.keys()].filter(
    (place) => place > 0 && at(entries, place).component !== at(entries, place - 1).component,
  );
}

/** Outcomes for one resource, or one cycle, that the target has refused. */
function refuseCycle(items: IntentItem[], blamed: IntentItem | undefined, refusal: RequestError): Outcome[] {
  const miss = refusedBy(refusal);
  if (!blamed) miss.reason = `It is one of a cycle of ${items.length} that was refused. ${miss.reason}`;
  return items.map((item): Outcome => {
    if (!blamed || item === blamed) return outcomeOfNotWritten(item, miss);
    const reason = KNOCK_ONS.cycleRefused(blamed.name);
    return { node: item.node, name: item.name, status: 'held-back', reason };
  });
}

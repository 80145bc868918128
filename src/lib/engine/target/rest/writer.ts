// Gets planned entries onto the target over one lane: in what size and order, and whom to blame for a refusal.
import { FerryError, orFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { FhirServer } from '../../../client/server';
import { blamedEntry } from '../../../fhir/wording';
import type { IntentItem, Outcome } from '../../job/journal';
import { at, groupBy } from '../../plan/collections';
import { findDependents, indexReferrers } from '../../plan/decide';
import type { BatchLimits } from '../../plan/order';
import type { PlanEntry } from '../../plan/plan';
import { isAboutSize, type Limits } from '../../run/limits';
import { isCopy } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { updateJob } from '../../store/jobs';
import { saveProgress } from '../../store/journal';
import { draftTransaction, outcomeOfMiss, refusedBy, type Draft, type Drafting } from './intent';

/** A refused cycle up to this size stays off the target whole, which is better than being there in part. */
const SMALL_CYCLE = 10;

/** What is on its way at one time where an interruption leaves all of that unknown. */
export const AT_RISK = { entries: 50, lanes: 2 };

const FATES: Record<string, string> = { refused: 'was refused', unknown: 'may or may not have been written' };

/** By target and type, whether Ferry may read copies back. */
const readable = new WeakMap<FhirServer, Map<string, boolean>>();

/** Sends drafts one after another, and stores each one's intent before and its outcomes after. */
export interface Lane {
  commit(draft: Draft, retries: Retries): Promise<Commit>;
}

/** Entries without an outcome are safe to send again. */
export interface Commit {
  outcomes: Outcome[];
  /** Why they are not worth sending again as they are. */
  failure?: RequestError;
}

/** A transaction that is refused is halved until the resource at fault stands alone. */
export class Writer {
  constructor(
    private readonly run: Run,
    private readonly lane: Lane,
    private readonly drafting: Drafting,
    private readonly limits: Limits,
  ) {}

  async write(entries: PlanEntry[], opensCycles = false): Promise<void> {
    const { pacer } = this.run.target;
    let [retries, failedSize] = [pacer.retries(), 0];
    for (let left = await this.holdBack(entries); left.length > 0;) {
      const next = await this.nextOf(left);
      // Progress, or a smaller size, makes it a new try.
      if (failedSize === 0 || next.length < failedSize) retries = pacer.retries();
      const settled = new Set(await this.attempt(next, opensCycles, retries));
      failedSize = settled.size > 0 ? 0 : next.length;
      left = await this.holdBack(left.filter((entry) => !settled.has(entry)));
    }
  }

  /** Updates entries that were written without some of their links. */
  close(entries: PlanEntry[]): Promise<void> {
    const updates = entries.map((entry) => {
      const { reference = '', version = '' } = this.drafting.outcomes.problemOf(entry.node) ?? {};
      return { ...entry, component: entry.node, existing: { reference, version } };
    });
    return this.write(updates);
  }

  private async nextOf(entries: PlanEntry[]): Promise<PlanEntry[]> {
    const { method, target } = this.run;
    const level = method.isAtomic ? entries : takeLevel(entries);
    // One entry is the only kind of transaction that is all or nothing everywhere.
    if (!method.isAtomic && !method.hasBatch) return level.slice(0, 1);
    const fitting = takeFitting(level, this.limits.current, target.pacer.throttle.entries);
    if (method.kind !== 'send-once') return fitting;
    return takeDistinguishable(target, fitting.slice(0, AT_RISK.entries));
  }

  /** Gives the entries that have been dealt with. */
  private async attempt(entries: PlanEntry[], opensCycles: boolean, retries: Retries): Promise<PlanEntry[]> {
    const { run, drafting } = this;
    run.signal.throwIfAborted();
    const draft = await draftTransaction(run, drafting, entries, opensCycles || !run.method.isAtomic);
    run.signal.throwIfAborted();
    const start = run.environment.clock.now();
    const { outcomes, failure } = await this.lane.commit(draft, retries);
    for (const outcome of outcomes) drafting.outcomes.add(outcome);

    const settled = new Set(outcomes.map(({ node }) => node));
    const left = entries.filter(({ node }) => !settled.has(node));
    if (left.length === 0 && outcomes.some(isCopy)) {
      this.limits.noteAccepted(entries);
      if (retries.count() === 0)
        run.target.pacer.throttle.noteCommit(entries.length, run.environment.clock.now() - start);
    }
    if (!failure || left.length === 0) return entries.filter(({ node }) => settled.has(node));
    if (settled.size > 0) await this.write(left, opensCycles);
    else await this.isolate(entries, draft, failure, opensCycles);
    return entries;
  }

  private async isolate(
    entries: PlanEntry[],
    draft: Draft,
    failure: RequestError,
    opensCycles: boolean,
  ): Promise<void> {
    const distance = (place: number): number => Math.abs(place - entries.length / 2);
    let [cut] = cutsIn(entries).sort((a, b) => distance(a) - distance(b));
    if (cut === undefined) {
      if (draft.hasClosingLinks) return this.write(entries, true);
      const { items, method } = draft.intent;
      // A receipt is the transaction's first entry.
      const place = (blamedEntry(failure.reply.body) ?? -1) - (method.kind === 'receipts' ? 1 : 0);
      const blamed = items.length === 1 ? items[0] : items[place];
      const staysWhole = opensCycles && (blamed || entries.length <= SMALL_CYCLE) && !isAboutSize(failure);
      if (entries.length === 1 || staysWhole) {
        await this.pauseOnceForGateway(draft, failure);
        return this.record(refuseCycle(items, blamed, failure));
      }
      cut = entries.length >> 1;
    }
    await this.write(entries.slice(0, cut));
    await this.write(entries.slice(cut));
    // Only an outcome that went wrong keeps the source's name.
    const hasArrived = entries.every(
      ({ node }) => this.drafting.outcomes.problemOf(node)?.name === undefined,
    );
    if (hasArrived) await this.limits.noteTooLarge(entries, failure);
  }

  /** Records the entries that lead to something that did not reach the target, and gives the others. */
  private async holdBack(entries: PlanEntry[]): Promise<PlanEntry[]> {
    const { outcomes } = this.drafting;
    const referrers = indexReferrers(entries);
    const absent = [...referrers.keys()].filter((node) => outcomes.has(node) && !outcomes.referenceOf(node));
    const causes = findDependents(absent, referrers, (node) => !outcomes.has(node));
    const held = entries.flatMap(({ node, name }): Outcome[] => {
      const cause = causes.get(node);
      if (cause === undefined) return [];
      const problem = outcomes.problemOf(cause);
      const other = problem ?? entries.find((entry) => entry.node === cause);
      const reason = `It refers to ${other?.name}, which ${FATES[problem?.status ?? ''] ?? 'is held back'}.`;
      return [{ node, name, status: 'held-back', reason }];
    });
    await this.record(held);
    return entries.filter(({ node }) => !causes.has(node));
  }

  /** A gateway's failure says little about the resource, so the user gets one chance to wait it out. */
  private async pauseOnceForGateway(
    { intent }: Draft,
    { message, reply: { status } }: RequestError,
  ): Promise<void> {
    const { node, name } = at(intent.items, 0);
    const { stalled = [] } = this.run.job;
    // With receipts, a fence has just shown that writes get through and are allowed.
    const isShutOut = status === undefined || (status === 403 && stalled.length === 0);
    const isDoubtful =
      [200, 408, 502, 504].includes(status ?? 0) || (isShutOut && intent.method.kind !== 'receipts');
    if (!isDoubtful || stalled.includes(node)) return;
    await updateJob(this.run.store, this.run.job.id, (job) => (job.stalled ??= []).push(node));
    throw new FerryError(
      `${name} did not get through. ${message} Resume when the target is back; if this resource fails again, it is listed as refused and the rest go on.`,
    );
  }

  private async record(outcomes: Outcome[]): Promise<void> {
    await saveProgress(this.run.store, this.run.job, { outcomes });
    for (const outcome of outcomes) this.drafting.outcomes.add(outcome);
  }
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

/** As many as the limits allow. A cycle is split for those, but not to keep to the `preferred` number of entries. */
function takeFitting(entries: PlanEntry[], limits: BatchLimits, preferred: number): PlanEntry[] {
  let bytes = 0;
  const overflow = entries.findIndex(
    (entry, place) => (bytes += entry.bytes) > limits.bytes || place >= limits.entries,
  );
  const fitting = overflow < 0 ? entries.length : Math.max(overflow, 1);
  const cuts = [...cutsIn(entries), entries.length].filter((cut) => cut <= fitting);
  return entries.slice(0, cuts.findLast((cut) => cut <= preferred) ?? cuts[0] ?? fitting);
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
  const unblamed = {
    ...miss,
    reason: `It is one of a cycle of ${items.length} that was refused. ${miss.reason}`,
  };
  return items.map((item): Outcome => {
    if (!blamed || item === blamed) return outcomeOfMiss(item, blamed ? miss : unblamed);
    const reason = `It is in a cycle with ${blamed.name}, which was refused.`;
    return { node: item.node, name: item.name, status: 'held-back', reason };
  });
}

/** Without a receipt, only content shows which new id is whose. Keeps one create of each type whose copies could not be told apart afterwards. */
async function takeDistinguishable(target: FhirServer, entries: PlanEntry[]): Promise<PlanEntry[]> {
  const creates = entries.filter(({ existing }) => !existing);
  const later = new Set<PlanEntry>();
  for (const [type, [, ...rest]] of groupBy(creates, (entry) => entry.type))
    if (rest.length > 0 && !(await showsContentOf(target, type))) for (const entry of rest) later.add(entry);
  return entries.filter((entry) => !later.has(entry));
}

async function showsContentOf(target: FhirServer, type: string): Promise<boolean> {
  // Medplum gives a Binary without its data.
  if (type === 'Binary') return false;
  const known = readable.get(target) ?? new Map<string, boolean>();
  readable.set(target, known);
  if (!known.has(type)) {
    const reply = await orFailure(target.read(`${type}/${crypto.randomUUID()}`));
    known.set(type, !(reply instanceof RequestError && [403, 405].includes(reply.reply.status ?? 0)));
  }
  return known.get(type) ?? false;
}

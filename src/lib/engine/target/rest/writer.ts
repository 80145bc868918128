import { FerryError, type RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { blamedEntry } from '../../../fhir/wording';
import type { IntentItem, Outcome } from '../../job/journal';
import { at } from '../../plan/collections';
import { findDependents, indexReferrers } from '../../plan/hold-back';
import type { BatchLimits } from '../../plan/order';
import type { PlanEntry } from '../../plan/plan';
import { isAboutSize, type Limits } from '../../run/limits';
import type { Outcomes } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { changeJob } from '../../store/jobs';
import { addOutcomes } from '../../store/journal';
import { draft, type CyclicDraft, type Draft, type Drafting, type Lane } from './draft';
import { outcomeOfMiss, refusedBy } from './record';
import { takeDistinguishable } from './reply';

/** A refused cycle up to this size stays off the target whole, which is better than being there in part. */
const SMALL_CYCLE = 10;

const FATES: Record<string, string> = { refused: 'was refused', unknown: 'may or may not have been written' };

/** What is on its way at one time where a closed tab leaves all of that unknown. */
export const AT_RISK = { entries: 50, lanes: 2 };

/** Writes planned transactions on one lane. One that is refused is halved until the resource at fault stands alone. */
export class Writer {
  private readonly outcomes: Outcomes;

  constructor(
    private readonly run: Run,
    private readonly lane: Lane,
    private readonly drafting: Drafting,
    private readonly limits: Limits,
  ) {
    this.outcomes = drafting.outcomes;
  }

  write(entries: PlanEntry[]): Promise<void> {
    return this.send(entries);
  }

  /** Updates entries that were written without some of their links. */
  close(entries: PlanEntry[]): Promise<void> {
    const updates = entries.map((entry) => {
      const { reference = '', version = '' } = this.outcomes.problemOf(entry.node) ?? {};
      return { ...entry, component: entry.node, existing: { reference, version } };
    });
    return this.send(updates);
  }

  private async send(entries: PlanEntry[], opensCycles = false): Promise<void> {
    const { pacer } = this.run.target;
    let [retries, failedSize] = [pacer.retries(), 0];
    for (let left = await this.withoutDependents(entries); left.length > 0;) {
      const next = await this.nextOf(left);
      // Progress, or a smaller size, makes it a new try.
      if (failedSize === 0 || next.length < failedSize) retries = pacer.retries();
      const settled = new Set(await this.attempt(next, opensCycles, retries));
      failedSize = settled.size > 0 ? 0 : next.length;
      left = await this.withoutDependents(left.filter((entry) => !settled.has(entry)));
    }
  }

  private async nextOf(entries: PlanEntry[]): Promise<PlanEntry[]> {
    const { method, target } = this.run;
    const level = method.isAtomic ? entries : takeLevel(entries);
    // One entry is the only kind of transaction that is all or nothing everywhere.
    if (!method.isAtomic && !method.hasBatch) return level.slice(0, 1);
    const fitting = takeFitting(level, this.limits.current, target.pacer.throttle.entries);
    return method.kind === 'send-once'
      ? takeDistinguishable(target, fitting.slice(0, AT_RISK.entries))
      : fitting;
  }

  /** Gives the entries that have been dealt with. */
  private async attempt(entries: PlanEntry[], opensCycles: boolean, retries: Retries): Promise<PlanEntry[]> {
    const { run } = this;
    run.signal.throwIfAborted();
    const transaction = await draft(this.drafting, run.method, entries, opensCycles || !run.method.isAtomic);
    run.signal.throwIfAborted();
    const start = run.environment.clock.now();
    const { outcomes, failure } = await this.lane.commit(transaction, retries);
    this.remember(outcomes);

    const settled = new Set(outcomes.map(({ node }) => node));
    const left = entries.filter(({ node }) => !settled.has(node));
    if (left.length === 0 && outcomes.some(({ reference }) => reference)) {
      this.limits.noteAccepted(entries);
      if (retries.count() === 0)
        run.target.pacer.throttle.noteCommit(entries.length, run.environment.clock.now() - start);
    }
    if (!failure || left.length === 0) return entries.filter(({ node }) => settled.has(node));
    if (settled.size > 0) await this.send(left, opensCycles);
    else await this.isolate(entries, transaction, failure, opensCycles);
    return entries;
  }

  private async isolate(
    entries: PlanEntry[],
    { intent, hasClosingLinks }: CyclicDraft,
    failure: RequestError,
    opensCycles: boolean,
  ): Promise<void> {
    let parts = halveBetweenCycles(entries);
    if (!parts) {
      if (hasClosingLinks) return this.send(entries, true);
      const isBlamed = blamedItem(intent, failure) !== undefined;
      const staysWhole = opensCycles && (isBlamed || entries.length <= SMALL_CYCLE) && !isAboutSize(failure);
      if (entries.length === 1 || staysWhole) {
        await this.pauseOnceForGateway(intent, failure);
        return this.record(refuseAll(intent, failure));
      }
      parts = splitAt(entries, entries.length >> 1);
    }
    for (const part of parts) await this.send(part);
    // Only an outcome that went wrong keeps the source's name.
    const hasArrived = ({ node }: PlanEntry): boolean => this.outcomes.problemOf(node)?.name === undefined;
    if (entries.every(hasArrived)) await this.limits.noteTooLarge(entries, failure);
  }

  private async withoutDependents(entries: PlanEntry[]): Promise<PlanEntry[]> {
    const { outcomes } = this;
    const referrers = indexReferrers(entries);
    const absent = [...referrers.keys()].filter((node) => outcomes.has(node) && !outcomes.referenceOf(node));
    const causes = findDependents(absent, referrers, (node) => !outcomes.has(node));
    const held = entries.flatMap(({ node, name }): Outcome[] => {
      const cause = causes.get(node);
      if (cause === undefined) return [];
      const other: Partial<Outcome> | undefined =
        outcomes.problemOf(cause) ?? entries.find((entry) => entry.node === cause);
      const reason = `It refers to ${other?.name}, which ${FATES[other?.status ?? ''] ?? 'is held back'}.`;
      return [{ node, name, status: 'held-back', reason }];
    });
    await this.record(held);
    return entries.filter(({ node }) => !causes.has(node));
  }

  /** Such a failure says little about the resource, so the user gets one chance to wait it out. */
  private async pauseOnceForGateway(
    { items, method }: Draft['intent'],
    failure: RequestError,
  ): Promise<void> {
    const { node, name } = at(items, 0);
    const { stalled = [] } = this.run.job;
    const { status } = failure.reply;
    // With receipts, a fence has just shown that writes get through and are allowed.
    const isShutOut = status === undefined || (status === 403 && stalled.length === 0);
    const isDoubtful =
      [200, 408, 502, 504].includes(status ?? 0) || (isShutOut && method.kind !== 'receipts');
    if (!isDoubtful || stalled.includes(node)) return;
    await changeJob(this.run.store, this.run.job.id, (job) => (job.stalled ??= []).push(node));
    throw new FerryError(
      `${name} did not get through. ${failure.message} Resume when the target is back; if this resource fails again, it is listed as refused and the rest go on.`,
    );
  }

  private async record(outcomes: Outcome[]): Promise<void> {
    await addOutcomes(this.run.store, this.run.job.id, outcomes);
    this.remember(outcomes);
  }

  private remember(outcomes: Outcome[]): void {
    for (const outcome of outcomes) this.outcomes.add(outcome);
  }
}

type Parts = [first: PlanEntry[], second: PlanEntry[]];

/** For a target that may write one entry and not another: those that need none of the others. */
export function takeLevel(entries: PlanEntry[]): PlanEntry[] {
  const created = new Set<unknown>();
  return entries.filter(({ node, links, existing }) => {
    const isFree = !links.some(({ to }) => created.has(to));
    if (!existing) created.add(node);
    return isFree;
  });
}

/** As many as the limits allow. A cycle is split for those, but not to keep to the `preferred` number of entries. */
export function takeFitting(entries: PlanEntry[], limits: BatchLimits, preferred: number): PlanEntry[] {
  let bytes = 0;
  const overflow = entries.findIndex(
    (entry, place) => (bytes += entry.bytes) > limits.bytes || place >= limits.entries,
  );
  const fitting = overflow < 0 ? entries.length : Math.max(overflow, 1);
  const cuts = [...cutsIn(entries), entries.length].filter((cut) => cut <= fitting);
  return entries.slice(0, cuts.findLast((cut) => cut <= preferred) ?? cuts[0] ?? fitting);
}

/** Splits nearest the middle. Undefined if the entries are one cycle, or one resource. */
export function halveBetweenCycles(entries: PlanEntry[]): Parts | undefined {
  const distance = (place: number): number => Math.abs(place - entries.length / 2);
  const [cut] = cutsIn(entries).sort((a, b) => distance(a) - distance(b));
  return cut === undefined ? undefined : splitAt(entries, cut);
}

export function splitAt(entries: PlanEntry[], cut: number): Parts {
  return [entries.slice(0, cut), entries.slice(cut)];
}

/** The places that split no cycle. */
function cutsIn(entries: PlanEntry[]): number[] {
  return [...entries.keys()].filter(
    (place) => place > 0 && at(entries, place).component !== at(entries, place - 1).component,
  );
}

/** Outcomes for one resource, or one cycle, that the target has refused. */
export function refuseAll(intent: Draft['intent'], refusal: RequestError): Outcome[] {
  const blamed = blamedItem(intent, refusal);
  const miss = refusedBy(refusal);
  return intent.items.map((item): Outcome => {
    if (item === blamed) return outcomeOfMiss(item, miss);
    if (!blamed) {
      const reason = `It is one of a cycle of ${intent.items.length} that was refused. ${miss.reason}`;
      return outcomeOfMiss(item, { ...miss, reason });
    }
    const reason = `It is in a cycle with ${blamed.name}, which was refused.`;
    return { node: item.node, name: item.name, status: 'held-back', reason };
  });
}

export function blamedItem(
  { items, method }: Draft['intent'],
  { reply }: RequestError,
): IntentItem | undefined {
  // A receipt is the transaction's first entry.
  const offset = method.kind === 'receipts' ? 1 : 0;
  return items.length === 1 ? items[0] : items[(blamedEntry(reply.body) ?? -1) - offset];
}

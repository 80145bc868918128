import { FerryError, RequestError } from '../client/errors';
import { blamedEntry } from '../fhir/outcome';
import { at } from '../plan/collections';
import type { PlanEntry, PlanLink } from '../plan/plan';
import { addOutcomes } from '../store/checkpoints';
import type { Outcome } from '../store/records';
import { draft, type Drafting } from './draft';
import type { Lane } from './lane';
import type { Run } from './run';

/** A refused cycle up to this size stays off the target whole, which is better than being there in part. */
const SMALL_CYCLE = 10;

/** Writes planned transactions. One that is refused is halved until the resource at fault stands alone. */
export class Writer {
  private readonly outcomes: Map<number, Outcome>;

  constructor(
    private readonly run: Run,
    private readonly drafting: Drafting,
  ) {
    this.outcomes = drafting.outcomes;
  }

  /** Writes the entries that have no outcome yet. */
  async write(lane: Lane, entries: PlanEntry[]): Promise<void> {
    await this.send(
      lane,
      entries.filter(({ node }) => !this.outcomes.has(node)),
    );
  }

  /** Updates the entries that were created without some of their links. */
  async close(lane: Lane, entries: PlanEntry[]): Promise<void> {
    const updates = entries.flatMap((entry) => {
      const { status, reference = '', version = '' } = this.outcomes.get(entry.node) ?? {};
      return status === 'incomplete'
        ? [{ ...entry, component: entry.node, existing: { reference, version } }]
        : [];
    });
    await this.send(lane, updates);
  }

  private async send(lane: Lane, candidates: PlanEntry[], opensCycles = false): Promise<void> {
    this.run.signal.throwIfAborted();
    const entries = await this.holdBackDependents(candidates);
    if (entries.length === 0) return;
    const transaction = await draft(this.drafting, entries, opensCycles);
    this.run.signal.throwIfAborted();
    const refusal = await lane.commit(transaction);
    if (!(refusal instanceof RequestError)) return this.remember(refusal);

    let cut = cutBetweenComponents(entries);
    if (cut === undefined) {
      if (transaction.hasClosingLinks) return this.send(lane, entries, true);
      const isBlamed = blamedAmong(entries, refusal) !== undefined;
      const staysWhole = opensCycles && (isBlamed || entries.length <= SMALL_CYCLE) && !isAboutSize(refusal);
      if (entries.length === 1 || staysWhole) {
        await this.pauseOnceForGateway(at(entries, 0), refusal);
        return this.refuse(entries, refusal);
      }
      cut = entries.length >> 1;
    }
    await this.send(lane, entries.slice(0, cut));
    await this.send(lane, entries.slice(cut));
  }

  /** Gives the entries that do not lead to anything that failed. */
  private async holdBackDependents(entries: PlanEntry[]): Promise<PlanEntry[]> {
    const held = new Map<number, Outcome>();
    const failureOf = ({ to }: PlanLink): Outcome | undefined => {
      const outcome = typeof to === 'number' ? (held.get(to) ?? this.outcomes.get(to)) : undefined;
      return outcome?.reference === undefined ? outcome : undefined;
    };
    // A cycle's links also point forward, so one pass is not enough.
    for (let before = -1; before < held.size;) {
      before = held.size;
      for (const { node, name, links } of entries) {
        const cause =
          held.has(node) || this.outcomes.has(node) ? undefined : links.map(failureOf).find(Boolean);
        if (cause) held.set(node, { node, name, status: 'held-back', reason: describeCause(cause) });
      }
    }
    await this.record([...held.values()]);
    return entries.filter(({ node }) => !held.has(node));
  }

  /** Such a failure says little about the resource, so the user gets one chance to wait it out. */
  private async pauseOnceForGateway({ node, name }: PlanEntry, failure: RequestError): Promise<void> {
    const { stalled = [] } = this.run.job;
    if (![200, 408, 502, 504].includes(failure.reply.status ?? 0) || stalled.includes(node)) return;
    await this.run.update({ stalled: [...stalled, node] });
    throw new FerryError(
      `${name} did not get through. ${failure.message} Resume when the target is back; if this resource fails again, it is listed as refused and the rest go on.`,
    );
  }

  private refuse(entries: PlanEntry[], refusal: RequestError): Promise<void> {
    const { message } = refusal;
    const blamed = blamedAmong(entries, refusal);
    return this.record(
      entries.map(({ node, name }): Outcome => {
        const earlier = this.outcomes.get(node);
        if (earlier)
          return {
            ...earlier,
            name,
            reason: `It lacks the links that close its cycle. ${message}`,
            revises: true,
          };
        if (!blamed)
          return {
            node,
            name,
            status: 'refused',
            reason: `It is one of a cycle of ${entries.length} that was refused. ${message}`,
          };
        if (node === blamed.node) return { node, name, status: 'refused', reason: message };
        return {
          node,
          name,
          status: 'held-back',
          reason: `It is in a cycle with ${blamed.name}, which was refused.`,
        };
      }),
    );
  }

  private async record(outcomes: Outcome[]): Promise<void> {
    await addOutcomes(this.run.db, this.run.job.id, outcomes);
    this.remember(outcomes);
  }

  private remember(outcomes: Outcome[]): void {
    for (const outcome of outcomes) this.outcomes.set(outcome.node, outcome);
  }
}

function blamedAmong(entries: PlanEntry[], { reply }: RequestError): PlanEntry | undefined {
  // The receipt is the transaction's first entry.
  return entries.length === 1 ? entries[0] : entries[(blamedEntry(reply.body) ?? 0) - 1];
}

/** The place nearest the middle that splits no cycle. */
function cutBetweenComponents(entries: PlanEntry[]): number | undefined {
  const distance = (place: number): number => Math.abs(place - entries.length / 2);
  return [...entries.keys()]
    .filter((place) => place > 0 && at(entries, place).component !== at(entries, place - 1).component)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Proxies often drop an oversized request or time it out, with no status that a page can read. */
function isAboutSize({ message, reply: { status } }: RequestError): boolean {
  return (
    status === undefined ||
    status === 413 ||
    status === 504 ||
    /too (large|many|costly)|\blimit\b|\bentries\b/i.test(message)
  );
}

function describeCause({ name, status }: Outcome): string {
  const state =
    { refused: 'was refused', unknown: 'may or may not have been written' }[status as string] ??
    'is held back';
  return `It refers to ${name}, which ${state}.`;
}

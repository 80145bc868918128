// How large a transaction may be, as the host says and as the target's refusals show.
import type { RequestError } from '../../client/errors';
import type { Finding } from '../../fhir/wording';
import type { BatchLimits } from '../plan/order';
import type { PlanEntry } from '../plan/plan';
import { updateTarget } from '../store/jobs';
import type { Run } from './run';

/** A server's settings change, and finding a limit again costs only a few refused requests. */
const REMEMBERED_MS = 30 * 24 * 3600_000;

/** A request and its checkpoints cost as much as dozens of resources. So transactions grow once a job would have more. */
const ENOUGH_TRANSACTIONS = 100;
/** From the usual 200 to 480, which with the receipt stays within Azure's 500. */
const MOST_GROWTH = 2.4;

/** The largest transaction that the target is known to take. */
export class Limits {
  /** The most of each that one transaction of this run has held. */
  private readonly accepted: BatchLimits = { entries: 0, bytes: 0 };
  private hasSeenTooLarge = false;

  private constructor(
    private readonly run: Run,
    /** Only those that a refusal has shown. */
    private readonly learned: Partial<BatchLimits>,
  ) {}

  static async load(run: Run): Promise<Limits> {
    const { learnedAt = 0, ...learned } = (await run.store.targets.get(run.job.target))?.limits ?? {};
    return new Limits(run, Date.now() - learnedAt < REMEMBERED_MS ? learned : {});
  }

  get current(): BatchLimits {
    return this.within(this.run.environment.limits.entries);
  }

  /** As `current`, but with more entries in a large job. The pacer goes beyond the usual size only while the target is quick. */
  get forWriting(): BatchLimits {
    const [usual, share] = [
      this.run.environment.limits.entries,
      this.run.job.collected / ENOUGH_TRANSACTIONS,
    ];
    return this.within(Math.floor(Math.min(Math.max(share, usual), usual * MOST_GROWTH)));
  }

  private within(entries: number): BatchLimits {
    const { bytes } = this.run.environment.limits;
    const most = { entries, bytes, ...this.learned };
    return { entries: Math.min(entries, most.entries), bytes: Math.min(bytes, most.bytes) };
  }

  describe(): Finding[] {
    return Object.entries(this.learned).map(([measure, most]) => ({
      kind: 'notice',
      subject: this.run.job.target,
      detail: `It has refused larger transactions, so Ferry keeps them to ${most.toLocaleString('en')} ${measure}.`,
    }));
  }

  noteAccepted(entries: PlanEntry[]): void {
    const size = sizeOf(entries);
    this.accepted.entries = Math.max(this.accepted.entries, size.entries);
    this.accepted.bytes = Math.max(this.accepted.bytes, size.bytes);
  }

  /** Call when `entries` failed together and then all arrived in parts, which only their size explains. */
  async noteTooLarge(entries: PlanEntry[], failure: RequestError): Promise<void> {
    // Proxies often turn an oversized request away with no status that a page can read.
    const isDropped = failure.reply.status === undefined && !failure.reply.timedOut;
    if (!failure.isRefusal && !isDropped) return;
    // Unless the target says so, a first time may have been a passing fault.
    const isCertain = this.hasSeenTooLarge || (!isDropped && isAboutSize(failure));
    this.hasSeenTooLarge = true;
    if (!isCertain) return;
    const size = sizeOf(entries);
    const blamesBytes = (isDropped || failure.reply.status === 413) && !/entr|updates/i.test(failure.message);
    const suspects = blamesBytes ? (['bytes', 'entries'] as const) : (['entries', 'bytes'] as const);
    const measure = suspects.find((name) => size[name] > this.accepted[name]);
    if (!measure || size[measure] > this.forWriting[measure]) return;
    this.learned[measure] = Math.max(this.accepted[measure], size[measure] >> 1);
    const limits = { ...this.learned, learnedAt: Date.now() };
    await updateTarget(this.run.store, this.run.job.target, { limits });
  }
}

/** Proxies often drop an oversized request or time it out, with no status that a page can read. */
export function isAboutSize({ message, reply: { status } }: RequestError): boolean {
  if (status === undefined || status === 413 || status === 504) return true;
  return /too (large|many|costly)|\blimit\b|\bentries\b/i.test(message);
}

function sizeOf(entries: PlanEntry[]): BatchLimits {
  return { entries: entries.length, bytes: entries.reduce((sum, { bytes }) => sum + bytes, 0) };
}

import type { Clock } from '../../client/network';
import type { Role } from '../../client/request';
import { addSample, emptyStats, type Sample } from '../../client/request-stats';
import type { Measures, Phase } from '../job/measures';

const STORE_EVERY_MS = 1000;

/** Adds one run's time and requests to those of the runs before. It gives totals, so a write that is lost does no harm. */
export class Meter {
  private readonly measures: Measures;
  private lastRead: number;

  constructor(
    private readonly clock: Pick<Clock, 'now'>,
    earlier: Measures | undefined,
    /** Undefined while the job is not at work. */
    private phase: Phase | undefined,
  ) {
    this.measures = structuredClone(earlier) ?? { durations: { preparing: 0, writing: 0 }, requests: {} };
    this.lastRead = clock.now();
  }

  /** Whether the totals have gone unread, and so unstored, for a while. */
  get isDue(): boolean {
    return this.clock.now() - this.lastRead >= STORE_EVERY_MS;
  }

  count(role: Role, sample: Sample): void {
    addSample((this.measures.requests[role] ??= emptyStats()), sample);
  }

  /** The totals up to now. The time from here on belongs to `next`. */
  read(next: Phase | undefined): Measures {
    const { measures, phase } = this;
    const now = this.clock.now();
    if (phase) measures.durations[phase] += now - this.lastRead;
    if (phase ?? next) measures.lastWorkedAt = Date.now();
    if (next === 'writing') measures.writingStartedAt ??= Date.now();
    [this.phase, this.lastRead] = [next, now];
    return structuredClone(measures);
  }
}

import type { Role } from '../../client/request';
import type { RequestStats } from '../../client/request-stats';

/** `preparing` is collecting and planning. */
export type Phase = 'preparing' | 'writing';

/** What all runs of a transfer have taken so far. Verifying and undoing add nothing. */
export interface Measures {
  /** Milliseconds at work. */
  durations: Record<Phase, number>;
  writingStartedAt?: number;
  lastWorkedAt?: number;
  requests: Partial<Record<Role, RequestStats>>;
}

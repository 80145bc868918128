import type { Clock, Network } from '../client/network';
import type { BatchLimits } from '../plan/batches';
import type { Database } from '../store/database';

/** Exclusive locks that every tab shares, and that a closed tab lets go of. */
export interface Locks {
  /** Waits for the lock, and gives the function that releases it. */
  acquire(name: string, signal: AbortSignal): Promise<() => void>;
  isHeld(name: string): Promise<boolean>;
}

/** All that the engine takes from its surroundings. */
export interface Environment extends Pick<Network, 'fetch' | 'isSecurePage' | 'isOnline'> {
  db: Database;
  locks: Locks;
  clock: Clock;
  limits: BatchLimits;
}

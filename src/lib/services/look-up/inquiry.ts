import { connect } from '../../client/connect';
import { FerryError } from '../../client/errors';
import type { Network } from '../../client/network';
import type { Role } from '../../client/request';
import type { FhirServer } from '../../client/server';
import type { KeyedHash } from '../../engine/linkage/digests';
import type { Ledger } from '../../engine/linkage/row';
import type { Context } from './meanings';

const TURN_MS = 100;

/** One look-up under way. */
export class Inquiry {
  /** What the user should know about the answers as a whole. */
  readonly warnings: string[] = [];
  private lastTurn = performance.now();

  constructor(
    readonly target: string,
    readonly ledger: Ledger,
    readonly hash: KeyedHash,
    readonly context: Context,
    private readonly network: Network,
    readonly tell: (activity: string) => unknown,
  ) {}

  get isStopped(): boolean {
    return this.network.signal.aborted;
  }

  warn(warning: string): void {
    this.warnings.push(warning);
  }

  connect(role: Role, base: string): Promise<FhirServer> {
    return connect(role, base, this.network);
  }

  /** Gives words on why the work ended early, if it did. The answers found by then still stand. */
  async attempt(work: () => Promise<void>): Promise<string | undefined> {
    try {
      await work();
      return undefined;
    } catch (error) {
      if (this.isStopped) return 'You stopped the look-up.';
      if (error instanceof FerryError) return error.message;
      throw error;
    }
  }

  /** Goes through a long list, and now and then lets the worker hear a stop or serve a job. */
  async each<T>(items: T[], visit: (item: T) => void): Promise<void> {
    for (const [index, item] of items.entries()) {
      visit(item);
      if (performance.now() - this.lastTurn < TURN_MS) continue;
      this.tell(`Hashing: ${index.toLocaleString('en')} of ${items.length.toLocaleString('en')}`);
      await new Promise((resolve) => setTimeout(resolve));
      this.network.signal.throwIfAborted();
      this.lastTurn = performance.now();
    }
  }
}

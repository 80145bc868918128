import { BlockedStorage, damagedStorage, newerStorage, StorageFault } from '../../../engine/store/faults';
import { NATIVE_VERSION } from './schema';
import { checkRows, checkTables } from './soundness';

/** Stands between Dexie and IndexedDB, so that every opening, also one that Dexie does by itself, is checked. */
export class Guard implements IDBFactory {
  /** Why the latest upgrade was rolled back. Dexie sees only an abort. */
  upgradeFault?: StorageFault;
  private isBlocked = false;
  private readonly blockListeners = new Set<() => void>();

  constructor(
    private readonly factory: IDBFactory,
    private readonly ranges: typeof IDBKeyRange,
  ) {}

  open(name: string, version?: number): IDBOpenDBRequest {
    this.upgradeFault = undefined;
    // Dexie asks again without a version when the stored one is higher, and for the next one to add what is missing.
    if (version === undefined) throw newerStorage();
    if (version !== NATIVE_VERSION) throw damagedStorage('a table or an index is missing');

    const request = this.factory.open(name, version);
    request.addEventListener('blocked', () => {
      this.isBlocked = true;
      for (const listener of this.blockListeners) listener();
    });
    for (const end of ['upgradeneeded', 'success', 'error'])
      request.addEventListener(end, () => (this.isBlocked = false));
    request.addEventListener('upgradeneeded', (event) => {
      if (event.oldVersion > 0 && request.transaction)
        void this.checkUpgrade(request.transaction, event.oldVersion);
      // An upgrade that fails at its start would leave Dexie with the old schema, even for a fresh database.
      if (this.upgradeFault) event.stopImmediatePropagation();
    });
    return request;
  }

  /** Dexie would wait in silence for as long as another tab holds on: https://dexie.org/docs/Dexie/Dexie.on.blocked */
  unlessBlocked<T>(opening: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new BlockedStorage());
      if (this.isBlocked) giveUp();
      this.blockListeners.add(giveUp);
      opening.then(resolve, reject).finally(() => this.blockListeners.delete(giveUp));
    });
  }

  deleteDatabase(name: string): IDBOpenDBRequest {
    return this.factory.deleteDatabase(name);
  }

  databases(): Promise<IDBDatabaseInfo[]> {
    return this.factory.databases();
  }

  cmp(a: unknown, b: unknown): number {
    return this.factory.cmp(a, b);
  }

  async checkOpened(connection: IDBDatabase): Promise<void> {
    if (connection.objectStoreNames.length === 0) throw damagedStorage('it has no tables');
    const transaction = connection.transaction([...connection.objectStoreNames]);
    checkTables(transaction, NATIVE_VERSION);
    await checkRows(transaction, this.ranges);
  }

  private async checkUpgrade(transaction: IDBTransaction, oldVersion: number): Promise<void> {
    try {
      checkTables(transaction, oldVersion);
      await checkRows(transaction, this.ranges);
    } catch (error) {
      // Any other error is a failed request, which aborts the upgrade by itself.
      if (!(error instanceof StorageFault)) return;
      this.upgradeFault = error;
      abort(transaction);
    }
  }
}

function abort(transaction: IDBTransaction): void {
  try {
    transaction.abort();
  } catch {
    // Dexie has given up on it already.
  }
}

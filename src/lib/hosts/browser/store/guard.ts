// Dexie mends a database as it opens it, and takes a newer one as it is. The guard refuses both.
import { messageOf } from '../../../client/errors';
import { damagedStorage, newerStorage, StorageFault } from '../../../engine/store/checks';
import { NATIVE_VERSION, SCHEMAS } from './upgrade';

/** The upgrade waits, and goes on by itself once the other tab has closed its connection. */
const BLOCKED =
  'Another tab with an earlier version of Ferry keeps this one from upgrading its storage. Close the other tabs of Ferry, and reload the page.';
const UNAVAILABLE =
  'The browser does not let Ferry open its storage. Check that this site may store data and that the disk has room, then reload the page.';

/** Stands between Dexie and IndexedDB, so that every opening, also one that Dexie does by itself, is checked. */
export class Guard {
  /** The schema that the latest upgrade found. */
  upgradesFrom = 0;
  /** Why the latest upgrade was rolled back. Dexie sees only an abort. */
  private upgradeFault?: StorageFault;
  private blocked?: StorageFault;
  private readonly waiting = new Set<(fault: StorageFault) => void>();

  constructor(private readonly factory: IDBFactory) {}

  open(name: string, version?: number): IDBOpenDBRequest {
    this.upgradeFault = undefined;
    // Dexie asks again without a version when the stored one is higher, and for the next one to add what is missing.
    if (version === undefined) throw newerStorage();
    if (version !== NATIVE_VERSION) throw damagedStorage('a table or an index is missing');

    const request = this.factory.open(name, version);
    request.addEventListener('blocked', () => {
      this.blocked = new StorageFault('unavailable', BLOCKED);
      for (const giveUp of this.waiting) giveUp(this.blocked);
    });
    for (const end of ['upgradeneeded', 'success', 'error'])
      request.addEventListener(end, () => (this.blocked = undefined));
    request.addEventListener('upgradeneeded', (event) => {
      this.upgradesFrom = event.oldVersion / 10;
      if (event.oldVersion === 0 || !request.transaction) return;
      this.upgradeFault = findLayoutFault(request.transaction, event.oldVersion);
      if (!this.upgradeFault) return;
      request.transaction.abort();
      // An upgrade that fails at its start would leave Dexie with the old schema, even for a fresh database.
      event.stopImmediatePropagation();
    });
    return request;
  }

  deleteDatabase(name: string): IDBOpenDBRequest {
    return this.factory.deleteDatabase(name);
  }

  databases(): Promise<IDBDatabaseInfo[]> {
    return this.factory.databases();
  }

  checkOpened(connection: IDBDatabase): void {
    const names = [...connection.objectStoreNames];
    if (names.length === 0) throw damagedStorage('it has no tables');
    const fault = findLayoutFault(connection.transaction(names), NATIVE_VERSION);
    if (fault) throw fault;
  }

  /** Dexie would wait in silence for as long as another tab holds on: https://dexie.org/docs/Dexie/Dexie.on.blocked */
  findFault(opening: Promise<unknown>): Promise<StorageFault | undefined> {
    const faultOf = (error: unknown): StorageFault => {
      if (error instanceof StorageFault) return error;
      return this.upgradeFault ?? new StorageFault('unavailable', `${UNAVAILABLE} ${messageOf(error)}`);
    };
    return new Promise((resolve) => {
      if (this.blocked) resolve(this.blocked);
      this.waiting.add(resolve);
      void opening
        .then(() => undefined, faultOf)
        .then(resolve)
        .finally(() => this.waiting.delete(resolve));
    });
  }

  requireUnblocked(): void {
    if (this.blocked) throw this.blocked;
  }
}

/** `transaction` spans the whole database. */
function findLayoutFault(transaction: IDBTransaction, nativeVersion: number): StorageFault | undefined {
  const versions = SCHEMAS.slice(0, Math.max(1, Math.floor(nativeVersion / 10)));
  for (const [name, layout] of versions.flatMap((tables) => Object.entries(tables))) {
    if (!transaction.objectStoreNames.contains(name)) return damagedStorage(`its table "${name}" is missing`);
    const { keyPath, autoIncrement, indexNames } = transaction.objectStore(name);
    const [key, ...indexes] = layout.split(', ');
    const path = Array.isArray(keyPath) ? `[${keyPath.join('+')}]` : keyPath;
    if ((autoIncrement ? `++${path}` : path) !== key || !indexes.every((index) => indexNames.contains(index)))
      return damagedStorage(`its table "${name}" has another layout`);
  }
  return undefined;
}

// A database keeps deleted rows in its old files. So what could name a patient is sealed (AES-256-GCM) under a key
// for each job, which is kept in a file that can really be deleted, and is replaced when the job ends. Sealing is for
// erasing, and is no access control: whoever has the storage has the keys.
import { hasEnded, type Job } from '../job/job';
import { getOrAdd } from '../plan/collections';
import type { InputFile } from '../sources/source';
import { fromBytes, toBytes } from './bytes';
import { damagedStorage, packRow, unpackRow } from './checks';
import { SEALING_RULES, type Row, type SealingRule } from './secrets';
import { readRows, rowsOf, STAGING, tablesOf, withinTransaction } from './store';
import type { AnyTable, Seal, Store, TableName } from './store';
import { Keys, type Bytes, type Cipher, type Vault } from './vault';

/** An unsealed row of `files` has `copies`, by which the vault finds them. */
type Stored = Row & { sealed?: { key: string; bytes: Bytes }; copies?: unknown[] };

/** The row of `seals` that records that something was stored unsealed. No job has this id. */
export const PLAIN_TEXT: Seal = { jobId: 'plain text' };

/** Whether rows have ever been stored unsealed: by an earlier version, or for want of a vault. */
export async function hasPlainText(store: Store): Promise<boolean> {
  return (await store.seals.get(PLAIN_TEXT.jobId)) !== undefined;
}

/**
 * Keys are added and deleted only within a transaction that writes `seals`. So tabs need no other lock, and a key
 * that no row of `seals` names can go, whichever crash has left it.
 */
export function sealStore(database: Store, vault: Vault): Store {
  const keys = new Keys(vault);
  let firstSweep: Promise<void> | undefined;

  function transactor(mode: 'read' | 'write' | 'writeWithStaging'): Store['write'] {
    return async (work) => {
      let isSweepDue = false;
      try {
        return await database[mode]((inner) =>
          work(within(new Sealer(inner, keys, vault, () => (isSweepDue = true)))),
        );
      } finally {
        // The transaction has ended, whatever becomes of the sweep. The storage overview and the next opening try again.
        if (isSweepDue) await sweep().catch(() => undefined);
      }
    };
  }

  function within(sealer: Sealer): Store {
    return withinTransaction(
      { ...store, hold: (work, name) => sealer.hold(work, name) },
      tablesOf((name) => sealer.table(name)),
    );
  }

  function outsideTransaction(name: TableName): AnyTable {
    const table = database[name] as AnyTable;
    if (!SEALING_RULES[name]) return table;
    const inTransaction = <T>(use: (table: AnyTable) => Promise<T>): Promise<T> =>
      store[STAGING.includes(name) ? 'writeWithStaging' : 'write']((inner) => use(inner[name] as AnyTable));
    async function getMany(ids: unknown[]): Promise<Array<object | undefined>> {
      const rows = (await table.getMany(ids)) as Array<Stored | undefined>;
      // Another tab may have replaced the key since the row was read, or be deleting it now.
      const ciphers = await keys.findFor(rows).catch(() => []);
      if (rows.some((row, index) => row?.sealed && !ciphers[index]))
        return inTransaction((inner) => inner.getMany(ids));
      return Promise.all(rows.map((row, index) => unseal(name, row, ciphers[index], vault)));
    }
    return {
      get: async (id) => (await getMany([id]))[0],
      getMany,
      keys: table.keys,
      put: (row) => inTransaction((inner) => inner.put(row)),
      delete: (ids) => inTransaction((inner) => inner.delete(ids)),
    };
  }

  /** Takes no room, so that it works while storage is full. Gives the jobs whose keys are to be replaced. */
  async function deleteUnused(): Promise<string[]> {
    // Listed first: the deleting goes on if the browser aborts the transaction, and must not meet a later key then.
    const listed = await vault.list();
    return database.writeWithStaging(async ({ seals, files }) => {
      const [all, withFiles] = [await rowsOf(seals), await files.keys()];
      const used = new Set(all.flatMap(({ key }) => key ?? []));
      keys.keepOnly(used);
      const unused = {
        keys: listed.keys.filter((key) => !used.has(key)),
        jobsWithFiles: listed.jobsWithFiles.filter((jobId) => !withFiles.includes(jobId)),
      };
      await vault.hold(seals as AnyTable, vault.delete(unused));
      return all.filter(({ isSpent }) => isSpent).map(({ jobId }) => jobId);
    });
  }

  async function sweep(): Promise<void> {
    // A large retry queue may find no room, where the next job's rows do.
    const failures: unknown[] = [];
    for (const jobId of await deleteUnused())
      await database
        .writeWithStaging((inner) => new Sealer(inner, keys, vault).replaceKey(jobId))
        .then(deleteUnused)
        .catch((error: unknown) => failures.push(error));
    await vault.sweep?.(store.jobs);
    if (failures.length > 0) throw failures[0];
  }

  const store: Store = {
    ...tablesOf(outsideTransaction),
    read: transactor('read'),
    write: transactor('write'),
    writeWithStaging: transactor('writeWithStaging'),
    async findFault() {
      const fault = await database.findFault();
      if (!fault) await (firstSweep ??= sweep().catch(() => undefined));
      return fault;
    },
    salvage: (names, work) =>
      database.salvage(names, (inner) => work(within(new Sealer(inner, keys, vault)))),
    async destroy() {
      await database.destroy();
      await sweep();
    },
    sweep,
  };
  return store;
}

/** The tables of one transaction, as the engine sees them. */
class Sealer {
  private readonly seals = new Map<string, Promise<Seal>>();

  constructor(
    private readonly inner: Store,
    private readonly keys: Keys,
    private readonly vault: Vault,
    /** Called when a key or a copy of files may have become needless. Absent in a salvage, which reads past damage. */
    private readonly onObsolete?: () => void,
  ) {}

  table(name: TableName): AnyTable {
    const table = this.inner[name] as AnyTable;
    if (!SEALING_RULES[name]) return table;
    const getMany = async (ids: unknown[]): Promise<Array<object | undefined>> => {
      const rows = (await table.getMany(ids)) as Array<Stored | undefined>;
      const needsVault = rows.some((row) => row?.sealed ?? row?.copies);
      return needsVault ? this.vault.hold(table, this.unsealAll(name, rows)) : rows;
    };
    return {
      get: async (id) => (await getMany([id]))[0],
      getMany,
      keys: table.keys,
      put: (row) => this.put(name, row as Row),
      delete: async (ids) => {
        await table.delete(ids);
        if (name === 'jobs') await this.inner.seals.delete(ids as string[]);
        if (name === 'jobs') for (const id of ids) this.seals.delete(id as string);
        if (name === 'jobs' || name === 'files') this.onObsolete?.();
      },
    };
  }

  hold<T>(work: Promise<T>, name: TableName): Promise<T> {
    return this.vault.hold(this.inner[name] as AnyTable, work);
  }

  /** Seals what is left of the job under a new key. What was deleted or overwritten stays under the old one. */
  async replaceKey(jobId: string): Promise<void> {
    const { seals } = this.inner;
    const seal = await seals.get(jobId);
    if (!seal?.isSpent) return;
    const key = await this.vault.hold(seals as AnyTable, this.keys.add());
    if (key === undefined) return;
    for (const name of Object.keys(SEALING_RULES) as TableName[]) {
      const table = this.inner[name] as AnyTable;
      const which = ['jobs', 'plans', 'files'].includes(name) ? [jobId] : { jobId };
      for await (const row of readRows(table, which) as AsyncIterable<Stored>)
        if (row.sealed) await table.put(await this.vault.hold(table, this.reseal(row, key)));
    }
    await seals.put({ jobId, key, phase: seal.phase });
  }

  /** A row that cannot be opened stays as it is, and so becomes one whose key is lost. */
  private async reseal(row: Stored, key: string): Promise<Stored> {
    const [from, to] = [await this.keys.find(row.sealed?.key), await this.keys.find(key)];
    const plain = row.sealed && (await from?.open(row.sealed.bytes).catch(() => undefined));
    return plain && to ? { ...row, sealed: { key, bytes: (await to.seal(plain as Bytes)) as Bytes } } : row;
  }

  private async unsealAll(name: TableName, rows: Array<Stored | undefined>): Promise<Array<Row | undefined>> {
    const ciphers = await this.keys.findFor(rows);
    const open = (row: Stored | undefined, index: number): Promise<Row | undefined> =>
      unseal(name, row, ciphers[index], this.vault).catch((error: unknown) =>
        this.onObsolete ? Promise.reject(error) : unseal(name, row, undefined, this.vault),
      );
    return Promise.all(rows.map(open));
  }

  private async put(name: TableName, row: Row): Promise<void> {
    const [table, jobId] = [this.inner[name] as AnyTable, String(name === 'jobs' ? row.id : row.jobId)];
    const [plain, secret] = (SEALING_RULES[name] as SealingRule).split(row);
    if (!secret) return table.put(plain);
    // The caller may change its row as soon as it has handed it over.
    const bytes = name === 'files' ? undefined : toBytes(packRow(name, secret));
    const phase = name === 'jobs' ? phaseOf(row as unknown as Job) : undefined;
    const seal = await getOrAdd(this.seals, jobId, () => this.sealOf(jobId, phase));
    const { key } = seal;
    const keepFiles = (): Promise<unknown[]> => {
      // A copy that fails half way must not go on taking room.
      this.onObsolete?.();
      return this.vault.keepFiles(jobId, row.items as InputFile[]);
    };
    // No Blob goes into a database: WebKit's private windows refuse one, and a File breaks once it changes on disk.
    if (key === undefined)
      return table.put(bytes ? row : { ...plain, copies: await this.vault.hold(table, keepFiles()) });
    if (phase && phase !== seal.phase) {
      Object.assign(seal, { phase, isSpent: seal.isSpent || phase !== 'open' });
      await this.inner.seals.put(seal);
      if (seal.isSpent) this.onObsolete?.();
    }
    const sealSecret = async (): Promise<Uint8Array> => {
      const cipher = (await this.keys.find(key)) as Cipher;
      return cipher.seal(bytes ?? toBytes({ items: await keepFiles() }));
    };
    await table.put({ ...plain, sealed: { key, bytes: await this.vault.hold(table, sealSecret()) } });
  }

  /** A job whose key is lost gets a new one. */
  private async sealOf(jobId: string, phase: Seal['phase']): Promise<Seal> {
    const { seals } = this.inner;
    const stored = await seals.get(jobId);
    if (stored && this.keys.isAtHand(stored.key)) return stored;
    const findOrAdd = async (): Promise<string | undefined> =>
      (await this.keys.find(stored?.key)) ? stored?.key : this.keys.add();
    const key = await this.vault.hold(seals as AnyTable, findOrAdd());
    if (stored && stored.key === key) return stored;
    const seal = { jobId, key, phase };
    await seals.put(key === undefined ? PLAIN_TEXT : seal);
    return seal;
  }
}

/** A job erases its content as it ends, and its names when asked to. Each change of phase replaces its key. */
function phaseOf(job: Job): Seal['phase'] {
  if (!hasEnded(job)) return 'open';
  return job.isNameless && !job.fileRoots ? 'nameless' : 'ended';
}

async function unseal(
  name: TableName,
  stored: Stored | undefined,
  cipher: Cipher | undefined,
  vault: Vault,
): Promise<Row | undefined> {
  const [{ sealed, copies, ...plain }, rule] = [stored ?? {}, SEALING_RULES[name] as SealingRule];
  if (copies) return { ...plain, items: await vault.openFiles(String(plain.jobId), copies) };
  if (!sealed) return stored;
  if (!cipher) return rule.withoutSecret(plain);
  const bytes = await cipher.open(sealed.bytes).catch(() => {
    throw damagedStorage(`a row of its table "${name}" cannot be read`);
  });
  const secret = unpackRow(name, fromBytes(bytes)) as Row;
  if (name === 'files') secret.items = await vault.openFiles(String(plain.jobId), secret.items as unknown[]);
  return rule.join?.(plain, secret) ?? { ...plain, ...secret };
}

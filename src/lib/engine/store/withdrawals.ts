// The patients who are kept out of a target, by keyed hashes alone.
import { digestOf } from '../../fhir/digest';
import { typeIn } from '../../fhir/reference';
import { FORGOTTEN, readChunksWith } from './linkage';
import { rowsOf, type Store } from './store';

export interface Withdrawal {
  /** The row's key: a digest of the target and `hashes[0]`. */
  hash: string;
  target: string;
  /** The keyed hash of the source's base URL, if the patient was named by their id on a server. */
  source?: string;
  /** When the patient was withdrawn. */
  at: number;
  /**
   * The keyed hash of each id and identifier by which a later job may meet the patient or their record. The first is
   * of the patient's identity.
   */
  hashes: string[];
}

/** What the user is shown of a withdrawal, and may name it by. */
export function shortHashOf({ hashes: [identity = ''] }: Withdrawal): string {
  return identity.slice(0, 12);
}

/** Oldest first. Without a target, those of all. */
export async function listWithdrawals(store: Store, target?: string): Promise<Withdrawal[]> {
  const rows = await rowsOf(store.withdrawals, target === undefined ? undefined : { target });
  return rows.sort((a, b) => a.at - b.at);
}

/** The row as it is stored for this target. Its keyed hashes are the same for any. */
export function withdrawalAt(row: Omit<Withdrawal, 'hash' | 'target'>, target: string): Withdrawal {
  return { ...row, target, hash: digestOf(`${target} ${row.hashes[0]}`) };
}

/** Lists the patient as withdrawn, or adds further hashes to their row. */
export function addWithdrawal(outer: Store, row: Withdrawal): Promise<void> {
  const { hash, target, hashes } = row;
  return outer.write(async (store) => {
    const before = await store.withdrawals.get(hash);
    const all = [...new Set([...(before?.hashes ?? []), ...hashes])];
    if (all.length === before?.hashes.length) return;
    await store.withdrawals.put({ ...row, ...before, hashes: all });
    await outdatePlans(store, target);
  });
}

export function deleteWithdrawals(outer: Store, withdrawals: Withdrawal[]): Promise<void> {
  return outer.write(async (store) => {
    await store.withdrawals.delete(withdrawals.map(({ hash }) => hash));
    for (const target of new Set(withdrawals.map((one) => one.target))) await outdatePlans(store, target);
  });
}

/** An empty chunk of linkage makes jobs plan again before they write. */
function outdatePlans(store: Store, target: string): Promise<void> {
  return store.linkage.put({ jobId: FORGOTTEN, target, items: [] });
}

/** Those of the target's addresses that stand, or last stood, for a withdrawn patient. */
export async function findWithdrawnAt(store: Store, target: string, addresses: string[]): Promise<string[]> {
  const withdrawn = new Set((await listWithdrawals(store, target)).flatMap(({ hashes }) => hashes));
  const patients = new Set(withdrawn.size > 0 ? addresses.filter((one) => typeIn(one) === 'Patient') : []);
  const holders = new Map<string, string>();
  await readChunksWith(store, target, patients, ({ items }) => {
    for (const { reference, hash } of items) if (patients.has(reference)) holders.set(reference, hash);
  });
  return [...holders].flatMap(([address, hash]) => (withdrawn.has(hash) ? address : []));
}

// The list of withdrawn patients: reading it, and taking a patient off it. A job puts them on it.
import { parseBase } from '../client/connect';
import { FerryError } from '../client/errors';
import { identitiesOfPatient, type PatientSource } from '../engine/plan/patient-keys';
import type { Environment } from '../engine/run/environment';
import { hashFor } from '../engine/store/aliases';
import type { Store } from '../engine/store/store';
import {
  deleteWithdrawals,
  listWithdrawals,
  shortHashOf,
  type Withdrawal,
} from '../engine/store/withdrawals';

export interface WithdrawalEntry {
  /** Enough of a keyed hash to tell the entry from the target's others. */
  hash: string;
  target: string;
  at: number;
}

/** A patient as the user typed them: the server or data set that they come from, and their id there. */
export interface SourcePatient {
  source: PatientSource;
  id: string;
}

export interface Withdrawals {
  /** Oldest first. Without a target, those of all. */
  listWithdrawals(target?: string): Promise<WithdrawalEntry[]>;
  /** The entries that keep this patient out of the target. None if they are not withdrawn. */
  findWithdrawals(target: string, patient: SourcePatient): Promise<WithdrawalEntry[]>;
  /** Lets later jobs copy the patient again. Gives the entries that it took off the list, and throws if there is none. */
  liftWithdrawal(target: string, which: SourcePatient | { hash: string }): Promise<WithdrawalEntry[]>;
}

export function withdrawals({ store }: Pick<Environment, 'store'>): Withdrawals {
  return {
    listWithdrawals: async (target) =>
      (await listWithdrawals(store, target && parseBase('target', target))).map(entryOf),
    findWithdrawals: async (target, patient) => (await find(store, target, patient)).map(entryOf),
    async liftWithdrawal(target, which) {
      const found = await find(store, target, which);
      const unknown =
        'hash' in which
          ? `No withdrawal from ${target} has the hash ${which.hash}. Take it from the list of withdrawals.`
          : `${which.id} of that source is not withdrawn from ${target}. Check the id and both addresses, or lift the withdrawal by its hash.`;
      if (found.length === 0) throw new FerryError(unknown, 'bad-input');
      await deleteWithdrawals(store, found);
      return found.map(entryOf);
    },
  };
}

async function find(
  store: Store,
  target: string,
  which: SourcePatient | { hash: string },
): Promise<Withdrawal[]> {
  const base = parseBase('target', target);
  const all = await listWithdrawals(store, base);
  if ('hash' in which) return all.filter((one) => shortHashOf(one) === which.hash.trim().toLowerCase());
  const { url, dataSet } = which.source;
  const source = url === undefined ? { dataSet: dataSet?.trim() } : { url: parseBase('source', url) };
  const identities = identitiesOfPatient(source, which.id.trim().replace(/^Patient\//, ''));
  const hash = await hashFor(store, base);
  const wanted = hash ? identities.map(hash) : [];
  return all.filter(({ hashes }) => wanted.some((one) => hashes.includes(one)));
}

function entryOf(withdrawal: Withdrawal): WithdrawalEntry {
  return { hash: shortHashOf(withdrawal), target: withdrawal.target, at: withdrawal.at };
}

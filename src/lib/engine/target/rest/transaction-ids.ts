// A lane numbers its transactions, so its receipt shows whether the target has seen one that storage has not.
import type { LaneRecord } from '../../job/journal';
import { FatalError } from '../../run/run';

export const STORAGE_BEHIND =
  'This job went further on the target than this browser has on record. Its storage has probably been put back to an earlier moment, as when a profile is restored, or the job was also run from a copy of the profile.';

export class StorageBehindError extends FatalError {
  constructor() {
    super(STORAGE_BEHIND);
  }
}

/** Store it as the lane's `latest` before it is sent. */
export function nextTransactionId({ latest }: LaneRecord): string {
  return `${(numberIn(latest) ?? 0) + 1}:${crypto.randomUUID()}`;
}

export function fenceOf(transaction: string | undefined): string {
  return `fence ${transaction}`;
}

/** Whether the lane has sent the transaction that its receipt names, if that names one. */
export function isOnRecord({ latest, generation }: LaneRecord, transaction: string | undefined): boolean {
  if (transaction === undefined || transaction === latest || transaction === fenceOf(latest)) return true;
  const number = numberIn(transaction);
  // Lanes without a generation began before transactions were numbered.
  return number === undefined ? generation === undefined : number < (numberIn(latest) ?? 0);
}

function numberIn(transaction = ''): number | undefined {
  const digits = /^(?:fence )?(\d+):/.exec(transaction)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

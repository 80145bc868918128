// Brings the rows of schemas 1 to 4 into the form of schema 5. Rows of linkage have not changed.
import type { Transaction } from 'dexie';
import { isRecord } from '../../../engine/store/shapes';

const RENAMED_FIELDS = new Map([
  ['approvedAnchors', 'approvedTargets'],
  ['footholds', 'targetVersions'],
  ['gapPolicy', 'unresolvedPolicy'],
  ['hasStrangers', 'hasReusedIds'],
  ['hasStrays', 'hasUnrecordedWrites'],
  ['keepsLeftovers', 'keepsRetryQueue'],
  ['landmark', 'sentinel'],
  ['leftovers', 'retryQueue'],
  ['likeness', 'looseDigest'],
  ['proof', 'verifyDigest'],
  ['strays', 'unrecorded'],
  ['traits', 'matchKeys'],
  ['withGaps', 'withUnresolved'],
]);

export async function upgradeToSchema5(transaction: Transaction): Promise<void> {
  for (const name of ['jobs', 'heads', 'plans', 'transactions', 'outcomes', 'lanes', 'undoSteps'])
    await transaction.table(name).toCollection().modify(renameFields);
}

function renameFields(value: unknown): void {
  if (Array.isArray(value)) return value.forEach(renameFields);
  if (!isRecord(value) || ArrayBuffer.isView(value)) return;
  for (const [field, member] of Object.entries(value)) {
    // A fingerprint becomes a row of linkage as it stands.
    if (field !== 'fingerprint') renameFields(member);
    const renamed = RENAMED_FIELDS.get(field);
    if (renamed === undefined) continue;
    value[renamed] = member;
    delete value[field];
  }
}

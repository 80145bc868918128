import { compareStamps } from '../fhir/resource';
import type { LinkageRow } from '../linkage/row';

/**
 * Positive when `a` was written later, and 0 when nothing tells. The target's clock comes first, since a wipe starts
 * ids and versions again. Within a second it counts only if both times give fractions.
 */
export function compareWrites(a: LinkageRow, b: LinkageRow): number {
  const [timeA, timeB] = [a.written.updated ?? '', b.written.updated ?? ''];
  const unit = timeA.includes('.') && timeB.includes('.') ? 1 : 1000;
  const lead = Math.floor(Date.parse(timeA) / unit) - Math.floor(Date.parse(timeB) / unit);
  if (lead || a.reference !== b.reference) return lead || 0;
  return compareStamps({ version: a.written.version }, { version: b.written.version });
}

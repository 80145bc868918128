import type { Matched } from '../plan/decide';

/** The target's resources that already stand for something of this job, and so may not be overwritten by it. */
export function claimedBy({ earlier, settled, existingTargets }: Matched): Set<string | undefined> {
  const copies = [...earlier.values()].map((copy) => ('reference' in copy ? copy.reference : undefined));
  return new Set([...copies, ...settled.values(), ...existingTargets.values()]);
}

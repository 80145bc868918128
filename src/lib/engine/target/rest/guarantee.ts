import type { Capabilities } from '../../../client/server';
import type { Guarantee } from '../../job/facts';
import type { IdMode } from '../../recipe/recipe';

/** What a preview can say without writing: an earlier job's check, or else the target's own word. */
export function expectGuarantee(target: Capabilities, idMode: IdMode, remembered?: Guarantee): Guarantee {
  if (idMode !== 'assigned') return { kind: 'derived', basis: 'claimed' };
  if (remembered) return { ...remembered, basis: 'remembered' };
  const cause = claimedLack(target);
  if (!cause) return { kind: 'receipts', basis: 'claimed' };
  return target.takesClientIds === false
    ? { kind: 'send-once', cause: `${cause} ${NO_CLIENT_IDS}`, basis: 'claimed' }
    : { kind: 'derived', cause, basis: 'claimed' };
}

export const NO_CLIENT_IDS = 'It takes no ids that a client chooses.';

/** Medplum lists transactions, and runs them as batches unless the project has that feature on. */
export function mayNotRollBack({ software = '' }: Capabilities): boolean {
  return /medplum/i.test(software);
}

/** A server that lists nothing has not said that it lacks anything. */
export function omits(listed: string[], name: string): boolean {
  return listed.length > 0 && !listed.includes(name);
}

function claimedLack(target: Capabilities): string | undefined {
  if (omits(target.interactions, 'transaction')) return 'It offers no transactions.';
  if (omits(target.types, 'Basic'))
    return 'It does not offer the Basic resource that Ferry uses as a receipt.';
  return mayNotRollBack(target)
    ? 'Its transactions do not roll back unless that feature is turned on.'
    : undefined;
}

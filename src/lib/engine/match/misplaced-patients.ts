import type { Matched } from '../plan/decide';
import type { Run } from '../run/run';
import { findMisplaced, MISPLACED } from './misplaced';

/** Puts in conflict each patient whose linkage leads to another patient, so that nothing is attached there. */
export async function doubtMisplacedPatients(run: Run, earlier: Matched['earlier']): Promise<void> {
  const patients = new Map<string, number>();
  for (const [node, copy] of earlier)
    if ('reference' in copy && copy.reference.startsWith('Patient/')) patients.set(copy.reference, node);
  const misplaced = await findMisplaced(run, new Set(patients.keys()));
  for (const [address, node] of patients)
    if (misplaced.has(address)) earlier.set(node, { doubt: `${address} ${MISPLACED}` });
}

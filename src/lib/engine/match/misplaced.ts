// Linkage that an early release of Ferry recorded under the wrong address, since it took a reply's entries by their place.
import { BulkReader } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { isSameTime, stampOf } from '../../fhir/resource';
import { hasWritten, type Job } from '../job/job';
import type { Outcome } from '../job/journal';
import { verifyDigestOf } from '../linkage/digests';
import type { Run } from '../run/run';
import { readOutcomes } from '../store/journal';
import { readChunksWith } from '../store/linkage';
import { listOtherJobs, type Matching } from './matcher';

export const MISPLACED =
  'holds another resource than an earlier job recorded for it, since the target answered that job out of order. Undo the jobs that rely on it, then that job, and run them again.';

/** Only those releases gave a job no generation. */
function mayHaveMisplaced(job: Job): boolean {
  return !job.generation && hasWritten(job);
}

/** The addresses that hold what a job with no generation wrote, but recorded under another address. */
export async function findMisplaced(run: Run, addresses: Set<string>, among?: Job[]): Promise<Set<string>> {
  const { store, target } = run;
  const misplaced = new Set<string>();
  const jobs = addresses.size > 0 ? (among ?? (await listOtherJobs(run))) : [];
  for (const other of jobs.filter(mayHaveMisplaced)) {
    const recorded = new Map<string, Outcome>();
    const contents = new Set<string | undefined>();
    await readOutcomes(store, other.id, (outcome) => {
      const { reference = '', verifyDigest } = outcome;
      if (verifyDigest && addresses.has(reference)) recorded.set(reference, outcome);
      contents.add(verifyDigest?.content);
    });
    const hash = await run.hash();
    for await (const { found } of new BulkReader(target).read(recorded.keys())) {
      for (const [address, resource] of found) {
        const { verifyDigest, updated } = recorded.get(address) ?? {};
        const { content } = verifyDigestOf(hash, target.capabilities, resource);
        const isAnothers = content !== verifyDigest?.content && contents.has(content);
        if (isAnothers && isSameTime(stampOf(resource), { updated })) misplaced.add(address);
      }
    }
  }
  return misplaced;
}

/** Puts in conflict each patient whose linkage leads to another patient, so that nothing is attached there. */
export async function blockMisplacedPatients(run: Run, matching: Matching): Promise<void> {
  const suspects = matching.otherJobs.filter(mayHaveMisplaced);
  if (suspects.length === 0) return;
  const patients = new Map<string, number>();
  for (const [node, { reference }] of matching.copies())
    if (typeIn(reference) === 'Patient') patients.set(reference, node);
  // Outcomes have no key, so only those of the jobs that recorded these patients are read.
  const writers = new Set<string>();
  await readChunksWith(run.store, run.job.target, patients.keys(), ({ jobId, items }) => {
    if (items.some(({ reference }) => patients.has(reference))) writers.add(jobId);
  });
  const jobs = suspects.filter(({ id }) => writers.has(id));
  const misplaced = await findMisplaced(run, new Set(patients.keys()), jobs);
  for (const [address, node] of patients)
    if (misplaced.has(address)) matching.addConflict(node, `${address} ${MISPLACED}`);
}

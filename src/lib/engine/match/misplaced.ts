// Versions of Ferry that took a reply's entries by their place may have recorded one resource's id for another.
import { BulkReader } from '../../client/read-many';
import { isSameTime, stampOf } from '../../fhir/resource';
import { hasWritten } from '../job/job';
import type { Outcome } from '../job/journal';
import { verifyDigestOf } from '../linkage/digests';
import type { Run } from '../run/run';
import { readOutcomes } from '../store/checkpoints';
import { listJobs } from '../store/jobs';

export const MISPLACED =
  'holds another resource than an earlier job recorded for it, since the target answered that job out of order. Undo the jobs that rely on it, then that job, and run them again.';

/** Those of the target's addresses that hold what such a job wrote, and recorded under another. */
export async function findMisplaced(run: Run, addresses: Set<string>): Promise<Set<string>> {
  const { store, job, target } = run;
  const misplaced = new Set<string>();
  for (const other of addresses.size > 0 ? await listJobs(store) : []) {
    // Later versions give each job that writes a generation.
    if (other.id === job.id || other.target !== job.target || other.generation || !hasWritten(other))
      continue;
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
        if (
          isSameTime(stampOf(resource), { updated }) &&
          content !== verifyDigest?.content &&
          contents.has(content)
        )
          misplaced.add(address);
      }
    }
  }
  return misplaced;
}

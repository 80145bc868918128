import { BulkReader } from '../../client/read';
import { isSameTime, stampOf } from '../../fhir/resource';
import { hasWritten, type Job } from '../job/job';
import type { Outcome } from '../job/journal';
import { verifyDigestOf } from '../linkage/digests';
import type { Run } from '../run/run';
import { readOutcomes } from '../store/journal';
import { listOtherJobs } from './matcher';

export const MISPLACED =
  'holds another resource than an earlier job recorded for it, since the target answered that job out of order. Undo the jobs that rely on it, then that job, and run them again.';

/** Versions of Ferry that gave a job no generation took a reply's entries by their place, which a server may change. */
export function mayHaveMisplaced(job: Job): boolean {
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

import type { Finding } from '../../fhir/wording';
import { hasEnded, hasWritten, type Job } from '../job/job';
import type { KeyedHash } from '../linkage/digests';
import { withChoices } from '../recipe/recipe';
import type { Run } from '../run/run';
import { listJobs } from '../store/jobs';

/** Files with no data set name stay in the data set in which the same files last went to this target. */
export async function settleDataSet(run: Run, filesDigest: string): Promise<string> {
  const { source, options } = run.job.recipe;
  if (!source.files) return filesDigest;
  // A later plan of the job finds the user's own choice here.
  if (run.job.dataSet === undefined && run.job.filesDigest === undefined) {
    const earlier = othersOnTarget(run.job, await listJobs(run.store)).find(
      (other) => other.step === 'write' && other.filesDigest === filesDigest,
    );
    const remembered =
      earlier?.recipe.options.joins ?? [earlier?.dataSet ?? filesDigest].filter((set) => set !== filesDigest);
    const joins = source.dataSet === undefined ? (options.joins ?? remembered) : [];
    await run.update({
      filesDigest,
      recipe: withChoices(run.job.recipe, { joins: joins.length > 0 ? joins : undefined }),
    });
  }
  return source.dataSet ?? run.job.recipe.options.joins?.[0] ?? filesDigest;
}

/** Nothing tells what such a job wrote from what is still to write. */
export function warnOfUnlinked(job: Job, jobs: Job[], hash: KeyedHash): Finding[] {
  const isUnlinked = (other: Job): boolean =>
    !other.recipe.options.linkage && hasEnded(other) && hasWritten(other) && other.state !== 'undone';
  if (!othersOnTarget(job, jobs).some((other) => isUnlinked(other) && sharesSource(job, other, hash)))
    return [];
  const detail =
    'An earlier job wrote to this target from the same source without linkage. This one does not know those copies, and may write them a second time. To avoid that, undo the earlier job from Jobs.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

/** The same server, the same files, or a file of the same name. Without linkage there is no content to compare. */
function sharesSource({ recipe: { source: own }, filesDigest }: Job, other: Job, hash: KeyedHash): boolean {
  const { source } = other.recipe;
  if (filesDigest !== undefined && filesDigest === other.filesDigest) return true;
  if (!own.files) return source.url === own.url;
  const names = new Set(own.files.flatMap((name) => [name, hash(name)]));
  return (other.fileNameHashes ?? source.files ?? []).some((name) => names.has(name));
}

/** What an interrupted job has written without linkage, or has left on its way, is known to that job alone. */
export function warnOfUnfinished(job: Job, jobs: Job[]): Finding[] {
  const unfinished = othersOnTarget(job, jobs).filter((other) => other.step === 'write' && !hasEnded(other));
  const isUnguarded = ({ recipe: { options }, method }: Job): boolean =>
    !options.linkage || (method?.kind === 'derived' && options.ids !== job.recipe.options.ids);
  if (!unfinished.some(isUnguarded)) return [];
  const detail =
    'An unfinished job writes to this target without linkage, or under other ids. If it has the same data, resume it from Jobs: this one could write that data again.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

export function othersOnTarget(job: Job, jobs: Job[]): Job[] {
  return jobs.filter(({ id, target }) => id !== job.id && target === job.target);
}

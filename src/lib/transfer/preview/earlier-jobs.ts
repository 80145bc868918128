import type { Finding } from '../../fhir/finding';
import type { KeyedHash } from '../../linkage/keyed-hash';
import type { Job } from '../../store/records';
import { hasEnded, hasWritten } from '../state';

/**
 * The data set of an earlier job that wrote files of the same names to this target. Mending or adding a file
 * makes a new data set, which would copy every plain id again.
 */
export function findRelatedDataSet(
  job: Job,
  dataSet: string,
  jobs: Job[],
  hash: KeyedHash,
): string | undefined {
  if (job.source.kind !== 'files' || job.source.dataSet !== undefined) return undefined;
  const earlier = othersOnTarget(job, jobs).filter(
    (other) => other.options.recordLinkage && hasWritten(other) && other.state !== 'undone',
  );
  if (earlier.some((other) => other.dataSet === dataSet)) return undefined;
  return earlier.find((other) => sharesSource(job, other, hash))?.dataSet;
}

/** Nothing tells what such a job wrote from what is still to write. */
export function warnOfUnlinked(job: Job, jobs: Job[], hash: KeyedHash): Finding[] {
  const isUnlinked = (other: Job): boolean =>
    !other.options.recordLinkage && hasEnded(other) && hasWritten(other) && other.state !== 'undone';
  if (!othersOnTarget(job, jobs).some((other) => isUnlinked(other) && sharesSource(job, other, hash)))
    return [];
  const detail =
    'An earlier job wrote to this target from the same source without linkage. This one does not know those copies, and may write them a second time. To avoid that, undo the earlier job from Jobs.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

/** The same server, or a file of the same name. */
function sharesSource({ source: own }: Job, { source }: Job, hash: KeyedHash): boolean {
  if (own.kind === 'server') return source.kind === 'server' && source.base === own.base;
  const names = new Set(own.names.flatMap((name) => [name, hash(name)]));
  return source.kind === 'files' && (source.nameHashes ?? source.names).some((name) => names.has(name));
}

/** What an interrupted job has written without linkage, or has left on its way, is known to that job alone. */
export function warnOfUnfinished(job: Job, jobs: Job[]): Finding[] {
  const unfinished = othersOnTarget(job, jobs).filter((other) => other.step === 'write' && !hasEnded(other));
  const isUnguarded = ({ options, method }: Job): boolean =>
    !options.recordLinkage || (method?.kind === 'derived' && options.idMode !== job.options.idMode);
  if (!unfinished.some(isUnguarded)) return [];
  const detail =
    'An unfinished job writes to this target without linkage, or under other ids. If it has the same data, resume it from Jobs: this one could write that data again.';
  return [{ kind: 'warning', subject: job.target, detail }];
}

function othersOnTarget(job: Job, jobs: Job[]): Job[] {
  return jobs.filter(({ id, target }) => id !== job.id && target === job.target);
}

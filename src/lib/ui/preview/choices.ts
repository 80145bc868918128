import type { Choices, Job } from '$lib/engine/job/job';
import type { FormValues } from '../form/values';

/**
 * The choices of the job on show that hold for the next preview. Those that could send data astray hold only
 * for the very same input and target.
 */
export function choicesToKeep(job: Job, before: FormValues, now: FormValues): Partial<Choices> {
  const { unresolvedPolicy, includesOthers, preferredCopies, fileBases, joins } = job.options;
  const isSameTarget = now.download
    ? before.download !== undefined
    : !before.download && now.target === before.target;
  const isWithdrawn = job.state === 'cancelled' && job.step !== 'write';
  if (!isSameTarget || isWithdrawn) return {};
  if (isSameInput(job, before, now))
    return { unresolvedPolicy, includesOthers, preferredCopies, fileBases, joins };
  return isRelatedInput(job, before, now)
    ? { preferredCopies, ...(unresolvedPolicy === 'unlink' && { unresolvedPolicy }) }
    : {};
}

function isSameInput({ source }: Job, before: FormValues, now: FormValues): boolean {
  if (source.kind === 'server')
    return now.files.length === 0 && now.source === before.source && now.query === before.query;
  const contents = new Set(before.files.map(({ content }) => content));
  return (
    now.files.length > 0 &&
    now.files.length === contents.size &&
    now.files.every(({ content }) => contents.has(content))
  );
}

function isRelatedInput({ source }: Job, before: FormValues, now: FormValues): boolean {
  if (source.kind === 'server') return now.files.length === 0 && now.source === before.source;
  const names = new Set([...source.names, ...before.files.map(({ name }) => name)]);
  return now.files.some(({ name }) => names.has(name));
}

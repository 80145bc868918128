import type { Job } from '$lib/engine/job/job';
import type { Choices } from '$lib/engine/recipe/recipe';
import type { FormValues } from '../form/values';

/**
 * The choices of the job on show that hold for the next preview. Those that could send data astray hold only
 * for the very same input and target.
 */
export function choicesToKeep(job: Job, before: FormValues, now: FormValues): Partial<Choices> {
  const { unresolved, includeOtherPatients, preferredCopies, fileBases, joins } = job.recipe.options;
  const isSameTarget = now.download
    ? before.download !== undefined
    : !before.download && now.target === before.target;
  const isWithdrawn = job.state === 'cancelled' && job.step !== 'write';
  if (!isSameTarget || isWithdrawn) return {};
  if (isSameInput(job, before, now))
    return { unresolved, includeOtherPatients, preferredCopies, fileBases, joins };
  return isRelatedInput(job, before, now)
    ? { preferredCopies, ...(unresolved === 'unlink' && { unresolved }) }
    : {};
}

function isSameInput({ recipe: { source } }: Job, before: FormValues, now: FormValues): boolean {
  if (!source.files)
    return now.files.length === 0 && now.source === before.source && now.query === before.query;
  const contents = new Set(before.files.map(({ content }) => content));
  return (
    now.files.length > 0 &&
    now.files.length === contents.size &&
    now.files.every(({ content }) => contents.has(content))
  );
}

function isRelatedInput({ recipe: { source } }: Job, before: FormValues, now: FormValues): boolean {
  if (!source.files) return now.files.length === 0 && now.source === before.source;
  const names = new Set([...source.files, ...before.files.map(({ name }) => name)]);
  return now.files.some(({ name }) => names.has(name));
}

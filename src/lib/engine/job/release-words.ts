import type { Remedies } from '../../client/remedies';
import type { FilesRelease } from './facts';
import { releaseOfJob, type Job } from './job';

const BASES: Record<FilesRelease['basis'] | 'chosen', string> = {
  chosen: 'as you chose',
  package: "which their package's manifest states",
  fit: 'which their content plainly fits',
  form: 'whose form their Turtle has',
  default: 'since their content does not plainly point to another',
};

/** For a download from files: which release it has, why, and how to choose another. */
export function describeFilesRelease(job: Job, remedies: Remedies): string | undefined {
  if (!job.recipe.source.files || job.target !== '') return undefined;
  const basis = BASES[job.filesRelease?.basis ?? 'chosen'];
  return `The files are read as FHIR ${releaseOfJob(job)}, ${basis}. ${remedies['choose-release']}`;
}

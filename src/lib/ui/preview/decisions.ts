import type { Job } from '$lib/engine/job/job';

/** What a preview asks that the user has not answered, each in a few words. The questions follow the summary. */
export function listDecisions(job: Job): string[] {
  const { preview, earlierDrops = [], leakCheck, weakness } = job;
  if (!preview) return [];
  const {
    unresolved,
    overwrite,
    includeOtherPatients,
    joins = [],
    preferredCopies,
    sync,
  } = job.recipe.options;
  const asked: Array<[isOpen: unknown, words: string]> = [
    [preview.doubled?.length, 'resources that the target has already'],
    [preview.totals.conflict, 'conflicts with the target'],
    [earlierDrops.some(({ dataSet }) => !joins.includes(dataSet)), 'files that look like earlier ones'],
    [preview.otherPatients && !includeOtherPatients, 'linked data of other patients'],
    [preview.contradictions && !preferredCopies, 'copies that contradict each other'],
    [preview.likelyBases?.length, 'links to another server'],
    [preview.withUnresolved && unresolved === 'hold', 'references that lead nowhere'],
    [preview.takenIds && !overwrite, 'ids that are taken on the target'],
    [leakCheck?.findings.some(({ outcome }) => outcome === 'held-back'), 'real names or numbers that remain'],
    [preview.departures?.count && !sync, 'earlier copies that are no longer selected'],
    [weakness, 'settings that protect less than earlier ones'],
  ];
  return asked.flatMap(([isOpen, words]) => (isOpen ? [words] : []));
}

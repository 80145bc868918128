// What a job that de-identifies finds on its target from jobs that did not.
import { listFew } from '../../fhir/wording';
import { deidentificationOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { readChunksWith } from '../store/linkage';
import type { Matching } from './matcher';

/** An update hides nothing from a server's history, and a link leads to the real patient. */
export async function warnOfIdentifiedCopies(run: Run, matching: Matching): Promise<void> {
  const { store, job } = run;
  if (!deidentificationOf(job.recipe)) return;
  // Any other copy is what this job would write.
  const addresses = new Set(matching.existingTargets.values());
  for (const [, { reference, isChangedAtSource, isMatch }] of matching.copies())
    if (isChangedAtSource || isMatch) addresses.add(reference);
  if (addresses.size === 0) return;

  const standing = [job, ...matching.otherJobs].filter(({ state }) => state !== 'undone');
  const recipes = new Map(standing.map(({ id, recipe }) => [id, recipe]));
  const plain = new Set<string>();
  await readChunksWith(store, job.target, addresses, ({ jobId, items }) => {
    const recipe = recipes.get(jobId);
    if (recipe?.withdraw) return;
    // Of what an undo has put back, or a forgotten job has written, only the row tells.
    for (const { reference, altered } of items.filter((row) => addresses.has(row.reference)))
      plain[(recipe ? !deidentificationOf(recipe) : !altered) ? 'add' : 'delete'](reference);
  });
  if (plain.size === 0) return;
  const detail = `This job updates or refers to what an earlier job has there without de-identification: ${listFew([...plain])}. The target's history keeps the real data under the same ids, so what this job writes leads back to the patients. Use another target, or undo the earlier job and have the target's history purged, as with $expunge on HAPI.`;
  matching.findings.push({ kind: 'warning', subject: job.target, detail });
}

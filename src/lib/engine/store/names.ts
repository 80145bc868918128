import type { Finding } from '../../fhir/wording';
import type { Job } from '../job/job';
import { readRowsOfJob } from './rows';
import type { Store } from './store';

/** Removes all that could name a source's resource or quote its content. Gives the findings that it took away. */
export function eraseNames(store: Store, jobId: string): Promise<Finding[]> {
  return store.transaction('rw', store.jobs, store.findings, store.outcomes, store.lanes, async () => {
    const named = store.findings
      .where({ jobId })
      .and(
        ({ stage, kind }) =>
          stage === 'collect' || stage === 'plan' || (stage === 'write' && kind !== 'warning'),
      );
    const findings = (await named.toArray()).flatMap(({ items }) => items);
    await named.delete();
    // These warn of requests that may yet arrive, and their details speak of the target alone.
    await store.findings.where({ jobId, stage: 'write' }).modify(({ items }) => {
      for (const finding of items) finding.subject = finding.reference ?? '';
    });
    const telling: number[] = [];
    await readRowsOfJob(store.outcomes, jobId, ({ id, items }) => {
      if (id !== undefined && items.some(({ name, reason }) => name ?? reason)) telling.push(id);
    });
    await store.outcomes
      .where('id')
      .anyOf(telling)
      .modify((row) => {
        row.items = row.items.map(({ name, ...outcome }) => ({
          ...outcome,
          ...(name && { type: /^\w+/.exec(name)?.[0] }),
          reason: undefined,
          answer: undefined,
        }));
      });
    // A lane outlasts its job while its receipt cannot be deleted.
    await store.lanes.where({ jobId }).modify(({ unrecorded = [] }) => {
      for (const stray of unrecorded) stray.name = stray.reference;
    });
    await store.jobs.where({ id: jobId }).modify((job: Job) => {
      job.isNameless = true;
      if (job.fileNameHashes) job.recipe.source.files = [];
    });
    return findings;
  });
}

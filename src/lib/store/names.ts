import type { Finding } from '../fhir/finding';
import type { Database } from './database';
import type { Job } from './records';

/** Removes all that could name a source's resource or quote its content. Gives the findings that it took away. */
export function eraseNames(db: Database, jobId: string): Promise<Finding[]> {
  return db.transaction('rw', db.jobs, db.findings, db.outcomes, async () => {
    // The others speak of the target alone.
    const named = db.findings
      .where({ jobId })
      .and(
        ({ stage, kind }) =>
          stage === 'collect' || stage === 'plan' || (stage === 'write' && kind !== 'warning'),
      );
    const findings = (await named.toArray()).flatMap(({ items }) => items);
    await named.delete();
    await db.outcomes.where({ jobId }).modify((row) => {
      if (!row.items.some(({ name, reason }) => name ?? reason)) return false;
      row.items = row.items.map(({ name, ...outcome }) => ({
        ...outcome,
        ...(name && { type: /^\w+/.exec(name)?.[0] }),
        reason: undefined,
        answer: undefined,
      }));
    });
    await db.jobs.where({ id: jobId }).modify((job: Job) => {
      job.isNameless = true;
      if (job.source.kind === 'files' && job.source.nameHashes) job.source.names = [];
    });
    return findings;
  });
}

// Verifying a job that was undone: the target must be as the undo left it, and not as the job did.
import { stampOf, type Stamp } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { Comparison, Verification } from '../job/facts';
import { Copies } from '../run/copies';
import { isCreated } from '../run/outcomes';
import { loadDeleted, Rewrites } from '../run/undo-progress';
import { readBack, type Reading } from '../run/read-back';
import type { Run } from '../run/run';
import { describeAction, isSameWrite, AuditTrail } from '../run/audit-trail';
import { saveProgress } from '../store/journal';

/** What the job did at an address, and the version that it wrote or deleted there. */
type Change = { reference: string; bytes?: number; verb: 'created' | 'updated' | 'deleted'; stamp: Stamp };

/** Counts a change as the same if it is taken back: what was created is gone, and the rest is at the undo's version. */
export async function verifyUndone(run: Run, verification: Verification): Promise<void> {
  const { store, job } = run;
  const copies = await Copies.load(store, job.id, ({ isFound }) => !isFound);
  const [places, deleted] = [copies.where(), await loadDeleted(store, job.id)];
  for (const { reference } of deleted) copies.addresses.add(reference);
  const [trail, rewrites] = [
    await AuditTrail.load(run, copies.addresses),
    await Rewrites.load(store, job.id),
  ];
  verification.total = places.length + deleted.length;

  function judge({
    item: { reference, verb, stamp },
    resource,
    refusal,
  }: Reading<Change>): [Comparison, string] {
    if (refusal) return ['unreadable', refusal.message];
    const now = resource && stampOf(resource);
    const explain = (fault: string, since: Stamp): [Comparison, string] => {
      const cause = trail.causeOf(reference, since, now);
      return [now ? 'different' : 'missing', cause ? `${fault} ${describeAction(cause)}` : fault];
    };
    if (verb === 'created')
      return now ? explain('The job created it, and the target has it after the undo.', stamp) : ['same', ''];
    if (!rewrites.isWhole(reference))
      return explain(`The job ${verb} it, and the undo could not take that back.`, stamp);
    // An update that made no new version has needed no write.
    const undone =
      trail.writesAfter(reference, stamp).findLast((action) => action.isOfUndo && action.job.id === job.id)
        ?.stamp ?? stamp;
    if (now && isSameWrite(trail.latestOf(reference, undone), now)) return ['same', ''];
    return explain(`It was ${now ? 'changed' : 'deleted'} after the undo.`, undone);
  }

  async function count(readings: Array<Reading<Change>>): Promise<void> {
    const findings = readings.flatMap((reading): Finding[] => {
      const [comparison, detail] = judge(reading);
      verification.counts[comparison]++;
      return comparison === 'same'
        ? []
        : [{ kind: `verify-${comparison}`, subject: reading.item.reference, detail }];
    });
    await saveProgress(store, job, { stage: 'verify', findings, changes: { verification } });
  }

  for await (const part of copies.inParts(places))
    await readBack(
      run,
      part.map((copy): Change => ({ ...copy, verb: isCreated(copy) ? 'created' : 'updated', stamp: copy })),
      count,
    );
  await readBack(
    run,
    deleted.map(({ reference, written }): Change => ({ reference, verb: 'deleted', stamp: written })),
    count,
  );
}

// A wiped target hands out its ids again, and the files would then attach records to strangers.
import { FerryError } from '../../client/errors';
import { stampOf } from '../../fhir/resource';
import { checkLinkage, isReused } from '../../linkage/check';
import { derivedIdIn } from '../../linkage/derived-id';
import type { Landmark } from '../../store/records';
import { loadPlan } from '../../store/staged';
import { readBack } from '../copies';
import { adviseNewJob, findInterference } from '../interference';
import { FatalError, type Run } from '../run';
import { groupsOf } from './entries';
import type { Layout } from './layout';

/** What the files update or refer to under ids that the target could give to another resource. */
export async function noteFootholds(run: Run, layout: Layout): Promise<Landmark[]> {
  const mayChange = new Map<string, boolean>();
  for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry))) {
    for (const { existing, links } of entries) {
      if (existing && !derivedIdIn(existing.reference)) mayChange.set(existing.reference, true);
      for (const { to } of links)
        if (typeof to === 'string' && !derivedIdIn(to) && !mayChange.has(to)) mayChange.set(to, false);
    }
  }
  const footholds: Landmark[] = [];
  const items = [...mayChange].map(([reference, mayChange]) => ({ reference, mayChange }));
  await readBack(run, items, async (readings) => {
    for (const { item, resource, refusal } of readings) {
      if (refusal) throw refusal;
      if (!resource) throw lost(run, item.reference);
      footholds.push({ ...item, written: stampOf(resource) });
    }
  });
  return footholds;
}

export async function checkFootholds(run: Run): Promise<void> {
  const { db, job, target } = run;
  const { footholds = [], landmark } = await loadPlan(db, job.id);
  const all: Landmark[] = [landmark ?? [], job.handOver?.landmark ?? [], footholds].flat();
  const [verdicts, { overwritten }] = [await checkLinkage(target, all), await findInterference(run)];
  for (const foothold of all) {
    const { reference, written, mayChange } = foothold;
    const verdict = verdicts.get(foothold);
    if (!verdict || isReused(verdict) || overwritten.has(reference)) throw lost(run, reference);
    // A target may keep no versions, or no history of what the import has updated.
    if (verdict.state === 'unconfirmed' && written.version && !mayChange) {
      throw new FerryError(
        `Ferry cannot confirm that ${reference}, which the files rely on, is still the same. ${verdict.reason} Try again, or cancel and preview again.`,
      );
    }
  }
}

function lost(run: Run, reference: string): FatalError {
  return new FatalError(
    `${reference} is gone from the target, or is another resource now, as after a wipe. This job's files rely on it and must not be imported. ${adviseNewJob(run)}`,
  );
}

// A wiped target hands out its ids again, and the files would then attach records to strangers.
import { FerryError } from '../../../client/errors';
import { isSameTime, stampOf, type Stamp } from '../../../fhir/resource';
import type { WipeSentinel } from '../../job/journal';
import { checkLinkage, isReused } from '../../linkage/check';
import { derivedIdIn } from '../../linkage/digests';
import { readBack, type Reading } from '../../run/copies';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { loadPlan } from '../../store/staged';
import { findInterference } from '../rest/interference';
import { groupsOf } from './entries';
import type { Layout } from './layout';

/** What the files refer to on the target, and what they update under an id that it could give to another resource. */
export async function noteTargetVersions(run: Run, layout: Layout): Promise<WipeSentinel[]> {
  const isUpdated = new Map<string, boolean>();
  for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry))) {
    for (const { to } of entries.flatMap(({ links }) => links))
      if (typeof to === 'string') isUpdated.set(to, false);
  }
  const hasUpdates = run.job.preview?.totals.update !== 0;
  for await (const { entries } of hasUpdates ? groupsOf(run, (entry) => layout.isInFiles(entry)) : []) {
    for (const { reference } of entries.flatMap(({ existing }) => existing ?? []))
      if (isUpdated.has(reference) || !derivedIdIn(reference)) isUpdated.set(reference, true);
  }
  const targetVersions: WipeSentinel[] = [];
  const items = [...isUpdated].map(([reference, mayChange]) => ({ reference, mayChange }));
  await readBack(run, items, async (readings) => {
    for (const reading of readings)
      targetVersions.push({ ...reading.item, written: requireStamp(run, reading) });
  });
  return targetVersions;
}

export async function checkTargetVersions(run: Run): Promise<void> {
  const { store, job, target } = run;
  const { targetVersions = [], sentinel } = await loadPlan(store, job.id);
  const { overwritten } = await findInterference(run);
  const replaced = targetVersions.find(({ reference }) => overwritten.has(reference));
  if (replaced) throw lost(run, replaced.reference);
  await checkUpdated(
    run,
    targetVersions.filter(({ mayChange }) => mayChange),
  );

  const steady = targetVersions.filter(({ mayChange }) => !mayChange);
  const all: WipeSentinel[] = [sentinel ?? [], job.handOver?.sentinel ?? [], steady].flat();
  const verdicts = await checkLinkage(target, all);
  for (const targetVersion of all) {
    const { reference, written, mayChange } = targetVersion;
    const verdict = verdicts.get(targetVersion);
    if (!verdict || isReused(verdict)) throw lost(run, reference);
    // A target may keep no versions, or no history of a landmark that the import has updated.
    if (verdict.state === 'unconfirmed' && written.version && !mayChange) {
      throw new FerryError(
        `Ferry cannot confirm that ${reference}, which the files rely on, is still the same. ${verdict.reason} Try again, or cancel and preview again.`,
      );
    }
  }
}

/** Their history would cost a request each. Under another version, their content tells them from strangers. */
function checkUpdated(run: Run, targetVersions: WipeSentinel[]): Promise<void> {
  return readBack(run, targetVersions, async (readings) => {
    for (const reading of readings) {
      const [{ reference, written }, stamp] = [reading.item, requireStamp(run, reading)];
      if (written.updated && stamp.version === written.version && !isSameTime(stamp, written))
        throw lost(run, reference);
    }
  });
}

function requireStamp(run: Run, { item, resource, refusal }: Reading<{ reference: string }>): Stamp {
  if (refusal) throw refusal;
  if (!resource) throw lost(run, item.reference);
  return stampOf(resource);
}

function lost(run: Run, reference: string): FatalError {
  return new FatalError(
    `${reference} is gone from the target, or is another resource now, as after a wipe. This job's files rely on it and must not be imported. ${adviseNewJob(run)}`,
  );
}

// Finds out what has become of the resources that a hand-over left unknown. It needs none of their content.
import { mayBeResourceType } from '../../../client/server';
import { typeIn } from '../../../fhir/reference';
import { hasProblems, type Ending } from '../../job/job';
import type { AwaitedCopy, Outcome } from '../../job/journal';
import { addressesIn } from '../../run/copies';
import type { Run } from '../../run/run';
import { reviseUnknown } from '../../store/hand-over';
import { loadJob } from '../../store/jobs';
import { foreseeUndo } from '../../undo/standing';
import { addArrival, describeMiss, noProgress, vacancyOf } from './record';
import { readAll, sight, type Sighting } from './sighting';

interface Look {
  outcome: Outcome;
  awaited: AwaitedCopy;
  sighting: Sighting;
  /** What the copy refers to. */
  referents: string[];
}

/** For when the user has said that the files are gone, and no import is running. It ends the job again. */
export async function settleHandOver(run: Run): Promise<Ending> {
  const { store, job } = run;
  const endedAs = job.task?.otherwise?.state ?? 'cancelled';
  await run.announce('Checking what the target holds');
  await refuseAbsent(run, await adoptArrivals(run, true));
  if (job.undo) await run.update({ undo: { ...job.undo, total: (await foreseeUndo(store, job.id)).total } });
  const isMended = endedAs === 'done-with-errors' && !hasProblems(await loadJob(store, job.id));
  return { state: isMended ? 'done' : endedAs };
}

/**
 * Records the copies that are there. One whose referents are not waits for them, unless this `isFinal`.
 * Gives the addresses that recorded copies refer to in vain.
 */
export async function adoptArrivals(run: Run, isFinal: boolean): Promise<Set<string>> {
  const vacant = new Set<string>();
  await reviseUnknown(run.store, run.job, async (unknown) => {
    const looks = await lookFor(run, unknown);
    const absent = await findAbsent(run, looks);
    const progress = noProgress();
    for (const { outcome, awaited, sighting, referents } of looks) {
      const dangling = referents.filter((address) => absent.has(address));
      if (sighting.state !== 'arrived' || (dangling.length > 0 && !isFinal)) continue;
      addArrival(progress, outcome.node, awaited, sighting, dangling[0]);
      for (const address of dangling) vacant.add(address);
    }
    return progress;
  });
  return vacant;
}

function refuseAbsent(run: Run, vacant: Set<string>): Promise<void> {
  return reviseUnknown(run.store, run.job, async (unknown) => {
    const progress = noProgress();
    for (const { outcome, awaited, sighting } of await lookFor(run, unknown)) {
      if (sighting.state !== 'absent' && sighting.state !== 'unchanged') continue;
      const { node, name } = outcome;
      if (awaited.isUnsent)
        (progress.unsent ??= []).push({ ...outcome, reason: 'No import of its file was sent.' });
      else
        progress.outcomes.push({
          node,
          name,
          status: 'refused',
          reason: describeMiss(awaited.reference, sighting),
        });
      if (vacant.has(awaited.reference)) progress.rows.push(...vacancyOf(awaited));
    }
    return progress;
  });
}

async function lookFor(run: Run, unknown: Outcome[]): Promise<Look[]> {
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const items = unknown.flatMap(({ awaited, ...outcome }) =>
    awaited ? { outcome, awaited, reference: awaited.reference, bytes: awaited.bytes } : [],
  );
  return (await readAll(run, items)).map((reading) => {
    const { item, resource } = reading;
    const sighting = sight(run, hash, reading, item.awaited);
    const isCopy = resource !== undefined && sighting.state === 'arrived';
    return {
      ...item,
      sighting,
      referents: isCopy ? addressesIn(definitions, run.target.capabilities, resource) : [],
    };
  });
}

async function findAbsent(run: Run, looks: Look[]): Promise<Set<string>> {
  const seen = new Map(
    looks.map(({ awaited, sighting }) => [awaited.reference, sighting.state === 'arrived']),
  );
  // A URL such as Images/logo.png only looks like an address.
  const others = [...new Set(looks.flatMap(({ referents }) => referents))].filter(
    (address) => !seen.has(address) && mayBeResourceType(typeIn(address), [run.target.capabilities]),
  );
  for (const { item, resource } of await readAll(
    run,
    others.map((reference) => ({ reference })),
  ))
    seen.set(item.reference, resource !== undefined);
  return new Set([...seen].flatMap(([address, isThere]) => (isThere ? [] : address)));
}

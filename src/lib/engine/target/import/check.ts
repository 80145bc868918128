// What the target holds at the addresses of the files' lines.
import { IMPORT_FORMS, type ImportForm } from '../../../client/bulk-import';
import { FerryError } from '../../../client/errors';
import { mayBeResourceType, type FhirServer } from '../../../client/server';
import { isTrimmedCopy, pathsChanged } from '../../../fhir/content';
import { isSameTime, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import { listFew } from '../../../fhir/wording';
import type { AwaitedCopy, Outcome, WipeSentinel } from '../../job/journal';
import { checkLinkage, isReused, versionsBetween } from '../../linkage/check';
import { basesOf, derivedIdIn, mismatchOf, verifyDigestOf, type KeyedHash } from '../../linkage/digests';
import { findDependents, indexReferrers } from '../../plan/hold-back';
import type { PlanEntry } from '../../plan/plan';
import { readBack, type Reading } from '../../run/outcomes';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { addOutcomes } from '../../store/journal';
import { loadPlan } from '../../store/staging';
import { findInterference } from '../rest/safeguards';
import { groupsOf, Mark, type Layout, type Lines, type Shape } from './files';

export interface Arrival {
  state: 'arrived';
  shape: Shape;
  stamp: Stamp;
  /** The elements that the target has dropped. */
  dropped?: string;
}

export type Sighting =
  | Arrival
  /** `unchanged` is the version that the line is to update, and `other` is neither that nor the line. */
  | { state: 'absent' | 'unchanged' | 'other' }
  | { state: 'unreadable'; words: string };

export interface Sighted {
  entry: PlanEntry;
  sighting: Sighting;
  /** Present if the target holds anything there. It costs too much to work out for each empty address. */
  awaited?: AwaitedCopy;
}

export async function readAll<T extends { reference: string; bytes?: number }>(
  run: Run,
  items: T[],
): Promise<Array<Reading<T>>> {
  const all: Array<Reading<T>> = [];
  await readBack(run, items, async (readings) => void all.push(...readings));
  return all;
}

export async function sightEntries(lines: Lines, entries: PlanEntry[]): Promise<Sighted[]> {
  const { run, layout, hash } = lines;
  const items = entries.map((entry) => ({ entry, reference: layout.referenceOf(entry), bytes: entry.bytes }));
  const sighted: Sighted[] = [];
  for (const reading of await readAll(run, items)) {
    const { item, resource } = reading;
    const awaited = resource && (await lines.awaitedOf(item.entry));
    const sighting = sight(run, hash, reading, awaited);
    const trimmed =
      resource && sighting.state === 'other' && (await sightTrimmed(lines, item.entry, resource));
    sighted.push({ entry: item.entry, awaited, sighting: trimmed || sighting });
  }
  return sighted;
}

export function sight(
  { target }: Run,
  hash: KeyedHash,
  { resource, refusal }: Reading<unknown>,
  awaited: AwaitedCopy | undefined,
): Sighting {
  if (refusal) return { state: 'unreadable', words: refusal.message };
  if (!resource || !awaited) return { state: 'absent' };
  const [stamp, held] = [stampOf(resource), verifyDigestOf(hash, target.capabilities, resource)];
  for (const shape of ['whole', 'opened'] as const) {
    const line = awaited[shape];
    if (line && !mismatchOf(line.verifyDigest, held)) return { state: 'arrived', shape, stamp };
  }
  const isUnchanged = awaited.replaces !== undefined && stamp.version === awaited.replaces;
  return { state: isUnchanged ? 'unchanged' : 'other' };
}

/** Servers drop the elements that they do not know. What is left is still this resource, and no stranger. */
async function sightTrimmed(lines: Lines, entry: PlanEntry, held: Resource): Promise<Arrival | undefined> {
  const bases = basesOf(lines.run.target.capabilities);
  for (const shape of lines.layout.isOpened(entry) ? (['whole', 'opened'] as const) : (['whole'] as const)) {
    const sent = await lines.resourceOf(entry, shape);
    if (isTrimmedCopy(held, sent, bases))
      return {
        state: 'arrived',
        shape,
        stamp: stampOf(held),
        dropped: listFew(pathsChanged(sent, held, bases)),
      };
  }
  return undefined;
}

// An import writes over whatever is at an address, and takes no `ifMatch`. So each address is read first.

/** Before the files are written: marks what they must leave out, and records why. */
export async function screenPlan(lines: Lines, form: ImportForm): Promise<void> {
  const { run, layout } = lines;
  const isTaken = ({ type }: PlanEntry): boolean =>
    !IMPORT_FORMS[form].refusedTypes.includes(type) && mayBeResourceType(type, [run.target.capabilities]);
  const refused: number[] = [];
  for await (const { entries } of groupsOf(run, () => true)) {
    const outcomes: Outcome[] = [];
    const refuse = ({ node, name }: PlanEntry, reason: string): void => {
      refused.push(node);
      outcomes.push({ node, name, status: 'refused', reason });
    };
    for (const entry of entries.filter((entry) => !isTaken(entry)))
      refuse(entry, `The target does not import resources of the type ${entry.type}.`);
    for (const { entry, sighting } of await sightEntries(lines, entries.filter(isTaken))) {
      const objection = await objectionTo(lines, entry, sighting);
      if (objection) refuse(entry, `${objection} Ferry does not write over it.`);
      else if (sighting.state === 'arrived') layout.marks[entry.node] = Mark.wasThere;
    }
    await leaveOut(lines, outcomes);
  }
  if (refused.length > 0) await holdBackDependents(lines, refused);
}

async function holdBackDependents(lines: Lines, refused: number[]): Promise<void> {
  const { run, layout } = lines;
  const referrers = new Map<number, number[]>();
  for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry)))
    indexReferrers(entries, referrers);
  const causes = findDependents(refused, referrers, () => true);
  for await (const { entries } of groupsOf(run, ({ node }) => causes.has(node))) {
    const outcomes = entries.map(({ node, name, links }): Outcome => {
      const cause = links.find(({ to }) => to === causes.get(node));
      return {
        node,
        name,
        status: 'held-back',
        reason: `It refers to ${cause?.text}, which is not in the files.`,
      };
    });
    await leaveOut(lines, outcomes);
  }
}

function leaveOut({ run, layout }: Lines, outcomes: Outcome[]): Promise<void> {
  for (const { node } of outcomes) layout.marks[node] = Mark.leftOut;
  return addOutcomes(run.store, run.job.id, outcomes);
}

/** Before each import, which may be days later. No line can be taken out of the files any more. */
export async function screenRound(lines: Lines, round: number): Promise<void> {
  const { run, layout } = lines;
  for await (const { entries } of groupsOf(run, (entry) => layout.isInRound(entry, round))) {
    for (const { entry, sighting } of await sightEntries(lines, entries)) {
      const objection = await objectionTo(lines, entry, sighting);
      if (!objection) continue;
      if (sighting.state === 'unreadable') throw new FerryError(objection);
      throw new FatalError(
        `${objection} The files would write over that, so Ferry sends no further import. ${adviseNewJob(run)}`,
      );
    }
  }
}

async function objectionTo(
  { run, layout }: Lines,
  entry: PlanEntry,
  sighting: Sighting,
): Promise<string | undefined> {
  const [{ existing }, reference] = [entry, layout.referenceOf(entry)];
  if (sighting.state === 'unreadable')
    return `Ferry could not check what the target holds at ${reference}. ${sighting.words}`;
  if (sighting.state === 'absent')
    return existing && `${reference} has been deleted on the target since the preview.`;
  // Past the version that an import makes, it is a person who has taken elements out.
  const isEdited =
    sighting.state === 'arrived' &&
    sighting.dropped !== undefined &&
    (existing !== undefined || !(await isFirstVersion(run.target, reference, sighting.stamp)));
  if (sighting.state !== 'other' && !isEdited) return undefined;
  return existing
    ? `${reference} has been edited on the target since the preview.`
    : `The target holds something else at ${reference}.`;
}

async function isFirstVersion(target: FhirServer, reference: string, { version }: Stamp): Promise<boolean> {
  return (
    version === undefined || (await versionsBetween(target, reference, undefined, version))?.length === 0
  );
}

// A wiped target hands out its ids again, and the files would then attach records to strangers.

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

// An import writes over whatever is at an address, and takes no `ifMatch`. So the target is read before the files are
// written, and again before each import, which may be days later.
import { IMPORT_FORMS, type ImportForm } from '../../../client/bulk-import';
import { FerryError } from '../../../client/errors';
import { mayBeResourceType } from '../../../client/server';
import { IntList } from '../../../compact/lists';
import { isTrimmedCopy, pathsChanged } from '../../../fhir/content';
import { isSameTime, stampOf, withId, type Resource, type Stamp } from '../../../fhir/resource';
import { listFew } from '../../../fhir/wording';
import type { AwaitedCopy, Outcome, WipeSentinel } from '../../job/journal';
import { isReused, versionsBetween } from '../../linkage/check';
import { basesOf, derivedIdIn, mismatchOf, verifyDigestOf, type KeyedHash } from '../../linkage/digests';
import { at } from '../../plan/collections';
import { findDependents } from '../../plan/decide';
import { KNOCK_ONS } from '../../plan/knock-ons';
import type { PlanEntry } from '../../plan/plan';
import { holdsWithdrawn } from '../../preview/withdrawn';
import { readAll, readBack, type Reading } from '../../run/read-back';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { saveProgress } from '../../store/journal';
import { loadPlan } from '../../store/staging';
import { listWithdrawals } from '../../store/withdrawals';
import { findUnconfirmedCopy, findInterference, objectionToWrite } from '../rest/safeguards';
import { ImportMark, referentsOf, type ImportLines, type LineShape } from './files';

/** What the target holds at a line's address. `unchanged` is the version that the line is to update. */
export type LineState = Arrival | { state: 'absent' | 'unchanged' | 'other' | 'unreadable' };

/** `dropped` names the elements that the target has dropped. */
export type Arrival = { state: 'arrived'; shape: LineShape; stamp: Stamp; dropped?: string };

/** `awaited` is worked out only if the target holds anything there, since that costs too much for each empty address. */
export type CheckedLine = { entry: PlanEntry; found: LineState; reading: Reading; awaited?: AwaitedCopy };

/** Before the files are written: marks what they must leave out, and records why. */
export async function screenPlan(lines: ImportLines, form: ImportForm): Promise<void> {
  const { run, marks } = lines;
  const isTaken = ({ type }: PlanEntry): boolean =>
    !IMPORT_FORMS[form].refusedTypes.includes(type) && mayBeResourceType(type, [run.target.capabilities]);
  const [refused, unsaved]: [number[], Outcome[]] = [[], []];
  const leaveOut = ({ node, name }: PlanEntry, status: 'refused' | 'held-back', reason: string): void => {
    marks[node] = ImportMark.leftOut;
    unsaved.push({ node, name, status, reason });
    if (status === 'refused') refused.push(node);
  };
  for await (const { entries } of lines.groups()) {
    for (const entry of entries.filter((entry) => !isTaken(entry)))
      leaveOut(entry, 'refused', `The target does not import resources of the type ${entry.type}.`);
    for (const line of await checkLines(lines, entries.filter(isTaken))) {
      const objection = await objectionToLine(lines, line);
      if (objection) leaveOut(line.entry, 'refused', `${objection} Ferry does not write over it.`);
      else if (line.found.state === 'arrived') marks[line.entry.node] = ImportMark.wasThere;
    }
    await saveProgress(run.store, run.job, { outcomes: unsaved.splice(0) });
  }
  if (refused.length === 0) return;

  const causes = findDependents(refused, await listReferrers(lines), () => true);
  for await (const { entries } of lines.groups(({ node }) => causes.has(node))) {
    for (const entry of entries) {
      const cause = entry.links.find(({ to }) => to === causes.get(entry.node));
      leaveOut(entry, 'held-back', KNOCK_ONS.referentNotInFiles(cause?.text ?? 'a resource'));
    }
    await saveProgress(run.store, run.job, { outcomes: unsaved.splice(0) });
  }
}

/** By node, those that refer to it, in the plan's order. Each node's are a chain through two lists of integers. */
async function listReferrers(lines: ImportLines): Promise<{ get(node: number): number[] }> {
  const [latest, earlier, from] = [new Int32Array(lines.marks.length).fill(-1), new IntList(), new IntList()];
  for await (const { entries } of lines.groups())
    for (const entry of entries)
      for (const { to } of referentsOf(entry)) {
        earlier.push(at(latest, to));
        latest[to] = from.push(entry.node);
      }
  return {
    get(node) {
      const referrers: number[] = [];
      for (let link = at(latest, node); link >= 0; link = earlier.at(link)) referrers.push(from.at(link));
      return referrers.reverse();
    },
  };
}

/** No line can be taken out of the files, so a withdrawal since they were written ends the job. */
export async function refuseWithdrawn(lines: ImportLines): Promise<void> {
  const { run } = lines;
  if ((await listWithdrawals(run.store, run.job.target)).length === 0) return;
  for await (const { entries } of lines.groups()) {
    const addresses = entries
      .flatMap(({ links }) => links.map(({ to }) => to))
      .filter((to) => typeof to === 'string');
    if (!(await holdsWithdrawn(run, entries, addresses))) continue;
    const message = "This job's files hold a patient who has been withdrawn since, and must not be imported.";
    throw new FatalError(`${message} ${adviseNewJob(run)}`);
  }
}

/** Before each import, when no line can be taken out of the files any more. */
export async function screenRound(lines: ImportLines, round: number): Promise<void> {
  for await (const { entries } of lines.groupsInRound(round)) {
    for (const line of await checkLines(lines, entries)) {
      const objection = await objectionToLine(lines, line);
      if (!objection) continue;
      if (line.found.state === 'unreadable') throw new FerryError(objection);
      const consequence = 'The files would write over that, so Ferry sends no further import.';
      throw new FatalError(`${objection} ${consequence} ${adviseNewJob(lines.run)}`);
    }
  }
}

async function objectionToLine(lines: ImportLines, line: CheckedLine): Promise<string | undefined> {
  const { entry, found, reading } = line;
  const [reference, isUpdate] = [lines.referenceOf(entry), entry.existing !== undefined];
  let isOwn = found.state !== 'other';
  if (found.state === 'arrived' && found.dropped !== undefined) {
    // Past the version that an import makes, it is a person who has taken elements out.
    const [{ target }, { version }] = [lines.run, found.stamp];
    if (isUpdate) isOwn = false;
    else if (version) isOwn = (await versionsBetween(target, reference, undefined, version))?.length === 0;
  }
  return objectionToWrite(reference, reading, { isOwn, isUpdate });
}

export async function checkLines(lines: ImportLines, entries: PlanEntry[]): Promise<CheckedLine[]> {
  const items = entries.map((entry) => ({ entry, reference: lines.referenceOf(entry), bytes: entry.bytes }));
  const result: CheckedLine[] = [];
  for (const reading of await readAll(lines.run, items)) {
    const [{ entry }, { resource }] = [reading.item, reading];
    const awaited = resource && (await lines.awaitedOf(entry));
    const found = stateOf(lines.run, lines.hash, reading, awaited);
    const trimmed = resource && found.state === 'other' && (await asTrimmedCopy(lines, entry, resource));
    result.push({ entry, found: trimmed || found, reading, awaited });
  }
  return result;
}

export function stateOf(run: Run, hash: KeyedHash, reading: Reading, awaited?: AwaitedCopy): LineState {
  const { resource, refusal } = reading;
  if (refusal) return { state: 'unreadable' };
  if (!resource || !awaited) return { state: 'absent' };
  const [stamp, held] = [stampOf(resource), verifyDigestOf(hash, run.target.capabilities, resource)];
  for (const shape of ['whole', 'opened'] as const)
    if (awaited[shape] && !mismatchOf(awaited[shape].verifyDigest, held))
      return { state: 'arrived', shape, stamp };
  const isUnchanged = awaited.replaces !== undefined && stamp.version === awaited.replaces;
  return { state: isUnchanged ? 'unchanged' : 'other' };
}

/** Recognises a copy from which the target has dropped elements, as servers do with those that they do not know. */
async function asTrimmedCopy(
  lines: ImportLines,
  entry: PlanEntry,
  held: Resource,
): Promise<Arrival | undefined> {
  const bases = basesOf(lines.run.target.capabilities);
  for (const shape of lines.isOpened(entry) ? (['whole', 'opened'] as const) : (['whole'] as const)) {
    const [content, id] = await lines.lineOf(entry, shape);
    const sent = withId(content.resource(), id);
    if (!isTrimmedCopy(held, sent, bases)) continue;
    const dropped = listFew(pathsChanged(sent, held, bases));
    return { state: 'arrived', shape, stamp: stampOf(held), dropped };
  }
  return undefined;
}

/** What the files refer to on the target, and what they update under an id that a wipe could pass to another resource. */
export async function noteTargetVersions(lines: ImportLines): Promise<WipeSentinel[]> {
  const { run } = lines;
  const isUpdated = new Map<string, boolean>();
  for await (const { entries } of lines.groups()) {
    for (const { to } of entries.flatMap(({ links }) => links))
      if (typeof to === 'string') isUpdated.set(to, false);
  }
  for await (const { entries } of run.job.preview?.totals.update === 0 ? [] : lines.groups()) {
    for (const { reference } of entries.flatMap(({ existing }) => existing ?? []))
      if (isUpdated.has(reference) || !derivedIdIn(reference)) isUpdated.set(reference, true);
  }
  const targetVersions: WipeSentinel[] = [];
  const items = [...isUpdated].map(([reference, mayChange]) => ({ reference, mayChange }));
  await readBack(run, items, (readings) =>
    targetVersions.push(...readings.map((one) => ({ ...one.item, written: requireStamp(run, one) }))),
  );
  return targetVersions;
}

/** A wiped target hands out its ids again, and the files would then attach records to other patients. */
export async function checkTargetVersions(run: Run): Promise<void> {
  const { store, job } = run;
  const { targetVersions = [], sentinel } = await loadPlan(store, job.id);
  const { overwritten } = await findInterference(run);
  const replaced = targetVersions.find(({ reference }) => overwritten.has(reference));
  if (replaced) throw reliedOnResourceLost(run, replaced.reference);

  // The history of what is updated would cost a request each. Under another version, its content is checked instead.
  const updated = targetVersions.filter(({ mayChange }) => mayChange);
  await readBack(run, updated, (readings) => {
    for (const reading of readings) {
      const [{ reference, written }, stamp] = [reading.item, requireStamp(run, reading)];
      if (written.updated && stamp.version === written.version && !isSameTime(stamp, written))
        throw reliedOnResourceLost(run, reference);
    }
  });
  const steady = targetVersions.filter(({ mayChange }) => !mayChange);
  const all: WipeSentinel[] = [sentinel ?? [], job.handOver?.sentinel ?? [], steady].flat();
  // A target may keep no versions, or no history of a sentinel that the import has updated.
  const excused = new Set(all.filter(({ written, mayChange }) => !written.version || mayChange));
  const unconfirmed = await findUnconfirmedCopy(run, all, excused);
  if (!unconfirmed) return;
  if (!unconfirmed.verdict || isReused(unconfirmed.verdict))
    throw reliedOnResourceLost(run, unconfirmed.reference);
  throw new FerryError(
    `Ferry cannot confirm that ${unconfirmed.reference}, which the files rely on, is still the same. ${unconfirmed.verdict.reason} Try again, or cancel and start a new job.`,
  );
}

function requireStamp(run: Run, { item, resource, refusal }: Reading<{ reference: string }>): Stamp {
  if (!resource || refusal) throw refusal ?? reliedOnResourceLost(run, item.reference);
  return stampOf(resource);
}

function reliedOnResourceLost(run: Run, reference: string): FatalError {
  const message = `${reference} is gone from the target, or is another resource now, as after a wipe. This job's files rely on it and must not be imported.`;
  return new FatalError(`${message} ${adviseNewJob(run)}`);
}

// What stops a write that could land on the wrong patient: another resource at its address, a wiped target, and
// another job's writes.
import { FerryError } from '../../../client/errors';
import type { ReadResult } from '../../../client/read';
import { findLinks } from '../../../fhir/links';
import { walk } from '../../../fhir/model/definitions';
import { stampOf, type Resource } from '../../../fhir/resource';
import type { IntentItem, Outcome, UnrecordedWrite, WipeSentinel } from '../../job/journal';
import { checkLinkage, judgeTargetVersion, type Verdict } from '../../linkage/check';
import { looseDigestOf, unlinkedDigestOf } from '../../linkage/digests';
import { at } from '../../plan/collections';
import { Copies } from '../../run/copies';
import type { Reading } from '../../run/read-back';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { lanesOfJob, saveProgress } from '../../store/journal';
import { linkageSince, readChunksWith } from '../../store/linkage';
import { loadPlan } from '../../store/staging';
import { knownAddress, noteWasThere, outcomeOfNotWritten } from './intent';
import type { Draft } from './writer';

/** For the read after a failed write, which waits out a short outage. */
export const OUTAGE_ATTEMPTS = 7;
const OUTDATED_COPY = 'Delete that if it is an outdated copy, and retry.';
const OUTDATED_SHARED_COPY =
  'If the source has changed it since another shard wrote it, run the other shards again, and then this one.';

/**
 * A PUT without a version, like an import, writes over whatever is at its address. That may be another patient, if a job
 * without linkage copied one who had this id on the source. Says what in a reading of the address forbids the write.
 */
export function objectionToWrite(
  address: string,
  { resource, refusal }: Omit<Reading<unknown>, 'item'>,
  { isOwn = false, isUpdate = false },
): string | undefined {
  if (refusal) return `Ferry could not check what the target holds at ${address}. ${refusal.message}`;
  if (resource ? isOwn : !isUpdate) return undefined;
  if (!isUpdate) return `The target holds something else at ${address}.`;
  return `${address} has been ${resource ? 'edited' : 'deleted'} on the target since the preview.`;
}

/** Where an item's PUT would write over whatever is there, since it names no version. */
export function unguardedAddress(item: IntentItem): string | undefined {
  const mayOverwrite = item.derived !== undefined && item.overwrites !== undefined;
  return !mayOverwrite && (item.derived ?? item.replaces) ? knownAddress(item) : undefined;
}

/** The job's writes that may have arrived without an outcome, by address. */
export async function findUnrecorded({ store, job }: Run): Promise<Map<string, UnrecordedWrite>> {
  const writes = (await lanesOfJob(store, job.id)).flatMap(({ unrecorded = [] }) => unrecorded);
  return new Map(writes.map((write) => [write.reference, write]));
}

/** Refuses the items whose unguarded address holds anything but their own copy. */
export async function refuseOverwrites(
  run: Run,
  { intent, entries }: Draft,
  held: ReadResult,
): Promise<Outcome[]> {
  const { found, refused } = held;
  if (found.size + refused.size === 0) return [];

  const unrecorded = await findUnrecorded(run);
  const remedy = run.job.recipe.selection.shard ? OUTDATED_SHARED_COPY : OUTDATED_COPY;
  const outcomes: Outcome[] = [];
  for (const [place, item] of intent.items.entries()) {
    const [address, sent] = [unguardedAddress(item), at(entries, place).resource as Resource];
    if (!address) continue;
    const [resource, refusal] = [found.get(address), refused.get(address)];
    const ownWrite = unrecorded.get(item.derived ?? '');
    const isOwn = resource && (ownWrite !== undefined || (await isOwnCopy(run, item, sent, resource)));
    // What is there, if this job did not write it, is the copy of a job that left no linkage.
    if (resource && item.derived && (!ownWrite || ownWrite.wasThere)) noteWasThere(item);
    const objection = objectionToWrite(address, { resource, refusal }, { isOwn });
    const advice = refusal ? '' : ` Ferry does not write over it. ${remedy}`;
    if (objection)
      outcomes.push(outcomeOfNotWritten(item, { status: 'refused', reason: objection + advice }));
  }
  await saveProgress(run.store, run.job, { outcomes });
  return outcomes;
}

/** Whether `there` is the copy of what is `sent`. Either of the two may lack the links that close a cycle. */
export async function isOwnCopy(
  run: Run,
  item: IntentItem,
  sent: Resource,
  there: Resource,
): Promise<boolean> {
  const { existing, looseDigest, replaces } = item;
  const [hash, definitions] = [await run.hash(), await run.definitions()];
  if (existing && stampOf(there).version === existing.version) return true;
  if (existing) return [looseDigest, replaces].includes(looseDigestOf(hash, there));
  const links = new Set(findLinks(walk(definitions, sent)).map(({ text }) => text));
  const addsNoLink = findLinks(walk(definitions, there)).every(({ text }) => links.has(text));
  const isSame = unlinkedDigestOf(hash, definitions, there) === unlinkedDigestOf(hash, definitions, sent);
  return isSame && (addsNoLink || item.outcome.status === 'incomplete');
}

/** A wiped target hands out the same ids again, so every id that the job holds could be another resource's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(`${lost} is gone from the target, which has probably been wiped.`, 'preview-again');
}

/** Without a verdict, the copy is gone or is another resource. */
type UnconfirmedCopy = { reference: string; verdict?: Verdict & { reason: string } } | undefined;

/** The first of the copies that a wipe may have taken. Those that are `excused` may go unconfirmed, unless their id is reused. */
export async function findUnconfirmedCopy(
  run: Run,
  copies: WipeSentinel[],
  excused?: Set<object>,
): Promise<UnconfirmedCopy> {
  const verdicts = await checkLinkage(run.target, copies);
  for (const copy of copies) {
    const verdict = verdicts.get(copy);
    if (!verdict || (verdict.state === 'unconfirmed' && (verdict.isReused || !excused?.has(copy))))
      return { reference: copy.reference, verdict };
  }
  return undefined;
}

/**
 * Throws if the target has been wiped. Comes before each write without receipts, so it is one read, and content
 * decides where versions do not.
 */
export async function checkSentinel(run: Run, sentinel: WipeSentinel): Promise<void> {
  const { reference, looseDigest, mayChange } = sentinel;
  const resource = await run.target.read(reference, undefined, OUTAGE_ATTEMPTS);
  const verdict = resource && (await judgeTargetVersion(run.target, sentinel, resource));
  if (!verdict) throw targetWiped(`${reference}, which Ferry wrote,`);
  if (verdict.state !== 'unconfirmed' || mayChange) return;
  if (looseDigestOf(await run.hash(), resource) === looseDigest) return;
  throw new FerryError(
    `Ferry cannot confirm that ${reference} is still what it wrote, so the target may have been wiped. ${verdict.reason} Resume to check again, or cancel and start a new job.`,
  );
}

/**
 * What other jobs have done on the target since this one was planned: the hashes of all that they have sent, and where
 * they have put another resource than the one that this job knew there.
 */
export async function findInterference(run: Run): Promise<Record<'sent' | 'overwritten', Set<string>>> {
  const { store, job } = run;
  const found = { sent: new Set<string>(), overwritten: new Set<string>() };
  const { linkageRevision: revision } = await loadPlan(store, job.id);
  const since = await linkageSince(store, job, revision);
  if (since.length === 0) return found;

  const holders = new Map<string, string>();
  const references = since.flatMap(({ items }) => items.map(({ reference }) => reference));
  await readChunksWith(store, job.target, references, ({ id = 0, jobId, items }) => {
    if (id <= revision || jobId === job.id)
      for (const { reference, hash, isMatch } of items) if (!isMatch) holders.set(reference, hash);
  });
  for (const { items, unknown = [] } of since) {
    for (const hash of unknown) found.sent.add(hash);
    for (const { hash, reference, isMatch } of items) {
      found.sent.add(hash);
      if (!isMatch && holders.get(reference) !== hash) found.overwritten.add(reference);
    }
  }
  return found;
}

/** A new plan takes what the job has written as it stands, and would attach the rest to whoever has those ids. */
export async function requireOwnCopies(run: Run): Promise<void> {
  const copies = await Copies.load(run.store, run.job.id);
  if (copies.where().length === 0) return;
  const { overwritten } = await findInterference(run);
  const lost = [...overwritten].find((address) => copies.placeOf(address) !== undefined);
  const message = `Ferry cannot go on, since another job has written under the id of this one's ${lost}.`;
  if (lost) throw new FatalError(`${message} ${adviseNewJob(run)}`);
}

// Which way of writing a target allows: by its own word in a preview, and by trial before any patient data is sent.
import { orFailure, RequestError } from '../../../client/errors';
import type { BundleType, Capabilities, FhirServer } from '../../../client/server';
import type { JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { isSameTime, stampOf, type Resource } from '../../../fhir/resource';
import type { Guarantee, Method } from '../../job/facts';
import { hasWritten } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import type { IdMode } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { updateTarget } from '../../store/jobs';
import { addLane, currentLanes, updateLane } from '../../store/journal';
import {
  fenceOf,
  findMarked,
  markedBasic,
  newPlaceholder,
  nextTransactionId,
  noteScratch,
  openReceipt,
  readReceipt,
  receiptEntry,
  scratchToken,
  updateEntry,
} from './receipt';
import { readReply, type ReplyEntry } from './reply';
import { targetWiped } from './safeguards';

const NO_CLIENT_IDS = 'It takes no ids that a client chooses.';

/** What a preview can say without writing: an earlier job's check, or else the target's own word. */
export function expectGuarantee(target: Capabilities, idMode: IdMode, remembered?: Guarantee): Guarantee {
  if (idMode !== 'assigned') return { kind: 'derived', basis: 'claimed' };
  if (remembered) return { ...remembered, basis: 'remembered' };
  const cause = claimedLack(target);
  if (!cause) return { kind: 'receipts', basis: 'claimed' };
  return target.takesClientIds === false
    ? { kind: 'send-once', cause: `${cause} ${NO_CLIENT_IDS}`, basis: 'claimed' }
    : { kind: 'derived', cause, basis: 'claimed' };
}

function claimedLack(target: Capabilities): string | undefined {
  if (omits(target.interactions, 'transaction')) return 'It offers no transactions.';
  if (omits(target.types, 'Basic'))
    return 'It does not offer the Basic resource that Ferry uses as a receipt.';
  if (mayNotRollBack(target)) return 'Its transactions do not roll back unless that feature is turned on.';
  return undefined;
}

/** Medplum lists transactions, and runs them as batches unless the project has that feature on. */
export function mayNotRollBack({ software = '' }: Capabilities): boolean {
  return /medplum/i.test(software);
}

/** A server that lists nothing has not said that it lacks anything. */
export function omits(listed: string[], name: string): boolean {
  return listed.length > 0 && !listed.includes(name);
}

interface ReceiptFindings extends Partial<Pick<Method, 'trustsReplyTimes' | 'marksCreates'>> {
  /** Why receipts do not work. Absent if they do. */
  lack?: string;
  storesBasic?: boolean;
  /** Whether the target updates a receipt, so that it can at least show a request that ran twice. */
  movesReceipt?: boolean;
  /** Whether the target was seen to keep part of a failed transaction. */
  isPartial?: boolean;
}

interface IdFindings extends Partial<Pick<Method, 'trustsReplyTimes' | 'isAtomic'>> {
  takesIds?: boolean;
  refusal?: string;
  isForbidden?: boolean;
}

/** Finds the best way of writing that the target allows, unless the job has settled on one. */
export async function probeTarget(run: Run): Promise<void> {
  const { store, job } = run;
  const isFree = job.recipe.options.ids === 'assigned';
  // Until something is written, a way that was chosen for lack of a permission can still be bettered.
  const mayImprove =
    isFree && job.method?.kind !== 'receipts' && !hasWritten(job) && !job.hasUnrecordedWrites;
  if (job.method && !mayImprove) return;

  await run.announce('Checking that the target can write exactly once');
  const lane = (await currentLanes(store, job))[0] ?? (await addLane(store, job));
  const found = isFree ? await probeReceipts(run, lane) : {};
  const { lack, trustsReplyTimes = false, marksCreates } = found;
  const method: Method =
    isFree && !lack
      ? {
          kind: 'receipts',
          isAtomic: true,
          hasBatch: false,
          hasReceipts: true,
          trustsReplyTimes,
          marksCreates,
        }
      : await chooseWithoutReceipts(run, lane, found);
  const cause = method.kind === 'send-once' ? `${lack} ${NO_CLIENT_IDS}` : lack;
  const guarantee = { kind: method.kind, cause, basis: 'checked' } as const;
  if (isFree) await updateTarget(store, job.target, { guarantee });
  await run.update({ method, guarantee });
}

/**
 * Tries the receipt's protocol on a scratch resource: one transaction, twice. The first must commit and leave
 * its id in the receipt; the second must change nothing. Only the target's own verdict counts as a lack.
 */
async function probeReceipts(run: Run, lane: LaneRecord): Promise<ReceiptFindings> {
  const { target } = run;
  const before = await orFailure(openReceipt(run, lane));
  if (before instanceof RequestError) {
    if (!before.isRefusal) throw before;
    const lack = 'It refuses a transaction with the Basic resource that Ferry uses as a receipt.';
    return { lack: `${lack} ${before.message}` };
  }
  if (before.version === '') return { storesBasic: true, lack: 'It gives its resources no versions.' };

  const [id, fullUrl, token] = [nextTransactionId(lane), newPlaceholder(), scratchToken(lane)];
  await updateLane(run.store, lane, { latest: id });
  const entries = [
    receiptEntry(target, lane, before.version, id, [fullUrl]),
    { fullUrl, resource: markedBasic(token), request: { method: 'POST', url: 'Basic' } },
  ];
  const scratchIn = (reply: Judgement): ReplyEntry | undefined =>
    reply.entries.find(({ reference }) => reference !== undefined && reference !== lane.receipt);
  // The transaction may have committed though every answer was a failure, as when a dropped request is resent.
  const sent = await orFailure(sendUntilJudged(target, 'transaction', entries));
  const first: Judgement = sent instanceof RequestError ? { entries: [], failure: sent } : sent;
  const receipt = await readReceipt(target, lane);
  if (!receipt) throw targetWiped();
  const reference = receipt.transaction === id ? parseRestReference(receipt.created[0])?.address : undefined;
  const replied = scratchIn(first);
  await noteScratch(run, lane, reference, replied?.reference);
  if (receipt.transaction !== id) {
    if (first.failure && !first.failure.isRefusal) throw first.failure;
    const lack = `It does not update Ferry's receipt in a transaction. ${first.failure?.message ?? ''}`;
    return { storesBasic: true, lack: lack.trim() };
  }

  const found: ReceiptFindings = { storesBasic: true, movesReceipt: true, marksCreates: replied?.isNew };
  const created = reference && (await target.read(reference));
  if (!created) return { ...found, lack: 'It does not replace urn:uuid placeholders in extensions.' };
  const stamp = stampOf(created);
  // Linkage is checked by the time of writing, so a reply's time is of use only if it is the resource's own.
  found.trustsReplyTimes = isSameTime(replied?.stamp ?? {}, stamp);

  // An update shows without a search, which may lag, and leaves nothing under an id that Ferry does not know.
  const change = updateEntry(target, { ...markedBasic(token), language: 'en' }, { reference, ...stamp });
  await sendToFail(target, [change, receiptEntry(target, lane, before.version, fenceOf(id))]);
  let isPartial = (await target.read(reference))?.language !== undefined;
  if (!isPartial) {
    // Servers order a transaction as they like, and most run its creates first.
    const known = new Set([...(lane.scratch ?? []), ...(await findMarked(target, token))]);
    const twin = scratchIn(await sendToFail(target, entries))?.reference;
    await noteScratch(run, lane, twin);
    isPartial = twin !== undefined || (await findMarked(target, token)).some((other) => !known.has(other));
  }
  if ((await readReceipt(target, lane))?.version !== receipt.version)
    return { ...found, lack: 'It ignores ifMatch in a transaction.' };
  return isPartial ? { ...found, isPartial, lack: 'It keeps part of a transaction that fails.' } : found;
}

async function chooseWithoutReceipts(run: Run, lane: LaneRecord, found: ReceiptFindings): Promise<Method> {
  const { target } = run;
  const hasBatch = await takesBundle(target, 'batch');
  const mayBeAtomic = !found.isPartial && !mayNotRollBack(target.capabilities);
  const bundleTypes: BundleType[] = hasBatch ? ['batch'] : [];
  if (mayBeAtomic || !hasBatch) bundleTypes.unshift('transaction');
  const ids = await probeClientIds(run, lane, bundleTypes, found);
  const trustsReplyTimes = ids.trustsReplyTimes ?? found.trustsReplyTimes ?? false;
  const common = { hasBatch, trustsReplyTimes, marksCreates: found.marksCreates };
  if (ids.takesIds)
    return { ...common, kind: 'derived', isAtomic: mayBeAtomic && !!ids.isAtomic, hasReceipts: false };

  if (!hasBatch && !found.storesBasic && !(await takesBundle(target, 'transaction')))
    throw new FatalError('The target takes neither transactions nor batches, so Ferry has written nothing.');
  const wanted = run.job.recipe.options.ids;
  const refused = `The target does not take ${wanted} ids, so Ferry has written nothing. ${ids.refusal}`;
  if (wanted !== 'assigned') throw new FatalError(refused, 'needs-assigned-ids');
  return { ...common, kind: 'send-once', isAtomic: false, hasReceipts: hasBatch && !!found.movesReceipt };
}

async function takesBundle(target: FhirServer, type: BundleType): Promise<boolean> {
  const { types } = target.capabilities;
  const searched = omits(types, 'Patient') ? types[0] : 'Patient';
  const search = { request: { method: 'GET', url: `${searched}?_id=${crypto.randomUUID()}` } };
  const { entries, failure } = await sendUntilJudged(target, type, [search]);
  // A denial tells nothing of bundles, and the first write will meet it again.
  return entries.length > 0 || (failure?.isDenied ?? false);
}

/** Tries to create a scratch resource under an id of Ferry's choice, in each kind of bundle in turn. */
async function probeClientIds(
  run: Run,
  lane: LaneRecord,
  bundleTypes: BundleType[],
  { storesBasic }: ReceiptFindings,
): Promise<IdFindings> {
  const basic = markedBasic(scratchToken(lane));
  // No release requires more of an Organization than this.
  const other = { resourceType: 'Organization', identifier: basic.identifier ?? [], name: 'Ferry check' };
  const findings: IdFindings = {};
  for (const resource of storesBasic ? [basic] : [basic, other]) {
    for (const type of bundleTypes) {
      const found = await tryPut(run, lane, type, resource);
      if (found.takesIds) return found;
      findings.refusal = found.refusal;
      // A target may forbid these two types to this user, and take ids for the others.
      findings.takesIds ||= found.isForbidden && !storesBasic && run.target.capabilities.takesClientIds;
    }
  }
  return findings;
}

async function tryPut(run: Run, lane: LaneRecord, type: BundleType, resource: Resource): Promise<IdFindings> {
  const { target } = run;
  const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, reference);
  const create = updateEntry(target, resource, { reference });
  const { entries, failure } = await sendUntilJudged(target, type, [create]);
  if (failure && !failure.isRefusal) throw failure;
  if (failure)
    return { refusal: failure.message, isForbidden: [403, 422].includes(failure.reply.status ?? 0) };

  const [replied] = entries;
  await noteScratch(run, lane, replied?.reference);
  const created = await target.read(reference);
  if (!created) return { refusal: 'It did not keep the id that it was given.' };
  const stamp = stampOf(created);
  const found = { takesIds: true, trustsReplyTimes: replied?.isNew && isSameTime(replied.stamp, stamp) };
  if (type !== 'transaction') return found;

  // A second create, sent with an update that must fail, shows whether a transaction rolls back.
  const second = `${resource.resourceType}/${crypto.randomUUID()}`;
  await noteScratch(run, lane, second);
  const stale = await sendToFail(target, [
    updateEntry(target, resource, { reference: second }),
    updateEntry(target, resource, { reference, version: stamp.version === '999' ? '998' : '999' }),
  ]);
  return { ...found, isAtomic: stale.failure !== undefined && !(await target.read(second)) };
}

interface Judgement {
  entries: ReplyEntry[];
  /** Of the whole bundle, or of its first entry that failed. */
  failure?: RequestError;
}

/** A passing fault must not pass for something that the target cannot do, so it is retried, and then thrown. */
export async function sendUntilJudged(
  target: FhirServer,
  type: BundleType,
  bundle: JsonObject[],
  { expectsFailure = false } = {},
): Promise<Judgement> {
  for (const retries = target.pacer.retries(); ;) {
    const { entries, ofWhole } = readReply(await orFailure(target.post(type, bundle)));
    const failures = entries.length > 0 ? entries.flatMap((entry) => entry.failure ?? []) : [ofWhole];
    const failure = failures.find(({ isBusy }) => isBusy) ?? failures[0];
    const { status = 0 } = failure?.reply ?? {};
    // HAPI answers a failed version check with 409.
    if (!failure || failure.isRefusal || status === 412 || (status === 409 && expectsFailure))
      return { entries, failure };

    if (await retries.allow(failure, { mayPass: status === 200 })) continue;
    // Other servers answer it with 500, or without CORS headers.
    const mayBeVerdict = expectsFailure && [0, 500].includes(status);
    if (mayBeVerdict && (await target.isAnswering())) return { entries, failure };
    throw failure;
  }
}

function sendToFail(target: FhirServer, bundle: JsonObject[]): Promise<Judgement> {
  return sendUntilJudged(target, 'transaction', bundle, { expectsFailure: true });
}

// Which way of writing a target allows: by its own word in a preview, and by trial before any patient data is sent.
import { searchForNothing } from '../../../client/target-access';
import { orFailure, RequestError } from '../../../client/errors';
import type { BundleType, Capabilities, FhirServer } from '../../../client/server';
import { vendorOf } from '../../../client/vendors';
import type { JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { isSameTime, stampOf } from '../../../fhir/resource';
import type { Guarantee, Method } from '../../job/facts';
import { hasWritten } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import type { IdMode } from '../../recipe/recipe';
import { FatalError, type Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import { updateTarget } from '../../store/jobs';
import { addLane, currentLanes } from '../../store/journal';
import { sendExpectingFailure, sendWithRetries, updateEntry, type ReplyEntry } from './bundle';
import {
  basicWithToken,
  fenceOf,
  findByToken,
  nextTransactionId,
  noteScratch,
  openReceipt,
  readReceipt,
  receiptEntry,
  scratchToken,
} from './receipt';
import { targetWiped } from './safeguards';

const NO_CLIENT_IDS = 'It takes no ids that a client chooses.';
const WITH_RECEIPTS = { kind: 'receipts', isAtomic: true, hasBatch: false, hasReceipts: true } as const;

/** What a preview can say without writing: an earlier job's check, or else the target's own word. */
export function expectGuarantee(target: Capabilities, idMode: IdMode, remembered?: Guarantee): Guarantee {
  if (idMode !== 'assigned') return { kind: 'derived', basis: 'claimed' };
  if (remembered) return { ...remembered, basis: 'remembered' };
  const cause = claimedObstacle(target);
  if (!cause) return { kind: 'receipts', basis: 'claimed' };
  if (target.takesClientIds !== false) return { kind: 'derived', cause, basis: 'claimed' };
  return { kind: 'send-once', cause: `${cause} ${NO_CLIENT_IDS}`, basis: 'claimed' };
}

function claimedObstacle(target: Capabilities): string | undefined {
  if (omits(target.interactions, 'transaction')) return 'It offers no transactions.';
  if (omits(target.types, 'Basic'))
    return 'It does not offer the Basic resource that Ferry uses as a receipt.';
  if (mayNotRollBack(target)) return 'Its transactions do not roll back unless that feature is turned on.';
  return undefined;
}

/** Medplum lists transactions, and runs them as batches unless the project has that feature on. */
export function mayNotRollBack(target: Capabilities): boolean {
  return vendorOf(target) === 'medplum';
}

/** A server that lists nothing has not said that it lacks anything. */
export function omits(listed: string[], name: string): boolean {
  return listed.length > 0 && !listed.includes(name);
}

type IdTrial = { takesIds?: boolean; isAtomic?: boolean; trustsReplyTimes?: boolean; refusal?: string };

/** Finds the best way of writing that the target allows, unless the job has settled on one. */
export async function probeTarget(run: Run): Promise<void> {
  const { store, job } = run;
  const mayChoose = job.recipe.options.ids === 'assigned';
  // Until something is written, a way that was chosen for lack of a permission can still be bettered.
  const isUntouched = !hasWritten(job) && !job.hasUnrecordedWrites;
  if (job.method && !(mayChoose && job.method.kind !== 'receipts' && isUntouched)) return;

  await run.announce('Checking that the target can write exactly once');
  const lane = (await currentLanes(store, job))[0] ?? (await addLane(store, job));
  const found = mayChoose ? await probeReceipts(run, lane) : {};
  const { whyNoReceipts, trustsReplyTimes = false, marksCreates } = found;
  const withReceipts = { ...WITH_RECEIPTS, trustsReplyTimes, marksCreates };
  const method: Method =
    mayChoose && !whyNoReceipts ? withReceipts : await chooseWithoutReceipts(run, lane, found);
  const cause = method.kind === 'send-once' ? `${whyNoReceipts} ${NO_CLIENT_IDS}` : whyNoReceipts;
  const guarantee = { kind: method.kind, cause, basis: 'checked' } as const;
  if (mayChoose) await updateTarget(store, job.target, { guarantee });
  await run.update({ method, guarantee });
}

async function chooseWithoutReceipts(run: Run, lane: LaneRecord, found: ReceiptFindings): Promise<Method> {
  const { target } = run;
  const hasBatch = await takesBundle(target, 'batch');
  const mayBeAtomic = !found.isPartial && !mayNotRollBack(target.capabilities);
  const bundleTypes: BundleType[] = hasBatch ? ['batch'] : [];
  if (mayBeAtomic || !hasBatch) bundleTypes.unshift('transaction');
  const ids = await probeIds(run, lane, bundleTypes, found.storesBasic);
  const trustsReplyTimes = ids.trustsReplyTimes ?? found.trustsReplyTimes ?? false;
  const common = { hasBatch, trustsReplyTimes, marksCreates: found.marksCreates };
  if (ids.takesIds)
    return { ...common, kind: 'derived', isAtomic: mayBeAtomic && !!ids.isAtomic, hasReceipts: false };

  if (!hasBatch && !found.storesBasic && !(await takesBundle(target, 'transaction')))
    throw new FatalError('The target takes neither transactions nor batches, so Ferry has written nothing.');
  const wanted = run.job.recipe.options.ids;
  const refused = `The target does not take ${wanted} ids, so Ferry has written nothing. ${ids.refusal}`;
  if (run.job.recipe.selection.shard) throw new FatalError(`${refused} Copy without a shard.`);
  if (wanted !== 'assigned') throw new FatalError(refused, 'needs-assigned-ids');
  return { ...common, kind: 'send-once', isAtomic: false, hasReceipts: hasBatch && !!found.movesReceipt };
}

/** Whether the target takes this type of bundle. Asks with one that only searches. */
export async function takesBundle(target: FhirServer, type: BundleType): Promise<boolean> {
  const search = { request: { method: 'GET', url: searchForNothing(target) } };
  const { entries, failure } = await sendWithRetries(target, type, [search]);
  // A denial tells nothing of bundles, and the first write will meet it again.
  return entries.length > 0 || (failure?.isDenied ?? false);
}

/**
 * Tries "update as create" on a scratch resource, in each kind of bundle in turn:
 * https://hl7.org/fhir/R4/http.html#upsert
 */
async function probeIds(run: Run, lane: LaneRecord, types: BundleType[], hasBasic = false): Promise<IdTrial> {
  const { target } = run;
  const basic = basicWithToken(scratchToken(lane));
  // No release requires more of an Organization than this.
  const other = { resourceType: 'Organization', identifier: basic.identifier ?? [], name: 'Ferry check' };
  const findings: IdTrial = {};
  for (const resource of hasBasic ? [basic] : [basic, other]) {
    for (const type of types) {
      const reference = `${resource.resourceType}/${crypto.randomUUID()}`;
      await noteScratch(run, lane, reference);
      const create = updateEntry(target, resource, { reference });
      const { entries, failure } = await sendWithRetries(target, type, [create]);
      if (failure && !failure.isRefusal) throw failure;
      findings.refusal = failure?.message ?? 'It did not keep the id that it was given.';
      // A target may forbid these two types to this user, and take ids for the others.
      const isForbidden = !hasBasic && [403, 422].includes(failure?.reply.status ?? 0);
      findings.takesIds ||= isForbidden && target.capabilities.takesClientIds;
      if (failure) continue;

      const [replied] = entries;
      await noteScratch(run, lane, replied?.reference);
      const created = await target.read(reference);
      if (!created) continue;
      const stamp = stampOf(created);
      const found = { takesIds: true, trustsReplyTimes: replied?.isNew && isSameTime(replied.stamp, stamp) };
      if (type !== 'transaction') return found;

      // A second create, sent with an update that must fail, shows whether a transaction rolls back.
      const second = `${resource.resourceType}/${crypto.randomUUID()}`;
      await noteScratch(run, lane, second);
      const stale = await sendExpectingFailure(target, [
        updateEntry(target, resource, { reference: second }),
        updateEntry(target, resource, { reference, version: stamp.version === '999' ? '998' : '999' }),
      ]);
      return { ...found, isAtomic: stale.failure !== undefined && !(await target.read(second)) };
    }
  }
  return findings;
}

interface ReceiptFindings extends Partial<Pick<Method, 'trustsReplyTimes' | 'marksCreates'>> {
  /** Why receipts do not work. Absent if they do. */
  whyNoReceipts?: string;
  storesBasic?: boolean;
  /** Whether the target updates a receipt, so that it can at least show a request that ran twice. */
  movesReceipt?: boolean;
  /** Whether the target was seen to keep part of a failed transaction. */
  isPartial?: boolean;
}

function scratchEntryIn(entries: ReplyEntry[], { receipt }: LaneRecord): ReplyEntry | undefined {
  return entries.find(({ reference }) => !!reference && reference !== receipt);
}

/** Sends transactions that fail the receipt's version check, and looks for what they have left. `committed` made `scratch`. */
async function keepsPartOfFailure(
  run: Run,
  lane: LaneRecord,
  committed: { entries: JsonObject[]; id: string; staleVersion: string },
  scratch: { reference: string; version?: string },
): Promise<boolean> {
  const [{ target }, token] = [run, scratchToken(lane)];
  // An update shows without a search, which may lag, and leaves nothing under an id that Ferry does not know.
  await sendExpectingFailure(target, [
    updateEntry(target, { ...basicWithToken(token), language: 'en' }, scratch),
    receiptEntry(target, lane, { version: committed.staleVersion, id: fenceOf(committed.id) }),
  ]);
  if ((await target.read(scratch.reference))?.language !== undefined) return true;
  // Servers order a transaction as they like, and most run its creates first.
  const known = new Set([...(lane.scratch ?? []), ...(await findByToken(target, token))]);
  const duplicate = scratchEntryIn(
    (await sendExpectingFailure(target, committed.entries)).entries,
    lane,
  )?.reference;
  await noteScratch(run, lane, duplicate);
  return duplicate !== undefined || (await findByToken(target, token)).some((other) => !known.has(other));
}

/**
 * Tries the receipt's protocol on a scratch resource: one transaction, twice. The first must commit and leave its id
 * in the receipt; the second must change nothing. Only the target's own refusal rules receipts out, and a transient
 * fault is thrown.
 */
async function probeReceipts(run: Run, lane: LaneRecord): Promise<ReceiptFindings> {
  const { target } = run;
  const before = await orFailure(openReceipt(run, lane));
  if (before instanceof RequestError) {
    if (!before.isRefusal) throw before;
    const whyNoReceipts = 'It refuses a transaction with the Basic resource that Ferry uses as a receipt.';
    return { whyNoReceipts: `${whyNoReceipts} ${before.message}` };
  }
  if (before.version === '')
    return { storesBasic: true, whyNoReceipts: 'It gives its resources no versions.' };

  const [id, fullUrl, token] = [
    nextTransactionId(lane),
    `urn:uuid:${crypto.randomUUID()}`,
    scratchToken(lane),
  ];
  await updateLane(run.store, lane, { latest: id });
  const entries = [
    receiptEntry(target, lane, { version: before.version, id, placeholders: [fullUrl] }),
    { fullUrl, resource: basicWithToken(token), request: { method: 'POST', url: 'Basic' } },
  ];

  // The transaction may have committed though every answer was a failure, as when a dropped request is resent.
  const sent = await orFailure(sendWithRetries(target, 'transaction', entries));
  const first = sent instanceof RequestError ? { entries: [], failure: sent } : sent;
  const receipt = await readReceipt(target, lane);
  if (!receipt) throw targetWiped();
  const reference = receipt.transaction === id ? parseRestReference(receipt.created[0])?.address : undefined;
  const replied = scratchEntryIn(first.entries, lane);
  await noteScratch(run, lane, reference, replied?.reference);
  if (receipt.transaction !== id) {
    if (first.failure && !first.failure.isRefusal) throw first.failure;
    const whyNoReceipts = `It does not update Ferry's receipt in a transaction. ${first.failure?.message ?? ''}`;
    return { storesBasic: true, whyNoReceipts: whyNoReceipts.trim() };
  }

  const found: ReceiptFindings = { storesBasic: true, movesReceipt: true, marksCreates: replied?.isNew };
  const created = reference && (await target.read(reference));
  if (!created)
    return { ...found, whyNoReceipts: 'It does not replace urn:uuid placeholders in extensions.' };
  const stamp = stampOf(created);
  // Linkage is checked by the time of writing, so a reply's time is of use only if it is the resource's own.
  found.trustsReplyTimes = isSameTime(replied?.stamp ?? {}, stamp);

  const isPartial = await keepsPartOfFailure(
    run,
    lane,
    { entries, id, staleVersion: before.version },
    { reference, ...stamp },
  );
  if ((await readReceipt(target, lane))?.version !== receipt.version)
    return { ...found, whyNoReceipts: 'It ignores ifMatch in a transaction.' };
  return isPartial
    ? { ...found, isPartial, whyNoReceipts: 'It keeps part of a transaction that fails.' }
    : found;
}

// A lane's receipt: a `Basic` on the target that each of its transactions updates, on condition of its version.
// docs/guarantees.md has the protocol.
import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { FhirServer } from '../../../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, identifiersOf, isSameTime, stampOf, type Resource } from '../../../fhir/resource';
import { hasIdentifier } from '../../../fhir/search';
import type { Method } from '../../job/facts';
import type { Job } from '../../job/job';
import { generationName, type LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import { rowsOf } from '../../store/store';
import { sendBundle, sendToFail, sendUntilJudged, updateEntry, type ReplyEntry } from './bundle';
import { OUTAGE_ATTEMPTS, targetWiped } from './safeguards';
import { STORAGE_BEHIND, StorageBehindError } from './storage-behind';

/** These URLs are names, and are never fetched. `.invalid` is reserved, so nobody can come to own it. */
const SYSTEM = 'https://fhir-ferry.invalid/receipt';
const TRANSACTION = `${SYSTEM}/transaction`;
const ENTRY = `${SYSTEM}/entry`;

type Move = { version: string; id: string; placeholders?: string[] };
type ReceiptPlace = Pick<LaneRecord, 'receipt' | 'token'>;

export interface Receipt {
  version: string;
  /** The id of the last transaction that committed on this lane. */
  transaction?: string;
  /** What that transaction created, in order. */
  created: string[];
}

/** Reads the lane's receipt, and creates it first if the lane has had none. */
export async function openReceipt({ store, target }: Run, lane: LaneRecord): Promise<Receipt> {
  const address = lane.receipt ?? (await createReceipt(target, lane.token));
  const receipt = requireOnRecord(lane, await readReceipt(target, { ...lane, receipt: address }));
  const unshown = 'The target does not show the receipt that it has just created. Resume to try again.';
  if (!receipt) throw lane.receipt ? targetWiped() : new RequestError(unshown, { status: 404 });
  if (!lane.receipt) await updateLane(store, lane, { receipt: address });
  return receipt;
}

/** Gives the receipt's address. The condition makes it safe to repeat. */
async function createReceipt(target: FhirServer, token: string): Promise<string> {
  const request = { method: 'POST', url: 'Basic', ifNoneExist: `identifier=${SYSTEM}|${token}` };
  const entry = { fullUrl: `urn:uuid:${crypto.randomUUID()}`, resource: markedBasic(token), request };
  for (const retries = target.pacer.retries(); ;) {
    const { entries, ofWhole } = await sendBundle(target, 'transaction', [entry]);
    const { reference, failure = ofWhole } = entries[0] ?? {};
    if (reference) return reference;
    // Two racing attempts may both have created one, and then the condition fails.
    const [twin] = failure.isTransient ? [] : await findMarked(target, token);
    if (twin) return twin;
    if (!(await retries.allow(failure, { mayPass: !failure.isRefusal && !failure.isDenied }))) throw failure;
  }
}

/** Undefined when the receipt is gone, or its id has passed to another resource. */
export async function readReceipt(target: FhirServer, lane: ReceiptPlace): Promise<Receipt | undefined> {
  const resource = lane.receipt && (await target.read(lane.receipt, undefined, OUTAGE_ATTEMPTS));
  if (!resource || !hasToken(resource, lane.token)) return undefined;
  const withUrl = (wanted: string): JsonObject[] =>
    objectsIn(resource.extension).filter(({ url }) => url === wanted);
  return {
    version: stampOf(resource).version ?? '',
    transaction: textIn(withUrl(TRANSACTION)[0]?.valueString),
    created: withUrl(ENTRY).map(({ valueReference }) => textIn(objectIn(valueReference).reference) ?? ''),
  };
}

/** As `readReceipt`, before anything is written on the strength of it. Pass no copy of `lane`: it may go on during the read. */
export async function readOwnReceipt(target: FhirServer, lane: LaneRecord): Promise<Receipt | undefined> {
  return requireOnRecord(lane, await readReceipt(target, lane));
}

function requireOnRecord(lane: LaneRecord, receipt?: Receipt): Receipt | undefined {
  if (receipt && !isOnRecord(lane, receipt)) throw new StorageBehindError(STORAGE_BEHIND);
  return receipt;
}

/** The entry that lets the transaction `id` commit only if the receipt is still at `version`. */
export function receiptEntry(target: FhirServer, lane: LaneRecord, move: Move): JsonObject {
  const [{ token, receipt = '' }, { version, id, placeholders = [] }] = [lane, move];
  const extension = [
    { url: TRANSACTION, valueString: id },
    ...placeholders.map((reference) => ({ url: ENTRY, valueReference: { reference } })),
  ];
  return updateEntry(target, { ...markedBasic(token), extension }, { reference: receipt, version });
}

/**
 * An attempt may still be running on the target, so a receipt that does not name the lane's intent proves nothing
 * yet. A fence takes the version that the attempt needs. Gives the receipt, which names the intent or its fence.
 */
export async function fence(target: FhirServer, lane: LaneRecord): Promise<Receipt | undefined> {
  const names = [lane.intent?.id, fenceOf(lane.intent?.id)] as const;
  const retries = target.pacer.retries();
  for (let failure: RequestError | undefined; ;) {
    const receipt = await readOwnReceipt(target, lane);
    if (!receipt || names.includes(receipt.transaction)) return receipt;
    if (failure && !(await retries.allow(failure, { mayPass: !failure.isRefusal && !failure.isDenied })))
      throw failure;
    const entry = receiptEntry(target, lane, { version: receipt.version, id: names[1] });
    const { failure: told } = await sendBundle(target, 'transaction', [entry]);
    failure = told ?? new RequestError("The target does not update Ferry's receipt.", { status: 200 });
  }
}

/** The receipt of a paused job refers to what its last transaction created, which could then not be deleted. */
export async function emptyReceipts({ store, job, target }: Run): Promise<void> {
  for (const lane of await rowsOf(store.lanes, { target: job.target })) {
    const receipt = lane.intent ? undefined : await readReceipt(target, lane);
    if (!receipt?.transaction || receipt.created.length === 0 || !isOnRecord(lane, receipt)) continue;
    await sendToFail(target, [
      receiptEntry(target, lane, { version: receipt.version, id: receipt.transaction }),
    ]);
  }
}

/**
 * A lane numbers its transactions, so its receipt shows whether the target has seen one that storage has not.
 * Store the id as the lane's `latest` before it is sent.
 */
export function nextTransactionId({ latest }: LaneRecord): string {
  return `${(numberIn(latest) ?? 0) + 1}:${crypto.randomUUID()}`;
}

function fenceOf(transaction: string | undefined): string {
  return `fence ${transaction}`;
}

/** Whether the lane has sent the transaction that its receipt names, if that names one. */
export function isOnRecord({ latest, generation }: LaneRecord, { transaction }: Receipt): boolean {
  if (transaction === undefined || transaction === latest || transaction === fenceOf(latest)) return true;
  const number = numberIn(transaction);
  // Lanes without a generation began before transactions were numbered.
  return number === undefined ? generation === undefined : number < (numberIn(latest) ?? 0);
}

function numberIn(transaction = ''): number | undefined {
  const digits = /^(?:fence )?(\d+):/.exec(transaction)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A `Basic` with no patient content, found by its token. */
export function markedBasic(token: string): Resource {
  const text = 'Ferry receipt; deleted when its transfer ends';
  const code = { coding: [{ system: SYSTEM, code: 'receipt' }], text };
  return { resourceType: 'Basic', identifier: [{ system: SYSTEM, value: token }], code };
}

/** The addresses of what bears a token. A target that cannot search for it gives none. */
export async function findMarked(target: FhirServer, token: string): Promise<string[]> {
  const addresses: string[] = [];
  try {
    for await (const { entries } of searchPages(target, `Basic?identifier=${SYSTEM}|${token}`)) {
      const own = entries.filter(({ resource }) => hasToken(resource, token));
      addresses.push(...own.flatMap(({ resource }) => addressOf(resource) ?? []));
      if (own.length < entries.length) break;
    }
  } catch (error) {
    if (!(error instanceof RequestError) || error.isTransient) throw error;
  }
  return addresses;
}

function hasToken(resource: Resource, token: string): boolean {
  return hasIdentifier(identifiersOf(resource), { system: SYSTEM, value: token });
}

/** The token of the probe's scratch resources and of the job's marker, which are deleted with the lane's receipt. */
export function scratchToken({ token }: LaneRecord): string {
  return `${token}-probe`;
}

export function noteScratch(run: Run, lane: LaneRecord, ...added: Array<string | undefined>): Promise<void> {
  const scratch = new Set([...(lane.scratch ?? []), ...added.filter((address) => address !== undefined)]);
  return updateLane(run.store, lane, { scratch: [...scratch] });
}

export interface ReceiptFindings extends Partial<Pick<Method, 'trustsReplyTimes' | 'marksCreates'>> {
  /** Why receipts do not work. Absent if they do. */
  lack?: string;
  storesBasic?: boolean;
  /** Whether the target updates a receipt, so that it can at least show a request that ran twice. */
  movesReceipt?: boolean;
  /** Whether the target was seen to keep part of a failed transaction. */
  isPartial?: boolean;
}

/**
 * Tries the receipt's protocol on a scratch resource: one transaction, twice. The first must commit and leave
 * its id in the receipt; the second must change nothing. Only the target's own verdict counts as a lack.
 */
export async function probeReceipts(run: Run, lane: LaneRecord): Promise<ReceiptFindings> {
  const { target } = run;
  const before = await orFailure(openReceipt(run, lane));
  if (before instanceof RequestError) {
    if (!before.isRefusal) throw before;
    const lack = 'It refuses a transaction with the Basic resource that Ferry uses as a receipt.';
    return { lack: `${lack} ${before.message}` };
  }
  if (before.version === '') return { storesBasic: true, lack: 'It gives its resources no versions.' };

  const [id, fullUrl, token] = [
    nextTransactionId(lane),
    `urn:uuid:${crypto.randomUUID()}`,
    scratchToken(lane),
  ];
  await updateLane(run.store, lane, { latest: id });
  const entries = [
    receiptEntry(target, lane, { version: before.version, id, placeholders: [fullUrl] }),
    { fullUrl, resource: markedBasic(token), request: { method: 'POST', url: 'Basic' } },
  ];
  const isScratch = ({ reference }: ReplyEntry): boolean => !!reference && reference !== lane.receipt;
  // The transaction may have committed though every answer was a failure, as when a dropped request is resent.
  const sent = await orFailure(sendUntilJudged(target, 'transaction', entries));
  const first = sent instanceof RequestError ? { entries: [], failure: sent } : sent;
  const receipt = await readReceipt(target, lane);
  if (!receipt) throw targetWiped();
  const reference = receipt.transaction === id ? parseRestReference(receipt.created[0])?.address : undefined;
  const replied = first.entries.find(isScratch);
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
  await sendToFail(target, [
    change,
    receiptEntry(target, lane, { version: before.version, id: fenceOf(id) }),
  ]);
  let isPartial = (await target.read(reference))?.language !== undefined;
  if (!isPartial) {
    // Servers order a transaction as they like, and most run its creates first.
    const known = new Set([...(lane.scratch ?? []), ...(await findMarked(target, token))]);
    const twin = (await sendToFail(target, entries)).entries.find(isScratch)?.reference;
    await noteScratch(run, lane, twin);
    isPartial = twin !== undefined || (await findMarked(target, token)).some((other) => !known.has(other));
  }
  if ((await readReceipt(target, lane))?.version !== receipt.version)
    return { ...found, lack: 'It ignores ifMatch in a transaction.' };
  return isPartial ? { ...found, isPartial, lack: 'It keeps part of a transaction that fails.' } : found;
}

/**
 * Receipts get their ids from the target, so once they are deleted only the storage that knew those can ask for them.
 * A marker's id follows from the job's, and the target answers 410 for it long after it went with the lane's receipt.
 */
export function markerOf(job: Job): string {
  return `Basic/${generationName(job)}`;
}

const MARKER_TRIES = 3;

export async function placeMarker(run: Run, lane: LaneRecord): Promise<void> {
  const { target, job, method } = run;
  if (method.kind !== 'receipts' || target.capabilities.takesClientIds === false || lane.hasMarker) return;
  const reference = markerOf(job);
  await noteScratch(run, lane, reference);
  const entry = updateEntry(target, markedBasic(scratchToken(lane)), { reference });
  // A 409 or a 500 may be the target's way of refusing a client's id, but only if it lasts.
  for (let tries = 0; tries < MARKER_TRIES; tries++) {
    const { failure } = await sendToFail(target, [entry]);
    if (!failure || failure.isRefusal) break;
  }
  await updateLane(run.store, lane, { hasMarker: true });
}

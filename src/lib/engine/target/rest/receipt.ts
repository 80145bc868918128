// A lane's receipt: a `Basic` on the target that each of the lane's transactions updates, with `ifMatch` on its
// version. When the server assigns ids, a lost reply leaves no other way to tell whether a POST committed: a search
// proves nothing, since the request may still be running.
//
// 1. The intent is stored, and then the transaction is sent. At most one attempt passes the version check.
// 2. The update lists the placeholders of what is created. The server replaces those, so the receipt holds the new
// ids.
// 3. After a failure the receipt is read. If it does not name the transaction, that may be sent again.
// 4. Before a transaction is given up or split, a fence updates the receipt alone, so no late attempt can commit.
//
// This relies on https://hl7.org/fhir/R4/http.html#trules and https://hl7.org/fhir/R4/http.html#concurrency
import { RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { FhirServer } from '../../../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { addressOf, identifiersOf, stampOf, type Resource } from '../../../fhir/resource';
import { hasIdentifier } from '../../../fhir/search';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import { rowsOf } from '../../store/store';
import { sendBundle, sendExpectingFailure, updateEntry } from './bundle';
import { OUTAGE_ATTEMPTS, targetWiped } from './safeguards';
import { STORAGE_BEHIND, StorageBehindError } from './storage-behind';

/** These URLs are names, and are never fetched. `.invalid` is reserved, so nobody can come to own it. */
const SYSTEM = 'https://fhir-ferry.invalid/receipt';
const TRANSACTION = `${SYSTEM}/transaction`;
const ENTRY = `${SYSTEM}/entry`;

type ReceiptUpdate = { version: string; id: string; placeholders?: string[] };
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
  const entry = { fullUrl: `urn:uuid:${crypto.randomUUID()}`, resource: basicWithToken(token), request };
  for (const retries = target.pacer.retries(); ;) {
    const { entries, bundleFailure } = await sendBundle(target, 'transaction', [entry]);
    const { reference, failure = bundleFailure } = entries[0] ?? {};
    if (reference) return reference;
    // Two racing attempts may both have created one, and then the condition fails.
    const [duplicate] = failure.isTransient ? [] : await findByToken(target, token);
    if (duplicate) return duplicate;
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
export function receiptEntry(target: FhirServer, lane: LaneRecord, update: ReceiptUpdate): JsonObject {
  const [{ token, receipt = '' }, { version, id, placeholders = [] }] = [lane, update];
  const extension = [
    { url: TRANSACTION, valueString: id },
    ...placeholders.map((reference) => ({ url: ENTRY, valueReference: { reference } })),
  ];
  return updateEntry(target, { ...basicWithToken(token), extension }, { reference: receipt, version });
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
    await sendExpectingFailure(target, [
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

export function fenceOf(transaction: string | undefined): string {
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
export function basicWithToken(token: string): Resource {
  const text = 'Ferry receipt; deleted when its transfer ends';
  const code = { coding: [{ system: SYSTEM, code: 'receipt' }], text };
  return { resourceType: 'Basic', identifier: [{ system: SYSTEM, value: token }], code };
}

/** The addresses of what bears a token. A target that cannot search for it gives none. */
export async function findByToken(target: FhirServer, token: string): Promise<string[]> {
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

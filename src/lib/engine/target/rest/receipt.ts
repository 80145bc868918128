// A lane's receipt: a `Basic` on the target that each of its transactions updates, on condition of its version.
// docs/guarantees.md has the protocol.
import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { FhirServer } from '../../../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { addressOf, identifiersOf, stampOf, type Resource } from '../../../fhir/resource';
import { hasIdentifier } from '../../../fhir/search';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/journal';
import { readReply, readReplyEntries } from './reply';
import { OUTAGE_ATTEMPTS, StorageBehindError, targetWiped } from './safeguards';

/** These name things and are never fetched. `.invalid` is reserved, so nobody can come to own it. */
const SYSTEM = 'https://fhir-ferry.invalid/receipt';
const TRANSACTION = `${SYSTEM}/transaction`;
const ENTRY = `${SYSTEM}/entry`;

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
  const receipt = await readOwnReceipt(target, lane, address);
  const unshown = 'The target does not show the receipt that it has just created. Resume to try again.';
  if (!receipt) throw lane.receipt ? targetWiped() : new RequestError(unshown, { status: 404 });
  if (!lane.receipt) await updateLane(store, lane, { receipt: address });
  return receipt;
}

/** Gives the receipt's address. The condition makes it safe to repeat. */
async function createReceipt(target: FhirServer, token: string): Promise<string> {
  const request = { method: 'POST', url: 'Basic', ifNoneExist: `identifier=${SYSTEM}|${token}` };
  const entry = { fullUrl: newPlaceholder(), resource: markedBasic(token), request };
  for (const retries = target.pacer.retries(); ;) {
    const { entries, ofWhole } = readReply(await orFailure(target.post('transaction', [entry])));
    const { reference, failure = ofWhole } = entries[0] ?? {};
    if (reference) return reference;
    // Two racing attempts may both have created one, and then the condition fails.
    const [twin] = failure.isTransient ? [] : await findMarked(target, token);
    if (twin) return twin;
    if (!(await retries.allow(failure, { mayPass: !failure.isRefusal && !failure.isDenied }))) throw failure;
  }
}

/** Undefined when the receipt is gone, or its id has passed to another resource. */
export async function readReceipt(
  target: FhirServer,
  { receipt, token }: Pick<LaneRecord, 'receipt' | 'token'>,
): Promise<Receipt | undefined> {
  const resource = receipt && (await target.read(receipt, undefined, OUTAGE_ATTEMPTS));
  if (!resource || !hasToken(resource, token)) return undefined;
  const withUrl = (wanted: string): JsonObject[] =>
    objectsIn(resource.extension).filter(({ url }) => url === wanted);
  return {
    version: stampOf(resource).version ?? '',
    transaction: textIn(withUrl(TRANSACTION)[0]?.valueString),
    created: withUrl(ENTRY).map(({ valueReference }) => textIn(objectIn(valueReference).reference) ?? ''),
  };
}

/** As `readReceipt`, before anything is written on the strength of it. Pass no copy of `lane`: it may go on during the read. */
export async function readOwnReceipt(
  target: FhirServer,
  lane: LaneRecord,
  address = lane.receipt,
): Promise<Receipt | undefined> {
  const receipt = await readReceipt(target, { receipt: address, token: lane.token });
  if (receipt && !isOnRecord(lane, receipt)) throw new StorageBehindError();
  return receipt;
}

/** The entry that lets a transaction commit only if the receipt is still at `version`. */
export function receiptEntry(
  target: FhirServer,
  { token, receipt = '' }: LaneRecord,
  version: string,
  transaction: string,
  placeholders: string[] = [],
): JsonObject {
  const extension = [
    { url: TRANSACTION, valueString: transaction },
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
    const entry = receiptEntry(target, lane, receipt.version, names[1]);
    const reply = await orFailure(target.post('transaction', [entry]));
    const told = reply instanceof RequestError ? reply : readReplyEntries(reply)[0]?.failure;
    failure = told ?? new RequestError("The target does not update Ferry's receipt.", { status: 200 });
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

export function noteScratch(
  run: Run,
  lane: LaneRecord,
  ...addresses: Array<string | undefined>
): Promise<void> {
  const scratch = new Set([...(lane.scratch ?? []), ...addresses.filter((address) => address !== undefined)]);
  return updateLane(run.store, lane, { scratch: [...scratch] });
}

/** Without a version, this writes over whatever is there, or creates. */
export function updateEntry(
  target: FhirServer,
  { resourceType, ...elements }: Resource,
  { reference, version }: { reference: string; version?: string },
): JsonObject {
  return {
    fullUrl: `${target.base}/${reference}`,
    resource: { resourceType, id: reference.slice(reference.indexOf('/') + 1), ...elements },
    request: { method: 'PUT', url: reference, ...(version ? { ifMatch: `W/"${version}"` } : {}) },
  };
}

export function newPlaceholder(): string {
  return `urn:uuid:${crypto.randomUUID()}`;
}

/** The placeholders share most of one random UUID, since making one takes as long as parsing a resource. */
export function newPlaceholders(count: number): string[] {
  const start = newPlaceholder().slice(0, -6);
  return Array.from({ length: count }, (_, place) => start + place.toString(16).padStart(6, '0'));
}

import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { BundleType, FhirServer } from '../../../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { addressOf, identifiersOf, stampOf, type Resource } from '../../../fhir/resource';
import { hasIdentifier } from '../../../fhir/search';
import type { LaneRecord } from '../../job/journal';
import { FatalError, type Run } from '../../run/run';
import { updateLane } from '../../store/journal';
import { readReplyEntries, unreadableReply, type ReplyEntry } from './reply';
import { PATIENT_ATTEMPTS, targetWiped } from './safeguards';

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

/** A `Basic` with no patient content, found by its token. */
export function markedBasic(token: string): Resource {
  return {
    resourceType: 'Basic',
    identifier: [{ system: SYSTEM, value: token }],
    code: {
      coding: [{ system: SYSTEM, code: 'receipt' }],
      text: 'Ferry receipt; deleted when its transfer ends',
    },
  };
}

/** Marks what the check of the target creates, so that it is deleted with the lane's receipt. */
export function scratchToken({ token }: LaneRecord): string {
  return `${token}-probe`;
}

/** Reads the lane's receipt, and creates it first if the lane has had none. */
export async function openReceipt({ store, target }: Run, lane: LaneRecord): Promise<Receipt> {
  const address = lane.receipt ?? (await createReceipt(target, lane.token));
  const receipt = await readOwnReceipt(target, lane, address);
  if (!receipt && lane.receipt) throw targetWiped();
  if (!receipt)
    throw new RequestError(
      'The target does not show the receipt that it has just created. Resume to try again.',
      { status: 404 },
    );
  if (!lane.receipt) await updateLane(store, lane, { receipt: address });
  return receipt;
}

/** Gives the receipt's address. The condition makes it safe to repeat. */
async function createReceipt(target: FhirServer, token: string): Promise<string> {
  const request = { method: 'POST', url: 'Basic', ifNoneExist: queryFor(token) };
  const entry = { fullUrl: newPlaceholder(), resource: markedBasic(token), request };
  for (const retries = target.pacer.retries(); ;) {
    const reply = await orFailure(target.post('transaction', [entry]));
    const [created] = reply instanceof RequestError ? [{ failure: reply }] : readReplyEntries(reply);
    const { failure = unreadableReply() } = created ?? {};
    if (created && 'reference' in created && created.reference) return created.reference;
    // Two racing attempts may both have created one, and then the condition fails.
    const [twin] = failure.isTransient ? [] : await findMarked(target, token);
    if (twin) return twin;
    if (!(await retries.allow(failure, { mayPass: !failure.isRefusal && !failure.isDenied }))) throw failure;
  }
}

/** The entry that lets a transaction commit only if the receipt is still at `version`. */
export function receiptEntry(
  target: FhirServer,
  lane: LaneRecord,
  version: string,
  transaction: string,
  placeholders: string[],
): JsonObject {
  const extension = [
    { url: TRANSACTION, valueString: transaction },
    ...placeholders.map((reference) => ({ url: ENTRY, valueReference: { reference } })),
  ];
  return updateEntry(
    target,
    { ...markedBasic(lane.token), extension },
    { reference: lane.receipt ?? '', version },
  );
}

/** Without a version it writes over whatever is there, or creates. */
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

/** They share most of one random UUID, since making one takes as long as parsing a resource. */
export function newPlaceholders(count: number): string[] {
  const start = newPlaceholder().slice(0, -6);
  return Array.from({ length: count }, (_, place) => start + place.toString(16).padStart(6, '0'));
}

/** Undefined when it is gone, or its id has passed to a stranger. */
export async function readReceipt(
  target: FhirServer,
  { receipt, token }: Pick<LaneRecord, 'receipt' | 'token'>,
): Promise<Receipt | undefined> {
  const resource =
    receipt === undefined ? undefined : await target.read(receipt, undefined, PATIENT_ATTEMPTS);
  if (!resource || !bears(resource, token)) return undefined;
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
  if (receipt && !isOnRecord(lane, receipt.transaction)) throw new StorageBehindError();
  return receipt;
}

/** The addresses of what bears a token. A target that cannot search for it gives none. */
export async function findMarked(target: FhirServer, token: string): Promise<string[]> {
  const addresses: string[] = [];
  try {
    for await (const { entries } of searchPages(target, `Basic?${queryFor(token)}`)) {
      const own = entries.filter(({ resource }) => bears(resource, token));
      addresses.push(...own.flatMap(({ resource }) => addressOf(resource) ?? []));
      if (own.length < entries.length) break;
    }
  } catch (error) {
    if (!(error instanceof RequestError) || error.isTransient) throw error;
  }
  return addresses;
}

function queryFor(token: string): string {
  return `identifier=${SYSTEM}|${token}`;
}

function bears(resource: Resource, token: string): boolean {
  return hasIdentifier(identifiersOf(resource), { system: SYSTEM, value: token });
}

// A lane numbers its transactions, so its receipt shows whether the target has seen one that storage has not.

export const STORAGE_BEHIND =
  'This job went further on the target than this browser has on record. Its storage has probably been put back to an earlier moment, as when a profile is restored, or the job was also run from a copy of the profile.';

export class StorageBehindError extends FatalError {
  constructor() {
    super(STORAGE_BEHIND);
  }
}

/** Store it as the lane's `latest` before it is sent. */
export function nextTransactionId({ latest }: LaneRecord): string {
  return `${(numberIn(latest) ?? 0) + 1}:${crypto.randomUUID()}`;
}

export function fenceOf(transaction: string | undefined): string {
  return `fence ${transaction}`;
}

/** Whether the lane has sent the transaction that its receipt names, if that names one. */
export function isOnRecord({ latest, generation }: LaneRecord, transaction: string | undefined): boolean {
  if (transaction === undefined || transaction === latest || transaction === fenceOf(latest)) return true;
  const number = numberIn(transaction);
  // Lanes without a generation began before transactions were numbered.
  return number === undefined ? generation === undefined : number < (numberIn(latest) ?? 0);
}

function numberIn(transaction = ''): number | undefined {
  const digits = /^(?:fence )?(\d+):/.exec(transaction)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export interface Judgement {
  entries: ReplyEntry[];
  /** Of the whole bundle, or of its first entry that failed. */
  failure?: RequestError;
}

/** Keeps the addresses of what the check creates, to be deleted when the job ends. */
export function noteScratch(run: Run, lane: LaneRecord, addresses: Array<string | undefined>): Promise<void> {
  const scratch = new Set([...(lane.scratch ?? []), ...addresses.filter((address) => address !== undefined)]);
  return updateLane(run.store, lane, { scratch: [...scratch] });
}

/** A passing fault must not pass for something that the target cannot do, so it is retried, and then thrown. */
export async function sendUntilJudged(
  target: FhirServer,
  type: BundleType,
  bundle: JsonObject[],
  { expectsFailure = false } = {},
): Promise<Judgement> {
  for (const retries = target.pacer.retries(); ;) {
    const reply = await orFailure(target.post(type, bundle));
    const entries = reply instanceof RequestError ? [] : readReplyEntries(reply);
    const whole = reply instanceof RequestError ? reply : unreadableReply(reply);
    const failures = entries.length > 0 ? entries.flatMap((entry) => entry.failure ?? []) : [whole];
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

import { orFailure, RequestError } from '../client/errors';
import { retrying } from '../client/network';
import { searchPages } from '../client/paging';
import type { FhirServer } from '../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../fhir/json';
import { hasIdentifier } from '../fhir/reference';
import { addressOf, identifiersOf, stampOf, type Resource } from '../fhir/resource';
import type { LaneRecord } from '../store/records';
import { readReplyEntries } from './reply';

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

/** A `Basic` with no patient content, found by its random token. */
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

/** Gives the receipt's address. The condition makes it safe to repeat. */
export async function createReceipt(target: FhirServer, token: string): Promise<string | undefined> {
  const request = { method: 'POST', url: 'Basic', ifNoneExist: queryFor(token) };
  const entry = { fullUrl: newPlaceholder(), resource: markedBasic(token), request };
  const reply = await orFailure(retrying(target.network, () => target.post('transaction', [entry])));
  const [created] = reply instanceof RequestError ? [] : readReplyEntries(reply);
  // Two racing attempts may both have created one, and then the condition fails.
  const address = created?.reference ?? (await findMarked(target, token))[0];
  if (address === undefined && reply instanceof RequestError) throw reply;
  return address;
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

export function updateEntry(
  target: FhirServer,
  { resourceType, ...elements }: Resource,
  { reference, version }: { reference: string; version: string },
): JsonObject {
  return {
    fullUrl: `${target.base}/${reference}`,
    resource: { resourceType, id: reference.slice(reference.indexOf('/') + 1), ...elements },
    request: { method: 'PUT', url: reference, ifMatch: `W/"${version}"` },
  };
}

export function newPlaceholder(): string {
  return `urn:uuid:${crypto.randomUUID()}`;
}

/** Undefined when it is gone, or its id has passed to a stranger. */
export async function readReceipt(
  target: FhirServer,
  { receipt, token }: LaneRecord,
): Promise<Receipt | undefined> {
  const resource = receipt === undefined ? undefined : await target.read(receipt);
  if (!resource || !bears(resource, token)) return undefined;
  const withUrl = (wanted: string): JsonObject[] =>
    objectsIn(resource.extension).filter(({ url }) => url === wanted);
  return {
    version: stampOf(resource).version ?? '',
    transaction: textIn(withUrl(TRANSACTION)[0]?.valueString),
    created: withUrl(ENTRY).map(({ valueReference }) => textIn(objectIn(valueReference).reference) ?? ''),
  };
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

// Sending a bundle, and what its reply says of each resource.
import { orFailure, RequestError } from '../../../client/errors';
import type { BundleType, FhirServer } from '../../../client/server';
import { objectIn, objectsIn, textIn, type Json, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import {
  addressOf,
  isResource,
  stampOf,
  versionInEtag,
  type Resource,
  type Stamp,
} from '../../../fhir/resource';
import { describeOutcome } from '../../../fhir/wording';
import { at } from '../../plan/collections';

/** What a transaction's reply says of one entry. */
export interface ReplyEntry {
  reference?: string;
  stamp: Stamp;
  isNew?: boolean;
  /** The entry reports neither a write nor a failure, as a 202 does. */
  isUnconfirmed?: boolean;
  failure?: RequestError;
  /** The failure may be another entry's. */
  isShared?: boolean;
  /** What was written, if the reply holds it. */
  resource?: Resource;
}

export type Written = { reference: string; stamp: Stamp; wasThere?: boolean };

/** A location may be absolute or relative, and has no version where the target keeps none. */
const LOCATION = /[A-Z][A-Za-z]+\/[^/]+(?:\/_history\/[^/]+)?$/;

export interface Reply {
  entries: ReplyEntry[];
  /** The request's failure, or else one that stands for a reply whose entries are of no use. */
  bundleFailure: RequestError;
  /** The failure of the request, or of its first entry that failed. */
  failure?: RequestError;
}

export async function sendBundle(target: FhirServer, type: BundleType, bundle: JsonObject[]): Promise<Reply> {
  return readReply(await orFailure(target.post(type, bundle)));
}

/**
 * Sends a bundle until the target accepts or refuses it. A transient fault must not pass for something that the
 * target cannot do, so it is retried, and then thrown. A caller that `canSplit` the bundle is given a 429, since the
 * whole may never fit the target's quota.
 */
export async function sendWithRetries(
  target: FhirServer,
  type: BundleType,
  bundle: JsonObject[],
  { expectsFailure = false, canSplit = false } = {},
): Promise<Omit<Reply, 'bundleFailure'>> {
  for (const retries = target.pacer.retries(); ;) {
    const { entries, bundleFailure } = await sendBundle(target, type, bundle);
    const failures = entries.length > 0 ? entries.flatMap((entry) => entry.failure ?? []) : [bundleFailure];
    const failure = failures.find(({ isBusy }) => isBusy) ?? failures[0];
    const { status = 0 } = failure?.reply ?? {};
    // HAPI answers a failed version check with 409.
    if (!failure || failure.isRefusal || status === 412 || (status === 409 && expectsFailure))
      return { entries, failure };
    if (status === 429 && canSplit) return { entries, failure };

    if (await retries.allow(failure, { mayPass: status === 200 })) continue;
    // Other servers answer it with 500, or without CORS headers.
    const mayBeVerdict = expectsFailure && [0, 500].includes(status);
    if (mayBeVerdict && (await target.isAnswering())) return { entries, failure };
    throw failure;
  }
}

/** For a transaction that is likely to fail a version check, which servers answer in several ways. */
export function sendExpectingFailure(
  target: FhirServer,
  bundle: JsonObject[],
): ReturnType<typeof sendWithRetries> {
  return sendWithRetries(target, 'transaction', bundle, { expectsFailure: true });
}

export function readReply(reply: Json | RequestError | undefined): Reply {
  if (reply instanceof RequestError) return { entries: [], bundleFailure: reply, failure: reply };
  const entries = readReplyEntries(reply);
  return {
    entries,
    bundleFailure: unreadableReply(reply),
    failure: entries.find((one) => one.failure)?.failure,
  };
}

/** A reply's entries as they came, which may not be the order of the request's. Empty if the reply is not a Bundle. */
export function readReplyEntries(reply: Json | undefined): ReplyEntry[] {
  if (!isResource(reply, 'Bundle')) return [];
  // A 3xx is a success in a transaction, and a failure in a batch: https://hl7.org/fhir/http.html#transaction
  const firstFailure = reply.type === 'batch-response' ? 300 : 400;
  return objectsIn(reply.entry).map(({ response, resource }): ReplyEntry => {
    const { status, location, etag, lastModified, outcome } = objectIn(response);
    const code = parseInt(String(status));
    if (code >= firstFailure) {
      const body = outcome ?? resource;
      const words = describeOutcome(body);
      const message = `The target answered ${String(status)}${words ? `: ${words}` : '.'}`;
      return { stamp: {}, failure: new RequestError(message, { status: code, body }) };
    }
    const named = parseRestReference(LOCATION.exec(textIn(location)?.replace(/\?.*/, '') ?? '')?.[0]);
    const copy = isResource(resource) && resource.resourceType !== 'OperationOutcome' ? resource : undefined;
    const own = copy && stampOf(copy);
    const version = own?.version ?? named?.version ?? versionInEtag(etag);
    return {
      reference: named?.address ?? (copy && addressOf(copy)),
      resource: copy,
      isNew: code === 201,
      isUnconfirmed: code === 202 || (Number.isNaN(code) && !named),
      stamp: { version, updated: own?.updated ?? textIn(lastModified) },
    };
  });
}

export function unreadableReply(body?: Json): RequestError {
  const words = describeOutcome(body);
  const message = `The target's reply does not list what it wrote${words ? `: ${words}` : '.'}`;
  return new RequestError(message, { status: 200, body });
}

// FHIR has a reply's entries in the order of the request's, and some targets do not keep to that. So an entry counts
// only for the resource that it names.

/** One entry of a request. A create whose new id is not known has no `address`. */
export type RequestEntry = { type: string; address?: string; resource?: Resource };

const UNCLEAR: ReplyEntry = { stamp: {}, isUnconfirmed: true };

/** What a reply says of each that was asked. Where it could be one of several entries, that is only what they share. */
export function pairEntries(asked: RequestEntry[], entries: ReplyEntry[]): ReplyEntry[] {
  const loose = new Set(entries);
  const named = asked.map(({ address }, place) => {
    if (address === undefined) return undefined;
    const isNamed = (entry?: ReplyEntry): boolean => entry?.reference === address && loose.has(entry);
    const entry = isNamed(entries[place]) ? entries[place] : entries.find(isNamed);
    if (entry) loose.delete(entry);
    return entry;
  });
  if (loose.size === 1) return named.map((entry) => entry ?? at([...loose], 0));

  const failures = [...loose].filter(({ failure }) => failure);
  const others = [...loose].filter(({ failure }) => !failure);
  const unnamed = asked.filter((_, place) => !named[place]);
  const failed = new Set(others.length === 0 ? unnamed : failedCreates(unnamed, others));
  const areNameless = others.every(({ reference, isUnconfirmed }) => !reference && !isUnconfirmed);
  const areOthersWrites = areNameless && failed.size === failures.length;
  return asked.map((one, place) => {
    if (named[place]) return named[place];
    if (failed.has(one)) return commonFailure(failures);
    return areOthersWrites && one.address !== undefined ? commonWrite(others) : UNCLEAR;
  });
}

/** The creates that no successful entry could be about. A create that succeeds says where. */
function failedCreates(unnamed: RequestEntry[], others: ReplyEntry[]): RequestEntry[] {
  const nameless = others.filter(({ reference }) => reference === undefined);
  const creates = unnamed.filter(({ address }) => address === undefined);
  const mayBeCreate = nameless.some(({ isNew, isUnconfirmed }) => isNew || isUnconfirmed);
  if (mayBeCreate || nameless.length > unnamed.length - creates.length) return [];
  return creates.filter(({ type }) => !others.some(({ reference }) => reference?.startsWith(`${type}/`)));
}

/**
 * Of failures that differ, the one that leaves the most in doubt. The entries are then sent again in halves, until
 * each has its own.
 */
function commonFailure(failures: ReplyEntry[]): ReplyEntry {
  const doubtOf = ({ failure }: ReplyEntry): number =>
    failure?.isRefusal ? 0 : failure?.isBusy ? 1 : (failure?.reply.status ?? 0);
  const [worst = UNCLEAR] = failures.toSorted((a, b) => doubtOf(b) - doubtOf(a));
  return { ...worst, isShared: failures.some(({ failure }) => failure?.message !== worst.failure?.message) };
}

function commonWrite(writes: ReplyEntry[]): ReplyEntry {
  const [version, ...rivals] = new Set(writes.map(({ stamp }) => stamp.version));
  return { stamp: rivals.length === 0 ? { version } : {}, isNew: writes.every(({ isNew }) => isNew) };
}

/**
 * A PUT entry, with `ifMatch` if there is a version: https://hl7.org/fhir/R4/http.html#concurrency
 * Without one, it writes over whatever is there, or creates.
 */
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

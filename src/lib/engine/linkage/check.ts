// Whether what the target holds at a row's reference is still the copy that Ferry wrote there.
import { orFailure, RequestError } from '../../client/errors';
import { SINCE_EVER } from '../../client/history';
import { BulkReader, searchStamps } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { differPlainly, matchKeysOf } from '../../fhir/identify';
import { objectIn, objectsIn, printJson, textIn } from '../../fhir/json';
import { isUnder, pathOf } from '../../fhir/reference';
import {
  identifiersOf,
  isResource,
  isSameTime,
  stampOf,
  versionInEtag,
  type Resource,
  type Stamp,
} from '../../fhir/resource';
import { groupBy } from '../plan/collections';
import type { LinkageRow } from './row';

/** A resource on the target, and the version and time by which it can be told from another under a reused id. */
export type TargetVersion = Pick<LinkageRow, 'reference' | 'written' | 'isUndone'>;

/** What the target holds at a row's reference. A row whose resource is gone, or whose id was reused, gets no verdict. */
export type Verdict =
  { state: 'same' | 'edited' } | { state: 'unconfirmed'; reason: string; isReused?: boolean };

/** Fewer copies are read whole at once. A search for their versions first would save no request. */
const LEAST_FOR_STAMPS = 200;

/**
 * Judges each row against the target. Wiped servers hand out the same ids again, so an id that exists shows nothing:
 * version and time must agree, now or in the history. A target whose clock stands still defeats this check.
 */
export async function checkLinkage<T extends TargetVersion>(
  target: FhirServer,
  rows: T[],
): Promise<Map<T, Verdict>> {
  const live = rows.filter(({ isUndone }) => !isUndone);
  const [byReference, verdicts] = [groupBy(live, ({ reference }) => reference), new Map<T, Verdict>()];
  const stamps =
    byReference.size < LEAST_FOR_STAMPS ? [] : await searchStamps(target, [...byReference.keys()]);
  for (const [reference, current] of stamps) {
    const there = byReference.get(reference) ?? [];
    if (!there.every(({ written }) => isProvenSameWrite(current, written))) continue;
    for (const row of there) verdicts.set(row, { state: 'same' });
    byReference.delete(reference);
  }
  for await (const { found, refused } of new BulkReader(target).read(byReference.keys())) {
    for (const [reference, { message }] of refused)
      for (const row of byReference.get(reference) ?? []) verdicts.set(row, unconfirmed(message));
    for (const [reference, resource] of found) {
      for (const row of byReference.get(reference) ?? []) {
        const verdict = await judgeTargetVersion(target, row, resource);
        if (verdict) verdicts.set(row, verdict);
      }
    }
  }
  return verdicts;
}

export async function judgeTargetVersion(
  target: FhirServer,
  { reference, written }: TargetVersion,
  resource: Resource,
): Promise<Verdict | undefined> {
  const current = stampOf(resource);
  if (!written.version || !written.updated || !current.version || !current.updated)
    return unconfirmed('The target gives no version and time for it.');
  if (current.version === written.version)
    return isSameTime(current, written) ? { state: 'same' } : undefined;

  const past = await orFailure(target.read(reference, written.version));
  if (past instanceof RequestError) return unconfirmed(past.message);
  // Versions only rise, so a lower one means a reused id.
  if (past ? !isSameTime(stampOf(past), written) : Number(current.version) < Number(written.version))
    return undefined;
  if (!past) return unconfirmed('It has another version now, and the target keeps no history of it.');

  // A resource's history goes on through a deletion, after which anyone may have used the id for anything.
  const versions = await versionsBetween(target, reference, written.version, current.version);
  if (versions?.some(({ isDeletion }) => isDeletion))
    return { ...unconfirmed('It has been deleted since, and its id has been used again.'), isReused: true };
  if (versions || looksEdited(past, resource)) return { state: 'edited' };
  return unconfirmed(
    'It has another version now, and the target does not show whether it was deleted in between.',
  );
}

function isProvenSameWrite(current: Stamp, written: Stamp): boolean {
  const { version, updated } = written;
  return (
    !!version && !!updated && !!current.updated && current.version === version && isSameTime(current, written)
  );
}

function unconfirmed(reason: string): Verdict & { state: 'unconfirmed' } {
  return { state: 'unconfirmed', reason };
}

/** For a history that cannot be read: the resource has the same subject, and an identifier or else half its elements as before. */
export function looksEdited(past: Resource, current: Resource): boolean {
  const isKept = (key: string): boolean => printJson(past[key] ?? null) === printJson(current[key] ?? null);
  if (!['subject', 'patient'].every(isKept) || differPlainly(matchKeysOf(past), matchKeysOf(current)))
    return false;
  const identifiers = identifiersOf(past).map(String);
  if (identifiers.length > 0) return identifiersOf(current).some((one) => identifiers.includes(String(one)));
  const keys = Object.keys(past).filter((key) => !['resourceType', 'id', 'meta'].includes(key));
  const isNamesake = past.resourceType !== 'Patient' || (past.name !== undefined && isKept('name'));
  return isNamesake && keys.filter(isKept).length * 2 >= keys.length;
}

/** Whether the server has shown that the resource was deleted, and its id used again. */
export function isReused(verdict: Verdict): boolean {
  return verdict.state === 'unconfirmed' && verdict.isReused === true;
}

/** A resource's versions, oldest first, or undefined if the server does not tell. */
type Versions = Array<{ stamp: Stamp; isDeletion: boolean }> | undefined;

const PAGE_SIZE = 50;
const MAX_PAGES = 20;
/** Without a list of versions each number costs a request, and a busy resource may have thousands. */
const MAX_VERSIONS_READ = 10;
const MAX_NUMBERS_TRIED = 100;

/**
 * A resource's versions after `from`, or from its first, and before `to`. Version ids need be neither numbers nor
 * consecutive: Blaze and Aidbox number them across the server, and Medplum's are UUIDs. The list may end after `enough`.
 */
export async function versionsBetween(
  server: FhirServer,
  reference: string,
  from: string | undefined,
  to: string,
  enough = Infinity,
): Promise<Versions> {
  const [first, last] = [Number(from ?? 0) + 1, Number(to)];
  if (from === to || first === last) return [];
  const history = historyOf(server, reference);
  return (await listVersions(history, to, from)) ?? tryNumbers(history, first, last, enough);
}

/** The version before `version`. Undefined if that is a deletion, if there is none, or if the server does not list it. */
export async function versionBefore(
  server: FhirServer,
  reference: string,
  version: string,
): Promise<string | undefined> {
  const last = (await listVersions(historyOf(server, reference), version))?.at(-1);
  return last?.isDeletion ? undefined : last?.stamp.version;
}

function historyOf(server: FhirServer, reference: string): History {
  return { server, url: `${server.base}/${pathOf(`${reference}/_history`)}` };
}

type History = { server: FhirServer; url: string };

/** A history comes newest first: https://hl7.org/fhir/R4/http.html#history */
async function listVersions({ server, url }: History, to: string, from?: string): Promise<Versions> {
  const versions: Versions = [];
  const placeOf = (version: string): number => versions.findIndex(({ stamp }) => stamp.version === version);
  url += `?${SINCE_EVER}&_count=${PAGE_SIZE}`;
  for (let page = 0; page < MAX_PAGES; page++) {
    const bundle = await orFailure(server.get(url));
    if (bundle instanceof RequestError || !isResource(bundle, 'Bundle')) return undefined;
    for (const { resource, request, response } of objectsIn(bundle.entry)) {
      const { etag, lastModified } = objectIn(response);
      const own = isResource(resource) ? stampOf(resource) : undefined;
      const { version = versionInEtag(etag), updated = textIn(lastModified) } = own ?? {};
      versions.push({
        stamp: { version, updated },
        isDeletion: objectIn(request).method === 'DELETE' || !own,
      });
    }
    const next = textIn(objectsIn(bundle.link).find(({ relation }) => relation === 'next')?.url);
    const [start, end] = [placeOf(to), from !== undefined ? placeOf(from) : next ? -1 : versions.length];
    if (start >= 0 && end > start) return versions.slice(start + 1, end).reverse();
    if (!next || !URL.canParse(next, url) || !isUnder(new URL(next, url), server.base)) return undefined;
    url = new URL(next, url).href;
  }
  return undefined;
}

/** A deletion gives 410, and a version that never was gives 404: https://hl7.org/fhir/R4/http.html#vread */
async function tryNumbers(
  { server, url }: History,
  first: number,
  last: number,
  enough: number,
): Promise<Versions> {
  if (!(first < last)) return undefined;
  const versions: Versions = [];
  for (let number = first; number < last && versions.length < enough; number++) {
    if (number >= first + MAX_NUMBERS_TRIED || versions.length >= MAX_VERSIONS_READ) return undefined;
    const version = String(number);
    const reply = await orFailure(server.get(`${url}/${version}`));
    if (!(reply instanceof RequestError)) {
      if (isResource(reply) && stampOf(reply).version === version)
        versions.push({ stamp: stampOf(reply), isDeletion: false });
    } else if (reply.reply.status === 410) return [...versions, { stamp: { version }, isDeletion: true }];
    else if (!reply.isGone) return undefined;
  }
  return versions;
}

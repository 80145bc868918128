// Version ids need be neither numbers nor consecutive: Blaze and Aidbox number them across the server.
import { orFailure, RequestError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { isUnder, pathOf } from '../../fhir/reference';
import { isResource, stampOf, versionInEtag, type Stamp } from '../../fhir/resource';

export interface PastVersion {
  stamp: Stamp;
  isDeletion: boolean;
}

const PAGE_SIZE = 50;
const MAX_PAGES = 20;
/** Without a list of versions each number costs a request, and a busy resource may have thousands. */
const MAX_VERSIONS_READ = 10;
const MAX_NUMBERS_TRIED = 100;

/**
 * A resource's versions after `from`, or from its first, and before `to`; oldest first.
 * Undefined if the server does not tell.
 */
export async function versionsBetween(
  server: FhirServer,
  reference: string,
  from: string | undefined,
  to: string,
): Promise<PastVersion[] | undefined> {
  const [first, last] = [Number(from ?? 0) + 1, Number(to)];
  if (from === to || first === last) return [];
  const url = `${server.base}/${pathOf(`${reference}/_history`)}`;
  return (await listVersions(server, url, from, to)) ?? tryNumbers(server, url, first, last);
}

/** A history comes newest first: https://hl7.org/fhir/R4/http.html#history */
async function listVersions(
  server: FhirServer,
  historyUrl: string,
  from: string | undefined,
  to: string,
): Promise<PastVersion[] | undefined> {
  const versions: PastVersion[] = [];
  const placeOf = (version: string): number => versions.findIndex(({ stamp }) => stamp.version === version);
  let url = `${historyUrl}?_count=${PAGE_SIZE}`;
  for (let page = 0; page < MAX_PAGES; page++) {
    const bundle = await orFailure(server.get(url));
    if (bundle instanceof RequestError || !isResource(bundle, 'Bundle')) return undefined;
    versions.push(...objectsIn(bundle.entry).map(readVersion));
    const next = textIn(objectsIn(bundle.link).find(({ relation }) => relation === 'next')?.url);
    const [start, end] = [placeOf(to), from !== undefined ? placeOf(from) : next ? -1 : versions.length];
    if (start >= 0 && end > start) return versions.slice(start + 1, end).reverse();
    if (!next || !URL.canParse(next, url) || !isUnder(new URL(next, url), server.base)) return undefined;
    url = new URL(next, url).href;
  }
  return undefined;
}

function readVersion({ resource, request, response }: JsonObject): PastVersion {
  const { etag, lastModified } = objectIn(response);
  const own = isResource(resource) ? stampOf(resource) : undefined;
  return {
    stamp: { version: own?.version ?? versionInEtag(etag), updated: own?.updated ?? textIn(lastModified) },
    isDeletion: objectIn(request).method === 'DELETE' || !own,
  };
}

/** A deletion gives 410, and a version that never was gives 404: https://hl7.org/fhir/R4/http.html#vread */
async function tryNumbers(
  server: FhirServer,
  historyUrl: string,
  first: number,
  last: number,
): Promise<PastVersion[] | undefined> {
  const versions: PastVersion[] = [];
  for (let number = first; number < last && versions.length < MAX_VERSIONS_READ; number++) {
    if (number >= first + MAX_NUMBERS_TRIED) return undefined;
    const version = String(number);
    const reply = await orFailure(server.get(`${historyUrl}/${version}`));
    if (!(reply instanceof RequestError)) {
      if (isResource(reply) && stampOf(reply).version === version)
        versions.push({ stamp: stampOf(reply), isDeletion: false });
    } else if (reply.reply.status === 410) return [...versions, { stamp: { version }, isDeletion: true }];
    else if (!reply.isGone) return undefined;
  }
  return versions;
}

import { FerryError } from '../client/errors';
import type { Finding, FindingKind } from '../fhir/finding';
import { isObject, objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { describeOutcome } from '../fhir/outcome';
import { parseRestReference } from '../fhir/reference';
import { idOf, isResource, type Resource } from '../fhir/resource';
import type { Origin, SourceEntry, SourcePage } from './source';

/** The resources of a file: a Bundle's entries, or the one resource that it is. */
export function unpack(document: Json, origin: Origin): SourcePage {
  if (!isResource(document)) {
    throw new FerryError(
      'It is JSON but not FHIR: it has no valid resourceType. Choose a FHIR Bundle or resource.',
    );
  }
  if (document.resourceType !== 'Bundle') {
    return { entries: [{ resource: document, id: idOf(document), origin }], findings: [] };
  }
  const entries = document.entry ?? [];
  if (!Array.isArray(entries))
    throw new FerryError('Its Bundle.entry is not a list. Export the bundle again.');

  const page: SourcePage = { entries: [], findings: describeBundle(document, entries, origin) };
  // In a history, `request` only tells how a version came about.
  const isHistory = document.type === 'history';
  const isSuperseded = isHistory ? laterVersionCheck() : (): boolean => false;
  entries.forEach((item, index) => {
    const entry = objectIn(item);
    const position = index + 1;
    const note = (kind: FindingKind, detail: string): void =>
      void page.findings.push({ kind, subject: `${origin.name}, entry ${position}`, detail });
    const read = isSuperseded(entry)
      ? note('notice', 'An older version: not copied.')
      : readEntry(isHistory && entry.resource ? { ...entry, request: undefined } : entry, note);
    if (read) page.entries.push({ ...read, origin, position });
  });
  return page;
}

function readEntry(entry: JsonObject, note: (kind: FindingKind, detail: string) => void): SourceEntry | void {
  const { resource } = entry;
  const request = objectIn(entry.request);
  const method = textIn(request.method)?.toUpperCase() ?? 'POST';
  const url = textIn(request.url) ?? '';
  if (method !== 'POST' && method !== 'PUT') return note('warning', `${method} ${url} is not run.`);
  if (/^[^?]*\$/.test(url)) return note('warning', `The operation ${url} is not run.`);
  if (!isResource(resource)) {
    return note(
      'unreadable',
      isObject(resource) ? 'Its resource has no valid resourceType.' : 'It holds no resource.',
    );
  }
  if (objectIn(entry.search).mode === 'outcome') {
    return note('warning', `A message from the server that was searched: ${describeOutcome(resource) ?? ''}`);
  }
  if (request.ifNoneExist !== undefined || url.includes('?')) {
    note('notice', 'Its condition is not checked against the target: it is created unless linkage knows it.');
  }
  const fullUrl = textIn(entry.fullUrl);
  const named = [method === 'PUT' ? url : undefined, fullUrl].map(parseRestReference);
  const id = idOf(resource) ?? named.find((name) => name?.type === resource.resourceType)?.id;
  return { resource, id, fullUrl };
}

function describeBundle({ type, link }: Resource, entries: Json[], { name }: Origin): Finding[] {
  const findings: Finding[] = [];
  const add = (kind: FindingKind, detail: string): number => findings.push({ kind, subject: name, detail });
  if (entries.length === 0) add('warning', 'The bundle has no entries.');
  if (type === 'document' || type === 'message') add('notice', `The ${type} is unpacked into its resources.`);
  if (Array.isArray(link) && link.some((item) => objectIn(item).relation === 'next')) {
    add('warning', 'It is one page of a longer result. Other pages are copied only if you choose them too.');
  }
  return findings;
}

/** A history lists the latest version first: https://hl7.org/fhir/R4/http.html#history */
function laterVersionCheck(): (entry: JsonObject) => boolean {
  const seen = new Set<string>();
  return ({ resource, request, fullUrl }) => {
    const id = isResource(resource) ? idOf(resource) : undefined;
    const address =
      id === undefined
        ? (parseRestReference(textIn(fullUrl)) ?? parseRestReference(textIn(objectIn(request).url)))?.address
        : `${objectIn(resource).resourceType}/${id}`;
    if (address === undefined) return false;
    const wasSeen = seen.has(address);
    seen.add(address);
    return wasSeen;
  };
}

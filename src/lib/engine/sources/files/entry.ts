// What one entry of a bundle gives: a resource with its condition, a wrapper to unpack, or a reason for neither.
import { isObject, objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { idInUrl, parseRestReference } from '../../../fhir/reference';
import { idOf, isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome, listChoices, shorten, type FindingKind } from '../../../fhir/wording';
import type { Condition, SourceEntry } from '../source';

/** Why an entry gives no resource. */
export interface Omission {
  kind: FindingKind;
  detail: string;
}

/** Parameters that shape the reply, and select nothing. */
const REPLY_PARAMETER = /^_(format|pretty)=/;

const METHODS = ['POST', 'PUT', 'PATCH', 'DELETE', 'GET', 'HEAD'];

export function methodOf({ method }: JsonObject): string | undefined {
  return textIn(method)?.trim().toUpperCase();
}

export function readEntry(entry: JsonObject): SourceEntry | Omission {
  const { resource } = entry;
  const request = objectIn(entry.request);
  const method = methodOf(request) ?? 'POST';
  const url = textIn(request.url) ?? '';
  const [path = ''] = url.split('?');
  if (!METHODS.includes(method)) {
    const detail = `Its request.method "${shorten(method)}" is not ${listChoices(METHODS)}.`;
    return { kind: 'unreadable', detail };
  }
  if (method !== 'POST' && method !== 'PUT')
    return { kind: 'warning', detail: `${method} ${url} is not run.` };
  if (/\$|(^|\/)_search$/.test(path)) return { kind: 'warning', detail: `The operation ${url} is not run.` };
  if (!isResource(resource)) {
    const detail = isObject(resource) ? 'Its resource has no valid resourceType.' : 'It holds no resource.';
    return { kind: 'unreadable', detail };
  }
  if (objectIn(entry.search).mode === 'outcome') {
    const detail = `A message from the server that was searched: ${describeOutcome(resource) ?? ''}`;
    return { kind: 'warning', detail };
  }
  const fullUrl = textIn(entry.fullUrl);
  const urls = [method === 'PUT' ? path : undefined, fullUrl, textIn(objectIn(entry.response).location)];
  const ids = urls
    .map(parseRestReference)
    .map((name) => (name?.type === resource.resourceType ? name.id : undefined));
  const id = idOf(resource) ?? ids.find(Boolean);
  const otherId = ids[0] === id ? undefined : ids[0];
  const condition = conditionOf(method, url, textIn(request.ifNoneExist), resource);
  return condition && 'kind' in condition
    ? condition
    : { resource, id, fullUrl, ...(otherId && { otherId }), ...(condition && { condition }) };
}

export function describeMessage(outcome: Resource): string {
  return `A message from a server, which is not copied: ${describeOutcome(outcome) ?? 'It has no text.'}`;
}

/** The ids by which something may have referred to an entry. */
export function idsOf({ resource, fullUrl }: JsonObject): Array<string | undefined> {
  const url = textIn(fullUrl);
  return [...new Set([idOf(objectIn(resource)), url && idInUrl(url)])];
}

/** https://hl7.org/fhir/R4/http.html#ccreate and https://hl7.org/fhir/R4/http.html#cond-update */
function conditionOf(
  method: string,
  url: string,
  ifNoneExist: string | undefined,
  { resourceType }: Resource,
): Condition | Omission | undefined {
  const [path = '', query] = url.split('?');
  const namesAnId = parseRestReference(path)?.type === resourceType;
  const inUrl = query === undefined || namesAnId ? undefined : splitSearch(url);
  const inHeader = splitSearch(ifNoneExist ?? '');
  const isUpdate = method === 'PUT' && inUrl !== undefined;
  const search = isUpdate ? inUrl : (inHeader ?? inUrl);
  if (!search) return undefined;
  if (search.type && search.type !== resourceType) {
    const detail = `Its condition searches for ${search.type}, but its resource is a ${resourceType}.`;
    return { kind: 'unreadable', detail };
  }
  return { query: search.query, onMatch: isUpdate ? 'update' : 'keep' };
}

/** A search may have its type in front, and a base before that. A value in it may hold a question mark. */
function splitSearch(text: string): { type?: string; query: string } | undefined {
  const [, path, parameters = ''] = /^(?:([^?=]*)\?)?(.*)$/s.exec(text.trim()) ?? [];
  const query = parameters
    .split('&')
    .filter((parameter) => parameter !== '' && !REPLY_PARAMETER.test(parameter))
    .join('&');
  return query === '' ? undefined : { type: /(?:^|\/)([A-Z]\w+)\/?$/.exec(path ?? '')?.[1], query };
}

const FULL_URL = 'http://hl7.org/fhir/StructureDefinition/parameters-fullUrl';

/** Whether a resource only carries others. `outerType` is the type of the bundle whose entry it is, if any. */
export function isWrapper(entry: SourceEntry, request: JsonObject, outerType?: string): boolean {
  const { resource, fullUrl, condition } = entry;
  if (resource.resourceType !== 'Bundle') return holdsResources(resource);
  const method = /(^|\/)Bundle($|[/?])/.test(textIn(request.url) ?? '')
    ? (methodOf(request) ?? 'POST')
    : undefined;
  const isOnServer =
    (outerType === 'searchset' || outerType === 'history') && parseRestReference(fullUrl)?.type === 'Bundle';
  if (method === 'PUT' || condition || isOnServer || isDocument(resource.type)) return false;
  // Tools that POST each resource to its type do so with a transaction too, which servers refuse to store.
  if (leadsToRequests(resource)) return true;
  // A message or a document refers to the Bundle that it carries, and any entry may refer to a collection by its id.
  const isNamed = resource.type === 'collection' && resource.id !== undefined && outerType !== undefined;
  return method === undefined && !isDocument(outerType) && !isNamed;
}

export function isDocument(bundleType: unknown): boolean {
  return bundleType === 'document' || bundleType === 'message';
}

/** Whether a bundle is a transaction or batch, or has one inside. */
function leadsToRequests({ type, entry }: Resource): boolean {
  if (type === 'transaction' || type === 'batch') return true;
  return (
    !isDocument(type) &&
    objectsIn(entry).some(({ resource }) => isResource(resource, 'Bundle') && leadsToRequests(resource))
  );
}

/** A Parameters of values alone is a resource like any other. */
export function holdsResources(resource: Resource): boolean {
  return isResource(resource, 'Parameters') && readParameters(resource).entries.length > 0;
}

/** A Parameters' resources as a bundle's entries, in the order of the text, and the names of its values. */
export function readParameters(parameters: JsonObject): { entries: JsonObject[]; valueNames: string[] } {
  const entries: JsonObject[] = [];
  const valueNames = new Set<string>();
  const visit = (parameter: JsonObject, prefix: string): void => {
    const { name, resource, part } = parameter;
    const path = prefix + (textIn(name) ?? '(no name)');
    if (resource !== undefined) entries.push({ fullUrl: fullUrlOf(parameter), resource });
    if (Object.keys(parameter).some((key) => /^_?value/.test(key))) valueNames.add(path);
    for (const inner of objectsIn(part)) visit(inner, `${path}.`);
  };
  for (const parameter of objectsIn(parameters.parameter)) visit(parameter, '');
  return { entries, valueNames: [...valueNames] };
}

/** A parameter has no fullUrl but by an extension, so writers name its resource by `urn:uuid:` and the id. */
function fullUrlOf({ extension, resource }: JsonObject): string | undefined {
  const stated = objectsIn(extension).find(({ url }) => url === FULL_URL);
  const id = idOf(objectIn(resource));
  return textIn(stated?.valueUri) ?? (id && `urn:uuid:${id}`);
}

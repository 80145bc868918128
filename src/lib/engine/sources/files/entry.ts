// What one entry of a bundle gives: a resource with its condition, a wrapper to unpack, or a reason for neither.
import { isObject, objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { idInUrl, parseRestReference } from '../../../fhir/reference';
import { idOf, isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome, listChoices, shorten, type Finding } from '../../../fhir/wording';
import type { SourceEntry } from '../source';

/** A resource, or why the entry gives none. */
export type EntryResult = SourceEntry | Omit<Finding, 'subject'>;

/** Parameters that shape the reply, and select nothing. */
const REPLY_PARAMETER = /^_(format|pretty)=/;

const METHODS = ['POST', 'PUT', 'PATCH', 'DELETE', 'GET', 'HEAD'];

export function methodOf({ method }: JsonObject): string | undefined {
  return textIn(method)?.trim().toUpperCase();
}

/** Reads an entry by the rules of its bundle's `type`. Undefined for a reply's success that carries no resource. */
export function readEntry(entry: JsonObject, type?: string, isParameter?: boolean): EntryResult | undefined {
  const { resource } = entry;
  const request = objectIn(entry.request);
  const isOutcome = isResource(resource, 'OperationOutcome');
  if (type === 'batch-response' || type === 'transaction-response') {
    const { status, outcome } = objectIn(entry.response);
    const message = describeOutcome(resource) ?? describeOutcome(outcome);
    if (/^[45]/.test(textIn(status) ?? ''))
      return warning(`The server had answered ${textIn(status)}${message ? `: ${message}` : '.'}`);
    return resource === undefined || isOutcome ? undefined : readRequest(entry, {});
  }
  // In a history or a notification, `request` only tells how a version came about.
  if (type === 'history' || (type === 'subscription-notification' && !isParameter)) {
    if (methodOf(request) !== 'DELETE') return readRequest(entry, {});
    return warning(`${describeDeletion(request)} What it deleted is not copied.`);
  }
  // An operation's reply may have the server's messages among its results.
  return isParameter && isOutcome ? warning(describeMessage(resource)) : readRequest(entry, request);
}

function describeDeletion({ url }: JsonObject): string {
  return `DELETE ${textIn(url) ?? ''} counts only in a sync, and only for Ferry's own copy.`;
}

function readRequest(entry: JsonObject, request: JsonObject): EntryResult {
  const { resource } = entry;
  const method = methodOf(request) ?? 'POST';
  const url = textIn(request.url) ?? '';
  const [path = '', query] = url.split('?');
  if (!METHODS.includes(method))
    return unreadable(`Its request.method "${shorten(method)}" is not ${listChoices(METHODS)}.`);
  if (method === 'DELETE') return warning(describeDeletion(request));
  if (method !== 'POST' && method !== 'PUT') return warning(`${method} ${url} is not run.`);
  if (/\$|(^|\/)_search$/.test(path)) return warning(`The operation ${url} is not run.`);
  if (!isObject(resource)) return unreadable('It holds no resource.');
  if (!isResource(resource)) return unreadable('Its resource has no valid resourceType.');
  if (objectIn(entry.search).mode === 'outcome')
    return warning(`A message from the server that was searched: ${describeOutcome(resource) ?? ''}`);

  const { resourceType } = resource;
  const idIn = (text: string | undefined): string | undefined => {
    const name = parseRestReference(text);
    return name?.type === resourceType ? name.id : undefined;
  };
  const fullUrl = textIn(entry.fullUrl);
  const putId = method === 'PUT' ? idIn(path) : undefined;
  const id = idOf(resource) ?? putId ?? idIn(fullUrl) ?? idIn(textIn(objectIn(entry.response).location));
  const read = { resource, id, fullUrl, ...(putId && putId !== id && { otherId: putId }) };

  // Conditional create and update: https://hl7.org/fhir/R4/http.html#ccreate,
  // https://hl7.org/fhir/R4/http.html#cond-update
  // Ferry runs these searches itself. Sent inside a transaction, they could not be previewed, and would name the
  // source's ids.
  const inUrl = query === undefined || idIn(path) ? undefined : splitSearch(url);
  const isUpdate = method === 'PUT' && inUrl !== undefined;
  const search = isUpdate ? inUrl : (splitSearch(textIn(request.ifNoneExist) ?? '') ?? inUrl);
  if (!search) return read;
  if (search.type && search.type !== resourceType)
    return unreadable(`Its condition searches for ${search.type}, but its resource is a ${resourceType}.`);
  return { ...read, condition: { query: search.query, onMatch: isUpdate ? 'update' : 'keep' } };
}

function unreadable(detail: string): EntryResult {
  return { kind: 'unreadable', detail };
}

function warning(detail: string): EntryResult {
  return { kind: 'warning', detail };
}

export function describeMessage(outcome: Resource): string {
  return `A message from a server, which is not copied: ${describeOutcome(outcome) ?? 'It has no text.'}`;
}

/** The ids by which something may have referred to an entry. */
export function idsOf({ resource, fullUrl }: JsonObject): string[] {
  const url = textIn(fullUrl);
  return [...new Set([idOf(objectIn(resource)), url && idInUrl(url)])].filter((id) => id !== undefined);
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
  const isSentToBundle = /(^|\/)Bundle($|[/?])/.test(textIn(request.url) ?? '');
  const isPut = isSentToBundle && methodOf(request) === 'PUT';
  const isOnServer =
    (outerType === 'searchset' || outerType === 'history') && parseRestReference(fullUrl)?.type === 'Bundle';
  if (isPut || condition || isOnServer || isDocument(resource.type)) return false;
  // Tools that POST each resource to its type do so with a transaction too, which servers refuse to store.
  if (leadsToRequests(resource)) return true;
  // A message or a document refers to the Bundle that it carries, and any entry may refer to a collection by its id.
  const isNamed = resource.type === 'collection' && resource.id !== undefined && outerType !== undefined;
  return !isSentToBundle && !isDocument(outerType) && !isNamed;
}

export function isDocument(bundleType: unknown): boolean {
  return bundleType === 'document' || bundleType === 'message';
}

/** Whether a bundle is a transaction or batch, or has one inside. */
function leadsToRequests({ type, entry }: Resource): boolean {
  if (type === 'transaction' || type === 'batch') return true;
  if (isDocument(type)) return false;
  return objectsIn(entry).some(({ resource }) => isResource(resource, 'Bundle') && leadsToRequests(resource));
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

// Bundles and Parameters that stand inside others: which are unpacked, and what a Parameters holds.
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { idOf, isResource, type Resource } from '../../../fhir/resource';
import type { SourceEntry } from '../source';
import { methodOf } from './entry';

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

/** Whether it is a transaction or batch, or has one inside. */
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

/** Its resources as a bundle's entries, in the order of the text, and the names of its values. */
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

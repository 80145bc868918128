import { isObject, type JsonObject, type Skip } from './json';

export type Reference = JsonObject & { reference: string };

export interface Address {
  /** Absent from a relative reference. */
  base: string | undefined;
  /** `Type/id` */
  key: string;
  versionId: string | undefined;
}

const ADDRESS = /^(?:(https?:\/\/[^?#]+)\/)?([A-Z][A-Za-z]+\/[^/?#]+)(?:\/_history\/([^/?#]+))?$/;

/** Every Reference at any depth. Those inside a Bundle resource belong to that Bundle and are left out. */
export function findReferences(root: unknown, skip?: Skip): Reference[] {
  const found: Reference[] = [];
  const visit = (value: unknown, element: string): void => {
    if (Array.isArray(value)) {
      for (const item of value) visit(item, element);
    } else if (isObject(value) && value.resourceType !== 'Bundle') {
      if (isReference(value, element)) found.push(value);
      for (const [name, child] of Object.entries(value)) if (!skip?.(name)) visit(child, name);
    }
  };
  visit(root, '');
  return found;
}

function isReference(value: JsonObject, element: string): value is Reference {
  // DetectedIssue, Expression and Immunization.education each have a plain uri called `reference`.
  const holdsUri = 'resourceType' in value || 'language' in value || element === 'education';
  return typeof value.reference === 'string' && !holdsUri;
}

export function parseAddress(reference: string): Address | undefined {
  const [, base, key, versionId] = ADDRESS.exec(reference) ?? [];
  return key === undefined ? undefined : { base, key, versionId };
}

/** The `Type/id` that a reference names on the server at `base`, if it names one. */
export function localKey(reference: string, base: string): string | undefined {
  const address = parseAddress(reference);
  return address && (address.base ?? base) === base ? address.key : undefined;
}

export function localKeysIn(value: unknown, base: string, skip?: Skip): string[] {
  return findReferences(value, skip).flatMap(({ reference }) => localKey(reference, base) ?? []);
}

export function withoutBase(url: string, base: string): string {
  return url.startsWith(`${base}/`) ? url.slice(base.length + 1) : url;
}

// Canonical resources, which a URL and a version name on every server:
// https://hl7.org/fhir/R4/references.html#canonical
import { textIn } from './json';
import type { Definitions } from './model/definitions';
import type { Resource } from './resource';

/** A Device and a Contract have a `url` and a `version` too, but no publisher. */
export function isCanonical(definitions: Definitions, type: string): boolean {
  return ['url', 'publisher'].every((element) => definitions.type(type)?.slots.has(element));
}

/** A NamingSystem has no `url` before R5. */
export function isDefinitionType(definitions: Definitions, type: string): boolean {
  return type === 'NamingSystem' || isCanonical(definitions, type);
}

/** A canonical resource's `url|version`. Identity keys hold this, so its form must never change. */
export function canonicalOf(definitions: Definitions, resource: Resource): string | undefined {
  const url = isCanonical(definitions, resource.resourceType) ? textIn(resource.url) : undefined;
  return url && `${url}|${textIn(resource.version) ?? ''}`;
}

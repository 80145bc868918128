import { normalize } from '../../fhir/essence';
import type { Json, JsonObject } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';

/** The paths at which `now` has departed from `before`. They name elements, and quote no value. */
export function pathsChanged(before: Resource, now: Resource, bases: string[]): string[] {
  const options = { bases, onLink: (text: string) => text };
  const [a, b] = [normalize(before, options), normalize(now, options)];
  const kept = new Set(b.extras.map(({ path, text }) => `${path} ${text}`));
  const lost = a.extras.filter(({ path, text }) => !kept.has(`${path} ${text}`));
  return [
    ...new Set([...compare(a.content, b.content, before.resourceType), ...lost.map(({ path }) => path)]),
  ];
}

function compare(a: Json | undefined, b: Json | undefined, path: string): string[] {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b ? [] : [path];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
    compare(
      (a as JsonObject)[key],
      (b as JsonObject)[key],
      Array.isArray(a) ? `${path}[${key}]` : `${path}.${key}`,
    ),
  );
}

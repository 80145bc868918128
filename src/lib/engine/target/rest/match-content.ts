// Tells by content which copy is of which resource, on a target that may add, drop or change elements.
import { normalize } from '../../../fhir/content';
import { isObject, printJson, type Json } from '../../../fhir/json';
import type { Resource } from '../../../fhir/resource';

interface Content {
  resource: Resource;
  text: string;
  /** Each value after its path, with that path. */
  values: Map<string, string>;
}

/** By copy, the resource that was sent. A copy that could be of two resources is left out, unless that makes no difference. */
export function matchContent(sent: Resource[], copies: Resource[], bases: string[]): Map<Resource, Resource> {
  const free = new Set(sent.map((resource) => contentOf(resource, bases)));
  const unmatched = new Set(copies.map((resource) => contentOf(resource, bases)));
  // What no resource was sent with is the target's own, and tells nothing.
  const sentValues = new Set([...free].flatMap(({ values }) => [...values.keys()]));
  for (const { values } of unmatched)
    for (const value of values.keys()) if (!sentValues.has(value)) values.delete(value);

  const matches = new Map<Resource, Resource>();
  const take = (copy: Content, original: Content | undefined): void => {
    if (!original) return;
    matches.set(copy.resource, original.resource);
    unmatched.delete(copy);
    free.delete(original);
  };
  for (const copy of unmatched)
    take(
      copy,
      [...free].find((original) => areSame(copy, original)),
    );
  for (let before = Infinity; unmatched.size < before;) {
    before = unmatched.size;
    for (const copy of unmatched) {
      const candidates = candidatesFor(copy, [...free]);
      const twins = [...unmatched].filter((other) => areSame(copy, other));
      if (candidates.length <= twins.length) take(copy, candidates[0]);
    }
  }
  return matches;
}

/** Those that have all its values. Failing that, the target has filled in elements, so those that contradict none. */
function candidatesFor(copy: Content, originals: Content[]): Content[] {
  const whole = originals.filter((original) => pathsBeyond(copy, original).length === 0);
  if (whole.length > 0) return whole;
  return originals.filter((original) => {
    const paths = new Set(original.values.values());
    return !pathsBeyond(copy, original).some((path) => paths.has(path));
  });
}

function areSame(a: Content, b: Content): boolean {
  return a.text === b.text && a.values.size === b.values.size && pathsBeyond(a, b).length === 0;
}

/** Where `a` has a value that `b` lacks. */
function pathsBeyond(a: Content, b: Content): string[] {
  return [...a.values].flatMap(([value, path]) => (b.values.has(value) ? [] : path));
}

function contentOf(resource: Resource, bases: string[]): Content {
  const { content, extras } = normalize(resource, { bases, onLink: (text) => text });
  const values = new Map(extras.map(({ path, text }) => [`${path} ${text}`, path]));
  const add = (value: Json | undefined, path: string): void => {
    if (Array.isArray(value)) for (const item of value) add(item, path);
    else if (isObject(value)) for (const [key, item] of Object.entries(value)) add(item, `${path}.${key}`);
    else values.set(`${path} ${printJson(value ?? null)}`, path);
  };
  add(content, '');
  return { resource, text: printJson(content), values };
}

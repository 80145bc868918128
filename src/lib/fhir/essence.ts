// What a server must give back of a resource, without what it may change. docs/verify.md lists those changes.
import { digestOfContent } from './digest';
import {
  isObject,
  numberSpelled,
  objectIn,
  objectsIn,
  sortedKeysOf,
  spellingOf,
  textIn,
  textsIn,
  type Json,
  type JsonObject,
} from './json';
import { plainNarrative } from './plain-narrative';
import { isResource, type Resource } from './resource';

export interface Normalized {
  /** With sorted keys. */
  content: JsonObject;
  /** Labels and generated narratives. A server may add its own, and must keep those that it was given. */
  extras: Array<{ path: string; text: string }>;
}

export interface NormalizeOptions {
  /** The URLs by which the server goes, which it may put before a reference or take off. */
  bases: string[];
  /** Gives what stands for a link in the content. It is called in an order that key order does not affect. */
  onLink(text: string): Json;
  /** URNs that are links wherever they stand. */
  placeholders?: ReadonlyMap<string, unknown>;
}

/** Beyond this an exponent is kept as it is, since nothing writes it out. */
const MAX_EXPONENT = 1000;

export function normalize(root: Resource, { bases, onLink, placeholders }: NormalizeOptions): Normalized {
  const extras: Normalized['extras'] = [];

  /** The way to the value at hand. Few values need it as a path. */
  const steps: Array<string | number> = [];

  function ofResource(resource: Resource, keepsId: boolean): JsonObject {
    const { meta, text } = resource;
    const path = steps.reduce<string>(
      (path, step) => (typeof step === 'number' ? `${path}[${step}]` : `${path}.${step}`),
      root.resourceType,
    );
    for (const label of labelsIn(objectIn(meta))) extras.push({ path: `${path}.meta`, text: label });
    for (const extension of objectsIn(objectIn(meta).extension))
      extras.push({ path: `${path}.meta`, text: digestOfContent(withoutReferences(extension)) });
    const isGenerated = objectIn(text).status === 'generated';
    if (isGenerated) extras.push({ path: `${path}.text`, text: JSON.stringify(ofValue(text, 'text', {})) });
    return ofObject(
      resource,
      (key) => key === 'meta' || (key === 'id' && !keepsId) || (key === 'text' && isGenerated),
    );
  }

  function ofObject(object: JsonObject, isLeftOut?: (key: string) => boolean): JsonObject {
    // An object with no prototype is slow, and only this key needs one.
    const sorted: JsonObject = Object.hasOwn(object, '__proto__') ? (Object.create(null) as JsonObject) : {};
    for (const key of sortedKeysOf(object)) {
      const value = isLeftOut?.(key) ? undefined : ofStep(key, object[key], key, object);
      if (value !== undefined) sorted[key] = value;
    }
    return sorted;
  }

  function ofStep(
    step: string | number,
    value: Json | undefined,
    key: string,
    holder: JsonObject,
  ): Json | undefined {
    steps.push(step);
    const normalized = ofValue(value, key, holder);
    steps.pop();
    return normalized;
  }

  function ofValue(value: Json | undefined, key: string, holder: JsonObject): Json | undefined {
    if (Array.isArray(value)) return value.map((item, index) => ofStep(index, item, key, holder) ?? null);
    if (isResource(value)) return ofResource(value, !isNamedBy(holder.fullUrl, value.id));
    if (isObject(value)) return ofObject(value);
    const spelling = spellingOf(value);
    if (spelling !== undefined) return numberSpelled(withoutExponent(spelling));
    return typeof value === 'string' ? ofText(value, key, holder) : value;
  }

  function ofText(text: string, key: string, holder: JsonObject): Json | undefined {
    if (text.startsWith('urn:') && placeholders?.has(text)) return onLink(text);
    if (key === 'reference')
      return onLink(withoutBase(text, bases).replace(/^([A-Za-z]+\/[^/]+)\/_history\/[^/]+$/, '$1'));
    if (key === 'url') return withoutBase(text, bases);
    if (key === 'div') return plainNarrative(text).join('\n') || undefined;
    return isBase64(key, holder) ? text.replace(/[\s=]+/g, '') : text;
  }

  return { content: ofResource(root, false), extras };
}

/** A placeholder in it would not come back, and an extension that the server adds has no place among the links. */
function withoutReferences(extension: JsonObject): Json {
  return JSON.parse(JSON.stringify(extension), (key, value: Json) =>
    key === 'reference' ? undefined : value,
  ) as Json;
}

function labelsIn({ tag, security, profile }: JsonObject): string[] {
  const codesIn = (kind: string, codings: Json | undefined): string[] =>
    objectsIn(codings).flatMap(({ system, code }) =>
      textIn(code) ? JSON.stringify([kind, system, code]) : [],
    );
  return [...codesIn('tag', tag), ...codesIn('security', security), ...textsIn(profile)];
}

/** In a stored Bundle, HAPI takes an entry's id from its fullUrl, and leaves out one that repeats a UUID there. */
function isNamedBy(fullUrl: Json | undefined, id: Json | undefined): boolean {
  return (
    textIn(fullUrl)
      ?.replace(/\/_history\/.*/, '')
      .split(/[/:]/)
      .at(-1) === id
  );
}

/** SampledData, which has an origin, holds numbers and spaces under the same name. */
function isBase64(key: string, holder: JsonObject): boolean {
  return (key === 'data' && !('origin' in holder)) || key === 'hash' || key.endsWith('Base64Binary');
}

function withoutBase(url: string, bases: string[]): string {
  const base = bases.find((own) => url.startsWith(`${own}/`));
  return base === undefined ? url : url.slice(base.length + 1);
}

/** The same decimal to the same places, with no sign on a zero. */
function withoutExponent(spelling: string): string {
  if (!/[eE]|^-0/.test(spelling)) return spelling;
  const [, sign = '', whole = '', fraction = '', power = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(spelling) ?? [];
  if (Math.abs(Number(power)) > MAX_EXPONENT) return spelling;
  const places = Math.max(fraction.length - Number(power), 0);
  const units = BigInt(whole + fraction) * 10n ** BigInt(places - fraction.length + Number(power));
  const digits = String(units).padStart(places + 1, '0');
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return units === 0n ? text : sign + text;
}

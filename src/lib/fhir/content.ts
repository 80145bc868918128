// What "the same content" means. Each question has one answer:
//   Has the source's resource changed at all?          digestOfContent (digest.ts), of the exact JSON
//   Is it the same, published in another format?       digestOfAnyFormat
//   What must a server give back of a resource?        normalize
//   Where does a copy differ from what was sent?       pathsChanged, on normalize
//   Is a copy what was sent, less dropped elements?    isTrimmedCopy, on normalize
//   Do two copies in the input say different things?   findContradictions, on the exact values, which it quotes
// engine/linkage/digests.ts has the keyed digests, for when the content itself is gone.
import { digestOfContent } from './digest';
import {
  isObject,
  numberSpelled,
  objectIn,
  objectLike,
  objectsIn,
  printJson,
  sortedKeysOf,
  spellingOf,
  textIn,
  textsIn,
  type Json,
  type JsonObject,
} from './json';
import { isResource, type Resource } from './resource';
import { numberHtmlEntities } from './xml/syntax';

interface Normalized {
  /** With sorted keys. */
  content: JsonObject;
  /** Labels and generated narratives. A server may add its own, and must keep those that it was given. */
  extras: Array<{ path: string; text: string }>;
}

interface NormalizeOptions {
  /** The URLs by which the server goes, which it may put before a reference or take off. */
  bases: string[];
  /** Gives what stands for a link in the content, if not its text. Key order does not affect the order of calls. */
  onLink?(text: string): Json;
  /** URNs that are links wherever they stand. */
  placeholders?: ReadonlyMap<string, unknown>;
}

/**
 * Takes out what a server may change in storing a resource: its id and `meta`, the order of keys, the base and
 * version of a reference, the exponent of a number, and the spelling of a narrative or of base64. Jobs hold digests
 * of the result, so it must never change.
 */
export function normalize(root: Resource, options: NormalizeOptions): Normalized {
  const { bases, onLink = String, placeholders } = options;
  const extras: Normalized['extras'] = [];
  /** The steps to the current value. Few values need them as a path. */
  const steps: Array<string | number> = [];
  return { content: ofResource(root, false), extras };

  function ofResource(resource: Resource, keepsId: boolean): JsonObject {
    const { meta, text } = resource;
    const path = root.resourceType + steps.map(describeStep).join('');
    if (isObject(meta))
      for (const label of labelsIn(meta)) extras.push({ path: `${path}.meta`, text: label });
    const isGenerated = isObject(text) && text.status === 'generated';
    if (isGenerated) extras.push({ path: `${path}.text`, text: JSON.stringify(ofValue(text, 'text', {})) });
    return ofObject(resource, ['meta', !keepsId && 'id', isGenerated && 'text']);
  }

  function ofObject(object: JsonObject, leftOut?: Array<string | false>): JsonObject {
    const sorted = objectLike(object);
    for (const key of sortedKeysOf(object)) {
      steps.push(key);
      const value = leftOut?.includes(key) ? undefined : ofValue(object[key], key, object);
      steps.pop();
      if (value !== undefined) sorted[key] = value;
    }
    return sorted;
  }

  function ofList(list: Json[], key: string, holder: JsonObject): Json[] {
    return list.map((item, index) => {
      steps.push(index);
      const normalized = ofValue(item, key, holder);
      steps.pop();
      return normalized ?? null;
    });
  }

  function ofValue(value: Json | undefined, key: string, holder: JsonObject): Json | undefined {
    if (Array.isArray(value)) return ofList(value, key, holder);
    if (isObject(value))
      return isResource(value) ? ofResource(value, idInEntry(holder) !== value.id) : ofObject(value);
    const spelling = spellingOf(value);
    if (spelling !== undefined) return numberSpelled(withoutExponent(spelling));
    if (typeof value !== 'string') return value;
    if (value.startsWith('urn:') && placeholders?.has(value)) return onLink(value);
    if (key === 'reference') return onLink(normalizeReference(value, bases));
    if (key === 'url') return withoutBase(value, bases);
    if (key === 'div') return plainNarrative(value).join('\n') || undefined;
    // SampledData, which has an origin, holds numbers and spaces under the name `data`.
    const isBase64 = key === 'data' ? !('origin' in holder) : key === 'hash' || key.endsWith('Base64Binary');
    return isBase64 ? value.replace(/[\s=]+/g, '') : value;
  }
}

function describeStep(step: string | number): string {
  return typeof step === 'number' ? `[${step}]` : `.${step}`;
}

/** R5's own Turtle does not tell a choice's code from a string, a URL from a URI, or a date from a dateTime. */
const NARROW_CHOICE =
  /^(_?(?:value|fixed|pattern|defaultValue|answer|effective))(?:(Code|Id|Markdown)|(Url|Canonical|Oid|Uuid)|Date|Instant)$/;
const TEST_DATA = 'http://terminology.hl7.org/CodeSystem/v3-ActReason|HTEST';

/**
 * A digest that one resource has as JSON, XML and Turtle. HL7 spaces and escapes the narrative of each in its own way, and
 * labels some as test data. Undefined where that is `digestOfContent`.
 */
export function digestOfAnyFormat(resource: Resource): string | undefined {
  const plain = withoutFormatting(resource);
  return plain === resource ? undefined : digestOfContent(plain);
}

/** Gives the value itself where there is nothing to take off. */
function withoutFormatting(value: Json, key = ''): Json {
  if (key === 'div' && typeof value === 'string') return plainNarrative(value);
  if (typeof value !== 'object' || value === null) return value;
  if ((key === 'tag' || key === 'security') && isObject(value))
    return `${textIn(value.system)}|${textIn(value.code)}` === TEST_DATA ? {} : value;
  const [isList, members] = [Array.isArray(value), Object.entries(value)];
  const plain = members.map(([name, inner = null]) => withoutFormatting(inner, isList ? key : name));
  if (members.every(([name, inner], place) => inner === plain[place] && !NARROW_CHOICE.test(name)))
    return value;
  const kept = members
    .map(([name], place) => [widened(name), plain[place] ?? null] as const)
    .filter(([, inner]) => typeof inner !== 'object' || !inner || Object.keys(inner).length > 0);
  return isList ? kept.map(([, inner]) => inner) : Object.fromEntries(kept);
}

function widened(key: string): string {
  const [, stem, text, uri] = NARROW_CHOICE.exec(key) ?? [];
  return stem ? stem + (text ? 'String' : uri ? 'Uri' : 'DateTime') : key;
}

/** Without the server's own base, and without a version. */
export function normalizeReference(text: string, bases: string[]): string {
  const relative = withoutBase(text, bases);
  if (!relative.includes('/_history/')) return relative;
  return relative.replace(/^([A-Za-z]+\/[^/]+)\/_history\/[^/]+$/, '$1');
}

function labelsIn({ tag, security, profile, extension }: JsonObject): string[] {
  if (!tag && !security && !extension) return textsIn(profile);
  const codesIn = (kind: string, codings: Json | undefined): string[] =>
    objectsIn(codings).flatMap(({ system, code }) =>
      textIn(code) ? JSON.stringify([kind, system, code]) : [],
    );
  // A placeholder in an extension of `meta` would not come back, and one that the server adds has no place among the links.
  const unlink = (key: string, value: Json): Json | undefined => (key === 'reference' ? undefined : value);
  const digests = objectsIn(extension).map((one) => digestOfContent(JSON.parse(JSON.stringify(one), unlink)));
  return [...codesIn('tag', tag), ...codesIn('security', security), ...textsIn(profile), ...digests];
}

/** In a stored Bundle, HAPI takes an entry's id from its fullUrl, and leaves out one that repeats a UUID there. */
function idInEntry({ fullUrl }: JsonObject): string | undefined {
  const unversioned = textIn(fullUrl)?.replace(/\/_history\/.*/, '');
  return unversioned?.split(/[/:]/).at(-1);
}

function withoutBase(url: string, bases: string[]): string {
  const base = bases.find((own) => url[own.length] === '/' && url.startsWith(own));
  return base === undefined ? url : url.slice(base.length + 1);
}

/** A larger exponent is kept as it is, since no server writes it out. */
const MAX_EXPONENT = 1000;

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

/** The paths at which `now` has departed from `before`. They name elements, and quote no value. */
export function pathsChanged(before: Resource, now: Resource, bases: string[]): string[] {
  return [...new Set(findChanges(before, now, bases).map(({ path }) => path))];
}

/** A side that lacks the element has no value. */
export type Change = { path: string; before?: Json; now?: Json };

/** As `pathsChanged`, with the values. */
export function findChanges(before: Resource, now: Resource, bases: string[]): Change[] {
  const [a, b] = [normalize(before, { bases }), normalize(now, { bases })];
  const kept = new Set(b.extras.map(({ path, text }) => `${path} ${text}`));
  const lost = a.extras.filter(({ path, text }) => !kept.has(`${path} ${text}`));
  const changed = compare(a.content, b.content, before.resourceType);
  return [...changed, ...lost.map(({ path, text }) => ({ path, before: text }))];
}

function compare(a: Json | undefined, b: Json | undefined, path: string): Change[] {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b)
    return a === b ? [] : [{ path, before: a, now: b }];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) => {
    const inner = Array.isArray(a) ? `${path}[${key}]` : `${path}.${key}`;
    return compare((a as JsonObject)[key], (b as JsonObject)[key], inner);
  });
}

/** Servers drop the elements that they do not know. What is left is still the resource that was sent. */
export function isTrimmedCopy(held: Resource, sent: Resource, bases: string[]): boolean {
  return isPartOf(normalize(held, { bases }).content, normalize(sent, { bases }).content);
}

function isPartOf(part: Json = null, whole?: Json): boolean {
  if (whole === undefined) return false;
  if (isObject(part))
    return isObject(whole) && Object.keys(part).every((key) => isPartOf(part[key], whole[key]));
  if (!Array.isArray(part)) return printJson(part) === printJson(whole);
  if (!Array.isArray(whole)) return false;
  // Items may be missing, but keep their order.
  let found = 0;
  for (const item of whole) if (found < part.length && isPartOf(part[found], item)) found++;
  return found === part.length;
}

const CHOICE = /^(value|effective|onset|abatement|performed|occurrence|deceased|medication)[A-Z]/;
/** Synthea counts a provider's encounters so far into each patient's file. */
const RUNNING_COUNT = /^http:\/\/synthetichealth\.github\.io\/synthea\/utilization-/;

export type Difference = { path: string; values: [Json, Json] };

/** The elements that both have, with other values. A list may have further items, in any order. */
export function* findContradictions(a: Json = null, b: Json = null, path = ''): Generator<Difference> {
  if (a === null || b === null) return;
  if (isObject(a) && isObject(b)) {
    for (const key of Object.keys(a)) {
      // `meta` describes the copy, and a generated narrative follows from the rest.
      const isGenerated = [a, b].some(({ text }) => objectIn(text).status === 'generated');
      if (key === 'meta' || (key === 'text' && 'resourceType' in a && isGenerated)) continue;
      const other = Object.hasOwn(b, key) ? key : otherChoiceOf(key, Object.keys(b));
      if (other) yield* findContradictions(a[key], b[other], path ? `${path}.${key}` : key);
    }
  } else if (Array.isArray(a) && Array.isArray(b)) {
    yield* findContradictions(firstUnmatched(a, b), firstUnmatched(b, a), path);
  } else if (a !== b) yield { path, values: [a, b] };
}

/** `valueString` contradicts `valueQuantity`. */
function otherChoiceOf(key: string, keys: string[]): string | undefined {
  if (key === 'dataAbsentReason') return keys.find((other) => other.startsWith('value'));
  if (key.startsWith('value') && keys.includes('dataAbsentReason')) return 'dataAbsentReason';
  const stem = CHOICE.exec(key)?.[1];
  return stem && keys.find((other) => other.startsWith(stem) && /[A-Z]/.test(other.charAt(stem.length)));
}

function firstUnmatched(items: Json[], others: Json[]): Json | undefined {
  const texts = new Set(others.map((other) => printJson(other)));
  const isMatched = (item: Json, place: number): boolean =>
    texts.has(printJson(item)) ||
    (place < others.length && findContradictions(item, others[place]).next().done) ||
    RUNNING_COUNT.test(textIn(objectIn(item).url) ?? '') ||
    others.some((other) => findContradictions(item, other).next().done);
  return items.find((item, place) => !isMatched(item, place));
}

// Narratives need not be well-formed, so `plainNarrative` goes by patterns and never fails.
const MARKUP =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)|<(\/?)(?:[\w.-]+:)?([A-Za-z][\w.-]*)(\s(?:"[^"<]*"|'[^'<]*'|[^'"<>])*|\/)?>/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITY = /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g;
const XML_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** A narrative's elements, attributes and words, however they are spelled, spaced and ordered within a tag. */
function plainNarrative(xhtml: string): string[] {
  const tokens: string[] = [];
  let [text, end] = ['', 0];
  const endText = (): void => {
    const words = squeeze(text);
    if (words) tokens.push(`"${words}`);
    text = '';
  };
  for (const { 0: whole, 1: literal, 2: slash, 3: name, 4: rest = '', index } of xhtml.matchAll(MARKUP)) {
    text += decode(xhtml.slice(end, index));
    end = index + whole.length;
    // HAPI sets comments and CDATA off by spaces.
    if (name === undefined) text += ` ${literal ?? ''} `;
    else {
      endText();
      // The outer div is the server's to declare.
      if (!slash)
        tokens.push(tokens.length === 0 && name === 'div' ? '<div' : `<${name}${attributesIn(rest)}`);
      if (slash || rest.endsWith('/')) tokens.push('>');
    }
  }
  text += decode(xhtml.slice(end));
  endText();
  return tokens[0] === '<div' ? tokens.slice(1, -1) : tokens;
}

/** HAPI writes an empty value as "null". */
function attributesIn(tag: string): string {
  return [...tag.matchAll(ATTRIBUTE)]
    .map(([, name = '', double, single]) => [name, squeeze(decode(double ?? single ?? ''))] as const)
    .filter(([name, value]) => !name.startsWith('xmlns') && value !== '' && value !== 'null')
    .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
    .sort()
    .join('');
}

function decode(text: string): string {
  if (!text.includes('&')) return text;
  return numberHtmlEntities(text).replace(ENTITY, (entity, name: string | undefined, number: string) => {
    if (name) return XML_ENTITIES[name] ?? entity;
    const codePoint = Number(`0${number}`);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : entity;
  });
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

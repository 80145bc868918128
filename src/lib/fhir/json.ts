// JSON that keeps the spelling of numbers, since in FHIR 1.50 and 1.5 differ in precision, and safe ways into JSON of
// unknown shape. Lossless parsers are many times slower than `JSON.parse`, so only the numbers that would change are
// marked.
export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

/** The characters of JSON's grammar, as bytes and as code units. */
export const ASCII = {
  tab: 0x09,
  lineFeed: 0x0a,
  return: 0x0d,
  space: 0x20,
  quote: 0x22,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  openBrace: 0x7b,
  closeBrace: 0x7d,
} as const;

/** Far above any real resource, and low enough for every walk over one to recurse. */
export const MAX_DEPTH = 200;
export const TOO_DEEP = `It is nested more than ${MAX_DEPTH} levels deep`;

/**
 * A number that JavaScript would respell (1.50, 1e2) is held as a string behind this mark until it is printed.
 * The mark is random so that no data can imitate it.
 */
const MARK = `number-${crypto.getRandomValues(new Uint32Array(4)).join('-')}:`;
const MARKED = new RegExp(`"${MARK}([^"]+)"`, 'g');
/** The texts of the `rawJson` values that the current `printJson` has met. */
const rawTexts: string[] = [];
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const COLON_AHEAD = /\s*:/y;

export class RepeatedKeyError extends SyntaxError {
  constructor(
    /** As it is spelled, with its quotes. */
    readonly key: string,
    readonly position: number,
  ) {
    super(`The key ${key} stands twice in one object, at position ${position}`);
  }
}

/**
 * Parses JSON so that `printJson` gives every number back as it was spelled. Lossless parsers are many times slower
 * than `JSON.parse`, so only the numbers that would change are marked beforehand.
 */
export function parseJson(text: string): Json {
  const { marked, members } = scan(text);
  let value: Json;
  try {
    value = JSON.parse(marked) as Json;
  } catch (error) {
    // Marks shift positions, so let the original text raise the error.
    JSON.parse(text);
    throw error;
  }
  // JSON.parse keeps only the last of two equal keys, which would lose data in silence.
  if (countMembers(value) !== members) throw repeatedKeyIn(text);
  return value;
}

export function printJson(value: Json, indent?: number): string {
  rawTexts.length = 0;
  const text = JSON.stringify(value, null, indent);
  if (rawTexts.length === 0) return text.includes(MARK) ? text.replace(MARKED, '$1') : text;
  const texts = rawTexts.splice(0);
  return text.replace(MARKED, (_, mark: string) =>
    mark[0] === '#' ? (texts[Number(mark.slice(1))] as string) : mark,
  );
}

/** JSON text that `printJson` puts out as it is. Nothing else can read the result. */
export function rawJson(text: string): Json {
  return { toJSON: () => `${MARK}#${rawTexts.push(text) - 1}` } as unknown as Json;
}

/** How a number will be printed. Undefined for anything else. */
export function spellingOf(value: Json | undefined): string | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : undefined;
  return typeof value === 'string' && isMarked(value) ? value.slice(MARK.length) : undefined;
}

/** The number that will be printed like this. Undefined if JSON has no such spelling. */
export function numberSpelled(spelling: string): Json | undefined {
  if (matchAt(NUMBER, spelling, 0) !== spelling) return undefined;
  return String(Number(spelling)) === spelling ? Number(spelling) : MARK + spelling;
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectIn(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

/** An empty object that can take all of this one's keys. One with no prototype is slow, and only one key needs it. */
export function objectLike(object: JsonObject): JsonObject {
  return Object.hasOwn(object, '__proto__') ? (Object.create(null) as JsonObject) : {};
}

/** The objects of an element, whether it repeats or not. */
export function objectsIn(value: Json | undefined): JsonObject[] {
  if (Array.isArray(value)) return value.filter(isObject);
  return isObject(value) ? [value] : [];
}

/** In the order of `sort`, which is slow to start on the few keys that most objects have. */
export function sortedKeysOf(object: JsonObject): string[] {
  const keys = Object.keys(object);
  if (keys.length > 24) return keys.sort();
  for (let next = 1; next < keys.length; next++) {
    const key = keys[next] as string;
    let place = next;
    for (; place > 0 && (keys[place - 1] as string) > key; place--) keys[place] = keys[place - 1] as string;
    keys[place] = key;
  }
  return keys;
}

export function textIn(value: Json | undefined): string | undefined {
  return typeof value === 'string' && value !== '' && !isMarked(value) ? value : undefined;
}

export function textsIn(list: Json | undefined | Array<Json | undefined>): string[] {
  return Array.isArray(list) ? (list.filter(textIn) as string[]) : [];
}

function isMarked(text: string): boolean {
  return text.length > MARK.length && text[MARK.length - 1] === ':' && text.startsWith(MARK);
}

function scan(text: string): { marked: string; members: number } {
  let [marked, copied, depth, members] = ['', 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === ASCII.quote) at = endOfString(text, at);
    else if (code === ASCII.colon) members++;
    else if (code === ASCII.closeBrace || code === ASCII.closeBracket) depth--;
    else if (code === ASCII.openBrace || code === ASCII.openBracket) {
      if (++depth > MAX_DEPTH) throw new SyntaxError(TOO_DEEP);
    } else if (code === ASCII.minus || (code >= ASCII.zero && code <= ASCII.nine)) {
      const spelling = matchAt(NUMBER, text, at);
      if (spelling === undefined) continue;
      const end = at + spelling.length;
      if (String(Number(spelling)) !== spelling && !matchAt(COLON_AHEAD, text, end)) {
        marked += `${text.slice(copied, at)}"${MARK}${spelling}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  return { marked: marked + text.slice(copied), members };
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - backslashes - 1) === ASCII.backslash) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}

function countMembers(value: Json | undefined): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countMembers(item);
  else for (const key in value) count += 1 + countMembers(value[key]);
  return count;
}

function repeatedKeyIn(text: string): SyntaxError {
  const open: Array<Set<unknown>> = [];
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === '{') open.push(new Set());
    else if (char === '}') open.pop();
    else if (char === '"') {
      const start = at;
      at = endOfString(text, at);
      if (!matchAt(COLON_AHEAD, text, at + 1)) continue;
      const quoted = text.slice(start, at + 1);
      const key: unknown = JSON.parse(quoted);
      if (open.at(-1)?.has(key)) return new RepeatedKeyError(quoted, start);
      open.at(-1)?.add(key);
    }
  }
  return new SyntaxError('A key stands twice in one object');
}

/** V8 makes a substring a view of its source, so one id that is kept would keep a whole chunk of the file. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}

import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import { FerryError } from '../client/errors';
import { requireDefinitions } from '../engine/run/environment';
import { readBytes, unicodeFormOf } from '../engine/sources/files/content';
import { containerOf } from '../engine/sources/files/format';
import { parseText } from '../engine/stage/bodies';
import { printJson, RepeatedKeyError, type Json } from '../fhir/json';
import type { EntryTypes } from '../fhir/model/check-values';
import { walk, type Step } from '../fhir/model/definitions';
import { findProblems, type Problem } from '../fhir/model/validate';
import type { Release } from '../fhir/resource';

/** Beyond this a text field is too slow to type in. */
const MAX_EDITABLE_LENGTH = 2_000_000;
const MAX_INSPECTED_BYTES = 50_000_000;
const MAX_LISTED = 500;

export interface Inspection {
  release: Release;
  /** With those that it contains or bundles. None if the text is no resource. */
  resources: number;
  errors: number;
  warnings: number;
  /** The first few hundred, in the order of the text. */
  problems: Array<Problem & { spot?: Spot }>;
}

/** A file's text, if it is short enough to edit. */
export async function readEditable(file: Blob): Promise<string | undefined> {
  const text = await readText(file);
  // A text field holds line ends as \n, and the places of problems have to agree with it.
  return text.length > MAX_EDITABLE_LENGTH ? undefined : text.replace(/\r\n?/g, '\n');
}

export function indent(text: string): string {
  return printJson(parseText(withoutMark(text)), 2);
}

/** Validates a resource or bundle as it is written. Nothing is stored or sent. */
export async function inspect(
  input: string | Blob,
  release: Release,
  siblings?: EntryTypes,
): Promise<Inspection> {
  const text = withoutMark(typeof input === 'string' ? input : await readText(input));
  let document: Json;
  try {
    document = parseText(text);
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    const spot = findSyntaxError(text, error.cause);
    const problem = { severity: 'error', path: '', message: error.message, spot } as const;
    return { release, resources: 0, errors: 1, warnings: 0, problems: [problem] };
  }

  const definitions = await requireDefinitions(release);
  const places = walk(definitions, document);
  const found = findProblems(definitions, places, siblings);
  const errors = found.filter(({ severity }) => severity === 'error').length;
  const [tree, lineStarts] = [found.length > 0 ? parseTree(text) : undefined, lineStartsIn(text)];
  const problems = found.slice(0, MAX_LISTED).map(({ severity, path, message, steps }) => {
    return { severity, path, message, spot: spotOf(text, rangeOf(tree, steps), lineStarts) };
  });
  problems.sort((a, b) => a.spot.start - b.spot.start);
  const resources = places.filter(({ isResource }) => isResource).length;
  return { release, resources, errors, warnings: found.length - errors, problems };
}

async function readText(file: Blob): Promise<string> {
  const limit = `${MAX_INSPECTED_BYTES / 1e6} MB`;
  if (file.size > MAX_INSPECTED_BYTES)
    throw new FerryError(`It is larger than ${limit}. The preview of a transfer validates larger files.`);
  const bytes = await readBytes(file);
  const container = containerOf(bytes);
  const packing = container === 'gzip' ? 'compressed with gzip' : `a ${container} archive`;
  if (container) throw new FerryError(`It is ${packing}. Unpack it first.`);
  const encoding = unicodeFormOf(bytes).toUpperCase();
  try {
    // A lenient decoder would put U+FFFD into patients' names.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FerryError(`It is not ${encoding} text. If it is FHIR JSON, save it again as UTF-8.`);
  }
}

/** A pasted byte-order mark becomes a space, so that nothing after it moves. */
function withoutMark(text: string): string {
  return text.replace(/^\uFEFF/, ' ');
}

/** A stretch of one line of a text. */
export interface Spot {
  start: number;
  end: number;
  /** From 1. */
  line: number;
  /** The stretch with a little of what stands around it. */
  excerpt: { before: string; marked: string; after: string };
}

const AROUND = 60;
const MARKED = 160;

type Range = [start: number, end: number];

/** A value with its key. For one that is missing, the object that should have it. */
function rangeOf(tree: Node | undefined, steps: Step[]): Range {
  const node = tree && findNodeAtLocation(tree, steps);
  if (!node) return steps.length > 0 ? rangeOf(tree, steps.slice(0, -1)) : [0, 0];
  return [node.parent?.type === 'property' ? node.parent.offset : node.offset, node.offset + node.length];
}

/** Where a text stops being JSON. Browsers do not all say that in their messages. */
function findSyntaxError(text: string, cause: unknown): Spot | undefined {
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch {
    // The text is nested too deeply for the parser's stack.
  }
  const [error] = errors;
  if (error) return spotOf(text, [error.offset, error.offset + error.length]);
  // A repeated key is no error to this parser.
  if (!(cause instanceof RepeatedKeyError)) return undefined;
  return spotOf(text, [cause.position, cause.position + cause.key.length]);
}

function lineStartsIn(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

function spotOf(text: string, [start, wholeEnd]: Range, lineStarts = lineStartsIn(text)): Spot {
  const index = lineStarts.findLastIndex((lineStart) => lineStart <= start);
  const [lineStart = 0, nextLine = text.length + 1] = lineStarts.slice(index, index + 2);
  const end = Math.min(wholeEnd, nextLine - 1, start + MARKED);
  const before = text.slice(Math.max(lineStart, start - AROUND), start).trimStart();
  // An object's first line is only its brace, so what follows has to show which one it is.
  const isOpening = wholeEnd > end;
  const last = isOpening ? Math.min(wholeEnd, end + 4 * AROUND) : Math.min(nextLine - 1, end + AROUND);
  const after = text.slice(end, last).replace(/\s+/g, ' ').slice(0, AROUND) + (isOpening ? '…' : '');
  return { start, end, line: index + 1, excerpt: { before, marked: text.slice(start, end), after } };
}

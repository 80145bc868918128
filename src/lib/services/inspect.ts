import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import { FerryError } from '../client/errors';
import { requireDefinitions } from '../engine/run/environment';
import { readBytes, unicodeFormOf } from '../engine/sources/files/content';
import { containerOf } from '../engine/sources/files/format';
import { parseText } from '../engine/stage/bodies';
import { printJson, RepeatedKeyError, type Json } from '../fhir/json';
import type { EntryTypes, Problem } from '../fhir/model/check-values';
import { walk, type Step } from '../fhir/model/definitions';
import { findProblems } from '../fhir/model/validate';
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
  content: string | Blob,
  release: Release,
  siblings?: EntryTypes,
): Promise<Inspection> {
  const text = withoutMark(typeof content === 'string' ? content : await readText(content));
  const locator = new Locator(text);
  let document: Json;
  try {
    document = parseText(text);
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    const spot = locator.findSyntaxError(error.cause);
    const problem = { severity: 'error', path: '', message: error.message, spot } as const;
    return { release, resources: 0, errors: 1, warnings: 0, problems: [problem] };
  }

  const definitions = await requireDefinitions(release);
  const places = walk(definitions, document);
  const found = findProblems(definitions, places, siblings);
  const errors = found.filter(({ severity }) => severity === 'error').length;
  const problems = found
    .slice(0, MAX_LISTED)
    .map(({ severity, path, message, steps }) => ({ severity, path, message, spot: locator.find(steps) }))
    .sort((a, b) => a.spot.start - b.spot.start);
  const resources = places.filter(({ isResource }) => isResource).length;
  return { release, resources, errors, warnings: found.length - errors, problems };
}

async function readText(file: Blob): Promise<string> {
  if (file.size > MAX_INSPECTED_BYTES) {
    throw new FerryError(
      `It is larger than ${MAX_INSPECTED_BYTES / 1e6} MB. The preview of a transfer validates larger files.`,
    );
  }
  const bytes = await readBytes(file);
  const container = containerOf(bytes);
  const packing = container === 'zip' ? 'a zip archive' : 'compressed with gzip';
  if (container) throw new FerryError(`It is ${packing}. Unpack it first.`);
  const encoding = unicodeFormOf(bytes);
  try {
    // A lenient decoder would put U+FFFD into patients' names.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new FerryError(
      `It is not ${encoding.toUpperCase()} text. If it is FHIR JSON, save it again as UTF-8.`,
    );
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

/** Finds values in a JSON text by the way to them. */
class Locator {
  private readonly lineStarts = [0];
  private tree?: Node;

  constructor(private readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  /** A value with its key. For one that is missing, the object that should have it. */
  find(steps: Step[]): Spot {
    const root = (this.tree ??= parseTree(this.text));
    const node = root && findNodeAtLocation(root, steps);
    if (!node) return steps.length > 0 ? this.find(steps.slice(0, -1)) : this.spot(0, 0);
    const start = node.parent?.type === 'property' ? node.parent.offset : node.offset;
    return this.spot(start, node.offset + node.length);
  }

  /** Where a text stops being JSON. Browsers do not all say that in their messages. */
  findSyntaxError(cause: unknown): Spot | undefined {
    const errors: ParseError[] = [];
    try {
      parseTree(this.text, errors, { disallowComments: true });
    } catch {
      // The text is nested too deeply for the parser's stack.
    }
    const [error] = errors;
    if (error) return this.spot(error.offset, error.offset + error.length);
    // A repeated key is no error to this parser.
    return cause instanceof RepeatedKeyError
      ? this.spot(cause.position, cause.position + cause.key.length)
      : undefined;
  }

  private spot(start: number, wholeEnd: number): Spot {
    const { text, lineStarts } = this;
    const index = lineStarts.findLastIndex((lineStart) => lineStart <= start);
    const [lineStart = 0, nextLine = text.length + 1] = lineStarts.slice(index, index + 2);
    const end = Math.min(wholeEnd, nextLine - 1, start + MARKED);
    const before = text.slice(Math.max(lineStart, start - AROUND), start).trimStart();
    // An object's first line is only its brace, so what follows has to show which one it is.
    const isOpening = wholeEnd > end;
    const after = text.slice(
      end,
      isOpening ? Math.min(wholeEnd, end + 4 * AROUND) : Math.min(nextLine - 1, end + AROUND),
    );
    const squeezed = after.replace(/\s+/g, ' ').slice(0, AROUND) + (isOpening ? '…' : '');
    const excerpt = { before, marked: text.slice(start, end), after: squeezed };
    return { start, end, line: index + 1, excerpt };
  }
}

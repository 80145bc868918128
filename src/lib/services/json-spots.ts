// Where in a text of JSON a problem stands.
import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import { RepeatedKeyError } from '../fhir/json';
import type { Step } from '../fhir/model/definitions';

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

/** `unit` and `position` say which of several documents the steps begin at: a line of NDJSON, or an item of an array. */
type FindSpot = (steps: Step[], unit?: string, position?: number) => Spot | undefined;

export function spotFinder(text: string): FindSpot {
  let lineStarts: number[] | undefined;
  let tree: Node | undefined;
  return (steps, unit, position) => {
    lineStarts ??= lineStartsIn(text);
    if (unit === 'line' && position) {
      const start = lineStarts[position - 1] ?? 0;
      // The parser stops after the first document.
      const [from, to] = rangeOf(parseTree(text.slice(start)), steps);
      return spotOf(text, [start + from, start + to], lineStarts);
    }
    tree ??= parseTree(text);
    const isArray = tree?.type === 'array';
    if (position && !isArray) return undefined;
    return spotOf(text, rangeOf(tree, isArray && position ? [position - 1, ...steps] : steps), lineStarts);
  };
}

/** A value with its key. For one that is missing, the object that should have it. */
function rangeOf(tree: Node | undefined, steps: Step[]): Range {
  const node = tree && findNodeAtLocation(tree, steps);
  if (!node) return steps.length > 0 ? rangeOf(tree, steps.slice(0, -1)) : [0, 0];
  return [node.parent?.type === 'property' ? node.parent.offset : node.offset, node.offset + node.length];
}

export function syntaxErrorsIn(text: string): ParseError[] {
  const errors: ParseError[] = [];
  try {
    parseTree(text, errors, { disallowComments: true });
  } catch {
    // The text is nested too deeply for the parser's stack.
  }
  return errors;
}

/** Where a text stops being JSON. Browsers do not all say that in their messages. */
export function findSyntaxError(text: string, cause: unknown): Spot | undefined {
  const [error] = syntaxErrorsIn(text);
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

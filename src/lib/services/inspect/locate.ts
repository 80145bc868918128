import { findNodeAtLocation, parseTree, type Node, type ParseError } from 'jsonc-parser';
import { RepeatedKeyError } from '../../fhir/json';
import type { Step } from '../../fhir/model/definitions';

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
export class Locator {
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
      // It is nested too deeply for the parser's stack.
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
    return {
      start,
      end,
      line: index + 1,
      excerpt: { before, marked: text.slice(start, end), after: squeezed },
    };
  }
}

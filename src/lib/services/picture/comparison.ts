import { printJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';

/** Indented JSON, in runs of lines that the other side has too, or lacks. */
export interface MarkedText {
  runs: Array<{ text: string; isChanged: boolean }>;
  /** A resource may have 200 MB, which no page could show. */
  isCut: boolean;
}

const MOST_LINES = 2000;
const LONGEST_LINE = 1000;

export function compareTexts(before: Resource, after?: Resource): { before: MarkedText; after?: MarkedText } {
  const [earlier, later] = [linesOf(before), after && linesOf(after)];
  return { before: mark(earlier, later ?? earlier), after: later && mark(later, earlier) };
}

function linesOf(resource: Resource): string[] {
  return printJson(resource, 2).split('\n');
}

/** Rewriting changes values and moves nothing, so it is enough to ask whether the other side has each line. */
function mark(lines: string[], others: string[]): MarkedText {
  const bare = (line: string): string => line.replace(/,$/, '');
  const known = new Set(others.map(bare));
  const marked: MarkedText = { runs: [], isCut: lines.length > MOST_LINES };
  for (const line of lines.slice(0, MOST_LINES)) {
    const isLong = line.length > LONGEST_LINE;
    const text = isLong ? `${line.slice(0, LONGEST_LINE)}…\n` : `${line}\n`;
    const [isChanged, run] = [!known.has(bare(line)), marked.runs.at(-1)];
    if (run?.isChanged === isChanged) run.text += text;
    else marked.runs.push({ text, isChanged });
    marked.isCut ||= isLong;
  }
  return marked;
}

import { DigestSet } from '../../compact/digest-set';
import { digestOf } from '../../fhir/digest';
import type { LinkageChunk } from './row';

export interface LinkageExport {
  name: string;
  content: Blob;
  rows: number;
  /** How many of those are the target's own resources. The file's columns are stable, and do not tell. */
  matches: number;
}

/** The latest row of each hash, unless Ferry has deleted its copy or a later outcome is unknown. */
export async function exportLinkage(
  target: string,
  newestFirst: AsyncIterable<LinkageChunk>,
): Promise<LinkageExport> {
  // Programs read the columns by their place too, so a new one goes last.
  const file = new CsvFile(['hash', 'reference', 'time', 'target']);
  const seen = new DigestSet();
  let [rows, matches] = [0, 0];
  for await (const { items, unknown = [] } of newestFirst) {
    for (const hash of unknown) seen.add(hash);
    for (const { hash, reference, written, isUndone, isMatch } of items.toReversed()) {
      if (!seen.isNew(hash) || isUndone) continue;
      file.add([hash, reference, written.updated, target]);
      rows++;
      if (isMatch) matches++;
    }
  }
  return { name: csvNameOf('linkage', target), content: file.finish(), rows, matches };
}

/** The digest tells targets apart whose URLs differ only in what a file's name cannot hold. */
export function csvNameOf(subject: string, target: string): string {
  const { host, pathname } = new URL(target);
  const place = `${host}${pathname}`.replace(/[^a-z\d.]+/gi, '-').slice(0, 100);
  return `ferry-${subject}-${place.replace(/-$/, '')}-${digestOf(target).slice(0, 6)}.csv`;
}

const LINES_PER_PART = 10_000;

/** Gathers lines into Blobs, so that a long file is never one string. */
export class CsvFile {
  private readonly parts: Blob[] = [];
  private lines: string[];

  constructor(header: string[]) {
    this.lines = [csvLine(header)];
  }

  add(cells: Parameters<typeof csvLine>[0]): void {
    if (this.lines.push(csvLine(cells)) < LINES_PER_PART) return;
    this.parts.push(new Blob([this.lines.join('')]));
    this.lines = [];
  }

  finish(): Blob {
    return new Blob([...this.parts, this.lines.join('')], { type: 'text/csv;charset=utf-8' });
  }
}

/** Spreadsheets run a cell that starts with one of these, also after white space or a quote, or in full width. */
const FORMULA = /^[\s"]*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** Takes a whole run of separators at once, since looking ahead from each would be quadratic. */
const CELL_START = /[;\t\r\n][\s"]*([=+\-@＝＋－＠])?/g;

/** One line of RFC 4180. Text is quoted wherever a spreadsheet might split it, and never becomes a formula. */
export function csvLine(cells: Array<string | number | undefined>): string {
  return `${cells.map((cell = '') => (typeof cell === 'number' ? cell : textCell(cell))).join(',')}\r\n`;
}

function textCell(text: string): string {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each, and ignores quotes that start elsewhere.
  const inert = text.replace(CELL_START, (start: string, sign?: string) =>
    sign ? start.replace(/[;\t\r\n]/g, "$&'") : start,
  );
  const cell = FORMULA.test(inert) ? `'${inert}` : inert;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

// Lists as people have them: typed, pasted, or a spreadsheet's CSV.
import { FerryError } from '../../client/errors';
import { listFew } from '../../fhir/wording';
import { asciiOf, chunksOf, readBytes, surveyEncoding, toText } from './files/content';

const ADVICE = 'Give one to a line, or a table saved as CSV.';

/** Bytes that fit no encoding become U+FFFD, which no reference or number holds. */
export async function textOfList(content: Blob, maxMegabytes: number): Promise<string> {
  if (content.size > maxMegabytes * 1e6)
    throw new FerryError(`It is larger than ${maxMegabytes} MB. Split it.`);
  const bytes = await readBytes(content);
  const survey = surveyEncoding(bytes);
  survey.add(bytes);
  let text = '';
  for await (const part of toText(chunksOf(content), survey.conclude())) text += part;
  if (/^(PK[^ -~]|\xd0\xcf.\xe0)/.test(asciiOf(bytes.subarray(0, 4))))
    throw new FerryError(`It is a workbook or an archive. ${ADVICE}`);
  if (text.includes('\0')) throw new FerryError(`It is not text. ${ADVICE}`);
  if (/^\s*(\{\s*"|\[\s*["{]|<[?!]|<\w+[\s>])/.test(text))
    throw new FerryError(`It is JSON or XML. ${ADVICE}`);
  return text;
}

export interface TableRow {
  /** The line on which the row starts, from 1. */
  line: number;
  cells: string[];
}

/** On a tie the earlier wins, since the later is more likely to stand inside a cell. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 100_000;
const LINE_END = /\r\n?|\n/g;
/** What word processors, mail and spreadsheets put around a value. */
const WRAPPING = /[\s\u200b-\u200f\u2060'‘’“”]/;

/** Splits CSV or TSV, and leaves out the rows that are blank. A quote that is not closed stays in its cell. */
export function splitTable(text: string, usual = separatorIn(text)): TableRow[] {
  const declared = /^\ufeff?"?sep=([\t;,|:~ ])"?(?=[\r\n])/i.exec(text);
  const separator = declared?.[1] ?? usual;
  const content = ` *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\r\\n]*)`;
  const cell = new RegExp(`(?:${content})([${separator}]|\\r\\n?|\\n|$)`, 'y');
  cell.lastIndex = declared?.[0].length ?? 0;
  const rows: TableRow[] = [];
  let line = 1;
  let row: TableRow = { line, cells: [] };
  for (;;) {
    const [, quoted, plain = '', end] = cell.exec(text) ?? [];
    row.cells.push(unwrap(quoted?.replaceAll('""', '"') ?? plain));
    line += quoted?.match(LINE_END)?.length ?? 0;
    if (end === separator) continue;
    if (row.cells.some(Boolean)) rows.push(row);
    if (!end) return rows;
    row = { line: ++line, cells: [] };
  }
}

/** The separator that the most lines have outside quotes. */
export function separatorIn(text: string): string {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const lines = sample.replace(/"[^"]*"/g, '').split(LINE_END);
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  return SEPARATORS[counts.indexOf(Math.max(...counts))] ?? ',';
}

function unwrap(cell: string): string {
  let [start, end] = [0, cell.length];
  while (start < end && WRAPPING.test(cell.charAt(start))) start++;
  while (start < end && WRAPPING.test(cell.charAt(end - 1))) end--;
  // A formula is how exports keep a spreadsheet from dropping leading zeros.
  return cell.slice(start, end).replace(/^="([^"]*)"$/, '$1');
}

/** Titles may stand above a header, up to so many rows. */
export const HEADER_WITHIN = 10;

/** The number of cells that the most rows have. */
export function usualWidth(rows: TableRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || a - b)[0]?.[0] ?? 1;
}

export function nameColumn(column: number, headings: string[] = []): string {
  return headings[column] ? `${column + 1} (${headings[column]})` : String(column + 1);
}

export function inWords(heading: string): string {
  return heading.replace(/([a-z])([A-Z])/g, '$1 $2');
}

export function columnNamed(wanted: string, headings: string[]): number {
  const all = [...headings.keys()];
  const [column, rival] = /^\d+$/.test(wanted)
    ? all.filter((one) => one + 1 === Number(wanted))
    : all.filter((one) => headings[one]?.toLowerCase() === wanted.toLowerCase());
  if (column !== undefined && rival === undefined) return column;
  const count = column === undefined ? 'no column' : 'several columns named';
  throw new FerryError(
    `It has ${count} "${wanted}". Its columns are ${listFew(all, (one) => nameColumn(one, headings))}.`,
  );
}

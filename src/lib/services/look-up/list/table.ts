export interface TableRow {
  /** Where it starts, from 1. */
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
export function splitTable(text: string): TableRow[] {
  const declared = /^"?sep=([\t;,|])"?(?=[\r\n])/i.exec(text);
  const separator = declared?.[1] ?? separatorIn(text);
  const cell = new RegExp(
    `(?: *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\r\\n]*))([${separator}]|\\r\\n?|\\n|$)`,
    'y',
  );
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

/** The one that the most lines have outside quotes. */
function separatorIn(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, '')
    .split(LINE_END);
  const counts = SEPARATORS.map((separator) => lines.filter((line) => line.includes(separator)).length);
  return SEPARATORS[counts.indexOf(Math.max(...counts))] ?? ',';
}

function unwrap(cell: string): string {
  let [start, end] = [0, cell.length];
  while (start < end && WRAPPING.test(cell.charAt(start))) start++;
  while (start < end && WRAPPING.test(cell.charAt(end - 1))) end--;
  return cell.slice(start, end);
}

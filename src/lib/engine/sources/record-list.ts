// Record numbers out of a pasted list or a table. A wrong column would name other patients, so none is guessed.
import { FerryError } from '../../client/errors';
import { listFew } from '../../fhir/wording';
import { columnNamed, HEADER_WITHIN, inWords, nameColumn, separatorIn, splitTable } from './table';
import { usualWidth, type TableRow } from './table';

export interface RecordList {
  /** Each once, and as it is spelled. */
  numbers: string[];
  /** How the list was read, and what was passed over. */
  notes: string[];
}

/** Headings of the column, the surer first. A bare `id` or `number` may only count the rows. */
const HEADINGS = [
  /\bmrns?\b|\b(record|chart|hospital|nhs) ?(numbers?|num|no|nr|#)(?!\w)/i,
  /^(patient ?(identifier|id|number|no|nr)|identifier)s?\.?$/i,
];
const DATE = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/. ])(\d\d?|[a-z]{3,9})\3(\d{4}|\d\d))([T\s].*)?$/i;
/** The bar in `system|value` parts no columns. */
const SYSTEM = /(?:urn:|https?:)[^\s|]+\|/gi;

/** `wanted` is the user's heading for the column, or its number from 1, or empty. */
export function parseRecordList(text: string, wanted: string): RecordList {
  // Rules and fences, as in a pasted table, hold nothing.
  const hasContent = ({ cells }: TableRow): boolean => cells.some((cell) => /[\p{L}\d]/u.test(cell));
  const rows = splitTable(text, separatorIn(text.replace(SYSTEM, ''))).filter(hasContent);
  const { values, notes } = readColumn(rows, wanted.trim());
  // Short groups are parts of one number, as in the NHS's 943 476 5919.
  const all = values.flatMap((value) => (/^\d{5,}(\s+\d{5,})+$/.test(value) ? value.split(/\s+/) : value));
  const numbers = [...new Set(all)];
  if (numbers.length === 0) throw new FerryError('It holds no record numbers.', 'empty-list');
  if (numbers.length < all.length) notes.push(`Repeats count once: ${all.length - numbers.length}.`);
  return { numbers, notes };
}

/** A text that reads back as these numbers, and is plain where it can be. */
export function printRecordList(numbers: string[]): string {
  if (numbers.every((number) => /^[\w.-]+$/.test(number) && mayBeNumber(number))) return numbers.join('\n');
  return ['Record number', ...numbers.map((number) => `"${number.replaceAll('"', '""')}"`)].join('\n');
}

function readColumn(rows: TableRow[], wanted: string): { values: string[]; notes: string[] } {
  const onlyLine = rows.length === 1 ? (rows[0]?.cells.filter(Boolean) ?? []) : [];
  if (!wanted && onlyLine.length > 1 && onlyLine.every(mayBeNumber))
    return { values: onlyLine, notes: ['Each cell of its one line is read.'] };

  const header = headerOf(rows, wanted);
  const body = rows.filter(({ line }) => line > (header?.line ?? 0));
  const width = header?.cells.length ?? usualWidth(body);
  const headings = Array.from({ length: width }, (_, column) => header?.cells[column] ?? '');
  const column = wanted ? columnNamed(wanted, headings) : onlyColumn(body, headings);
  // The first cell of 1,234 is another patient's number.
  const wide = body.find(({ cells }) => cells.slice(width).some(Boolean));
  if (wide)
    throw new FerryError(
      `Line ${wide.line} has more cells than ${header ? 'the header' : 'the other lines'}, so its number is not certain. Correct that line, or put quotes around a cell that holds a separator.`,
    );

  const notes = width > 1 || header ? [`Column ${nameColumn(column, headings)} is read.`] : [];
  if (header)
    notes.push(
      `Line ${header.line} is taken for the header${header === rows[0] ? '' : ', and what is above it is left out'}.`,
    );
  const empty = body.filter(({ cells }) => !cells[column]).map(({ line }) => line);
  if (empty.length > 0) notes.push(`Lines with nothing in that column are left out: ${listFew(empty)}.`);
  // Lists that were joined repeat their header.
  const values = body.flatMap(({ cells }) => cells[column] || []).filter((cell) => cell !== headings[column]);
  return { values, notes };
}

/** The row that names the column, or else the last one above the first number. */
function headerOf(rows: TableRow[], wanted: string): TableRow | undefined {
  const top = rows.slice(0, HEADER_WITHIN);
  const isHeading = (cell: string): boolean =>
    /\D/.test(wanted) ? cell.toLowerCase() === wanted.toLowerCase() : !mayBeNumber(cell) && rankOf(cell) >= 0;
  const first = top.findIndex(({ cells }) => cells.some(mayBeNumber));
  // A title may speak of record numbers too, and so may a column that says what kind each number is.
  const headsColumn = ({ cells, line }: TableRow): boolean =>
    cells.some((cell, column) => {
      const next = isHeading(cell) && rows.find((row) => row.line > line && row.cells[column])?.cells;
      if (!next) return isHeading(cell) && !cells.some(mayBeNumber);
      return !next.some(isHeading) && (cells.filter(Boolean).length > 1 || next.filter(Boolean).length === 1);
    });
  return top.find(headsColumn) ?? top[first - 1];
}

function rankOf(heading: string): number {
  const words = inWords(heading).replace(/[\s_-]+/g, ' ');
  return HEADINGS.findIndex((pattern) => pattern.test(words));
}

/** A column is taken only if its heading says so, or no other could be meant. */
function onlyColumn(rows: TableRow[], headings: string[]): number {
  const having = (test: (cell: string) => boolean): number[] =>
    [...headings.keys()].filter((column) => rows.some(({ cells }) => test(cells[column] ?? '')));
  const filled = having(Boolean);
  const named = HEADINGS.map((_, rank) => filled.filter((column) => rankOf(headings[column] ?? '') === rank));
  const columns = [...named, having(mayBeNumber), filled].find((some) => some.length > 0) ?? [];
  if (columns.length <= 1) return columns[0] ?? 0;
  const names = listFew(columns, (column) => nameColumn(column, headings));
  throw new FerryError(`Its record numbers could be in several columns: ${names}.`, 'which-column');
}

/** Whether a cell has a digit, and is neither a date nor a phrase. */
function mayBeNumber(cell: string): boolean {
  return /\d/.test(cell) && !DATE.test(cell) && !/\p{L}{4}:?\s|\s\p{L}{4}/u.test(cell);
}

import { FerryError } from '../../../client/errors';
import { groupBy } from '../../../engine/plan/collections';
import { listFew } from '../../../fhir/wording';
import { isFullReference } from '../term';
import type { TableRow } from './table';

/** Where a table has its references. */
export interface Layout {
  header?: TableRow;
  width: number;
  column: number;
  /** The column of resource types, for bare ids. */
  typeColumn?: number;
}

const HEADER_WITHIN = 10;
const HEADING = /^(\D*[\s_])?(id|uuid|ref|reference|url|fullurl|source|target|patient|subject|resource)s?$/i;
const ID_HEADING = /^(\D*[\s_.-])?(id|uuid)s?$/i;
const TYPE_HEADING = /^(resource[\s_-]?)?type$/i;

/** `wanted` is the user's heading or number for the column, or empty. */
export function layoutOf(rows: TableRow[], wanted: string): Layout {
  const header = headerOf(rows, wanted);
  const body = rows.filter(({ line }) => line > (header?.line ?? 0));
  const width = header?.cells.length ?? usualWidth(body);
  const headings = Array.from({ length: width }, (_, column) => header?.cells[column] ?? '');
  const column = wanted ? columnNamed(wanted, headings) : onlyColumn(body, headings);
  const typeColumn = headings.findIndex((heading) => TYPE_HEADING.test(heading));
  // In a table of Observations, `patient_id` is no Observation's id.
  const isOwnId = /^(resource[\s_-]?)?id$/i.test(headings[column] ?? '');
  return { header, width, column, typeColumn: isOwnId && typeColumn >= 0 ? typeColumn : undefined };
}

export function nameColumn(column: number, heading: string | undefined): string {
  return heading ? `${column + 1} (${heading})` : String(column + 1);
}

/** The last row above the references that names a column. Those before it are titles. */
function headerOf(rows: TableRow[], wanted: string): TableRow | undefined {
  const top = rows.slice(0, HEADER_WITHIN);
  const first = top.findIndex(({ cells }) => cells.some(isFullReference));
  const isHeading = (cell: string): boolean =>
    HEADING.test(inWords(cell)) || (/\D/.test(wanted) && cell.toLowerCase() === wanted.toLowerCase());
  const end =
    first >= 0 ? first : top.findIndex(({ cells }) => cells.some((cell) => /^[\w.-]*\d[\w.-]*$/.test(cell)));
  const named = top.filter(({ cells }) => cells.some(isHeading));
  const above = named.findLast((row) => top.indexOf(row) < end);
  // Without references to go by, a title may hold a number and a row may hold the word Patient.
  return first >= 0
    ? above
    : (named.find(({ cells }) => cells.some((cell) => ID_HEADING.test(inWords(cell)))) ?? above);
}

function inWords(heading: string): string {
  return heading.replace(/([a-z])([A-Z])/g, '$1 $2');
}

function usualWidth(rows: TableRow[]): number {
  const widths = [...groupBy(rows, ({ cells }) => cells.length)];
  return widths.sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a - b)[0]?.[0] ?? 1;
}

function columnNamed(wanted: string, headings: string[]): number {
  const named = [...headings.keys()].filter((column) =>
    /^\d+$/.test(wanted)
      ? column + 1 === Number(wanted)
      : headings[column]?.toLowerCase() === wanted.toLowerCase(),
  );
  if (named.length === 1) return named[0] as number;
  const count = named.length === 0 ? 'no column' : 'several columns named';
  throw new FerryError(
    `It has ${count} "${wanted}". Its columns are ${listColumns([...headings.keys()], headings)}.`,
  );
}

/** Any number could be an id, so a column is taken only if no other could be meant. */
function onlyColumn(rows: TableRow[], headings: string[]): number {
  const filled = [...headings.keys()].filter((column) => rows.some(({ cells }) => cells[column]));
  const likely = filled.filter(
    (column) =>
      ID_HEADING.test(inWords(headings[column] ?? '')) ||
      rows.some(({ cells }) => isFullReference(cells[column] ?? '')),
  );
  const [column = 0, ...others] = likely.length > 0 ? likely : filled;
  if (others.length === 0) return column;
  throw new FerryError(
    `Its references could be in several columns: ${listColumns([column, ...others], headings)}. Name one under Column, or give them one to a line.`,
  );
}

function listColumns(columns: number[], headings: string[]): string {
  return listFew(columns, (column) => nameColumn(column, headings[column]));
}

// Reads a list of references, or of record numbers.
import { explain, FerryError } from '../../client/errors';
import type { Remedies } from '../../client/remedies';
import { isGlobalUrl } from '../../engine/plan/identity';
import { parseRecordList, type RecordList } from '../../engine/sources/record-list';
import { columnNamed, HEADER_WITHIN, inWords, nameColumn, splitTable } from '../../engine/sources/table';
import { textOfList, usualWidth, type TableRow } from '../../engine/sources/table';
import { parseReference, uuidIn, type RestReference } from '../../fhir/reference';
import { isResourceName } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';

/** Pasted text or a file. */
export interface List {
  content: Blob;
  /** A heading, or a number from 1. Empty leaves it to Ferry. */
  column: string;
}

export interface ListEntry {
  line: number;
  text: string;
  term: Term;
}

type Listed = { entries: ListEntry[]; notes: string[] };

/** Each row that is not blank becomes an entry, readable or not, but for a header, which `notes` names. */
export function readList(title: string, { content, column }: List, remedies: Remedies): Promise<Listed> {
  return parseList(title, content, remedies, (text) => {
    const rows = splitTable(text);
    const wanted = column.trim();
    const layout = !wanted && rows.every(holdsOnlyReferences) ? undefined : layoutOf(rows, wanted);
    const entries = rows.flatMap((row) => (row === layout?.header ? [] : entriesIn(row, layout)));
    if (entries.length === 0) throw new FerryError('It holds no references.', 'empty-list');
    return { entries, notes: layout ? describeLayout(title, layout) : [] };
  });
}

export async function readRecordNumbers(title: string, list: List, remedies: Remedies): Promise<RecordList> {
  const { numbers, notes } = await parseList(title, list.content, remedies, (text) =>
    parseRecordList(text, list.column),
  );
  return { numbers, notes: notes.map((note) => `${title}: ${note}`) };
}

const MAX_MEGABYTES = 200;

async function parseList<T>(
  title: string,
  content: Blob,
  remedies: Remedies,
  parse: (text: string) => T,
): Promise<T> {
  try {
    return parse(await textOfList(content, MAX_MEGABYTES));
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    throw new FerryError(`${title} cannot be read. ${explain(error, remedies)}`, 'bad-input');
  }
}

function entriesIn(row: TableRow, layout: Layout | undefined): ListEntry[] {
  const { line, cells } = row;
  const entryOf = (text: string): ListEntry => ({ line, text, term: parseTerm(text) });
  const whole = (reason: string): ListEntry[] => [
    { line, text: cells.filter(Boolean).join(', '), term: unreadable(reason) },
  ];
  if ((!layout || layout.width === 1) && holdsOnlyReferences(row)) return wordsIn(cells).map(entryOf);

  const { width = 1, column = 0, typeColumn = -1, header } = layout ?? {};
  if (line < (header?.line ?? 0)) return whole('It stands above the header.');
  // The first cell of 1,234 is another resource's id.
  if (cells.slice(width).some(Boolean)) return whole('It has more cells than the other lines.');
  const [cell, type = ''] = [cells[column], cells[typeColumn]];
  if (!cell) return whole(`It has nothing in column ${column + 1}.`);
  const words = wordsIn([cell]);
  if (words.every(isFullReference)) return words.map(entryOf);
  return [entryOf(isResourceName(type) ? `${type}/${cell}` : cell)];
}

function holdsOnlyReferences({ cells }: TableRow): boolean {
  return wordsIn(cells).every(isFullReference);
}

function wordsIn(cells: string[]): string[] {
  return cells.join(' ').trim().split(/\s+/);
}

function describeLayout(title: string, { header, width, column }: Layout): string[] {
  const read = `column ${nameColumn(column, header?.cells)} is read`;
  if (header) return [`${title}: line ${header.line} is taken for its header, and ${read}.`];
  return width > 1 ? [`${title}: ${read}.`] : [];
}

/** Where a table has its references. */
interface Layout {
  header?: TableRow;
  width: number;
  column: number;
  /** The column of resource types, for bare ids. */
  typeColumn?: number;
}

const HEADING = /^(\D*[\s_])?(id|uuid|ref|reference|url|fullurl|source|target|patient|subject|resource)s?$/i;
const ID_HEADING = /^(\D*[\s_.-])?(id|uuid)s?$/i;
const TYPE_HEADING = /^(resource[\s_-]?)?type$/i;

/** `wanted` is the user's heading or number for the column, or empty. */
function layoutOf(rows: TableRow[], wanted: string): Layout {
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

/** The last row above the references that names a column. Those before it are titles. */
function headerOf(rows: TableRow[], wanted: string): TableRow | undefined {
  const top = rows.slice(0, HEADER_WITHIN);
  const first = top.findIndex(({ cells }) => cells.some(isFullReference));
  const isHeading = (cell: string): boolean =>
    HEADING.test(inWords(cell)) || (/\D/.test(wanted) && cell.toLowerCase() === wanted.toLowerCase());
  const named = top.filter(({ cells }) => cells.some(isHeading));
  const above = (end: number): TableRow | undefined => named.findLast((row) => top.indexOf(row) < end);
  if (first >= 0) return above(first);
  // Without references to go by, a title may hold a number and a row may hold the word Patient.
  const firstId = top.findIndex(({ cells }) => cells.some((cell) => /^[\w.-]*\d[\w.-]*$/.test(cell)));
  return named.find(({ cells }) => cells.some((cell) => ID_HEADING.test(inWords(cell)))) ?? above(firstId);
}

/** Any number could be an id, so a column is taken only if no other could be meant. */
function onlyColumn(rows: TableRow[], headings: string[]): number {
  const filled = [...headings.keys()].filter((column) => rows.some(({ cells }) => cells[column]));
  const hasReferences = (column: number): boolean =>
    rows.some(({ cells }) => isFullReference(cells[column] ?? ''));
  const likely = filled.filter((one) => ID_HEADING.test(inWords(headings[one] ?? '')) || hasReferences(one));
  const columns = likely.length > 0 ? likely : filled;
  if (columns.length <= 1) return columns[0] ?? 0;
  const names = listFew(columns, (column) => nameColumn(column, headings));
  throw new FerryError(`Its references could be in several columns: ${names}.`, 'which-column');
}

/** What one item of a list says. */
export type Term =
  | RestReference
  | { form: 'uuid'; uuid: string }
  | { form: 'id'; id: string }
  | { form: 'url'; url: string }
  | { form: 'unreadable'; reason: string };

export function parseTerm(text: string): Term {
  if (/["\ufffd]/.test(text)) return unreadable('It holds a stray quote or a damaged character.');
  if (/(^|\/)\d([.,]\d+)?E\+\d+$/.test(text))
    return unreadable('A spreadsheet has rounded this id. Format its column as text, and enter it again.');
  const reference = parseReference(text);
  if (reference.form === 'rest' && isResourceName(reference.type)) return reference;
  if (reference.form === 'conditional') return unreadable('It is a search. Give the resource as Type/id.');
  if (/^[\w.-]+$/.test(text)) return { form: 'id', id: text };
  const uuid = uuidIn(text);
  if (uuid !== undefined) return { form: 'uuid', uuid };
  if (/^(urn:|https?:\/\/)\S+$/i.test(text) && isGlobalUrl(text)) return { form: 'url', url: text };
  return unreadable('It is not a reference such as Patient/12, a URL, a urn:uuid: or an id.');
}

/** Whether the text can only be meant as a reference, as a bare id or a link to a web page cannot. */
function isFullReference(text: string): boolean {
  const { form } = parseTerm(text);
  return form === 'rest' || form === 'uuid' || (form === 'url' && /^urn:/i.test(text));
}

function unreadable(reason: string): Term {
  return { form: 'unreadable', reason };
}

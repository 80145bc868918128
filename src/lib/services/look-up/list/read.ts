import { FerryError } from '../../../client/errors';
import { isResourceName } from '../../../fhir/resource';
import { isFullReference, parseTerm, type Term } from '../term';
import { layoutOf, nameColumn, type Layout } from './layout';
import { splitTable, type TableRow } from './table';
import { textOfList } from './text';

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

/** Each row that is not blank becomes an entry, readable or not, but for a header, which `notes` names. */
export async function readList(
  title: string,
  { content, column }: List,
): Promise<{ entries: ListEntry[]; notes: string[] }> {
  try {
    const rows = splitTable(await textOfList(content));
    const wanted = column.trim();
    const layout = !wanted && rows.every(holdsOnlyReferences) ? undefined : layoutOf(rows, wanted);
    const entries = rows.flatMap((row) => (row === layout?.header ? [] : entriesIn(row, layout)));
    if (entries.length === 0) throw new FerryError('It holds no references. Paste some, or choose a file.');
    return { entries, notes: layout ? describeLayout(title, layout) : [] };
  } catch (error) {
    throw error instanceof FerryError ? new FerryError(`${title} cannot be read. ${error.message}`) : error;
  }
}

function entriesIn(row: TableRow, layout: Layout | undefined): ListEntry[] {
  const { line, cells } = row;
  const entryOf = (text: string): ListEntry => ({ line, text, term: parseTerm(text) });
  const unreadable = (reason: string): ListEntry[] => [
    { line, text: cells.filter(Boolean).join(', '), term: { form: 'unreadable', reason } },
  ];
  if ((!layout || layout.width === 1) && holdsOnlyReferences(row)) return wordsIn(cells).map(entryOf);

  const { width = 1, column = 0, typeColumn = -1, header } = layout ?? {};
  if (line < (header?.line ?? 0)) return unreadable('It stands above the header.');
  // The first cell of 1,234 is another resource's id.
  if (cells.slice(width).some(Boolean)) return unreadable('It has more cells than the other lines.');
  const [cell, type = ''] = [cells[column], cells[typeColumn]];
  if (!cell) return unreadable(`It has nothing in column ${column + 1}.`);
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
  const heading = header?.cells[column];
  const facts = [
    ...(header ? [`line ${header.line} is taken for its header`] : []),
    ...(header || width > 1 ? [`column ${nameColumn(column, heading)} is read`] : []),
  ];
  return facts.length > 0 ? [`${title}: ${facts.join(', and ')}.`] : [];
}

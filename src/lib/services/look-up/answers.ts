// From a list to its answers, in either direction, with each row checked on the target.
import { connect } from '../../client/connect';
import { checkLinkage, isReused, type Verdict } from '../../engine/linkage/check';
import { CsvFile } from '../../engine/linkage/csv';
import type { LedgerRow } from '../../engine/linkage/row';
import { at, compareText } from '../../engine/plan/collections';
import { formatCount, listFew } from '../../fhir/wording';
import { meaningsOf, NEEDS_SCOPE, type LookUpRun, type CandidateSearch } from './candidates';
import type { ListEntry, Term } from './list';

export type AnswerState =
  'confirmed' | 'edited' | 'unlinked' | 'ambiguous' | 'unreadable' | keyof typeof NOTES;

/** For one entry of the list, with both `source` and `target` only if the one is the other's copy. */
export interface Answer {
  line: number;
  asked: string;
  state: AnswerState;
  source?: string;
  target?: string;
  note?: string;
}

type Status = Pick<Answer, 'state' | 'note'>;

const NOTES = {
  unknown: 'It was sent and got no clear answer, so the target may have it. Settle that in its job.',
  undone: 'Ferry has deleted the copy, in an undo, a sync or a withdrawal.',
  gone: 'The copy is gone from the target, or its id has been reused for another resource.',
  overwritten: "Ferry has since written another resource in the copy's place.",
  unmatched: 'It has linkage, but no candidate is its source.',
  'source-gone': 'Its source is gone, or that id may have been reused for another resource.',
  unchecked: 'The source cannot confirm that this is still the resource that was copied.',
};
const noted = (state: keyof typeof NOTES): Status => ({ state, note: NOTES[state] });

/** Whether a row's reference may be given as the copy. */
function isHeld(state: AnswerState): boolean {
  return state === 'confirmed' || state === 'edited' || state === 'unchecked';
}

export function answersAsCsv(answers: Answer[]): Blob {
  const columns = ['line', 'asked', 'source', 'target', 'state', 'note'] as const;
  const file = new CsvFile([...columns]);
  for (const answer of answers) file.add(columns.map((column) => answer[column]));
  const content = file.finish();
  // Excel reads UTF-8 only after a byte-order mark, and what was asked may be any text.
  return new Blob(['\ufeff', content], { type: content.type });
}

/** The row that answers an entry of the list, or why there is none. */
type RowOrStatus = (Status & { source?: string }) | { source: string; row: LedgerRow };

const IN_FILES = 'An entry that has a fullUrl is found by that, and not by its id.';

/** From source references to their copies. */
export async function findCopies(run: LookUpRun, entries: ListEntry[]): Promise<Answer[]> {
  const matches: Array<[ListEntry, RowOrStatus]> = [];
  await run.each(entries, (entry) => matches.push([entry, findRow(run, entry.term)]));
  const rows = matches.flatMap(([, match]) => ('row' in match ? match.row : []));
  const statusOf = await checkRows(run, rows);
  return matches.map(([{ line, text: asked }, match]) => {
    if (!('row' in match)) return { line, asked, ...match };
    const status = statusOf(match.row);
    const target = isHeld(status.state) ? match.row.reference : undefined;
    return { line, asked, source: match.source, target, ...status };
  });
}

function findRow({ ledger, hash, context }: LookUpRun, term: Term): RowOrStatus {
  if (term.form === 'unreadable') return { state: 'unreadable', note: term.reason };
  const meanings = meaningsOf(term, context);
  if (!meanings) return { state: 'ambiguous', note: NEEDS_SCOPE };
  const linked = meanings
    .map(({ key, name }) => ({ name, hash: hash(key) }))
    .filter(({ hash }) => ledger.latest.has(hash) || ledger.unknown.has(hash));
  const [only, rival] = linked;
  if (rival) return { state: 'ambiguous', note: `It could be ${listFew(linked, ({ name }) => name)}.` };
  if (!only) {
    const isPlain = term.form === 'id' || (term.form === 'rest' && term.base === undefined);
    return { state: 'unlinked', note: isPlain && context.scope?.kind === 'files' ? IN_FILES : undefined };
  }
  const row = ledger.unknown.has(only.hash) ? undefined : ledger.latest.get(only.hash);
  return row ? { source: only.name, row } : { source: only.name, ...noted('unknown') };
}

/** The row of linkage that is true of a target's id now, if there is one. */
export type CurrentRow = Status & { row?: LedgerRow };

/** For each target reference, the row that the target says is true, or why there is none. */
export async function findCurrentRows(run: LookUpRun, terms: Term[]): Promise<CurrentRow[]> {
  const places = terms.map((term) => rowsNamedBy(run, term));
  const rows = places.flatMap((place) => (Array.isArray(place) ? place : []));
  const statusOf = await checkRows(run, rows);
  return places.map((place, index) =>
    Array.isArray(place) ? currentAmong(place, at(terms, index), statusOf) : place,
  );
}

/** From target references to their sources. The target says which row is true, and a candidate's hash whose it is. */
export async function findSources(
  run: LookUpRun,
  entries: ListEntry[],
  match: CandidateSearch,
): Promise<Answer[]> {
  const current = await findCurrentRows(
    run,
    entries.map(({ term }) => term),
  );
  const wanted = new Map(current.flatMap(({ row }) => (row ? [[row.hash, row] as const] : [])));
  const matches = await match(run, wanted);

  return entries.map(({ line, text: asked }, index): Answer => {
    const { row, ...status } = at(current, index);
    if (!row) return { line, asked, ...status };
    const { name, doubt } = matches.get(row.hash) ?? {};
    const copy = { line, asked, target: row.reference };
    if (name === undefined) return { ...copy, ...noted('unmatched') };
    if (doubt === 'gone') return { ...copy, ...noted('source-gone') };
    return { ...copy, source: name, ...status, ...(doubt && noted('unchecked')) };
  });
}

/** All rows of one reference, or why there are none. */
function rowsNamedBy({ ledger, target, context }: LookUpRun, term: Term): LedgerRow[] | CurrentRow {
  if (term.form === 'unreadable') return { state: 'unreadable', note: term.reason };
  const isElsewhere = term.form === 'rest' && (term.base ?? target) !== target;
  if (term.form === 'uuid' || term.form === 'url' || isElsewhere)
    return { state: 'unreadable', note: `It is not a resource on ${target}.` };
  const addresses = term.form === 'rest' ? [term.address] : context.types.map((type) => `${type}/${term.id}`);
  const linked = addresses.filter((address) => ledger.rowsAt(address).length > 0);
  if (linked.length > 1) return { state: 'ambiguous', note: `It could be ${listFew(linked)}.` };
  return linked.length === 0 ? { state: 'unlinked' } : ledger.rowsAt(at(linked, 0));
}

function currentAmong(rows: LedgerRow[], term: Term, statusOf: (row: LedgerRow) => Status): CurrentRow {
  const held = rows.filter((row) => isHeld(statusOf(row).state));
  const confirmed = held.filter((row) => statusOf(row).state === 'confirmed');
  const [row, rival] = confirmed.length > 0 ? confirmed : held;
  if (!row) return statusOf(at(rows, 0));
  if (rival) return { state: 'ambiguous', note: 'Several source resources were written there.' };
  const version = term.form === 'rest' ? term.version : undefined;
  const note = 'That id has held several resources, and this version may be any of them.';
  if (rows.length > 1 && version !== undefined && version !== row.written.version)
    return { state: 'ambiguous', note };
  return { row, ...statusOf(row) };
}

/** What is checked stays checked if the target then goes away. */
const ROWS_AT_ONCE = 500;

/** Asks the target about these rows. Gives the function that says how one of them stands. */
async function checkRows(run: LookUpRun, rows: LedgerRow[]): Promise<(row: LedgerRow) => Status> {
  const live = [...new Set(rows)].filter(({ isUndone }) => !isUndone);
  live.sort((a, b) => compareText(a.reference, b.reference));
  const verdicts = new Map<LedgerRow, Verdict | undefined>();
  const consequence = 'Answers that are not checked may name the wrong resource, if the target was wiped.';
  await run.attempt(consequence, async () => {
    if (live.length === 0) return;
    run.tell('Asking the target');
    const target = await connect('target', run.target, run.network);
    for (let start = 0; start < live.length; start += ROWS_AT_ONCE) {
      const [done, all] = [start, live.length].map(formatCount);
      run.tell(`Checking the target: ${done} of ${all}`);
      const some = live.slice(start, start + ROWS_AT_ONCE);
      const found = await checkLinkage(target, some);
      for (const row of some) verdicts.set(row, found.get(row));
    }
  });

  return (row) => {
    if (row.isUndone) return noted('undone');
    const verdict = verdicts.get(row);
    if (!verdict && verdicts.has(row)) return noted('gone');
    const match = row.isMatch && { note: "This is a match: the target's own resource, and no copy." };
    if (verdict?.state === 'same') return { state: 'confirmed', ...match };
    if (run.ledger.isDisplaced(row)) return noted('overwritten');
    if (verdict && isReused(verdict)) return noted('gone');
    if (verdict?.state === 'edited') return { state: 'edited', ...match };
    return { state: 'unchecked', note: verdict && 'reason' in verdict ? verdict.reason : undefined };
  };
}

import type { LedgerRow } from '../../engine/linkage/row';
import { at } from '../../engine/plan/collections';
import { listFew } from '../../fhir/wording';
import { isHeld, type Answer } from './answer';
import type { Matcher } from './candidates';
import type { Inquiry } from './inquiry';
import type { ListEntry } from './list/read';
import { checkRows, type Status } from './status';
import type { Term } from './term';

type Holder = Status & { row?: LedgerRow };

const UNMATCHED: Status = { state: 'unmatched', note: 'It has linkage, but no candidate is its source.' };
const SOURCE_GONE: Status = {
  state: 'source-gone',
  note: "Its source is gone, or that id may now be a stranger's.",
};
const SOURCE_UNCHECKED: Status = {
  state: 'unchecked',
  note: 'The source cannot confirm that this is still the resource that was copied.',
};

/** From target references to their sources. The target says which row is true, and a candidate's hash whose it is. */
export async function findSources(inquiry: Inquiry, entries: ListEntry[], match: Matcher): Promise<Answer[]> {
  const places = entries.map(({ term }) => rowsNamedBy(inquiry, term));
  const statusOf = await checkRows(
    inquiry,
    places.flatMap((place) => (Array.isArray(place) ? place : [])),
  );
  const holders = places.map((place, index) =>
    Array.isArray(place) ? holderAmong(place, at(entries, index).term, statusOf) : place,
  );
  const wanted = new Map(holders.flatMap(({ row }) => (row ? [[row.hash, row] as const] : [])));
  const matches = await match(inquiry, wanted);

  return entries.map(({ line, text: asked }, index): Answer => {
    const { row, ...status } = at(holders, index);
    if (!row) return { line, asked, ...status };
    const { name, doubt } = matches.get(row.hash) ?? {};
    const copy = { line, asked, target: row.reference };
    if (name === undefined) return { ...copy, ...UNMATCHED };
    if (doubt === 'gone') return { ...copy, ...SOURCE_GONE };
    return { ...copy, source: name, ...status, ...(doubt && SOURCE_UNCHECKED) };
  });
}

/** All rows of one reference, or why there are none. */
function rowsNamedBy({ ledger, target, context }: Inquiry, term: Term): LedgerRow[] | Holder {
  if (term.form === 'unreadable') return { state: 'unreadable', note: term.reason };
  if (
    term.form === 'uuid' ||
    term.form === 'url' ||
    (term.form === 'rest' && (term.base ?? target) !== target)
  )
    return { state: 'unreadable', note: `It is not a resource on ${target}.` };
  const addresses = term.form === 'rest' ? [term.address] : context.types.map((type) => `${type}/${term.id}`);
  const linked = addresses.filter((address) => ledger.rowsAt(address).length > 0);
  if (linked.length > 1) return { state: 'ambiguous', note: `It could be ${listFew(linked)}.` };
  return linked.length === 0 ? { state: 'unlinked' } : ledger.rowsAt(at(linked, 0));
}

function holderAmong(rows: LedgerRow[], term: Term, statusOf: (row: LedgerRow) => Status): Holder {
  const held = rows.filter((row) => isHeld(statusOf(row).state));
  const confirmed = held.filter((row) => statusOf(row).state === 'confirmed');
  const [row, rival] = confirmed.length > 0 ? confirmed : held;
  if (!row) return statusOf(at(rows, 0));
  if (rival) return { state: 'ambiguous', note: 'Several source resources were written there.' };
  const version = term.form === 'rest' ? term.version : undefined;
  if (rows.length > 1 && version !== undefined && version !== row.written.version)
    return {
      state: 'ambiguous',
      note: 'That id has held several resources, and this version may be any of them.',
    };
  return { row, ...statusOf(row) };
}

import type { LedgerRow } from '../../engine/linkage/row';
import { listFew } from '../../fhir/wording';
import { isHeld, type Answer } from './answer';
import type { Inquiry } from './inquiry';
import type { ListEntry } from './list/read';
import { meaningsOf, NEEDS_SCOPE } from './meanings';
import { checkRows, type Status } from './status';
import type { Term } from './term';

type Match = (Status & { source?: string }) | { source: string; row: LedgerRow };

const UNKNOWN = 'It was sent and got no clear answer, so the target may have it. Settle that in its job.';
const IN_FILES = 'An entry that has a fullUrl is found by that, and not by its id.';

/** From source references to their copies. */
export async function findCopies(inquiry: Inquiry, entries: ListEntry[]): Promise<Answer[]> {
  const matches: Array<[ListEntry, Match]> = [];
  await inquiry.each(entries, (entry) => matches.push([entry, matchOf(inquiry, entry.term)]));
  const statusOf = await checkRows(
    inquiry,
    matches.flatMap(([, match]) => ('row' in match ? match.row : [])),
  );
  return matches.map(([{ line, text: asked }, match]) => {
    if (!('row' in match)) return { line, asked, ...match };
    const status = statusOf(match.row);
    const target = isHeld(status.state) ? match.row.reference : undefined;
    return { line, asked, source: match.source, target, ...status };
  });
}

function matchOf({ ledger, hash, context }: Inquiry, term: Term): Match {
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
  return row ? { source: only.name, row } : { source: only.name, state: 'unknown', note: UNKNOWN };
}

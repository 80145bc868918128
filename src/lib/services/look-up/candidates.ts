import type { LedgerRow } from '../../engine/linkage/row';
import { groupBy } from '../../engine/plan/collections';
import { typeIn } from '../../fhir/reference';
import { listFew } from '../../fhir/wording';
import type { Inquiry } from './inquiry';
import type { ListEntry } from './list/read';
import { meaningsOf, NEEDS_SCOPE } from './meanings';

/** A candidate whose hash is a row's. */
export interface Match {
  name: string;
  /** Why the source may no longer mean that resource by this name. Only a server is asked. */
  doubt?: 'gone' | 'unconfirmed';
}

/** Hashes candidates until it has those `wanted`. Both maps are by hash. */
export type Matcher = (inquiry: Inquiry, wanted: Map<string, LedgerRow>) => Promise<Map<string, Match>>;

export function typesOf(rows: Iterable<LedgerRow>): string[] {
  return [...new Set(Array.from(rows, ({ reference }) => typeIn(reference)))];
}

export function matchInList(candidates: ListEntry[]): Matcher {
  return async (inquiry, wanted) => {
    const context = { ...inquiry.context, types: typesOf(wanted.values()) };
    const matches = new Map<string, Match>();
    const unused: Array<{ line: number; reason: string }> = [];
    const failure = await inquiry.attempt(() =>
      inquiry.each(candidates, ({ line, term }) => {
        const meanings = meaningsOf(term, context);
        if (term.form === 'unreadable') unused.push({ line, reason: term.reason });
        else if (!meanings) unused.push({ line, reason: NEEDS_SCOPE });
        else if (matches.size < wanted.size) {
          for (const { key, name } of meanings) {
            const hash = inquiry.hash(key);
            if (wanted.has(hash)) matches.set(hash, { name });
          }
        }
      }),
    );
    if (failure) inquiry.warn(`Not all candidates were tried. ${failure}`);
    for (const [reason, lines] of groupBy(unused, ({ reason }) => reason))
      inquiry.warn(`Not tried as a candidate: ${listFew(lines, ({ line }) => `line ${line}`)}. ${reason}`);
    return matches;
  };
}

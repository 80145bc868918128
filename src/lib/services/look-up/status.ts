import { checkLinkage, isReused, type Verdict } from '../../engine/linkage/check';
import type { LedgerRow } from '../../engine/linkage/row';
import { compareText } from '../../engine/plan/collections';
import type { Answer } from './answer';
import type { Inquiry } from './inquiry';

export type Status = Pick<Answer, 'state' | 'note'>;

/** What is checked stays checked if the target then goes away. */
const ROWS_AT_ONCE = 500;

const UNDONE: Status = { state: 'undone', note: 'An undo has deleted the copy.' };
const GONE: Status = {
  state: 'gone',
  note: "The copy is gone from the target, or its id is now a stranger's.",
};
const OVERWRITTEN: Status = {
  state: 'overwritten',
  note: "Ferry has since written another resource in the copy's place.",
};

/** Asks the target about these rows. Gives the function that says how one of them stands. */
export async function checkRows(inquiry: Inquiry, rows: LedgerRow[]): Promise<(row: LedgerRow) => Status> {
  const live = [...new Set(rows)]
    .filter(({ isUndone }) => !isUndone)
    .sort((a, b) => compareText(a.reference, b.reference));
  const verdicts = new Map<LedgerRow, Verdict | undefined>();
  const failure = await inquiry.attempt(async () => {
    if (live.length === 0) return;
    inquiry.tell('Asking the target');
    const target = await inquiry.connect('target', inquiry.target);
    for (let start = 0; start < live.length; start += ROWS_AT_ONCE) {
      inquiry.tell(
        `Checking the target: ${start.toLocaleString('en')} of ${live.length.toLocaleString('en')}`,
      );
      const some = live.slice(start, start + ROWS_AT_ONCE);
      const found = await checkLinkage(target, some);
      for (const row of some) verdicts.set(row, found.get(row));
    }
  });
  if (failure)
    inquiry.warn(`Answers that are not checked may name a stranger, if the target was wiped. ${failure}`);

  return (row) => {
    if (row.isUndone) return UNDONE;
    const verdict = verdicts.get(row);
    if (!verdict && verdicts.has(row)) return GONE;
    if (verdict?.state === 'same') return { state: 'confirmed' };
    if (inquiry.ledger.isDisplaced(row)) return OVERWRITTEN;
    if (verdict && isReused(verdict)) return GONE;
    if (verdict?.state === 'edited') return { state: 'edited' };
    return { state: 'unchecked', note: verdict && 'reason' in verdict ? verdict.reason : undefined };
  };
}

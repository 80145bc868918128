import { CsvFile } from '../../engine/linkage/csv';

/** The states in which a row's reference may be given as the copy. */
export type Held = 'confirmed' | 'edited' | 'unchecked';

export type AnswerState =
  | Held
  | 'gone'
  | 'overwritten'
  | 'undone'
  | 'unknown'
  | 'source-gone'
  | 'unmatched'
  | 'unlinked'
  | 'ambiguous'
  | 'unreadable';

/** For one entry of the list. It has both `source` and `target` only if the one is the other's copy. */
export interface Answer {
  line: number;
  asked: string;
  state: AnswerState;
  source?: string;
  target?: string;
  note?: string;
}

export function isHeld(state: AnswerState): state is Held {
  return state === 'confirmed' || state === 'edited' || state === 'unchecked';
}

export function answersAsCsv(answers: Answer[]): Blob {
  const file = new CsvFile(['line', 'asked', 'source', 'target', 'state', 'note']);
  for (const { line, asked, source, target, state, note } of answers)
    file.add([line, asked, source, target, state, note]);
  const content = file.finish();
  // Excel reads UTF-8 only after a byte-order mark, and what was asked may be any text.
  return new Blob(['\ufeff', content], { type: content.type });
}

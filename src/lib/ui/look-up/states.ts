import type { AnswerState } from '$lib/services/look-up/answer';
import type { Tone } from '../words';

export const ANSWER_STATES: Record<AnswerState, { label: string; tone: Tone }> = {
  confirmed: { label: 'confirmed', tone: 'good' },
  edited: { label: 'edited since', tone: 'good' },
  unchecked: { label: 'could not be checked', tone: 'warn' },
  gone: { label: "gone or a stranger's", tone: 'bad' },
  overwritten: { label: 'overwritten', tone: 'bad' },
  'source-gone': { label: 'source gone', tone: 'bad' },
  undone: { label: 'undone', tone: 'plain' },
  unknown: { label: 'outcome unknown', tone: 'warn' },
  unmatched: { label: 'no candidate matches', tone: 'warn' },
  unlinked: { label: 'no linkage', tone: 'plain' },
  ambiguous: { label: 'ambiguous', tone: 'warn' },
  unreadable: { label: 'unreadable', tone: 'bad' },
};

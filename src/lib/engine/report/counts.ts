import type { Job } from '../job/job';
import { typeOfOutcome, type Outcome, type OutcomeStatus } from '../job/journal';
import { compareText, groupBy } from '../plan/collections';
import type { ActionCounts } from '../plan/describe';

const NONE = {
  created: 0,
  updated: 0,
  skipped: 0,
  refused: 0,
  heldBack: 0,
  inConflict: 0,
  incomplete: 0,
  unknown: 0,
  notWritten: 0,
};

/** Each resource is in exactly one. */
export type Counts = typeof NONE;

export interface CountTable {
  total: Counts;
  byType: Array<{ type: string } & Counts>;
}

/** The plan tells what was never to be written, and the outcomes what came of the rest. */
export function countByType(job: Job, outcomes: Iterable<Outcome>): CountTable {
  const planned = new Map(job.preview?.types.map((counts) => [counts.type, counts]));
  const settled = groupBy(outcomes, typeOfOutcome);
  const byType = [...new Set([...planned.keys(), ...settled.keys()])]
    .sort(compareText)
    .map((type) => ({ type, ...countOne(job, planned.get(type), settled.get(type)) }));
  const total = { ...NONE };
  for (const counts of byType) {
    for (const key of Object.keys(total) as Array<keyof Counts>) total[key] += counts[key];
  }
  return { total, byType };
}

function countOne(job: Job, planned: Partial<ActionCounts> = {}, outcomes: Outcome[] = []): Counts {
  const { create = 0, update = 0, skip = 0, conflict = 0, hold = 0 } = planned;
  const counts = { ...NONE, skipped: skip, inConflict: conflict, heldBack: hold };
  // A download has no outcomes: its zip is whole, or there is none.
  if (job.target === '' && (job.state === 'done' || job.state === 'done-with-errors'))
    return { ...counts, created: create };
  for (const { status } of outcomes) counts[keyOf(status)]++;
  // The plan does not count the Provenances that Ferry adds, whose numbers are negative.
  const settled = outcomes.filter(({ node }) => node >= 0).length;
  return { ...counts, notWritten: Math.max(create + update - settled, 0) };
}

function keyOf(status: OutcomeStatus): keyof Counts {
  return status === 'held-back' ? 'heldBack' : status;
}

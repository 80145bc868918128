// How the app, the command and the disclosure record word a shift to today.
import { countOf } from '../../fhir/wording';
import type { ShiftToToday } from './facts';

/** A sentence without its full stop, so that callers can go on with it. */
export function describeToToday({ days, from, today, element, resource }: ToTodayFacts): string {
  if (!from) return 'Nothing is shifted, since the data has no dates to move';
  const count = countOf(Math.abs(days), 'day');
  const newest = element ? `, the newest in the data (${element}${resource ? ` of ${resource}` : ''}),` : '';
  return `Shifted ${count} ${days < 0 ? 'back' : 'forward'}, so that ${from}${newest} becomes ${today}`;
}

/** As the report and the disclosure record have it. */
export type ToTodayFacts = Pick<ShiftToToday, 'days' | 'today'> &
  Partial<Record<'from' | 'element' | 'resource', string | null>>;

export function toTodayFactsOf(settled: ShiftToToday | undefined): Required<ToTodayFacts> | null {
  if (!settled) return null;
  const { days, from = null, today, element = null, resource = null } = settled;
  return { days, from, today, element, resource };
}

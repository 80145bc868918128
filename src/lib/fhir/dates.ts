import { textIn } from './json';
import type { Place } from './model/walk';

/** The first and the last day, each as precise as it was given. */
export type DateSpan = [first: string, last: string];

const DAY = /^\d{4}(-\d\d){0,2}(?=T|$)/;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

export function isInstant(text: string): boolean {
  return INSTANT.test(text) && !Number.isNaN(Date.parse(text));
}

export function isDate({ type }: Pick<Place, 'type'>): boolean {
  return type === 'date' || type === 'dateTime' || type === 'instant';
}

/** Of every date, dateTime and instant. Text that only looks like one does not count. */
export function dateSpanOf(places: Place[]): DateSpan | undefined {
  const days: string[] = [];
  for (const place of places) {
    const day = isDate(place) ? DAY.exec(textIn(place.value) ?? '')?.[0] : undefined;
    if (day !== undefined) days.push(day);
  }
  return spanOf(days);
}

export function spanOf(days: string[]): DateSpan | undefined {
  if (days.length === 0) return undefined;
  return [days.reduce((a, b) => (b < a ? b : a)), days.reduce((a, b) => (b > a ? b : a))];
}

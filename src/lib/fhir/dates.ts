import { textIn } from './json';
import type { Place } from './model/definitions';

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

/** The span of every date, dateTime and instant in a resource. Text that only looks like one does not count. */
export function dateSpanOf(places: Place[]): DateSpan | undefined {
  const days: string[] = [];
  for (const place of places) {
    const day = isDate(place) ? DAY.exec(textIn(place.value) ?? '')?.[0] : undefined;
    if (day !== undefined) days.push(day);
  }
  if (days.length === 0) return undefined;
  return [days.reduce((a, b) => (b < a ? b : a)), days.reduce((a, b) => (b > a ? b : a))];
}

export const SHIFT_UNITS = ['days', 'weeks', 'months', 'years'] as const;

export interface Shift {
  /** A whole number. Below 0 it moves dates back. */
  amount: number;
  unit: (typeof SHIFT_UNITS)[number];
}

const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(T.*)?)?)?$/;

/** Moves the calendar day. The precision, the time of day and the offset stay as they are written. */
export function shiftDate(text: string, { amount, unit }: Shift): string | undefined {
  const [, year, month, day, time = ''] = DATE.exec(text) ?? [];
  if (year === undefined) return undefined;
  // A year or a month moves as its middle does, so a day's shift does not make 2020 into 2019.
  const [y, m, d] = [Number(year), Number(month ?? 7) - 1, Number(day ?? (month ? 15 : 2))];
  if (dayAt(y, m, d).getUTCMonth() !== m) return undefined;

  const months = m + amount * { days: 0, weeks: 0, months: 1, years: 12 }[unit];
  const days = amount * { days: 1, weeks: 7, months: 0, years: 0 }[unit];
  const lastDay = dayAt(y, months + 1, 0).getUTCDate();
  const moved = dayAt(y, months, Math.min(d, lastDay) + days);
  const movedYear = moved.getUTCFullYear();
  if (!(movedYear >= 1 && movedYear <= 9999)) return undefined;
  return moved.toISOString().slice(0, text.length - time.length) + time;
}

/** The day of a date, a dateTime or an instant as it is written, unless that is only a year or a month. */
export function dayOf(text: string | undefined): string | undefined {
  const day = /^\d{4}-\d\d-\d\d(?=T|$)/.exec(text ?? '')?.[0];
  return day && shiftDate(day, { amount: 0, unit: 'days' }) === day ? day : undefined;
}

/** Takes two days as `dayOf` gives them. */
export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}

/** Moves the dates in a search's value, so that it finds shifted copies. Four digits are a year only where the name says so. */
export function shiftSearchValue(name: string, value: string, shift: Shift): string {
  if (/identifier/.test(name)) return value;
  return value.replace(/(?<=(?:^|,)(?:eq|ne|gt|lt|ge|le|sa|eb|ap)?)\d{4}[^,]*/g, (text) =>
    text.length > 4 || /date/i.test(name) ? (shiftDate(text, shift) ?? text) : text,
  );
}

/** `Date.UTC` would take the year 50 for 1950. */
function dayAt(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

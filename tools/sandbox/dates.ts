// https://hl7.org/fhir/R4/search.html#date
import { isObject } from './json';
import { Refusal } from './outcome';

/** In milliseconds, up to but without its end. */
interface Span {
  start: number;
  end: number;
}

type Comparison = (held: Span, asked: Span) => boolean;

const isWithin: Comparison = (held, asked) => held.start >= asked.start && held.end <= asked.end;

const COMPARISONS: Record<string, Comparison> = {
  eq: isWithin,
  ne: (held, asked) => !isWithin(held, asked),
  gt: (held, asked) => held.end > asked.end,
  lt: (held, asked) => held.start < asked.start,
  ge: (held, asked) => held.end > asked.end || isWithin(held, asked),
  le: (held, asked) => held.start < asked.start || isWithin(held, asked),
  sa: (held, asked) => held.start >= asked.end,
  eb: (held, asked) => held.end <= asked.start,
};

const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d:\d\d)(:\d\d(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/;

/** Gives a test of a date or a Period. */
export function parseDateTest(name: string, text: string): (value: unknown) => boolean {
  const [, prefix = 'eq', date = ''] = /^([a-z]{2})?(.*)$/s.exec(text) ?? [];
  const compare = COMPARISONS[prefix];
  const asked = parseSpan(date);
  if (!compare || !asked) {
    const prefixes = Object.keys(COMPARISONS).join(', ');
    throw new Refusal(400, `${name} takes a date, alone or after one of ${prefixes}, not "${text}".`);
  }
  return (value) => {
    const held = isObject(value) ? periodSpan(value.start, value.end) : parseSpan(value);
    return held !== undefined && compare(held, asked);
  };
}

function periodSpan(start: unknown, end: unknown): Span | undefined {
  const [first, last] = [parseSpan(start), parseSpan(end)];
  return (first ?? last) && { start: first?.start ?? -Infinity, end: last?.end ?? Infinity };
}

/** A date stands for all the time that its precision leaves open. With no zone it is in UTC. */
function parseSpan(text: unknown): Span | undefined {
  const [, year, month, day, time, seconds, fraction = '', zone = 'Z'] = DATE.exec(String(text)) ?? [];
  const date = `${year}-${month ?? '01'}-${day ?? '01'}`;
  const start = Date.parse(`${date}T${time ?? '00:00'}${seconds ?? ''}${zone}`);
  // Date.parse takes February 30 for a day in March.
  if (Number.isNaN(start) || !new Date(date).toISOString().startsWith(date)) return undefined;
  if (seconds) return { start, end: start + 10 ** Math.max(0, 3 - fraction.length) };
  if (day) return { start, end: start + (time ? 60_000 : 86_400_000) };
  const next = new Date(start);
  return { start, end: next.setUTCMonth(next.getUTCMonth() + (month ? 1 : 12)) };
}

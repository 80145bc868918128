import { isDate } from '../dates';
import { spellingOf, type Json } from '../json';
import type { Primitive } from './definitions';
import { describeValue, quote } from './problem';

const JSON_FORMS = { string: 'text in quotes', number: 'a number', boolean: 'true or false' };

const FORMS: Record<string, string> = {
  base64Binary: 'Use letters, digits, + and /, padded with = to a multiple of four.',
  canonical: 'It may hold no spaces.',
  code: 'It may have no spaces at its ends, and none in a row.',
  date: 'Write it as 2024, 2024-03 or 2024-03-31.',
  dateTime: 'Write a date, or a time with seconds and a zone, as in 2024-03-31T09:30:00+01:00.',
  decimal: 'Before R4 it may have no exponent, and in R5 at most 17 digits after the point.',
  id: 'Use up to 64 letters, digits, hyphens and dots.',
  instant: 'Write it with seconds and a zone, as in 2024-03-31T09:30:00Z.',
  integer: 'It must be a whole number.',
  integer64: 'It must be a whole number.',
  oid: 'Write it as urn:oid:1.2.3.',
  positiveInt: 'It must be a whole number above 0.',
  time: 'Write it as 09:30:00.',
  unsignedInt: 'It must be a whole number, 0 or above.',
  uri: 'It may hold no spaces.',
  url: 'It may hold no spaces.',
  uuid: 'Write urn:uuid: and a UUID in lower case.',
  xhtml: 'It must be a div element.',
};

/** Other types without a limit of their own are short by nature. The cap keeps their patterns within the stack. */
const UNBOUNDED = ['uri', 'url', 'canonical', 'base64Binary', 'xhtml'];
const SHORT = 1000;

/** What is wrong with a primitive's value, if anything: https://hl7.org/fhir/datatypes.html#primitive */
export function checkPrimitive(primitive: Primitive, value: Json): string | undefined {
  const { name, json, min, max, maxLength } = primitive;
  const spelling = spellingOf(value);
  const isRightKind =
    json === 'number' ? spelling !== undefined : spelling === undefined && typeof value === json;
  if (!isRightKind)
    return `Its type is ${name}, so it must be ${JSON_FORMS[json]}, not ${describeValue(value)}.`;

  const text = spelling ?? String(value);
  if (text === '') return 'It is empty. Leave the element out instead.';
  if (text.length > (maxLength ?? SHORT) && (maxLength !== undefined || !UNBOUNDED.includes(name)))
    return `It is longer than the ${maxLength ?? SHORT} characters allowed.`;
  // JavaScript prints 0.0000005 as 5e-7, whatever the text that it came from.
  if (name === 'decimal' && typeof value === 'number' && text.includes('e')) return undefined;
  if (!hasForm(primitive, text))
    return `${spelling ?? quote(text)} is not a valid ${name}. ${FORMS[name] ?? ''}`.trim();
  if (isDate({ type: name }) && !isOnCalendar(text))
    return `${quote(text)} names a day that its month does not have.`;
  if (min !== undefined && BigInt(text) < BigInt(min)) return `It is below ${min}, the least ${name}.`;
  if (max !== undefined && BigInt(text) > BigInt(max)) return `It is above ${max}, the greatest ${name}.`;
  return undefined;
}

function hasForm({ name, pattern }: Primitive, text: string): boolean {
  // The official patterns for it overflow the stack on a large attachment, or take exponential time.
  if (name === 'base64Binary') return isBase64(text.replace(/[ \t\r\n]+/g, ''));
  if (name === 'xhtml')
    return /^<div[\s/>]/.test(text.trimStart()) && /(<\/div\s*|\/)>$/.test(text.trimEnd().slice(-20));
  // R5's pattern lets a time go without its zone and a sign without its offset, though its text does not.
  if (name === 'dateTime' && /T[\d:.]*$|[+-]$/.test(text)) return false;
  return pattern?.test(text) ?? true;
}

function isBase64(text: string): boolean {
  return text.length > 0 && text.length % 4 === 0 && !/[^A-Za-z\d+/]/.test(text.replace(/==?$/, ''));
}

function isOnCalendar(text: string): boolean {
  if (!/^-?\d{4}-\d\d-(29|[3-9]\d|00)/.test(text)) return true;
  const [, year, month, day] = /^(-?\d{4})-(\d\d)-(\d\d)/.exec(text)?.map(Number) ?? [];
  if (year === undefined || month === undefined || day === undefined) return true;
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? 28 + Number(isLeap) : 31 - Number([4, 6, 9, 11].includes(month));
  return day >= 1 && day <= days;
}

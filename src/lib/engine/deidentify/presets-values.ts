// Dates and ages under a preset.
import { shiftDate } from '../../fhir/dates';
import { objectIn, objectsIn, spellingOf, textIn, type Json, type JsonObject } from '../../fhir/json';
import { checkPrimitive } from '../../fhir/model/check-values';
import { keyOf, type ElementInfo, type Slot } from '../../fhir/model/definitions';
import { dataAbsent, OVER_89, type Finish, type Keep, type PresetSetting } from './presets-pass';

/**
 * The least age that Safe Harbor pools. Each age and year is judged alone, so an age of 85 in a record of 2010 stays,
 * though that patient is now over 89.
 */
const POOLED_AGE = 90;
const YEAR = /^(?!0000)\d{4}(?=$|-\d\d)/;

export function keepDate(key: string, { element, type }: Slot, setting: PresetSetting): Keep {
  const primitive = setting.definitions.primitive(type);
  const isValid = (text: string): boolean => !!primitive && checkPrimitive(primitive, text) === undefined;
  // Whoever had a birth, a vaccination or a diagnosis in such a year may be over 89.
  const lastPooled = setting.isSafeHarbor ? new Date(setting.now).getUTCFullYear() - POOLED_AGE : 0;
  return (value, { days }, given, made) => {
    if (typeof value !== 'string' || !YEAR.test(value)) return undefined;
    if (days !== undefined) {
      // A time that lacks its zone still has a day.
      const text = isValid(value) ? value : value.slice(0, 10);
      return text === value || isValid(text) ? shiftDate(text, { amount: days, unit: 'days' }) : undefined;
    }
    const year = value.slice(0, 4);
    if (Number(year) > lastPooled) {
      if (type !== 'instant') return year;
      Object.assign(made, cutToYear(value, key, element, given));
    } else if (!element.isList)
      made[`_${key}`] = { extension: [...dataAbsent().extension, { url: OVER_89, valueBoolean: true }] };
    return undefined;
  };
}

/** What stands for an instant, which cannot hold a mere year. */
export function cutToYear(
  instant: string,
  key: string,
  element: ElementInfo,
  holder: JsonObject,
): JsonObject {
  const year = instant.slice(0, 4);
  if (element.types.includes('dateTime')) return { [keyOf(element, 'dateTime')]: year };
  // A document must have a timestamp with a value (bdl-10).
  if (holder.resourceType === 'Bundle' && holder.type === 'document')
    return { [key]: `${year}-01-01T00:00:00Z` };
  // A booked appointment must have a start and an end (app-3).
  return element.isRequired || holder.resourceType === 'Appointment' ? { [`_${key}`]: dataAbsent() } : {};
}

/** A year or a month moves as its middle does, which can take it past a day within it (per-1). */
export const orderPeriod: Finish = (made) => {
  const { start, end } = made;
  if (typeof start !== 'string' || typeof end !== 'string' || start.length === end.length) return made;
  const length = Math.min(start.length, end.length);
  if (length >= 10 || start.slice(0, length) <= end.slice(0, length)) return made;
  if (start.length === length) made.start = end.slice(0, length);
  else made.end = start.slice(0, length);
  return made;
};

const UNITS_IN_A_YEAR: Array<[RegExp, number]> = [
  [/^(a(_[jgt])?|y|yo|yrs?|years?( old)?|\{years?\}|jahre?|ans?|años?|jaar)$/i, 1],
  [/^(mo(_[jgs])?|mos|months?)$/i, 12],
  [/^(wks?|weeks?)$/i, 365.25 / 7],
  [/^(d|days?)$/i, 365.25],
  [/^(h|hours?)$/i, 365.25 * 24],
];
const AGE_ELEMENT = /^(age|onset|abatement|deceased)/;
/** Of LOINC and SNOMED CT. */
const AGE_CODE =
  /^(30525-0|21612-7|21611-9|29553-5|63932-8|39016-1|397669002|424144002|445518008|423493009)$/;
const AGE_WORD = /(?<!gestational |for[- ]|per )\bage\b|\bhow old\b/i;

/** Whether the code or the question of an observation or an item asks for an age. */
function asksForAge(holder: JsonObject): boolean {
  const concept = objectIn(holder.code);
  const says = (words: Json | undefined): boolean => AGE_WORD.test(textIn(words) ?? '');
  const isAge = ({ code, display }: JsonObject): boolean =>
    AGE_CODE.test(textIn(code)?.replace(/^\//, '') ?? '') || says(display);
  const question = { code: holder.linkId, display: holder.text };
  return says(concept.text) || says(holder.linkId) || [question, ...objectsIn(concept.coding)].some(isAge);
}

/** Pools ages over 89 in what `keep` gives. Any span of 90 years counts as one, whatever its element. */
export function poolingAges(key: string, type: string, keep: Keep): Keep {
  const isAgeElement = type === 'Age' || AGE_ELEMENT.test(key);
  // The others are mostly a SimpleQuantity, which may have no comparator.
  const mayCompare = isAgeElement || key.startsWith('value');
  return (value, pass, given, made) => {
    const kept = keep(value, pass, given, made);
    const isAge = (): boolean => isAgeElement || asksForAge(given);
    if (kept === undefined) return undefined;
    if (type !== 'Range') return pool(kept, isAge, mayCompare) ?? kept;
    const { low, high, ...range } = objectIn(kept);
    if (low) range.low = pool(low, isAge, false) ?? low;
    if (high && pool(high, isAge, false) === undefined) range.high = high;
    return range.low || range.high ? range : dataAbsent();
  };
}

/** Pools the ages in a questionnaire item's answers, which only the item's question shows to be ages. */
export const poolAnswers: Finish = (made, given) => {
  for (const answer of objectsIn(made.answer))
    for (const key of ['valueInteger', 'valueDecimal', 'valueQuantity']) {
      const pooled = pool(answer[key], () => asksForAge(given), true);
      if (pooled !== undefined) answer[key] = pooled;
    }
  return made;
};

/** A percentile or a rate, such as one adjusted for age. A unit that is only a word may be another language's year. */
function isMeasure(unit: Json | undefined): boolean {
  return /[%/[]|^(kg|g|cm|mm|mL|ms|s|min)$/.test(textIn(unit) ?? '');
}

/** What stands for a number or a quantity if it is an age over 89. */
function pool(kept: Json | undefined, isAge: () => boolean, mayCompare: boolean): Json | undefined {
  const isNumber = typeof kept !== 'object';
  const { value, code, unit } = isNumber ? { value: kept, code: undefined, unit: undefined } : objectIn(kept);
  const amount = typeof value === 'number' ? value : Number(spellingOf(value));
  if (!(amount >= POOLED_AGE)) return undefined;
  const [, inAYear] =
    UNITS_IN_A_YEAR.find(([units]) => units.test(textIn(code) ?? '') || units.test(textIn(unit) ?? '')) ?? [];
  if (inAYear ? amount / inAYear < POOLED_AGE : isMeasure(code ?? unit) || !isAge()) return undefined;
  if (isNumber) return POOLED_AGE;
  const comparator = mayCompare ? { comparator: '>=' } : {};
  return { value: POOLED_AGE, ...comparator, unit: 'years', system: 'http://unitsofmeasure.org', code: 'a' };
}

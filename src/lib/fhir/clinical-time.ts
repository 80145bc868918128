// When what a resource tells of took place, in any release.
import { isObject, objectIn, textIn, type Json } from './json';
import type { Resource } from './resource';

/**
 * The first of these that a resource has is its clinical date: when it was ordered, else when it happened, else when it
 * was written down. They take in https://hl7.org/fhir/R4/searchparameter-registry.html#clinical-date, and leave out
 * dates of birth and of expiry.
 */
const ELEMENTS = `authoredOn dateWritten orderedOn requestedOn
  effective effectiveTime onset performed occurrence occurence occurred identified serviced collection.collected
  whenHandedOver whenPrepared whenUsed timing scheduled sent received started start actual plannedStart billable
  service active execution dateTime date period context.period planningHorizon
  authored authoringTime issued recorded recordedOn dateRecorded asserted dateAsserted created creation indexed
  receivedTime entered prepared time timestamp statusDate modified lastModified detected requested
  event.dateTime recommendation.date entry.resource.date`.split(/\s+/);

/** What follows an element's name in a choice, or in a name such as `recordedDate` and `billablePeriod`. */
const ENDINGS = ['', 'DateTime', 'Date', 'Instant', 'Period', 'Timing'];

/** By a resource's key, the paths that begin with it. */
const PATHS = new Map<string, { rank: number; rest: string[][] }>();
for (const [rank, element] of ELEMENTS.entries()) {
  for (const ending of ENDINGS) {
    const [key = '', ...rest] = (element + ending).split('.');
    const known = PATHS.get(key) ?? { rank, rest: [] };
    PATHS.set(key, { ...known, rest: [...known.rest, rest] });
  }
}

/** In milliseconds. A period counts by its start. Its end stands in only for want of any other date, and once it is past. */
export function clinicalTimeOf(resource: Resource, now: number): number | undefined {
  const dates = Object.keys(resource)
    .flatMap((key) => {
      const { rank, rest = [] } = PATHS.get(key) ?? {};
      return rank === undefined
        ? []
        : { rank, values: rest.flatMap((path) => valuesAt(resource[key], path)) };
    })
    .sort((a, b) => a.rank - b.rank);
  const newestBy = (timesOf: (value: Json) => number[]): number | undefined =>
    dates
      .map(({ values }) => values.flatMap(timesOf))
      .find(({ length }) => length > 0)
      ?.reduce((a, b) => Math.max(a, b));
  const endOf = (value: Json): number[] => timesIn(objectIn(value).end).filter((time) => time <= now);
  return newestBy(startsOf) ?? newestBy(endOf);
}

function valuesAt(value: Json | undefined, [key, ...rest]: string[]): Json[] {
  const values = [value ?? []].flat();
  return key === undefined ? values : values.flatMap((one) => valuesAt(objectIn(one)[key], rest));
}

/** Of a date, a Period or a Timing. */
function startsOf(value: Json): number[] {
  if (!isObject(value)) return timesIn(value);
  const paths = [['start'], ['event'], ['repeat', 'boundsPeriod', 'start']];
  return paths.flatMap((path) => valuesAt(value, path)).flatMap(timesIn);
}

function timesIn(value: Json | undefined): number[] {
  const time = timeOf(textIn(value));
  return time === undefined ? [] : [time];
}

const DATE_TIME = /^(\d{4})(-\d\d)?(-\d\d)?(?:(T\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** A year, a month or a day counts from its start. What has no offset is taken as UTC, so that all machines agree. */
export function timeOf(text: string | undefined): number | undefined {
  const [, year, month = '-01', day = '-01', minute = 'T00:00', second = ':00', offset = 'Z'] =
    DATE_TIME.exec(text ?? '') ?? [];
  // FHIR allows a leap second, and `Date` does not.
  const time = Date.parse(year + month + day + minute + second.replace(':60', ':59') + offset);
  return year === undefined || Number.isNaN(time) ? undefined : time;
}

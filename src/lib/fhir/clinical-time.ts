// A resource's clinical date, in any release: for the newest of each type in a fixture, and for a shift to today.
import { dayOf } from './dates';
import { isObject, objectIn, objectsIn, textIn, type Json } from './json';
import type { Definitions } from './model/definitions';
import { isResource, type Resource } from './resource';

/**
 * `occurred` says, in a request, when something is to occur. `other` is planned or bookkeeping, and so only puts
 * resources in order.
 */
type DateKind = 'recorded' | 'occurred' | 'other';

/**
 * The first of these that a resource has is its clinical date: when it was ordered, else when it happened, else when it
 * was written down. They take in https://hl7.org/fhir/R4/searchparameter-registry.html#clinical-date, and leave out
 * dates of expiry.
 */
const ELEMENTS: Array<[DateKind, string]> = [
  ['recorded', 'authoredOn dateWritten orderedOn requestedOn'],
  ['occurred', 'effective effectiveTime onset performed occurrence occurence occurred identified serviced'],
  ['occurred', 'collection.collected whenHandedOver whenPrepared whenUsed timing'],
  ['other', 'scheduled'],
  ['occurred', 'sent received started start actual'],
  ['other', 'plannedStart billable service active'],
  ['occurred', 'execution'],
  ['recorded', 'dateTime date'],
  ['occurred', 'period context.period'],
  ['other', 'planningHorizon'],
  ['recorded', 'authored authoringTime issued recorded recordedOn dateRecorded asserted dateAsserted'],
  ['recorded', 'created creation indexed receivedTime entered prepared'],
  ['other', 'time timestamp statusDate modified lastModified detected requested'],
  ['other', 'event.dateTime recommendation.date entry.resource.date'],
  ['occurred', 'lastOccurrence abatement deceased birthDate'],
];

/** What follows an element's name in a choice, or in a name such as `recordedDate` and `billablePeriod`. */
const ENDINGS = ['', 'DateTime', 'Date', 'Instant', 'Period', 'Timing'];

/** By a resource's key, the paths that begin with it. */
const PATHS = new Map<string, Array<{ rank: number; kind: DateKind; path: string[] }>>();
ELEMENTS.flatMap(([kind, names]) => names.split(' ').map((name) => ({ kind, name }))).forEach(
  ({ kind, name }, rank) => {
    for (const path of ENDINGS.map((ending) => (name + ending).split('.'))) {
      const [key = ''] = path;
      PATHS.set(key, [...(PATHS.get(key) ?? []), { rank, kind, path }]);
    }
  },
);

/** In the order of `ELEMENTS`. Each value is a date, a Period or a Timing, or what only has the name of one. */
function datesOf(resource: Resource): Array<{ kind: DateKind; path: string[]; values: Json[] }> {
  return Object.keys(resource)
    .flatMap((key) => PATHS.get(key) ?? [])
    .sort((a, b) => a.rank - b.rank)
    .map(({ kind, path }) => ({ kind, path, values: valuesAt(resource, path) }));
}

/**
 * The clinical date in milliseconds. A period counts by its start. Its end stands in only for want of any other
 * date, and once it is past.
 */
export function clinicalTimeOf(resource: Resource, now: number): number | undefined {
  const dates = datesOf(resource);
  const newestBy = (timesOf: (value: Json) => number[]): number | undefined =>
    dates
      .map(({ values }) => values.flatMap(timesOf))
      .find(({ length }) => length > 0)
      ?.reduce((a, b) => Math.max(a, b));
  const endOf = (value: Json): number[] => timesIn(objectIn(value).end).filter((time) => time <= now);
  return newestBy(startsOf) ?? newestBy(endOf);
}

const NOT_HAPPENED =
  /^(planned|proposed|pending|booked|waitlist|intended|preparation|cancelled|noshow|not-done|not-taken|entered-in-error)$/;
/** Under any other status, the end of a period is only expected. */
const ENDED = /^(finished|completed|final|amended|corrected)$/;
/** An export or a migration writes these, long after the last visit. */
const BOOKKEEPING = ['Provenance', 'AuditEvent', 'DocumentReference', 'DocumentManifest'];

export interface ClinicalEvent {
  day: string;
  /** Such as `Encounter.period.end`. */
  element: string;
}

/** What has happened to a patient, by a resource and those inside it. */
export function eventsIn(definitions: Definitions, resource: Resource): ClinicalEvent[] {
  const [type, status] = [resource.resourceType, textIn(resource.status) ?? ''];
  const has = (name: string): boolean => definitions.type(type)?.slots.has(name) === true;
  const isOfRecord = ['Patient', 'Appointment'].includes(type) || has('subject') || has('patient');
  const counts = isOfRecord && !BOOKKEEPING.includes(type) && !NOT_HAPPENED.test(status);
  const isRequest = has('intent') || /(Request|Order|^Goal)$/.test(type);
  const parts = [[], ['start'], ...(ENDED.test(status) ? [['end']] : [])];
  const own = (counts ? datesOf(resource) : [])
    .filter(({ kind }) => kind === 'recorded' || (kind === 'occurred' && !isRequest))
    .flatMap(({ path }) => parts.map((part) => [...path, ...part]))
    .flatMap((path) =>
      valuesAt(resource, path)
        .flatMap((value) => dayOf(textIn(value)) ?? [])
        .map((day) => ({ day, element: [type, ...path].join('.') })),
    );
  const inner = [...objectsIn(resource.contained), ...valuesAt(resource, ['entry', 'resource'])];
  return own.concat(inner.flatMap((one) => (isResource(one) ? eventsIn(definitions, one) : [])));
}

function valuesAt(value: Json | undefined, [key, ...rest]: string[]): Json[] {
  const values = [value ?? []].flat();
  return key === undefined ? values : values.flatMap((one) => valuesAt(objectIn(one)[key], rest));
}

/** The start times of a date, a Period or a Timing. */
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

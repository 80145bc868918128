// Which dates of a patient's record say when something happened, and are no plan, expiry or bookkeeping.
import { dayOf, isDate } from './dates';
import { textIn } from './json';
import { walk, type Definitions, type Place } from './model/definitions';
import type { Resource } from './resource';

/** When something was written down or asked for, in any release. */
const RECORDED = `issued recorded recordedDate recordedOn dateRecorded assertedDate dateAsserted authored
  authoredOn dateWritten orderedOn created date dateTime`.split(/\s+/);
/** When it took place. In a request, such elements say when it is to. */
const OCCURRED = `effective[x] performed[x] occurrence[x] occurence[x] onset[x] onset abatement[x] deceased[x]
  collected[x] created[x] started sent received receivedTime whenHandedOver lastOccurrence`.split(/\s+/);
const OCCURRED_IN: Record<string, string[] | undefined> = {
  Encounter: ['period', 'actualPeriod'],
  Appointment: ['start'],
};
const NOT_HAPPENED =
  /^(planned|proposed|pending|booked|waitlist|intended|preparation|cancelled|noshow|not-done|not-taken|entered-in-error)$/;
/** Under any other status, the end of a period is only expected. */
const ENDED = /^(finished|completed|final|amended|corrected)$/;
/** An export or a migration writes these, long after the last visit. */
const BOOKKEEPING = ['Provenance', 'AuditEvent', 'DocumentReference', 'DocumentManifest'];

export interface Event {
  day: string;
  /** Such as `Encounter.period.end`. */
  element: string;
}

/**
 * The last thing in a resource that happened on or before `today`. A birth does not count: a list of patients does
 * not end on the day that the youngest was born.
 */
export function newestEventIn(
  definitions: Definitions,
  resource: Resource,
  today: string,
): Event | undefined {
  let newest: Event | undefined;
  for (const place of walk(definitions, resource)) {
    const day = isDate(place) ? dayOf(textIn(place.value)) : undefined;
    if (day && day <= today && day > (newest?.day ?? '') && hasHappened(definitions, place))
      newest = { day, element: place.path };
  }
  return newest;
}

function hasHappened(definitions: Definitions, date: Place): boolean {
  const { element, parent } = date.parent?.type === 'Period' ? date.parent : date;
  const holder = parent?.type === 'SpecimenCollection' ? parent.parent : parent;
  if (!element || !holder?.isResource) return false;
  const { resourceType: type, status } = holder.value as Resource;
  const has = (name: string): boolean => definitions.type(type)?.slots.has(name) === true;
  const isOfRecord = type === 'Patient' || has('subject') || has('patient') || type in OCCURRED_IN;
  if (!isOfRecord || BOOKKEEPING.includes(type) || NOT_HAPPENED.test(textIn(status) ?? '')) return false;
  if (date.key === 'end' && !ENDED.test(textIn(status) ?? '')) return false;
  if (RECORDED.includes(element.name)) return true;
  const isRequest = has('intent') || /(Request|Order)$/.test(type);
  return !isRequest && (OCCURRED.includes(element.name) || !!OCCURRED_IN[type]?.includes(element.name));
}

// Matching where the target's dates were shifted by other days than this job's. A shift to today moves by other days each
// day, so such a job compares dates by how far apart they are, and only on evidence: `wasShiftedBy` or `sharedDays`.
// Under `pseudonymize`, a patient who comes under another id has another shift, which is a conflict.
import { BulkReader } from '../../client/read';
import { dateSpanOf, dayOf, daysBetween, isDate, shiftDate } from '../../fhir/dates';
import { textIn } from '../../fhir/json';
import { setValue } from '../../fhir/links';
import { walk, type Place } from '../../fhir/model/definitions';
import { cleanResource, stampOf, type Resource } from '../../fhir/resource';
import { getOrAdd, groupBy } from '../plan/collections';
import { isNode } from '../plan/nodes';
import { listNames, type ResourceSummary } from '../plan/summary';
import { deidentificationOf, presetOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Bodies } from '../stage/bodies';
import { movesToToday } from '../stage/to-today';
import { patientLinksOf, type Matching } from './matcher';

/** How many days the target's Patient is born after the one that is sent, in a job that shifts to today. */
export function daysApart({ job }: Run, own: Resource, there: Resource | undefined): number | undefined {
  const [from, to] = [own, there].map((patient) => dayOf(textIn(patient?.birthDate)));
  return job.toToday && from && to ? daysBetween(from, to) : undefined;
}

/** Whether this job, on the day that `there` was last written, would have sent dates that are `days` later than now. */
export function wasShiftedBy({ job }: Run, there: Resource, days: number): boolean {
  const written = dayOf(stampOf(there).updated);
  // The server's day may be the one before or after that of the run.
  return !!job.toToday && !!written && Math.abs(daysBetween(job.toToday.today, written) - days) <= 1;
}

/** A date of the source's, and by how many days the target's differs. */
export type Offset = [date: unknown, days: number];

/** The days by which most dates are off, if at least so many different ones are. One alone is off by some days anyway. */
export function sharedDays(offsets: Offset[], least = 2): number | undefined {
  const datesByDays = new Map<number, Set<unknown>>();
  for (const [date, days] of offsets) getOrAdd(datesByDays, days, () => new Set()).add(date);
  return [...datesByDays]
    .filter(([, { size }]) => size >= Math.max(least, 2))
    .sort(([a, ofA], [b, ofB]) => ofB.size - ofA.size || Math.abs(a) - Math.abs(b))[0]?.[0];
}

/** Gives for a node the `daysApart` of its patient, if the target has them. */
export function daysOfRecords(
  run: Run,
  matching: Matching,
  bodies: Bodies,
): (node: number) => Promise<number | undefined> {
  const known = new Map<number, number | undefined>();
  return async (node) => {
    const patient = patientLinksOf(matching.nodes, node).find(isNode);
    const address = matching.addressOf(patient);
    if (!run.job.toToday || patient === undefined || !address) return undefined;
    if (!known.has(patient)) {
      const own = await bodies.read(matching.nodes.at(patient).summary.body);
      known.set(patient, daysApart(run, own, await run.target.read(address)));
    }
    return known.get(patient);
  };
}

/** What `takeDates` has taken out of a resource. */
export interface TakenDates {
  /** The first, in days since 1970. */
  day?: number;
  /** All, as they were written. */
  dates?: string;
}

/** Changes a resource so that it is the same whatever days it was shifted by. The intervals between its dates stay. */
export function takeDates(places: Place[]): TakenDates {
  const dated = places.filter((place) => isDate(place) && place.key !== 'lastUpdated' && textIn(place.value));
  const texts = dated.map(({ value }) => value as string);
  // A year or a month is rounded as it moves, and a date that stands for "never" may not move at all.
  const isExact = (text: string): boolean => !!dayOf(text) && text < '9' && !Number.isNaN(Date.parse(text));
  const first = texts.filter(isExact).reduce((least, text) => Math.min(least, Date.parse(text)), Infinity);
  const day = first === Infinity ? undefined : Math.floor(first / 86_400_000);
  for (const place of dated) {
    const text = place.value as string;
    setValue(place, (isExact(text) && shiftDate(text, { amount: -(day ?? 0), unit: 'days' })) || '1970');
  }
  return { day, dates: texts.sort().join() };
}

type Dated = TakenDates & { content: string };

/** The days by which most of a record on the target differs from the one that is sent. A birth date may have been edited. */
export function commonestDays(own: Dated[], theirs: Dated[]): number {
  const daysByContent = (all: Dated[]): Map<string, number[]> => {
    const groups = [...groupBy(all, ({ content }) => content)];
    return new Map(
      groups.map(([content, alike]) => [
        content,
        alike.flatMap(({ day }) => day ?? []).sort((a, b) => a - b),
      ]),
    );
  };
  const there = daysByContent(theirs);
  const offsets = [...daysByContent(own)].flatMap(([content, days]) =>
    // Either side may lack the first or the last of a series.
    [0, -1].flatMap((end): Offset[] => {
      const [from, to] = [days.at(end), there.get(content)?.at(end)];
      return from === undefined || to === undefined ? [] : [[from, to - from]];
    }),
  );
  return sharedDays(offsets) ?? 0;
}

/** What stands for a resource and is left as it is keeps the dates of the day on which it was written. */
export async function warnOfUnmovedCopies(run: Run, matching: Matching): Promise<void> {
  if (!run.job.toToday) return;
  const definitions = await run.definitions();
  const summaryOf = (node: number): ResourceSummary => matching.nodes.at(node).summary;
  const left = groupBy(
    [...matching.unusualCopies()].filter(
      ([node, copy]) => copy.isLeftAlone && movesToToday(definitions, summaryOf(node)),
    ),
    ([, { reference }]) => reference,
  );
  const [matches, attached]: [ResourceSummary[], ResourceSummary[]] = [[], []];
  for await (const { found } of new BulkReader(run.target).read(left.keys())) {
    for (const [reference, there] of found) {
      const span = dateSpanOf(walk(definitions, cleanResource(there).resource))?.join();
      for (const [node, { isMatch }] of left.get(reference) ?? [])
        if (span !== summaryOf(node).dates?.join()) (isMatch ? matches : attached).push(summaryOf(node));
    }
  }
  const warn = (summaries: ResourceSummary[], cause: string, remedy: string): void => {
    const detail = `What stands for these on the target has other dates, and is left as it is, ${cause}. So the ages there are not kept. ${remedy}`;
    if (summaries.length > 0)
      matching.findings.push({ kind: 'warning', subject: listNames(summaries), detail });
  };
  warn(matches, 'as a match', run.remedies['update-matches']);
  warn(
    attached,
    'since it meets their ifNoneExist',
    'To move it on, run the job with the linkage of the one that wrote it, or make these entries conditional PUTs.',
  );
}

export const OTHER_SHIFT =
  'whose birth date differs or is missing. A patient who comes under another id has their dates moved by other days, so ages and intervals would be wrong in one record. Copy them as a separate patient to keep both right';

/** Only whole birth dates show that a pseudonymized Patient and the target's have moved alike. */
export async function mayHaveOtherShift(
  run: Run,
  bodies: Bodies,
  { type, body }: ResourceSummary,
  there: Resource,
): Promise<boolean> {
  if (type !== 'Patient' || presetOf(deidentificationOf(run.job.recipe)) !== 'pseudonymize') return false;
  const born = textIn((await bodies.read(body)).birthDate);
  return born?.length !== 10 || born !== there.birthDate;
}

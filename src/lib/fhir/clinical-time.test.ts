import { expect, it } from 'vitest';
import { clinicalTimeOf, eventsIn } from './clinical-time';
import { keyOf, loadDefinitions } from './model/definitions';
import { RELEASES } from './resource';

const NOW = Date.parse('2026-01-01');

it.each([
  [{ issued: '2024-01-01T00:00:00Z', effectiveDateTime: '2020-05-01T23:30:00-05:00' }, '2020-05-02T04:30Z'],
  [{ recordedDate: '2024', onsetPeriod: { start: '2020-05', end: '2999' } }, '2020-05-01'],
  [{ recordedDate: '2024', onsetString: '2020' }, '2024-01-01'],
  [{ occurrenceDateTime: '2030', authoredOn: '2020' }, '2020-01-01'],
  [{ receivedTime: '2024', collection: { collectedPeriod: { start: '2020' } } }, '2020-01-01'],
  [{ effectiveTiming: { event: ['2021', '2019'] } }, '2021-01-01'],
  [{ created: '2020', period: { end: '2024' } }, '2020-01-01'],
  [{ period: { end: '2024' } }, '2024-01-01'],
  [{ date: '2016-12-31T23:59:60Z' }, '2016-12-31T23:59:59Z'],
  [{ date: '2020-05-01T10:00:00' }, '2020-05-01T10:00Z'],
  [{ period: { end: '2999' } }, undefined],
  [
    { date: 'May 1', start: 7, expirationDate: '2020', meta: { lastUpdated: '2020-01-01T00:00:00Z' } },
    undefined,
  ],
])('dates %j', (elements, expected) => {
  expect(clinicalTimeOf({ resourceType: 'Basic', ...elements }, NOW)).toBe(expected && Date.parse(expected));
});

it.each(RELEASES)('knows a date of each type in %s that has a subject and any date', async (release) => {
  const definitions = await loadDefinitions(release);
  const values = { date: '2020', dateTime: '2020', instant: '2020', Period: { start: '2020' } };
  const undated = definitions.resourceTypes().filter((resourceType) => {
    const { elements } = definitions.type(resourceType);
    const dates = elements.flatMap((element) =>
      element.types.flatMap((type) => (values[type] ? [[keyOf(element, type), values[type]]] : [])),
    );
    const hasSubject = elements.some(({ name }) => ['subject', 'patient'].includes(name));
    return (
      hasSubject && dates.length > 0 && !clinicalTimeOf({ resourceType, ...Object.fromEntries(dates) }, NOW)
    );
  });
  // A device's dates are those of its making and its expiry.
  expect(undated.filter((type) => type !== 'Device')).toEqual([]);
});

it('finds what has happened inside a stored Bundle, and nothing that is only aimed at', async () => {
  const day = '2020-05-01';
  const entry = [
    { resourceType: 'Specimen', collection: { collectedPeriod: { start: day, end: day } } },
    { resourceType: 'Patient', deceasedDateTime: day },
    { resourceType: 'Goal', startDate: day, statusDate: day },
    {
      resourceType: 'Claim',
      billablePeriod: { start: day },
      contained: [{ resourceType: 'Condition', abatementDateTime: day }],
    },
  ].map((resource) => ({ resource }));
  const events = eventsIn(await loadDefinitions('R4'), { resourceType: 'Bundle', timestamp: day, entry });
  expect(events.map(({ element }) => element)).toEqual([
    'Specimen.collection.collectedPeriod.start',
    'Patient.deceasedDateTime',
    'Condition.abatementDateTime',
  ]);
});

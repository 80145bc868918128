import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

/** A SMART Health Card's bundle, whose entries have no ids and are numbered from `resource:0`. */
const card = (lotNumber, patient = 'resource:0') =>
  bundle([
    { fullUrl: 'resource:0', resource: resource('Patient', {}, 'Ann') },
    { fullUrl: 'resource:1', resource: { resourceType: 'Immunization', patient: to(patient), lotNumber } },
  ]);

it("keeps each shot of one patient's health cards, in one drop and across drops", async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: card('1'), b: card('2') } });
  await ferry.transfer({ files: { c: card('3') } });
  const held = ferry.target.dump();
  const shots = [...held.values()].map((text) => JSON.parse(text)).filter(({ lotNumber }) => lotNumber);
  expect(shots.map(({ lotNumber }) => lotNumber).sort()).toEqual(['1', '2', '3']);
  expect(shots.filter(({ patient }) => !held.has(patient.reference))).toEqual([]);
});

it('holds back what refers to an entry that its card lacks', async () => {
  const ferry = harness();
  const other = bundle([{ fullUrl: 'resource:7', resource: resource('Patient', {}, 'Bob') }]);
  const job = await ferry.transfer({ files: { a: card('1', 'resource:7'), b: other } });
  expect(marksOn(ferry.target)).toEqual(['Ann', 'Bob']);
  expect(await ferry.list(job, 'held-back')).toEqual([
    expect.stringContaining('resource:7, which is missing'),
  ]);
});

it.each(['/', '?_format=json', '#name'])(
  'holds back a reference into the source that ends in %s, and leaves one to another host',
  async (ending) => {
    const ferry = harness();
    const elsewhere = `https://elsewhere.test/fhir/Patient/p${ending}`;
    ferry.source.seed([
      resource('Patient/p'),
      resource('Observation/own', { subject: to(`${SOURCE}/Patient/p${ending}`) }),
      resource('Observation/far', { subject: to(elsewhere) }),
    ]);
    const job = await ferry.transfer({ query: 'Observation' });
    expect([...byMark(ferry.target).values()].map(({ subject }) => subject.reference)).toEqual([elsewhere]);
    expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('is not a valid reference')]);
  },
);

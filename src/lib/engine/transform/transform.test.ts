import { expect, it, onTestFinished, vi } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../tests/support/resources';
import { marksOn } from '../../../../tests/support/target-graph';
import { TRANSFORMS } from './transform';

const SYSTEM = 'https://example.org/tags';
const dated = (year) => [
  resource('Patient/p', {
    birthDate: `${year}-05`,
    _birthDate: {
      extension: [{ url: 'https://example.org/at', valueDateTime: `${year}-05-03T04:05:06.70-03:30` }],
    },
    name: [{ text: '2000-01-01', period: { start: `${year}` } }],
    unknownToFhir: '2000-01-01',
  }),
  resource('Observation/o', {
    contained: [{ resourceType: 'Specimen', id: 's', receivedTime: `${year}-01-02` }],
    subject: to('Patient/p'),
    issued: `${year}-12-31T23:00:00Z`,
    effectiveTiming: { event: [`${year}-01-01`, null, `${year}-07`], _event: [null, { id: 'gap' }, null] },
    valueString: '2000-01-01',
  }),
  resource('Organization/undated'),
];
const years = (amount) => ({ amount: String(amount), unit: 'years' });

it('shifts every date by the model, and no text that only looks like one', async () => {
  const ferry = harness();
  const preview = await ferry.preview({ files: { a: bundle(dated(2000)) }, shift: years('+7') });
  expect(preview.preview.dates).toEqual(['2007', '2007-12-31']);
  await ferry.press('start', preview);
  ferry.expectOnTarget(dated(2007));
});

it('updates what another shift changes, though the versions at the source have not moved', async () => {
  const ferry = harness();
  ferry.source.seed(dated(2000));
  const run = async (amount) => {
    const { tally, preview } = await ferry.transfer({
      query: 'Observation\nOrganization',
      shift: years(amount),
    });
    return [tally.created, tally.updated, preview.totals.skip];
  };
  expect([await run(-3), await run(-3), await run(4)]).toEqual([
    [3, 0, 0],
    [0, 0, 3],
    [0, 2, 1],
  ]);
  ferry.expectOnTarget(dated(2004));
});

it('names the dates that it cannot shift, and a period that it turns round', async () => {
  const ferry = harness();
  const stay = (start, end) => ({ period: { start, end } });
  const data = [
    resource('Patient/p', { birthDate: '31.12.1999' }),
    resource('Coverage/c', stay('2020-01-01', '9999-12-31')),
    resource('Encounter/e', stay('2021-01-30T23:00:00Z', '2021-01-31T01:00:00Z')),
  ];
  const job = await ferry.transfer({ files: { a: bundle(data) }, shift: { amount: '1', unit: 'months' } });
  expect(await ferry.list(job, 'warning')).toEqual([
    expect.stringMatching(/Not shifted.*Patient.birthDate/),
    expect.stringMatching(/Not shifted.*Coverage.period.end/),
    expect.stringMatching(/Encounter.period before its start/),
  ]);
  ferry.expectOnTarget([
    data[0],
    resource('Coverage/c', stay('2020-02-01', '9999-12-31')),
    resource('Encounter/e', stay('2021-02-28T23:00:00Z', '2021-02-28T01:00:00Z')),
  ]);
});

it('tags every resource in place of a tag of that system, and keeps the others', async () => {
  const ferry = harness();
  const [other, profile] = [{ system: 'https://example.org/other', code: 'x' }, ['https://example.org/p']];
  const data = (tags, bare) => [
    resource('Patient/p', { meta: { profile, tag: [other, ...tags] } }),
    resource('Observation/o', { subject: to('Patient/p'), ...bare }),
  ];
  const files = {
    a: bundle(
      data([
        { system: SYSTEM, code: 'old', display: 'Old' },
        { system: SYSTEM, code: 'older' },
      ]),
    ),
  };
  for (const code of ['first "<b>', 'second']) {
    await ferry.transfer({ files, tag: { system: ` ${SYSTEM} `, code } });
    const tag = [{ system: SYSTEM, code }];
    ferry.expectOnTarget(data(tag, { meta: { tag } }));
  }
});

it.each([
  [{ tag: { system: SYSTEM, code: ' ' } }, /both a system and a code/],
  [{ tag: { system: 'my tags', code: 'a' } }, /not a URI/],
  [{ tag: { system: SYSTEM, code: 'a\tb' } }, /single spaces/],
  [{ shift: years('1.5') }, /not a whole number/],
  [{ shift: years('3 days') }, /not a whole number/],
])('refuses %j before it makes a job', async (request, message) => {
  const ferry = harness();
  await expect(ferry.preview({ query: 'Patient', ...request })).rejects.toThrow(message);
  expect(await ferry.engine.jobs()).toEqual([]);
});

it('warns of a Period whose ends differ in precision and change places', async () => {
  const ferry = harness();
  const files = { a: bundle([resource('Encounter/e', { period: { start: '2020-03-28', end: '2020-03' } })]) };
  const preview = await ferry.preview({ files, shift: { amount: '10', unit: 'days' } });
  expect(await ferry.list(preview, 'warning')).toEqual([
    expect.stringContaining('Encounter.period before its start'),
  ]);
});

/** Has the recipe's tag stand for a transform that leaves out inactive patients. Gives the request for it. */
function leavingOutInactive() {
  const leaveOut = (one) => (one.active === false ? {} : { resource: one });
  const spy = vi.spyOn(TRANSFORMS, 'tag').mockReturnValue(leaveOut);
  onTestFinished(() => spy.mockRestore());
  return { tag: { system: SYSTEM, code: 'unused' } };
}

const recordOf = (id, active, mark = id) => [
  resource(`Patient/${id}`, { active }, `Patient/${mark}`),
  resource(`Observation/${mark}`, { subject: to(`Patient/${id}`) }),
];

it.each(['Observation', 'Patient\nObservation'])(
  'leaves out the record of a patient whom a transform leaves out (%j)',
  async (query) => {
    const ferry = harness();
    ferry.source.seed([...recordOf('in', true), ...recordOf('out', false)]);
    const job = await ferry.preview({ query, ...leavingOutInactive() });
    expect(await ferry.list(job, 'left-out')).toEqual([
      'Patient/out: Their record is left out with them: 1 more resource.',
    ]);
    expect((await ferry.press('start', job)).state).toBe('done');
    ferry.expectOnTarget(recordOf('in', true));
  },
);

it.each([true, false])(
  'links to no earlier copy of what is left out (fetching: %s)',
  async (fetchMissing) => {
    const ferry = harness();
    ferry.source.seed(recordOf('out', false));
    await ferry.transfer({ query: 'Patient' });
    await ferry.transfer({ query: 'Observation', fetchMissing, ...leavingOutInactive() });
    expect(marksOn(ferry.target)).toEqual(['Patient/out']);
  },
);

it("takes no other file's patient for one of the same id who is left out", async () => {
  const ferry = harness();
  const files = { a: bundle(recordOf('1', false, 'a')), b: bundle(recordOf('1', true, 'b')) };
  await ferry.transfer({ files, ...leavingOutInactive() });
  expect(marksOn(ferry.target)).toEqual(['Observation/b', 'Patient/b']);
});

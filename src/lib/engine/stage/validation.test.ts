import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';
import { marksOn } from '../../../../tests/support/target-graph';

const observation = (id, elements) =>
  resource(`Observation/${id}`, { status: 'final', code: { text: 'x' }, ...elements });
const data = [
  resource('Patient/good', { birthDate: '1970', name: [{ text: '1066-10-14' }] }),
  resource('Patient/bad', { gender: 'f', novel: { seenBy: to('Patient/good'), on: '2999-01-01' } }),
  observation('good', {
    subject: to('Patient/good'),
    issued: '2020-05-06T07:08:09Z',
  }),
  observation('dependent', { subject: to('Patient/bad') }),
  resource('Novel/n', { about: to('Patient/good') }),
];
const files = { a: bundle(data) };

it('groups problems by kind, and by default copies what is invalid or unknown whole', async () => {
  const ferry = harness();
  const job = await ferry.preview({ files });
  expect(job.preview).toMatchObject({
    invalid: 2,
    withUnresolved: 0,
    dates: ['1970', '2020-05-06'],
    totals: { create: 5 },
  });
  expect(job.findings).toEqual({ 'invalid-code': 1, 'invalid-unknown': 2 });
  expect(await ferry.list(job, 'invalid-code')).toEqual([
    expect.stringMatching(/^Patient\/bad \(a, entry 2\): Patient.gender: "f" is not an allowed code/),
  ]);
  expect(await ferry.press('start', job)).toMatchObject({ state: 'done', findings: {} });
  ferry.expectOnTarget(data);
});

it('when strict, holds back what has errors and what refers to that, and copies it once mended', async () => {
  const ferry = harness();
  const job = await ferry.transfer({ files, dataSet: 'd', isStrict: true });
  expect(job.state).toBe('done-with-errors');
  expect(marksOn(ferry.target).sort()).toEqual(['Observation/good', 'Patient/good']);
  expect(await ferry.list(job, 'held-back')).toEqual([
    expect.stringMatching(/^Patient\/bad .*It is not valid. Patient.novel/),
    expect.stringMatching(/^Novel\/n .*no resource type in R4/),
    expect.stringMatching(/^Observation\/dependent .*Patient\/bad .*held back/),
  ]);
  const mended = [data[0], resource('Patient/bad'), data[2], data[3]];
  expect((await ferry.transfer({ files: { a: bundle(mended) }, dataSet: 'd', isStrict: true })).state).toBe(
    'done',
  );
  ferry.expectOnTarget(mended);
});

it('when strict, skips what is invalid and already there, and holds back its update', async () => {
  const ferry = harness();
  await ferry.transfer({ files, dataSet: 'd' });
  expect((await ferry.preview({ files, dataSet: 'd', isStrict: true })).preview.totals).toMatchObject({
    skip: 5,
    hold: 0,
  });
  const changed = bundle(data.with(4, { ...data[4], note: 'new' }));
  const job = await ferry.transfer({ files: { a: changed }, dataSet: 'd', isStrict: true });
  expect(job.preview.totals).toMatchObject({ skip: 4, hold: 1 });
  ferry.expectOnTarget(data);
});

it("validates what would be sent, by the target's release, with the file's other entries in view", async () => {
  const ferry = harness({ target: { release: 'STU3' } });
  const entries = [
    { fullUrl: `urn:uuid:${uuid(1)}`, resource: resource('Practitioner/not_an_id', { gender: '' }) },
    observation('o', { subject: to(`urn:uuid:${uuid(1)}`), context: { display: 'In STU3 only' } }),
  ];
  const job = await ferry.preview({ files: { a: bundle(entries) } });
  expect(job.findings).toEqual({ notice: 1, 'invalid-reference': 1 });
  expect(await ferry.list(job, 'invalid-reference')).toEqual([
    expect.stringContaining('not to Practitioner'),
  ]);
});

it('validates what is fetched from a server, and not what the limit leaves out', async () => {
  const ferry = harness();
  ferry.source.seed(data.slice(0, 4));
  expect((await ferry.preview({ query: 'Observation/dependent' })).preview.invalid).toBe(1);
  expect((await ferry.preview({ files, limit: '1' })).preview.invalid).toBe(0);
});

it('when strict, holds back a reference to a contained resource that is not there', async () => {
  const ferry = harness();
  const job = await ferry.preview({
    files: { a: bundle([observation('o', { subject: to('#gone') })]) },
    isStrict: true,
  });
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('No contained resource')]);
});

it.each(['a', 'z'])(
  'finds the wrong type behind a urn in any copy of a resource (the other file is %s)',
  async (name) => {
    const fullUrl = `urn:uuid:${uuid(1)}`;
    const wrong = observation(uuid(2), { subject: to(fullUrl) });
    const job = await harness().preview({
      files: {
        m: bundle([{ fullUrl, resource: resource('Practitioner/dr') }, wrong]),
        [name]: bundle([wrong]),
      },
    });
    expect(job.preview.invalid).toBe(1);
  },
);

it('never sends a relative reference that its stored plan does not know', async () => {
  const ferry = harness();
  const job = await ferry.preview({ files });
  await ferry.db.transactions
    .toCollection()
    .modify(({ items }) => items.forEach((entry) => (entry.links = [])));
  expect(await ferry.press('start', job)).toMatchObject({
    state: 'paused',
    error: expect.stringContaining('does not say where Patient/'),
  });
  await ferry.press('cancel', job);
  expect(marksOn(ferry.target)).toEqual([]);
});

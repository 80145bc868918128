import { expect, it } from 'vitest';
import { harness, wipeForStrangers } from '../../../../../tests/support/harness';
import { bundle, decimal, resource, to, uuid } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { parseJson, printJson } from '../../../fhir/json';
import { inspector } from '../../../services/inspect';

const DATA = [
  resource('Organization/o'),
  resource('Practitioner/dr'),
  resource('Patient/p', {
    birthDate: '1800',
    managingOrganization: to('Organization/o'),
    generalPractitioner: [to('Practitioner/dr'), to('https://elsewhere.example/fhir/Practitioner/x')],
    extension: [{ url: 'https://example.org/score', valueDecimal: decimal('1.50') }],
  }),
  resource('Basic/b', { code: { text: 'x' }, subject: to('Patient/p') }),
];

/** Corrects the first listed resource whose name starts so. */
async function correctIn(ferry, job, name, changes, kind = 'refused') {
  const { node } = (await ferry.engine.list(job.id, kind, 9)).find(({ subject }) => subject.startsWith(name));
  const { text } = await ferry.engine.refusal(job.id, node);
  await ferry.engine.correct(job.id, node, printJson({ ...parseJson(text), ...changes }));
}

/** A job whose target refuses a birth date of 1800. */
async function refusedJob(request, data = DATA) {
  const ferry = harness({
    target: { refuse: ({ birthDate }) => (birthDate === '1800' ? 'Too old' : undefined) },
  });
  const files = { a: bundle(data) };
  const job = await ferry.transfer({ files, ...request });
  const [{ node }] = await ferry.engine.list(job.id, 'refused', 1);
  return { ferry, job, files, node, correct: (changes) => correctIn(ferry, job, 'Patient', changes) };
}

const changed = (item, changes) =>
  Object.fromEntries(Object.entries({ ...item, ...changes }).filter(([, value]) => value !== undefined));
const withPatient = (changes, data = DATA) =>
  data.map((item) => (item.id === 'p' ? changed(item, changes) : item));

it.each(['assigned', 'derived'])(
  'sends the correction and its dependents after a closed tab, and a later run keeps it (%s ids)',
  async (idMode) => {
    const { ferry, job, files, node, correct } = await refusedJob({ idMode });
    expect(await ferry.engine.refusal(job.id, node)).toMatchObject({
      name: 'Patient/p (a, entry 3)',
      reason: expect.stringContaining('Too old'),
      text: expect.stringContaining('"valueDecimal": 1.50'),
    });
    await correct({ birthDate: '1900' });
    const changes = { birthDate: '1980', managingOrganization: undefined };
    await correct({ ...changes, id: 'chosen' });
    ferry.reopen();
    const retried = await ferry.press('retry', job);
    expect(retried).toMatchObject({
      state: 'done',
      tally: { created: 4, refused: 0 },
      findings: { corrected: 1 },
    });
    ferry.expectOnTarget(withPatient(changes));
    expect((await ferry.preview({ files, idMode })).preview.totals).toMatchObject({
      skip: 4,
      create: 0,
      update: 0,
    });
    await expect(ferry.engine.refusal(job.id, node)).rejects.toThrow(
      'does not list this resource as refused',
    );
  },
);

it('keeps a correction that is refused in turn, and lets a removed link be put back', async () => {
  const { ferry, job, correct } = await refusedJob();
  await correct({ managingOrganization: undefined, active: true });
  expect((await ferry.press('retry', job)).tally).toMatchObject({ refused: 1, 'held-back': 1 });
  await correct({ birthDate: '1980', managingOrganization: to('Organization/o') });
  await ferry.press('retry', job);
  ferry.expectOnTarget(withPatient({ birthDate: '1980', active: true }));
});

it('gives a link that moves onto a primitive its final id', async () => {
  const data = [
    { ...DATA[2], managingOrganization: undefined, generalPractitioner: [to('Basic/b')] },
    DATA[3],
  ];
  const { ferry, job, correct } = await refusedJob({}, data);
  const changes = {
    birthDate: '1980',
    generalPractitioner: undefined,
    _birthDate: { extension: [{ url: 'x', valueReference: to('Basic/b') }] },
  };
  await correct(changes);
  const before = ferry.target.calls.length;
  expect((await ferry.press('retry', job)).state).toBe('done');
  expect(JSON.stringify(ferry.target.calls.slice(before).map(({ body }) => body))).not.toMatch(
    /_birthDate[^\]]*urn:uuid/,
  );
  ferry.expectOnTarget(withPatient(changes, data));
});

it.each([
  ['a new reference', { link: [{ other: to('Patient/1000') }] }, 'The link to Patient/1000 is new'],
  ['a new reference in an unknown element', { novel: to('Patient/1000') }, 'is new'],
  [
    "a new reference on the target's host",
    { novel: to('http://TARGET.test:80/fhir/Patient/1000') },
    'is new',
  ],
  ['a new attachment', { photo: [{ url: 'Binary/1000' }] }, 'is new'],
  ['a new link in the narrative', { text: { div: '<div><a href="Patient/1000">a</a></div>' } }, 'is new'],
  ['another type', { resourceType: 'Person' }, 'must stay Patient'],
  ['an invalid one in a strict job', { gender: 'f' }, 'Patient.gender'],
])('refuses %s, and keeps what it had', async (_, changes, message) => {
  const { ferry, job, node, correct } = await refusedJob({ isStrict: 'gender' in changes });
  const before = await ferry.engine.refusal(job.id, node);
  await expect(correct({ birthDate: '1980', ...changes })).rejects.toThrow(message);
  await expect(ferry.engine.correct(job.id, node, '{')).rejects.toThrow('not valid JSON');
  expect(await ferry.engine.refusal(job.id, node)).toEqual(before);
});

it('counts no correction where nothing changed, and takes none once the content is discarded', async () => {
  const { ferry, job, node, correct } = await refusedJob();
  await correct({});
  expect((await ferry.press('discardRetryQueue', job)).findings.corrected).toBeUndefined();
  await expect(ferry.engine.correct(job.id, node, '{}')).rejects.toThrow('no longer keeps the content');
});

it('warns before an update replaces a correction', async () => {
  const { ferry, job, correct } = await refusedJob({ dataSet: 'd' });
  await correct({ birthDate: '1980', active: true });
  await ferry.press('retry', job);
  const again = (birthDate) =>
    ferry.transfer({ files: { a: bundle(withPatient({ birthDate })) }, dataSet: 'd' });
  expect(await ferry.list(await again('1981'), 'warning')).toEqual([
    expect.stringMatching(/^Patient\/p .* holds a correction/),
  ]);
  expect(await ferry.list(await again('1982'), 'warning')).toEqual([]);
  ferry.expectOnTarget(withPatient({ birthDate: '1982' }));
});

it('retries without what a removed link led to, and checks that again if the link is put back', async () => {
  const { ferry, job, correct } = await refusedJob({}, [
    DATA[0],
    changed(DATA[2], { generalPractitioner: undefined }),
  ]);
  const unrelated = wipeForStrangers(ferry);
  await correct({ managingOrganization: undefined });
  expect((await ferry.press('retry', job)).error).toBeUndefined();
  await correct({ birthDate: '1980', managingOrganization: to('Organization/o') });
  expect((await ferry.press('retry', job)).error).toContain('cannot confirm');
  expect(ferry.target.dump().size).toBe(unrelated.length);
  await correct({ managingOrganization: undefined });
  expect((await ferry.press('retry', job)).state).toBe('done');
  expect(marksOn(ferry.target)).toContain('Patient/p');
});

it.each(['assigned', 'derived'])(
  'frees a resource from a refused cycle that it no longer closes (%s ids)',
  async (idMode) => {
    const ferry = harness({
      target: { refuse: ({ resourceType }) => (resourceType === 'Condition' ? 'No' : undefined) },
    });
    ferry.target.intercept = async ({ hasData }, forward) => {
      const reply = await forward();
      return hasData && !reply.ok ? outcome(422, 'No entry is named') : reply;
    };
    const data = [
      resource('Condition/c', { encounter: to('Encounter/e') }),
      resource('Encounter/e', { diagnosis: [{ condition: to('Condition/c') }] }),
    ];
    const job = await ferry.transfer({ files: { a: bundle(data) }, idMode });
    await correctIn(ferry, job, 'Encounter', { diagnosis: undefined });
    expect((await ferry.press('retry', job)).tally).toMatchObject({ created: 1, refused: 1, incomplete: 0 });
    ferry.expectOnTarget([resource('Encounter/e')]);
  },
);

it.each(['assigned', 'derived'])(
  'corrects a resource whose closing update was refused (%s ids)',
  async (idMode) => {
    const refuse = ({ link = [] }) =>
      link.some(({ type, other }) => type === 'bad' && other.reference) ? 'Bad link' : undefined;
    const ferry = harness({ target: { refuse } });
    const linkTo = (other, type = 'seealso') => ({ link: [{ type, other: to(other) }] });
    const pair = (type) => [
      resource('Patient/a', linkTo('Patient/b')),
      resource('Patient/b', linkTo('Patient/a', type)),
    ];
    const job = await ferry.transfer({ files: { a: bundle(pair('bad')) }, idMode });
    await correctIn(ferry, job, 'Patient', linkTo('Patient/a'), 'incomplete');
    expect((await ferry.press('retry', job)).state).toBe('done');
    ferry.expectOnTarget(pair());
  },
);

it('lets bare text become the reference that it meant, and lets a link to another host be added', async () => {
  const data = withPatient({ managingOrganization: 'Organization/o' });
  const { ferry, job, correct } = await refusedJob({}, data);
  const changes = {
    birthDate: '1980',
    managingOrganization: to('Organization/o'),
    novel: to('https://other.example/Patient/1'),
  };
  await correct(changes);
  await ferry.press('retry', job);
  ferry.expectOnTarget(withPatient(changes));
});

it('shows the type of what a urn names, as the preview did', async () => {
  const fullUrl = `urn:uuid:${uuid(1)}`;
  const patient = resource('Patient/p', { birthDate: '1800', managingOrganization: to(fullUrl) });
  const { ferry, job, node } = await refusedJob({}, [{ fullUrl, resource: DATA[1] }, patient]);
  const { text, release, siblings } = await ferry.engine.refusal(job.id, node);
  expect(
    (await inspector(ferry.environment).inspectResource(text, release, siblings)).problems,
  ).toMatchObject([{ path: 'Patient.managingOrganization' }]);
});

import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';
import { loadDefinitions } from '../../../fhir/model/definitions';

function withData(data, options) {
  const ferry = harness(options);
  ferry.source.seed(data);
  return ferry;
}

it('takes a resource once, whichever kinds of line bring it', async () => {
  const ferry = withData(records(3));
  const job = await ferry.transfer({
    query: 'Patient/p0\nPatient/p1/$everything\nObservation?subject=Patient/p0\nPatient/$export',
  });
  ferry.expectOnTarget(records(3));
  expect(job.collected).toBe(records(3).length);
});

describe('many searches', () => {
  it('go on past the types that the source forbids or will not search', async () => {
    const ferry = withData(records(2), { source: { behaviour: { forbiddenTypes: ['Claim'] } } });
    const answers = {
      Account: () => outcome(405, 'no search'),
      Flag: () => outcome(500, 'bug'),
      Goal: dropConnection,
    };
    ferry.source.intercept = ({ url }, forward) =>
      (answers[new URL(url).pathname.split('/')[2]] ?? forward)();
    const types = (await loadDefinitions('R4')).resourceTypes();
    const job = await ferry.transfer({
      query: types.map((type) => `${type}?_lastUpdated=gt2000`).join('\n'),
    });
    ferry.expectOnTarget(records(2));
    expect([job.state, await ferry.list(job, 'unreadable')]).toEqual([
      'done-with-errors',
      [/^Account.*405/, /^Claim.*403/, /^Flag.*500/, /^Goal.*did not answer/].map((one) =>
        expect.stringMatching(one),
      ),
    ]);
  });

  it('go on past one whose later page is forbidden', async () => {
    const ferry = withData(records(1), { source: { maxPageSize: 2 } });
    ferry.source.intercept = ({ url }, forward) =>
      /\/(metadata|[A-Z]\w+)\b/.test(url) ? forward() : outcome(403, 'sealed');
    const job = await ferry.transfer({ query: 'Observation\nPatient' });
    ferry.expectOnTarget(records(1, 2));
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/^Observation: .*broke off at page 2.*sealed/),
    ]);
  });

  it.each([
    ['Claim', 403, 'failed'],
    ['Patient\nClaim', 401, 'failed'],
    ['Patient\nClaim', 503, 'paused'],
  ])('do not, where %j meets %i', async (query, status, state) => {
    const ferry = withData(records(1));
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('/Claim') ? outcome(status, 'no') : forward();
    expect(await ferry.preview({ query })).toMatchObject({
      state,
      error: expect.stringContaining(`${status}: no`),
    });
  });
});

describe('a parameter that may have been ignored', () => {
  async function warningsFor(sent, applied) {
    const ferry = harness();
    const link =
      applied === undefined ? undefined : [{ relation: 'self', url: `${SOURCE}/Observation?${applied}` }];
    ferry.source.intercept = ({ url }, forward) =>
      url.endsWith('/metadata') ? forward() : Response.json({ resourceType: 'Bundle', link });
    return ferry.list(await ferry.preview({ query: `Observation?${sent}` }), 'warning');
  }

  it.each([
    ['code:not=a', 'code=a', 'code:not'],
    ['subject.name=a&subject=1', 'subject=1', 'subject.name'],
    ['_has:Task:focus:code=a&_has:Task:focus:status=b', '_has:Task:focus:code=a', '_has:Task:focus:status'],
    ['_lastUpdated=gt2020&_lastUpdated=lt2021', '_lastUpdated=lt2021', '_lastUpdated'],
    ['_include=Observation:subject&_include=Observation:device', '_include=Observation:device', '_include'],
  ])('is named where %s comes back as %s', async (sent, applied, name) => {
    expect(await warningsFor(sent, applied)).toEqual([
      expect.stringContaining(`seems to have ignored ${name}, so`),
    ]);
  });

  it('is not one that the source only respells', async () => {
    const sent = 'subject:Patient=1&subject:Patient.name=a&date=gt2020&code=a&code=a';
    expect(await warningsFor(sent, 'subject=Patient/1&subject.name=a&date=gt2020-01-01&code=a')).toEqual([]);
  });

  it('is told by the capabilities where there is no self link', async () => {
    expect(await warningsFor('code:not=a&subject.name=b&_sort=date')).toEqual([]);
    expect(await warningsFor('code=a&colour:exact=b')).toEqual([
      expect.stringContaining('may have ignored colour:exact: '),
    ]);
  });
});

it.each(['Observation?subject=', 'Observation?code=a&patient', '$export?_type= '])(
  'refuses %s, which would choose everything',
  async (query) => {
    await expect(withData([]).preview({ query })).rejects.toThrow('has no value');
  },
);

describe('attachments', () => {
  const note = (...urls) =>
    resource('DocumentReference/note', { content: urls.map((url) => ({ attachment: { url } })) });
  const stored = ({ target }, type) =>
    [...target.dump()].filter(([address]) => address.startsWith(type)).map(([, text]) => JSON.parse(text));
  const BYTES = Buffer.from(times(60_001, (n) => n % 256));

  it.each([
    ['R4', 'data', 'application/pdf', BYTES],
    ['STU3', 'content', 'text/html; charset=utf-8', Buffer.from('<p>Zoë</p>')],
    ['DSTU2', 'content', 'application/json', Buffer.from('{"resourceType":"Bundle","total":1.0}')],
  ])(
    'become Binaries of %s where the source sends the bare content',
    async (release, element, contentType, bytes) => {
      const ferry = withData([note(`${SOURCE}/Binary/b`)], { source: { release }, target: { release } });
      ferry.source.intercept = ({ url, headers }, forward) => {
        if (!url.endsWith('/Binary/b')) return forward();
        if (release === 'STU3' && headers.get('Accept') !== '*/*') return outcome(406, 'only HTML');
        return new Response(bytes, { headers: { 'Content-Type': contentType } });
      };
      expect((await ferry.transfer({ query: 'DocumentReference' })).state).toBe('done');
      const [binary] = stored(ferry, 'Binary');
      expect(binary).toMatchObject({ contentType, [element]: bytes.toString('base64') });
      expect(stored(ferry, 'DocumentReference')[0].content[0].attachment.url).toBe(`Binary/${binary.id}`);
    },
  );

  it.each([
    ['an OperationOutcome', () => outcome(200, 'not now')],
    ['another Binary', () => Response.json(resource('Binary/other'))],
    [
      'a cut Binary',
      () => new Response('{"resourceType":"Bin', { headers: { 'Content-Type': 'application/fhir+json' } }),
    ],
    ['a refusal', () => outcome(403, 'sealed')],
  ])('are not made from %s', async (_, answer) => {
    const ferry = withData([note('Binary/b')]);
    ferry.source.intercept = ({ url }, forward) => (url.endsWith('/Binary/b') ? answer() : forward());
    const job = await ferry.transfer({ query: 'DocumentReference' });
    expect([job.state, marksOn(ferry.target)]).toEqual(['done-with-errors', []]);
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringMatching(/^Binary\/b: It could not be fetched/),
    ]);
  });

  it("that are named from the host's root never lead to a stranger's Binary", async () => {
    const ferry = withData([note('/fhir/Binary/b'), resource('Binary/b')]);
    await ferry.transfer({ query: 'DocumentReference' });
    const [binary] = stored(ferry, 'Binary');
    expect(stored(ferry, 'DocumentReference')[0].content[0].attachment.url).toBe(`Binary/${binary.id}`);

    ferry.source.seed([note('/other/Binary/b')]);
    const files = { 'note.json': JSON.stringify(note('/fhir/Binary/b')) };
    for (const request of [{ query: 'DocumentReference' }, { files }])
      expect((await ferry.preview(request)).preview.totals).toMatchObject({ hold: 1, create: 0, update: 0 });
  });
});

describe('excluded types', () => {
  it.each([
    'Patient?_include=*&_revinclude=Observation:subject',
    'Observation',
    'Patient/p0/$everything',
    '$export',
  ])('are not taken by %s, and links to them are taken out', async (query) => {
    const ferry = withData(records(1, 1));
    const preview = await ferry.preview({ query, excludedTypes: ' Organization, Device ' });
    expect(preview.preview.totals).toMatchObject({ create: 2, hold: 0 });
    expect((await ferry.press('start', preview)).state).toBe('done');
    expect(marksOn(ferry.target)).toEqual(['Observation/o0-0', 'Patient/p0']);
    expect(ferry.source.calls.filter(({ url }) => url.includes('Organization'))).toEqual([]);
  });

  it.each([
    'Patient\nObservation',
    'Patient/p0, Observation/o0-0',
    '$export?_type=Patient,Observation',
    'Patient/p0/$everything?_type=Patient,Observation',
  ])('leave the rest of %j, also when that runs again', async (query) => {
    const ferry = withData(records(1, 1));
    for (const run of [1, 2]) {
      ferry.source.seed([resource(`Observation/new${run}`, { subject: to('Patient/p0') })]);
      expect((await ferry.transfer({ query, excludedTypes: 'Observation' })).state).toBe('done');
      expect(marksOn(ferry.target)).toEqual(['Organization/clinic', 'Patient/p0']);
    }
    expect(
      ferry.source.calls.filter(({ url }) => /fhir\/Observation(\?(?!_summary=count)|\/o|$)/.test(url)),
    ).toEqual([]);
  });

  it('are not searched for a record', async () => {
    const ferry = withData([...records(1), resource('Goal/g', { subject: to('Patient/p0') })], {
      source: { profile: 'ehr' },
    });
    await ferry.transfer({ query: 'Patient/p0/$everything', excludedTypes: 'Goal' });
    ferry.expectOnTarget(records(1));
    expect(ferry.source.calls.filter(({ url }) => url.includes('Goal'))).toEqual([]);
  });
});

it.each([
  [{ excludedTypes: 'Provenence' }, /^Provenence is not a resource type .* the excluded types/],
  [{ query: '$export?_type=Observations' }, /^Observations is not a resource type .* \$export/],
])('fails %j before it reads any data', async (request, message) => {
  const ferry = harness();
  expect((await ferry.preview({ query: 'Patient', ...request })).error).toMatch(message);
  expect(ferry.source.calls.filter(({ url }) => !url.includes('/_history?'))).toHaveLength(1);
});

it.each([
  ['Goal?code=a', 'goal', /"goal" cannot be excluded/],
  ['Goal?code=a/b/c\nPatient', 'Goal, Patient', /Goal is excluded, but "Goal\?code=a\/b\/c" asks/],
  ['Goal/1', 'Goal', /Goal is excluded/],
  ['Patient/1/Goal', 'Goal', /Goal is excluded/],
  ['$export?_type=Goal', 'Goal', /Goal is excluded/],
  ['?_type=Goal', 'Goal', /Goal is excluded/],
  ['Group/1/$everything', 'Patient', /Patient is excluded/],
  ['Patient/1/$everything?_since=2024-01-01', '', /_since takes a time/],
  ['$export?_type=Patient Goal', '', /_type takes resource types/],
  ['Observation/$export', '', /not an export/],
  ['Group/../$export', '', /not a FHIR search/],
  ['$export?_elements=id', '', /only parts/],
])('refuses %j with %j excluded before it sends anything', async (query, excludedTypes, message) => {
  await expect(harness().preview({ query, excludedTypes })).rejects.toThrow(message);
});

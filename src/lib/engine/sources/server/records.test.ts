import { describe, expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { records, resource, times, to } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';
import { marksOn } from '../../../../../tests/support/target-graph';

const EHR = { profile: 'ehr' };
const WAYS = [
  ['$everything', {}],
  ['type by type', EHR],
];

function withData(data, source) {
  const ferry = harness({ source });
  ferry.source.seed(data);
  return ferry;
}

const lines = (count, parameters = '') =>
  times(count, (n) => `Patient/p${n}/$everything${parameters}`).join('\n');
const asked = ({ source }, part) => source.calls.filter(({ url }) => url.includes(part));
const group = (id, member) => resource(`Group/${id}`, { member });
const member = (reference, more) => ({ entity: to(reference), ...more });

/** Has the source say something else of itself, and leaves its other requests to `intercept`. */
function editCapabilities(ferry, edit, intercept = (_, forward) => forward()) {
  ferry.source.intercept = async (call, forward) => {
    if (!call.url.endsWith('/metadata')) return intercept(call, forward);
    const statement = await (await forward()).json();
    edit(statement.rest[0], (name) => statement.rest[0].resource.find(({ type }) => type === name));
    return Response.json(statement);
  };
}

describe.each(WAYS)('read %s', (way, source) => {
  it('copies the records asked for and no others, and says how', async () => {
    const ferry = withData(
      [
        ...records(4),
        group(
          'all',
          times(4, (n) => member(`Patient/p${n}`)),
        ),
      ],
      source,
    );
    const preview = await ferry.preview({ query: `${lines(2)}\n${SOURCE}/Patient/p0/%24everything` });
    expect((await ferry.list(preview, 'notice'))[0]).toMatch(/^Whole records: 2 read /);
    expect((await ferry.list(preview, 'notice'))[0]).toContain(way);
    expect((await ferry.press('start', preview)).state).toBe('done');
    ferry.expectOnTarget(records(2));
  });

  it('counts patients against the limit, and cuts no record', async () => {
    const ferry = withData(records(3, 5), { ...source, maxPageSize: 2 });
    await ferry.transfer({ query: `${lines(3)}\nPatient`, limit: '2' });
    ferry.expectOnTarget(records(2, 5));
  });

  it('applies _type and _since, also where the source ignores them', async () => {
    const ferry = withData(records(1), { ...source, behaviour: { ...source.behaviour, quirks: [] } });
    const since = new Date(
      Date.parse(JSON.parse(ferry.source.dump().get('Observation/o0-2')).meta.lastUpdated),
    );
    ferry.source.seed([resource('Condition/c', { subject: to('Patient/p0') })]);
    ferry.source.intercept = ({ url }, forward) =>
      forward({ url: url.replace(/_(since|type|lastUpdated)=[^&]*/g, '') });
    await ferry.transfer({ query: lines(1, `?_type=Observation&_since=${since.toISOString()}`) });
    expect(marksOn(ferry.target)).toEqual(['Observation/o0-2', 'Organization/clinic', 'Patient/p0']);
  });

  it('leaves out what the patient only did for someone else', async () => {
    const done = resource('Observation/by-p0', { subject: to('Patient/p1'), performer: [to('Patient/p0')] });
    const ferry = withData([...records(2), done], source);
    const job = await ferry.transfer({ query: lines(1) });
    ferry.expectOnTarget(records(1));
    expect((await ferry.list(job, 'warning')).join().includes('Observation/by-p0')).toBe(source !== EHR);
  });

  it('names the other patients that a record brings along', async () => {
    const shared = resource('Coverage/c', { beneficiary: to('Patient/p0'), subscriber: to('Patient/p1') });
    const ferry = withData([...records(2), shared], source);
    ferry.source.intercept = ({ url }, forward) =>
      forward({ url: url.replace(/(?<=Coverage\?)\w+=[^&]*/, '_id=c') });
    const preview = await ferry.preview({ query: lines(1) });
    expect(await ferry.list(preview, 'other-patient')).toEqual([
      expect.stringMatching(/^Patient\/p1: Coverage\/c leads to them/),
    ]);
    await ferry.press('start', preview);
    expect(marksOn(ferry.target).filter((mark) => /p1|1-/.test(mark))).toEqual([]);
  });

  it('names a patient whom the source lacks, and reads the rest', async () => {
    const ferry = withData(records(1), source);
    const job = await ferry.transfer({ query: `Patient/nobody/$everything\n${lines(1)}` });
    expect(await ferry.list(job, 'unreadable')).toEqual(['Patient/nobody: The source does not have it.']);
    ferry.expectOnTarget(records(1));
  });
});

it("takes a Group's active patients, through nested Groups, and names the members that it cannot take", async () => {
  const ferry = withData([
    ...records(5, 1),
    group('outer', [
      member('Patient/p0', { period: { start: '2001', end: '2999' } }),
      member('Group/inner'),
      member('Group/gone'),
      member('Patient/p2', { inactive: true }),
      member('Patient/p3', { period: { end: '2001-01-01' } }),
      member('https://elsewhere.test/fhir/Patient/p4'),
      { entity: { identifier: { value: 'p4' } } },
      member('Patient/p4', { period: { start: '2999-01-01' } }),
    ]),
    group('inner', [member(`${SOURCE}/Patient/p1`), member('Group/outer'), member('Patient/p0')]),
  ]);
  const job = await ferry.transfer({ query: 'Group/outer/$everything' });
  ferry.expectOnTarget(records(2, 1));
  expect(await ferry.list(job, 'unreadable')).toEqual([
    expect.stringMatching(
      /^Group\/outer: Its member https:\/\/elsewhere.test.* not a reference to a resource on this/,
    ),
    expect.stringMatching(/^Group\/outer: Its member number 7 /),
    'Group/gone: The source does not have it.',
  ]);
  expect([asked(ferry, '$everything').length, ferry.strays]).toEqual([2, []]);
});

it("does not take another server's resource in $everything for the source's own", async () => {
  const abroad = 'https://elsewhere.test/fhir/Practitioner/dr';
  const seen = resource('Observation/seen', { subject: to('Patient/p0'), performer: [to(abroad)] });
  const ferry = withData([...records(1), seen, resource('Practitioner/dr')]);
  ferry.source.intercept = async ({ url }, forward) => {
    if (!url.includes('$everything')) return forward();
    const page = await (await forward()).json();
    page.entry.push({ fullUrl: abroad, resource: resource('Practitioner/dr', {}, 'namesake') });
    return Response.json(page);
  };
  await ferry.transfer({ query: lines(1) });
  ferry.expectOnTarget([...records(1), seen]);
});

describe('without $everything', () => {
  it.each([
    ['403', () => outcome(403, 'no such scope')],
    ['501', () => outcome(501, 'not implemented')],
    ['an answer that CORS hides', dropConnection],
    ["a gateway's time-out", () => new Response('too slow', { status: 504 })],
    ['an empty result', () => Response.json({ resourceType: 'Bundle', type: 'searchset', total: 0 })],
  ])('learns of that from %s for the first patient alone', async (_, refuse) => {
    const ferry = withData(records(3, 1));
    ferry.source.intercept = ({ url }, forward) => (url.includes('$everything') ? refuse() : forward());
    expect((await ferry.transfer({ query: lines(3) })).state).toBe('done');
    ferry.expectOnTarget(records(3, 1));
    expect(asked(ferry, '$everything').every(({ url }) => url.includes('/p0/'))).toBe(true);
  });

  it('reads type by type only the record for which it is refused', async () => {
    const ferry = withData(records(3, 1));
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('p1/$everything') ? outcome(500, 'too large') : forward();
    await ferry.transfer({ query: lines(3) });
    ferry.expectOnTarget(records(3, 1));
    expect(asked(ferry, 'Observation?patient=')).toHaveLength(1);
  });

  it.each([403, 500])('reads type by type a record whose second page is %i', async (status) => {
    const ferry = withData(records(1), { maxPageSize: 3 });
    let pages = 0;
    ferry.source.intercept = ({ url }, forward) => {
      if (url.includes('$everything')) return (pages++, forward());
      if (url.includes('patient=')) pages = 0;
      return pages > 0 && !url.endsWith('/metadata') && !/\/[A-Z]\w+[?/]/.test(url)
        ? outcome(status, 'no more')
        : forward();
    };
    const preview = await ferry.preview({ query: lines(1) });
    expect(await ferry.list(preview, 'notice')).toEqual([expect.stringMatching(/type by type.*no more/)]);
    await ferry.press('start', preview);
    ferry.expectOnTarget(records(1));
  });

  it('lists a forbidden type once, and stops asking for it', async () => {
    const conditions = times(8, (n) => resource(`Condition/c${n}`, { subject: to(`Patient/p${n}`) }));
    const ferry = withData([...records(8, 1), ...conditions], {
      ...EHR,
      behaviour: { forbiddenTypes: ['Condition'] },
    });
    const job = await ferry.transfer({ query: lines(8, '?_type=Patient,Condition,Observation') });
    ferry.expectOnTarget(records(8, 1));
    expect([job.state, await ferry.list(job, 'unreadable')]).toEqual([
      'done-with-errors',
      [expect.stringMatching(/^Condition: It is not read\. The source answered 403/)],
    ]);
    expect(asked(ferry, 'Condition?').length).toBeLessThan(8);
  });

  it('does not give up a type because it is sealed for one patient', async () => {
    const ferry = withData(records(3, 1), EHR);
    ferry.source.intercept = ({ url }, forward) =>
      url.includes('Observation?patient=p0') ? outcome(403, 'sealed') : forward();
    const job = await ferry.transfer({ query: lines(3) });
    ferry.expectOnTarget(records(3, 1).filter(({ id }) => id !== 'o0-0'));
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/^Observation: .* for Patient\/p0\. .*sealed/),
    ]);
  });

  it("keeps other people's records out where the source ignores the patient", async () => {
    const ferry = withData(
      [
        ...records(3),
        resource('Observation/by-p0', { subject: to('Patient/p1'), performer: [to('Patient/p0')] }),
        resource('Observation/namesake', { subject: to('https://elsewhere.test/fhir/Patient/p0') }),
      ],
      { behaviour: { everything: false, paging: 'offset' }, maxPageSize: 4 },
    );
    ferry.source.intercept = ({ url }, forward) => forward({ url: url.replace(/patient=[^&]*/, '') });
    const job = await ferry.transfer({ query: lines(1) });
    ferry.expectOnTarget(records(1));
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringMatching(/^Observation: .*not about the patient/),
    ]);
  });

  it('asks by category where the source wants one, and says which it asked for', async () => {
    const ferry = withData(records(6, 2), EHR);
    ferry.source.intercept = ({ url }, forward) => {
      if (!url.includes('/Observation?')) return forward();
      const { patient, category } = Object.fromEntries(new URL(url).searchParams);
      const index = ['laboratory', 'vital-signs'].indexOf(category);
      if (index >= 0) return forward({ url: `${SOURCE}/Observation?_id=o${patient.slice(1)}-${index}` });
      return category === 'survey'
        ? outcome(403, 'no surveys')
        : outcome(400, 'Must have either code or category.');
    };
    const job = await ferry.transfer({ query: lines(6, '?_type=Patient,Observation') });
    ferry.expectOnTarget(records(6, 2));
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('asked for category=laboratory, category=vital-signs. '),
    ]);
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/^Observation\?category=survey: .*no surveys/),
    ]);
    expect(asked(ferry, 'Observation?patient=p5&_count')).toEqual([]);
  });

  it('asks by category also if the first record is sealed', async () => {
    const ferry = withData(records(6, 1), EHR);
    ferry.source.intercept = ({ url }, forward) => {
      if (!url.includes('/Observation?')) return forward();
      const { patient, category } = Object.fromEntries(new URL(url).searchParams);
      if (patient === 'p0') return outcome(403, 'sealed');
      return category === 'laboratory'
        ? forward({ url: url.replace('&category=laboratory', '') })
        : outcome(400, 'Give a category.');
    };
    const job = await ferry.transfer({ query: lines(6, '?_type=Patient,Observation') });
    ferry.expectOnTarget(records(6, 1).filter(({ id }) => id !== 'o0-0'));
    expect(await ferry.list(job, 'unreadable')).toEqual([
      expect.stringMatching(/^Observation: It is not read for Patient\/p0\. .*sealed/),
    ]);
  });

  it("does not narrow the others' searches because one patient's is rejected", async () => {
    const ferry = withData(records(2, 1), EHR);
    ferry.source.intercept = ({ url }, forward) =>
      /Observation\?(patient=p0|.*category)/.test(url) ? outcome(400, 'too many') : forward();
    const job = await ferry.transfer({ query: lines(2) });
    ferry.expectOnTarget(records(2, 1).filter(({ id }) => id !== 'o0-0'));
    expect(await ferry.list(job, 'unreadable')).toEqual([expect.stringContaining('for Patient/p0. ')]);
  });

  it('names a type in _type that it cannot search', async () => {
    const ferry = withData(records(1), EHR);
    const job = await ferry.preview({ query: lines(1, '?_type=Patient,Practitioner') });
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('no search by patient for Practitioner.'),
    ]);
  });

  it('does not call it an error that a source which lists no types lacks most', async () => {
    const ferry = withData(records(1), EHR);
    editCapabilities(
      ferry,
      (rest) => delete rest.resource,
      ({ url }, forward) =>
        /\/(Patient|Observation|Organization)\b/.test(new URL(url).pathname)
          ? forward()
          : outcome(404, 'unknown type'),
    );
    const job = await ferry.transfer({ query: lines(1) });
    ferry.expectOnTarget(records(1));
    expect([job.state, await ferry.list(job, 'warning')]).toEqual([
      'done',
      [expect.stringMatching(/no search by patient for Account, .*Goal/)],
    ]);
  });

  it('goes by the parameters that the source lists, and names the types that have none', async () => {
    const data = [...records(1), resource('Coverage/c', { beneficiary: to('Patient/p0') })];
    const ferry = withData([...data, resource('Goal/g', { subject: to('Patient/p0') })], EHR);
    editCapabilities(
      ferry,
      (_, offerOf) => {
        offerOf('Coverage').searchParam = [{ name: 'beneficiary', type: 'reference' }];
        offerOf('Observation').searchParam = [{ name: 'subject', type: 'reference' }];
        offerOf('Goal').searchParam = [{ name: 'code', type: 'token' }];
      },
      ({ url }, forward) => forward({ url: url.replace('beneficiary=Patient/p0', '_id=c') }),
    );
    const job = await ferry.transfer({ query: lines(1) });
    ferry.expectOnTarget(data);
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('no search by patient for Goal.'),
    ]);
    expect(asked(ferry, 'Practitioner?')).toEqual([]);
  });

  it.each(['DSTU2', 'R4', 'R5'])(
    'goes by the model of %s where the source lists nothing',
    async (release) => {
      const ferry = harness({ source: { ...EHR, release }, target: { release } });
      ferry.source.seed(records(2));
      editCapabilities(
        ferry,
        (rest) => Object.assign(rest, { resource: undefined, operation: undefined }),
        ({ url }, forward) =>
          forward({ url: url.replace(/\?(actor|beneficiary|target|individual)=/, '?patient=') }),
      );
      const job = await ferry.transfer({ query: lines(1) });
      expect(await ferry.list(job, 'unreadable')).toEqual([]);
      ferry.expectOnTarget(records(1));
    },
  );

  it('keeps a few requests in flight', async () => {
    const ferry = withData(records(1), EHR);
    let [open, most] = [0, 0];
    ferry.source.intercept = async (_, forward) => {
      most = Math.max(most, ++open);
      await new Promise((resolve) => setTimeout(resolve, 5));
      return forward().finally(() => open--);
    };
    await ferry.preview({ query: lines(1) });
    expect(most).toBeGreaterThan(1);
    expect(most).toBeLessThanOrEqual(4);
  });

  it.each([
    ['is down', () => outcome(503, 'restarting'), /503/, 'paused'],
    ['wants a sign-in', () => outcome(401, 'who?'), /wants a sign-in/, 'failed'],
  ])('does not take a source that %s for one that forbids a type', async (_, answer, message, state) => {
    const ferry = withData(records(1), EHR);
    ferry.source.intercept = ({ url }, forward) => (url.includes('/Goal?') ? answer() : forward());
    expect(await ferry.preview({ query: lines(1) })).toMatchObject({
      state,
      error: expect.stringMatching(message),
    });
  });
});

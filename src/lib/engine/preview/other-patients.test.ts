import { describe, expect, it } from 'vitest';
import { filesInZip } from '../../../../tests/support/downloads';
import { harness } from '../../../../tests/support/harness';
import { resource, times, to } from '../../../../tests/support/resources';
import { outcome } from '../../../../tests/support/server';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const [ann, bob] = [to('Patient/ann'), to('Patient/bob')];
const people = [
  resource('Patient/ann'),
  resource('Patient/bob', {
    name: [{ given: ['Bob'], family: 'Stone' }],
    generalPractitioner: [to('Practitioner/bobs')],
  }),
  resource('Practitioner/bobs'),
  resource('Condition/bobs', { subject: bob }),
  resource('Observation/bobs', { subject: bob, focus: [to('Condition/bobs')] }),
];
const derived = resource('Observation/anns', {
  subject: ann,
  text: { status: 'generated', div: '<div xmlns="http://www.w3.org/1999/xhtml">From <b>Bob</b> STONE</div>' },
  derivedFrom: [to('Observation/bobs', { display: 'Bob Stone', identifier: { value: 'bobs' } })],
});
const RECORD = 'Patient/ann/$everything';

function withData(data, source) {
  const ferry = harness({ source });
  ferry.source.seed(data);
  return ferry;
}
const sentTo = ({ target }) => target.calls.map(({ body }) => body).join();
const group = (id, members) =>
  resource(`Group/${id}`, { member: members.map((n) => ({ entity: to(`Patient/p${n}`) })) });

describe('a record that leads to another patient', () => {
  it.each([
    ['alone', RECORD, {}],
    ['beside an export', `${RECORD}\n$export?_type=Organization`, {}],
    ['read type by type', RECORD, { profile: 'ehr' }],
    ['beside a search', `${RECORD}\nObservation?subject=Patient/ann&_include=Observation:subject`, {}],
  ])('sends nothing of them, %s, and names them', async (_, query, source) => {
    const ferry = withData(
      [...people, { ...derived, category: [{ coding: [{ code: 'laboratory' }] }] }],
      source,
    );
    const preview = await ferry.preview({ query });
    expect(await ferry.list(preview, 'other-patient')).toEqual([
      expect.stringMatching(/^Patient\/bob \(Bob Stone\): Observation\/anns leads to them/),
    ]);
    const job = await ferry.press('start', preview);
    expect(marksOn(ferry.target)).toEqual(['Observation/anns', 'Patient/ann']);
    expect(sentTo(ferry)).not.toMatch(/bob|stone/i);
    expect(byMark(ferry.target).get('Observation/anns').subject).toEqual(
      to(byMark(ferry.target).get('Patient/ann').address),
    );
    expect(JSON.stringify(job)).not.toContain('Stone');
    expect((await ferry.preview({ query })).preview.totals).toMatchObject({ skip: 2, update: 0, create: 0 });
  });

  it('copies what it reaches of them once the user chooses so', async () => {
    const ferry = withData([...people, derived]);
    await ferry.press(
      'start',
      await ferry.press('decide', await ferry.preview({ query: RECORD }), { includeOtherPatients: true }),
    );
    ferry.expectOnTarget([...people, derived]);
  });

  it('keeps the link where the job names both', async () => {
    const ferry = withData([...people, derived]);
    await ferry.transfer({ query: `${RECORD}\nPatient/bob` });
    ferry.expectOnTarget([...people, derived]);
  });

  it('says so where a search chooses something about them', async () => {
    const ferry = withData(people);
    const job = await ferry.transfer({ query: `${RECORD}\nCondition` });
    expect(marksOn(ferry.target)).toContain('Condition/bobs');
    expect(await ferry.list(job, 'warning')).toEqual([
      expect.stringContaining('does not name otherwise: Patient/bob'),
    ]);
  });

  it('takes them out of what the two share, and leaves out what is there only for them', async () => {
    const ferry = withData([
      ...people,
      resource('Condition/anns', {
        subject: ann,
        evidence: [{ detail: [to('Provenance/by-results'), to('Provenance/bobs')] }],
      }),
      resource('Provenance/both', { target: [ann, bob, to('Condition/bobs'), to('DocumentReference/bobs')] }),
      resource('Provenance/by-results', { target: [to('Condition/anns'), bob] }),
      resource('Provenance/bobs', { target: [to('Condition/bobs')] }),
      resource('DocumentReference/bobs', {
        subject: bob,
        author: [ann],
        content: [{ attachment: { url: 'Binary/bobs' } }],
      }),
      resource('Binary/bobs', { contentType: 'text/plain', data: 'AAAA' }),
      resource('Appointment/both', {
        participant: [{ actor: ann }, { actor: { ...bob, display: 'Bob Stone' } }],
      }),
    ]);
    await ferry.transfer({ query: RECORD });
    expect(marksOn(ferry.target)).toEqual([
      'Appointment/both',
      'Condition/anns',
      'Patient/ann',
      'Provenance/both',
      'Provenance/by-results',
    ]);
    expect(sentTo(ferry)).not.toMatch(/bob|stone/i);
  });

  it('leaves out what holds or describes them without a link', async () => {
    const elsewhere = {
      'Observation/described': { subject: { identifier: { value: 'bob' }, display: 'Bob Stone' } },
      'Observation/foreign': { subject: to('https://mpi.example/fhir/Patient/bob') },
      'Observation/holding': {
        contained: [{ ...people[1], id: 'p', generalPractitioner: undefined }],
        subject: to('#p'),
      },
      'Bundle/stored': { type: 'collection', entry: [{ resource: people[1] }] },
    };
    const ferry = withData([
      ...people,
      ...Object.entries(elsewhere).map(([address, elements]) => resource(address, elements)),
      resource('DocumentReference/bobs', { subject: bob, content: [{ attachment: { url: 'Binary/scan' } }] }),
      resource('Binary/scan', { contentType: 'text/plain', data: 'AAAA' }),
      resource('Provenance/both', {
        target: ['Patient/ann', 'DocumentReference/bobs', 'Binary/scan'].map((one) => to(one)),
      }),
      resource('Observation/anns', {
        subject: ann,
        contained: [{ resourceType: 'Observation', id: 'c', subject: bob, valueString: "Bob's value" }],
        focus: ['#c', ...Object.keys(elsewhere)].map((one) => to(one)),
      }),
    ]);
    await ferry.transfer({ query: RECORD });
    expect(marksOn(ferry.target)).toEqual(['Observation/anns', 'Patient/ann', 'Provenance/both']);
    expect(sentTo(ferry)).not.toMatch(/bob|stone|"#c"/i);
  });

  it('keeps the links that a shared copy has, when the patients are copied in turn', async () => {
    const data = [
      resource('Patient/ann'),
      resource('Patient/bob'),
      resource('Appointment/both', { participant: [{ actor: ann }, { actor: bob }] }),
    ];
    const ferry = withData(data);
    for (const query of [RECORD, 'Patient/bob/$everything', RECORD]) await ferry.transfer({ query });
    ferry.expectOnTarget(data);
  });

  it('takes out a link to one whom the source does not give, and holds nothing back', async () => {
    const ferry = withData([...people, resource('Coverage/c', { beneficiary: ann, subscriber: bob })]);
    const job = await ferry.transfer({ query: RECORD, fetchMissing: false });
    expect([job.state, marksOn(ferry.target)]).toEqual(['done', ['Coverage/c', 'Patient/ann']]);
  });

  it('leaves out a Provenance of their data alone, in which the patient only acted', async () => {
    const provenance = (id, ...target) => resource(`Provenance/${id}`, { target, agent: [{ who: ann }] });
    const ferry = withData([
      ...people,
      derived,
      provenance('bobs', to('Condition/bobs')),
      provenance('shared', to('Condition/bobs'), to('Observation/anns')),
    ]);
    await ferry.transfer({ query: RECORD });
    expect(marksOn(ferry.target)).toEqual(['Observation/anns', 'Patient/ann', 'Provenance/shared']);
  });

  it('does the same for the members of a Group that is all that the job asks for', async () => {
    const ferry = withData([
      ...people,
      resource('Patient/p1', { link: [{ type: 'seealso', other: bob }] }),
      group('wanted', [1]),
    ]);
    const preview = await ferry.preview({ query: 'Group/wanted' });
    expect(preview.preview.otherPatients).toEqual({ count: 1, names: 'Patient/bob (Bob Stone)' });
    await ferry.press('start', preview);
    expect(marksOn(ferry.target)).toEqual(['Group/wanted', 'Patient/p1']);
  });

  it("does the same for a launch's patient, whatever the search", async () => {
    const ferry = withData([...people, derived]);
    const grant = { id: 'a', headers: {}, secrets: [], scopes: ['user/*.read'], patient: 'ann' };
    ferry.browser.keyring = { grant: async (role) => (role === 'source' ? grant : undefined) };
    await ferry.transfer({ query: 'Observation?subject=Patient/ann' });
    expect(marksOn(ferry.target)).toEqual(['Observation/anns', 'Patient/ann']);
  });

  it('leaves them out of a download', async () => {
    const ferry = withData([...people, derived]);
    const job = await ferry.transfer({
      query: RECORD,
      download: { layout: 'ndjson', format: 'json', release: 'R4' },
    });
    const files = filesInZip(new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()));
    expect([...files.keys()]).toEqual(['Observation.ndjson', 'Patient.ndjson']);
    expect([...files.values()].join()).not.toMatch(/bob|stone/i);
  });
});

describe("a Group's export", () => {
  const data = [
    ...times(9, (n) => [
      resource(`Patient/p${n}`),
      resource(`Condition/c${n}`, { subject: to(`Patient/p${n}`) }),
    ]).flat(),
    group('wanted', [1, 8]),
    group('other', [1, 2, 3, 4, 5]),
  ];
  const members = ['Condition/c1', 'Condition/c8', 'Group/wanted', 'Patient/p1', 'Patient/p8'];

  it("delivers its members, and no other Group's", async () => {
    const ferry = withData(data);
    const preview = await ferry.preview({ query: 'Group/wanted/$export' });
    expect(preview.preview.otherPatients).toEqual({
      count: 4,
      names: 'Patient/p2, Patient/p3, Patient/p4, Patient/p5',
    });
    await ferry.press('start', preview);
    expect(marksOn(ferry.target)).toEqual(members);
  });

  it('goes by its content where the Group cannot be read', async () => {
    const ferry = withData(data);
    ferry.source.intercept = ({ url }, forward) =>
      /Group(\/wanted$|\?)/.test(url) ? outcome(403, 'No') : forward();
    await ferry.transfer({ query: 'Group/wanted/$export' });
    expect(marksOn(ferry.target)).toEqual(members);
  });

  it('is not narrowed where it is of everyone', async () => {
    const ferry = withData(data);
    await ferry.transfer({ query: 'Patient/$export' });
    ferry.expectOnTarget(data);
  });
});

it.each([
  ['Patient/$everything?_has:Condition:subject:code=x', '_has:Condition:subject:code'],
  ['Patient/ann/$everything?start=2020-01-01&_type=Patient', 'start'],
  ['Patient?_nickname=Ann', '_nickname'],
  ['Patient/$export?_typeFilter=Patient%3Fgender=female', '_typeFilter'],
])('warns that %s may have been ignored, though the self link repeats it', async (query, name) => {
  const ferry = withData([resource('Patient/ann')]);
  ferry.source.intercept = async ({ url }, forward) => {
    if (!url.includes('?') || url.includes('_id=')) return forward();
    if (url.includes('$export')) return forward({ url: url.replace(/\?_typeFilter.*/, '') });
    const entry = [{ resource: resource('Patient/ann') }];
    return Response.json({
      resourceType: 'Bundle',
      type: 'searchset',
      link: [{ relation: 'self', url }],
      entry,
    });
  };
  expect(await ferry.list(await ferry.preview({ query }), 'warning')).toEqual([
    expect.stringContaining(`may have ignored ${name},`),
  ]);
});

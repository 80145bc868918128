// Files on which other tools have failed people. Each test names the public report of its kind of fault.
import { expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import {
  bundle,
  decimal,
  MARK,
  records,
  resource,
  times,
  to,
  uuid,
} from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const urn = (number) => `urn:uuid:${uuid(number)}`;
const post = (number, item, request) => ({
  fullUrl: urn(number),
  resource: item,
  request: { method: 'POST', url: item.resourceType, ...request },
});
const transaction = (...entries) => bundle(entries, 'transaction');

it.each([
  ['a', 'z'],
  ['z', 'a'],
])(
  'resolves conditional references from file %s into file %s (synthetichealth/synthea#1005)',
  async (patients, providers) => {
    const ferry = harness();
    const search = `identifier=${MARK}|Practitioner/dr`;
    const patient = (reference) => resource('Patient/p', { generalPractitioner: [to(reference)] });
    const files = {
      [patients]: transaction(post(1, patient(`Practitioner?${search}`))),
      [providers]: bundle([post(2, resource('Practitioner/dr'), { ifNoneExist: search })], 'batch'),
    };
    await ferry.transfer({ files });
    ferry.expectOnTarget([patient('Practitioner/dr'), resource('Practitioner/dr')]);
  },
);

it("rewrites a Binary's placeholder in an attachment's URL (samply/blaze#803)", async () => {
  const ferry = harness();
  const note = (url) => resource('DocumentReference/d', { content: [{ attachment: { url } }] });
  await ferry.transfer({ files: { a: transaction(post(1, note(urn(2))), post(2, resource('Binary/b'))) } });
  ferry.expectOnTarget([note('Binary/b'), resource('Binary/b')]);
});

it('makes one Patient of one that refers to itself in an extension (medplum/medplum#8835)', async () => {
  const ferry = harness();
  const patient = (reference) =>
    resource('Patient/p', {
      extension: [{ url: 'https://example.org/self', valueReference: to(reference) }],
    });
  await ferry.transfer({
    files: { a: transaction(post(1, patient(urn(1)), { ifNoneExist: `identifier=${MARK}|Patient/p` })) },
  });
  ferry.expectOnTarget([patient('Patient/p')]);
});

it('loses none of the differing entries that share an id, and says so (synthetichealth/synthea#241)', async () => {
  const ferry = harness();
  const entries = ['first', 'second'].map((mark) => post(1, resource(`Observation/${uuid(1)}`, {}, mark)));
  const preview = await ferry.preview({ files: { a: transaction(...entries) } });
  expect(await ferry.list(preview, 'copies')).toEqual([expect.stringContaining('They stay 2 resources')]);
  await ferry.press('start', preview);
  expect(marksOn(ferry.target)).toEqual(['first', 'second']);
});

it("creates once the providers that every patient's file repeats (synthetichealth/synthea#510)", async () => {
  const ferry = harness();
  const patient = (n, reference) => resource(`Patient/p${n}`, { managingOrganization: to(reference) });
  const fileOf = (n) => [
    `p${n}`,
    transaction(post(100, resource('Organization/o')), post(n, patient(n, urn(100)))),
  ];
  await ferry.transfer({ files: Object.fromEntries(times(3, fileOf)) });
  await ferry.transfer({ files: Object.fromEntries([fileOf(3)]) });
  ferry.expectOnTarget([resource('Organization/o'), ...times(4, (n) => patient(n, 'Organization/o'))]);
});

it('catches an all-digit id in a PUT in the preview (ImagingInformatics/hackathon-dataset#59)', async () => {
  const ferry = harness({ target: { profile: 'hapi' } });
  const files = {
    a: transaction({ resource: resource('Patient/123'), request: { method: 'PUT', url: 'Patient/123' } }),
  };
  expect(await ferry.list(await ferry.preview({ files, idMode: 'kept' }), 'warning')).toEqual([
    expect.stringMatching(/^Patient\/123.*all digits/),
  ]);
  expect(ferry.target.writes()).toEqual([]);
  expect((await ferry.transfer({ files })).state).toBe('done');
  expect(marksOn(ferry.target)).toEqual(['Patient/123']);
});

const dose = resource('Observation/o', { valueQuantity: { value: decimal('1.2E+2') } });

it.each([
  ['JSON', bundle([dose])],
  [
    'XML',
    `<Observation xmlns="http://hl7.org/fhir"><id value="o"/><identifier><system value="${MARK}"/><value value="Observation/o"/></identifier><valueQuantity><value value="1.2E+2"/></valueQuantity></Observation>`,
  ],
])('keeps the spelling 1.2E+2 from %s (synthetichealth/synthea#675)', async (_, a) => {
  const ferry = harness();
  await ferry.transfer({ files: { a } });
  expect([...ferry.target.dump().values()]).toEqual([expect.stringContaining('"value":1.2E+2')]);
});

it('names the resource whose 1.2E+2 the target refuses (synthetichealth/synthea#675)', async () => {
  const ferry = harness();
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes('E+2') ? outcome(400, 'Not a decimal') : forward();
  const job = await ferry.transfer({ files: { a: bundle([dose, ...records(2)]) } });
  expect(await ferry.list(job, 'refused')).toEqual([
    expect.stringMatching(/^Observation\/o \(a, entry 1\).*Not a decimal/),
  ]);
  ferry.expectOnTarget(records(2));
});

it('creates again what was deleted on the target since the last drop (LinuxForHealth/FHIR#2958)', async () => {
  const ferry = harness();
  const files = { a: bundle(records(1)) };
  await ferry.transfer({ files });
  const { address } = byMark(ferry.target).get('Observation/o0-1');
  await ferry.target.handle(new Request(`${ferry.target.base}/${address}`, { method: 'DELETE' }));
  expect((await ferry.transfer({ files })).tally.created).toBe(1);
  ferry.expectOnTarget(records(1));
});

it('rewrites a reference out of a contained resource (FirelyTeam/firely-net-sdk#1680)', async () => {
  const ferry = harness();
  const claim = (reference) =>
    resource('Claim/c', {
      contained: [{ resourceType: 'Coverage', id: 'own', beneficiary: to(reference) }],
      insurance: [{ coverage: to('#own') }],
    });
  await ferry.transfer({ files: { a: transaction(post(1, claim(urn(2))), post(2, resource('Patient/p'))) } });
  ferry.expectOnTarget([claim('Patient/p'), resource('Patient/p')]);
});

it.each([
  ['strict', 'sends it alone', []],
  ['aidbox', 'names it', [expect.stringMatching(/^Binary\/scan/)]],
])(
  'with a Binary of over 20 MB for a %s target, %s (datasharingframework/dsf#138)',
  async (profile, _, refused) => {
    const ferry = harness({ target: { profile } });
    const [first, ...rest] = records(1);
    const scan = resource('Binary/scan', { contentType: 'image/tiff', data: 'AAAA'.repeat(5_500_000) });
    const job = await ferry.transfer({ files: { a: bundle([first, scan, ...rest]) } });
    const large = ferry.target.writes().filter(({ body }) => body?.length > 20e6);
    expect(new Set(large.map(({ body }) => body.split(MARK).length - 1))).toEqual(new Set([1]));
    expect(await ferry.list(job, 'refused')).toEqual(refused);
    expect(marksOn(ferry.target)).toHaveLength(6 - refused.length);
  },
);

it("splits a bundle over the server's entry limit in dependency order (CDCgov/phdi-azure#130)", async () => {
  const ferry = harness({ target: { profile: 'firely' } });
  const data = records(1, 400).toReversed();
  expect(
    (await ferry.transfer({ files: { a: transaction(...data.map((item, n) => post(n, item))) } })).state,
  ).toBe('done');
  ferry.expectOnTarget(data);
});

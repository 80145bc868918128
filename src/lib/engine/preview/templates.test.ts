// Files that reuse UUIDs, identifiers or birth dates for other people.
import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../tests/support/target-graph';

const urn = (number) => `urn:uuid:${uuid(number)}`;
const person = (name, id) =>
  resource(`Patient/${id}`, { name: [{ given: [name] }], birthDate: '1900' }, name);
const visit = (name, patient, elements) =>
  resource(`Encounter/${uuid(50)}`, { subject: to(urn(patient)), ...elements }, `${name}'s visit`);
const record = (name, patient, result) =>
  bundle([
    person(name, uuid(patient)),
    visit(name, patient),
    resource(
      `Observation/${uuid(result)}`,
      { subject: to(urn(patient)), encounter: to(urn(50)) },
      `${name}'s result`,
    ),
  ]);

function expectRecordsApart({ target }, names) {
  const held = byMark(target);
  expect(target.dump().size).toBe(names.length * 3);
  for (const name of names) {
    const [patient, encounter] = [to(held.get(name).address), held.get(`${name}'s visit`)];
    expect(encounter.subject).toEqual(patient);
    expect(held.get(`${name}'s result`)).toMatchObject({
      subject: patient,
      encounter: to(encounter.address),
    });
  }
}

it.each([
  ['every UUID and the birth date', 1, 2],
  ["the patient's and the visit's UUID", 1, 3],
  ["the visit's UUID", 4, 3],
])('keeps apart the records of two files that share %s', async (_, patient, result) => {
  const ferry = harness();
  const files = { a: record('Ann', 1, 2), b: record('Bob', patient, result) };
  await ferry.transfer({ files });
  expectRecordsApart(ferry, ['Ann', 'Bob']);
  expect((await ferry.preview({ files })).preview.totals.skip).toBe(6);
});

it("does not give one patient's copy to another in a later drop", async () => {
  const ferry = harness();
  await ferry.transfer({ files: { a: record('Ann', 1, 2) } });
  const job = await ferry.transfer({ files: { b: record('Bob', 4, 3) } });
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('for another patient')]);
  expect(marksOn(ferry.target)).toEqual(['Ann', "Ann's result", "Ann's visit", 'Bob']);
});

it.each([true, false])('follows a later version to another patient (in one drop: %s)', async (isOneDrop) => {
  const ferry = harness();
  const version = (name, number) =>
    bundle([person(name, uuid(number)), visit(name, number, { meta: { versionId: `${number}` } })]);
  if (!isOneDrop) await ferry.transfer({ files: { a: version('Ann', 1) } });
  await ferry.transfer({ files: { ...(isOneDrop && { a: version('Ann', 1) }), b: version('Bob', 2) } });
  expect(marksOn(ferry.target)).toEqual(['Ann', 'Bob', "Bob's visit"]);
});

it('merges differing copies that share a patient, or name none', async () => {
  const ferry = harness();
  const fullest = visit('Ann', 1, { participant: [{ individual: to(urn(2)) }] });
  const people = bundle([person('Ann', uuid(1)), person('Bob', uuid(2))]);
  const [a, b, c] = [fullest, visit('Ann', 1), visit('Ann', 1, { subject: undefined })].map((one) =>
    bundle([one]),
  );
  await ferry.transfer({ files: { people, a, b, c } });
  expect(marksOn(ferry.target)).toEqual(['Ann', "Ann's visit", 'Bob']);
});

it('checks anew the condition that joined entries of an earlier drop', async () => {
  const ferry = harness();
  const file = (name, patient, result) =>
    bundle(
      [
        person(name, uuid(patient)),
        {
          resource: resource(`Encounter/${result}`, { subject: to(urn(patient)) }, 'visit'),
          request: { method: 'POST', url: 'Encounter', ifNoneExist: 'identifier=visit' },
        },
      ],
      'transaction',
    );
  await ferry.transfer({ files: { a: file('Ann', 1, 'a'), b: file('Ann', 1, 'b') } });
  const job = await ferry.transfer({ files: { a: file('Bob', 2, 'a'), b: file('Bob', 2, 'b') } });
  expect(await ferry.list(job, 'conflict')).toEqual([expect.stringContaining('about another patient')]);
  const held = byMark(ferry.target);
  expect(held.get('visit').subject).toEqual(to(held.get('Ann').address));
});

it("binds a reference to the id in a PUT's URL, and not to a namesake", async () => {
  const ferry = harness();
  const put = { resource: person('Ann', 'ann'), request: { method: 'PUT', url: 'Patient/1' } };
  const a = bundle([put, resource('Observation/o', { subject: to('Patient/1') })], 'transaction');
  const job = await ferry.transfer({ files: { a, b: bundle([person('Bob', '1')]) } });
  const held = byMark(ferry.target);
  expect(held.get('Observation/o').subject).toEqual(to(held.get('Ann').address));
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('Its PUT gives it the id 1')]);
});

it('warns of a file that is there twice', async () => {
  const ferry = harness();
  const job = await ferry.transfer({ files: { a: record('Ann', 1, 2), 'a (1)': record('Ann', 1, 2) } });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('the same content as a.')]);
  expectRecordsApart(ferry, ['Ann']);
});

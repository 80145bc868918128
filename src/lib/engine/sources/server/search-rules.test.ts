// What https://hl7.org/fhir/search.html and https://hl7.org/fhir/http.html let a source answer.
import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../../../tests/support/harness';
import { resource, to } from '../../../../../tests/support/resources';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

/** A source that holds `data`, and answers a search that starts with `path` with these entries. */
function answering(path, entry, data = []) {
  const ferry = harness();
  ferry.source.seed(data);
  ferry.source.intercept = ({ url }, forward) =>
    url.startsWith(`${SOURCE}/${path}`)
      ? Response.json({ resourceType: 'Bundle', type: 'searchset', entry })
      : forward();
  return ferry;
}

const match = (found, fullUrl?) => ({ fullUrl, resource: found, search: { mode: 'match' } });
const include = (found) => ({ resource: found, search: { mode: 'include' } });

it('does not take a contained patient for the one that has its id on the server', async () => {
  const data = [resource('Patient/1'), resource('Condition/c', { subject: to('Patient/1') })];
  const contained = match(resource('Patient/1', {}, 'stranger'), `${SOURCE}/Claim/7#1`);
  const ferry = answering('Patient?_contained', [contained], data);
  const job = await ferry.transfer({ query: 'Patient?_contained=true\nCondition' });
  ferry.expectOnTarget(data);
  expect(await ferry.list(job, 'unreadable')).toEqual([expect.stringMatching(/Claim\/7#1.*contained/)]);
});

it.each([
  ['Patient?_contained=true&_containedType=contained', /_containedType/],
  ['Patient?_count=0', /_count=0/],
])('refuses %s, which brings no resource that could be copied', async (query, message) => {
  await expect(harness().preview({ query })).rejects.toThrow(message);
});

it('copies the current version where an include is the past one that a reference names', async () => {
  const observation = resource('Observation/o', { subject: to('Patient/p/_history/1') });
  const past = resource('Patient/p', { meta: { versionId: '1' }, gender: 'unknown' });
  const ferry = answering('Observation?', [match(observation), include(past)], [past]);
  await ferry.source.edit('Patient/p', { gender: 'female' });
  await ferry.transfer({ query: 'Observation?_include=Observation:subject', fetchMissing: false });
  const patient = byMark(ferry.target).get('Patient/p');
  expect([patient.gender, byMark(ferry.target).get('Observation/o').subject]).toEqual([
    'female',
    to(patient.address),
  ]);
});

it('quotes a message that is marked as an include, as in STU3, and does not copy it', async () => {
  const issue = [{ severity: 'warning', diagnostics: 'Some are withheld' }];
  const message = include({ resourceType: 'OperationOutcome', id: 'note', issue });
  const ferry = answering('Patient?', [match(resource('Patient/p')), message]);
  const job = await ferry.transfer({ query: 'Patient' });
  expect(marksOn(ferry.target)).toEqual(['Patient/p']);
  expect(await ferry.list(job, 'warning')).toEqual(['Patient: The source says: Some are withheld']);
});

it("does not take another server's include for a match in a compartment search without modes", async () => {
  const own = { resource: resource('Observation/o'), fullUrl: `${SOURCE}/Observation/o` };
  const foreign = { resource: resource('Device/d'), fullUrl: 'https://other.test/fhir/Device/d' };
  const ferry = answering('Patient/p/Observation', [own, foreign]);
  await ferry.transfer({ query: 'Patient/p/Observation?_include=Observation:device' });
  expect(marksOn(ferry.target)).toEqual(['Observation/o']);
});

it("follows a reference to the source's base under the other of http and https", async () => {
  const subject = to(`${SOURCE.replace('http:', 'https:')}/Patient/p`);
  const entries = [match(resource('Observation/o', { subject }))];
  const ferry = answering('Observation?', entries, [resource('Patient/p')]);
  await ferry.transfer({ query: 'Observation' });
  ferry.expectOnTarget([resource('Patient/p'), resource('Observation/o', { subject: to('Patient/p') })]);
});

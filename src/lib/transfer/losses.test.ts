// A reference to something unreadable must not bind to a namesake in another file.
import { expect, it } from 'vitest';
import { harness } from '../../../tests/support/harness';
import { bundle, resource, to } from '../../../tests/support/resources';
import { marksOn } from '../../../tests/support/target-graph';

const own = resource('Patient/1', { active: true }, 'own');
const namesake = resource('Patient/1', {}, 'namesake');
const pulse = resource('Observation/pulse', { subject: to('Patient/1') });
const lines = (...items) => items.map((item) => JSON.stringify(item)).join('\n');
const broken = (text) => text.replace('"active":true', '"active":tru');
const xml = (patient) => `<Bundle xmlns="http://hl7.org/fhir"><type value="collection"/>
  <entry><resource><Observation><id value="pulse"/><subject><reference value="Patient/1"/></subject></Observation></resource></entry>
  <entry><resource><Patient>${patient}</Patient></resource></entry></Bundle>`;

it.each([
  ['a broken entry', { a: broken(bundle([own, pulse])) }],
  [
    'a bundle that is cut off before it',
    { a: bundle([pulse, own]).replace(/"resourceType":"Patient".*/, '') },
  ],
  ['a broken line of another file', { a: lines(pulse), b: broken(lines(own)) }],
  ['a broken line with its id first', { a: broken(lines(pulse, { id: '1', ...own })) }],
  ['a misspelt type', { a: lines(pulse, { ...own, resourceType: 'patient' }) }],
  ['a broken line with a misspelt type', { a: broken(lines(pulse, { ...own, resourceType: 'Patinet' })) }],
  [
    'a broken entry that only its request names',
    { a: broken(bundle([pulse, { resource: { ...own, id: undefined }, request: { url: 'Patient/1' } }])) },
  ],
  ['XML that is not well-formed', { a: xml('<id value="1"/><active>') }],
])('holds back what refers to a patient lost in %s', async (_, files) => {
  const ferry = harness();
  const job = await ferry.transfer({ files: { ...files, other: bundle([namesake]) } });
  expect(marksOn(ferry.target)).toEqual(['namesake']);
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('Observation/pulse')]);
});

it('does not take a broken resource for one of another type with the same id', async () => {
  const ferry = harness();
  const lost = resource('Observation/1', { active: true });
  await ferry.transfer({ files: { a: broken(lines(lost, pulse)), b: lines(resource('Patient/1')) } });
  ferry.expectOnTarget([resource('Patient/1'), pulse]);
});

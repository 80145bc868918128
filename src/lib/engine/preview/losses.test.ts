// A reference to something unreadable must not bind to a namesake in another file.
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { bundle, resource, to, uuid } from '../../../../tests/support/resources';
import { marksOn } from '../../../../tests/support/target-graph';

const own = resource('Patient/1', { active: true }, 'own');
const namesake = resource('Patient/1', {}, 'namesake');
const pulse = resource('Observation/pulse', { subject: to('Patient/1') });
const lines = (...items) => items.map((item) => JSON.stringify(item)).join('\n');
const broken = (text) => text.replace('"active":true', '"active":tru');
const cutGzip = (text) => gzipSync(text, { level: 0 }).subarray(0, 15 + text.lastIndexOf('{"resourceType"'));
const deletion = (versionId) => ({
  request: { method: 'DELETE', url: 'Patient/1' },
  response: { status: '204', etag: `W/"${versionId}"` },
});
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
  ['a gzip that is cut off between lines', { a: cutGzip(lines(pulse, own)) }],
  [
    'a gzip beside it',
    { 'a/x': lines(pulse), 'a/y': Buffer.concat([gzipSync(lines(own)).subarray(0, -8), Buffer.alloc(8)]) },
  ],
  ['a bundle beside it', { 'a/x': lines(pulse), 'a/b/y': bundle([own]).slice(0, 55) }],
  ['a deletion in its history', { a: bundle([deletion(2), pulse], 'history') }],
  ['XML that is not well-formed', { a: xml('<id value="1"/><active>') }],
])('holds back what refers to a patient lost in %s', async (_, files) => {
  const ferry = harness();
  const job = await ferry.transfer({ files: { ...files, other: bundle([namesake]) } });
  expect(marksOn(ferry.target)).toEqual(['namesake']);
  expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('Observation/pulse')]);
});

describe('in files that give one name to different patients', () => {
  const [urn, url] = [`urn:uuid:${uuid(1)}`, 'http://localhost:8080/fhir/Patient/1'];
  const entryOf = (patient, fullUrl) => ({ fullUrl, resource: { ...patient, id: undefined } });
  const pulseOf = (reference) => ({ ...pulse, subject: to(reference) });
  const cutOff = (text) => text.slice(0, text.indexOf('{"fullUrl"'));

  it.each([
    [urn, 'broken', urn, broken],
    [urn, 'cut off', urn, cutOff],
    [`Patient/${uuid(1)}`, 'broken', urn, broken],
    [url, 'broken', url, broken],
    ['urn:oid:1.2.3', 'broken', 'urn:oid:1.2.3', broken],
    ['card:0', 'broken', 'card:0', broken],
  ])('holds back a reference to %s if its own entry is %s', async (reference, _, fullUrl, damage) => {
    const ferry = harness();
    const a = damage(bundle([pulseOf(reference), entryOf(own, fullUrl)]));
    const job = await ferry.transfer({ files: { a, other: bundle([entryOf(namesake, fullUrl)]) } });
    expect(marksOn(ferry.target)).toEqual(['namesake']);
    expect(await ferry.list(job, 'held-back')).toEqual([expect.stringContaining('could not be read')]);
  });

  it.each([urn, 'urn:oid:1.2.3'])(
    'holds back a reference to %s if its XML entry is unreadable',
    async (name) => {
      const ferry = harness();
      const a = xml('<active value="true">text</active>')
        .replace('Patient/1', name)
        .replace('<resource><Patient>', `<fullUrl value="${name}"/>$&`);
      await ferry.transfer({ files: { a, other: bundle([entryOf(namesake, name)]) } });
      expect([...ferry.target.dump().keys()]).toEqual([expect.stringMatching(/^Patient/)]);
    },
  );

  it.each([urn, url, 'urn:oid:1.2.3'])(
    'finds %s in another file if what is lost is something else',
    async (fullUrl) => {
      const ferry = harness();
      const a = broken(bundle([pulseOf(fullUrl), resource('Practitioner/1', { active: true })]));
      await ferry.transfer({ files: { a, other: bundle([entryOf(namesake, fullUrl)]) } });
      expect(marksOn(ferry.target)).toEqual(['Observation/pulse', 'namesake']);
    },
  );
});

it('does not take a broken resource for one of another type with the same id', async () => {
  const ferry = harness();
  const lost = resource('Observation/1', { active: true });
  await ferry.transfer({ files: { a: broken(lines(lost, pulse)), b: lines(resource('Patient/1')) } });
  ferry.expectOnTarget([resource('Patient/1'), pulse]);
});

it.each(['', 'export/'])(
  'goes on with the rest of an export in "%s" that has one file cut off',
  async (folder) => {
    const ferry = harness();
    const files = {
      a: lines(pulse),
      b: lines(resource('Patient/1')),
      c: cutGzip(lines(resource('Device/d'))),
    };
    await ferry.transfer({
      files: Object.fromEntries(Object.entries(files).map(([name, content]) => [folder + name, content])),
    });
    ferry.expectOnTarget([resource('Patient/1'), pulse]);
  },
);

it.each([
  [1, []],
  [3, ['own']],
])("takes version %s on one page of a history by another page's deletion", async (version, marks) => {
  const ferry = harness();
  const versions = [{ ...own, meta: { versionId: `${version}` } }, resource('Device/1')];
  const job = await ferry.transfer({
    files: { a: bundle([deletion(2)], 'history'), b: bundle(versions, 'history') },
  });
  expect(marksOn(ferry.target)).toEqual(['Device/1', ...marks]);
  expect((await ferry.list(job, 'warning')).join().includes('a has its deletion')).toBe(marks.length === 0);
});

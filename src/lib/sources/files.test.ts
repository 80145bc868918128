import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { harness } from '../../../tests/support/harness';
import { bundle, resource, to } from '../../../tests/support/resources';
import { marksOn } from '../../../tests/support/target-graph';

const patient = resource('Patient/p', { name: [{ text: 'Zoë 李' }] });
const text = bundle([patient]);
const utf16 = (content) => Buffer.from(content, 'utf16le');

it.each([
  ['UTF-8 with a byte-order mark', `\ufeff${text}`],
  ['UTF-16', utf16(`\ufeff${text}\r\n`)],
  ['big-endian UTF-16 without a mark', utf16(text).swap16()],
  ['a single resource', JSON.stringify(patient)],
])('reads %s', async (_, content) => {
  const ferry = harness();
  await ferry.transfer({ files: { a: content } });
  ferry.expectOnTarget([patient]);
});

it.each([
  ['', /is empty/],
  [text.slice(0, -5), /not valid JSON/],
  ['{"name":"a package"}', /not FHIR/],
  ['[1]', /not FHIR/],
  [text.replace('Bundle', 'BUNDLE'), /no valid resourceType/],
  ['<Bundle/>', /XML/],
  [`${text}\n${text}`, /NDJSON/],
  [gzipSync(text), /gzip/],
  [Buffer.from(text, 'latin1'), /not UTF-8/],
  ['{"resourceType":"Bundle","entry":{}}', /not a list/],
])('names bad file %# and its fault, and still copies the good ones', async (bad, message) => {
  const ferry = harness();
  expect(await ferry.preview({ files: { bad } })).toMatchObject({
    state: 'failed',
    error: expect.stringMatching(message),
  });
  const job = await ferry.transfer({ files: { bad, good: text } });
  expect([job.state, await ferry.list(job, 'unreadable')]).toEqual([
    'done-with-errors',
    [expect.stringMatching(message)],
  ]);
  ferry.expectOnTarget([patient]);
});

it('lists the entries that it does not copy', async () => {
  const ferry = harness();
  ferry.target.seed([resource('Patient/kept')]);
  const entries = [
    { request: { method: 'DELETE', url: 'Patient/kept' } },
    { request: { method: 'PATCH', url: 'Patient/kept' }, resource: resource('Binary/patch') },
    { resource: { name: 'no type' } },
    {},
    patient,
  ];
  const job = await ferry.transfer({ files: { a: bundle(entries, 'transaction') } });
  expect(marksOn(ferry.target)).toEqual(['Patient/kept', 'Patient/p']);
  expect([...(await ferry.list(job, 'warning')), ...(await ferry.list(job, 'unreadable'))]).toEqual([
    'a, entry 1: DELETE Patient/kept is not run.',
    'a, entry 2: PATCH Patient/kept is not run.',
    'a, entry 3: Its resource has no valid resourceType.',
    'a, entry 4: It holds no resource.',
  ]);
});

it('takes an id from the request where the resource has none', async () => {
  const ferry = harness();
  const observation = resource('Observation/o', { subject: to('Patient/p') });
  const entry = { resource: { ...patient, id: undefined }, request: { method: 'PUT', url: 'Patient/p' } };
  await ferry.transfer({ files: { a: bundle([observation, entry], 'transaction') } });
  ferry.expectOnTarget([patient, observation]);
});

it('copies only the latest versions of a history, and nothing that was deleted', async () => {
  const ferry = harness();
  const deletion = { request: { method: 'DELETE', url: 'Patient/gone' } };
  const patched = { resource: patient, request: { method: 'PATCH', url: 'Patient/p' } };
  const entries = [patched, deletion, resource('Patient/p', {}, 'older'), resource('Patient/gone')];
  await ferry.transfer({ files: { a: bundle(entries, 'history') } });
  ferry.expectOnTarget([patient]);
});

import { expect, it } from 'vitest';
import { filesInZip } from '../../../../../tests/support/downloads';
import { harness } from '../../../../../tests/support/harness';
import { bundle, decimal, records, resource, to } from '../../../../../tests/support/resources';

async function download(ferry, content, target) {
  const job = await ferry.run({
    files: { a: content },
    target: { zip: 'a.zip', layout: 'put', ...target },
    options: { ids: 'kept' },
  });
  return { job, bytes: new Uint8Array(await (await ferry.engine.archive(job.id)).arrayBuffer()) };
}

it.each([
  ['R4', 'fhir:Quantity.value'],
  ['R5', 'fhir:v '],
])("writes %s's form, which gives the same graph again", async (release, sign) => {
  const weight = resource('Observation/w', {
    code: { coding: [...'cbadefghijkl'].map((code) => ({ code })), text: 'Zoë\'s "weight"\n\\' },
    subject: to('Patient/p1'),
    valueQuantity: { value: decimal('71.50') },
  });
  // A patient's bundle is longer than one part of the plan.
  const data = bundle([...records(2, 210), weight]);
  const { bytes } = await download(harness(), data, { format: 'turtle', release });
  const files = filesInZip(bytes);
  expect([...files.keys()]).toEqual(['000-shared.ttl', '001-patient.ttl', '002-patient.ttl']);
  expect(files.get('002-patient.ttl')).toContain(sign);

  const again = await download(harness(), bytes, { layout: 'ndjson' });
  expect([again.job.state, again.job.filesRelease.release]).toEqual(['done', release]);
  const lines = (zip) => [...filesInZip(zip).values()].flatMap((text) => text.trimEnd().split('\n'));
  const resources = (zip) => new Map(lines(zip).map((line) => [JSON.parse(line).id, JSON.parse(line)]));
  const direct = await download(harness(), data, { layout: 'ndjson', release });
  expect(resources(again.bytes)).toEqual(resources(direct.bytes));
  expect(lines(again.bytes).join()).toContain('"value":71.50');
});

it('holds back in the preview what Turtle cannot hold, and what refers to that', async () => {
  const ferry = harness();
  const data = records(2, 1).map((item) => (item.id === 'p0' ? { ...item, nickname: 'Al' } : item));
  const job = await ferry.plan({ files: { a: bundle(data) }, target: { zip: 'a.zip', format: 'turtle' } });
  expect(await ferry.list(job, 'held-back')).toEqual([
    expect.stringMatching(/^Patient\/p0.*Turtle cannot hold it.*nickname/),
    expect.stringMatching(/^Observation\/o0-0/),
  ]);
  await ferry.press('start', job);
  await ferry.transfer({ files: { zip: await (await ferry.engine.archive(job.id)).arrayBuffer() } });
  ferry.expectOnTarget(data.filter(({ id }) => /^(clinic|p1|o1)/.test(id)));
});

it('warns of a bundle that may be too large to read back', async () => {
  const ferry = harness();
  const scan = { resourceType: 'Binary', contentType: 'text/plain', data: 'AAAA'.repeat(6_500_000) };
  const job = await ferry.plan({
    files: { a: JSON.stringify(scan) },
    target: { zip: 'a.zip', format: 'turtle' },
  });
  expect(await ferry.list(job, 'warning')).toEqual([expect.stringContaining('may refuse to read it back')]);
});

it('refuses DSTU2, which has no Turtle', async () => {
  const target = { zip: 'a.zip', format: 'turtle', release: 'DSTU2' };
  const job = await harness().plan({ files: { a: bundle(records(1)) }, target });
  expect([job.state, job.error]).toEqual(['failed', expect.stringContaining('DSTU2 has no Turtle form')]);
});

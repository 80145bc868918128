import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { resource, times } from '../../../../tests/support/resources';
import { STORED_BYTES_PER_BYTE } from './quota';

const patients = (count, text = 'x'.repeat(300)) =>
  times(count, (n) => resource(`Patient/p${1000 + n}`, { name: [{ text }] }));
const data = patients(300);
const ndjson = Buffer.from(data.map((item) => JSON.stringify(item)).join('\n'));
const NEEDED = ndjson.length * STORED_BYTES_PER_BYTE;

function withFree(free, options) {
  const ferry = harness(options);
  ferry.browser.storage = { quota: free + 5e6, usage: 5e6 };
  return ferry;
}

function expectShortage(job, needed) {
  expect([job.state, job.step]).toEqual(['paused', 'collect']);
  expect(job.shortage.needed / needed).toBeGreaterThan(0.9);
  expect(job.shortage.needed / needed).toBeLessThan(1.25);
}

test.each([
  ['plain', ndjson],
  ['indented', JSON.stringify(data, null, 8)],
  ['gzip', gzipSync(ndjson)],
  ['zip', zipSync({ 'a.ndjson': ndjson })],
])('%s files that will not fit pause before they are read, and Resume goes on', async (_, content) => {
  const request = { files: { data: content } };
  expect((await withFree(NEEDED * 1.3).preview(request)).state).toBe('planned');
  const ferry = withFree(10_000);
  const job = await ferry.preview(request);
  expectShortage(job, NEEDED);
  expect([job.collected, job.shortage.free]).toEqual([0, 10_000]);
  expect(await ferry.press('resume', job)).toMatchObject({ state: 'planned', collected: data.length });
});

test('a broken archive is left for the reader to name', async () => {
  const files = { 'cut.zip': zipSync({ 'a.ndjson': ndjson }).slice(0, 500) };
  expect((await withFree(100).preview({ files })).error).toContain('cut off');
});

test("a search is judged by its first page and its total, within the job's limit", async () => {
  const ferry = withFree(NEEDED / 2, { source: { maxPageSize: 20 } });
  ferry.source.seed(data);
  const job = await ferry.preview({ query: 'Patient' });
  expectShortage(job, NEEDED);
  expect(job.collected).toBe(0);
  // The statement, the first page, and the one that is read ahead. The others mark where the source stands.
  expect(ferry.source.calls.filter(({ url }) => !/_count=1$/.test(url)).length).toBeLessThanOrEqual(3);
  expect((await ferry.preview({ query: 'Patient', limit: '50' })).state).toBe('planned');
  expect(await ferry.press('discard', job)).toBeUndefined();
});

test("an export is judged by its manifest's counts, and Resume keeps it", async () => {
  const ferry = withFree(NEEDED / 2, { source: { behaviour: { exportFileSize: 20 } } });
  ferry.source.seed(data);
  const job = await ferry.preview({ query: '$export' });
  expectShortage(job, NEEDED);
  expect((await ferry.press('resume', job)).collected).toBe(data.length);
  expect(ferry.source.calls.filter(({ url }) => url.endsWith('/$export'))).toHaveLength(1);
});

function withoutTotals({ source }, onCount) {
  source.intercept = async ({ url }, forward) => {
    if (url.includes('?_summary=count')) return onCount();
    const reply = await forward();
    return url.includes('metadata') ? reply : Response.json({ ...(await reply.json()), total: undefined });
  };
}

test('without a total, only a job that has grown large asks for a count, and never waits for it', async () => {
  const ferry = withFree(50e6);
  const counts = () => ferry.source.calls.filter(({ url }) => url.includes('?_summary=count')).length;
  ferry.source.seed(patients(2600, 'x'));
  withoutTotals(ferry, () => new Promise(() => {}));
  expect([(await ferry.preview({ query: 'Patient', limit: '300' })).state, counts()]).toEqual(['planned', 0]);
  expect([(await ferry.preview({ query: 'Patient' })).state, counts()]).toEqual(['planned', 1]);
  withoutTotals(ferry, () => Response.json({ resourceType: 'Bundle', type: 'searchset', total: 5e6 }));
  expect((await ferry.preview({ query: 'Patient' })).shortage.needed).toBeGreaterThan(50e6);
});

// Hands a million resources over to a target that only keeps lines, and prints the time, memory and storage.
import { execFileSync } from 'node:child_process';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { listen } from '../../tools/sandbox/index';
import { generated } from '../bench/data/dataset.js';
import { sendImport } from '../support/hand-over';
import { expect, measure, SCALE, test } from './fixtures';

const STAMP = '"meta":{"versionId":"1","lastUpdated":"2024-01-01T00:00:00Z"';

function lineKeeper() {
  const lines = new Map();
  const withStamp = (line) =>
    line.includes('"meta":{') ? line.replace('"meta":{', `${STAMP},`) : line.replace('{', `{${STAMP}},`);
  const entryOf = ({ request: { url } }) =>
    lines.has(url)
      ? `{"resource":${lines.get(url)},"response":{"status":"200"}}`
      : '{"response":{"status":"404"}}';

  async function load(parameters) {
    for (const { part } of parameters.filter(({ name }) => name === 'input')) {
      for await (const line of createInterface(createReadStream(new URL(part[1].valueUrl)))) {
        const [, type, id] = /^{"resourceType":"(\w+)","id":"([^"]+)"/.exec(line);
        // Copies, so that the heap does not keep the whole line.
        lines.set(Buffer.from(`${type}/${id}`).toString(), Buffer.from(withStamp(line)));
      }
    }
  }

  let isLoaded = false;
  async function handle(request) {
    const { pathname, searchParams } = new URL(request.url);
    const path = pathname.slice('/fhir/'.length);
    if (path === 'metadata')
      return Response.json({
        resourceType: 'CapabilityStatement',
        fhirVersion: '4.0.1',
        software: { name: 'Pathling' },
      });
    if (path === '$import') {
      void load((await request.json()).parameter).then(() => (isLoaded = true));
      const headers = { 'Content-Location': '$job', 'Access-Control-Expose-Headers': '*' };
      return new Response(null, { status: 202, headers });
    }
    if (path === '$job') return Response.json({}, { status: isLoaded ? 200 : 202 });
    if (request.method === 'POST')
      return new Response(`{"resourceType":"Bundle","entry":[${(await request.json()).entry.map(entryOf)}]}`);
    if (lines.has(path)) return new Response(lines.get(path));
    return Response.json({ resourceType: 'OperationOutcome' }, { status: searchParams.size > 0 ? 400 : 404 });
  }
  return { lines, handle };
}

test('hands a million resources over to $import', async ({ ferry, page, context, folder }) => {
  const data = generated(1e6 * SCALE);
  const { lines, handle } = lineKeeper();
  const target = await listen(handle);
  const session = await context.browser().newBrowserCDPSession();
  const during = async (label, state) => {
    let most = 0;
    await measure(label, session, async () => {
      most = Math.max(most, (await page.evaluate(() => navigator.storage.estimate())).usage);
      return (await ferry.job.getAttribute('data-job-state')) === state;
    });
    console.log(`${label}: at most ${(most / data.bytes).toFixed(2)} bytes of storage for each byte`);
  };
  console.log(`${data.count} resources, ${Math.round(data.bytes / 1e6)} MB`);

  await ferry.open({ target: `${target.origin}/fhir` });
  console.log(await page.evaluate(() => navigator.storage.estimate()));
  await ferry.chooseFiles(data.files());
  await ferry.setOptions({ 'Hand over to $import': true });
  await ferry.press('Preview');
  await during('previewing', 'collecting');
  await ferry.press('Start transfer', 'running');
  await during('checking the target and writing the files', 'running');
  const saved = page.waitForEvent('download', { timeout: 0 });
  await ferry.job.getByRole('link', { name: /^Save ferry-/ }).click();
  execFileSync('unzip', ['-q', await (await saved).path(), '-d', join(folder, 'files')]);

  await sendImport(ferry, `file://${join(folder, 'files')}`, 'running');
  await during('checking, importing and confirming', 'running');
  await ferry.expectState('done');
  await ferry.expectCounts({ created: data.count });
  expect(lines.size).toBe(data.count);
  console.log(await page.evaluate(() => navigator.storage.estimate()));
  await target.close();
});

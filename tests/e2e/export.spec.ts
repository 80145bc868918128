import { listen } from '../../tools/sandbox/index';
import { expect, test } from '../support/fixtures';
import { records, resource } from '../support/resources';
import { gate, testServer } from '../support/server';
import { expectOnTarget } from '../support/target-graph';

const data = records(3);
const kickOffs = ({ calls }) => calls.filter(({ url }) => url.endsWith('$export'));
const deletes = ({ calls }) => calls.filter(({ method }) => method === 'DELETE').map(({ url }) => url);

/** Previews an export, and gives the function that lets it get past its first poll. */
async function beginExport(ferry, source, target) {
  const released = gate();
  let polls = 0;
  source.seed(data);
  source.intercept = async ({ method, url }, forward) => {
    if (method === 'GET' && url.includes('$export-status') && ++polls > 1) await released.opened;
    return forward();
  };
  await ferry.open({ source: source.base, target: target.base });
  await ferry.page.getByLabel('Search', { exact: true }).fill('$export');
  await ferry.press('Preview', 'collecting');
  await expect(ferry.job).toContainText('Waiting for the export: 50% complete');
  return released.open;
}

const behaviour = { exportPolls: 1, exportFileSize: 5 };

test('an export shows its progress, and ends in a finished transfer', async ({ ferry, serve, target }) => {
  const [source, bucket] = [
    await serve({ behaviour: { ...behaviour, exportNeedsToken: false } }),
    await serve(),
  ];
  const release = await beginExport(ferry, source, target);
  // The last file lies on another host, behind a redirect.
  const fetched = gate();
  const { intercept } = source;
  source.intercept = (call, forward) => {
    if (!call.url.includes('Patient-1.ndjson')) return intercept(call, forward);
    bucket.intercept = () => fetched.opened.then(() => forward());
    return new Response(null, { status: 307, headers: { Location: `${bucket.base}/signed` } });
  };
  release();
  await expect(ferry.job).toContainText("Reading the export's file 4 of 4");
  fetched.open();
  await ferry.expectState('planned');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
  expect(deletes(source)).toEqual([`${source.base}/$export-status/1`]);
});

test('after a reload, Resume goes on with the same export', async ({ ferry, page, serve, target }) => {
  const source = await serve({ behaviour });
  const release = await beginExport(ferry, source, target);
  await page.reload();
  await ferry.expectState('paused');
  await expect(ferry.job).toContainText('Resuming goes on with the same export');
  release();
  await ferry.press('Resume', 'planned');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
  expect(kickOffs(source)).toHaveLength(1);
});

test('Cancel ends the export on the source too', async ({ ferry, page, serve, target }) => {
  const source = await serve({ behaviour });
  const release = await beginExport(ferry, source, target);
  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await ferry.expectState('cancelled');
  await expect.poll(() => deletes(source)).toEqual([`${source.base}/$export-status/1`]);
  expect(target.writes()).toEqual([]);
  release();
});

test('a source whose CORS rules lack Prefer is told of that setting', async ({ ferry, target }) => {
  const { origin, close } = await listen(testServer().handle, { allowedHeaders: ['Content-Type'] });
  await ferry.open({ source: `${origin}/fhir`, query: '$export', target: target.base });
  await ferry.press('Preview', 'failed');
  await expect(ferry.job).toContainText('add Prefer to Access-Control-Allow-Headers');
  await close();
});

for (const [profile, words] of [
  ['azure', 'A page can never use $export'],
  ['smart-bulk', 'does not let this page ask for $export (CORS)'],
])
  test(`an export of ${profile} is handed over to the command`, async ({ ferry, serve, target }) => {
    const source = await serve({ profile });
    await ferry.open({ source: source.base, query: '$export', target: target.base });
    await ferry.press('Preview', 'failed');
    await expect(ferry.job).toContainText(words);
    await expect(ferry.job).toContainText('ferry run');
    expect(kickOffs(source).filter(({ method }) => method === 'GET')).toEqual([]);
    await ferry.review(`export-${profile}`);
  });

test('a command that an alert names is shown as code', async ({ ferry, serve, target }) => {
  const source = await serve({ behaviour: { exportPolls: 0, exportContainer: 's3://bucket/out' } });
  source.seed(records(1));
  await ferry.open({ source: source.base, query: '$export', target: target.base });
  await ferry.press('Preview');
  await expect(ferry.job.getByRole('alert').locator('code').first()).toHaveText('aws s3 sync');
  await expect(ferry.job).not.toContainText('`');
});

test("an attachment on the export's file server arrives as a Binary", async ({ ferry, serve, target }) => {
  const [source, bucket] = [await serve({ behaviour: { exportPolls: 0 } }), await serve()];
  const { origin } = new URL(bucket.base);
  const attachment = { contentType: 'image/png', url: `${origin}/scans/1.png?sig=hush` };
  source.intercept = ({ url, method }, forward) =>
    method === 'GET' && url.includes('$export-status')
      ? Response.json({ requiresAccessToken: false, output: [{ url: `${origin}/notes` }] })
      : forward();
  bucket.intercept = ({ url }) =>
    url.endsWith('/notes')
      ? Response.json(resource('DocumentReference/note', { content: [{ attachment }] }))
      : new Response(Buffer.from([137, 80, 0, 255]));
  await ferry.open({ source: source.base, query: '$export', target: target.base });
  await ferry.transfer();
  const held = new Map([...target.dump()].map(([address, text]) => [address, JSON.parse(text)]));
  const { url } = [...held.values()].find(({ content }) => content).content[0].attachment;
  expect(held.get(url)).toMatchObject({ contentType: 'image/png', data: 'iVAA/w==' });
});

import { readdirSync, readFileSync } from 'node:fs';
import { ndjson, readFolder } from '../command/support';
import { sendImport, writeImportFiles } from '../support/hand-over';
import { serveFolder } from '../support/importer';
import { bundle, records, resource, times, to } from '../support/resources';
import { marksOn } from '../support/target-graph';
import { expect, expectOnTarget, test as base } from './fixtures';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = await serveFolder('?sv=2024&sig=c2VjcmV0%2Bc2lnbmF0dXJl%3D');
    await use(folder);
    await folder.close();
  },
});

async function open(ferry, { base }, data) {
  await ferry.open({ target: base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.setOptions({ 'Data set name': 'clinic' });
}

test('$import takes cycles and links both ways between types, even with each request sent twice', async ({
  ferry,
  folder,
  gateway,
  target,
}) => {
  const subject = to('Patient/p0');
  const data = [
    ...records(5),
    resource('Organization/self', { partOf: to('Organization/self') }),
    ...times(3, (n) => resource(`Organization/o${n}`, { partOf: to(`Organization/o${(n + 1) % 3}`) })),
    resource('Encounter/e', { subject, diagnosis: [{ condition: to('Condition/in-cycle') }] }),
    resource('Condition/in-cycle', { subject, encounter: to('Encounter/e') }),
    // In one import, HAPI refuses one of these two, whichever type it reads first.
    resource('Condition/cause'),
    resource('Observation/effect', { focus: [to('Condition/cause')] }),
    resource('Observation/sign'),
    resource('Condition/shown', { evidence: [{ detail: [to('Observation/sign')] }] }),
  ];
  gateway.intercept = async ({ method, url }, forward) => {
    if (method === 'POST' && url.endsWith('$import')) await forward();
    return forward();
  };
  await open(ferry, gateway, data);
  await writeImportFiles(ferry, folder);
  await sendImport(ferry, folder.url, 'done');
  await ferry.expectCounts({ created: data.length });
  await expectOnTarget(target, data);
  await ferry.verify('match');

  const first = ferry.page.url();
  await ferry.press('Run again', 'planned');
  await expect(ferry.job).toContainText('There is nothing to write.');
  await ferry.page.goto(first);
  await ferry.undo();
  expect(marksOn(await target.snapshot())).toEqual([]);
});

test('a folder that HAPI cannot read pauses the job, and what it refuses is named', async ({
  ferry,
  folder,
  target,
}) => {
  const data = [
    resource('Patient/good'),
    resource('Patient/bad', { managingOrganization: to('https://elsewhere.example/fhir/Organization/1') }),
    resource('Observation/of-good', { subject: to('Patient/good') }),
    resource('Observation/of-bad', { subject: to('Patient/bad') }),
  ];
  await open(ferry, target, data);
  await writeImportFiles(ferry, folder);
  await sendImport(ferry, folder.url.replace('sv=2024', 'sv=1999'));
  await expect(ferry.alert).toContainText(/Received HTTP 404 from URL: ferry-\w+-01-Patient-001.ndjson/);
  await ferry.review('import-stopped');

  await sendImport(ferry, folder.url, 'done-with-errors');
  await ferry.expectCounts({ created: 2, refused: 1, 'held back': 1 });
  await expect(ferry.list('Not imported')).toContainText('Patient/bad');
  await expect(ferry.list('Warnings')).toContainText('external reference');
  await ferry.review('import-refused');
  await expectOnTarget(target, [data[0], data[2]]);
  expect(JSON.stringify(await ferry.storage())).not.toContain('c2VjcmV0');
});

test('HAPI imports a folder that two shards have streamed, round by round', async ({
  command,
  folder,
  target,
}) => {
  const data = [
    ...records(10, 10),
    resource('Organization/self', { partOf: to('Organization/self') }),
    // In one import, HAPI refuses one of these two, whichever type it reads first.
    resource('Condition/cause', { subject: to('Patient/p0') }),
    resource('Observation/effect', { subject: to('Patient/p1'), focus: [to('Condition/cause')] }),
    resource('Condition/shown', { evidence: [{ detail: [to('Observation/o2-0')] }] }),
  ];
  command.write({ 'a.ndjson': ndjson(data) });
  for (const index of [1, 2]) {
    const flags = ['--layout', 'ndjson', '--shard', `${index}/2`, '--state', `state-${index}`];
    const { status } = await command.run(['copy', 'a.ndjson', 'out/', ...flags], {
      FERRY_SHARED_KEY: 'k'.repeat(32),
    });
    expect(status).toBe(0);
  }
  for (const files of readFolder(command.path('out'))) {
    const inputs = files.map(({ type, url, text }) => {
      folder.files.set(url, text);
      const part = [
        { name: 'type', valueCode: type },
        { name: 'url', valueUri: folder.url.replace('?', `/${url}?`) },
      ];
      return { name: 'input', part };
    });
    const parameter = [{ name: 'inputFormat', valueCode: 'application/fhir+ndjson' }, ...inputs];
    const reply = await fetch(`${target.base}/$import`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/fhir+json', Prefer: 'respond-async' },
      body: JSON.stringify({ resourceType: 'Parameters', parameter }),
    });
    const status = async () => (await fetch(reply.headers.get('Content-Location'))).status;
    await expect.poll(status, { timeout: 120_000 }).not.toBe(202);
    expect(await status()).toBe(200);
  }
  await expectOnTarget(target, data);
});

test('HAPI imports the files that the command streams for a hand-over', async ({
  command,
  folder,
  gateway,
  target,
}) => {
  const data = records(5);
  // The command would wait as long as HAPI says, in each round.
  const waits = new Set();
  gateway.intercept = async (_, forward) => {
    const {
      headers: { 'retry-after': wait, ...headers },
      ...reply
    } = await forward();
    if (wait) waits.add(wait);
    return { ...reply, headers };
  };
  command.write({ 'a.ndjson': ndjson(data) });
  const args = ['copy', 'a.ndjson', gateway.base, '--import', '--import-dir', 'drop'];
  expect(await command.json(args)).toMatchObject({ state: 'paused' });
  for (const name of readdirSync(command.path('drop')))
    folder.files.set(name, readFileSync(command.path(`drop/${name}`), 'utf8'));
  expect(await command.json(args, { FERRY_IMPORT_URL: folder.url })).toMatchObject({ status: 0 });
  await expectOnTarget(target, data);
  expect([...waits]).toEqual(['120']);
});

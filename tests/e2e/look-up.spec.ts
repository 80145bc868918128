import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { records } from '../support/resources';
import { outcome } from '../support/server';

const data = records(3, 1);
const addresses = data.map(({ resourceType, id }) => `${resourceType}/${id}`);

async function transfer({ ferry, source, target }) {
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  await ferry.transfer();
  return ferry.linkage(source.base, addresses);
}

async function saved(ferry, button) {
  const download = ferry.page.waitForEvent('download');
  await ferry.press(button);
  return readFileSync(await (await download).path(), 'utf8');
}

async function openLookUp(page) {
  await page.getByRole('link', { name: 'Trace back' }).click();
  await page.getByText('Look up a list of ids').press('Enter');
}

test("after a launch, trace-back needs no setting and asks for nothing beyond the sign-in's patient", async ({
  ferry,
  page,
  serve,
  target,
}) => {
  const ehr = await serve({ smart: { consent: 'allow' } });
  ehr.seed(data);
  const launch = (patient) =>
    page.goto(
      `${ferry.url}launch?${new URLSearchParams({ iss: ehr.base, launch: ehr.smart.launch(patient) })}`,
    );
  const copyRecord = async (patient) => {
    await page.getByRole('link', { name: 'Trace back' }).waitFor();
    await page.waitForURL(ferry.url);
    await ferry.open({ source: ehr.base, query: `Patient/${patient}/$everything`, target: target.base });
    await ferry.transfer();
  };
  await launch('p0');
  await ferry.press('Connect');
  await copyRecord('p0');
  await launch('p1');
  await copyRecord('p1');
  const copies = await ferry.linkage(ehr.base, addresses);
  const refused = [];
  page.context().on('response', (reply) => reply.status() === 403 && refused.push(reply.url()));

  await openLookUp(page);
  const own = ['Patient/p1', 'Observation/o1-0', 'Organization/clinic'];
  await ferry.fill({ 'Target references': own.map((address) => copies.get(address)).join('\n') });
  await ferry.press('Look up');
  await expect(page.locator('td.found')).toHaveText(own.map((address) => `${ehr.base}/${address}`));
  await expect(ferry.alert).toHaveCount(0);

  const result = page.getByRole('group', { name: 'Result of tracing' });
  const trace = async (address) => {
    await ferry.fill({ 'Research id': copies.get(address) });
    await page.getByLabel('Research id').press('Enter');
  };
  await trace('Observation/o1-0');
  await expect(result).toContainText(`${ehr.base}/Patient/p1`);
  await ferry.review('trace-launched');

  await trace('Patient/p0');
  await expect(result).toContainText('reaches only Patient/p1');
  await result.getByRole('button', { name: 'Sign out' }).click();
  await result.getByLabel('All that I may see').check();
  await result.getByRole('button', { name: 'Sign in' }).click();
  await expect(result).toContainText(`${ehr.base}/Patient/p0`);
  await expect(page.getByRole('button', { name: 'Trace', exact: true })).toBeFocused();
  expect(refused).toEqual([]);
});

test('exports linkage, and looks pasted references up', async ({ ferry, page, source, target }) => {
  const copies = await transfer({ ferry, source, target });
  const csv = await saved(ferry, 'Export linkage');
  const [header, ...rows] = csv.trimEnd().split('\r\n');
  expect(header).toBe('hash,reference,time,target');
  expect(rows.map((row) => /^[\da-f]{64},(.+),\d{4}-.+Z,http.+$/.exec(row)[1]).sort()).toEqual(
    [...copies.values()].sort(),
  );
  await ferry.review('look-up-job');

  await page.getByRole('link', { name: 'Your data' }).click();
  await expect(page.getByLabel('Copied to')).toHaveValue(target.base);
  expect(await saved(ferry, 'Export linkage')).toBe(csv);
  await openLookUp(page);
  await page.getByLabel('From source to target').check();
  await target.edit(copies.get('Patient/p1'), { active: true });
  target.remove(copies.get('Observation/o2-0'));
  await ferry.fill({ 'Source references': 'Patient/p0\np1\nObservation/o2-0\nPatient/p9\n=1+<b>1</b>' });
  await ferry.press('Look up');
  await expect(page.locator('tbody tr')).toHaveText([
    new RegExp(`Patient/p0.*${copies.get('Patient/p0')}confirmed`, 's'),
    new RegExp(`p1.*${copies.get('Patient/p1')}edited since`, 's'),
    /gone, or id reused/,
    /no linkage/,
    /=1\+<b>1<\/b> unreadable/,
  ]);
  await ferry.review('look-up');
  const answers = await saved(ferry, 'Save as CSV');
  expect(answers).toContain(`1,Patient/p0,${source.base}/Patient/p0,${copies.get('Patient/p0')},confirmed,`);
  expect(answers).toContain("5,'=1+<b>1</b>,,,unreadable");

  await page.getByLabel('Copied from').selectOption('Not chosen');
  await expect(page.getByRole('table')).toBeHidden();
});

test('finds the way back from a dropped table, and keeps no source id', async ({
  ferry,
  page,
  source,
  target,
}, info) => {
  const copy = (await transfer({ ferry, source, target })).get('Patient/p2');
  const before = await ferry.storage();
  for (const server of [source, target])
    server.intercept = ({ headers }, forward) =>
      headers.get('Authorization') === 'Bearer token-1' ? forward() : outcome(401, 'Who are you?');
  const signIn = async (role) => {
    const group = page.getByRole('group', { name: `Access to the ${role}` });
    await group.getByLabel('Sign-in').selectOption('Bearer token');
    await group.getByLabel('Token', { exact: true }).fill('token-1');
  };

  await openLookUp(page);
  await page.getByLabel('A list', { exact: true }).check();
  const path = info.outputPath('cohort.txt');
  writeFileSync(path, `\ufeffName\tReference\r\nZoë\t${copy}\r\n`, 'utf16le');
  await ferry.drop([path]);
  await ferry.fill({ Candidates: 'p1\np2' });
  await ferry.press('Look up');
  const cells = page.locator('tbody td');
  await expect(cells).toHaveText(['2', copy, `${source.base}/Patient/p2`, 'could not be checked']);
  await expect(ferry.alert).toContainText('wants a sign-in');
  await ferry.review('look-up-back');

  await page.getByLabel('Ids read from the source').check();
  await signIn('target');
  await signIn('source');
  await ferry.press('Look up');
  await expect(cells).toHaveText(['2', copy, `${source.base}/Patient/p2`, 'confirmed']);
  await ferry.review('look-up-source');
  expect(await ferry.storage()).toEqual(before);
});

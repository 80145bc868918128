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

test('exports linkage, and looks pasted references up', async ({ ferry, page, source, target }) => {
  const copies = await transfer({ ferry, source, target });
  const csv = await saved(ferry, 'Export linkage');
  const [header, ...rows] = csv.trimEnd().split('\r\n');
  expect(header).toBe('hash,reference,time');
  expect(rows.map((row) => /^[\da-f]{64},(.+),\d{4}-.+Z$/.exec(row)[1]).sort()).toEqual(
    [...copies.values()].sort(),
  );
  await ferry.review('look-up-job');

  await page.getByRole('link', { name: 'Linkage' }).click();
  await expect(page.getByLabel('Copied to')).toHaveValue(target.base);
  expect(await saved(ferry, 'Export linkage')).toBe(csv);
  await target.edit(copies.get('Patient/p1'), { active: true });
  target.remove(copies.get('Observation/o2-0'));
  await ferry.fill({ 'Source references': 'Patient/p0\np1\nObservation/o2-0\nPatient/p9\n=1+<b>1</b>' });
  await ferry.press('Look up');
  await expect(page.locator('tbody tr')).toHaveText([
    new RegExp(`Patient/p0.*${copies.get('Patient/p0')}confirmed`, 's'),
    new RegExp(`p1.*${copies.get('Patient/p1')}edited since`, 's'),
    /gone or a stranger's/,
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

  await page.getByRole('link', { name: 'Linkage' }).click();
  await page.getByLabel('From target to source').check();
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

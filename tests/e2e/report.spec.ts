import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures';
import { parseCsv, witness } from '../support/reports';
import { records, resource } from '../support/resources';
import { gate, outcome } from '../support/server';

test('the report shows what the servers saw, and is saved as JSON and CSV after a reload', async ({
  ferry,
  page,
  source,
  serve,
}) => {
  const target = await serve({ refuse: ({ name }) => name && '<b>No</b>, Zoë' });
  source.seed([...records(3), resource('Patient/bad', { name: [{ text: '山田' }] })]);
  const held = gate();
  target.onTransaction(1, () => held.opened.then(() => outcome(500, 'Oops')));
  await ferry.open({ source: source.base, query: 'Observation\nPatient', target: target.base });
  await ferry.press('Preview', 'planned');
  const traffic = witness(target);
  const before = (await ferry.storage()).jobs[0].measures.requests.target;
  await ferry.press('Start transfer', 'running');
  // The result reads the patients' names from the target, which is no request of the job's.
  await page.getByRole('link', { name: 'Jobs' }).click();
  held.open();
  await expect(page.getByText('Done, with problems')).toBeVisible();
  const seen = { ...traffic };
  await page.goBack();
  await ferry.openDetails();
  await expect(ferry.job).toContainText(`To the target ${before.count + seen.count} requests`);
  await expect(ferry.job).toContainText('1 × 500');
  await ferry.review('report');

  await page.setViewportSize({ width: 360, height: 740 });
  await page.reload();
  await ferry.openDetails();
  const save = async (format) => {
    const saved = page.waitForEvent('download');
    await ferry.press(`Save report as ${format}`);
    expect((await saved).suggestedFilename()).toMatch(RegExp(`^ferry-report-.*\\.${format.toLowerCase()}$`));
    return readFileSync(await (await saved).path(), 'utf8');
  };
  const { counts, requests, time, problems } = JSON.parse(await save('JSON'));
  await ferry.expectCounts({ created: counts.total.created, refused: counts.total.refused });
  expect(counts.byType).toContainEqual(expect.objectContaining({ type: 'Patient', created: 3, refused: 1 }));
  expect(requests.target).toMatchObject({
    bytesSent: before.bytesSent + seen.bytesSent,
    bytesReceived: before.bytesReceived + seen.bytesReceived,
  });
  expect(time.resourcesPerSecond).toBeGreaterThan(0);
  const [{ subject, reason }] = problems.find(({ kind }) => kind === 'refused').items;
  expect([subject, reason]).toEqual(['Patient/bad', expect.stringContaining('<b>No</b>, Zoë')]);
  expect(parseCsv(await save('CSV'))).toContainEqual(['problems', 'refused', 'subject', subject, reason]);
});

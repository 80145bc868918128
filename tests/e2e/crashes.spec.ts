import { FerryPage } from '../support/ferry-page';
import { expect, test } from '../support/fixtures';
import { bundle, records, resource, times, to } from '../support/resources';
import { gate } from '../support/server';
import { expectOnTarget } from '../support/target-graph';

/** Each refers to the one before, so the three transactions go one at a time. */
const chain = times(500, (n) =>
  resource(`Observation/o${n}`, n > 0 ? { derivedFrom: [to(`Observation/o${n - 1}`)] } : {}),
);

const DEATHS = {
  silently: () => void setTimeout(() => self.close()),
  'by an uncaught error': () =>
    void setTimeout(() => {
      throw new Error('Crash');
    }),
};

/** Unlike the fixture's own tab, this one may meet an uncaught error. */
const newTab = async (ferry) => new FerryPage(await ferry.page.context().newPage(), ferry.url);

async function kill({ page }, death) {
  const [worker] = page.workers();
  await Promise.all([worker.waitForEvent('close'), worker.evaluate(death)]);
}

for (const [how, death] of Object.entries(DEATHS)) {
  test(`a job resumes without a reload when the worker dies ${how} mid-write`, async ({ ferry, target }) => {
    const committed = gate();
    target.onTransaction(2, (forward) => forward().then(() => (committed.open(), new Promise(() => {}))));
    const tab = await newTab(ferry);
    await tab.open({ target: target.base });
    await tab.chooseFiles({ 'chain.json': bundle(chain) });
    await tab.transfer('running');
    await committed.opened;

    await kill(tab, death);
    await tab.expectState('paused');
    await expect(tab.alert).toContainText('interrupted this job');
    await tab.press('Resume', 'done');
    await tab.expectCounts({ created: 500 });
    await expect(tab.alert).toHaveCount(0);
    expectOnTarget(target, chain);
  });
}

test('a job resumes when one worker after another dies while collecting', async ({
  ferry,
  source,
  target,
}) => {
  const data = records(80);
  source.seed(data);
  await ferry.open({ source: source.base, query: 'Observation', target: target.base });
  for (const button of ['Preview', 'Resume']) {
    const arrived = gate();
    source.intercept = ({ url }, forward) =>
      url.includes('offset=200') ? (arrived.open(), new Promise(() => {})) : forward();
    await ferry.press(button, 'collecting');
    await arrived.opened;
    await kill(ferry, DEATHS.silently);
    await ferry.expectState('paused');
  }
  source.intercept = (_, forward) => forward();
  await ferry.press('Resume', 'planned');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, data);
});

test('a press that the worker dies on is answered, and works the second time', async ({
  ferry,
  page,
  target,
}) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(records(2)) });
  await ferry.press('Preview', 'planned');
  await page.workers()[0].evaluate(() => {
    self.addEventListener('message', ({ data }) => data.path?.includes('start') && self.close());
  });
  await ferry.press('Start transfer');
  await expect(ferry.alert).toContainText('worker stopped');
  await ferry.press('Start transfer', 'done');
  expectOnTarget(target, records(2));
});

test('a tab closed between two files resumes, and stages nothing twice', async ({ ferry, page, target }) => {
  await ferry.open({ target: target.base });
  const [first, second] = [bundle(chain.slice(0, 450)), bundle(chain.slice(450))];
  await ferry.chooseFiles({ 'a.json': first, 'b.json': second });
  const connecting = gate();
  target.intercept = (_, forward) => connecting.opened.then(() => forward());
  await ferry.press('Preview', 'collecting');
  await page.workers()[0].evaluate((size) => {
    const read = Blob.prototype.arrayBuffer;
    Blob.prototype.arrayBuffer = function () {
      return this.size === size ? new Promise(() => {}) : read.call(this);
    };
  }, second.length);
  connecting.open();
  await expect(ferry.job).toContainText('450 resources collected');

  const [tab, url] = [await newTab(ferry), page.url()];
  await page.close();
  await tab.page.goto(url);
  await tab.expectState('paused');
  await tab.press('Resume', 'planned');
  await tab.openDetails();
  await expect(tab.list('Repeated in the input')).toHaveCount(0);
  await tab.press('Start transfer', 'done');
  expectOnTarget(target, chain);
});

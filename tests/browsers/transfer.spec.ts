import { zipSync } from 'fflate';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesInZip, postInOrder } from '../support/downloads';
import { bundle, records, resource, tangle, times, to } from '../support/resources';
import { gate } from '../support/server';
import { expectOnTarget } from '../support/target-graph';
import { expect, inWindows, test, WINDOWS } from './fixtures';

/** Each refers to the one before, so the two transactions go one at a time. Together they fill several pieces of a copy. */
const chain = times(300, (n) =>
  resource(`Observation/o${n}`, {
    valueString: `${n} `.repeat(2000),
    ...(n > 0 && { derivedFrom: [to(`Observation/o${n - 1}`)] }),
  }),
);

inWindows(Object.keys(WINDOWS), (window) => {
  test('from a server to a server, and from files to a server and to a download', async ({
    ferry,
    source,
    target,
    serve,
  }) => {
    const tangled = tangle(source.base);
    source.seed(tangled);
    await ferry.open();
    await ferry.fill({ 'Source server': source.base, Search: 'Condition', 'Target server': target.base });
    await ferry.transfer();
    expectOnTarget(target, tangled, { base: source.base });
    await ferry.screenshot(`${window} done`);

    const [data, second, third] = [records(3), await serve(), await serve()];
    const zip = zipSync({ 'inner/rest.json': Buffer.from(bundle(data.slice(5))) });
    const files = { 'first.json': bundle(data.slice(0, 5)), 'rest.zip': zip };
    await ferry.open({ target: second.base });
    await ferry.chooseFiles(files);
    await ferry.transfer();
    expectOnTarget(second, data);

    // These browsers keep no handles, so Run again asks for the files, and goes on once it has them.
    second.wipe();
    await ferry.driver.navigate().refresh();
    await ferry.press('Run again');
    await ferry.expectText('Drop or choose: first.json, rest.zip');
    await ferry.chooseFiles(files);
    await ferry.expectState('planned');
    await ferry.press('Start transfer', 'done');
    expectOnTarget(second, data);

    await ferry.press('Change');
    await ferry.press('A download');
    await ferry.transfer();
    await postInOrder(filesInZip((await ferry.saved()).bytes), third.base);
    expectOnTarget(third, data);

    // Zips need code that is loaded late. WebKit would start a second engine if that imported the worker's entry.
    const { held } = await ferry.driver.executeScript('return navigator.locks.query()');
    expect(held.filter(({ name }) => name.startsWith('ferry worker'))).toHaveLength(1);
  });
});

inWindows(['Firefox', 'WebKit', 'WebKit, private'], () => {
  test('a tab that is closed before its files are read, and again in mid-write, resumes', async ({
    ferry,
    target,
  }) => {
    const [asked, answered, arrived, released] = times(4, gate);
    target.intercept = (_, forward) => (asked.open(), answered.opened.then(() => forward()));
    await ferry.open({ target: target.base });
    await ferry.chooseFiles({ 'chain.json': bundle(chain) });
    await ferry.press('Preview', 'collecting');
    await asked.opened;
    let url = await ferry.closeTab();
    rmSync(join(ferry.folder, 'chain.json'));
    answered.open();

    // The target commits its second transaction, and the tab never hears of that.
    target.onTransaction(2, async (forward) => {
      const reply = await forward();
      arrived.open();
      return released.opened.then(() => reply);
    });
    await ferry.driver.get(url);
    await ferry.press('Resume', 'planned');
    await ferry.press('Start transfer');
    await arrived.opened;
    url = await ferry.closeTab();
    released.open();
    await ferry.driver.get(url);
    await ferry.expectState('paused');
    await ferry.press('Resume', 'done');
    expectOnTarget(target, chain);
  });
});

inWindows(['WebKit'], () => {
  // A job's page reads several things at once as it opens, and WebKit would never free them.
  test('a page that is left while it reads does not block the storage', async ({ ferry, source, target }) => {
    source.seed(records(2));
    await ferry.open({ source: source.base, query: 'Observation', target: target.base });
    await ferry.transfer();
    const url = await ferry.driver.getCurrentUrl();
    const leaveOnceShown = `const next = arguments[0], delay = arguments[1];
      const look = () => document.querySelector('[data-job-state]') ? setTimeout(() => location.assign(next), delay) : setTimeout(look);
      look();`;
    for (let round = 0; round < 8; round++) {
      await ferry.driver.get(`${url}&round=${round}`);
      await ferry.driver.executeScript(leaveOnceShown, `${ferry.url}config.json`, round * 5);
      await expect.poll(() => ferry.driver.getCurrentUrl(), { intervals: [100] }).toContain('config.json');
    }
    await ferry.driver.get(url);
    await ferry.undo();
    expectOnTarget(target, []);
  });
});

inWindows(['Firefox', 'WebKit'], () => {
  // WebKit keeps a page that is left, and freezes its worker with all the locks and transactions that it holds.
  test('a page that is left in mid-write does not block the next, and works again after Back', async ({
    ferry,
    source,
    target,
  }) => {
    const [data, arrived, released] = [records(2), gate(), gate()];
    source.seed(data);
    target.onTransaction(1, (forward) => (arrived.open(), released.opened.then(() => forward())));
    await ferry.open({ source: source.base, query: 'Observation', target: target.base });
    await ferry.transfer('running');
    await arrived.opened;
    await ferry.driver.get(`${await ferry.driver.getCurrentUrl()}&again`);
    await ferry.expectState('paused');
    released.open();
    await ferry.press('Resume', 'done');
    expectOnTarget(target, data);

    await ferry.driver.executeScript('history.back()');
    await expect.poll(() => ferry.driver.getCurrentUrl()).not.toContain('&again');
    await ferry.verify('match');
  });
});

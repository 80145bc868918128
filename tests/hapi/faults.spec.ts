import { dumpStorage } from '../storage/dump';
import { FerryPage } from '../support/ferry-page';
import { bundle, resource, times, to } from '../support/resources';
import { dropConnection, gate } from '../support/server';
import { expect, expectOnTarget, test, transferFile } from './fixtures';
import { gatewayError } from './proxy';

/** Each refers to the one before, so the third transaction needs the ids that the second was given. */
const chain = times(420, (n) =>
  resource(`Observation/o${n}`, n > 0 ? { derivedFrom: [to(`Observation/o${n - 1}`)] } : {}),
);

/** What HAPI answered to each attempt at the second transaction, in the order that the page made them. */
function statusesOfSecond({ calls }) {
  const { body } = calls.filter(({ hasData }) => hasData)[1];
  return calls.filter((call) => call.body === body).flatMap(({ replies }) => replies.map((r) => r.status));
}

test('a socket drops after the commit, and Chromium resends by itself', async ({
  ferry,
  gateway,
  target,
}) => {
  gateway.onTransaction(2, (forward, attempt) =>
    attempt === 1 ? forward().then(dropConnection) : forward(),
  );
  await transferFile(ferry, gateway, chain);
  await expectOnTarget(target, chain);
  // Ferry reads the receipt before it sends again, so the second attempt is the browser's.
  expect(statusesOfSecond(gateway)).toEqual([200, 409]);
});

for (const cors of [true, false]) {
  test(`a 502 ${cors ? 'with' : 'without'} CORS hides a commit`, async ({ ferry, gateway, target }) => {
    gateway.onTransaction(2, (forward) => forward().then(() => gatewayError(502, { cors })));
    await transferFile(ferry, gateway, chain);
    await expectOnTarget(target, chain);
    expect(statusesOfSecond(gateway)).toEqual([200]);
  });
}

test('a transaction behind a 504 commits after Ferry has looked for it', async ({
  ferry,
  gateway,
  target,
}) => {
  let late;
  gateway.onTransaction(2, (forward, attempt) => {
    if (attempt > 1) return late().then(forward);
    late = forward;
    return gatewayError(504);
  });
  await transferFile(ferry, gateway, chain);
  await expectOnTarget(target, chain);
  expect(statusesOfSecond(gateway)).toEqual([200, 409]);
});

test('a transaction behind a 504 arrives when the job is over', async ({ ferry, gateway, target }) => {
  let late;
  gateway.onTransaction(2, (forward, attempt) => {
    if (attempt > 1) return forward();
    late = forward;
    return gatewayError(504);
  });
  await transferFile(ferry, gateway, chain);
  await late();
  await expectOnTarget(target, chain);
  expect(statusesOfSecond(gateway)).toEqual([409, 200]);
});

for (const [moment, status] of Object.entries({ before: 200, after: 409 })) {
  test(`a closed tab resumes, when its last transaction reaches HAPI ${moment} that`, async ({
    context,
    ferry,
    page,
    gateway,
    target,
  }) => {
    const arrived = gate();
    gateway.onTransaction(2, (forward, attempt) =>
      attempt > 1 ? forward() : new Promise(() => arrived.open(forward)),
    );
    await transferFile(ferry, gateway, chain, 'running');
    const late = await arrived.opened;
    const url = page.url();
    await page.close();
    if (moment === 'before') await late();

    const tab = new FerryPage(await context.newPage(), ferry.url);
    await tab.page.goto(url);
    await tab.expectState('paused');
    await tab.press('Resume', 'done');
    if (moment === 'after') await late();
    await tab.expectCounts({ created: chain.length });
    await expectOnTarget(target, chain);
    expect(statusesOfSecond(gateway)[0]).toBe(status);
  });
}

test('storage that is put back to before the start of a job that has ended stops it', async ({
  ferry,
  page,
  target,
}) => {
  const data = chain.slice(0, 3);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.press('Preview', 'planned');
  const dump = await page.evaluate(dumpStorage);
  await ferry.press('Start transfer', 'done');
  await ferry.putBack(dump);
  await ferry.press('Start transfer', 'failed');
  await expect(ferry.alert).toContainText('put back to an earlier moment');
  await expectOnTarget(target, data);
});

import { test as base, expect } from '../support/fixtures';
import { bundle } from '../support/resources';
import { compareGraphs } from '../support/target-graph';
import { startHapi } from './launch.js';
import { startProxy } from './proxy';
import { HapiServer } from './server';

export { expect };

export const test = base.extend({
  hapi: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const servers = await startHapi();
      await use(servers);
      await servers.stop();
    },
    { scope: 'worker', timeout: 600_000 },
  ],

  source: async ({ hapi }, use) => use(await HapiServer.from(hapi.source)),
  target: async ({ hapi }, use) => use(await HapiServer.from(hapi.target)),

  /** A fault proxy in front of the target. Playwright has taken the name `proxy`. */
  gateway: async ({ target }, use) => {
    const gateway = await startProxy(target.base);
    await use(gateway);
    await gateway.close();
  },
});

export async function transferFile(ferry, { base }, data, state) {
  await ferry.open({ target: base });
  await ferry.chooseFiles({ 'data.json': bundle(data) });
  await ferry.transfer(state);
}

/** Fails on anything lost, doubled, changed or wrongly linked, and on a receipt left behind. */
export async function expectOnTarget(target, data) {
  const { actual, expected } = compareGraphs(data, await target.snapshot());
  expect(actual).toEqual(expected);
}

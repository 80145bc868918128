import { test as base, expect } from '@playwright/test';
import { listen } from '../../tools/sandbox/index';
import { listenOnLoopback } from '../../tools/sandbox/loopback';
import { demoSite } from '../../tools/serve/demo-site';
import { serveStatic } from '../../tools/serve/static-site';
import { FerryPage } from './ferry-page';
import { testServer } from './server';

export { expect };

/** The name is routed to loopback, where a test needs a page on https. */
const BEYOND_LOOPBACK = /^https?:\/\/(?!(127\.0\.0\.1|localhost|ferry\.test)[:/])/;

export const test = base.extend({
  /** Where the built site is served. The `ferry` command's tests cover the root. */
  prefix: ['/apps/ferry', { option: true }],

  /** Each test also fails on an uncaught error, a breach of the page's policy, or a request beyond loopback. */
  ferry: async ({ page, prefix }, use) => {
    const site = await serveStatic('build', { prefix });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    page.on('request', (request) => BEYOND_LOOPBACK.test(request.url()) && faults.push(request.url()));
    await use(Object.assign(new FerryPage(page, site.url), { faults }));
    await site.close();
    expect(faults).toEqual([]);
  },

  /** The app as the `ferry` command serves it. */
  demo: async ({ page }, use) => {
    const { origin, close } = await listenOnLoopback(demoSite('build'), 0);
    await page.goto(origin);
    await use(new FerryPage(page, `${origin}/`));
    await close();
  },

  /** Starts a sandbox on loopback. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const listeners = [];
    await use(async ({ cors, allowedHeaders, ...options } = {}) => {
      const server = testServer(options);
      const { pathsWithoutCors } = server.behaviour;
      const listener = await listen(server.handle, { cors, allowedHeaders, pathsWithoutCors });
      listeners.push(listener);
      return Object.assign(server, { base: `${listener.origin}/fhir`, close: listener.close });
    });
    await Promise.allSettled(listeners.map(({ close }) => close()));
  },

  source: async ({ serve }, use) => use(await serve({ name: 'Old clinic' })),
  target: async ({ serve }, use) => use(await serve({ name: 'New clinic', firstId: 1000 })),
});

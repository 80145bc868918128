import { test as base, expect } from '@playwright/test';
import { listen } from '../../tools/sandbox/index';
import { serveStatic } from '../../tools/serve/static-site';
import { FerryPage } from './ferry-page';
import { testServer } from './server';

export { expect };

export const test = base.extend({
  /** Where the built site is served. */
  prefix: ['', { option: true }],

  ferry: async ({ page, prefix }, use) => {
    const site = await serveStatic('build', { prefix });
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(new FerryPage(page, site.url));
    await site.close();
    expect(errors).toEqual([]);
  },

  /** Starts a sandbox on loopback. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  serve: async ({}, use) => {
    const listeners = [];
    await use(async ({ cors, allowedHeaders, ...options } = {}) => {
      const server = testServer(options);
      const listener = await listen(server.handle, { cors, allowedHeaders });
      listeners.push(listener);
      return Object.assign(server, { base: `${listener.origin}/fhir`, close: listener.close });
    });
    await Promise.allSettled(listeners.map(({ close }) => close()));
  },

  source: async ({ serve }, use) => use(await serve({ name: 'Old clinic' })),
  target: async ({ serve }, use) => use(await serve({ name: 'New clinic', firstId: 1000 })),
});

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test as base } from '../support/fixtures';

export { expect };

export const SCALE = Number(process.env.FERRY_SCALE ?? 1);

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'ferry-large-'));
    await use(folder);
    rmSync(folder, { recursive: true });
  },

  // An incognito context keeps IndexedDB in memory.
  context: async ({ playwright, launchOptions, folder }, use) => {
    const context = await playwright.chromium.launchPersistentContext(join(folder, 'profile'), launchOptions);
    await use(context);
    await context.close();
  },
});

/** The worker runs in its page's process, which is the largest renderer. */
async function rendererMegabytes(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
  return Math.round((Math.max(...kilobytes.trim().split(/\s+/).map(Number)) * 1024) / 1e6);
}

/** Samples the renderer for as long as `lasts`, and gives its peak in megabytes. */
export async function measure(label, session, lasts) {
  const start = Date.now();
  let peak = 0;
  try {
    do {
      peak = Math.max(peak, await rendererMegabytes(session));
      await sleep(250);
    } while (await lasts());
    return peak;
  } finally {
    console.log(`${label}: ${Math.round((Date.now() - start) / 1000)} s, renderer at most ${peak} MB`);
  }
}

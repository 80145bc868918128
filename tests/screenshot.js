// Makes the README's picture from the built site.
import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { findBrowser } from '../tools/setup/find-browser.js';

const server = spawn(process.execPath, ['dist/ferry.js'], { stdio: ['ignore', 'pipe', 'inherit'] });
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const [url] = /http:\S+/.exec(await once(server.stdout, 'data'));
  const page = await browser.newPage({ viewport: { width: 1040, height: 900 }, deviceScaleFactor: 1.5 });
  await page.goto(url);
  await page.getByRole('button', { name: 'Fill in a demo transfer' }).click();
  await page.getByRole('button', { name: 'Preview' }).click();
  await page.getByRole('toolbar').waitFor();
  await page.mouse.move(0, 0);
  await page.locator('[data-job-state]').screenshot({ path: 'docs/preview.png' });
} finally {
  await browser.close();
  server.kill();
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { withChromium } from '../ferry/chromium.js';
import { Tab } from '../ferry/tab.js';
import { number } from '../report.js';
import { within } from '../time-cap.js';

const QUIET_MS = 3000;

/** Every script that a new browser fetches while the user does nothing, and those inside the page's HTML. */
export async function firstPage({ site: { url, build, requested }, report }) {
  requested.length = 0;
  await withChromium(async (browser) => {
    const tab = await Tab.blank(browser);
    await tab.goTo(url);
    await within(60, tab.evaluate('bench.button("Preview").then(() => {})'));
    for (let seen; seen !== requested.length; await sleep(QUIET_MS)) seen = requested.length;
  });
  const read = (path) => readFileSync(join(build, path), 'utf8');
  const kilobytesOf = (text) => gzipSync(text).length / 1000;
  const paths = [...new Set(requested)].filter((path) => /\.m?js$/.test(path));
  const sizes = Object.fromEntries(paths.map((path) => [path, kilobytesOf(read(path))]));
  sizes['/index.html'] = kilobytesOf(
    read('index.html')
      .match(/(?<=<script[^>]*>).*?(?=<\/script>)/gs)
      ?.join('') ?? '',
  );
  report.keep(sizes);

  const sum = (isWanted) =>
    Object.entries(sizes).reduce((total, [path, size]) => total + (isWanted(path) ? size : 0), 0);
  const [all, worker] = [sum(() => true), sum((path) => path.includes('/workers/'))];
  report.measure('JavaScript for the first page, gzipped', {
    value: all,
    unit: ' KB',
    target: ['under', 150],
    basis: `page ${number(all - worker)} KB and worker ${number(worker)} KB, in ${paths.length} files`,
  });
}

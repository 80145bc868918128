import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../time-cap.js';
import { withChromium } from './chromium.js';
import { watchCpu } from './cpu.js';
import { watchMemory } from './memory.js';
import { profileWorker } from './profile.js';
import { Tab } from './tab.js';

/** A browser is busy with itself for a moment after it starts, and a user takes longer to fill in the form. */
const SETTLING_MS = 1500;
export const DEFAULT_CAP_SECONDS = 1800;

export const secondsBetween = (start, end) => (end - start) / 1000;

/** `input` is `{ files }` or `{ source: { base, types } }`, and may name a preset in `deidentify` and boxes in `ticked`. */
export async function fillForm(tab, site, { files, source, deidentify, ticked = [] }, target) {
  const search = source && { source: source.base, query: source.types.join('\n') };
  await tab.goTo(`${site.url}?${new URLSearchParams({ ...search, target })}`);
  await tab.evaluate('bench.button("Preview").then(() => {})');
  if (files) await tab.chooseFiles(files);
  if (deidentify) await tab.select('De-identify', deidentify);
  for (const label of ticked) await tab.tick(label);
  await sleep(SETTLING_MS);
}

/** Gives the times of `Preview` and of the plan, and presses `Start transfer` at once. */
export async function previewAndStart(tab) {
  const start = await tab.press('Preview');
  const planned = await tab.reach('planned', ['collecting']);
  await tab.press('Start transfer');
  return { start, planned };
}

/** One job with the defaults, in a new browser, from `Preview` to done. */
export function runFerry(site, input, target, settings) {
  return withChromium((browser) => runInTab(browser, site, input, target, settings));
}

/** The same in a tab of its own, in a browser that may have run other jobs. */
export async function runInTab(
  browser,
  site,
  input,
  target,
  { profile, capSeconds = DEFAULT_CAP_SECONDS } = {},
) {
  const peakMegabytes = watchMemory(browser);
  const tab = await Tab.blank(browser);
  const saveProfile = profile && (await profileWorker(tab));
  await within(60, fillForm(tab, site, input, target));

  async function measure() {
    const cpuSeconds = await watchCpu(browser);
    const { start, planned } = await previewAndStart(tab);
    const previewMegabytes = await peakMegabytes();
    const end = await tab.reach('done', ['planned', 'running']);
    return {
      seconds: secondsBetween(start, end),
      cpuSeconds: await cpuSeconds(),
      previewSeconds: secondsBetween(start, planned),
      writeSeconds: secondsBetween(planned, end),
      previewMegabytes,
      megabytes: await peakMegabytes(),
      longestTaskMs: await tab.longestTask(start),
    };
  }
  const figures = await within(capSeconds, measure());
  if (profile) await saveProfile(profile);
  await tab.close();
  return figures;
}

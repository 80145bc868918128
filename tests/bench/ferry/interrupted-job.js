import { setTimeout as sleep } from 'node:timers/promises';
import { within } from '../time-cap.js';
import { withChromium } from './chromium.js';
import { DEFAULT_CAP_SECONDS, fillForm, previewAndStart, secondsBetween } from './job.js';
import { watchMemory } from './memory.js';
import { Tab } from './tab.js';

/** Lets the closed tab's last requests land, so that none passes for the first write after `Resume`. */
const PAUSE_MS = 2000;

/** Closes the tab once the instant target holds `closeAt` resources, opens the job's URL in a new one, and resumes. */
export function runInterrupted(site, input, target, { closeAt, count }) {
  async function beginAndClose(browser) {
    const tab = await Tab.blank(browser);
    await fillForm(tab, site, input, target.base);
    const isLate = target.timeOfWrite(closeAt);
    // It fails when the target is stopped, which after another failure is of no interest.
    isLate.catch(() => {});
    const { start } = await previewAndStart(tab);
    const url = await tab.evaluate('location.href');
    const closed = await Promise.race([isLate, tab.reach('done', ['planned', 'running'])]);
    await tab.close();
    return { url, seconds: secondsBetween(start, closed) };
  }

  async function measure(browser) {
    const { url, seconds } = await beginAndClose(browser);
    await sleep(PAUSE_MS);
    const { written } = await target.traffic();
    if (written >= count)
      throw new Error('The job had written everything before its tab closed. Use more data.');
    const peakMegabytes = watchMemory(browser);
    const tab = await Tab.blank(browser);
    const opened = Date.now();
    await tab.goTo(url);
    await tab.evaluate('bench.button("Resume").then(() => {})');
    const [firstWrite, pressed] = await Promise.all([
      target.timeOfWrite(written + 1),
      tab.press('Resume').then(async (time) => {
        await tab.reach('running', ['paused']);
        await tab.reach('done', ['running']);
        return time;
      }),
    ]);
    return {
      secondsBeforeClosing: seconds,
      writtenBeforeClosing: written,
      seconds: secondsBetween(opened, firstWrite),
      secondsFromPress: secondsBetween(pressed, firstWrite),
      resumedMegabytes: await peakMegabytes(),
    };
  }
  return withChromium((browser) => within(DEFAULT_CAP_SECONDS, measure(browser)));
}

// What follows a copy to the instant server, at two sizes. One copy serves all steps, and each has a process of its own.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { generated } from '../data/dataset.js';
import { withChromium } from '../ferry/chromium.js';
import { copyArguments, runCommand, withState } from '../ferry/command.js';
import { watchCpu } from '../ferry/cpu.js';
import { DEFAULT_CAP_SECONDS, fillForm, previewAndStart, secondsBetween } from '../ferry/job.js';
import { watchMemory } from '../ferry/memory.js';
import { profileWorker } from '../ferry/profile.js';
import { Tab } from '../ferry/tab.js';
import { withInstantTarget } from '../instant/start.js';
import { describeData, describeRun, number } from '../report.js';
import { within } from '../time-cap.js';
import { ratio } from './ratios.js';

const STEPS = ['verify', 'report', 'backup', 'undo'];
const MOST_MEGABYTES = { tab: 500, command: 1500 };
const PASSPHRASE = 'for the benchmark';
/** Lets the process of the tab before end, whose memory would count. */
const SETTLING_MS = 1500;

export async function afterwards({ options, site, report, scaled }) {
  const datasets = [100_000, 1_000_000].map((size) => generated(scaled(size)));
  for (const host of options.hosts) {
    const [small, large] = datasets.map(() => Object.fromEntries(STEPS.map((step) => [step, []])));
    report.keep({ [host]: small, [`${host}, tenfold`]: large });
    for (let round = 1; round <= (options.rounds ?? 1); round++)
      for (const [dataset, runs] of [
        [datasets[0], small],
        [datasets[1], large],
      ])
        await runRound({ host, site, options, dataset }, (step, run) => {
          runs[step].push(run);
          console.log(`  ${host}, ${step} of ${number(dataset.count)}, round ${round}: ${describeRun(run)}`);
        });

    const [tenth, whole] = datasets.map(({ count }) => `${number(count)}:`);
    for (const step of STEPS) {
      report.measure(
        `In the ${host}, time for the ${step} of ${describeData(datasets[1])}, against a tenth of that`,
        {
          ...ratio([whole, large[step]], [tenth, small[step]]),
          target: ['at most', 10.5],
        },
      );
      report.measure(`In the ${host}, peak memory of that ${step}`, {
        value: Math.max(...large[step].map(({ megabytes }) => megabytes)) || undefined,
        unit: ' MB',
        target: ['under', MOST_MEGABYTES[host]],
      });
    }
    const read = (step) => number(large[step][0].bytesServed / 1e6);
    report.note(
      `In the ${host}, that undo read ${read('undo')} MB from the target, and Verify ${read('verify')} MB.`,
    );
  }
}

function runRound({ host, site, options, dataset }, keep) {
  const { count } = dataset;
  const input = { files: dataset.files(options.layout) };
  return withInstantTarget(dataset, (target) =>
    AFTER_COPY[host]({ site, input, base: target.base }, async (perform) => {
      for (const step of STEPS) {
        const before = await target.state();
        const profile = options.profile?.replace(/(\.cpuprofile)?$/, `.${step}$&`);
        const { counted, ...run } = await perform(step, profile);
        const after = await target.state();
        if (counted !== count)
          throw new Error(`The ${step} has counted ${counted} resources, and not ${count}.`);
        if (after.resources !== (step === 'undo' ? 0 : count))
          throw new Error(`The target holds ${after.resources} resources after the ${step}.`);
        keep(step, { ...run, bytesServed: after.bytesServed - before.bytesServed });
      }
    }),
  );
}

/** How many resources a report shows each step to have done right. */
const COUNTED = {
  verify: ({ verification }) => verification.result === 'match' && verification.same,
  report: ({ counts }) => counts.total.created,
  undo: ({ state, undo }) => state === 'undone' && undo.left === 0 && undo.deleted,
};

/** Each copies the input, and gives `use` a function that performs a step. That gives its figures, with `counted`. */
const AFTER_COPY = {
  command: ({ input, base }, use) =>
    withState(async (state) => {
      await runCommand(copyArguments(input, base), { state });
      const backup = join(dirname(state), 'all.ferry-backup');
      await use(async (step, profile) => {
        let output = '';
        const args = [step, ...({ backup: [backup], undo: ['--yes'] }[step] ?? []), '--json'];
        const env = { FERRY_PASSPHRASE: PASSPHRASE };
        const run = await runCommand(args, { state, profile, env, onOutput: (text) => (output += text) });
        const result = JSON.parse(output);
        const counted =
          step === 'backup' ? rowsIn(statSync(backup).size, result.rows) : COUNTED[step](result);
        return { ...run, counted };
      });
    }),

  tab: ({ site, input, base }, use) =>
    withChromium(async (browser) => {
      const tab = await Tab.blank(browser);
      await within(60, fillForm(tab, site, input, base));
      await within(
        DEFAULT_CAP_SECONDS,
        previewAndStart(tab).then(() => tab.reach('done', ['planned', 'running'])),
      );
      const jobUrl = await tab.evaluate('location.href');
      await tab.close();
      await use((step, profile) => {
        const url = step === 'backup' ? new URL('linkage/', site.url).href : jobUrl;
        return within(DEFAULT_CAP_SECONDS, performInTab(browser, url, step, profile));
      });
    }),
};

/** A row has two hashes of 64 characters, so a smaller file cannot hold what it is said to. */
const rowsIn = (bytes, rows) => bytes > rows * 128 && rows;

async function performInTab(browser, url, step, profile) {
  const tab = await Tab.blank(browser);
  const saveProfile = profile && (await profileWorker(tab));
  await tab.goTo(url);
  await sleep(SETTLING_MS);
  const [peakMegabytes, cpuSeconds] = [watchMemory(browser), await watchCpu(browser)];
  const perform = (name) =>
    tab.evaluate(`(${performInPage})(${JSON.stringify(name)}, ${JSON.stringify(PASSPHRASE)})`);
  const { start, end, ...result } = await perform(step);
  const run = {
    seconds: secondsBetween(start, end),
    cpuSeconds: await cpuSeconds(),
    megabytes: await peakMegabytes(),
  };
  if (profile) await saveProfile(profile);
  const counted =
    step === 'backup'
      ? rowsIn(result.bytes, result.rows)
      : COUNTED[step](result.report ?? (await perform('report')).report);
  await tab.close();
  return { ...run, counted };
}

/** Runs in the page, so it may use nothing from outside itself. */
async function performInPage(step, passphrase) {
  const { bench } = globalThis;
  async function until(find) {
    for (; ; await new Promise((resolve) => setTimeout(resolve, 20))) {
      const [found, alert] = [find(), document.querySelector('[role=alert]')?.textContent.trim()];
      if (found) return found;
      if (alert) throw new Error(`Ferry shows: ${alert}`);
    }
  }
  // What would be saved is taken as it is handed to the browser.
  let file;
  URL.createObjectURL = (blob) => ((file = blob), '');
  HTMLAnchorElement.prototype.click = () => {};
  const job = () => document.querySelector('[data-job-state]').dataset;

  if (step === 'backup')
    for (const label of ['New passphrase', 'Repeat the passphrase'])
      Object.assign(await bench.field(label), { value: passphrase }).dispatchEvent(
        new Event('input', { bubbles: true }),
      );
  const buttons = { verify: 'Verify', report: 'Save report as JSON', backup: 'Save backup', undo: 'Undo' };
  const start = await bench.press(buttons[step]);
  if (step === 'undo') await bench.press('Confirm undo');
  await until(() =>
    step === 'verify' ? job().verify : step === 'undo' ? job().jobState === 'undone' : file,
  );
  const times = { start, end: Date.now() };
  if (step === 'report') return { ...times, report: JSON.parse(await file.text()) };
  if (step !== 'backup') return times;
  const [, rows] = await until(() =>
    /Saved the key and the linkage of ([\d,]+)/.exec(document.body.innerText),
  );
  return { ...times, bytes: file.size, rows: Number(rows.replaceAll(',', '')) };
}

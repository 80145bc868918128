// The real engine, on one of the stores and two sandboxes, without a browser.
import { expect } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/lib/engine/plan/order';
import { recipeOfForm } from '../../src/lib/ui/form/values';
import { MARK, resource } from './resources';
import { dropConnection, gate, testServer } from './server';
import { newStorage } from './stores';
import { openTab } from './tab';
import { compareGraphs } from './target-graph';

export const SOURCE = 'http://source.test/fhir';
export const TARGET = 'http://target.test/fhir';

export function harness({
  source: sourceOptions,
  target: targetOptions,
  entries,
  isSecurePage = false,
  store = process.env.TEST_STORE ?? 'memory',
} = {}) {
  const source = Object.assign(testServer(sourceOptions), { base: SOURCE });
  const target = Object.assign(testServer({ firstId: 1000, ...targetOptions }), { base: TARGET });
  const strays = [];
  const browser = {
    disk: newStorage(store),
    locks: new Map(),
    limits: { ...DEFAULT_LIMITS, entries: entries ?? DEFAULT_LIMITS.entries },
    isSecurePage,
    isOnline: true,
    time: 0,
    sleeps: [],
    route(url, { method, headers, body, cache }) {
      const server = [source, target].find(({ base }) => new URL(url).origin === new URL(base).origin);
      if (!server) strays.push(url);
      return server && browser.isOnline
        ? server.handle(new Request(url, { method, headers, body, cache }))
        : dropConnection();
    },
  };

  const ferry = {
    source,
    target,
    strays,
    browser,
    sleeps: browser.sleeps,
    ...openTab(browser),
    /** Closes the tab wherever it is, and opens another on the same storage. */
    reopen() {
      ferry.close();
      Object.assign(ferry, openTab(browser));
    },
    /** The same on storage that was put back to a moment that `stored` has kept. */
    async putBack(dump) {
      ferry.close();
      await browser.disk.dispose();
      browser.disk = newStorage(store, dump);
      await browser.disk.ready;
      Object.assign(ferry, openTab(browser));
    },
    /** `files` maps names to contents. */
    async preview({ files = {}, ...request }) {
      const form = {
        source: SOURCE,
        query: '',
        dataSet: '',
        target: TARGET,
        limit: '',
        fetchMissing: true,
        recordLinkage: true,
        idMode: 'assigned',
        isStrict: false,
        files: Object.entries(files).map(([name, content]) => ({ name, content: new Blob([content]) })),
        ...request,
      };
      return ferry.settled({ id: await ferry.engine.preview(recipeOfForm(form), form.files) });
    },
    /** Previews a recipe between the two sandboxes. `files` maps names to contents. */
    async plan({ source, files, ...rest }) {
      const inputs = Object.entries(files ?? {}).map(([name, text]) => ({ name, content: new Blob([text]) }));
      const from = files ? { files: Object.keys(files), ...source } : { url: SOURCE, ...source };
      const recipe = { source: from, target: { url: TARGET }, ...rest };
      return ferry.settled({ id: await ferry.engine.preview(recipe, inputs) });
    },
    /** Previews a recipe, and starts it. */
    async run(recipe) {
      const job = await ferry.plan(recipe);
      expect([job.state, job.error]).toEqual(['planned', undefined]);
      return ferry.press('start', job);
    },
    async press(button, job, ...details) {
      await ferry.engine[button](job.id, ...details);
      return ferry.settled(job);
    },
    async settled({ id }) {
      // A run that has paused in place for its source does not end.
      let watch;
      const paused = new Promise((resolve) => {
        const run = ferry.engine.runner.runOf(id);
        watch = setInterval(
          () => run?.isPausedInPlace && run.job.state === 'paused' && !run.job.signIn && resolve(),
          20,
        ).unref();
      });
      await Promise.race([ferry.engine.whenIdle(id), paused]).finally(() => clearInterval(watch));
      return ferry.engine.job(id);
    },
    async transfer(request, unresolvedPolicy) {
      let job = await ferry.preview(request);
      expect([job.state, job.error]).toEqual(['planned', undefined]);
      if (unresolvedPolicy) job = await ferry.press('decide', job, { unresolved: unresolvedPolicy });
      return ferry.press('start', job);
    },
    /** Each item as one line of text. */
    async list(job, kind) {
      const items = await ferry.engine.list(job.id, kind, Infinity);
      return items.map(({ subject, detail }) => `${subject}: ${detail}`);
    },
    expectOnTarget(resources) {
      const { actual, expected } = compareGraphs(resources, target, { base: SOURCE });
      expect(actual).toEqual(expected);
    },
  };
  return ferry;
}

/** Starts a job and closes the tab while its first transaction is on its way. Gives the job and that transaction. */
export async function interrupt(ferry, request) {
  const sent = gate();
  ferry.target.onTransaction(1, (forward) => (sent.open({ forward }), new Promise(() => {})));
  const job = await ferry.preview(request);
  await ferry.engine.start(job.id);
  const { forward } = await sent.opened;
  ferry.reopen();
  return { job, commit: forward };
}

/** Wipes the target, and gives each address that it had, but for Ferry's own, to a stranger. Gives those. */
export function wipeForStrangers({ target }) {
  const addresses = [...target.dump()].filter(([, text]) => text.includes(MARK)).map(([address]) => address);
  target.wipe();
  const strangers = addresses.map((address) => resource(address));
  target.seed(strangers);
  return strangers;
}

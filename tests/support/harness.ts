// The real engine, on an in-memory IndexedDB and two sandboxes, without a browser.
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { expect } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/lib/plan/batches';
import { openDatabase } from '../../src/lib/store/database';
import { Engine } from '../../src/lib/transfer/engine';
import { dropConnection, gate, testServer } from './server';
import { compareGraphs } from './target-graph';

export const SOURCE = 'http://source.test/fhir';
export const TARGET = 'http://target.test/fhir';

export function harness({
  source: sourceOptions,
  target: targetOptions,
  entries,
  isSecurePage = false,
} = {}) {
  const source = Object.assign(testServer(sourceOptions), { base: SOURCE });
  const target = Object.assign(testServer({ firstId: 1000, ...targetOptions }), { base: TARGET });
  const indexedDB = new IDBFactory();
  const locks = new Map();
  const strays = [];
  const sleeps = [];

  function fetch(url, { signal, method, headers, body }) {
    const server = [source, target].find(({ base }) => new URL(url).origin === new URL(base).origin);
    if (!server) strays.push(url);
    const aborted = new Promise((_, reject) =>
      signal?.addEventListener('abort', () => reject(signal.reason)),
    );
    return Promise.race([
      aborted,
      server?.handle(new Request(url, { method, headers, body })) ?? dropConnection(),
    ]);
  }

  function openTab() {
    const db = openDatabase({ indexedDB, IDBKeyRange });
    const releases = [];
    let isClosed = false;
    const whileOpen = (promise) => promise.finally(() => isClosed && new Promise(() => {}));
    const engine = new Engine({
      db,
      isSecurePage,
      limits: { ...DEFAULT_LIMITS, entries: entries ?? DEFAULT_LIMITS.entries },
      fetch: (url, init) => whileOpen(isClosed ? Promise.resolve() : fetch(url, init)),
      sleep: async (milliseconds, signal) => void (sleeps.push(milliseconds), signal.throwIfAborted()),
      locks: {
        isHeld: async (name) => locks.has(name),
        async acquire(name) {
          while (locks.has(name)) await locks.get(name).opened;
          const lock = gate();
          locks.set(name, lock);
          const release = () => void (locks.get(name) === lock && locks.delete(name), lock.open());
          releases.push(release);
          return release;
        },
      },
    });
    function close() {
      isClosed = true;
      db.close({ disableAutoOpen: true });
      for (const release of releases) release();
    }
    return { engine, db, close };
  }

  const ferry = {
    source,
    target,
    strays,
    sleeps,
    ...openTab(),
    /** Closes the tab wherever it is, and opens another on the same storage. */
    reopen() {
      ferry.close();
      Object.assign(ferry, openTab());
    },
    /** `files` maps names to contents. */
    async preview({ files = {}, ...request }) {
      const id = await ferry.engine.preview({
        source: SOURCE,
        query: '',
        dataSet: '',
        target: TARGET,
        limit: '',
        fetchMissing: true,
        recordLinkage: true,
        files: Object.entries(files).map(([name, content]) => ({ name, content: new Blob([content]) })),
        ...request,
      });
      return ferry.settled({ id });
    },
    async press(button, job, ...details) {
      await ferry.engine[button](job.id, ...details);
      return ferry.settled(job);
    },
    async settled({ id }) {
      await ferry.engine.whenIdle(id);
      return ferry.engine.job(id);
    },
    async transfer(request, gapPolicy) {
      let job = await ferry.preview(request);
      expect([job.state, job.error]).toEqual(['planned', undefined]);
      if (gapPolicy) job = await ferry.press('choose', job, gapPolicy);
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

// One browser tab for the real engine: its storage, locks, clock and fetch, all of which end when it closes.
import { realClock } from '../../src/lib/client/network';
import { Engine } from '../../src/lib/engine';
import { APP_REMEDIES } from '../../src/lib/hosts/browser/remedies';
import { gate, Hang } from './server';
import { rowsIn, watchStore } from './stores';

const SAFELISTED_HEADERS = ['content-type', 'content-length', 'last-modified'];

/** `browser` is what tabs share. Sleeping takes no time, and moves its clock on. */
export function openTab(browser) {
  const releases = [];
  let isClosed = false;
  let lastAlarm;
  const whileOpen = (promise) => promise.finally(() => isClosed && new Promise(() => {}));

  const connection = browser.disk.connect();
  const store = watchStore(connection, {
    watch: (call) => browser.onStorage?.(call),
    onRead: (read) => browser.onRead?.(read),
    isKilled: () => isClosed,
  });

  const clock = {
    now: () => browser.time,
    today: () => browser.today ?? realClock.today(),
    async sleep(milliseconds, signal) {
      signal.throwIfAborted();
      const end = browser.time + milliseconds;
      browser.sleeps.push(milliseconds);
      await whileOpen(new Promise(setImmediate));
      browser.time = Math.max(browser.time, end);
      await browser.onSleep?.();
    },
    alarm(milliseconds, ring) {
      const timer = setTimeout(ring, milliseconds).unref();
      lastAlarm = { ring, time: browser.time + milliseconds };
      return () => clearTimeout(timer);
    },
  };

  async function fetch(url, init) {
    const alarm = lastAlarm;
    const aborted = new Promise((_, reject) => init.signal?.addEventListener('abort', reject));
    const reply = browser.route(url, init).then(asPagesSeeIt, (error) => {
      if (!(error instanceof Hang)) throw error;
      browser.time = Math.max(browser.time, alarm.time);
      alarm.ring();
      return aborted;
    });
    return Promise.race([aborted, reply]);
  }

  const locks = {
    isHeld: async (name) => browser.locks.has(name),
    async acquire(name) {
      while (browser.locks.has(name)) await browser.locks.get(name).opened;
      if (isClosed) return new Promise(() => {});
      const lock = gate();
      browser.locks.set(name, lock);
      const release = () =>
        void (browser.locks.get(name) === lock && browser.locks.delete(name), lock.open());
      releases.push(release);
      return release;
    },
  };

  const environment = {
    store,
    keyring: {
      grant: async (...whose) => browser.keyring?.grant(...whose),
      renew: async (...whose) => browser.keyring.renew(...whose),
    },
    clock,
    locks,
    remedies: APP_REMEDIES,
    limits: browser.limits,
    page: { isSecure: browser.isSecurePage, isOnline: () => browser.isOnline },
    estimateStorage: async () => browser.storage ?? {},
    fetch: (url, init) => whileOpen(isClosed ? Promise.resolve() : fetch(url, init)),
  };
  const engine = new Engine(environment);

  function close() {
    isClosed = true;
    connection.close?.();
    for (const release of releases) release();
  }
  return { engine, environment, store, db: rowsIn(store), close };
}

/** Hides the headers that the reply does not expose. One that says nothing of CORS is taken as it is. */
function asPagesSeeIt(response) {
  const exposed = response.headers.get('Access-Control-Expose-Headers')?.toLowerCase().split(/, */);
  if (!exposed) return response;
  const headers = [...response.headers].filter(([name]) =>
    [...exposed, ...SAFELISTED_HEADERS].includes(name),
  );
  return new Response(response.body, { status: response.status, headers });
}

export const storageFull = () => new DOMException('The quota has been exceeded.', 'QuotaExceededError');

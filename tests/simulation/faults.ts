import { dropConnection, failEntries, gate, hang, outcome } from '../support/server';
import { storageFull } from '../support/tab';

const html = (status) => new Response('<html>Gateway</html>', { status });

/** Each takes the function that forwards a request, and the world that it happens in. */
const NETWORK_FAULTS = {
  'lost request': dropConnection,
  'lost reply': (forward) => forward().then(dropConnection),
  "browser's resend": (forward) => forward().then(() => forward()),
  'racing twins': (forward) => Promise.all([forward(), forward()]).then(([, second]) => second),
  '504, late commit': (forward, world) => (world.putOff(forward), html(504)),
  'hung, late commit': (forward, world) => (world.putOff(forward), hang()),
  'hung reply': (forward) => forward().then(hang),
  '500 after commit': (forward) => forward().then(() => outcome(500, 'oops')),
  "proxy's 503 after commit": (forward) => forward().then(() => html(503)),
  'cut-off reply': async (forward) => new Response((await (await forward()).text()).slice(0, 30)),
  'HTML after commit': (forward) => forward().then(() => html(200)),
  'HTML instead': () => html(200),
  '200, entries failed': (forward, _, { body }) => (body ? failEntries(body, '409 Conflict') : forward()),
  401: () => outcome(401, 'expired'),
  429: () => outcome(429, 'slow down'),
  '503, Retry-After': () => outcome(503, 'maintenance', { 'Retry-After': '30' }),
  offline: (forward, world) => forward().then(() => (world.goOffline(), dropConnection())),
  'closed before': (forward, world) => (world.putOff(forward), world.crash(), hang()),
  'closed after': (forward, world) => forward().then(() => (world.crash(), hang())),
  paused: (forward, world) => (world.press('pause'), forward()),
  cancelled: (forward, world) => (world.press('cancel'), world.putOff(forward), hang()),
};
const STORAGE_FAULTS = ['closed in storage', 'storage full'];
const REPEATS = ["browser's resend", 'racing twins'];

export const FAULT_NAMES = [...Object.keys(NETWORK_FAULTS), ...STORAGE_FAULTS];

/**
 * Stands between the engine and each await on network or storage. `choose` names the fault for a step, if any,
 * from those that fit it.
 */
export class World {
  steps = 0;
  injected = [];
  crashed = gate();
  /** Set while the test itself looks at storage, and when the faults are over. */
  isCalm = false;
  #postponed = [];
  #fullFor = 0;

  constructor(ferry, random, choose, { sparesRepeats, sparesCancels }) {
    Object.assign(this, { ferry, random, choose });
    const spared = [...(sparesRepeats ? REPEATS : []), ...(sparesCancels ? ['cancelled'] : [])];
    const names = Object.keys(NETWORK_FAULTS).filter((name) => !spared.includes(name));
    ferry.source.intercept = ferry.target.intercept = async (call, forward) => {
      const fault = this.#next(names, call);
      // Uneven delays make the lanes overtake each other, now and then by whole transactions.
      for (let ticks = random.below(random.chance(0.1) ? 200 : 3); ticks > 0; ticks--)
        await new Promise(setImmediate);
      await this.deliver((late) => late.wait-- <= 0);
      return fault ? NETWORK_FAULTS[fault](forward, this, call) : forward();
    };
    ferry.browser.onStorage = ({ grows }) => {
      const fault = this.#next(grows ? STORAGE_FAULTS : STORAGE_FAULTS.slice(0, 1));
      if (fault === 'closed in storage') {
        this.crash();
        throw new Error('The tab has closed.');
      }
      if (fault) this.#fullFor = 1 + random.below(3);
      if (grows && !this.isCalm && this.#fullFor-- > 0) throw storageFull();
    };
  }

  putOff(action) {
    this.#postponed.push({ action, wait: this.random.pick([0, 1, 2, 3, 5, 10, 1000]) });
  }

  async deliver(isDue = () => true) {
    const due = this.#postponed.filter(isDue);
    this.#postponed = this.#postponed.filter((late) => !due.includes(late));
    for (const { action } of due) await action();
  }

  crash() {
    this.ferry.reopen();
    this.crashed.open();
  }

  press(button) {
    // It fails if the tab closes meanwhile.
    if (this.jobId) this.ferry.engine[button](this.jobId).catch(() => undefined);
  }

  goOffline() {
    const { browser } = this.ferry;
    let sleeps = 1 + this.random.below(30);
    browser.isOnline = false;
    browser.onSleep = () => (browser.isOnline ||= --sleeps <= 0);
  }

  #next(names, call) {
    if (this.isCalm) return undefined;
    const fault = this.choose(names, this.steps++, call);
    if (fault) this.injected.push(fault);
    return fault;
  }
}

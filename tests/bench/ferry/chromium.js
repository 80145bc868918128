// Chromium over the bare DevTools protocol. Playwright watches the network, which copies every request to the driver
// and keeps replies in the tab, and so would add to both the time and the memory that are measured.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { findBrowser } from '../../../tools/setup/find-browser.js';
import { scratchFolder } from '../files.js';

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--no-proxy-server',
  '--remote-debugging-pipe',
  '--window-size=1280,720',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-dev-shm-usage',
  '--disable-extensions',
  // It talks to loopback alone, so the browser's own traffic is turned off.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

/** Emits each event under its name, with its parameters and session. */
class Connection extends EventEmitter {
  waiting = new Map();
  calls = 0;

  constructor(child) {
    super();
    const [input, output] = child.stdio.slice(3);
    this.input = input.on('error', () => this.abandon('Chromium has ended.'));
    const parts = [];
    output.setEncoding('utf8').on('data', (chunk) => {
      for (const [place, part] of chunk.split('\0').entries()) {
        if (place > 0) this.receive(JSON.parse(parts.splice(0).join('')));
        parts.push(part);
      }
    });
    child.on('exit', () => {
      this.hasEnded = true;
      this.abandon('Chromium has ended.');
    });
    this.on('Inspector.targetCrashed', () => this.abandon('The tab has crashed.'));
  }

  send(method, params = {}, sessionId) {
    return new Promise((resolve, reject) => {
      if (this.hasEnded) throw new Error('Chromium has ended.');
      this.waiting.set(++this.calls, { method, resolve, reject });
      this.input.write(`${JSON.stringify({ id: this.calls, method, params, sessionId })}\0`);
    });
  }

  receive({ id, result, error, method, params, sessionId }) {
    if (id === undefined) return void this.emit(method, params, sessionId);
    const call = this.waiting.get(id);
    this.waiting.delete(id);
    if (error) call.reject(new Error(`${call.method}: ${error.message}`));
    else call.resolve(result);
  }

  abandon(reason) {
    for (const { reject } of this.waiting.values()) reject(new Error(reason));
  }
}

/** Gives `use` a browser with a new profile on disk, since an incognito one keeps IndexedDB in memory. */
export async function withChromium(use) {
  const executable = findBrowser();
  if (!executable) throw new Error('No Chromium was found. Run "node tools/setup/browser.js".');
  const profile = scratchFolder();
  const child = spawn(executable, [...FLAGS, `--user-data-dir=${profile.path}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const ended = once(child, 'exit');
  const browser = new Connection(child);
  const kill = () => child.kill('SIGKILL');
  process.prependListener('exit', kill);
  try {
    return await use(browser);
  } finally {
    const impatience = setTimeout(kill, 10_000);
    await Promise.allSettled([browser.send('Browser.close'), ended]);
    clearTimeout(impatience);
    process.off('exit', kill);
    profile.remove();
  }
}

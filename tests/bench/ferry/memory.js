import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 500;
const HAS_PROC = existsSync('/proc/self/status');

/** Linux keeps each process's true peak, which Chromium resets about once a minute. Elsewhere `ps` gives its size now, and Windows has neither. */
function kilobytesOf(id) {
  try {
    if (HAS_PROC) return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', `${id}`], { encoding: 'utf8' }));
  } catch {
    return 0;
  }
}

/** Gives a function for the peak resident megabytes so far. The worker runs in its page's process, the largest renderer. */
export function watchMemory(browser) {
  let peak = 0;
  async function sample() {
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    for (const { type, id } of processInfo) if (type === 'renderer') peak = Math.max(peak, kilobytesOf(id));
    return Math.round((peak * 1024) / 1e6) || undefined;
  }
  const timer = setInterval(() => sample().catch(() => clearInterval(timer)), SAMPLE_MS).unref();
  return sample;
}

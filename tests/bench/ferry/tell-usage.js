// Loaded into the command before its own code. Tells the benchmark, on a pipe of its own, what the process has used.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const PIPE = 3;
const STATUS = '/proc/self/status';

/** On Linux `maxRSS` starts at the size of the parent, which may hold a large check. `VmHWM` starts anew. */
function peakKilobytes() {
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]);
}

function tell() {
  const { user, system } = process.cpuUsage();
  const megabytes = Math.round((peakKilobytes() * 1024) / 1e6);
  writeSync(PIPE, JSON.stringify({ cpuSeconds: (user + system) / 1e6, megabytes }));
}

if (isMainThread) process.on('exit', tell);

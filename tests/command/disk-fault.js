// Loaded into the command before its own code. FAULT is "WHAT CALL N PART": at the nth such call of node:fs/promises
// for a path that holds PART, the process is killed, or the call fails with the code WHAT.
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';

const [what, call, nth, part] = process.env.FAULT.split(' ');
const original = fs[call];
let count = 0;
fs[call] = async (path, ...rest) => {
  if (!String(path).includes(part) || ++count !== Number(nth)) return original(path, ...rest);
  if (what === 'kill') process.kill(process.pid, 'SIGKILL');
  throw Object.assign(new Error(what), { code: what });
};
syncBuiltinESMExports();

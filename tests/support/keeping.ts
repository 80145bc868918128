import { openEnvelope } from '../../src/lib/services/backup/envelope';
import { storageService } from '../../src/lib/services/backup/service';
import { harness } from './harness';

export const keep = (ferry) => storageService(ferry.environment, ferry.engine);

/** A backup of these parts. */
export async function seal(parts, passphrase) {
  const pieces = [];
  const { add, end } = await openEnvelope(passphrase, (bytes) => pieces.push(bytes));
  for (const part of parts) await add(part);
  await end();
  return new Blob(pieces);
}

export const stored = (ferry) => ferry.browser.disk.dump();

/** A browser with storage of its own that reaches the same servers. */
export function otherBrowser({ browser, source, target }, options) {
  const other = harness(options);
  other.browser.route = browser.route;
  return Object.assign(other, { source, target });
}

/** Runs the job to its end, and gives the requests that wrote to the target. */
export async function writesOf(ferry, request) {
  const before = ferry.target.writes().length;
  const { state } = await ferry.transfer(request);
  if (state !== 'done') throw new Error(`The job is ${state}.`);
  return ferry.target
    .writes()
    .slice(before)
    .filter(({ hasData }) => hasData);
}

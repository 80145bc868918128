import { storageService } from '../../src/lib/services/backup/service';
import { harness } from './harness';

export const keep = (ferry) => storageService(ferry.environment, ferry.engine);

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

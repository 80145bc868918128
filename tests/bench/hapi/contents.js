// Fills, reads and empties a HAPI server, outside the clock.
import { launchHapi } from '../../hapi/launch.js';
import { fingerprintOf } from '../check/check.js';
import { groupRecords } from '../floor/grouping.js';
import { writeGroups } from '../floor/write-groups.js';
import { search, send } from '../http.js';
import { addressOf, parseExactly, printExactly } from '../json.js';

/** HAPI puts the id of the request in `source`. */
const SERVER_META = ['versionId', 'lastUpdated', 'source'];

/**
 * Always new servers, never those of HAPI_TARGET, since the benchmark wipes them. With narratives, HAPI spends about
 * two thirds of a transaction on rendering one for each entry of its reply, and that would hide a client's own costs.
 */
export async function withHapi({ narratives = false }, use) {
  console.error('Starting HAPI...');
  const servers = await launchHapi({ isWipeable: true, hasNarratives: narratives });
  try {
    return await use(servers);
  } finally {
    await servers.stop();
  }
}

/** Gives the address on the server of each one in the data set. */
export function fill(base, dataset) {
  const resources = new Map([...dataset.resources()].map((resource) => [addressOf(resource), resource]));
  const groups = groupRecords(dataset.records(), 200);
  return writeGroups({ target: base, groups, resources, lanes: 4, print: printExactly });
}

/** With any receipts. */
export async function resourcesOn(base, types) {
  const resources = [];
  for (const type of new Set([...types, 'Basic']))
    for await (const page of search(base, type, 2000, parseExactly)) resources.push(...page);
  return resources;
}

export const fingerprintOnHapi = (resources) => fingerprintOf(resources, SERVER_META);

export async function wipe(base) {
  const parameter = [{ name: 'expungeEverything', valueBoolean: true }];
  await send('POST', `${base}/$expunge`, JSON.stringify({ resourceType: 'Parameters', parameter }));
}

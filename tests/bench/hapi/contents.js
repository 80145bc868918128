// Fills and reads a HAPI server, outside the clock.
import { fingerprintOf } from '../check/check.js';
import { groupRecords } from '../floor/grouping.js';
import { writeGroups } from '../floor/write-groups.js';
import { search } from '../http.js';
import { addressOf, parseExactly, printExactly } from '../json.js';

/** HAPI puts the id of the request in `source`. */
const SERVER_META = ['versionId', 'lastUpdated', 'source'];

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

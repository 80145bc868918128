import { randomUUID } from 'node:crypto';
import { transact } from '../http.js';
import { rewriteReferences } from '../json.js';

/** POSTs each group as soon as a lane is free and its needs have committed. Gives the new address of each old one. */
export async function writeGroups({ target, groups, resources, lanes, print }) {
  const copies = new Map();
  async function write({ addresses }) {
    for (const address of addresses) copies.set(address, `urn:uuid:${randomUUID()}`);
    const entry = addresses.map((address) => {
      const resource = rewriteReferences(resources.get(address), (other) => copies.get(other));
      resource.id = undefined;
      return {
        fullUrl: copies.get(address),
        resource,
        request: { method: 'POST', url: resource.resourceType },
      };
    });
    const created = await transact(target, entry, print);
    addresses.forEach((address, place) => copies.set(address, created[place]));
  }

  const waiting = new Set(groups);
  const running = new Map();
  const hasCommitted = (number) => !waiting.has(groups[number]) && !running.has(groups[number]);
  while (waiting.size + running.size > 0) {
    for (const group of waiting) {
      if (running.size === lanes) break;
      if (![...group.needs].every(hasCommitted)) continue;
      waiting.delete(group);
      running.set(
        group,
        write(group).then(() => running.delete(group)),
      );
    }
    await Promise.race(running.values());
  }
  return copies;
}

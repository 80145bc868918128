import { objectIn } from '../fhir/json';
import { addressOf, isResource } from '../fhir/resource';
import { BulkReader, noResult, readEach, sendReads, type ReadResult } from './read-many';
import type { FhirServer } from './server';

export const READS_PER_BATCH = 100;

/** Reads what may only just have been written, which a search would not find yet. It sends POSTs. */
export async function readBatch(server: FhirServer, addresses: Iterable<string>): Promise<ReadResult> {
  const result = noResult();
  const all = [...new Set(addresses)];
  for (let start = 0; start < all.length; start += READS_PER_BATCH) {
    const unsettled = await tryBatch(server, all.slice(start, start + READS_PER_BATCH), result);
    await readEach(server, unsettled, result);
  }
  return result;
}

/** As `readBatch` for up to a hundred, but a server without batches is searched, and not asked for each. */
export async function readMany(server: FhirServer, addresses: string[]): Promise<ReadResult> {
  const result = noResult();
  const unsettled = await tryBatch(server, addresses, result);
  if (unsettled.length < addresses.length) await readEach(server, unsettled, result);
  else {
    for await (const { found, refused } of new BulkReader(server).read(addresses)) {
      for (const [address, resource] of found) result.found.set(address, resource);
      for (const [address, error] of refused) result.refused.set(address, error);
    }
  }
  return result;
}

/** Gives the addresses of which the batch says neither what they hold nor that they are absent. */
async function tryBatch(server: FhirServer, addresses: string[], { found }: ReadResult): Promise<string[]> {
  if (addresses.length < 2) return addresses;
  const entries = await sendReads(server, addresses);
  if (entries?.length !== addresses.length) return addresses;
  // The entries may come in any order, and only those that hold a resource say which read they answer.
  const wanted = new Set(addresses);
  let absent = 0;
  for (const { resource, response } of entries) {
    const address = isResource(resource) ? addressOf(resource) : undefined;
    if (isResource(resource) && address && wanted.delete(address)) found.set(address, resource);
    else if (/^(404|410)/.test(String(objectIn(response).status))) absent++;
  }
  return absent === wanted.size ? [] : [...wanted];
}

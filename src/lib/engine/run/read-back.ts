// Reads a job's copies back from the target, many to a request, and finds what they refer to there.
import type { RequestError } from '../../client/errors';
import { readBatch, readMany, READS_PER_BATCH, type ReadResult } from '../../client/read';
import type { Capabilities } from '../../client/server';
import { findLinks, type Link } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { isRootedBinary, parseRestReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { basesOf } from '../linkage/digests';
import { runEach } from './concurrency';
import type { Run } from './run';
import type { Copy } from './outcomes';

/** With neither a resource nor a refusal, the target does not have it. */
export type Reading<T = unknown> = { item: T; resource?: Resource; refusal?: RequestError };

const BYTES_PER_READ = 5_000_000;
const READS_AT_ONCE = 3;
/** Reads may come from a replica that lags. */
const REPLICA_WAITS_MS = [1000, 3000, 8000];

type Readable = Pick<Copy, 'reference' | 'bytes'>;
type Readings<T> = Promise<Array<Reading<T>>>;
type Test<T> = (value: T) => boolean;
type TakeReadings<T> = (readings: Array<Reading<T>>) => unknown;

/** Reads many to a request, and hands each request's readings to `take`. */
export function readBack<T extends Readable>(run: Run, items: T[], take: TakeReadings<T>): Promise<void> {
  const read = async (group: T[]): Promise<void> => {
    run.signal.throwIfAborted();
    await take(await readGroup(run, group));
  };
  return runEach(inGroups(items), () => READS_AT_ONCE, read);
}

export async function readAll<T extends Readable>(run: Run, items: T[]): Readings<T> {
  const all: Array<Reading<T>> = [];
  await readBack(run, items, (readings) => all.push(...readings));
  return all;
}

export async function readGroup<T extends Readable>(run: Run, group: T[], read = readMany): Readings<T> {
  const references = group.map(({ reference }) => reference);
  const { found, refused } = await read(run.target, references);
  return group.map((item) => {
    return { item, resource: found.get(item.reference), refusal: refused.get(item.reference) };
  });
}

/** Reads again after each wait until the result `isWhole`, and gives the last. */
export async function untilShown<T>(run: Run, read: () => Promise<T>, isWhole: Test<T>): Promise<T> {
  let result = await read();
  for (const wait of REPLICA_WAITS_MS) {
    if (isWhole(result)) break;
    await run.network.sleep(wait);
    result = await read();
  }
  return result;
}

/** For addresses that the target has just said that it wrote. */
export function readUntilShown(run: Run, addresses: string[]): Promise<ReadResult> {
  const isWhole = ({ found, refused }: ReadResult): boolean =>
    found.size + refused.size === new Set(addresses).size;
  return untilShown(run, () => readBatch(run.target, addresses), isWhole);
}

export function inGroups<T extends Pick<Copy, 'bytes'>>(items: T[]): T[][] {
  const groups: T[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    bytes += item.bytes ?? 0;
    if (bytes > BYTES_PER_READ || groups.at(-1)?.length === READS_PER_BATCH) {
      groups.push([]);
      bytes = item.bytes ?? 0;
    }
    groups.at(-1)?.push(item);
  }
  return groups;
}

/** What a resource of the target refers to on the target. HAPI holds some canonicals to that too, so they count by default. */
export function addressesIn(
  definitions: Definitions,
  target: Capabilities,
  resource: Resource,
  counts: Test<Link> = () => true,
): string[] {
  const links = findLinks(walk(definitions, resource)).filter(counts);
  return [...new Set(links.flatMap((link) => addressOfLink(target, link) ?? []))];
}

export function addressOfLink(target: Capabilities, { kind, text }: Link): string | undefined {
  const isRooted = kind === 'url' && isRootedBinary(text);
  const reference = parseRestReference(isRooted ? new URL(text, target.base).href : text);
  return reference && basesOf(target).includes(reference.base ?? target.base) ? reference.address : undefined;
}

// What a job has written, and how it is read back.
import type { RequestError } from '../../client/errors';
import { readMany, READS_PER_BATCH } from '../../client/read-batch';
import type { Capabilities } from '../../client/server';
import { findLinks, type Link } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { isRootedBinary, parseRestReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import type { Outcome } from '../job/journal';
import type { TargetVersion } from '../linkage/check';
import { basesOf } from '../linkage/digests';
import { loadOutcomes } from '../store/checkpoints';
import type { Store } from '../store/store';
import type { Run } from './run';
import { runEach } from './schedule';

/** The outcome of a resource that is on the target for certain. */
export type Copy = Outcome & { reference: string };

/** With neither a resource nor a refusal, the target does not have it. */
export interface Reading<T> {
  item: T;
  resource?: Resource;
  refusal?: RequestError;
}

const BYTES_PER_READ = 5_000_000;
const READS_AT_ONCE = 3;

export async function loadCopies(store: Store, jobId: string): Promise<Copy[]> {
  const outcomes = [...(await loadOutcomes(store, jobId)).values()];
  return outcomes.filter(isCopy);
}

export function isCopy(outcome: Outcome): outcome is Copy {
  return outcome.reference !== undefined;
}

export function isCreated({ status, wasThere }: Copy): boolean {
  return status !== 'updated' && !wasThere;
}

export function targetVersionOf({ reference, version, updated }: Copy): TargetVersion {
  return { reference, written: { version, updated } };
}

/** Reads many to a request, and hands each request's readings to `take`. */
export function readBack<T extends Pick<Copy, 'reference' | 'bytes'>>(
  run: Run,
  items: T[],
  take: (readings: Array<Reading<T>>) => Promise<void>,
): Promise<void> {
  return runEach(
    inGroups(items),
    () => READS_AT_ONCE,
    async (group) => {
      run.signal.throwIfAborted();
      const { found, refused } = await readMany(
        run.target,
        group.map(({ reference }) => reference),
      );
      await take(
        group.map((item) => ({
          item,
          resource: found.get(item.reference),
          refusal: refused.get(item.reference),
        })),
      );
    },
  );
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
  counts: (link: Link) => boolean = () => true,
): string[] {
  const links = findLinks(walk(definitions, resource)).filter(counts);
  return [...new Set(links.flatMap((link) => addressOfLink(target, link) ?? []))];
}

export function addressOfLink(target: Capabilities, { kind, text }: Link): string | undefined {
  const isRooted = kind === 'url' && isRootedBinary(text);
  const reference = parseRestReference(isRooted ? new URL(text, target.base).href : text);
  return reference && basesOf(target).includes(reference.base ?? target.base) ? reference.address : undefined;
}

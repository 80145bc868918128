// What the target holds at the addresses of the files' lines.
import { isPartOf, normalize, pathsChanged } from '../../../fhir/content';
import type { Json } from '../../../fhir/json';
import { stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import { listFew } from '../../../fhir/wording';
import type { AwaitedCopy } from '../../job/journal';
import { basesOf, mismatchOf, verifyDigestOf, type KeyedHash } from '../../linkage/digests';
import type { PlanEntry } from '../../plan/plan';
import { readBack, type Reading } from '../../run/copies';
import type { Run } from '../../run/run';
import type { Lines, Shape } from './lines';

export interface Arrival {
  state: 'arrived';
  shape: Shape;
  stamp: Stamp;
  /** The elements that the target has dropped. */
  dropped?: string;
}

export type Sighting =
  | Arrival
  /** `unchanged` is the version that the line is to update, and `other` is neither that nor the line. */
  | { state: 'absent' | 'unchanged' | 'other' }
  | { state: 'unreadable'; words: string };

export interface Sighted {
  entry: PlanEntry;
  sighting: Sighting;
  /** Present if the target holds anything there. It costs too much to work out for each empty address. */
  awaited?: AwaitedCopy;
}

export async function readAll<T extends { reference: string; bytes?: number }>(
  run: Run,
  items: T[],
): Promise<Array<Reading<T>>> {
  const all: Array<Reading<T>> = [];
  await readBack(run, items, async (readings) => void all.push(...readings));
  return all;
}

export async function sightEntries(lines: Lines, entries: PlanEntry[]): Promise<Sighted[]> {
  const { run, layout, hash } = lines;
  const items = entries.map((entry) => ({ entry, reference: layout.referenceOf(entry), bytes: entry.bytes }));
  const sighted: Sighted[] = [];
  for (const reading of await readAll(run, items)) {
    const { item, resource } = reading;
    const awaited = resource && (await lines.awaitedOf(item.entry));
    const sighting = sight(run, hash, reading, awaited);
    const trimmed =
      resource && sighting.state === 'other' && (await sightTrimmed(lines, item.entry, resource));
    sighted.push({ entry: item.entry, awaited, sighting: trimmed || sighting });
  }
  return sighted;
}

export function sight(
  { target }: Run,
  hash: KeyedHash,
  { resource, refusal }: Reading<unknown>,
  awaited: AwaitedCopy | undefined,
): Sighting {
  if (refusal) return { state: 'unreadable', words: refusal.message };
  if (!resource || !awaited) return { state: 'absent' };
  const [stamp, held] = [stampOf(resource), verifyDigestOf(hash, target.capabilities, resource)];
  for (const shape of ['whole', 'opened'] as const) {
    const line = awaited[shape];
    if (line && !mismatchOf(line.verifyDigest, held)) return { state: 'arrived', shape, stamp };
  }
  const isUnchanged = awaited.replaces !== undefined && stamp.version === awaited.replaces;
  return { state: isUnchanged ? 'unchanged' : 'other' };
}

/** Servers drop the elements that they do not know. What is left is still this resource, and no stranger. */
async function sightTrimmed(lines: Lines, entry: PlanEntry, held: Resource): Promise<Arrival | undefined> {
  const bases = basesOf(lines.run.target.capabilities);
  const contentOf = (resource: Resource): Json =>
    normalize(resource, { bases, onLink: (text) => text }).content;
  for (const shape of lines.layout.isOpened(entry) ? (['whole', 'opened'] as const) : (['whole'] as const)) {
    const sent = await lines.resourceOf(entry, shape);
    if (isPartOf(contentOf(held), contentOf(sent)))
      return {
        state: 'arrived',
        shape,
        stamp: stampOf(held),
        dropped: listFew(pathsChanged(sent, held, bases)),
      };
  }
  return undefined;
}

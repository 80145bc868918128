// What a job has written, and how that is read back.
import { FerryError, type RequestError } from '../../client/errors';
import { readBatch, readMany, READS_PER_BATCH, type ReadResult } from '../../client/read';
import type { Capabilities } from '../../client/server';
import { IntList } from '../../compact/lists';
import { TextList, TextSet } from '../../compact/texts';
import type { Scratch } from '../../compact/scratch';
import { findLinks, type Link } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { isRootedBinary, parseRestReference } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import type { Undo } from '../job/facts';
import { hasArrived, type Outcome, type Removal, type Rewrite } from '../job/journal';
import type { TargetVersion } from '../linkage/check';
import { basesOf } from '../linkage/digests';
import { loadJob } from '../store/jobs';
import {
  loadOutcomes,
  loadRemovalSteps,
  readLatestOutcomes,
  readOutcomes,
  readUndoSteps,
} from '../store/journal';
import type { Store } from '../store/store';
import { runEach } from './concurrency';
import type { Run } from './run';

const NONE = -1;

/** The latest outcome of each node, as far as writing needs it. Of what has arrived, that is only where it is. */
export class Outcomes {
  /** By node. */
  private readonly places = new IntList();
  private readonly references: TextList;
  /** What has not arrived, or has a negative number. */
  private readonly whole = new Map<number, Outcome>();

  constructor(scratch?: Scratch) {
    this.references = new TextList(scratch);
  }

  static async load(store: Store, jobId: string, scratch?: Scratch): Promise<Outcomes> {
    const outcomes = new Outcomes(scratch);
    await readOutcomes(store, jobId, (outcome) => outcomes.add(outcome));
    return outcomes;
  }

  add(outcome: Outcome): void {
    const { node, reference } = outcome;
    if (node < 0 || reference === undefined || !hasArrived(outcome))
      return void this.whole.set(node, outcome);
    this.whole.delete(node);
    while (this.places.length <= node) this.places.push(NONE);
    this.places.set(node, this.references.push(reference));
  }

  has(node: number): boolean {
    return this.whole.has(node) || this.placeOf(node) !== NONE;
  }

  /** Where it is on the target, whole or not. */
  referenceOf(node: number): string | undefined {
    const [outcome, place] = [this.whole.get(node), this.placeOf(node)];
    return outcome || place === NONE ? outcome?.reference : this.references.at(place);
  }

  /** Undefined both for what has arrived whole and for what has no outcome yet. */
  problemOf(node: number): Outcome | undefined {
    const outcome = this.whole.get(node);
    return hasArrived(outcome) ? undefined : outcome;
  }

  hasArrived(node: number): boolean {
    return this.has(node) && !this.problemOf(node);
  }

  get problems(): Outcome[] {
    return [...this.whole.values()].filter((outcome) => !hasArrived(outcome));
  }

  /** The nodes that are on the target, whole or not. */
  *copied(): Generator<number> {
    for (let node = 0; node < this.places.length; node++)
      if (this.places.at(node) !== NONE && !this.whole.has(node)) yield node;
    for (const [node, { reference }] of this.whole) if (reference) yield node;
  }

  private placeOf(node: number): number {
    return node >= 0 && node < this.places.length ? this.places.at(node) : NONE;
  }
}

/** The outcome of a resource that is on the target for certain. */
export type Copy = Outcome & { reference: string };

/** With neither a resource nor a refusal, the target does not have it. */
export type Reading<T = unknown> = { item: T; resource?: Resource; refusal?: RequestError };

const BYTES_PER_READ = 5_000_000;
const READS_AT_ONCE = 3;
/** Reads may come from a replica that lags. */
const REPLICA_WAITS_MS = [1000, 3000, 8000];

export async function loadCopies(store: Store, jobId: string, nodes?: Set<number>): Promise<Copy[]> {
  const outcomes = await loadOutcomes(store, jobId, ({ node }) => nodes?.has(node) ?? true);
  return [...outcomes.values()].filter(isCopy);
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

/** What a sync or a withdrawal has deleted. */
export async function loadDeleted(store: Store, jobId: string): Promise<Removal[]> {
  const steps = await loadRemovalSteps(store, jobId);
  return steps.flatMap(({ status, removal }) => (status === 'deleted' && removal) || []);
}

/** By address, the latest of an undo's rewrites. Of one that is whole, nothing more is kept. */
export class Rewrites {
  readonly unfinished = new Map<string, Rewrite>();
  private readonly whole = new TextSet();

  static async load(store: Store, jobId: string): Promise<Rewrites> {
    const rewrites = new Rewrites();
    await readUndoSteps(store, jobId, ({ rewrite }) => rewrite && rewrites.add(rewrite));
    return rewrites;
  }

  add(rewrite: Rewrite): void {
    if (!rewrite.isWhole) return void this.unfinished.set(rewrite.reference, rewrite);
    this.unfinished.delete(rewrite.reference);
    this.whole.add(rewrite.reference);
  }

  has(address: string): boolean {
    return this.unfinished.has(address) || this.whole.has(address);
  }

  isWhole(address: string): boolean {
    return !this.unfinished.has(address) && this.whole.has(address);
  }
}

/** Where an undo would start from. */
export async function foreseeUndo(store: Store, jobId: string): Promise<Undo> {
  if ((await loadJob(store, jobId)).recipe.withdraw)
    throw new FerryError('A withdrawal cannot be undone. Lift it, and run the transfer again.');
  const undo = {
    total: 0,
    deleted: 0,
    absent: 0,
    left: 0,
    updated: 0,
    rolledBack: 0,
    removed: 0,
    restored: 0,
  };
  const rewrites = await Rewrites.load(store, jobId);
  await readUndoSteps(store, jobId, ({ status, removal }) => {
    if (!removal && status !== 'changed') undo[status]++;
    if (!removal || status !== 'deleted') return;
    undo.removed++;
    if (rewrites.isWhole(removal.reference)) undo.restored++;
  });
  await readLatestOutcomes(store, jobId, (outcome) => {
    if (!isCopy(outcome) || outcome.isFound) return;
    undo[isCreated(outcome) ? 'total' : 'updated']++;
    if (!isCreated(outcome) && rewrites.isWhole(outcome.reference)) undo.rolledBack++;
  });
  return undo;
}

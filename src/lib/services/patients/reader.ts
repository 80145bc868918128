// Reads a job's resources where they are now: staged, on the target, or in the zip that the engine still holds.
// Nothing that is read is stored.
import { explain, FerryError, RequestError, SignInError } from '../../client/errors';
import { BulkReader } from '../../client/read';
import { FhirServer } from '../../client/server';
import { hasEnded, releaseOfJob, type Job } from '../../engine/job/job';
import { isReused, judgeTargetVersion } from '../../engine/linkage/check';
import { at, getOrAdd, groupBy } from '../../engine/plan/collections';
import type { TypeIndexItem } from '../../engine/plan/describe';
import type { BodyPlace, ResourceSummary } from '../../engine/plan/summary';
import { networkOf, requireDefinitions, type Environment } from '../../engine/run/environment';
import { blobOf, Expansion } from '../../engine/sources/files/containers';
import { fileSource } from '../../engine/sources/files/files';
import { parseBody } from '../../engine/stage/bodies';
import { findEntries } from '../../engine/store/staging';
import { stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { loadStaged } from '../picture/staged';

/** A resource of the job by its node, its copy by its reference, or both. */
export interface Wanted {
  type: string;
  node?: number;
  reference?: string;
  /** The version and time that the job wrote or found there, by which a reused id shows. */
  written?: Stamp;
}

/** What has become of a copy on the target. An `unconfirmed` Patient may be someone else under a reused id. */
export type CopyState = 'edited' | 'gone' | 'unconfirmed';

export interface Found {
  resource?: Resource;
  /** Present while the resource is staged. */
  summary?: ResourceSummary;
  copyState?: CopyState;
}

/** Why copies could not be read. */
export type ReadFailure = { reason: string; needsSignIn?: boolean };

type Take<One> = (one: One, found: Found) => void;

const READ_MS = 30_000;
const NO_ZIP =
  'Ferry keeps no names once a job has ended, and this tab does not have the zip to read them from.';

export class ResourceReader {
  failure?: ReadFailure;
  /** Whether anything has been read from the target. */
  hasAskedTarget = false;
  private timeout?: AbortSignal;
  private readonly indexPages = new Map<string, Promise<TypeIndexItem[]>>();

  constructor(
    private readonly environment: Environment,
    private readonly job: Job,
    private readonly zip?: Blob,
  ) {}

  /** The time limit runs from the first request, since a search may have read much from the store before that. */
  private get signal(): AbortSignal {
    return (this.timeout ??= AbortSignal.timeout(READ_MS));
  }

  get target(): FhirServer | undefined {
    const capabilities = this.job.servers?.target;
    return capabilities && new FhirServer('target', capabilities, networkOf(this.environment, this.signal));
  }

  /** Calls `take` for each resource that is found, or is known to be gone. */
  async read<One extends Wanted>(wanted: One[], take: Take<One>): Promise<void> {
    const unstaged = await this.readStaged(wanted, take);
    const copies = groupBy(
      unstaged.filter(({ reference }) => reference !== undefined),
      ({ reference = '' }) => reference,
    );
    if (copies.size === 0 || this.failure) return;
    await this.attempt(() => (this.job.target ? this.readTarget(copies, take) : this.readZip(copies, take)));
  }

  /** Runs requests whose failure is noted and not thrown, since the counts can be shown without names. */
  async attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof FerryError || this.signal.aborted)) throw error;
      this.noteFailure(error);
    }
  }

  private noteFailure(error: unknown): void {
    const needsSignIn = error instanceof SignInError || (error instanceof RequestError && error.isDenied);
    const cause = this.signal.aborted
      ? `There was no answer within ${READ_MS / 1000} seconds.`
      : explain(error, this.environment.remedies);
    const place = this.job.target ? 'target' : 'zip';
    this.failure ??= {
      reason: `Ferry keeps no names, and could not read them from the ${place}. ${cause}`,
      needsSignIn,
    };
  }

  /** Returns the resources that are not staged. */
  private async readStaged<One extends Wanted>(wanted: One[], take: Take<One>): Promise<One[]> {
    const [{ store }, jobId] = [this.environment, this.job.id];
    const [places, left] = [await this.locate(wanted), new Set(wanted)];
    for (const [chunk, inChunk] of groupBy(places, ([, place]) => place.chunk)) {
      const [summaries, bodies] = await loadStaged(store, jobId, chunk);
      for (const [one, { slot }] of inChunk) {
        const [summary, body] = [summaries[slot], bodies[slot]];
        if (!body) continue;
        left.delete(one);
        take(one, { resource: parseBody(body), summary });
      }
    }
    return [...left];
  }

  private async locate<One extends Wanted>(wanted: One[]): Promise<Array<[One, BodyPlace]>> {
    const [{ store }, jobId] = [this.environment, this.job.id];
    const pages = groupBy(await store.typeIndex.keys({ jobId }), ([, type]) => type);
    const places: Array<[One, BodyPlace]> = [];
    for (const one of pages.size > 0 ? wanted : []) {
      const item = await this.findInIndex(one, pages.get(one.type)?.length ?? 0);
      if (item) places.push([one, { chunk: item[2], slot: item[3] }]);
    }
    // A retry queue has no type index, and neither has a plan from before schema 4.
    const unsent = pages.size > 0 ? [] : wanted.filter(({ reference }) => reference === undefined);
    const byNode = groupBy(unsent, ({ node }) => node);
    for (const entry of byNode.size > 0
      ? await findEntries(store, jobId, ({ node }) => byNode.has(node))
      : [])
      for (const one of byNode.get(entry.node) ?? []) places.push([one, entry.body]);
    return places;
  }

  /** A type's index is in the order of the nodes, so halving finds the page. */
  private async findInIndex({ type, node }: Wanted, pages: number): Promise<TypeIndexItem | undefined> {
    const load = async (index: number): Promise<TypeIndexItem[]> =>
      (await this.environment.store.typeIndex.get([this.job.id, type, index]))?.items ?? [];
    for (let [low, high] = [0, pages - 1]; node !== undefined && low <= high;) {
      const middle = (low + high) >> 1;
      const items = await getOrAdd(this.indexPages, `${type} ${middle}`, () => load(middle));
      if (items.length === 0 || node < at(items, 0)[0]) high = middle - 1;
      else if (node > at(items, items.length - 1)[0]) low = middle + 1;
      else return items.find((item) => item[0] === node);
    }
    return undefined;
  }

  private async readTarget<One extends Wanted>(copies: Map<string, One[]>, take: Take<One>): Promise<void> {
    const { target } = this;
    if (!target) return;
    this.hasAskedTarget = true;
    const unread = new Set(copies.keys());
    for await (const { found, refused } of new BulkReader(target).read(copies.keys())) {
      for (const [reference, error] of refused) if (unread.delete(reference)) this.noteFailure(error);
      for (const [reference, resource] of found) {
        unread.delete(reference);
        for (const one of copies.get(reference) ?? []) take(one, await this.checkCopy(target, one, resource));
      }
    }
    for (const reference of unread)
      for (const one of copies.get(reference) ?? []) take(one, { copyState: 'gone' });
  }

  /** After a wipe, the target may have given the id to someone else, whose name must not stand for the job's patient. */
  private async checkCopy(
    target: FhirServer,
    { reference = '', written = {} }: Wanted,
    resource: Resource,
  ): Promise<Found> {
    const verdict = await judgeTargetVersion(target, { reference, written }, resource);
    if (!verdict || isReused(verdict)) return { copyState: 'gone' };
    // A preview has only just checked its patients.
    if (verdict.state === 'unconfirmed' && resource.resourceType === 'Patient' && hasEnded(this.job))
      return { resource, copyState: 'unconfirmed' };
    const { version = written.version } = stampOf(resource);
    return { resource, copyState: written.version && version !== written.version ? 'edited' : undefined };
  }

  /** Only Patients have references in a zip. */
  private async readZip<One extends Wanted>(copies: Map<string, One[]>, take: Take<One>): Promise<void> {
    const [{ zip, job, signal }, release] = [this, releaseOfJob(this.job)];
    if (!zip || !release) return void (this.failure = { reason: NO_ZIP });
    const [{ remedies }, definitions] = [this.environment, await requireDefinitions(release)];
    const options = { definitions, keepsDocumentsWhole: true, remedies, signal };
    const { listZip } = await import('../../engine/sources/files/archives');
    for await (const { path, unpack } of listZip(zip, new Expansion(zip, signal))) {
      if (job.recipe.target.layout === 'ndjson' && !path.startsWith('Patient.')) continue;
      const file = { name: path, content: await blobOf(unpack()) };
      for await (const { entries } of fileSource([file], options).read([], [])) {
        for (const { resource, id, fullUrl = '' } of entries)
          for (const reference of resource.resourceType === 'Patient' ? [`Patient/${id}`, fullUrl] : []) {
            for (const one of copies.get(reference) ?? []) take(one, { resource });
            copies.delete(reference);
          }
        if (copies.size === 0) return;
      }
    }
  }
}

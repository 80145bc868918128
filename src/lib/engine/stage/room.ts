// Foresees whether a job will fit into storage, before most of it has been read.
import { FerryError, isStorageFull } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { FhirServer, type Capabilities } from '../../client/server';
import { printJson } from '../../fhir/json';
import { networkOf, type Environment } from '../run/environment';
import type { Run } from '../run/run';
import { estimateContent } from '../sources/files/containers';
import type { Forecast, InputFile, SourcePage } from '../sources/source';

/** What a byte of compact JSON takes in Chromium's storage at a job's peak. docs/bulk-import.md has the measurement. */
export const STORED_BYTES_PER_BYTE = 1.4;
/** Deflate's best. Files that would fit even if they unpacked this far are not looked into. */
const HIGHEST_PACKING = 1032;
/** So many of each type show their mean size. */
const SAMPLE_SIZE = 200;
/** A job that stays below this makes no request for the forecast's sake. */
const SMALL_JOB = 2000;
const COUNT_TIMEOUT_MS = 5000;
const NOT_CRITERIA = /^$|^_(count|total|summary|sort|elements|include|revinclude)\b/;

/** The storage that a job has for its content, and how much of it the source is going to take. */
export class Room {
  private readonly forecasts = new Map<string, Forecast>();
  /** By type. */
  private readonly samples = new Map<string, { count: number; bytes: number }>();
  private hasNews = false;

  private constructor(
    private readonly run: Run,
    private readonly free: number,
  ) {}

  /** A job that has been told once, and has been resumed, is not stopped again. */
  static async of(run: Run, stagedBytes: number): Promise<Room | undefined> {
    const { shortage } = run.job;
    if (shortage && !shortage.isAccepted) await run.update({ shortage: { ...shortage, isAccepted: true } });
    const free = shortage ? undefined : await freeStorage(run.environment);
    return free === undefined
      ? undefined
      : new Room(run, free + Math.round(stagedBytes * STORED_BYTES_PER_BYTE));
  }

  async requireForFiles(files: InputFile[]): Promise<void> {
    if (sizeOf(files) * HIGHEST_PACKING * STORED_BYTES_PER_BYTE <= this.free) return;
    let bytes = 0;
    for (const { content } of files) bytes += await estimateContent(content, this.run.signal);
    await this.require(bytes);
  }

  /** Passes a server's pages on, unless they show that the job will not fit. */
  async *watch(
    pages: AsyncIterable<SourcePage>,
    source: Capabilities,
    searches: string[],
  ): AsyncGenerator<SourcePage> {
    const ended = new AbortController();
    let seen = 0;
    try {
      for await (const page of pages) {
        for (const forecast of page.forecasts ?? []) this.learn(forecast);
        for (const { resource } of page.entries) {
          const { count = 0, bytes = 0 } = this.samples.get(resource.resourceType) ?? {};
          if (count >= SAMPLE_SIZE) continue;
          this.samples.set(resource.resourceType, {
            count: count + 1,
            bytes: bytes + printJson(resource).length,
          });
          this.hasNews = true;
        }
        // Nothing waits for the counts, and no job fails for want of them.
        if (seen < SMALL_JOB && (seen += page.entries.length) >= SMALL_JOB)
          this.count(source, searches, ended.signal).catch(() => {});
        if (this.hasNews) await this.require(this.expectedBytes());
        yield page;
      }
    } finally {
      ended.abort();
    }
  }

  /** Pauses the job if so much content would not fit. This is an estimate, so the user may go on. */
  private async require(contentBytes: number): Promise<void> {
    const { run, free } = this;
    const needed = Math.round(contentBytes * STORED_BYTES_PER_BYTE);
    if (needed <= free) return;
    await run.update({ shortage: { needed, free } });
    run.stop();
    run.signal.throwIfAborted();
  }

  private learn(forecast: Forecast): void {
    if (this.forecasts.has(forecast.part)) return;
    this.forecasts.set(forecast.part, forecast);
    this.hasNews = true;
  }

  /** Asks for the totals that no page has given, and gives up at the first that is slow or refused. */
  private async count(source: Capabilities, searches: string[], ended: AbortSignal): Promise<void> {
    for (const search of searches) {
      const [, type, parameters = ''] = /^(\w+)(?:\?(.*))?$/.exec(search) ?? [];
      if (!type || this.forecasts.has(search)) continue;
      const criteria = [
        ...parameters.split('&').filter((pair) => !NOT_CRITERIA.test(pair)),
        '_summary=count',
      ];
      const signal = AbortSignal.any([ended, AbortSignal.timeout(COUNT_TIMEOUT_MS)]);
      const server = new FhirServer('source', source, networkOf(this.run.environment, signal));
      const first = await searchPages(server, `${type}?${criteria.join('&')}`).next();
      if (first.done || first.value.total === undefined) return;
      this.learn({ part: search, type, count: first.value.total });
    }
  }

  /** A type that has not come yet is taken to be like those that have. The limit cuts the parts in their order. */
  private expectedBytes(): number {
    const all = [...this.samples.values()].reduce(
      (sum, { count, bytes }) => ({ count: sum.count + count, bytes: sum.bytes + bytes }),
      { count: 0, bytes: 0 },
    );
    this.hasNews = false;
    let [expected, left] = [0, this.run.job.recipe.selection.limit ?? Infinity];
    for (const { type = '', count, bytes } of this.forecasts.values()) {
      const sample = this.samples.get(type) ?? all;
      const taken = Math.min(count ?? 0, left);
      expected +=
        bytes !== undefined && left === Infinity ? bytes : (taken * sample.bytes) / (sample.count || 1);
      left -= taken;
    }
    return expected;
  }
}

/** A job may keep its files in storage until it has read them, and there may be no room even for that. */
export async function explainNoRoom(
  environment: Environment,
  files: InputFile[],
  error: unknown,
): Promise<unknown> {
  const free = files.length > 0 && isStorageFull(error) ? await freeStorage(environment) : undefined;
  if (free === undefined) return error;
  const [size, stated] = [sizeOf(files), free].map(
    (bytes) => `${(bytes / 1e6).toLocaleString('en', { maximumFractionDigits: 1 })} MB`,
  );
  // Chromium states a round figure, whatever it has.
  const offer =
    free < sizeOf(files) ? `offers ${stated}` : `has no room for them, though it states ${stated}`;
  return new FerryError(`The files take ${size}, and storage ${offer}.`, 'files-too-large');
}

/** What the host says is left of its storage. Undefined if it does not say. */
async function freeStorage({ estimateStorage }: Environment): Promise<number | undefined> {
  const { quota, usage = 0 } = (await estimateStorage?.().catch(() => undefined)) ?? {};
  return quota === undefined ? undefined : Math.max(quota - usage, 0);
}

function sizeOf(files: InputFile[]): number {
  return files.reduce((sum, { content }) => sum + content.size, 0);
}

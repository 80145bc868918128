// Estimates whether a job will fit into the browser's storage quota, before most of it has been read. Patient
// records, includes and missing references are not foreseen. Chromium states 10 GiB more than is used, whatever the
// real quota, so there a smaller job can still find storage full.
import { FerryError, isStorageFull } from '../../client/errors';
import { criteriaIn, firstPage } from '../../client/paging';
import { FhirServer } from '../../client/server';
import { printJson } from '../../fhir/json';
import { getOrAdd } from '../plan/collections';
import { networkOf, type Environment } from '../run/environment';
import type { Run } from '../run/run';
import { estimateContent } from '../sources/files/containers';

import type { Forecast, InputFile, SourcePage } from '../sources/source';

/**
 * What a byte of compact JSON takes in Chromium's storage at a job's peak, sealed and with its plan. Resources of
 * 1.2 KB took 1.1, and smaller ones need more.
 */
export const STORED_BYTES_PER_BYTE = 1.3;
/** Deflate's highest ratio. Files that would fit even if they unpacked this far are not looked into. */
const HIGHEST_PACKING = 1032;
/** So many of each type show their mean size. */
const SAMPLE_SIZE = 200;
/** A job that stays below this makes no request for the forecast's sake. */
const SMALL_JOB = 2000;
const COUNT_TIMEOUT_MS = 5000;

/** The storage that a job has for its content. No limit where the host states none, or the user has been told and goes on. */
export async function quotaFor(run: Run, stagedBytes: number): Promise<number> {
  const { shortage } = run.job;
  if (shortage && !shortage.isAccepted) await run.update({ shortage: { ...shortage, isAccepted: true } });
  if (shortage) return Infinity;
  return (await freeStorage(run.environment)) + Math.round(stagedBytes * STORED_BYTES_PER_BYTE);
}

export async function requireQuotaForFiles(run: Run, free: number, files: InputFile[]): Promise<void> {
  if (sizeOf(files) * HIGHEST_PACKING * STORED_BYTES_PER_BYTE <= free) return;
  let bytes = 0;
  for (const { content } of files) bytes += await estimateContent(content, run.signal);
  await requireQuota(run, free, bytes);
}

type Pages = AsyncIterable<SourcePage>;

/** Passes a server's pages on, unless they show that the job will not fit. */
export async function* watchQuota(run: Run, free: number, pages: Pages, searches: string[]): Pages {
  const source = run.job.servers?.source;
  if (free === Infinity || !source) return yield* pages;
  const [all, ended] = [{ count: 0, bytes: 0 }, new AbortController()];
  const [forecasts, samples] = [new Map<string, Forecast>(), new Map<string, typeof all>()];
  let [seen, checked] = [0, 0];

  /** Asks for the totals that no page has given, and gives up at the first that is slow or refused. */
  const askCounts = async (): Promise<void> => {
    for (const part of searches) {
      const [, type, parameters = ''] = /^(\w+)(?:\?(.*))?$/.exec(part) ?? [];
      if (!type || forecasts.has(part)) continue;
      const criteria = criteriaIn(parameters);
      const signal = AbortSignal.any([ended.signal, AbortSignal.timeout(COUNT_TIMEOUT_MS)]);
      const server = new FhirServer('source', source, networkOf(run.environment, signal));
      const page = await firstPage(server, `${type}?${[...criteria, '_summary=count'].join('&')}`);
      if (page?.total === undefined) return;
      getOrAdd(forecasts, part, () => ({ part, type, count: page.total }));
    }
  };

  /** A type that has not come yet is taken to be like those that have. The limit cuts the parts in their order. */
  function expectedBytes(): number {
    let [expected, left] = [0, run.job.recipe.selection.limit ?? Infinity];
    for (const { type = '', count = 0, bytes } of forecasts.values()) {
      const [sample, taken] = [samples.get(type) ?? all, Math.min(count, left)];
      const estimate = (taken * sample.bytes) / (sample.count || 1);
      expected += left === Infinity ? (bytes ?? estimate) : estimate;
      left -= taken;
    }
    return expected;
  }

  try {
    for await (const page of pages) {
      for (const forecast of page.forecasts ?? []) getOrAdd(forecasts, forecast.part, () => forecast);
      for (const { resource } of page.entries) {
        const sample = getOrAdd(samples, resource.resourceType, () => ({ count: 0, bytes: 0 }));
        if (sample.count >= SAMPLE_SIZE) continue;
        const { length } = printJson(resource);
        for (const sum of [sample, all]) [sum.count, sum.bytes] = [sum.count + 1, sum.bytes + length];
      }
      // Nothing waits for the counts, and no job fails for want of them.
      if (seen < SMALL_JOB && (seen += page.entries.length) >= SMALL_JOB) askCounts().catch(() => {});
      const known = forecasts.size + all.count;
      if (known > checked) await requireQuota(run, free, expectedBytes());
      checked = known;
      yield page;
    }
  } finally {
    ended.abort();
  }
}

/** Pauses the job if so much content would not fit. This is an estimate, so the user may go on. */
async function requireQuota(run: Run, free: number, contentBytes: number): Promise<void> {
  const needed = Math.round(contentBytes * STORED_BYTES_PER_BYTE);
  if (needed <= free) return;
  await run.update({ shortage: { needed, free } });
  run.stop();
  run.signal.throwIfAborted();
}

/** A job may keep its files in storage until it has read them, and there may be no room even for that. */
export async function explainNoRoom(host: Environment, files: InputFile[], error: unknown): Promise<unknown> {
  const free = files.length > 0 && isStorageFull(error) ? await freeStorage(host) : Infinity;
  if (free === Infinity) return error;
  const inMb = (bytes: number): string => (bytes / 1e6).toLocaleString('en', { maximumFractionDigits: 1 });
  // Chromium states a round figure, whatever it has.
  const offer = free < sizeOf(files) ? 'offers' : 'has no room for them, though it states';
  const message = `The files take ${inMb(sizeOf(files))} MB, and storage ${offer} ${inMb(free)} MB.`;
  return new FerryError(message, 'files-too-large');
}

/** What the host says is left of its storage. Only a browser says so. */
async function freeStorage({ estimateStorage }: Environment): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await estimateStorage?.().catch(() => undefined)) ?? {};
  return Math.max(quota - usage, 0);
}

function sizeOf(files: InputFile[]): number {
  return files.reduce((sum, { content }) => sum + content.size, 0);
}

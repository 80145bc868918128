import { RequestError } from '../../client/errors';
import { FhirServer, type Capabilities } from '../../client/server';
import { printJson } from '../../fhir/json';
import { firstPage, withParameters } from '../../services/explore/first-page';
import { networkOf } from '../run/environment';
import type { Run } from '../run/run';
import { forecastOfSearch, type Forecast, type SourcePage } from '../sources/source';
import type { Room } from './room';

/** So many of each type show their mean size. */
const SAMPLE_SIZE = 200;
/** A job that stays below this makes no request for the forecast's sake. */
const SMALL_JOB = 2000;
const COUNT_TIMEOUT_MS = 5000;
const NOT_CRITERIA = /^_(count|total|summary|sort|elements|include|revinclude)\b/;

interface Sample {
  count: number;
  bytes: number;
}

/** Works out, as the first pages come, how much a source server is going to send. */
export class Forecaster {
  private readonly forecasts = new Map<string, Forecast>();
  private readonly samples = new Map<string, Sample>();
  private readonly ended = new AbortController();
  private seen = 0;
  private hasNews = false;

  constructor(
    private readonly run: Run,
    private readonly room: Room | undefined,
    private readonly source: Capabilities,
    private readonly searches: string[],
  ) {}

  /** Passes the pages on, unless they show that the job will not fit. */
  async *watch(pages: AsyncIterable<SourcePage>): AsyncGenerator<SourcePage> {
    try {
      for await (const page of pages) {
        if (this.room) await this.note(page, this.room);
        yield page;
      }
    } finally {
      this.ended.abort();
    }
  }

  private async note({ entries, forecasts = [] }: SourcePage, room: Room): Promise<void> {
    for (const forecast of forecasts) this.learn(forecast);
    for (const { resource } of entries) {
      const { count = 0, bytes = 0 } = this.samples.get(resource.resourceType) ?? {};
      if (count >= SAMPLE_SIZE) continue;
      this.samples.set(resource.resourceType, {
        count: count + 1,
        bytes: bytes + printJson(resource).length,
      });
      this.hasNews = true;
    }
    // Nothing waits for the counts, and no job fails for want of them.
    if (this.seen < SMALL_JOB && (this.seen += entries.length) >= SMALL_JOB) this.count().catch(() => {});
    if (!this.hasNews) return;
    this.hasNews = false;
    await room.require(this.expectedBytes());
  }

  private learn(forecast: Forecast): void {
    if (this.forecasts.has(forecast.part)) return;
    this.forecasts.set(forecast.part, forecast);
    this.hasNews = true;
  }

  /** Asks for the totals that no page has given, and gives up at the first that is slow or refused. */
  private async count(): Promise<void> {
    const { run } = this;
    for (const search of this.searches.filter((line) => /^\w+(\?|$)/.test(line))) {
      if (this.forecasts.has(search)) continue;
      const signal = AbortSignal.any([this.ended.signal, AbortSignal.timeout(COUNT_TIMEOUT_MS)]);
      const server = new FhirServer('source', this.source, networkOf(run.environment, signal));
      const page = await firstPage(server, withParameters(search, NOT_CRITERIA, '_summary=count'));
      if (page instanceof RequestError || page.total === undefined) return;
      this.learn(forecastOfSearch(search, page.total));
    }
  }

  /** A type that has not come yet is taken to be like those that have. The limit cuts the parts in their order. */
  private expectedBytes(): number {
    const all = [...this.samples.values()].reduce(
      (sum, { count, bytes }) => ({ count: sum.count + count, bytes: sum.bytes + bytes }),
      { count: 0, bytes: 0 },
    );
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

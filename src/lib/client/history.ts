// What has changed among a server's resources of one type, by its history: https://hl7.org/fhir/R4/http.html#history
// A history only grows, and comes newest first. A write that commits late lands below its top, so the stretch before
// the top is counted, and read only if the count does not add up.
import { TextSet } from '../compact/texts';
import { objectIn, objectsIn, textIn, type JsonObject } from '../fhir/json';
import { parseRestReference } from '../fhir/reference';
import { addressOf, isResource, stampOf, versionInEtag, type Resource } from '../fhir/resource';
import { escapeSearchValue } from '../fhir/search';
import { FerryError, orFailure, RequestError } from './errors';
import { countMatches, ENTRY_OFFSET, firstPage, linkOf, onBase } from './paging';
import { send } from './request';
import type { FhirServer } from './server';

/** Why a run cannot go by what has changed, and compares everything. */
export class NeedsFullComparison extends FerryError {}

/** Where a type's history stood. Times are the server's, in milliseconds. An empty history has no `top`. */
export interface HistoryMark {
  /** A keyed hash of the newest entry. */
  top?: string;
  /** The time of the newest entry that has one. HAPI gives a deletion none. */
  time?: number;
  /** How many entries there were from the overlap on. Absent if that could not be told. */
  count?: number;
  /** The count is that of a search by `_lastUpdated`, which has one version of each resource, and no deletions. */
  isBySearch?: boolean;
  /** The count of the whole history, if the server counts that as it counts a part. */
  total?: number;
  /** The server's own time when it gave the history, if it says. */
  clock?: number;
}

export interface Change {
  address: string;
  version?: string;
  time?: number;
  /** Absent from a deletion. */
  resource?: Resource;
}

interface Page {
  entries: Change[];
  total?: number;
  clock?: number;
  next?: string;
}

type Count = Pick<HistoryMark, 'count' | 'isBySearch'> & { isStated?: boolean };

interface ReadSinceOptions {
  /** So many entries are worth reading. */
  budget: number;
  /** How many entries the caller has caused since the mark. If a count shows that there are no others, none is read. */
  own?: number;
  /** Gets each entry that may be new since the mark. */
  take(change: Change): void;
}

/**
 * Asks for a whole history. Without `_since`, HAPI counts one once a minute and lists no more entries than it last counted,
 * which hides the oldest versions, or all of a type that was empty.
 */
export const SINCE_EVER = `_since=${instantOf(0)}`;

/** How late a write may commit, after the time that the server has given it. */
const OVERLAP_MS = 5 * 60_000;
/** For `guessCount`, whose search can be far slower than the tries that it saves. */
const GUESS_TIMEOUT_MS = 2000;
const [FIRST_PAGE, PAGE_SIZE, MAX_OFFSET] = [20, 200, 2 ** 24];

export class TypeHistory {
  constructor(
    private readonly server: FhirServer,
    private readonly type: string,
    private readonly hash: (text: string) => string,
  ) {}

  async mark(): Promise<HistoryMark> {
    return this.markAt(await this.readTop());
  }

  /** Hands over what has changed since `before`, and gives the mark that follows. */
  async readSince(before: HistoryMark, { budget, own, take }: ReadSinceOptions): Promise<HistoryMark> {
    const top = await this.readTop();
    if ((top.clock ?? Infinity) < (before.clock ?? 0) - OVERLAP_MS)
      this.giveUp('shows that its clock has gone back');
    if (top.entries.length === 0 && before.top === undefined) return before;
    const isAtMark = this.keyOf(top.entries[0]) === before.top;
    const mark = isAtMark ? { ...before, clock: top.clock } : await this.markAt(top);
    const { count, isBySearch } = await this.countFrom(before, (before.count ?? 0) + (own ?? 0));
    const isComparable = before.top === undefined || isBySearch === before.isBySearch;
    const added = isComparable ? (count ?? NaN) - (before.count ?? NaN) : NaN;
    if ((top.total ?? NaN) - (before.total ?? NaN) > added)
      this.giveUp('has gained entries with times long past');
    // No search counts a deletion, so one could hide among the caller's own entries.
    const isAllOwn = added === own && !isBySearch;
    if (isAtMark ? added === 0 && !this.mayHideWrite(before, top) : isAllOwn) return mark;

    const seen = new TextSet();
    const from = sinceOf(before);
    // A count by search never ends the reading early, and a cursor's pages cannot be made larger later.
    const size = isBySearch ? PAGE_SIZE : FIRST_PAGE;
    let newer = 0;
    for await (const change of this.entries(`_since=${instantOf(from)}&_count=${size}`)) {
      const key = this.keyOf(change) ?? '';
      if (key === before.top && newer === added && !isBySearch) return mark;
      if (seen.has(key)) continue;
      if ((change.time ?? from) < from - 1000) this.giveUp('ignores _since');
      if (seen.add(key) >= budget) this.giveUp('has too many changes to go through');
      if (change.time === undefined || change.time > (before.time ?? 0)) newer++;
      take(change);
    }
    if (before.top !== undefined && !seen.has(before.top))
      this.giveUp('has lost what it showed before, as after a wipe');
    if (seen.size < (count ?? 0)) this.giveUp('has fewer entries than it counts');
    return isAtMark ? this.markAt(top) : mark;
  }

  async hasMovedFrom({ top }: HistoryMark): Promise<boolean> {
    return this.keyOf((await this.readTop()).entries[0]) !== top;
  }

  /** A search that lags behind would give an old version of a change that the mark has passed. */
  async requireIndexed(): Promise<void> {
    const [newest] = (await this.readTop()).entries;
    if (!newest) return;
    const { address, resource } = newest;
    const search = `${this.type}?_id=${escapeSearchValue(address.slice(this.type.length + 1))}&_count=1`;
    const page = await firstPage(this.server, search);
    const found = page?.entries[0]?.resource;
    // A server that does not search by `_id` shows nothing either way.
    if (!page || (found && addressOf(found) !== address)) return;
    const isBehind = found ? !resource || (timeOf(found) ?? Infinity) < (newest.time ?? 0) : !!resource;
    if (isBehind && !(await this.hasMovedFrom({ top: this.keyOf(newest) })))
      this.giveUp('is ahead of its searches');
  }

  /**
   * A search does not count a late write to a resource that it has counted already. So the source's overlap is read
   * until no write can land in it any more. A long one is read just once, when that time has come.
   */
  private mayHideWrite({ isBySearch, time = 0, count = 0, clock = 0 }: HistoryMark, now: Page): boolean {
    const end = time + OVERLAP_MS;
    if (!isBySearch || this.server.role !== 'source' || clock >= end) return false;
    return count <= FIRST_PAGE || (now.clock ?? end) >= end;
  }

  private async markAt(top: Page): Promise<HistoryMark> {
    const [newest] = top.entries;
    if (!newest) return { count: 0, clock: top.clock };
    const mark = {
      top: this.keyOf(newest),
      time: newest.time ?? (await this.findLatestTime()),
      clock: top.clock,
    };
    const { isStated, ...count } = await this.countFrom(mark);
    // A count that takes in a later write would hide one that commits late.
    if (await this.hasMovedFrom(mark)) return mark;
    return { ...mark, ...count, total: isStated ? top.total : undefined };
  }

  private async findLatestTime(): Promise<number | undefined> {
    for await (const { time } of this.entries(`${SINCE_EVER}&_count=${FIRST_PAGE}`))
      if (time !== undefined) return time;
    return undefined;
  }

  /**
   * Counts the entries from the mark's overlap on: by the history's total, else by trying offsets, else by a search.
   * HAPI has no total with `_since`.
   */
  private async countFrom(mark: HistoryMark, guess?: number): Promise<Count> {
    const since = instantOf(sinceOf(mark));
    const { entries, total = 0, next } = await this.read(this.urlOf(`_since=${since}&_count=1`));
    if (next === undefined) return { count: entries.length, isStated: total === entries.length };
    if (total > entries.length) return { count: total, isStated: true };
    const url = new URL(next);
    const [offset] =
      [...url.searchParams].find(([name, value]) => ENTRY_OFFSET.test(name) && value === '1') ?? [];
    if (offset === undefined) {
      const count = await countMatches(this.server, `${this.type}?_lastUpdated=ge${since}`);
      return { count, isBySearch: true };
    }
    const count = await findLength(guess ?? (await this.guessCount(since)), async (place) => {
      if (place > MAX_OFFSET) this.giveUp('has pages without end');
      url.searchParams.set(offset, String(place));
      return place === 0 || (await this.read(url.href)).entries.length > 0;
    });
    return { count };
  }

  /** A search counts all but older versions and deletions, which mostly saves a dozen tries. */
  private async guessCount(since: string): Promise<number> {
    const { server, type } = this;
    const url = `${server.base}/${type}?_lastUpdated=ge${since}&_summary=count&_count=1`;
    const headers = { Accept: server.capabilities.mediaType };
    const bundle = await orFailure(
      send(server, { method: 'GET', url, headers, timeoutMs: GUESS_TIMEOUT_MS }),
    );
    const total = bundle instanceof RequestError ? undefined : objectIn(bundle).total;
    return Number.isInteger(total) ? Math.min(Number(total), MAX_OFFSET) : 1;
  }

  /** Most readings end within a few entries, so only the later pages are large, where their links allow that. */
  private async *entries(parameters: string): AsyncGenerator<Change> {
    const asked = new Set<string>();
    for (let url: string | undefined = this.urlOf(parameters); url !== undefined;) {
      if (asked.size === asked.add(url).size) this.giveUp('has pages without end');
      const { entries, next }: Page = await this.read(url);
      yield* entries;
      const isByOffset = [...new URL(next ?? url).searchParams.keys()].some((name) =>
        ENTRY_OFFSET.test(name),
      );
      url = isByOffset ? next?.replace(`_count=${FIRST_PAGE}&`, `_count=${PAGE_SIZE}&`) : next;
    }
  }

  private readTop(): Promise<Page> {
    return this.read(this.urlOf(`${SINCE_EVER}&_count=1`));
  }

  private async read(url: string): Promise<Page> {
    const { server, type } = this;
    // The job can do without a history, so a slow one is not waited for.
    const bundle = await orFailure(server.get(url, 2, { showsOutage: () => false }));
    if (bundle instanceof RequestError)
      return this.giveUp(`cannot be read (${bundle.reply.status ?? 'no answer'})`);
    if (!isResource(bundle, 'Bundle') || bundle.type !== 'history') return this.giveUp('is no history');
    const [next, bases] = [linkOf(bundle, 'next'), new Set([server.capabilities.ownBase])];
    return {
      entries: objectsIn(bundle.entry).map((entry) => this.changeIn(entry)),
      total: typeof bundle.total === 'number' ? bundle.total : undefined,
      clock: timeOf(bundle, bundle.timestamp),
      next:
        next && URL.canParse(next, url) ? onBase(new URL(next, url), server.base, bases, type) : undefined,
    };
  }

  private changeIn({ fullUrl, resource: given, request, response }: JsonObject): Change {
    const [{ method, url }, { etag, lastModified }] = [objectIn(request), objectIn(response)];
    const resource = isResource(given) && method !== 'DELETE' ? given : undefined;
    const named = [url, fullUrl].map((text) => parseRestReference(textIn(text))).find(Boolean);
    const address = (resource && addressOf(resource)) ?? named?.address;
    if (!address?.startsWith(`${this.type}/`)) return this.giveUp('has entries that name no such resource');
    const time = timeOf(resource, lastModified);
    if (resource && time === undefined) this.giveUp('gives no times');
    return {
      address,
      version: (resource && stampOf(resource).version) ?? versionInEtag(etag),
      time,
      resource,
    };
  }

  private keyOf(change: Change | undefined): string | undefined {
    return change && this.hash(`history ${change.address} ${change.version} ${change.time}`).slice(0, 20);
  }

  private urlOf(parameters: string): string {
    return `${this.server.base}/${this.type}/_history?${parameters}`;
  }

  private giveUp(why: string): never {
    throw new NeedsFullComparison(`The ${this.server.role}'s history of ${this.type} ${why}.`);
  }
}

function timeOf(resource: Resource | undefined, otherwise?: unknown): number | undefined {
  return Date.parse((resource && stampOf(resource).updated) ?? String(otherwise)) || undefined;
}

function sinceOf({ time = 0 }: HistoryMark): number {
  return Math.max(time - OVERLAP_MS, 0);
}

function instantOf(time: number): string {
  return encodeURIComponent(new Date(time).toISOString());
}

/** The first place that `has` denies, in two tries if that is `guess`. */
async function findLength(guess: number, has: (place: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [1, Math.max(guess, 1)];
  if (await has(high - 1)) {
    low = high;
    for (let step = 1; await has(high); step *= 4) [low, high] = [high + 1, high + step];
  }
  while (low < high) {
    const middle = (low + high) >> 1;
    if (await has(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

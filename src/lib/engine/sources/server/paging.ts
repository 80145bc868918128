// Sends a search, and judges whether its pages have shown the whole result. A result that changes while it is paged
// can skip a match, and servers cap results without a word. So a search is gone through again, by ids alone where it
// can be, until a pass is confirmed.
import { FerryError, RequestError, SignInError } from '../../../client/errors';
import {
  ENTRY_OFFSET,
  firstPage,
  searchPages,
  searchPagesAhead,
  type SearchPage,
} from '../../../client/paging';
import type { FhirServer } from '../../../client/server';
import { IntList } from '../../../compact/lists';
import { TextSet } from '../../../compact/texts';
import type { Scratch } from '../../../compact/scratch';
import { addressOf } from '../../../fhir/resource';

const PAGE_SIZE = 200;
const REJECTED = [400, 404, 405, 422];
/** How servers answer a `next` link that has expired, or that lies beyond their cap. */
const PAGE_REFUSED = [400, 404, 410, 422];

/** Sends one of the user's searches, with those of Ferry's additions that the source accepts. */
export class Pager {
  private sent: string;
  private canListIds: boolean;
  /** The types that Ferry's `_count` may have cut, once that is no longer sent. */
  private cutBySize: string[] = [];

  constructor(
    private readonly server: FhirServer,
    private readonly search: string,
    private readonly limit: number,
    /** A job's only search throws where another records its failure. */
    private readonly isEssential = false,
  ) {
    // Compartments and other operations are sent as typed, since not all of them take `_count`.
    const isPlain = !/^[^?]*\//.test(search);
    const takesSize = isPlain || /^Patient\/[^/?]+\/\$everything/.test(search);
    const sized = withParameter(search, `_count=${Math.min(limit, PAGE_SIZE)}`);
    this.sent = takesSize && !/[?&]_count=/.test(search) ? sized : search;
    // Reading a skipped match by its id would not bring its includes. In a search for Bundles, HAPI applies
    // `_elements` to the searchset too, and so takes out every entry.
    this.canListIds =
      isPlain && !/^Bundle\b|[?&]_(include|revinclude|summary|query|contained)\b/.test(search);
  }

  /** Goes through the search once, and records that in `pass`. */
  async *pages(pass: Pass, prefersIds: boolean): AsyncGenerator<SearchPage> {
    const { server, search, sent, isEssential } = this;
    pass.hasIdsOnly = prefersIds && this.canListIds;
    const url = pass.hasIdsOnly ? withParameter(sent, '_elements=id') : sent;
    // Whoever wants only ids is quick with each page, and may stop early.
    const read = this.limit === Infinity && !prefersIds ? searchPagesAhead : searchPages;
    try {
      for await (const page of read(server, url, { isEssential, scratch: pass.scratch }))
        yield pass.add(page);
    } catch (error) {
      if (!(error instanceof RequestError) || error instanceof SignInError) throw error;
      const { message, reply } = error;
      const fail = (cause: string, whole = cause, code?: FerryError['code']): void => {
        if (isEssential) throw new FerryError(whole, code);
        pass.failure = new RequestError(cause, reply);
      };
      const [name, page, status] = [`The search ${search}`, pass.sizes.length + 1, reply.status ?? 0];
      const tooLarge = `${message} Ask for smaller pages, as with _count=10.`;
      if (reply.isTooLarge) return fail(tooLarge, `${name} stopped at page ${page}. ${tooLarge}`);
      if (page > 1 && PAGE_REFUSED.includes(status)) return void (pass.refusal = message);
      if (page > 1) return fail(`${name} broke off at page ${page}. ${message}`, undefined, 'search-again');
      // The source may object to what Ferry added.
      if (pass.hasIdsOnly) this.canListIds = false;
      else if (!REJECTED.includes(status)) return fail(message, message, error.code);
      else if (sent !== search) this.sent = search;
      else return fail(message, `${name} was rejected. ${message} Check its resource type and parameters.`);
      yield* this.pages(pass, prefersIds);
    }
  }

  /**
   * The types that `$everything` may have cut. A server that pages would have given a next link before one type filled
   * a page. Aidbox gives none, and cuts each of its searches at `_count`, of which a type may have several.
   */
  cutTypes({ unpaged }: Pass): string[] {
    const size = Number(/[?&]_count=(\d+)/.exec(this.sent)?.[1]) || ROUND_FOR_A_TYPE;
    const cut = [...unpaged].filter(([, count]) => count >= size || count % ROUND_FOR_A_TYPE === 0);
    return [...new Set([...this.cutBySize, ...cut.map(([type]) => type)])];
  }

  /** Goes without Ferry's `_count` from now on if that may have cut the pass, and says whether it does. */
  dropsSize(pass: Pass): boolean {
    if (this.sent === this.search || (this.cutBySize = this.cutTypes(pass)).length === 0) return false;
    this.sent = this.search;
    return true;
  }

  /** Whether the source, asked for an exact count, has no more than the pass brought. */
  async isOverestimate({ matches }: Pass): Promise<boolean> {
    const uncounted = this.sent.replace(/(?<=[?&])_total=[^&]*&?/, '');
    const page = await firstPage(this.server, withParameter(uncounted, '_total=accurate'));
    return page?.total === matches.size;
  }
}

function withParameter(search: string, parameter: string): string {
  return `${search.replace(/&$/, '')}${search.includes('?') ? '&' : '?'}${parameter}`;
}

const OTHER_OFFSET = /^[_$]?(page|start)[-_]?(number|num|no|index)?$/i;
/** Servers cap their results at round numbers. */
const [ROUND, ROUND_FOR_A_TYPE] = [50, 100];

/** What one trip through the pages of a search showed. */
export class Pass {
  readonly matches: TextSet;
  /** The numbers of the matches as they came, repeats included. */
  readonly order = new IntList();
  /** How many matches each page had. */
  readonly sizes: number[] = [];
  readonly totals = new Set<number>();
  /** The latest total that the source gave. */
  total?: number;
  /** How `next` links find their page. Only an offset is sure to shift when the result changes. */
  style: 'single' | 'snapshot' | 'cursor' | 'offset' = 'single';
  /** The resources are stubs, and must never be copied. */
  hasIdsOnly = false;
  hasRepeats = false;
  /** The source is there, and will not begin this search or go on with it. */
  failure?: RequestError;
  /** The source's words, if a later page has expired or lies beyond its cap. Another pass may get further. */
  refusal?: string;
  /** How many of each type came, if the first page of `$everything` was the only one. */
  readonly unpaged = new Map<string, number>();
  private readonly received: TextSet;
  private askedSize?: number;
  /** How far the first `next` link moves on, if it says. */
  private stride?: number;

  constructor(
    private readonly search: string,
    readonly scratch?: Scratch,
  ) {
    [this.matches, this.received] = [new TextSet(scratch), new TextSet(scratch)];
  }

  add(page: SearchPage): SearchPage {
    const { entries, total, applied, next } = page;
    const matches = entries.flatMap(({ resource, isMatch }) => (isMatch ? (addressOf(resource) ?? []) : []));
    this.hasRepeats ||= matches.some((address) => this.matches.has(address));
    for (const address of matches) this.order.push(this.matches.add(address));
    if (this.search.includes('$'))
      for (const { resource } of entries) this.received.add(addressOf(resource) ?? '');
    if (total !== undefined) this.totals.add((this.total = total));
    if (this.sizes.push(matches.length) > 1) return page;
    this.askedSize = Number(applied.get('_count')) || undefined;
    if (next) {
      const offset = numberIn(next, ENTRY_OFFSET);
      this.stride = offset || undefined;
      this.style = (offset ?? numberIn(next, OTHER_OFFSET)) === undefined ? 'cursor' : 'offset';
      if (next.has('_getpages')) this.style = 'snapshot';
    } else if (this.search.includes('$everything'))
      for (const type of entries.map(({ resource }) => resource.resourceType))
        this.unpaged.set(type, (this.unpaged.get(type) ?? 0) + 1);
    return page;
  }

  get isShort(): boolean {
    if (this.total === undefined || this.matches.size >= this.total) return false;
    // Operations such as $everything count their includes too.
    return !(this.search.includes('$') && this.received.size === this.total);
  }

  /** Whether the pages stopped short where a cap would stop them, and not where a result runs out. */
  get isCutOff(): boolean {
    if (!this.isShort || this.matches.size === 0) return false;
    const sizes = this.sizes.slice(0, this.sizes.findLastIndex((size) => size > 0) + 1);
    const full = this.stride ?? (this.style === 'single' ? this.askedSize : sizes[0]) ?? Infinity;
    if (sizes.slice(0, -1).every((size) => size >= full))
      return (sizes.at(-1) ?? 0) >= full || this.matches.size % ROUND === 0;
    // The source leaves things out of its pages, so only the offsets tell how far paging got.
    return this.stride !== undefined && sizes.length * this.stride < (this.total ?? 0);
  }
}

function numberIn(parameters: URLSearchParams, name: RegExp): number | undefined {
  const found = [...parameters].find(([key, value]) => name.test(key) && /^\d+$/.test(value));
  return found && Number(found[1]);
}

/** A `short` search has all that the source shows, which is less than it counts. */
type Verdict = 'complete' | 'short' | 'cut-off' | 'broken' | 'unsettled';

/** One pass that is disturbed, one that makes up for it, one that confirms that, and one to spare. */
const MAX_PASSES = 4;

/** What the passes through a search show. Undefined asks for another. */
export function judgePasses(passes: Pass[]): Verdict | undefined {
  const whole = passes.filter(({ refusal }) => refusal === undefined);
  const [latest, previous] = [whole.at(-1), whole.at(-2)];
  // Offsets never show that nothing has shifted: a deletion and an insertion together keep the total.
  const isSteady = latest?.style !== 'cursor' || (!latest.hasRepeats && latest.totals.size <= 1);
  if (latest && !latest.isShort && latest.style !== 'offset' && isSteady) return 'complete';
  if (latest && previous) {
    if (latest.isCutOff && previous.isCutOff) return 'cut-off';
    // What drops out of a snapshot was deleted, and moves nothing else.
    const isConfirmed = latest.style === 'snapshot' || (!previous.isCutOff && confirms(latest, previous));
    if (isConfirmed && !latest.isCutOff) return latest.isShort && previous.isShort ? 'short' : 'complete';
    if (meetTotalTwice(whole)) return 'complete';
  }
  if (passes.length < MAX_PASSES) return undefined;
  return passes.at(-1) === latest ? 'unsettled' : 'broken';
}

/**
 * A pass skips a resource only if one that it has seen leaves its place. That one either comes again in the same
 * pass, or is missing from the next. "Nothing new" would prove less: two passes can skip the same resource.
 */
function confirms(later: Pass, earlier: Pass): boolean {
  // A pass that fell short may have ended early, so the next has to agree in full.
  if (earlier.isShort && later.matches.size !== earlier.matches.size) return false;
  if (!earlier.hasRepeats) return earlier.matches.isSubsetOf(later.matches);
  // Some servers' pages always overlap, and then their order has to be the same.
  const isAlike = (number: number, place: number): boolean =>
    later.matches.at(number) === earlier.matches.at(earlier.order.at(place));
  return later.order.length === earlier.order.length && later.order.toInt32Array().every(isAlike);
}

/** For servers with no stable order: the earlier passes and the later ones each add up to the same full result. */
function meetTotalTwice(passes: Pass[]): boolean {
  const [total, ...otherTotals] = new Set(passes.flatMap(({ totals }) => [...totals]));
  if (otherTotals.length > 0 || countIn(passes) !== total) return false;
  const splits = passes.map((_, split) => [passes.slice(0, split), passes.slice(split)]);
  return splits.some((halves) => halves.every((half) => countIn(half) === total));
}

function countIn(passes: Pass[]): number {
  const all = new TextSet(passes[0]?.scratch);
  for (const { matches } of passes) for (const address of matches) all.add(address);
  return all.size;
}

export function describeVerdict(verdict: Exclude<Verdict, 'complete'>, passes: Pass[], last: Pass): string {
  const counts = `The source counts ${last.total} matches but sent ${last.matches.size}`;
  const advice = 'Split it into narrower searches, for example by _lastUpdated.';
  return {
    short: `${counts}, also when asked again. Its count may be an estimate, or include resources that are hidden or just deleted.`,
    'cut-off': `${counts}, and seems to cap its results. The rest is not copied. ${advice}`,
    broken: `It broke off at page ${last.sizes.length + 1}, after ${countIn(passes)} matches in ${passes.length} tries. ${last.refusal} The rest is not copied. ${advice}`,
    unsettled: `Its result kept changing during ${passes.length} passes, so there may be more matches than the ${countIn(passes)} found. Run the transfer again when the source is quieter.`,
  }[verdict];
}

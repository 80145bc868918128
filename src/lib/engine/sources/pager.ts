import { FerryError, orFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages, searchPagesAhead, type SearchPage } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import type { Pass } from './pass';

export interface PassPage extends SearchPage {
  /** Its resources are stubs, and must never be copied. */
  hasIdsOnly: boolean;
}

/** The source is there, and will not begin this search or go on with it. */
export class SearchRefusal extends FerryError {
  constructor(
    message: string,
    readonly failure: RequestError,
  ) {
    super(message);
  }
}

const PAGE_SIZE = 200;
const REJECTED = [400, 404, 405, 422];
/** How servers answer a `next` link that has expired, or that lies beyond their cap. */
const PAGE_REFUSED = [400, 404, 410, 422];

/** Sends one of the user's searches, with those of Ferry's additions that the source accepts. */
export class Pager {
  private sent: string;
  private canListIds: boolean;

  constructor(
    private readonly server: FhirServer,
    private readonly search: string,
    private readonly limit: number,
    private readonly isEssential = false,
  ) {
    // Compartments and other operations are sent as typed, since not all of them take `_count`.
    const isPlain = !/^[^?]*\//.test(search);
    const needsSize =
      (isPlain || /^Patient\/[^/?]+\/\$everything/.test(search)) && !/[?&]_count=/.test(search);
    this.sent = needsSize ? withParameter(search, `_count=${Math.min(limit, PAGE_SIZE)}`) : search;
    // Reading a skipped match by its id would not bring its includes.
    this.canListIds = isPlain && !/[?&]_(include|revinclude|summary|query|contained)\b/.test(search);
  }

  /** Goes through the search once, and records that in `pass`. */
  async *pages(pass: Pass, prefersIds: boolean): AsyncGenerator<PassPage> {
    const { search, sent } = this;
    const hasIdsOnly = prefersIds && this.canListIds;
    try {
      const url = hasIdsOnly ? withParameter(sent, '_elements=id') : sent;
      // Whoever wants only ids is quick with each page, and may stop early.
      const read = this.limit === Infinity && !prefersIds ? searchPagesAhead : searchPages;
      for await (const page of read(this.server, url, { isEssential: this.isEssential })) {
        pass.add(page);
        yield { ...page, hasIdsOnly };
      }
    } catch (error) {
      if (!(error instanceof RequestError) || error instanceof SignInError) throw error;
      if (error.reply.isTooLarge) {
        const words = `${error.message} Ask for smaller pages, as with _count=10.`;
        throw new SearchRefusal(
          `The search ${search} stopped at page ${pass.pages + 1}. ${words}`,
          new RequestError(words, error.reply),
        );
      }
      const status = error.reply.status ?? 0;
      if (pass.pages > 0) {
        if (PAGE_REFUSED.includes(status)) return void (pass.refusal = error.message);
        throw this.brokenOff(pass, error);
      }
      // The source may object to what Ferry added.
      if (hasIdsOnly) this.canListIds = false;
      else if (!REJECTED.includes(status)) throw new SearchRefusal(error.message, error);
      else if (sent !== search) this.sent = search;
      else {
        throw new SearchRefusal(
          `The search ${search} was rejected. ${error.message} Check its resource type and parameters.`,
          error,
        );
      }
      yield* this.pages(pass, prefersIds);
    }
  }

  private brokenOff({ pages }: Pass, error: RequestError): SearchRefusal {
    const cause = `broke off at page ${pages + 1}. ${error.message}`;
    const message = `The search ${this.search} ${cause}`;
    const failure = new RequestError(`The search ${cause}`, error.reply);
    return new SearchRefusal(`${message} Press Preview to begin it again.`, failure);
  }

  /** Goes without `_count` from now on if that may have cut the pass, and says whether it does. */
  dropsSize(pass: Pass): boolean {
    const [parameter, size] = /(?<=[?&])_count=(\d+)&?/.exec(this.sent) ?? [];
    if (!parameter || pass.cutTypes(Number(size)).length === 0) return false;
    this.sent = this.sent.replace(parameter, '').replace(/[?&]$/, '');
    return true;
  }

  /** Whether the source, asked for an exact count, has no more than the pass brought. */
  async isOverestimate({ matches }: Pass): Promise<boolean> {
    const uncounted = this.sent.replace(/(?<=[?&])_total=[^&]*&?/, '');
    const first = await orFailure(
      searchPages(this.server, withParameter(uncounted, '_total=accurate')).next(),
    );
    return !(first instanceof RequestError) && !first.done && first.value.total === matches.size;
  }
}

function withParameter(search: string, parameter: string): string {
  return `${search.replace(/&$/, '')}${search.includes('?') ? '&' : '?'}${parameter}`;
}

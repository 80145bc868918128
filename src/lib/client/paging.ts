import { TextSet } from '../compact/texts';
import type { Scratch } from '../compact/scratch';
import { objectIn, objectsIn, textIn, type JsonObject } from '../fhir/json';
import { isUnder, parseRestReference } from '../fhir/reference';
import { addressOf, isResource, type Resource } from '../fhir/resource';
import { describeOutcome } from '../fhir/wording';
import { orFailure, RequestError } from './errors';
import type { FhirServer, ReadOptions } from './server';

export interface SearchPage {
  /** `isMatch` is false for what `_include` or `_revinclude` brought along. */
  entries: Array<{ resource: Resource; fullUrl?: string; isMatch: boolean }>;
  outcomes: Resource[];
  total?: number;
  /** How many different resources the search has given, with this page's. */
  distinct: number;
  /** Parameters that were sent and that the first page's `self` link leaves out. Absent without that link. */
  ignored?: string[];
  /** The parameters of the `self` link, or else of the request. */
  applied: URLSearchParams;
  /** The parameters of the `next` link. Absent on the last page. */
  next?: URLSearchParams;
  /** Azure says by a `related` link that it has left out some of the page's includes. */
  hasMoreIncludes: boolean;
}

interface PagingOptions extends Pick<ReadOptions, 'onSent'> {
  /** The job would fail without this search, so a later page that keeps failing is waited for as in an outage. */
  isEssential?: boolean;
  /** Holds the addresses that have come, which may be millions. */
  scratch?: Scratch;
}

/** Pages in a row that may bring nothing new before paging counts as endless. */
const MAX_BARREN_PAGES = 1000;
/** More than for other requests, since one lost page costs the whole search. */
const PAGE_ATTEMPTS = 10;

/** The name of a parameter by which a `next` link counts entries. */
export const ENTRY_OFFSET = /offset|skip/i;
const NOT_CRITERIA = /^$|^_(count|total|summary|sort|elements|include|revinclude)\b/;

/** The `name=value` pairs of a query that select resources, without those that shape the result. */
export function criteriaIn(query: string): string[] {
  return query.split('&').filter((pair) => !NOT_CRITERIA.test(pair));
}

/** Undefined if the search fails. */
export async function firstPage(server: FhirServer, search: string): Promise<SearchPage | undefined> {
  const first = await orFailure(searchPages(server, search).next());
  return first instanceof RequestError || first.done ? undefined : first.value;
}

/** A search's total, if the server tells. One that does not know `_summary` sends a page, which is kept short. */
export async function countMatches(server: FhirServer, search: string): Promise<number | undefined> {
  const [path, parameters = ''] = search.split(/\?(.*)/s);
  const criteria = criteriaIn(parameters);
  const ask = (result: string): Promise<SearchPage | undefined> =>
    firstPage(server, `${path}?${[...criteria, result].join('&')}`);
  const page = (await ask('_summary=count&_count=1')) ?? (await ask('_count=1'));
  return page?.ignored?.includes('_lastUpdated') ? undefined : page?.total;
}

/**
 * Follows `next` links to the end: https://hl7.org/fhir/R4/http.html#paging
 * Pages may be empty, and may repeat entries.
 */
export async function* searchPages(
  server: FhirServer,
  search: string,
  { onSent, isEssential, scratch }: PagingOptions = {},
): AsyncGenerator<SearchPage> {
  const first = `${server.base}${search.startsWith('?') ? '' : '/'}${search}`;
  const ownBases = new Set([server.capabilities.ownBase]);
  const seen = new TextSet(scratch);
  const barren = new Set<string>();
  // A gateway gives up on a record that takes the server too long, and that record can be read type by type.
  const firstPage: ReadOptions = {};
  if (search.includes('$everything')) firstPage.showsOutage = ({ isBusy }) => isBusy;
  const laterPage: ReadOptions = { onSent };
  if (isEssential) laterPage.showsOutage = ({ isTransient, isGarbled }) => isTransient || isGarbled;
  const unusable = (what: string): RequestError =>
    new RequestError(`The ${server.role}'s ${what}.`, { status: 200 });
  const type = typeSearchedBy(search);
  for (let url = first, isFirst = true; ; isFirst = false) {
    const bundle = await (isFirst
      ? server.getStrictly(url, firstPage)
      : server.get(url, PAGE_ATTEMPTS, laterPage));
    if (!isResource(bundle, 'Bundle'))
      throw unusable(`reply is not a search result: ${describeOutcome(bundle) ?? 'it is not a Bundle'}`);
    const [self, next] = [linkOf(bundle, 'self'), linkOf(bundle, 'next')];
    const page: SearchPage = {
      entries: [],
      outcomes: [],
      distinct: 0,
      total: typeof bundle.total === 'number' ? bundle.total : undefined,
      ignored: isFirst ? ignoredParameters(first, self) : [],
      applied: parametersOf(self ?? url),
      next: next === undefined ? undefined : parametersOf(next),
      hasMoreIncludes: linkOf(bundle, 'related') !== undefined,
    };
    for (const { resource, search, fullUrl } of objectsIn(bundle.entry)) {
      if (!isResource(resource)) continue;
      const mode = textIn(objectIn(search).mode) ?? guessMode(resource, type);
      // STU3 has a message marked as an include: https://hl7.org/fhir/STU3/http.html#search
      if (mode === 'outcome' || (mode === 'include' && resource.resourceType === 'OperationOutcome'))
        page.outcomes.push(resource);
      else page.entries.push({ resource, fullUrl: textIn(fullUrl), isMatch: mode !== 'include' });
    }
    const seenBefore = seen.size;
    for (const { resource } of page.entries) seen.add(addressOf(resource) ?? '');
    page.distinct = seen.size;
    ownBases.add(parseRestReference(page.entries.find(({ isMatch }) => isMatch)?.fullUrl)?.base);
    yield page;
    if (next === undefined) return;
    if (!URL.canParse(next, url))
      throw unusable(
        'next link is not a URL, so the rest of the search cannot be read. Ask its administrator to check the base URL that the server is set up with',
      );

    // Some servers keep the cursor themselves and repeat one URL, so only a repeat without progress is a loop.
    if (seen.size > seenBefore) barren.clear();
    else barren.add(url);
    url = onBase(new URL(next, url), server.base, ownBases, search);
    if (barren.has(url) || barren.size > MAX_BARREN_PAGES)
      throw unusable(
        'next links go round in a loop, so the search has no end. Narrow the search, or raise _count',
      );
  }
}

/** As `searchPages`, for a caller that will go to the end. The server makes each page while the one before is dealt with. */
export async function* searchPagesAhead(
  server: FhirServer,
  search: string,
  options: PagingOptions = {},
): AsyncGenerator<SearchPage> {
  let noteSent = (): void => {};
  const pages = searchPages(server, search, { ...options, onSent: () => noteSent() });
  try {
    for (let page = await pages.next(); !page.done;) {
      const sent = new Promise<void>((resolve) => (noteSent = resolve));
      const next = pages.next();
      // The caller's work would hold up the request, which first has to ask the host for credentials.
      await Promise.race([sent, next.catch(() => {})]);
      yield page.value;
      page = await next;
    }
  } finally {
    await pages.return(undefined);
  }
}

/** Behind a proxy, links name a host that the user did not. Ferry asks only the one that the user named. */
export function onBase(link: URL, base: string, ownBases: Set<string | undefined>, search: string): string {
  if (isUnder(link, base)) return link.href;
  for (const own of ownBases) if (own && isUnder(link, own)) return base + link.href.slice(own.length);
  if (link.origin === new URL(base).origin) return link.href;

  const basePath = base.slice(new URL(base).origin.length);
  const { pathname } = link;
  if (basePath !== '' && isUnder(link, link.origin + basePath))
    return base + pathname.slice(basePath.length) + link.search;
  // With nothing else to go by, the link's base ends before the type that was searched, or before `_page` and the like.
  const type = /^[A-Za-z]+/.exec(search)?.[0] ?? '[A-Z][a-z][A-Za-z]+';
  const path =
    new RegExp(`.*(/${type}(?:/.*)?)$`).exec(pathname)?.[1] ?? /\/[_$].*/.exec(pathname)?.[0] ?? '';
  return base + path + link.search;
}

/** Undefined for an operation, and for a search across types. */
export function typeSearchedBy(search: string): string | undefined {
  return /^(?:[^?/]+\/[^?/]+\/)?([A-Z]\w+)(?:\/_search)?(?:\?|$)/.exec(search)?.[1];
}

function guessMode({ resourceType }: Resource, type: string | undefined): string {
  if (resourceType === type) return 'match';
  if (resourceType === 'OperationOutcome') return 'outcome';
  return type === undefined ? 'match' : 'include';
}

export function linkOf(bundle: JsonObject, relation: string): string | undefined {
  return textIn(objectsIn(bundle.link).find((link) => link.relation === relation)?.url);
}

function parametersOf(link: string): URLSearchParams {
  return new URLSearchParams(/\?[^#]*/.exec(link)?.[0]);
}

/** https://hl7.org/fhir/R4/search.html#conformance */
function ignoredParameters(url: string, self: string | undefined): string[] | undefined {
  if (self === undefined || !URL.canParse(self, url)) return undefined;
  const applied = [...new URL(self, url).searchParams];
  const takeOut = (matches: (name: string, value: string) => boolean): boolean => {
    const at = applied.findIndex(([name, value]) => matches(name, value));
    return at >= 0 && applied.splice(at, 1).length > 0;
  };
  // Each one in the link stands for one that was sent, though the server may have respelled its value.
  const ignored = [...new Map([...new URL(url).searchParams].map((pair) => [pair.join('='), pair])).values()]
    .filter(([sent, text]) => !takeOut((name, value) => name === sent && value === text))
    .filter(([sent]) => !takeOut((name) => meaningOf(name) === meaningOf(sent)))
    .map(([name]) => name);
  return [...new Set(ignored)].filter((name) => !/^_(count|format|total)$/.test(name));
}

/** Servers move a type from a parameter's name to its value, and `iterate` used to be `recurse`. */
function meaningOf(name: string): string {
  return name.replace(/(?<!_has):[A-Z][A-Za-z]+/g, '').replace(/:recurse$/, ':iterate');
}

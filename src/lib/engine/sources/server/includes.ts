import { TextSet } from '../../../compact/compact';
import type { Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import {
  ANY,
  ParameterProbe,
  resourceLinksOf,
  searchValueOf,
  type Include,
  type ResourceLinks,
  type TypeParameter,
} from './include-links';
import type { Intake, Steps } from './intake';
import { SearchRefusal } from './paging';
import type { Subsearch } from './search';

/** Proxies and servers commonly refuse URLs beyond 4 or 8 KB. */
const [NAMES_PER_SEARCH, MAX_VALUE_LENGTH] = [100, 3000];

/** One page of a search that has includes. */
interface IncludingPage {
  /** Those within the limit. */
  matches: ResourceLinks[];
  /** What the source included, for all of the page's matches. */
  included: ResourceLinks[];
  /** Whether the limit has dropped matches, so that nothing in `included` has been taken. */
  isCut: boolean;
  /** Whether the source included anything at all, also of excluded types. No cap leaves a page without. */
  mayBeCapped: boolean;
  /** Whether the source says that it has left out includes. */
  isTruncated: boolean;
}

/** Why a search for what refers to some resources did not go through. */
interface Failure {
  words: string;
  /** The source objects to the search itself, as it does where a parameter cannot lead to that type. */
  isObjection?: boolean;
}

/** Completes a search's includes. A server may cap them at any number without a word, so Ferry follows the links itself. */
export class Includes {
  private readonly iterating: Include[];
  private readonly probe: ParameterProbe;
  /** What `:iterate` has yet to be applied to. */
  private readonly pending: ResourceLinks[] = [];
  private readonly followedMatches = new TextSet();
  private readonly followedOthers = new TextSet();
  /** The types and canonical URLs that have been searched for. */
  private readonly canonicals = new Set<string>();
  /** By type, parameter and target: the failure of a search that has never worked, or null once it has. */
  private readonly refusals = new Map<string, Failure | null>();

  constructor(
    private readonly intake: Intake,
    private readonly subject: string,
    private readonly includes: Include[],
    private readonly search: (search: string, part: Subsearch) => Steps<unknown>,
  ) {
    this.iterating = includes.filter(({ iterates }) => iterates);
    this.probe = new ParameterProbe(intake);
  }

  async *complete(page: IncludingPage): Steps {
    const matches = page.matches.filter(({ address }) => !this.followedMatches.has(address));
    for (const { address } of matches) this.followedMatches.add(address);
    if (!page.isCut) for (const resource of page.included) this.enqueue(resource);
    yield* this.follow(this.includes, matches, page);
    while (this.pending.length > 0) yield* this.follow(this.iterating, this.pending.splice(0), page);
  }

  private async *follow(includes: Include[], resources: ResourceLinks[], page: IncludingPage): Steps {
    for (const include of includes) {
      if (!include.isReverse) yield* this.followForward(include, resources, page);
      // A reverse wildcard costs many searches.
      else if (include.parameter !== ANY || page.mayBeCapped) {
        for (const type of new Set(resources.map((one) => one.type))) {
          const ofType = resources.filter((one) => one.type === type);
          if (type === (include.target ?? type)) yield* this.followReverse(include, type, ofType, page);
        }
      }
    }
  }

  /** Follows `_include`, by reading what the links lead to and the source has not sent. */
  private async *followForward(include: Include, holders: ResourceLinks[], page: IncludingPage): Steps {
    const { source, parameter, target } = include;
    const sentByName = new Map(page.included.flatMap((one) => one.names.map((name) => [name, one] as const)));
    const wanted = new Set<string>();
    const unsent = new Map<string, readonly string[]>();
    for (const holder of holders.filter(({ type }) => source === ANY || source === type)) {
      for (const link of holder.links) {
        const sent = sentByName.get(link.name);
        const address = sent?.address ?? link.name;
        const types = (sent ? [sent.type] : link.types).filter(
          (type) => type === (target ?? type) && !this.intake.isExcluded(type),
        );
        if (types.length === 0 || (sent && !page.isCut) || wanted.has(address) || this.isSettled(address))
          continue;
        const isCovered = await this.probe.covers(parameter, holder, link);
        if (isCovered === undefined && !sent)
          this.reportDoubt(include, page, `It cannot search ${holder.type} by that parameter.`);
        if (!(isCovered ?? sent)) continue;
        if (link.isCanonical && !sent) unsent.set(link.name, types);
        else wanted.add(address);
      }
    }
    yield* this.fetch([...wanted]);
    for (const [name, types] of unsent) for (const type of types) yield* this.findCanonical(type, name);
  }

  /** Most canonical URLs name nothing on the source, so a failure is no loss. */
  private async *findCanonical(type: string, name: string): Steps {
    if (this.canonicals.has(`${type} ${name}`)) return;
    this.canonicals.add(`${type} ${name}`);
    const url = escapeSearchValue(name.replace(/\|.*/, ''));
    yield* this.gather(type, `url=${url}`, ({ names }) => names.includes(name), true);
  }

  /** Follows `_revinclude` to resources of type `target`, by searches of Ferry's own, which page to their end. */
  private async *followReverse(
    include: Include,
    target: string,
    resources: ResourceLinks[],
    page: IncludingPage,
  ): Steps {
    const isWildcard = include.parameter === ANY;
    const names = new Set(resources.flatMap((one) => one.names));
    const addresses = resources.map(({ address }) => address);
    const urls = resources.flatMap((one) => one.names.slice(1));
    const sent = page.included.filter(
      ({ type, links }) => [ANY, type].includes(include.source) && links.some(({ name }) => names.has(name)),
    );
    const sentTypes = new Set(sent.map(({ type }) => type));
    // A source refuses a parameter that cannot lead to this type, which only the user's own choice rules out.
    const isGuess = isWildcard || !page.matches.some(({ type }) => type === target);

    /** By type, why its referrers could not be searched for. */
    const causes = new Map<string, string>();
    const searched = new Set<string>();
    for (const search of await this.probe.referrerSearches(include, target)) {
      const [type] = search;
      const failure = yield* this.findReferrers(search, target, addresses);
      const urlFailure = yield* this.findReferrers(search, 'canonical', urls);
      if (!failure || (urls.length > 0 && !urlFailure)) searched.add(type);
      else if (!failure.isObjection || !isGuess || (!isWildcard && sentTypes.has(type)))
        causes.set(type, `The search by ${search.join(':')} failed. ${failure.words}`);
    }
    for (const type of isWildcard ? sentTypes : [])
      if (!searched.has(type) && !causes.has(type))
        causes.set(type, `It gives no search for the ${type} that refer to a ${target}.`);

    for (const cause of causes.values()) this.reportDoubt(include, page, cause);
    const unfound = sent.filter(({ type, address }) => causes.has(type) && !this.isSettled(address));
    yield* this.fetch(unfound.map(({ address }) => address));
  }

  /** A search that fails is halved, since the source may cap its result or the number of values. */
  private async *findReferrers(
    search: TypeParameter,
    target: string,
    names: string[],
  ): Steps<Failure | undefined> {
    if (names.length === 0) return undefined;
    const [[type, parameter], key, isSingle] = [search, `${search} ${target}`, names.length === 1];
    const known = this.refusals.get(key);
    if (known) return known;
    const value = names.map(searchValueOf).join();
    if (isSingle || (names.length <= NAMES_PER_SEARCH && value.length <= MAX_VALUE_LENGTH)) {
      const wanted = new Set(names);
      // A search for a canonical URL finds the links to its versions too.
      const refers = ({ links }: ResourceLinks): boolean =>
        links.some(({ name }) => wanted.has(name.replace(/\|.*/, '')) || wanted.has(name));
      const failure = yield* this.gather(type, `${parameter}=${value}`, refers, isSingle);
      if (!failure || (isSingle && known === undefined)) this.refusals.set(key, failure ?? null);
      if (!failure || isSingle) return failure;
    }
    const half = names.length >> 1;
    const first = yield* this.findReferrers(search, target, names.slice(0, half));
    return (yield* this.findReferrers(search, target, names.slice(half))) ?? first;
  }

  /** Takes the matches that `fits`. One that does not shows that the source has ignored the parameter. */
  private async *gather(
    type: string,
    criterion: string,
    fits: (resource: ResourceLinks) => boolean,
    isLastTry: boolean,
  ): Steps<Failure | undefined> {
    let failure: Failure | undefined;
    const accepts = (resource: Resource): boolean => {
      if (resource.resourceType !== type) return false;
      const links = resourceLinksOf(this.intake, resource);
      if (fits(links)) return this.enqueue(links);
      failure = { words: 'The source seems to ignore that parameter.', isObjection: true };
      return false;
    };
    const onIncomplete = isLastTry ? undefined : () => (failure = { words: 'Its result is not whole.' });
    try {
      for await (const step of this.search(`${type}?${criterion}`, {
        subject: this.subject,
        accepts,
        onIncomplete,
      })) {
        yield step;
        if (failure) break;
      }
    } catch (error) {
      if (!(error instanceof SearchRefusal)) throw error;
      return { words: error.failure.message, isObjection: error.failure.isRefusal };
    }
    return failure;
  }

  private async *fetch(addresses: string[]): Steps {
    const { intake } = this;
    const absent = yield* intake.fetch(addresses, (resource) =>
      this.enqueue(resourceLinksOf(intake, resource)),
    );
    for (const absence of absent) if (absence.refusal) intake.reportAbsence(absence);
  }

  /** Accepts an included resource, and queues it for `:iterate`. */
  private enqueue(resource: ResourceLinks): true {
    if (this.iterating.length === 0 || this.isSettled(resource.address)) return true;
    this.followedOthers.add(resource.address);
    this.pending.push(resource);
    return true;
  }

  private isSettled(address: string): boolean {
    if (this.iterating.length === 0) return this.intake.versions.has(address);
    return this.followedMatches.has(address) || this.followedOthers.has(address);
  }

  /** Says that the includes could not be made up for, unless the page shows that none were cut. */
  private reportDoubt({ text }: Include, { mayBeCapped, isTruncated }: IncludingPage, cause: string): void {
    if (!mayBeCapped) return;
    const doubt = isTruncated
      ? `The source has left out some of what ${text} asks for, and Ferry cannot fetch the rest.`
      : `Servers cap includes without a word, and Ferry cannot check that the source sent all that ${text} asks for.`;
    const detail = `${doubt} ${cause} Compare the counts with the source's, or lower _count so that each page has fewer includes.`;
    this.intake.report(isTruncated ? 'unreadable' : 'warning', this.subject, detail);
  }
}

import { RequestError } from '../../../client/errors';
import type { SearchPage } from '../../../client/paging';
import { MAX_QUERY_LENGTH } from '../../../client/read';
import { TextSet } from '../../../compact/texts';
import { addressOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import {
  ANY,
  linksOf,
  ParameterProbe,
  searchValueOf,
  type Include,
  type ResourceLinks,
} from './include-links';
import type { Intake, Steps } from './intake';
import type { readSearch } from './search';

const NAMES_PER_SEARCH = 100;

/** Why a search did not go through. The source objects to one whose parameter cannot lead to the type, for example. */
type Failure = { words: string; isObjection?: boolean } | undefined;
type Filter = (resource: ResourceLinks) => boolean;

/** Whether the source has left out some of a page's includes. No cap leaves a page without any, excluded types and all. */
type Cap = 'stated' | 'possible' | 'none';

/** Completes a search's includes. A server may cap them at any number without a word, so Ferry follows the links itself. */
export class Includes {
  private readonly iterating: Include[];
  private readonly probe: ParameterProbe;
  /** What `:iterate` has yet to be applied to. */
  private readonly pending: ResourceLinks[] = [];
  private readonly followedMatches: TextSet;
  private readonly followedOthers: TextSet;
  /** The types and canonical URLs that have been searched for. */
  private readonly canonicals = new Set<string>();
  /** By type, parameter and target: the failure of a search that has never worked, or null once it has. */
  private readonly refusals = new Map<string, Failure | null>();
  /** The current page's matches within the limit, and what the source included for all of its matches. */
  private matches: ResourceLinks[] = [];
  private included: ResourceLinks[] = [];
  /** Whether the limit has dropped some of those matches, so that nothing in `included` has been taken. */
  private isCut = false;
  private cap: Cap = 'none';

  constructor(
    private readonly intake: Intake,
    private readonly subject: string,
    private readonly all: Include[],
    private readonly read: typeof readSearch,
  ) {
    this.followedMatches = new TextSet(intake.options.scratch);
    this.followedOthers = new TextSet(intake.options.scratch);
    this.iterating = all.filter(({ iterates }) => iterates);
    this.probe = new ParameterProbe(intake);
  }

  /** Hands over a page that has been taken, and then follows its links. Staging changes the resources, so those are noted first. */
  async *complete(entries: SearchPage['entries'], cap: Cap): Steps {
    const { intake, followedMatches, pending } = this;
    const [matches, included]: [ResourceLinks[], ResourceLinks[]] = [[], []];
    for (const { resource, isMatch } of entries)
      if (addressOf(resource) && !intake.isExcluded(resource.resourceType))
        (isMatch ? matches : included).push(linksOf(intake, resource));
    yield;
    this.matches = matches.filter(({ address }) => intake.matched.has(address));
    [this.included, this.cap, this.isCut] = [included, cap, this.matches.length < matches.length];
    const unfollowed = this.matches.filter(({ address }) => !followedMatches.has(address));
    for (const { address } of unfollowed) followedMatches.add(address);
    if (!this.isCut) for (const resource of this.included) this.enqueue(resource);
    yield* this.follow(this.all, unfollowed);
    while (pending.length > 0) yield* this.follow(this.iterating, pending.splice(0));
  }

  private async *follow(includes: Include[], resources: ResourceLinks[]): Steps {
    for (const include of includes) {
      if (!include.isReverse) yield* this.followForward(include, resources);
      // A reverse wildcard costs many searches.
      else if (include.parameter !== ANY || this.cap !== 'none')
        for (const type of new Set(resources.map((one) => one.type)))
          if (type === (include.target ?? type)) yield* this.followReverse(include, type, resources);
    }
  }

  /** Follows `_include`, by reading what the links lead to and the source has not sent. */
  private async *followForward(include: Include, holders: ResourceLinks[]): Steps {
    const { source, parameter, target } = include;
    const sentByName = new Map(this.included.flatMap((one) => one.names.map((name) => [name, one] as const)));
    const isWanted = (type: string): boolean => type === (target ?? type) && !this.intake.isExcluded(type);
    const wanted = new Set<string>();
    const unsent = new Map<string, readonly string[]>();
    for (const holder of holders.filter(({ type }) => source === ANY || source === type)) {
      for (const link of holder.links) {
        const sent = sentByName.get(link.name);
        const address = sent?.address ?? link.name;
        const types = (sent ? [sent.type] : link.types).filter(isWanted);
        if (types.length === 0 || (sent && !this.isCut) || wanted.has(address) || this.isSettled(address))
          continue;
        const isCovered = (await this.probe.covers(parameter, holder, link)) ?? sent;
        if (isCovered === undefined)
          this.reportUnchecked(include, `It cannot search ${holder.type} by that parameter.`);
        else if (isCovered && link.isCanonical && !sent) unsent.set(link.name, types);
        else if (isCovered) wanted.add(address);
      }
    }
    yield* this.fetch([...wanted]);
    for (const [name, types] of unsent) {
      for (const type of types.filter((one) => !this.canonicals.has(`${one} ${name}`))) {
        this.canonicals.add(`${type} ${name}`);
        // Most canonical URLs name nothing on the source, so a failure is no loss.
        const search = `${type}?url=${escapeSearchValue(name.replace(/\|.*/, ''))}`;
        yield* this.gather(search, ({ names }) => names.includes(name), true);
      }
    }
  }

  /** Follows `_revinclude` to the resources of type `target`, by searches of Ferry's own, which page to their end. */
  private async *followReverse(include: Include, target: string, all: ResourceLinks[]): Steps {
    const isWildcard = include.parameter === ANY;
    const resources = all.filter(({ type }) => type === target);
    const addresses = resources.map(({ address }) => address);
    const urls = resources.flatMap((one) => one.names.slice(1));
    const names = new Set([...addresses, ...urls]);
    const holders = this.included.filter(({ type }) => [ANY, type].includes(include.source));
    const sent = holders.filter(({ links }) => links.some(({ name }) => names.has(name)));
    const sentTypes = new Set(sent.map(({ type }) => type));
    // A source refuses a parameter that cannot lead to this type, which only the user's own choice rules out.
    const isGuess = isWildcard || !this.matches.some(({ type }) => type === target);

    /** By type, why its referrers could not be searched for. */
    const causes = new Map<string, string>();
    const searched = new Set<string>();
    for (const [type, parameter] of await this.probe.referrerSearches(include, target)) {
      const failure = yield* this.findReferrers(`${type}?${parameter}`, target, addresses);
      const urlFailure = yield* this.findReferrers(`${type}?${parameter}`, 'canonical', urls);
      if (!failure || (urls.length > 0 && !urlFailure)) searched.add(type);
      else if (!failure.isObjection || !isGuess || (!isWildcard && sentTypes.has(type)))
        causes.set(type, `The search by ${type}:${parameter} failed. ${failure.words}`);
    }
    for (const type of isWildcard ? sentTypes : [])
      if (!searched.has(type) && !causes.has(type))
        causes.set(type, `It gives no search for the ${type} that refer to a ${target}.`);

    for (const cause of causes.values()) this.reportUnchecked(include, cause);
    const unfound = sent.filter(({ type, address }) => causes.has(type) && !this.isSettled(address));
    yield* this.fetch(unfound.map(({ address }) => address));
  }

  /** A search that fails is halved, since the source may cap its result or the number of values. */
  private async *findReferrers(search: string, target: string, names: string[]): Steps<Failure> {
    if (names.length === 0) return undefined;
    const [key, isSingle] = [`${search} ${target}`, names.length === 1];
    const known = this.refusals.get(key);
    if (known) return known;
    const value = names.map(searchValueOf).join();
    if (isSingle || (names.length <= NAMES_PER_SEARCH && value.length <= MAX_QUERY_LENGTH)) {
      const wanted = new Set(names);
      // A search for a canonical URL finds the links to its versions too.
      const refers: Filter = ({ links }) =>
        links.some(({ name }) => wanted.has(name.replace(/\|.*/, '')) || wanted.has(name));
      const failure = yield* this.gather(`${search}=${value}`, refers, isSingle);
      if (!failure || (isSingle && known === undefined)) this.refusals.set(key, failure ?? null);
      if (!failure || isSingle) return failure;
    }
    const half = names.length >> 1;
    const first = yield* this.findReferrers(search, target, names.slice(0, half));
    return (yield* this.findReferrers(search, target, names.slice(half))) ?? first;
  }

  /** Takes the matches that `fits`. One that does not shows that the source has ignored the parameter. */
  private async *gather(search: string, fits: Filter, isLastTry: boolean): Steps<Failure> {
    let failure: Failure;
    const accepts = (resource: Resource): boolean => {
      if (!search.startsWith(`${resource.resourceType}?`)) return false;
      const links = linksOf(this.intake, resource);
      if (fits(links)) return this.enqueue(links);
      failure = { words: 'The source seems to ignore that parameter.', isObjection: true };
      return false;
    };
    const onIncomplete = isLastTry ? undefined : () => (failure = { words: 'Its result is not whole.' });
    const part = { subject: this.subject, accepts, onIncomplete, isAbandoned: () => failure !== undefined };
    const result = yield* this.read(this.intake, search, part);
    if (result instanceof RequestError) return { words: result.message, isObjection: result.isRefusal };
    return failure;
  }

  private async *fetch(addresses: string[]): Steps {
    const { intake } = this;
    const absent = yield* intake.fetch(addresses, (resource) => this.enqueue(linksOf(intake, resource)));
    for (const [address, refusal] of absent) intake.report('unreadable', address, refusal);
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
  private reportUnchecked({ text }: Include, cause: string): void {
    if (this.cap === 'none') return;
    const lack = {
      stated: `The source has left out some of what ${text} asks for, and Ferry cannot fetch the rest.`,
      possible: `Servers cap includes without a word, and Ferry cannot check that the source sent all that ${text} asks for.`,
    }[this.cap];
    const detail = `${lack} ${cause} Compare the counts with the source's, or lower _count so that each page has fewer includes.`;
    this.intake.report(this.cap === 'stated' ? 'unreadable' : 'warning', this.subject, detail);
  }
}

import { TextSet } from '../../../compact/compact';
import type { Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import type { Finding } from '../../../fhir/wording';
import type { SourcePage } from '../source';
import {
  ANY,
  Coverage,
  outlineOf,
  referenceParametersOf,
  Referrers,
  searchValueOf,
  type Include,
  type Outline,
  type OutlineLink,
  type TypeParameter,
} from './include-links';
import { describeAbsence, pageOf, type Intake } from './intake';
import { SearchRefusal } from './paging';

/** Completes a search's includes. A server may cap them at any number without a word, so Ferry follows the links itself. */
export class Includes {
  private readonly iterating: Include[];
  private readonly included: Included;
  private readonly forward: ForwardIncludes;
  private readonly reverse: ReverseIncludes;

  constructor(
    intake: Intake,
    subject: string,
    private readonly includes: Include[],
    search: Search,
  ) {
    this.iterating = includes.filter(({ iterates }) => iterates);
    this.included = new Included(intake, subject, this.iterating.length > 0, search);
    this.forward = new ForwardIncludes(intake, this.included);
    this.reverse = new ReverseIncludes(intake, this.included);
  }

  async *complete(page: IncludingPage): AsyncGenerator<SourcePage> {
    const { followedMatches, pending } = this.included;
    const matches = page.matches.filter(({ address }) => !followedMatches.has(address));
    for (const { address } of matches) followedMatches.add(address);
    if (!page.isCut) for (const outline of page.included) this.included.note(outline);
    yield* this.follow(this.includes, matches, page);
    while (pending.length > 0) yield* this.follow(this.iterating, pending.splice(0), page);
  }

  private async *follow(
    includes: Include[],
    outlines: Outline[],
    page: IncludingPage,
  ): AsyncGenerator<SourcePage> {
    for (const include of includes)
      yield* (include.isReverse ? this.reverse : this.forward).follow(include, outlines, page);
  }
}

/** Goes through a search to its end, and takes what `keeps`. */
export type Search = (search: string, keeps: (resource: Resource) => boolean) => AsyncIterable<SourcePage>;

/** One page of a search that has includes. */
export interface IncludingPage {
  /** Those within the limit. */
  matches: Outline[];
  /** What the source included, for all of the page's matches. */
  included: Outline[];
  /** Whether the limit has dropped matches, so that nothing in `included` has been taken. */
  isCut: boolean;
  /** Whether the source included anything at all, also of excluded types. No cap leaves a page without. */
  mayBeCapped: boolean;
  /** Whether the source says that it has left out includes. */
  isTruncated: boolean;
}

/** Why a search for what refers to some resources did not go through. */
export interface Failure {
  words: string;
  /** The source objects to the search itself, as it does where a parameter cannot lead to that type. */
  isObjection?: boolean;
}

/** Takes in what one search includes, and keeps track of what has been followed. */
export class Included {
  /** What `:iterate` has yet to be applied to. */
  readonly pending: Outline[] = [];
  readonly followedMatches = new TextSet();
  private readonly followedOthers = new TextSet();

  constructor(
    private readonly intake: Intake,
    private readonly subject: string,
    private readonly iterates: boolean,
    private readonly search: Search,
  ) {}

  note(outline: Outline): void {
    const { address } = outline;
    if (!this.iterates || this.followedMatches.has(address) || this.followedOthers.has(address)) return;
    this.followedOthers.add(address);
    this.pending.push(outline);
  }

  /** Whether there is no more to do for it. */
  isSettled(address: string): boolean {
    if (!this.iterates) return this.intake.versions.has(address);
    return this.followedMatches.has(address) || this.followedOthers.has(address);
  }

  async *fetch(addresses: string[]): AsyncGenerator<SourcePage> {
    const { intake } = this;
    for await (const { found, refused } of intake.reader.read(addresses)) {
      for (const resource of found.values()) this.note(outlineOf(intake, resource));
      const refusals = [...refused].map(([address, { message }]) =>
        describeAbsence({ address, refusal: message }),
      );
      yield {
        entries: [...found].flatMap(([address, resource]) => intake.take(address, resource)),
        findings: intake.unsaid(refusals),
      };
    }
  }

  /** Takes the matches that `fits`. One that does not shows that the source has ignored the parameter. */
  async *gather(
    search: string,
    type: string,
    fits: (outline: Outline) => boolean,
    isLastTry: boolean,
  ): AsyncGenerator<SourcePage, Failure | undefined> {
    let failure: Failure | undefined;
    const keeps = (resource: Resource): boolean => {
      if (resource.resourceType !== type) return false;
      const outline = outlineOf(this.intake, resource);
      if (fits(outline)) return (this.note(outline), true);
      failure = { words: 'The source seems to ignore that parameter.', isObjection: true };
      return false;
    };
    try {
      for await (const page of this.search(search, keeps)) {
        const isShort = ({ kind, subject }: Finding): boolean =>
          !isLastTry && kind === 'unreadable' && subject === search;
        if (page.findings.some(isShort)) failure = { words: 'Its result is not whole.' };
        yield { ...page, findings: page.findings.filter((finding) => !isShort(finding)) };
        if (failure) break;
      }
    } catch (error) {
      if (!(error instanceof SearchRefusal)) throw error;
      return { words: error.failure.message, isObjection: error.failure.isRefusal };
    }
    return failure;
  }

  /** Says that the includes could not be made up for, unless the page shows that none were cut. */
  doubt({ text }: Include, { mayBeCapped, isTruncated }: IncludingPage, cause: string): SourcePage {
    if (!mayBeCapped) return pageOf();
    const lack = isTruncated
      ? `The source has left out some of what ${text} asks for, and Ferry cannot fetch the rest.`
      : `Servers cap includes without a word, and Ferry cannot check that the source sent all that ${text} asks for.`;
    const detail = `${lack} ${cause} Compare the counts with the source's, or lower _count so that each page has fewer includes.`;
    return pageOf(
      ...this.intake.unsaid([
        { kind: isTruncated ? 'unreadable' : 'warning', subject: this.subject, detail },
      ]),
    );
  }
}

/** Follows `_include`, by reading what the links lead to and the source has not sent. */
export class ForwardIncludes {
  private readonly coverage: Coverage;
  /** The types and URLs that have been searched for. */
  private readonly canonicals = new Set<string>();

  constructor(
    private readonly intake: Intake,
    private readonly included: Included,
  ) {
    this.coverage = new Coverage(intake);
  }

  async *follow(include: Include, outlines: Outline[], page: IncludingPage): AsyncGenerator<SourcePage> {
    const { source, target } = include;
    const sentByName = new Map(page.included.flatMap((one) => one.names.map((name) => [name, one] as const)));
    const wanted = new Set<string>();
    const unsent = new Map<string, readonly string[]>();
    for (const holder of outlines.filter(({ type }) => source === ANY || source === type)) {
      for (const link of holder.links) {
        const sent = sentByName.get(link.name);
        const address = sent?.address ?? link.name;
        const types = (sent ? [sent.type] : link.types).filter(
          (type) => type === (target ?? type) && !this.intake.isExcluded(type),
        );
        if (
          types.length === 0 ||
          (sent && !page.isCut) ||
          wanted.has(address) ||
          this.included.isSettled(address)
        )
          continue;
        const isCovered = await this.covers(include, holder, link);
        if (isCovered === undefined && !sent)
          yield this.included.doubt(include, page, `It cannot search ${holder.type} by that parameter.`);
        if (!(isCovered ?? sent)) continue;
        if (link.isCanonical && !sent) unsent.set(link.name, types);
        else wanted.add(address);
      }
    }
    yield* this.included.fetch([...wanted]);
    for (const [name, types] of unsent) for (const type of types) yield* this.findCanonical(type, name);
  }

  private async covers(
    { parameter }: Include,
    holder: Outline,
    link: OutlineLink,
  ): Promise<boolean | undefined> {
    if (parameter !== ANY) return this.coverage.covers(parameter, holder, link);
    const parameters = referenceParametersOf(this.intake, holder.type);
    for (const name of parameters)
      if ((await this.coverage.covers(name, holder, link)) !== false) return true;
    return parameters.length === 0 && !link.isCanonical;
  }

  /** Most canonical URLs name nothing on the source, so a failure is no loss. */
  private async *findCanonical(type: string, name: string): AsyncGenerator<SourcePage> {
    if (this.canonicals.has(`${type} ${name}`)) return;
    this.canonicals.add(`${type} ${name}`);
    const url = escapeSearchValue(name.replace(/\|.*/, ''));
    yield* this.included.gather(`${type}?url=${url}`, type, ({ names }) => names.includes(name), true);
  }
}

/** Proxies and servers commonly refuse URLs beyond 4 or 8 KB. */
const [NAMES_PER_SEARCH, MAX_VALUE_LENGTH] = [100, 3000];

/** Follows `_revinclude`, by searches of its own, which page to their end. */
export class ReverseIncludes {
  private readonly referrers: Referrers;
  /** By type, parameter and target: the failure of a search that has never worked, or null once it has. */
  private readonly refusals = new Map<string, Failure | null>();

  constructor(
    intake: Intake,
    private readonly included: Included,
  ) {
    this.referrers = new Referrers(intake);
  }

  async *follow(include: Include, outlines: Outline[], page: IncludingPage): AsyncGenerator<SourcePage> {
    // A wildcard costs many searches.
    if (include.parameter === ANY && !page.mayBeCapped) return;
    for (const type of new Set(outlines.map((outline) => outline.type))) {
      if (type !== (include.target ?? type)) continue;
      yield* this.followType(
        include,
        type,
        outlines.filter((outline) => outline.type === type),
        page,
      );
    }
  }

  private async *followType(
    include: Include,
    target: string,
    outlines: Outline[],
    page: IncludingPage,
  ): AsyncGenerator<SourcePage> {
    const { included } = this;
    const isWildcard = include.parameter === ANY;
    const names = new Set(outlines.flatMap((outline) => outline.names));
    const addresses = outlines.map(({ address }) => address);
    const urls = outlines.flatMap((outline) => outline.names.slice(1));
    const sent = page.included.filter(
      ({ type, links }) => [ANY, type].includes(include.source) && links.some(({ name }) => names.has(name)),
    );
    const sentTypes = new Set(sent.map(({ type }) => type));
    // A source refuses a parameter that cannot lead to this type, which only the user's own choice rules out.
    const isGuess = isWildcard || !page.matches.some(({ type }) => type === target);

    /** By type, why its referrers could not be searched for. */
    const lacks = new Map<string, string>();
    const searched = new Set<string>();
    for (const search of await this.referrers.searchesFor(include, target)) {
      const [type] = search;
      const failure = yield* this.findReferrers(search, target, addresses);
      const urlFailure = yield* this.findReferrers(search, 'canonical', urls);
      if (!failure || (urls.length > 0 && !urlFailure)) searched.add(type);
      else if (!failure.isObjection || !isGuess || (!isWildcard && sentTypes.has(type)))
        lacks.set(type, `The search by ${search.join(':')} failed. ${failure.words}`);
    }
    for (const type of isWildcard ? sentTypes : [])
      if (!searched.has(type) && !lacks.has(type))
        lacks.set(type, `It gives no search for the ${type} that refer to a ${target}.`);

    for (const cause of lacks.values()) yield included.doubt(include, page, cause);
    const unfound = sent.filter(({ type, address }) => lacks.has(type) && !included.isSettled(address));
    yield* included.fetch(unfound.map(({ address }) => address));
  }

  /** A search that fails is halved, since the source may cap its result or the number of values. */
  private async *findReferrers(
    search: TypeParameter,
    target: string,
    names: string[],
  ): AsyncGenerator<SourcePage, Failure | undefined> {
    const [[type, parameter], key] = [search, `${search} ${target}`];
    if (names.length === 0) return undefined;
    const standing = this.refusals.get(key);
    if (standing) return standing;
    const value = names.map(searchValueOf).join();
    if (names.length === 1 || (names.length <= NAMES_PER_SEARCH && value.length <= MAX_VALUE_LENGTH)) {
      const wanted = new Set(names);
      // A search for a canonical URL finds the links to its versions too.
      const refers = ({ links }: Outline): boolean =>
        links.some(({ name }) => wanted.has(name.replace(/\|.*/, '')) || wanted.has(name));
      const failure = yield* this.included.gather(
        `${type}?${parameter}=${value}`,
        type,
        refers,
        names.length === 1,
      );
      if (!failure || (names.length === 1 && standing === undefined)) this.refusals.set(key, failure ?? null);
      if (!failure || names.length === 1) return failure;
    }
    const half = names.length >> 1;
    const first = yield* this.findReferrers(search, target, names.slice(0, half));
    return (yield* this.findReferrers(search, target, names.slice(half))) ?? first;
  }
}

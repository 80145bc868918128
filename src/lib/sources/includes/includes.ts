import { TextSet } from '../../compact/text-set';
import type { Finding } from '../../fhir/finding';
import type { Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { describeAbsence, pageOf } from '../findings';
import type { Intake } from '../intake';
import { SearchRefusal } from '../pager';
import type { SourcePage } from '../source';
import { Coverage, searchValueOf } from './coverage';
import { outlineOf, type Outline, type OutlineLink } from './outline';
import { ANY, type Include } from './parameters';
import { referenceParametersOf, Referrers, type TypeParameter } from './referrers';

/** Proxies and servers commonly refuse URLs beyond 4 or 8 KB. */
const [NAMES_PER_SEARCH, MAX_VALUE_LENGTH] = [100, 3000];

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
interface Failure {
  words: string;
  /** The source objects to the search itself, as it does where a parameter cannot lead to that type. */
  isObjection?: boolean;
}

/** Completes a search's includes. A server may cap them at any number without a word, so Ferry follows the links itself. */
export class Includes {
  private readonly coverage: Coverage;
  private readonly referrers: Referrers;
  private readonly iterating: Include[];
  private readonly followedMatches = new TextSet();
  private readonly followedOthers = new TextSet();
  /** By type, parameter and target: the failure of a search that has never worked, or null once it has. */
  private readonly refusals = new Map<string, Failure | null>();
  /** What `:iterate` has yet to be applied to. */
  private pending: Outline[] = [];

  constructor(
    private readonly intake: Intake,
    private readonly subject: string,
    private readonly includes: Include[],
    private readonly search: Search,
  ) {
    this.coverage = new Coverage(intake);
    this.referrers = new Referrers(intake);
    this.iterating = includes.filter(({ iterates }) => iterates);
  }

  async *complete(page: IncludingPage): AsyncGenerator<SourcePage> {
    const matches = page.matches.filter(({ address }) => !this.followedMatches.has(address));
    for (const { address } of matches) this.followedMatches.add(address);
    if (!page.isCut) for (const outline of page.included) this.note(outline);
    for (const include of this.includes) yield* this.follow(include, matches, page);
    while (this.pending.length > 0) {
      const outlines = this.pending.splice(0);
      for (const include of this.iterating) yield* this.follow(include, outlines, page);
    }
  }

  private note(outline: Outline): void {
    const { address } = outline;
    if (this.iterating.length === 0 || this.followedMatches.has(address) || this.followedOthers.has(address))
      return;
    this.followedOthers.add(address);
    this.pending.push(outline);
  }

  private follow(include: Include, outlines: Outline[], page: IncludingPage): AsyncGenerator<SourcePage> {
    return include.isReverse
      ? this.followBack(include, outlines, page)
      : this.followOn(include, outlines, page);
  }

  private async *followOn(
    include: Include,
    outlines: Outline[],
    page: IncludingPage,
  ): AsyncGenerator<SourcePage> {
    const { source, target } = include;
    const included = new Map(page.included.flatMap((one) => one.names.map((name) => [name, one] as const)));
    const wanted = new Set<string>();
    const canonicals = new Map<string, readonly string[]>();
    for (const holder of outlines.filter(({ type }) => source === ANY || source === type)) {
      for (const link of holder.links) {
        const sent = included.get(link.name);
        const address = sent?.address ?? link.name;
        const types = (sent ? [sent.type] : link.types).filter(
          (type) => type === (target ?? type) && !this.intake.isExcluded(type),
        );
        if (types.length === 0 || (sent && !page.isCut) || wanted.has(address) || this.isSettled(address))
          continue;
        const isCovered = await this.covers(include, holder, link);
        if (isCovered === undefined && !sent)
          yield this.doubt(include, page, `It cannot search ${holder.type} by that parameter.`);
        if (!(isCovered ?? sent)) continue;
        if (link.isCanonical && !sent) canonicals.set(link.name, types);
        else wanted.add(address);
      }
    }
    yield* this.fetch([...wanted]);
    for (const [name, types] of canonicals) for (const type of types) yield* this.findCanonical(type, name);
  }

  private isSettled(address: string): boolean {
    if (this.iterating.length === 0) return this.intake.versions.has(address);
    return this.followedMatches.has(address) || this.followedOthers.has(address);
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

  private async *fetch(addresses: string[]): AsyncGenerator<SourcePage> {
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

  /** Most canonical URLs name nothing on the source, so a failure is no loss. */
  private async *findCanonical(type: string, name: string): AsyncGenerator<SourcePage> {
    if (this.followedOthers.has(`${type} ${name}`)) return;
    this.followedOthers.add(`${type} ${name}`);
    const url = escapeSearchValue(name.replace(/\|.*/, ''));
    yield* this.gather(`${type}?url=${url}`, type, ({ names }) => names.includes(name), true);
  }

  private async *followBack(
    include: Include,
    outlines: Outline[],
    page: IncludingPage,
  ): AsyncGenerator<SourcePage> {
    const { source, parameter, target } = include;
    // A wildcard costs many searches.
    if (parameter === ANY && !page.mayBeCapped) return;
    for (const type of new Set(outlines.map((outline) => outline.type))) {
      if (type !== (target ?? type)) continue;
      const ofType = outlines.filter((outline) => outline.type === type);
      const names = new Set(ofType.flatMap((outline) => outline.names));
      const sentOf = (referring: string): string[] =>
        page.included
          .filter(
            (one) =>
              (referring === ANY || referring === one.type) && one.links.some(({ name }) => names.has(name)),
          )
          .map(({ address }) => address)
          .filter((address) => !this.isSettled(address));
      const searches = await this.referrers.searchesFor(include, type);
      if (!searches) {
        yield this.doubt(include, page, 'Its capabilities do not say what the wildcard stands for.');
        yield* this.fetch(sentOf(source));
      }
      for (const search of searches ?? []) {
        const failure = yield* this.findReferrers(
          search,
          type,
          ofType.map(({ address }) => address),
        );
        yield* this.findReferrers(
          search,
          'canonical',
          ofType.flatMap((outline) => outline.names.slice(1)),
        );
        const isGuess = parameter === ANY || !page.matches.some((match) => match.type === type);
        if (!failure || (failure.isObjection && isGuess)) continue;
        yield this.doubt(include, page, `The search by ${search.join(':')} failed. ${failure.words}`);
        yield* this.fetch(sentOf(search[0]));
      }
    }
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
      const failure = yield* this.gather(`${type}?${parameter}=${value}`, type, refers, names.length === 1);
      if (!failure || (names.length === 1 && standing === undefined)) this.refusals.set(key, failure ?? null);
      if (!failure || names.length === 1) return failure;
    }
    const half = names.length >> 1;
    const first = yield* this.findReferrers(search, target, names.slice(0, half));
    return (yield* this.findReferrers(search, target, names.slice(half))) ?? first;
  }

  /** Takes the matches that `fits`. One that does not shows that the source has ignored the parameter. */
  private async *gather(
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

  private doubt({ text }: Include, { mayBeCapped, isTruncated }: IncludingPage, cause: string): SourcePage {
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

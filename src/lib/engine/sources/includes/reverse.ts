import type { Intake } from '../intake';
import type { SourcePage } from '../source';
import { searchValueOf } from './coverage';
import type { Failure, Included, IncludingPage } from './included';
import type { Outline } from './outline';
import { ANY, type Include } from './parameters';
import { Referrers, type TypeParameter } from './referrers';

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

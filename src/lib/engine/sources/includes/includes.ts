import type { Intake } from '../intake';
import type { SourcePage } from '../source';
import { ForwardIncludes } from './forward';
import { Included, type IncludingPage, type Search } from './included';
import type { Outline } from './outline';
import type { Include } from './parameters';
import { ReverseIncludes } from './reverse';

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

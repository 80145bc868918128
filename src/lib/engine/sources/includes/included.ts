import { TextSet } from '../../../compact/compact';
import type { Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { describeAbsence, pageOf } from '../findings';
import type { Intake } from '../intake';
import { SearchRefusal } from '../pager';
import type { SourcePage } from '../source';
import { outlineOf, type Outline } from './outline';
import type { Include } from './parameters';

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

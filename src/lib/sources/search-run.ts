import type { SearchPage } from '../client/paging';
import type { Finding } from '../fhir/finding';
import { findLinks } from '../fhir/links';
import type { Definitions } from '../fhir/model/definitions';
import { walk } from '../fhir/model/walk';
import { parseRestReference } from '../fhir/reference';
import { addressOf, type Resource } from '../fhir/resource';
import { pageOf, quoteOutcome } from './findings';
import { warnOfIgnored, warnOfUnlisted, warnOfUnproven } from './ignored';
import type { Intake } from './intake';
import { Pager } from './pager';
import { Pass } from './pass';
import { forecastOfSearch, type SourceEntry, type SourcePage } from './source';
import { describeVerdict, judge, type Verdict } from './verdict';

/** Makes a search a part of a patient's record, which the limit never cuts. */
export interface RecordPart {
  /** What the source's remarks are listed under, so that they are not repeated for each patient. */
  subject: string;
  keeps(resource: Resource): boolean;
  /** The parameters that `keeps` does not make up for if the source ignores them. */
  unchecked: string[];
}

/** Goes through one search until it is shown complete, or cannot be. */
export class SearchRun {
  private readonly subject: string;

  constructor(
    private readonly intake: Intake,
    private readonly search: string,
    private readonly part?: RecordPart,
  ) {
    this.subject = part?.subject ?? search;
  }

  async *read(): AsyncGenerator<SourcePage> {
    const { intake, search, part } = this;
    const pager = new Pager(intake.server, search, part ? Infinity : intake.options.limit);
    const passes: Pass[] = [];
    let verdict: Verdict | undefined;
    while (verdict === undefined) {
      const pass = new Pass(search);
      const wanted = new Set<string>();
      // An id does not show whose record it is in.
      for await (const page of pager.pages(pass, passes.length > 0 && !part)) {
        this.learnBases(page, pass);
        yield page.hasIdsOnly ? this.want(page, wanted) : this.take(page, wanted);
        if (this.isAtLimit) break;
      }
      yield* this.catchUp([...wanted]);
      if (this.isAtLimit) return;
      passes.push(pass);
      verdict = judge(passes);
      if (verdict === 'cut-off' && (await pager.isOverestimate(pass))) verdict = 'short';
    }
    yield pageOf(...describeVerdict(search, verdict, passes));
  }

  private get isAtLimit(): boolean {
    return !this.part && this.intake.isFull;
  }

  /** A match is the source's own. An operation marks no includes, so only its first is sure to be one. */
  private learnBases({ entries }: SearchPage, { order }: Pass): void {
    const { intake } = this;
    const matches = entries.filter(({ isMatch }) => isMatch);
    const isFirst = order.length <= matches.length;
    const own = /^[^?]*\$/.test(this.search) ? matches.slice(0, isFirst ? 1 : 0) : matches;
    for (const { fullUrl } of own) intake.addBase(parseRestReference(fullUrl)?.base ?? intake.server.base);
  }

  /** Notes which resources of a page of ids have yet to be read. */
  private want(page: SearchPage, wanted: Set<string>): SourcePage {
    const { intake, subject } = this;
    for (const { resource, isMatch } of this.chosen(page)) {
      const address = addressOf(resource);
      if (isMatch && address !== undefined && intake.versions.isNew(address, resource)) wanted.add(address);
    }
    return pageOf(...intake.unsaid(page.outcomes.map((outcome) => quoteOutcome(subject, outcome))));
  }

  private async *catchUp(addresses: string[]): AsyncGenerator<SourcePage> {
    for await (const { entries, absent } of this.intake.fetch(addresses)) {
      const findings: Finding[] = [];
      for (const { address, refusal } of absent) {
        if (this.intake.versions.has(address)) continue;
        const detail = refusal ?? 'The search listed it, but the source no longer has it.';
        findings.push({ kind: 'unreadable', subject: address, detail });
      }
      yield { entries, findings: this.intake.unsaid(findings) };
    }
  }

  /** Adds to `wanted` what the page may not hold as it is now. */
  private take(page: SearchPage, wanted: Set<string>): SourcePage {
    const { intake, subject } = this;
    const findings = [
      ...page.outcomes.map((outcome) => quoteOutcome(subject, outcome)),
      ...this.doubts(page),
    ];
    const entries: SourceEntry[] = [];
    const pinned = namedByVersion(page);
    for (const { resource, fullUrl, isMatch } of this.chosen(page)) {
      const address = addressOf(resource);
      if (address === undefined) {
        const detail = `The source sent a ${resource.resourceType} without an id.`;
        findings.push({ kind: 'unreadable', subject, detail });
      } else if (fullUrl?.includes('#')) {
        // Its id means nothing outside its container: https://hl7.org/fhir/R4/search.html#containedType
        const detail = `${fullUrl} is contained in another resource, and is copied only as a part of that.`;
        findings.push({ kind: 'unreadable', subject, detail });
      } else if (!intake.bases.has(parseRestReference(fullUrl)?.base ?? intake.server.base)) {
        const detail = `It includes ${fullUrl} from another server, which is not copied.`;
        findings.push({ kind: 'warning', subject, detail });
      } else if (!isMatch && pinned.has(address)) {
        wanted.add(address);
      } else {
        entries.push(...intake.take(address, resource));
      }
    }
    const forecasts = page.total && !this.part ? [forecastOfSearch(this.search, page.total)] : undefined;
    return { entries, findings: intake.unsaid(findings), forecasts };
  }

  private doubts({ ignored }: SearchPage): Finding[] {
    const { intake, search, subject, part } = this;
    const { offers } = intake.server;
    const checked =
      part &&
      [...new URLSearchParams(search.split(/\?(.*)/s)[1]).keys()].filter(
        (name) => !part.unchecked.includes(name),
      );
    const shown = part
      ? warnOfIgnored(subject, ignored?.filter((name) => part.unchecked.includes(name)) ?? [])
      : ignored
        ? warnOfIgnored(search, ignored)
        : warnOfUnlisted(search, offers);
    return shown.length > 0 ? shown : warnOfUnproven(subject, search, offers, checked);
  }

  private chosen({ entries }: SearchPage): SearchPage['entries'] {
    const { intake, part } = this;
    const allowed = entries.filter(({ resource }) => !intake.isExcluded(resource.resourceType));
    return part ? allowed.filter(({ resource }) => part.keeps(resource)) : this.withinLimit(allowed);
  }

  private withinLimit(entries: SearchPage['entries']): SearchPage['entries'] {
    const { intake } = this;
    const matches = entries.filter(({ resource, isMatch }) => {
      const address = addressOf(resource);
      return isMatch && (address === undefined || intake.admit(address));
    });
    const included = entries.filter(({ isMatch }) => !isMatch);
    if (matches.length + included.length === entries.length) return entries;

    // The limit cut this page, so keep only the includes that belong to the matches before the cut.
    const named = new Set(matches.flatMap(({ resource }) => addressesIn(intake.definitions, resource)));
    const related = included.filter(
      ({ resource }) =>
        named.has(addressOf(resource) ?? '') ||
        addressesIn(intake.definitions, resource).some((address) => intake.matched.has(address)),
    );
    return [...matches, ...related];
  }
}

/** For a reference to a version, a server includes that version: https://hl7.org/fhir/R5/search.html#include */
function namedByVersion({ entries }: SearchPage): Set<string> {
  if (entries.every(({ isMatch }) => isMatch)) return new Set();
  // A look at the text is cheaper than a walk.
  const text = JSON.stringify(entries.map(({ resource }) => resource));
  return new Set(text.includes('/_history/') ? text.match(/\b[A-Z]\w+\/[^/"]+(?=\/_history\/)/g) : []);
}

function addressesIn(definitions: Definitions, resource: Resource): string[] {
  return findLinks(walk(definitions, resource)).flatMap(
    ({ text }) => parseRestReference(text)?.address ?? [],
  );
}

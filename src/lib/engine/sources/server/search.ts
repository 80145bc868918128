import type { Offers } from '../../../client/connect';
import type { Supervisor } from '../../../client/network';
import type { SearchPage } from '../../../client/paging';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { describeOutcome, reportsError, type Finding } from '../../../fhir/wording';
import { forecastOfSearch, type SourceEntry, type SourcePage } from '../source';
import { includesIn, outlineOf, type Outline } from './include-links';
import { Includes } from './includes';
import { pageOf, quoteOutcome, type Intake } from './intake';
import { describeVerdict, judge, Pager, Pass, type PassPage, type Verdict } from './paging';

/** Makes a search a part of a patient's record or of another search's includes, which the limit never cuts. */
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
  private readonly overrun: Overrun;
  private readonly includes?: Includes;

  constructor(
    private readonly intake: Intake,
    private readonly search: string,
    private readonly part?: RecordPart,
  ) {
    this.subject = part?.subject ?? search;
    this.overrun = new Overrun(this.subject, intake.server.network.supervisor);
    const includes = part ? [] : includesIn(search);
    if (includes.length === 0) return;
    this.includes = new Includes(intake, search, includes, (other, keeps) =>
      new SearchRun(intake, other, { subject: search, keeps, unchecked: [] }).read(),
    );
  }

  /** Gives the types that `$everything` may have cut. `isEssential` if the job has no other line. */
  async *read(isEssential = false): AsyncGenerator<SourcePage, string[]> {
    const { intake, search, part } = this;
    const pager = new Pager(intake.server, search, part ? Infinity : intake.options.limit, isEssential);
    const passes: Pass[] = [];
    let verdict: Verdict | undefined;
    while (verdict === undefined) {
      const pass = new Pass(search);
      // An id does not show whose record it is in.
      yield* this.goThrough(pager.pages(pass, passes.length > 0 && !part), pass);
      if (this.isAtLimit) return [];
      if (pager.dropsSize(pass)) continue;
      passes.push(pass);
      verdict = judge(passes);
      if (verdict === 'cut-off' && (await pager.isOverestimate(pass))) verdict = 'short';
    }
    yield pageOf(...describeVerdict(search, verdict, passes));
    return passes.at(-1)?.cutTypes() ?? [];
  }

  private async *goThrough(pages: AsyncIterable<PassPage>, pass: Pass): AsyncGenerator<SourcePage> {
    const wanted = new Set<string>();
    try {
      for await (const page of pages) {
        this.learnBases(page, pass);
        if (page.hasIdsOnly) yield this.want(page, wanted);
        else yield* this.takeWithIncludes(page, wanted);
        if (this.isAtLimit) break;
        if (page.next) await this.overrun.check(pass);
      }
    } finally {
      this.overrun.end();
    }
    yield pageOf(...this.intake.unsaid(this.overrun.report()));
    yield* this.catchUp([...wanted]);
  }

  private async *takeWithIncludes(page: SearchPage, wanted: Set<string>): AsyncGenerator<SourcePage> {
    const { intake, includes } = this;
    if (!includes) return yield this.take(page, wanted);
    const outcomes = page.outcomes.filter((outcome) => !saysIncludesAreCut(outcome));
    const isTruncated = page.hasMoreIncludes || outcomes.length < page.outcomes.length;
    const own = page.entries.filter(
      ({ resource, fullUrl }) =>
        addressOf(resource) && !intake.isExcluded(resource.resourceType) && !this.objectionTo(fullUrl),
    );
    const outlinesOf = (areMatches: boolean): Outline[] =>
      own.filter(({ isMatch }) => isMatch === areMatches).map(({ resource }) => outlineOf(intake, resource));
    const [all, included] = [outlinesOf(true), outlinesOf(false)];
    const mayBeCapped = isTruncated || page.entries.some(({ isMatch }) => !isMatch);
    yield this.take({ ...page, outcomes }, wanted);
    const matches = all.filter(({ address }) => intake.matched.has(address));
    yield* includes.complete({
      matches,
      included,
      isCut: matches.length < all.length,
      mayBeCapped,
      isTruncated,
    });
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
      const objection = this.objectionTo(fullUrl);
      if (address === undefined) {
        const detail = `The source sent a ${resource.resourceType} without an id.`;
        findings.push({ kind: 'unreadable', subject, detail });
      } else if (objection) {
        findings.push(objection);
      } else if (!isMatch && pinned.has(address)) {
        wanted.add(address);
      } else {
        entries.push(...intake.take(address, resource));
      }
    }
    const forecasts = page.total && !this.part ? [forecastOfSearch(this.search, page.total)] : undefined;
    return { entries, findings: intake.unsaid(findings), forecasts };
  }

  /** Why an entry with this URL is no resource of the source. */
  private objectionTo(fullUrl: string | undefined): Finding | undefined {
    const { intake, subject } = this;
    if (fullUrl?.includes('#')) {
      // Its id means nothing outside its container: https://hl7.org/fhir/R4/search.html#containedType
      const detail = `${fullUrl} is contained in another resource, and is copied only as a part of that.`;
      return { kind: 'unreadable', subject, detail };
    }
    if (intake.bases.has(parseRestReference(fullUrl)?.base ?? intake.server.base)) return undefined;
    return {
      kind: 'warning',
      subject,
      detail: `It includes ${fullUrl} from another server, which is not copied.`,
    };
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
    // Includes do not say which match they belong to, so those of a page that is cut are found anew.
    return matches.length === entries.filter(({ isMatch }) => isMatch).length ? entries : matches;
  }
}

/** The source's remark that it has cut a page's includes, which Ferry makes up for. */
function saysIncludesAreCut(outcome: Resource): boolean {
  const words = describeOutcome(outcome) ?? '';
  return !reportsError(outcome) && /includ/i.test(words) && /truncat/i.test(words);
}

/** For a reference to a version, a server includes that version: https://hl7.org/fhir/R5/search.html#include */
function namedByVersion({ entries }: SearchPage): Set<string> {
  if (entries.every(({ isMatch }) => isMatch)) return new Set();
  // A look at the text is cheaper than a walk.
  const text = JSON.stringify(entries.map(({ resource }) => resource));
  return new Set(text.includes('/_history/') ? text.match(/\b[A-Z]\w+\/[^/"]+(?=\/_history\/)/g) : []);
}

/** A total may be an estimate, and a result may grow while it is read. */
const isFarPast = (sent: number, total: number): boolean => sent > 2 * total + 50;
const mayBeEndless = (sent: number, expected: number): boolean => sent > 10 * expected + 500;

/** Watches a search whose pages run far past its total. Only the user can tell a wrong total from pages without end. */
export class Overrun {
  /** How many matches had come when the user last chose to go on. */
  private accepted = 0;
  private total?: number;

  constructor(
    private readonly subject: string,
    private readonly supervisor: Supervisor | undefined,
  ) {}

  /** Called after each page that is not the last. */
  async check({ order: { length: sent }, total }: Pass): Promise<void> {
    if (total === undefined || !isFarPast(sent, total)) return;
    this.total = total;
    const counts = `${this.subject} has run far past its total: the source counts ${total} matches, and has sent ${sent}`;
    this.supervisor?.showDelay(this, counts);
    if (!mayBeEndless(sent, Math.max(total, this.accepted))) return;
    await this.supervisor?.pause(
      `${counts}. Its pages may have no end. Press Resume to read on, or Cancel and then narrow the search or set a Limit.`,
    );
    this.accepted = sent;
  }

  end(): void {
    this.supervisor?.showDelay(this, undefined);
  }

  report(): Finding[] {
    if (this.total === undefined) return [];
    const detail = `The source counts ${this.total} matches, and its pages ran far past that. Its count may be wrong, or it may have sent more than you asked for. Check the counts before you start.`;
    return [{ kind: 'warning', subject: this.subject, detail }];
  }
}

const ADVICE = 'Check the counts before you start.';
/** These do not choose the matches, and capability statements seldom list them. */
const RESULT_PARAMETERS = /^_(count|format|total|sort|summary|pretty|contained|containedType)$/;
/** https://hl7.org/fhir/R4/search.html#all */
const COMMON_PARAMETERS =
  /^_(id|lastUpdated|tag|profile|security|source|text|content|list|has|type|query|filter|include|revinclude|offset)(:|$)/;

export function warnOfIgnored(subject: string, ignored: string[]): Finding[] {
  if (ignored.length === 0) return [];
  const detail = `The source seems to have ignored ${ignored.join(', ')}, so it may have sent more than you asked for. ${ADVICE}`;
  return [{ kind: 'warning', subject, detail }];
}

/** A `self` link may repeat what was not applied: HAPI's does for any operation, and for an unknown `_name`. */
export function warnOfUnproven(
  subject: string,
  search: string,
  offers: Offers,
  applied: string[] = [],
): Finding[] {
  const [path = '', parameters] = search.split(/\?(.*)/s);
  const isOperation = path.includes('$');
  const offer = offers.types.find(({ type }) => type === path);
  const listed = new Set([...offers.parameters, ...(offer?.parameters ?? [])].map(({ name }) => name));
  const isUnproven = (name: string): boolean =>
    isOperation ||
    (name.startsWith('_') && !COMMON_PARAMETERS.test(name) && !listed.has(name.replace(/:.*/s, '')));
  const names = [...new Set(new URLSearchParams(parameters).keys())].filter(
    (name) => !RESULT_PARAMETERS.test(name) && !applied.includes(name) && isUnproven(name),
  );
  if (names.length === 0) return [];
  const why = isOperation
    ? "an operation's result does not show what was applied"
    : 'neither FHIR nor its capabilities list that';
  const detail = `The source may have ignored ${names.join(', ')}, so it may have sent more than you asked for: ${why}. ${ADVICE}`;
  return [{ kind: 'warning', subject, detail }];
}

/** For a result with no `self` link, where the capabilities are all there is to go by. */
export function warnOfUnlisted(search: string, offers: Offers): Finding[] {
  const [, type, parameters] = /^(\w*)\?(.*)/.exec(search) ?? [];
  const offer = offers.types.find((one) => one.type === type);
  const listed = new Set([...offers.parameters, ...(offer?.parameters ?? [])].map(({ name }) => name));
  const isListed = ([fullName, value]: [string, string]): boolean => {
    const name = fullName.replace(/[:.].*/, '');
    if (name !== '_include' && name !== '_revinclude')
      return listed.has(name) || RESULT_PARAMETERS.test(name);
    const paths = (name === '_include' ? offer?.includes : offer?.revIncludes) ?? [];
    return paths.some((path) => path === '*' || `${value}:`.startsWith(`${path.replace('.', ':')}:`));
  };
  const unlisted = [...new URLSearchParams(parameters)]
    .filter((pair) => !isListed(pair))
    .map(([name]) => name);
  if (unlisted.length === 0) return [];
  const detail = `The source may have ignored ${[...new Set(unlisted)].join(', ')}: its capabilities do not list that, and its result does not say what it applied. ${ADVICE}`;
  return [{ kind: 'warning', subject: search, detail }];
}

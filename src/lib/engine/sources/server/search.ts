import type { Offers } from '../../../client/connect';
import type { SearchPage } from '../../../client/paging';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { describeOutcome, reportsError, type FindingKind } from '../../../fhir/wording';
import { includesIn, resourceLinksOf, type ResourceLinks } from './include-links';
import { Includes } from './includes';
import type { Intake, Steps } from './intake';
import { describeVerdict, judge, Pager, Pass, type PassPage, type Verdict } from './paging';

const ADVICE = 'Check the counts before you start.';
/** These do not choose the matches, and capability statements seldom list them. */
const RESULT_PARAMETERS = /^_(count|format|total|sort|summary|pretty|contained|containedType)$/;
/** https://hl7.org/fhir/R4/search.html#all */
const COMMON_PARAMETERS =
  /^_(id|lastUpdated|tag|profile|security|source|text|content|list|has|type|query|filter|include|revinclude|offset)(:|$)/;

/** Makes a search a part of a patient's record or of another search's includes, which the limit never cuts. */
export interface Subsearch {
  /** What the source's remarks are listed under, so that they are not repeated for each patient. */
  subject: string;
  accepts(resource: Resource): boolean;
  /** The parameters that `accepts` does not make up for if the source ignores them. */
  unchecked?: string[];
  /** Takes the place of the finding that the result is not whole. */
  onIncomplete?(): void;
}

/** Goes through one search until it is shown complete, or cannot be. */
export class SearchRun {
  private readonly subject: string;
  private readonly includes?: Includes;
  /** What this pass has listed, and not brought as it is now. */
  private readonly wanted = new Set<string>();
  /** How many matches had come when the user last chose to read on past the total. */
  private accepted = 0;

  constructor(
    private readonly intake: Intake,
    private readonly search: string,
    private readonly part?: Subsearch,
  ) {
    this.subject = part?.subject ?? search;
    const includes = part ? [] : includesIn(search);
    if (includes.length > 0)
      this.includes = new Includes(intake, search, includes, (...args) =>
        new SearchRun(intake, ...args).read(),
      );
  }

  /** Gives the types that `$everything` may have cut. `isEssential` if the job has no other line. */
  async *read(isEssential = false): Steps<string[]> {
    const { intake, search, part } = this;
    const pager = new Pager(intake.server, search, part ? Infinity : intake.options.limit, isEssential);
    const passes: Pass[] = [];
    let verdict: Verdict | undefined;
    while (verdict === undefined) {
      const pass = new Pass(search);
      // An id does not show whose record it is in.
      yield* this.readPass(pager.pages(pass, passes.length > 0 && !part), pass);
      if (this.isAtLimit) return [];
      if (pager.dropsSize(pass)) continue;
      passes.push(pass);
      verdict = judge(passes);
      if (verdict === 'cut-off' && (await pager.isOverestimate(pass))) verdict = 'short';
    }
    const detail = describeVerdict(verdict, passes);
    if (detail && verdict !== 'short' && part?.onIncomplete) part.onIncomplete();
    else if (detail) intake.report(verdict === 'short' ? 'warning' : 'unreadable', search, detail);
    return passes.at(-1)?.cutTypes() ?? [];
  }

  private get isAtLimit(): boolean {
    return !this.part && this.intake.isFull;
  }

  private async *readPass(pages: AsyncIterable<PassPage>, pass: Pass): Steps {
    const { intake, subject, wanted } = this;
    let overrunTotal: number | undefined;
    try {
      for await (const page of pages) {
        this.learnBases(page, pass);
        yield* page.hasIdsOnly ? this.readIds(page) : this.readPage(page);
        if (this.isAtLimit) break;
        if (page.next && (await this.checkOverrun(pass))) overrunTotal = pass.total;
      }
    } finally {
      intake.server.network.supervisor?.showDelay(this, undefined);
    }
    if (overrunTotal !== undefined) {
      const detail = `The source counts ${overrunTotal} matches, and its pages ran far past that. Its count may be wrong, or it may have sent more than you asked for. ${ADVICE}`;
      intake.report('warning', subject, detail);
    }
    for (const { address, refusal } of yield* intake.fetch([...wanted])) {
      const detail = refusal ?? 'The search listed it, but the source no longer has it.';
      if (!intake.versions.has(address)) intake.report('unreadable', address, detail);
    }
    wanted.clear();
  }

  /** Says whether the pages run far past the total. Only the user can tell a wrong total from pages without end. */
  private async checkOverrun({ order: { length: sent }, total }: Pass): Promise<boolean> {
    // A total may be an estimate, and a result may grow while it is read.
    if (total === undefined || sent <= 2 * total + 50) return false;
    const { supervisor, remedies } = this.intake.server.network;
    const counts = `${this.subject} has run far past its total: the source counts ${total} matches, and has sent ${sent}`;
    supervisor?.showDelay(this, counts);
    if (sent > 10 * Math.max(total, this.accepted) + 500) {
      await supervisor?.pause(`${counts}. Its pages may have no end. ${remedies['endless-search']}`);
      this.accepted = sent;
    }
    return true;
  }

  /** A match is the source's own. An operation marks no includes, so only its first is sure to be one. */
  private learnBases({ entries }: SearchPage, { order }: Pass): void {
    const { intake } = this;
    const matches = entries.filter(({ isMatch }) => isMatch);
    const isFirst = order.length <= matches.length;
    const own = /^[^?]*\$/.test(this.search) ? matches.slice(0, isFirst ? 1 : 0) : matches;
    for (const { fullUrl } of own) intake.addBase(parseRestReference(fullUrl)?.base ?? intake.server.base);
  }

  private async *readIds(page: SearchPage): Steps {
    const { intake } = this;
    for (const { resource, isMatch } of this.chosen(page)) {
      const address = addressOf(resource);
      if (isMatch && address !== undefined && intake.versions.isNew(address, resource))
        this.wanted.add(address);
    }
    for (const outcome of page.outcomes) intake.reportOutcome(this.subject, outcome);
    yield;
  }

  private async *readPage(page: SearchPage): Steps {
    const { intake, includes } = this;
    if (!includes) return yield this.take(page);
    const outcomes = page.outcomes.filter((outcome) => !saysIncludesAreCut(outcome));
    const isTruncated = page.hasMoreIncludes || outcomes.length < page.outcomes.length;
    const own = page.entries.filter(
      ({ resource, fullUrl }) =>
        addressOf(resource) && !intake.isExcluded(resource.resourceType) && !this.objectionTo(fullUrl),
    );
    const linksOf = (areMatches: boolean): ResourceLinks[] =>
      own
        .filter(({ isMatch }) => isMatch === areMatches)
        .map(({ resource }) => resourceLinksOf(intake, resource));
    const [all, included] = [linksOf(true), linksOf(false)];
    const mayBeCapped = isTruncated || page.entries.some(({ isMatch }) => !isMatch);
    yield this.take({ ...page, outcomes });
    const matches = all.filter(({ address }) => intake.matched.has(address));
    const isCut = matches.length < all.length;
    yield* includes.complete({ matches, included, isCut, mayBeCapped, isTruncated });
  }

  private take(page: SearchPage): void {
    const { intake, subject } = this;
    for (const outcome of page.outcomes) intake.reportOutcome(subject, outcome);
    const doubt = this.describeIgnored(page);
    if (doubt) intake.report('warning', subject, doubt);
    const pinned = namedByVersion(page);
    for (const { resource, fullUrl, isMatch } of this.chosen(page)) {
      const address = addressOf(resource);
      const objection = this.objectionTo(fullUrl);
      if (address === undefined)
        intake.report('unreadable', subject, `The source sent a ${resource.resourceType} without an id.`);
      else if (objection) intake.report(objection[0], subject, objection[1]);
      else if (!isMatch && pinned.has(address)) this.wanted.add(address);
      else intake.take(address, resource);
    }
    const type = /^\w+(?=\?|$)/.exec(this.search)?.[0];
    if (page.total && !this.part) intake.page.forecasts.push({ part: this.search, type, count: page.total });
  }

  /** Why an entry with this URL is no resource of the source. */
  private objectionTo(fullUrl: string | undefined): [FindingKind, string] | undefined {
    const { bases, server } = this.intake;
    // Such an id means nothing outside its container: https://hl7.org/fhir/R4/search.html#containedType
    if (fullUrl?.includes('#'))
      return [
        'unreadable',
        `${fullUrl} is contained in another resource, and is copied only as a part of that.`,
      ];
    if (bases.has(parseRestReference(fullUrl)?.base ?? server.base)) return undefined;
    return ['warning', `It includes ${fullUrl} from another server, which is not copied.`];
  }

  private describeIgnored({ ignored }: SearchPage): string | undefined {
    const { search, part } = this;
    const { offers } = this.intake.server;
    const matters = (name: string): boolean => !part || (part.unchecked ?? []).includes(name);
    const names = ignored?.filter(matters).join(', ');
    if (names)
      return `The source seems to have ignored ${names}, so it may have sent more than you asked for. ${ADVICE}`;
    return (
      (!ignored && !part && describeUnlisted(search, offers)) || describeUnproven(search, offers, matters)
    );
  }

  private chosen({ entries }: SearchPage): SearchPage['entries'] {
    const { intake, part } = this;
    const allowed = entries.filter(({ resource }) => !intake.isExcluded(resource.resourceType));
    if (part) return allowed.filter(({ resource }) => part.accepts(resource));
    const matches = allowed.filter(({ isMatch }) => isMatch);
    const admitted = matches.filter(({ resource }) => {
      const address = addressOf(resource);
      return address === undefined || intake.admit(address);
    });
    // Includes do not say which match they belong to, so those of a page that is cut are found anew.
    return admitted.length === matches.length ? allowed : admitted;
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

/** A `self` link may repeat what was not applied: HAPI's does for any operation, and for an unknown `_name`. */
export function describeUnproven(
  search: string,
  offers: Offers,
  matters: (name: string) => boolean,
): string | undefined {
  const [path = '', parameters] = search.split(/\?(.*)/s);
  const isOperation = path.includes('$');
  const isUnproven = (name: string): boolean =>
    isOperation ||
    (name.startsWith('_') && !COMMON_PARAMETERS.test(name) && !lists(offers, path, name.replace(/:.*/s, '')));
  const names = [...new Set(new URLSearchParams(parameters).keys())].filter(
    (name) => !RESULT_PARAMETERS.test(name) && matters(name) && isUnproven(name),
  );
  if (names.length === 0) return undefined;
  const why = isOperation
    ? "an operation's result does not show what was applied"
    : 'neither FHIR nor its capabilities list that';
  return `The source may have ignored ${names.join(', ')}, so it may have sent more than you asked for: ${why}. ${ADVICE}`;
}

/** For a result with no `self` link, where the capabilities are all there is to go by. */
function describeUnlisted(search: string, offers: Offers): string | undefined {
  const [, type, parameters] = /^(\w*)\?(.*)/.exec(search) ?? [];
  const offer = offers.types.find((one) => one.type === type);
  const isUnlisted = ([fullName, value]: [string, string]): boolean => {
    const name = fullName.replace(/[:.].*/, '');
    if (name !== '_include' && name !== '_revinclude')
      return !lists(offers, type, name) && !RESULT_PARAMETERS.test(name);
    const paths = (name === '_include' ? offer?.includes : offer?.revIncludes) ?? [];
    return !paths.some((path) => path === '*' || `${value}:`.startsWith(`${path.replace('.', ':')}:`));
  };
  const names = new Set([...new URLSearchParams(parameters)].filter(isUnlisted).map(([name]) => name));
  if (names.size === 0) return undefined;
  return `The source may have ignored ${[...names].join(', ')}: its capabilities do not list that, and its result does not say what it applied. ${ADVICE}`;
}

function lists({ parameters, types }: Offers, type: string | undefined, parameter: string): boolean {
  const own = types.find((offer) => offer.type === type)?.parameters ?? [];
  return [...parameters, ...own].some(({ name }) => name === parameter);
}

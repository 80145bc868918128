// Reads one search to its end, and warns where the source may have ignored a parameter and so sent too much.
import type { Offers } from '../../../client/connect';
import { RequestError } from '../../../client/errors';
import { countMatches, type SearchPage } from '../../../client/paging';
import { objectsIn, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { describeOutcome, reportsError, type FindingKind } from '../../../fhir/wording';
import { includesIn } from './include-links';
import { Includes } from './includes';
import type { Intake, Steps } from './intake';
import { describeVerdict, judgePasses, Pager, Pass } from './paging';

const CHECK_COUNTS = 'Check the counts before you start.';
/** Result parameters do not choose the matches, and capability statements seldom list them. */
export const RESULT_PARAMETERS = /^_(count|format|total|sort|summary|pretty|contained|containedType)$/;
/** https://hl7.org/fhir/R4/search.html#all */
export const COMMON_PARAMETERS =
  /^_(id|lastUpdated|tag|profile|security|source|text|content|list|has|type|query|filter|include|revinclude|offset)(:|$)/;

/** Makes a search a part of a patient's record or of another search's includes, which the limit never cuts. */
export interface Subsearch {
  /** What the source's remarks are listed under, so that they are not repeated for each patient. */
  subject: string;
  accepts(resource: Resource): boolean;
  /** The parameters that `accepts` does not make up for if the source ignores them. */
  unchecked?: string[];
  /** Sees each page as it came, with what is excluded or only included. */
  onPage?(page: SearchPage): void;
  /** Ends the search before its next page. */
  isAbandoned?(): boolean;
  /** Takes the place of the finding that the result is not whole. */
  onIncomplete?(): void;
}

/** The types that `$everything` may have cut, or the source's refusal. */
type Result = Steps<string[] | RequestError>;

/**
 * Goes through a search until it is shown complete, or cannot be. A refusal of a job's only line fails the job.
 * Its matches are noted under `line`.
 */
export async function* readSearch(intake: Intake, search: string, part?: Subsearch, line?: number): Result {
  const { server, options } = intake;
  const subject = part?.subject ?? search;
  const isEssential = !part && intake.lineCount === 1;
  const pager = new Pager(server, search, part ? Infinity : options.limit, isEssential);
  const asked = part ? [] : includesIn(search);
  const includes = asked.length > 0 && new Includes(intake, search, asked, readSearch);
  const isOver = (): boolean | undefined => (part ? part.isAbandoned?.() : intake.isFull);
  const passes: Pass[] = [];
  /** How many matches had come when the user last chose to read on past the total. */
  let accepted = 0;
  /** Asked for once, so that a result which keeps growing can catch up with it. */
  let count: Promise<number | undefined> | undefined;

  for (;;) {
    const pass = new Pass(search, intake.options.scratch);
    yield* readPass(pass);
    if (pass.failure || isOver()) return pass.failure ?? [];
    if (pager.dropsSize(pass)) continue;
    // Pages without a total may have stopped early, and a sync would delete the rest.
    if (options.hasCopies && !part && !/^[^?]*\//.test(search))
      pass.total ??= await (count ??= countMatches(server, search));
    passes.push(pass);
    const verdict = judgePasses(passes);
    if (verdict === undefined) continue;
    if (verdict === 'complete') return pager.cutTypes(pass);
    const isShort = verdict === 'short' || (verdict === 'cut-off' && (await pager.isOverestimate(pass)));
    if (isShort) intake.reportIncomplete(search, describeVerdict('short', passes, pass));
    else if (part?.onIncomplete) part.onIncomplete();
    else intake.report('unreadable', search, describeVerdict(verdict, passes, pass));
    return pager.cutTypes(pass);
  }

  async function* readPass(pass: Pass): Steps {
    /** What this pass has listed, and not brought as it is now. */
    const wanted = new Set<string>();
    let overrun: string | undefined;
    try {
      // An id does not show whose record it is in.
      for await (const page of pager.pages(pass, passes.length > 0 && !part)) {
        // A match is the source's own. An operation marks no includes, so only its first is sure to be one.
        const matches = page.entries.filter(({ isMatch }) => isMatch);
        const isFirst = pass.order.length <= matches.length;
        for (const { fullUrl } of /^[^?]*\$/.test(search) ? matches.slice(0, Number(isFirst)) : matches)
          intake.addBase(parseRestReference(fullUrl)?.base ?? server.base);
        part?.onPage?.(page);
        yield* readPage(page, pass.hasIdsOnly, wanted);
        if (isOver()) break;
        if (page.next) overrun = (await checkOverrun(pass)) ?? overrun;
      }
    } finally {
      server.network.supervisor?.showDelay(pager, undefined);
    }
    if (pass.failure) return;
    intake.report('warning', subject, overrun);
    for (const [address, refusal] of yield* intake.fetch([...wanted])) {
      const detail = refusal ?? 'The search listed it, but the source no longer has it.';
      if (!intake.versions.has(address)) intake.report('unreadable', address, detail);
    }
  }

  /** Gives a warning if the pages run far past the total. Only the user can tell a wrong total from pages without end. */
  async function checkOverrun({ order: { length: sent }, total }: Pass): Promise<string | undefined> {
    // A total may be an estimate, and a result may grow while it is read.
    if (total === undefined || sent <= 2 * total + 50) return undefined;
    const { supervisor, remedies } = server.network;
    const counts = `${subject} has run far past its total: the source counts ${total} matches, and has sent ${sent}`;
    supervisor?.showDelay(pager, counts);
    if (sent > 10 * Math.max(total, accepted) + 500) {
      await supervisor?.pause(`${counts}. Its pages may have no end. ${remedies['endless-search']}`);
      accepted = sent;
    }
    return `The source counts ${total} matches, and its pages ran far past that. Its count may be wrong, or it may have sent more than you asked for. ${CHECK_COUNTS}`;
  }

  async function* readPage(page: SearchPage, hasIdsOnly: boolean, wanted: Set<string>): Steps {
    const outcomes = page.outcomes.filter((outcome) => !includes || !saysIncludesAreCut(outcome));
    for (const outcome of outcomes) if (!saysCountIsIgnored(outcome)) intake.reportOutcome(subject, outcome);
    if (!hasIdsOnly) intake.report('warning', subject, describeIgnored(search, server.offers, page, part));
    const pinned = namedByVersion(page);
    for (const { resource, fullUrl, isMatch } of entriesToTake(intake, page, part)) {
      const [address, objection] = [addressOf(resource), objectionTo(intake, fullUrl)];
      if (line !== undefined && isMatch && address) intake.page.matches.push([line, address]);
      if (hasIdsOnly) {
        if (isMatch && address && intake.versions.isNew(address, resource)) wanted.add(address);
      } else if (address === undefined)
        intake.report('unreadable', subject, `The source sent a ${resource.resourceType} without an id.`);
      else if (objection) intake.report(objection[0], subject, objection[1]);
      else if (!isMatch && pinned.has(address)) wanted.add(address);
      else intake.take(address, resource);
    }
    const type = /^\w+(?=\?|$)/.exec(search)?.[0];
    if (page.total && !part) intake.page.forecasts.push({ part: search, type, count: page.total });
    if (!includes) return yield;
    const own = page.entries.filter(({ fullUrl }) => !objectionTo(intake, fullUrl));
    const isTruncated = page.hasMoreIncludes || outcomes.length < page.outcomes.length;
    const unstated = page.entries.every(({ isMatch }) => isMatch) ? 'none' : 'possible';
    yield* includes.complete(own, isTruncated ? 'stated' : unstated);
  }
}

function entriesToTake(intake: Intake, { entries }: SearchPage, part?: Subsearch): SearchPage['entries'] {
  const allowed = entries.filter(({ resource }) => !intake.isExcluded(resource.resourceType));
  if (part) return allowed.filter(({ resource }) => part.accepts(resource));
  const matches = allowed.filter(({ isMatch }) => isMatch);
  const admits = (address?: string): boolean => address === undefined || intake.admit(address);
  const admitted = matches.filter(({ resource }) => admits(addressOf(resource)));
  // Includes do not say which match they belong to, so those of a page that is cut are found anew.
  return admitted.length === matches.length ? allowed : admitted;
}

/** Why an entry with this URL is no resource of the source. */
function objectionTo({ bases, server }: Intake, fullUrl?: string): [FindingKind, string] | undefined {
  // Such an id means nothing outside its container: https://hl7.org/fhir/R4/search.html#containedType
  const contained = 'is contained in another resource, and is copied only as a part of that.';
  if (fullUrl?.includes('#')) return ['unreadable', `${fullUrl} ${contained}`];
  if (bases.has(parseRestReference(fullUrl)?.base ?? server.base)) return undefined;
  return ['warning', `It includes ${fullUrl} from another server, which is not copied.`];
}

/** The source's remark that it has cut a page's includes, which Ferry makes up for. */
function saysIncludesAreCut(outcome: Resource): boolean {
  return !reportsError(outcome) && /^(?=.*includ)(?=.*truncat)/is.test(describeOutcome(outcome) ?? '');
}

/** Azure's remark on the `_count` of `$everything`, which it pages in its own way. */
function saysCountIsIgnored(outcome: Resource): boolean {
  const isAboutCount = (issue: JsonObject): boolean =>
    issue.code === 'not-supported' && /\b_count\b/.test(JSON.stringify(issue));
  return !reportsError(outcome) && objectsIn(outcome.issue).every(isAboutCount);
}

/** For a reference to a version, a server includes that version: https://hl7.org/fhir/R5/search.html#include */
function namedByVersion({ entries }: SearchPage): Set<string> {
  if (entries.every(({ isMatch }) => isMatch)) return new Set();
  // A look at the text is cheaper than a walk.
  const text = JSON.stringify(entries.map(({ resource }) => resource));
  return new Set(text.includes('/_history/') ? text.match(/\b[A-Z]\w+\/[^/"]+(?=\/_history\/)/g) : []);
}

/** A warning that the source may have sent more than was asked for. */
type Warning = string | undefined;

function describeIgnored(search: string, offers: Offers, { ignored }: SearchPage, part?: Subsearch): Warning {
  const matters = (name: string): boolean => !part || (part.unchecked ?? []).includes(name);
  const names = ignored?.filter(matters).join(', ');
  if (names)
    return `The source seems to have ignored ${names}, so it may have sent more than you asked for. ${CHECK_COUNTS}`;
  return (!ignored && !part && describeUnlisted(search, offers)) || describeUnproven(search, offers, matters);
}

/** A `self` link may repeat what was not applied: HAPI's does for any operation, and for an unknown `_name`. */
export function describeUnproven(
  search: string,
  offers: Offers,
  matters: (name: string) => boolean,
): Warning {
  const [path = '', parameters] = search.split(/\?(.*)/s);
  const isOperation = path.includes('$');
  const isUnknown = (name: string): boolean =>
    name.startsWith('_') &&
    !COMMON_PARAMETERS.test(name) &&
    !listsParameter(offers, path, name.replace(/:.*/s, ''));
  const given = [...new Set(new URLSearchParams(parameters).keys())].filter(matters);
  const names = given.filter((name) => !RESULT_PARAMETERS.test(name) && (isOperation || isUnknown(name)));
  if (names.length === 0) return undefined;
  const why = isOperation
    ? "an operation's result does not show what was applied"
    : 'neither FHIR nor its capabilities list that';
  return `The source may have ignored ${names.join(', ')}, so it may have sent more than you asked for: ${why}. ${CHECK_COUNTS}`;
}

/** For a result with no `self` link, where the capabilities are all there is to go by. */
function describeUnlisted(search: string, offers: Offers): Warning {
  const [, type, parameters] = /^(\w*)\?(.*)/.exec(search) ?? [];
  const offer = offers.types.find((one) => one.type === type);
  const isUnlisted = ([fullName, value]: [string, string]): boolean => {
    const name = fullName.replace(/[:.].*/, '');
    if (name !== '_include' && name !== '_revinclude')
      return !listsParameter(offers, type, name) && !RESULT_PARAMETERS.test(name);
    const paths = (name === '_include' ? offer?.includes : offer?.revIncludes) ?? [];
    return !paths.some((path) => path === '*' || `${value}:`.startsWith(`${path.replace('.', ':')}:`));
  };
  const names = new Set([...new URLSearchParams(parameters)].filter(isUnlisted).map(([name]) => name));
  if (names.size === 0) return undefined;
  return `The source may have ignored ${[...names].join(', ')}: its capabilities do not list that, and its result does not say what it applied. ${CHECK_COUNTS}`;
}

export function listsParameter(
  { parameters, types }: Offers,
  type: string | undefined,
  parameter: string,
): boolean {
  const own = types.find((offer) => offer.type === type)?.parameters ?? [];
  return [...parameters, ...own].some(({ name }) => name === parameter);
}

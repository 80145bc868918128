import { refuseSearchWithoutPatient } from './access';
import { findMatches, parseCriterion, type Criterion } from './criteria';
import { findIncluded, parseInclude, type Include } from './includes';
import type { Context } from './interaction';
import { Refusal } from './outcome';
import type { Snapshot } from './paging';
import { hasQuirk } from './quirks';
import type { LiveVersion } from './store';
import { unindexed } from './visibility';

interface Page {
  selfUrl: string;
  offset: number;
  size: number;
  /** The value of `_total`. */
  totalMode?: string | null;
  /** Gives the URL of the page at an offset. */
  linkTo(offset: number): string;
}

interface Query {
  criteria: Criterion[];
  includes: Include[];
  /** What the `self` link shows. */
  applied: URLSearchParams;
}

/** How many matches a server with sparse bundles counts before it answers. */
const COUNTED_AT_ONCE = 13;
const INCLUDES_ARE_CUT = 'Included items are truncated. Use the related link to retrieve them all.';

function parseQuery(context: Context, type: string, parameters: URLSearchParams): Query {
  const { unknownParameters } = context.behaviour;
  const query: Query = { criteria: [], includes: [], applied: new URLSearchParams() };
  const refuses = unknownParameters === 'refuse';

  for (const [name, text] of parameters) {
    if (name === '_format' || (name === '_lastUpdated' && hasQuirk(context, 'ignores-last-updated')))
      continue;
    if (text === '') {
      if (refuses) query.applied.append(name, text);
      continue;
    }
    const criterion = parseCriterion(context, type, name, text);
    if (criterion) {
      query.criteria.push(criterion);
    } else if (name === '_include' || name === '_revinclude') {
      query.includes.push(parseInclude(name, text));
    } else if (!shapesResult(context, name, text)) {
      if (refuses ? !name.startsWith('_') : context.preferences.has('handling=strict')) {
        throw new Refusal(400, `Unknown search parameter "${name}" for ${type}.`);
      }
      if (!refuses) continue;
    }
    query.applied.append(name, text);
  }
  return query;
}

function shapesResult({ behaviour }: Context, name: string, text: string): boolean {
  if (name === '_summary') return ['count', 'false'].includes(text);
  if (name === '_elements') return text === 'id';
  if (name === '_total') return ['none', 'estimate', 'accurate'].includes(text);
  return name === '_count' || (name === '_offset' && behaviour.paging === 'offset');
}

export function search(context: Context, type: string, parameters: URLSearchParams): object {
  const { criteria, includes, applied } = parseQuery(context, type, parameters);
  refuseSearchWithoutPatient(context, type, applied);
  const matches = findMatches(context, type, criteria, unindexed(context, applied));
  return firstPage(context, type, applied, {
    matches,
    includes,
    hasIdsOnly: applied.get('_elements') === 'id',
  });
}

/** `applied` holds the parameters that the `self` link shows. */
export function firstPage(context: Context, path: string, applied: URLSearchParams, fresh: Snapshot): object {
  const { paging, maxOffset } = context.behaviour;
  const count = context.pager.pageSize(wholeNumber(applied, '_count'));
  if (applied.has('_count')) applied.set('_count', String(count));
  const size = applied.get('_summary') === 'count' ? 0 : count;
  const selfUrl = `${context.base}/${path}${applied.size > 0 ? `?${applied}` : ''}`;
  const offset = wholeNumber(applied, '_offset') ?? 0;
  if (offset > maxOffset) throw new Refusal(400, `_offset may be at most ${maxOffset}.`);

  const usesCache = hasQuirk(context, 'caches-searches') && !context.forbidsCaches;
  const snapshot = usesCache ? context.pager.cached(selfUrl, fresh) : fresh;
  const linkTo = (next: number): string => {
    if (paging !== 'offset') return snapshotLink(context, context.pager.keep(snapshot), next, size);
    applied.set('_offset', String(next));
    return `${context.base}/${path}?${applied}`;
  };
  return pageBundle(context, snapshot, { selfUrl, offset, size, totalMode: applied.get('_total'), linkTo });
}

export function continueSearch(context: Context, parameters: URLSearchParams): object {
  const snapshotId = parameters.get('_getpages') ?? '';
  const snapshot = context.pager.recall(snapshotId);
  const size = context.pager.pageSize(wholeNumber(parameters, '_count'));
  return pageBundle(context, snapshot, {
    selfUrl: `${context.base}?${parameters}`,
    offset: wholeNumber(parameters, '_getpagesoffset') ?? 0,
    size,
    linkTo: (next) => snapshotLink(context, context.pager.keep(snapshot, snapshotId), next, size),
  });
}

function snapshotLink({ base }: Context, id: string, offset: number, size: number): string {
  return `${base}?_getpages=${id}&_getpagesoffset=${offset}&_count=${size}&_bundletype=searchset`;
}

function pageBundle(context: Context, snapshot: Snapshot, page: Page): object {
  const { base, behaviour, store } = context;
  const end = page.offset + page.size;
  const link = [{ relation: 'self', url: page.selfUrl }];
  if (page.size > 0 && end < snapshot.matches.length) {
    link.push({ relation: 'next', url: page.linkTo(end) });
  }

  const kept = snapshot.matches.slice(page.offset, end);
  const matches = behaviour.paging === 'ids' ? store.currentOf(kept.map(({ key }) => key)) : kept;
  const isSparse = hasQuirk(context, 'sparse-search-bundles');
  const included = findIncluded(context, matches, snapshot.includes);
  const admitsCut = included.length > behaviour.maxIncludes && hasQuirk(context, 'admits-cut-includes');
  if (admitsCut) link.push({ relation: 'related', url: `${base}/$includes?includesCt=${page.offset}` });
  const entry = [
    ...warningEntry('incomplete', admitsCut ? [INCLUDES_ARE_CUT] : []),
    ...entriesOf(context, snapshot.hasIdsOnly ? matches.map(withIdOnly) : matches, 'match'),
    ...entriesOf(context, included.slice(0, behaviour.maxIncludes), 'include'),
  ];
  return {
    resourceType: 'Bundle',
    type: 'searchset',
    total: showsTotal(isSparse, snapshot, page) ? snapshot.matches.length : undefined,
    link: isSparse && page.size === 0 ? undefined : link,
    entry: entry.length > 0 ? entry : undefined,
  };
}

export function entriesOf(context: Context, versions: LiveVersion[], mode: string): object[] {
  return versions.map((version) => ({
    fullUrl: `${context.base}/${version.key}`,
    resource: asRead(context, version),
    search: { mode },
  }));
}

/** What `_elements=id` leaves: https://hl7.org/fhir/R4/search.html#elements */
export function withIdOnly(version: LiveVersion): LiveVersion {
  const { resourceType, id, meta } = version.resource;
  const tag = [{ system: 'http://terminology.hl7.org/CodeSystem/v3-ObservationValue', code: 'SUBSETTED' }];
  return { ...version, resource: { resourceType, id, meta: { ...(meta as object), tag } } };
}

export function asRead(context: Context, { resource }: LiveVersion): object {
  return hasQuirk(context, 'omits-meta') ? { ...resource, meta: undefined } : resource;
}

/** One entry for all the warnings, if there are any. */
export function warningEntry(code: string, warnings: string[]): object[] {
  const issue = warnings.map((diagnostics) => ({ severity: 'warning', code, diagnostics }));
  const resource = { resourceType: 'OperationOutcome', issue };
  return issue.length > 0 ? [{ resource, search: { mode: 'outcome' } }] : [];
}

function showsTotal(isSparse: boolean, { matches }: Snapshot, { offset, size, totalMode }: Page): boolean {
  if (size === 0 || totalMode === 'accurate') return true;
  return isSparse ? offset > 0 || matches.length <= Math.max(size, COUNTED_AT_ONCE) : totalMode !== 'none';
}

export function wholeNumber(parameters: URLSearchParams, name: string): number | undefined {
  const text = parameters.get(name);
  if (!text) return undefined;
  if (!/^\d+$/.test(text)) throw new Refusal(400, `${name} must be a whole number, not "${text}".`);
  return Number(text);
}

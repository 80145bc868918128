import { findMatches, parseCriterion, type Criterion } from './criteria';
import { findIncluded, parseInclude, type Include } from './includes';
import type { Context } from './interaction';
import { Refusal } from './outcome';
import type { Snapshot } from './paging';
import type { LiveVersion } from './store';
import { unindexed } from './visibility';

interface Page {
  selfUrl: string;
  offset: number;
  size: number;
  /** Gives the URL of the page at an offset. */
  linkTo(offset: number): string;
}

export function search(context: Context, type: string, parameters: URLSearchParams): object {
  const { paging, maxOffset } = context.behaviour;
  const criteria: Criterion[] = [];
  const includes: Include[] = [];
  const applied = new URLSearchParams();

  for (const [name, text] of parameters) {
    if (text === '' || name === '_format') continue;
    const criterion = parseCriterion(context, type, name, text);
    if (criterion) {
      criteria.push(criterion);
    } else if (name === '_include' || name === '_revinclude') {
      includes.push(parseInclude(name, text));
    } else if (name !== '_count' && !(name === '_offset' && paging === 'offset')) {
      if (!context.preferences.has('handling=strict')) continue;
      throw new Refusal(400, `Unknown search parameter "${name}" for ${type}.`);
    }
    applied.append(name, text);
  }

  const size = context.pager.pageSize(wholeNumber(parameters, '_count'));
  if (applied.has('_count')) applied.set('_count', String(size));
  const selfUrl = `${context.base}/${type}${applied.size > 0 ? `?${applied}` : ''}`;
  const offset = wholeNumber(applied, '_offset') ?? 0;
  if (offset > maxOffset) throw new Refusal(400, `_offset may be at most ${maxOffset}.`);

  const snapshot = { matches: findMatches(context, type, criteria, unindexed(context, applied)), includes };
  const linkTo = (next: number): string => {
    if (paging === 'snapshot') return snapshotLink(context, context.pager.keep(snapshot), next, size);
    applied.set('_offset', String(next));
    return `${context.base}/${type}?${applied}`;
  };
  return pageBundle(context, snapshot, { selfUrl, offset, size, linkTo });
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
  const { base } = context;
  const end = page.offset + page.size;
  const link = [{ relation: 'self', url: page.selfUrl }];
  if (page.size > 0 && end < snapshot.matches.length) {
    link.push({ relation: 'next', url: page.linkTo(end) });
  }

  const matches = snapshot.matches.slice(page.offset, end);
  const entries = (versions: LiveVersion[], mode: string): object[] =>
    versions.map(({ key, resource }) => ({ fullUrl: `${base}/${key}`, resource, search: { mode } }));
  const entry = [
    ...entries(matches, 'match'),
    ...entries(findIncluded(context, matches, snapshot.includes), 'include'),
  ];
  return {
    resourceType: 'Bundle',
    type: 'searchset',
    total: snapshot.matches.length,
    link,
    entry: entry.length > 0 ? entry : undefined,
  };
}

function wholeNumber(parameters: URLSearchParams, name: string): number | undefined {
  const text = parameters.get(name);
  if (!text) return undefined;
  if (!/^\d+$/.test(text)) throw new Refusal(400, `${name} must be a whole number, not "${text}".`);
  return Number(text);
}

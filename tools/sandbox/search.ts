import { findMatches, parseCriterion, type Criterion } from './criteria';
import { findIncluded, parseInclude, type Include } from './includes';
import type { Context } from './interaction';
import { Refusal } from './outcome';
import type { Snapshot } from './paging';
import type { LiveVersion } from './store';

interface Page {
  selfUrl: string;
  offset: number;
  size: number;
  snapshotId?: string;
}

export function search(context: Context, type: string, parameters: URLSearchParams): object {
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
    } else if (name !== '_count') {
      if (!context.preferences.has('handling=strict')) continue;
      throw new Refusal(400, `Unknown search parameter "${name}" for ${type}.`);
    }
    applied.append(name, text);
  }

  const size = context.pager.pageSize(wholeNumber(parameters, '_count'));
  if (applied.has('_count')) applied.set('_count', String(size));
  const selfUrl = `${context.base}/${type}${applied.size > 0 ? `?${applied}` : ''}`;
  const snapshot = { matches: findMatches(context, type, criteria), includes };
  return pageBundle(context, snapshot, { selfUrl, offset: 0, size });
}

export function continueSearch(context: Context, parameters: URLSearchParams): object {
  const snapshotId = parameters.get('_getpages') ?? '';
  return pageBundle(context, context.pager.recall(snapshotId), {
    selfUrl: `${context.base}?${parameters}`,
    offset: wholeNumber(parameters, '_getpagesoffset') ?? 0,
    size: context.pager.pageSize(wholeNumber(parameters, '_count')),
    snapshotId,
  });
}

function pageBundle(context: Context, snapshot: Snapshot, page: Page): object {
  const { base, pager } = context;
  const end = page.offset + page.size;
  const link = [{ relation: 'self', url: page.selfUrl }];
  if (page.size > 0 && end < snapshot.matches.length) {
    const id = pager.keep(snapshot, page.snapshotId);
    const url = `${base}?_getpages=${id}&_getpagesoffset=${end}&_count=${page.size}&_bundletype=searchset`;
    link.push({ relation: 'next', url });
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

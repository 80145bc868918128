// The history of one resource, of a type, or of the whole server: https://hl7.org/fhir/R4/http.html#history
import type { Context } from './interaction';
import { Refusal } from './outcome';
import { hasQuirk } from './quirks';
import { wholeNumber } from './search';
import { etagOf, isLive, locationOf, splitKey, type Version } from './store';

export function instanceHistory(context: Context, key: string, parameters: URLSearchParams): object {
  const all = context.store.history(key);
  if (all.length === 0) throw new Refusal(404, `${key} is not known.`);
  const versions = asCounted(context, key, parameters, all.toReversed());
  return {
    resourceType: 'Bundle',
    type: 'history',
    total: versions.length,
    link: [{ relation: 'self', url: `${context.base}/${key}/_history` }],
    entry: versions.map((version) => entryOf(context, version)),
  };
}

/** Newest first, in pages. Without a type, of all that may be read. */
export function listHistory(context: Context, type: string | undefined, parameters: URLSearchParams): object {
  const { store, base, pager, behaviour } = context;
  const applied = new URLSearchParams(
    [...parameters].filter(([name]) => /^_(since|count|offset)$/.test(name)),
  );
  if (hasQuirk(context, 'ignores-history-since')) applied.delete('_since');
  const since = applied.has('_since') ? Date.parse(applied.get('_since') ?? '') : 0;
  if (Number.isNaN(since))
    throw new Refusal(400, `_since must be an instant, not "${applied.get('_since')}".`);
  const from = new Date(since).toISOString();
  const keys = [...store.keys()].filter((key) =>
    type ? key.startsWith(`${type}/`) : !behaviour.forbiddenTypes.includes(splitKey(key).type),
  );
  const all = keys
    .flatMap((key) => store.history(key))
    .filter(({ lastUpdated }) => lastUpdated >= from)
    .sort((a, b) => Number(a.lastUpdated > b.lastUpdated) - Number(a.lastUpdated < b.lastUpdated))
    .reverse();
  const versions = asCounted(context, type ?? '', applied, all);

  const isByCursor = hasQuirk(context, 'history-by-cursor');
  const cursor = isByCursor ? parameters.get('_cursor') : null;
  const [offset, size] = [
    cursor ? versions.map(locationOf).indexOf(cursor) + 1 : (wholeNumber(applied, '_offset') ?? 0),
    pager.pageSize(wholeNumber(applied, '_count')),
  ];
  const url = (): string => `${base}/${type ? `${type}/` : ''}_history?${applied}`.replace(/\?$/, '');
  const link = [{ relation: 'self', url: url() }];
  const page = versions.slice(offset, offset + size);
  if (isByCursor) applied.set('_cursor', page.map(locationOf).at(-1) ?? '');
  else applied.set('_offset', String(offset + size));
  if (size > 0 && offset + size < versions.length) link.push({ relation: 'next', url: url() });
  const entry = page.map((version) => entryOf(context, version, hasQuirk(context, 'uncounted-history')));
  const total = isByCursor ? page.length : versions.length;
  return {
    resourceType: 'Bundle',
    meta: isByCursor ? undefined : { lastUpdated: store.tick() },
    type: 'history',
    total: applied.has('_since') && hasQuirk(context, 'uncounted-history') ? undefined : total,
    link,
    entry: entry.length > 0 ? entry : undefined,
  };
}

function asCounted(context: Context, path: string, parameters: URLSearchParams, all: Version[]): Version[] {
  if (parameters.has('_since') || !hasQuirk(context, 'caches-history-counts')) return all;
  return all.slice(0, context.pager.cachedCount(path, all.length));
}

/** HAPI's entries name their version in the URL, and have no time beside their resource's. */
function entryOf({ store, base }: Context, version: Version, isBare = false): object {
  const { key, resource, method } = version;
  const versions = store.history(key);
  const isUpdate = isLive(versions[versions.indexOf(version) - 1]);
  return {
    fullUrl: `${base}/${key}`,
    resource,
    request: { method, url: isBare ? locationOf(version) : method === 'POST' ? splitKey(key).type : key },
    response: {
      status: !resource ? '204 No Content' : isUpdate ? '200 OK' : '201 Created',
      etag: etagOf(version),
      lastModified: isBare ? undefined : version.lastUpdated,
    },
  };
}

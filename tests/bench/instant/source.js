// A source that renders every search entry before the clock starts, so that a page is one range of one file.
import { openSync } from 'node:fs';
import { basename, join } from 'node:path';
import { BufferedFile, linesOf, readRange } from '../files.js';
import { answerCalls } from '../helper-process.js';
import { addressOf, parseExactly, printExactly } from '../json.js';
import { bundle, found, serveFhir } from './http.js';

const STAMP = { versionId: '1', lastUpdated: '2025-01-01T00:00:00.000+00:00' };
const DEFAULT_PAGE_SIZE = 20;

/** Entries are numbered, and each type has a run of numbers. */
const starts = [0];
const numbers = new Map();
const runs = new Map();
/** By number, what has been edited or deleted since: `{ address, time, resource }`. Nothing changes twice. */
const changes = new Map();
let base, file, pageSize;

function render(paths, renderedPath) {
  const rendered = new BufferedFile(renderedPath);
  for (const path of paths) {
    const first = numbers.size;
    for (const line of linesOf(path)) {
      const resource = parseExactly(line);
      resource.meta = { ...resource.meta, ...STAMP };
      const address = addressOf(resource);
      const entry = `${printExactly({ fullUrl: `${base}/${address}`, resource, search: { mode: 'match' } })},`;
      numbers.set(address, numbers.size);
      starts.push(starts.at(-1) + Buffer.byteLength(entry));
      rendered.write(entry);
    }
    runs.set(basename(path, '.ndjson'), { first, total: numbers.size - first, log: [] });
  }
  rendered.flush();
  file = openSync(renderedPath);
}

function entries(first, count) {
  return count > 0 ? readRange(file, starts[first], starts[first + count] - starts[first] - 1) : '';
}

const original = (number) => parseExactly(entries(number, 1).toString()).resource;

/** As the entries are now. */
function currentEntries(first, count) {
  if (![...changes.keys()].some((number) => number >= first && number < first + count))
    return entries(first, count);
  const entryOf = (number) => {
    if (!changes.has(number)) return entries(number, 1);
    const { address, resource } = changes.get(number);
    return resource
      ? printExactly({ fullUrl: `${base}/${address}`, resource, search: { mode: 'match' } })
      : [];
  };
  return Array.from({ length: count }, (_, place) => first + place)
    .flatMap(entryOf)
    .join();
}

function read(path) {
  const [address, version] = path.split('/_history/');
  const number = numbers.get(address);
  if (number === undefined) return undefined;
  const resource = changes.has(number) && version !== '1' ? changes.get(number).resource : original(number);
  return resource && printExactly(resource);
}

function search(type, query) {
  const link = [{ relation: 'self', url: `${base}/${type}?${query}` }];
  const { first = 0, total = 0, log = [] } = runs.get(type) ?? {};
  const since = Date.parse(query.get('_lastUpdated')?.slice('ge'.length));
  if (query.has('_id') || since > Date.parse(STAMP.lastUpdated)) {
    const addresses =
      query
        .get('_id')
        ?.split(',')
        .map((id) => `${type}/${id}`) ??
      log.flatMap(({ address, time }) => (Date.parse(time) >= since ? address : []));
    const matches = addresses
      .flatMap((address) => (numbers.has(address) ? currentEntries(numbers.get(address), 1) : []))
      .filter(({ length }) => length > 0);
    return bundle({ type: 'searchset', total: matches.length, link }, matches.join());
  }
  const size = query.get('_summary') === 'count' ? 0 : Number(query.get('_count') ?? DEFAULT_PAGE_SIZE);
  if (!query.has('_getpages') && size > 1) pageSize = size;
  const offset = Number(query.get('_getpagesoffset'));
  const count = Math.min(size, total - offset);
  // HAPI's names, by which a client knows that the pages are a snapshot.
  const next = `${base}/${type}?_getpages=all&_getpagesoffset=${offset + count}&_count=${count}`;
  if (count > 0 && offset + count < total) link.push({ relation: 'next', url: next });
  const deleted = log.filter(({ resource }) => !resource).length;
  return bundle({ type: 'searchset', total: total - deleted, link }, currentEntries(first + offset, count));
}

/** Newest first. As on HAPI, it pages by offsets, and has no total with `_since`. */
function history(type, query) {
  const { first = 0, total = 0, log = [] } = runs.get(type) ?? {};
  const since = Date.parse(query.get('_since')) || 0;
  const later = log.filter(({ time }) => Date.parse(time) >= since).reverse();
  const length = later.length + (since <= Date.parse(STAMP.lastUpdated) ? total : 0);
  const [offset, size] = [Number(query.get('_offset')), Number(query.get('_count') ?? DEFAULT_PAGE_SIZE)];
  const entryOf = (place) => {
    const created = place >= later.length && original(first + total - 1 - (place - later.length));
    const { address, time, resource } = later[place] ?? {
      address: addressOf(created),
      time: STAMP.lastUpdated,
      resource: created,
    };
    return printExactly({
      fullUrl: `${base}/${address}`,
      resource,
      request: { method: resource ? 'PUT' : 'DELETE', url: address },
      response: { status: '200', etag: `W/"${created ? 1 : 2}"`, lastModified: time },
    });
  };
  const linkTo = (relation, parameters) => ({
    relation,
    url: `${base}/${type}/_history?${new URLSearchParams(parameters)}`,
  });
  const link = [linkTo('self', query)];
  if (offset + size < length)
    link.push(linkTo('next', { ...Object.fromEntries(query), _offset: offset + size }));
  const members = {
    type: 'history',
    meta: { lastUpdated: new Date().toISOString() },
    total: since ? undefined : length,
    link,
  };
  const page = Array.from({ length: Math.max(0, Math.min(size, length - offset)) }, (_, place) =>
    entryOf(offset + place),
  );
  return bundle(members, page.join());
}

/** Gives up to `count` resources, spread evenly over a type, these `elements`, or without those deletes them. Gives how many. */
function change({ type, count, elements }) {
  const { first, total, log } = runs.get(type);
  const [time, changed] = [new Date().toISOString(), Math.min(count, total)];
  for (let step = 0; step < changed; step++) {
    const number = first + Math.floor((step * total) / changed);
    const before = original(number);
    const resource = elements && {
      ...before,
      ...elements,
      meta: { ...before.meta, versionId: '2', lastUpdated: time },
    };
    changes.set(number, { address: addressOf(before), time, resource });
    log.push(changes.get(number));
  }
  return changed;
}

function batch(body) {
  const replies = JSON.parse(body).entry.map(({ request }) => {
    const resource = read(request.url);
    return resource
      ? `{"resource":${resource},"response":{"status":"200"}}`
      : '{"response":{"status":"404"}}';
  });
  return bundle({ type: 'batch-response' }, replies.join());
}

answerCalls({
  async start({ types, paths, folder }) {
    base = await serveFhir(types, ({ method, path, query, body }) => {
      if (method === 'POST') return batch(body);
      const [type, id] = path.split('/');
      if (id === '_history') return history(type, query);
      return id ? found(read(path)) : search(path, query);
    });
    render(paths, join(folder, 'entries'));
    return base;
  },
  change,
  /** What the last search asked for. */
  pageSize: () => pageSize,
});

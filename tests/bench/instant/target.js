// A target that does as little as it can. What it was sent is judged after the clock has stopped.
import { answerCalls } from '../helper-process.js';
import { printExactly } from '../json.js';
import { requestsIn, Traffic } from '../requests.js';
import { bundle, failure, found, serveFhir } from './http.js';
import { Spool } from './spool.js';
import { Store } from './store.js';

const DEFAULT_PAGE_SIZE = 20;
/** A search with any other parameter finds nothing. */
const LISTING = /^_(lastUpdated|count|elements|summary|total|from)$/;

const traffic = new Traffic();
let store, base, awaited;
let bytesServed = 0;

const isSubset = (query) => query.get('_elements') === 'id';
const sizeOf = (query) =>
  query.get('_summary') === 'count' ? 0 : Number(query.get('_count') ?? DEFAULT_PAGE_SIZE);

/** `from` is the place in the type's log at which the next page begins, if there is one. */
function linksOf(path, query, from) {
  const next = new URLSearchParams({ ...Object.fromEntries(query), _from: from });
  const self = { relation: 'self', url: `${base}/${path}?${query}` };
  return from === undefined ? [self] : [self, { relation: 'next', url: `${base}/${path}?${next}` }];
}

function search(type, query) {
  const reply = (matches, total, from) =>
    bundle(
      { type: 'searchset', total, link: linksOf(type, query, from) },
      matches.map((one) => printExactly({ resource: store.resourceOf(one, isSubset(query)) })).join(),
    );
  if (![...query.keys()].every((name) => LISTING.test(name))) {
    const ids = query.get('_id')?.split(',');
    const matches =
      ids?.flatMap((id) => store.current(`${type}/${id}`) ?? []) ??
      store.withIdentifier(type, query.get('identifier'));
    return reply(matches, matches.length);
  }
  const [log, first] = store.logSince(type, query.get('_lastUpdated')?.slice('ge'.length));
  const [matches, size, isFirst] = [[], sizeOf(query), !query.has('_from')];
  let [total, from] = [0, undefined];
  // Only the first page counts all matches.
  for (let place = Number(query.get('_from') ?? first); place < log.length && (isFirst || !from); place++) {
    const change = store.change(type, log[place]);
    if (!store.isCurrent(change)) continue;
    if (total++ < size) matches.push(change);
    else if (size > 0) from ??= place;
  }
  return reply(matches, isFirst ? total : undefined, from);
}

function history(type, query) {
  const [log, first] = store.logSince(type, query.get('_since'));
  const end = Number(query.get('_from') ?? log.length);
  const start = Math.max(first, end - sizeOf(query));
  const entryOf = (number) => {
    const change = store.change(type, number);
    const { address, version, isDeletion } = change;
    return printExactly({
      fullUrl: `${base}/${address}`,
      resource: isDeletion ? undefined : store.resourceOf(change),
      request: { method: isDeletion ? 'DELETE' : 'PUT', url: address },
      response: { status: '200', etag: `W/"${version}"`, lastModified: store.timeOf(number) },
    });
  };
  const link = linksOf(`${type}/_history`, query, first < start && start < end ? start : undefined);
  const members = {
    type: 'history',
    meta: { lastUpdated: new Date().toISOString() },
    total: log.length - first,
    link,
  };
  return bundle(members, log.slice(start, end).reverse().map(entryOf).join());
}

function read(address, query) {
  const change = store.current(address);
  return change && printExactly(store.resourceOf(change, isSubset(query)));
}

function batchOfReads(requests) {
  const entries = requests.map(({ url }) => {
    const [address, query] = url.split('?');
    const resource = read(address, new URLSearchParams(query));
    return resource
      ? `{"resource":${resource},"response":{"status":"200"}}`
      : '{"response":{"status":"404"}}';
  });
  return bundle({ type: 'batch-response' }, entries.join());
}

function post(body) {
  const requests = requestsIn(body);
  if (requests.every(({ method }) => method === 'GET')) return batchOfReads(requests);
  const entries = store.commit(body, requests);
  if (!entries) return failure(412, 'A version check failed');
  if (requests[0].method !== 'DELETE') traffic.note(requests);
  if (traffic.written >= awaited?.count) awaited.resolve(Date.now());
  return bundle({ type: 'transaction-response' }, entries.join());
}

function answer({ method, path, query, body }) {
  if (method === 'POST') return post(body);
  if (method === 'DELETE') {
    store.commit(body, [{ method, url: path }]);
    return { body: '' };
  }
  if (method !== 'GET') return failure(405, 'Write in transactions');
  const [type, id, ...rest] = path.split('/');
  if (id === undefined) return search(type, query);
  return id === '_history' ? history(type, query) : found(rest.length > 0 ? undefined : read(path, query));
}

answerCalls({
  async start({ types, spoolPath }) {
    store = new Store(new Spool(spoolPath));
    return (base = await serveFhir([...types, 'Basic'], (request) => {
      const reply = answer(request);
      for (const part of [reply.body].flat()) bytesServed += part.length;
      return reply;
    }));
  },
  traffic: () => traffic.summary(),
  /** Gives the time of the write that brings the target to this many resources. */
  timeOfWrite: (count) => new Promise((resolve) => (awaited = { count, resolve })),
  contents: () => ({ transactions: store.spool.transactions, changed: store.allChanged() }),
  /** How many resources it holds, and how much it has answered with so far. */
  state: () => ({ resources: store.count(), bytesServed }),
});

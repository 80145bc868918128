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
    runs.set(basename(path, '.ndjson'), { first, total: numbers.size - first });
  }
  rendered.flush();
  file = openSync(renderedPath);
}

function entries(first, count) {
  return count > 0 ? readRange(file, starts[first], starts[first + count] - starts[first] - 1) : '';
}

function read(address) {
  if (!numbers.has(address)) return undefined;
  return printExactly(parseExactly(entries(numbers.get(address), 1).toString()).resource);
}

function search(type, query) {
  const link = [{ relation: 'self', url: `${base}/${type}?${query}` }];
  if (query.has('_id')) {
    const ids = query.get('_id').split(',');
    const matches = ids.flatMap((id) => numbers.get(`${type}/${id}`) ?? []);
    const text = matches.map((number) => entries(number, 1)).join();
    return bundle({ type: 'searchset', total: matches.length, link }, text);
  }
  const { first = 0, total = 0 } = runs.get(type) ?? {};
  if (!query.has('_getpages')) pageSize = Number(query.get('_count') ?? DEFAULT_PAGE_SIZE);
  const offset = Number(query.get('_getpagesoffset'));
  const count = Math.min(Number(query.get('_count') ?? DEFAULT_PAGE_SIZE), total - offset);
  // HAPI's names, by which a client knows that the pages are a snapshot.
  const next = `${base}/${type}?_getpages=all&_getpagesoffset=${offset + count}&_count=${count}`;
  if (count > 0 && offset + count < total) link.push({ relation: 'next', url: next });
  return bundle({ type: 'searchset', total, link }, entries(first + offset, count));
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
      return path.includes('/') ? found(read(path)) : search(path, query);
    });
    render(paths, join(folder, 'entries'));
    return base;
  },
  /** What the last search asked for. */
  pageSize: () => pageSize,
});

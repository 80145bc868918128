// With the limits scaled down, so that small files meet them.
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { copy, ndjson, openFiles, patients, readAll, tar, zip } from '../../../../../tests/support/files';
import { plainZip } from '../../../../../tests/support/plain-zip';
import { bundle, records, resource, times, uuid } from '../../../../../tests/support/resources';

vi.mock('./content', async (original) => ({
  ...(await original()),
  MAX_RESOURCE_BYTES: 200_000,
  ARCHIVE_LIMITS: {
    ...(await original()).ARCHIVE_LIMITS,
    floorBytes: 250_000,
    unpackedBytes: 2_000_000,
    entries: 6,
    directoryBytes: 600_000,
    innerZipBytes: 100_000,
  },
  MAX_HELD_BYTES: 2000,
  PAGE_BYTES: 1000,
}));

const [ann, bob] = patients;
const binary = (length) => resource('Binary/b', { data: 'A'.repeat(length) });
const blanks = (length) => ' '.repeat(length);

describe('limits', () => {
  it('counts what the finished members of a zip unpacked to, when reading goes on from a cursor', async () => {
    const inner = (one) => zip({ a: ndjson([one]), b: '' });
    const files = { a: await zip({ x: await inner(ann), y: await inner(bob), z: await inner(ann) }) };
    const { pages, unreadable } = await readAll(files);
    const cursor = pages.find((page) => page.cursor).cursor;
    const resumed = await readAll(files, { cursor });
    expect(resumed.resources).toEqual([]);
    expect(resumed.unreadable).toEqual(unreadable.filter((line) => line.includes('more than 6')));
    expect(resumed.unreadable).toHaveLength(2);
  });

  it('lets the largest resource be all zeros', async () => {
    const { resources } = await readAll({ a: gzipSync(ndjson([binary(199_000)])) });
    expect(resources).toEqual([binary(199_000)]);
  });

  const list = resource('List/b', { entry: times(300, () => ({ item: { display: blanks(1000) } })) });
  it.each([
    ['a line', ndjson([ann, binary(200_000), bob])],
    ['an entry', bundle([ann, binary(200_000), bob])],
    ['a List', ndjson([ann, list, bob])],
  ])('refuses %s that is too large, and reads on', async (_, content) => {
    const { resources, unreadable, losses } = await readAll({ a: content });
    expect(resources).toEqual([ann, bob]);
    expect(unreadable).toEqual([expect.stringMatching(/^a, \w+ 2: .*the limit for one resource/)]);
    expect(losses.map(({ id }) => id)).toEqual(['b']);
  });

  it('refuses XML that is too large', async () => {
    const content = `<Binary xmlns="http://hl7.org/fhir"><data value="${'A'.repeat(200_001)}"/></Binary>`;
    await expect(readAll({ a: content })).rejects.toThrow(/200,?000/);
  });

  const empty = (count, ending = '') => times(count, (index) => [index + ending]);
  const many = (count, content) => Object.fromEntries(times(count, (index) => [index, content]));
  it.each([
    [() => gzipSync(blanks(1e6)), /^a: .*500 times its size/],
    [() => zip({ bomb: blanks(1e6), other: bundle([ann]) }), /^a\/bomb: .*500 times its size/],
    [async () => gzipSync(await zip(many(6, blanks(240_000)))), /^a: .*500 times its size/],
    [() => gzipSync(blanks(2.1e6), { level: 0 }), /^a: It unpacks to more than 2 MB/],
    [() => zip(many(7, bundle([bob]))), /^a: It holds more than 6 files/],
    [() => plainZip(empty(7), { statedCount: 1 }), /^a: It holds more than 6 files/],
    [() => plainZip(empty(7), { zip64: true, statedCount: 1 }), /^a: It holds more than 6 files/],
    [() => plainZip(empty(7, '/')), /^a: It holds more than 6 files and folders/],
    [() => plainZip([['b', plainZip(empty(6))]]), /^a\/b: It holds more than 6 files/],
    [() => plainZip(empty(11, blanks(60_000))), /^a: Its list of files is larger than 0.6 MB/],
    [async () => gzipSync(await zip({ b: blanks(1e5) }, { level: 0 })), /^a: .*inside another archive/],
    [() => tar(many(7, bundle([bob]))), /^a: It holds more than 6 files/],
    [async () => gzipSync(await tar(many(6, blanks(240_000)))), /^a: .*500 times its size/],
    [() => tar({ b: blanks(2.1e6) }), /^a: It unpacks to more than 2 MB/],
    [() => tar({ ['b'.repeat(600_001)]: '' }), /^a: Its list of files is larger than 0.6 MB/],
    [async () => tar({ b: await zip({ c: blanks(1e5) }, { level: 0 }) }), /^a\/b: .*inside another archive/],
  ])('refuses archive %# beyond them', async (pack, message) => {
    const { resources, unreadable } = await readAll({ a: await pack(), b: bundle([ann]) });
    expect(resources.filter(({ id }) => id !== 'ann')).toEqual([]);
    expect(unreadable).toEqual([expect.stringMatching(message)]);
  });

  it('does not believe the size that a zip states', async () => {
    const archive = await zip({ b: ndjson([bob]) + blanks(1e6) });
    archive.writeUInt32LE(500, archive.lastIndexOf('PK\x01\x02') + 24);
    await expect(readAll({ a: archive })).rejects.toThrow(/zip data is damaged/);
  });
});

describe('a file too large to hold', () => {
  const all = records(10);
  const typeLast = (items, type) =>
    JSON.stringify({ entry: items.map((item) => ({ resource: item })), resourceType: 'Bundle', type });

  it('arrives whole, from among other bundles and out of archives', async () => {
    const lines = [bundle([ann]), typeLast(all.slice(0, 20)), bob, bundle(all.slice(20))];
    const { ferry } = await copy({ a: await zip({ b: gzipSync(ndjson(lines)) }) });
    ferry.expectOnTarget([ann, bob, ...all]);
  });

  it('does not have a tgz unpacked more often for there being more such files in it', async () => {
    async function readingsOf(count) {
      const members = times(count, (index) => [index, typeLast(records(10 + index))]);
      const content = new Blob([gzipSync(await tar(Object.fromEntries(members)), { level: 0 })]);
      const slice = vi.spyOn(content, 'slice');
      const { resources } = await readAll({ a: content });
      expect(resources).toEqual(times(count, (index) => records(10 + index)).flat());
      return slice.mock.calls.length;
    }
    expect(await readingsOf(6)).toBe(await readingsOf(1));
  });

  it('is read by a type that follows its entries', async () => {
    const versions = times(40, (index) => ({ ...ann, meta: { versionId: String(index + 1) } }));
    expect((await readAll({ a: typeLast(versions, 'history') })).resources).toEqual([versions.at(-1)]);
    const text = typeLast(all, 'document');
    expect((await readAll({ a: text }, { keepsDocumentsWhole: true })).resources).toEqual([JSON.parse(text)]);
  });

  it('comes in pages that know all the types of their bundle', async () => {
    const entries = all.map((item, index) => ({ fullUrl: `urn:uuid:${uuid(index)}`, resource: item }));
    const { pages } = await readAll({ a: bundle(entries) });
    expect(Math.max(...pages.map((page) => page.entries.length))).toBeLessThan(10);
    for (const { siblings } of pages) expect(siblings.get(entries.at(-1).fullUrl)).toBe('Observation');
  });

  it('gives nothing if its checksum turns out wrong', async () => {
    const packed = gzipSync(ndjson(all));
    packed[packed.length - 6] ^= 1;
    expect((await readAll({ a: packed, b: bundle([ann]) })).resources).toEqual([ann]);
  });

  it.each([
    ['NDJSON', ndjson],
    ['a bundle', bundle],
  ])('is fetched as its pages are asked for, and stops when told: %s', async (_, write) => {
    const content = new Blob([write(times(40, () => binary(100_000)))]);
    const slice = vi.spyOn(content, 'slice');
    const stop = new AbortController();
    const pages = await openFiles({ a: content }, { signal: stop.signal });
    await pages.next();
    const fetched = slice.mock.calls.length;
    for (let count = 0; count < 15; count++) await pages.next();
    expect(slice.mock.calls.slice(fetched).map(([start]) => start)).toEqual([2 ** 20]);

    stop.abort(new Error('Paused'));
    const drain = async () => {
      while (!(await pages.next()).done);
    };
    await expect(drain()).rejects.toThrow('Paused');
    expect(slice.mock.calls.length).toBeLessThanOrEqual(fetched + 2);
  });
});

import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { copy, ndjson, patients, readAll, tar, zip } from '../../../../../tests/support/files';
import { harness } from '../../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../../tests/support/resources';
import { marksOn } from '../../../../../tests/support/target-graph';
import { Expansion, openFile } from './containers';

const [ann, bob, cyd] = patients;
const lines = ndjson(patients);
const three = { 'a.json': bundle([ann]), 'b.json': bundle([bob]), 'c.json': bundle([cyd]) };

it.each([
  ['tar', () => tar(three)],
  ['tgz of NDJSON', async () => gzipSync(await tar({ './in/': { type: 'directory' }, './in/a': lines }))],
  ['tgz in zip', async () => zip({ a: gzipSync(await tar(three)) })],
  ['zip in tgz', async () => gzipSync(await tar({ a: await zip(three) }))],
])('reads %s, whatever its name', async (_, pack) => {
  const { ferry, state } = await copy({ 'a.json': await pack() });
  expect(state).toBe('done');
  ferry.expectOnTarget(patients);
});

it.each([tar, zip])('gives manifests first, the outermost before the others', async (pack) => {
  const content = new Blob([
    await pack({ z: 'z', 'p/in/package.json': 'in', 'p/a': 'a', 'p/package.json': 'p' }),
  ]);
  const found = [];
  for await (const file of openFile(
    { name: 'x', content },
    new Expansion(content, new AbortController().signal),
  ))
    found.push(`${file.member} ${file.name} ${Buffer.from(file.content.head)}`);
  expect(found).toEqual(['0 x/p/package.json p', '1 x/p/in/package.json in', '2 x/z z', '3 x/p/a a']);
});

/** Changes bytes of the first header, and gives it the checksum of that. */
function withHeader(archive, changes) {
  for (const [at, text] of Object.entries({ ...changes, 148: ' '.repeat(8) }))
    archive.write(text, +at, 'latin1');
  const sum = archive.subarray(0, 512).reduce((total, byte) => total + byte, 0);
  archive.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  return archive;
}

it('reads V7 headers, and long names in the ways of ustar, PAX and GNU', async () => {
  const [folder, long] = ['f'.repeat(120), `${'é'.repeat(200)}.json`];
  const gnuName = withHeader(await tar({ '././@LongLink': long }), { 156: 'L' }).subarray(0, -1024);
  const { entries, unreadable } = await readAll({
    gnu: Buffer.concat([gnuName, await tar({ short: bundle([ann]) })]),
    new: await tar({ [`./${folder}/a`]: bundle([bob]), [long]: bundle([cyd]) }),
    v7: withHeader(await tar({ a: ndjson([ann]) }), { 156: '\0', 257: '\0'.repeat(8) }),
  });
  expect(unreadable).toEqual([]);
  expect(entries.map(({ origin }) => origin.name)).toEqual([
    `gnu/${long}`,
    `new/${folder}/a`,
    `new/${long}`,
    'v7/a',
  ]);
});

it('names the links that may hide data and the sparse files, and follows none', async () => {
  const link = (linkname, type = 'symlink') => ({ type, linkname });
  const archive = await tar({
    holes: ndjson([bob]),
    './in/a': ndjson([ann]),
    'in/._a': '\0\x05\x16\x07',
    'in/hard': link('./in/a', 'link'),
    'in/soft': link('../in/a'),
    'in/folder': link('.'),
    'in/README': link('/elsewhere'),
    'in/absolute': link('/in/a'),
    'in/out': link('../../in/a'),
    pipe: { type: 'fifo' },
    'GNUSparseFile.1/x': { type: 'file', pax: { 'GNU.sparse.name': 'in/x' } },
  });
  const { ferry, unreadable, skipped } = await copy({ t: withHeader(archive, { 156: 'S' }) });
  ferry.expectOnTarget([ann]);
  expect(skipped).toEqual([expect.stringMatching(/^t.in.._a: .*macOS/)]);
  expect(unreadable).toEqual([
    expect.stringMatching(/^t.holes: .*sparse/),
    expect.stringMatching(/^t.in.absolute: It is a link to .in.a, which is not in the archive/),
    expect.stringMatching(/^t.in.out: It is a link/),
    expect.stringMatching(/^t.in.x: .*sparse/),
  ]);
});

it('gives what comes before any cut, and says that the rest is lost', async () => {
  const archive = await tar({ a: ndjson([ann]), ['long'.repeat(50)]: ndjson([bob]), c: ndjson([cyd]) });
  const ends = patients.map((one) => archive.indexOf(ndjson([one])) + ndjson([one]).length - 1);
  for (let size = 512; size < archive.length - 512; size += 64) {
    const { resources, unreadable } = await readAll({ a: archive.subarray(0, size), b: bundle([]) });
    expect(resources).toEqual(patients.filter((_, index) => ends[index] <= size));
    expect(unreadable.at(-1)).toMatch(/^a: Its tar data is cut off.*others are lost/);
  }
});

const flipped = (bytes, at) => bytes.fill(bytes[at] ^ 1, at, at + 1);
const stored = async () => gzipSync(await tar(three), { level: 0 });

it.each([
  [async () => flipped(await tar(three), 2048), [], /tar data is damaged/],
  [async () => flipped(await stored(), 600), [], /gzip data is damaged/],
  [async () => (await stored()).subarray(0, 1100), [ann], /gzip data is cut off/],
  [async () => (await tar(three)).fill(0, 1024, 2048), [ann], /followed by something else/],
  [() => tar({ 'in/': { type: 'directory' } }), [], /no files/],
])('takes only what is sound from bad tar %#', async (pack, sound, message) => {
  const { resources, unreadable } = await readAll({ a: await pack(), b: bundle([]) });
  expect([resources, unreadable]).toEqual([sound, [expect.stringMatching(message)]]);
});

it('does not bind a reference to a namesake of what a cut has taken', async () => {
  const archive = await tar({
    'one/Observation': ndjson([resource('Observation/pulse', { subject: to('Patient/1') })]),
    'two/Patient': ndjson([resource('Patient/1', {}, 'namesake')]),
    'one/Patient': ndjson([resource('Patient/1', {}, 'own')]),
  });
  const ferry = harness();
  await ferry.transfer({ files: { a: archive.subarray(0, 2048) } });
  expect(marksOn(ferry.target)).toEqual(['namesake']);
});

it('goes on from a cursor in the middle of a tgz', async () => {
  const files = { a: gzipSync(await tar({ ...three, 'b.json': await zip({ b: bundle([bob]) }) })) };
  const cursors = (await readAll(files)).pages.flatMap(({ cursor }) => (cursor ? [cursor] : []));
  expect((await readAll(files, { cursor: cursors[0] })).resources).toEqual([bob, cyd]);
  expect((await readAll(files, { cursor: cursors.flat() })).resources).toEqual([cyd]);
});

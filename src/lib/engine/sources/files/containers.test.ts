import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { copy, ndjson, patient, patients, readAll, zip } from '../../../../../tests/support/files';
import { plainZip } from '../../../../../tests/support/plain-zip';
import { bundle, resource, times } from '../../../../../tests/support/resources';
import { WHOLE_BUNDLES_COMMENT } from '../source';

const [ann, bob, cyd] = patients;
const lines = ndjson(patients);
const replaced = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

it.each([
  ['gzip', () => gzipSync(lines)],
  [
    'gzip of several members',
    () => Buffer.concat([...patients.map((item) => gzipSync(ndjson([item]))), Buffer.alloc(9)]),
  ],
  ['zip with folders', () => zip({ 'a/': '', 'a/b/1.json': bundle([ann]), '../2': ndjson([bob, cyd]) })],
  ['zip64', () => zip({ a: lines }, { zip64: true })],
  ['gzip in zip in gzip in zip', async () => zip({ a: gzipSync(await zip({ b: gzipSync(lines) })) })],
  [
    'zip with one name twice',
    async () =>
      replaced(
        await zip({ 'one.json': bundle([ann]), 'two.json': bundle([bob, cyd]) }),
        'two.json',
        'one.json',
      ),
  ],
])('reads %s, whatever its name', async (_, pack) => {
  const { ferry, state } = await copy({ 'a.json': await pack() });
  expect(state).toBe('done');
  ferry.expectOnTarget(patients);
});

it('names the bad files of a zip, and reads the others', async () => {
  const archive = await zip({
    'in/damaged.ndjson': [ndjson([bob]), { level: 0 }],
    'in/good.json': bundle([ann]),
    'in/secret.json': [bundle([cyd]), { password: 'secret' }],
  });
  const { ferry, unreadable } = await copy({ 'a.zip': replaced(archive, '"bob"', '"rob"') });
  ferry.expectOnTarget([ann]);
  expect(unreadable).toEqual([
    expect.stringMatching(/^a.zip\/in\/damaged.ndjson: .*damaged/),
    expect.stringMatching(/^a.zip\/in\/secret.json: It is encrypted/),
  ]);
});

it('names each cause where nothing can be read, however many files share another', async () => {
  const archive = plainZip([...times(30, (index) => [String(index)]), ['last', '%PDF-1.7']]);
  await expect(readAll({ a: archive })).rejects.toThrow(/It is empty.*a\/last .*PDF.*There are 11 more/s);
});

it('reads a gzip up to its cut', async () => {
  const packed = gzipSync(lines, { level: 0 });
  const { ferry, unreadable } = await copy({ a: packed.subarray(0, -30) });
  ferry.expectOnTarget([ann, bob]);
  expect(unreadable).toEqual([
    expect.stringMatching(/^a: .*cut off.*rest is lost/),
    expect.stringMatching(/^a, line 3/),
  ]);
});

it.each([
  [() => replaced(gzipSync(lines, { level: 0 }), '"bob"', '"rob"'), /gzip data is damaged/],
  [async () => (await zip({ a: lines })).subarray(0, -30), /zip archive without its end/],
  [() => zip({}), /no files/],
  [
    () =>
      plainZip(
        [
          ['a', lines],
          ['b', lines],
        ],
        { statedCount: 1 },
      ),
    /damaged .It lists 2 files, and states 1/,
  ],
  [
    () => plainZip([['a', lines]], { zip64: true, statedCount: 0 }),
    /damaged .It lists 1 files, and states 0/,
  ],
  [() => plainZip([['a', lines]], { statedCount: 2 }), /damaged/],
  [() => zip({ '[Content_Types].xml': '<Types/>' }), /Office document/],
  [() => times(5, () => gzipSync).reduce((bytes, pack) => pack(bytes), lines), /nested more than 4 deep/],
  [() => gzipSync(`${'a.json'.padEnd(257, '\0')}ustar\x0000${lines}`), /tar data is damaged/],
  [() => Buffer.from('377abcaf271c0004', 'hex'), /7z archive/],
  [() => 'Rar!\x1a\x07\x00', /RAR archive/],
  [() => 'BZh91AY&SY', /bzip2/],
  [() => Buffer.from('fd377a585a0000', 'hex'), /xz/],
  [() => Buffer.from('28b52ffd24', 'hex'), /zstd/],
  [() => '%PDF-1.7', /PDF document.*Export/],
])('takes nothing from bad archive %#, and says why', async (pack, message) => {
  const { ferry, unreadable } = await copy({ bad: await pack(), good: bundle([patient]) });
  ferry.expectOnTarget([patient]);
  expect(unreadable).toEqual([expect.stringMatching(message)]);
});

it('gives the same digests to files packed, renamed or in another order', async () => {
  const [a, b] = [lines, ndjson([bundle([ann]), bundle([ann]), bundle([bob])])];
  const digests = async (files) => (await readAll(files)).entries.map(({ origin }) => origin.digest).sort();
  const plain = await digests({ a, b, c: a });
  expect(new Set(plain).size).toBe(5);
  expect(await digests({ x: await zip({ 1: gzipSync(b), 2: a }), y: a })).toEqual(plain);
});

it('stores each line whole where the zip says so', async () => {
  const items = [
    JSON.parse(bundle([ann], 'searchset')),
    resource('OperationOutcome/o'),
    resource('Parameters/p', { parameter: [{ name: 'a', resource: bob }] }),
  ];
  const { entries } = await readAll({
    a: await zip({ b: [ndjson(items), { comment: WHOLE_BUNDLES_COMMENT }] }),
  });
  expect(entries.map((entry) => entry.resource)).toEqual(items);
});

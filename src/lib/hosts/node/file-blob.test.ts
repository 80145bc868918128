import { appendFileSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { readBytes } from '../../engine/sources/files/content';
import { digestFiles, openBlob } from './files';

const folder = mkdtempSync(join(tmpdir(), 'ferry-blob-'));
const path = join(folder, 'a.ndjson');
afterAll(() => rmSync(folder, { recursive: true }));

it('reads a file beyond 4 GB to its end', async () => {
  writeFileSync(path, 'first');
  truncateSync(path, 2 ** 32 + 7);
  appendFileSync(path, 'last');
  const blob = await openBlob(path);
  expect([blob.size, await blob.slice(0, 5).text(), await blob.slice(2 ** 32 + 7).text()]).toEqual([
    2 ** 32 + 11,
    'first',
    'last',
  ]);
});

it('is cut and read as any Blob', async () => {
  const text = 'the quick brown fox';
  writeFileSync(path, text);
  const [blob, bound] = [
    await openBlob(path),
    fc.option(fc.integer({ min: -25, max: 25 }), { nil: undefined }),
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(bound, bound), { maxLength: 2 }), async (cuts) => {
      const [own, usual] = [blob, new Blob([text])].map((whole) =>
        cuts.reduce((part, [start, end]) => part.slice(start, end), whole),
      );
      const expected = await usual.text();
      expect([own.size, await own.text(), await new Response(own.stream()).text()]).toEqual([
        usual.size,
        expected,
        expected,
      ]);
    }),
    { seed: 1 },
  );
});

it.each([
  ['grown', () => appendFileSync(path, '!')],
  ['shrunk', () => truncateSync(path, 2)],
  ['gone', () => rmSync(path)],
])('says so once the file has %s', async (_, change) => {
  writeFileSync(path, 'content');
  const blob = await openBlob(path);
  change();
  await expect(readBytes(blob.slice(0, 4))).rejects.toThrow(/changed on disk/);
  await expect(digestFiles([{ name: 'a.ndjson', content: blob }])).rejects.toThrow(/a.ndjson.*changed/);
});

import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { copy, ndjson, patients, readAll, tar, zip } from '../../../../../tests/support/files';
import { bundle } from '../../../../../tests/support/resources';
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

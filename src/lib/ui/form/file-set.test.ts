import { expect, it } from 'vitest';
import { addFiles } from './file-set';

/** Both have the same Observation, about patients of their own. */
const packageIn = (folder, who) =>
  Object.entries({
    'package.json': who,
    'example/Patient.json': who,
    'example/Observation.json': 'same',
  }).map(([path, text]) => ({ name: folder + path, content: new File([text], path) }));
const read = (files) => Promise.all(files.map(async ({ name, content }) => [name, await content.text()]));

it.each([
  ['package/', 'package/', 'package (2)/'],
  ['a/package/', 'package/', 'package/'],
  ['package/', 'b/package/', 'b/package/'],
  ['', '', 'package/'],
  ['package/', '', 'package (2)/'],
])('keeps a package in "%s" apart from another in "%s"', async (first, second, renamed) => {
  const expected = await read([...packageIn(first, 'ann'), ...packageIn(renamed, 'bob')]);
  const { files, kept } = await addFiles(packageIn(first, 'ann'), packageIn(second, 'bob'));
  expect([await read(files), kept]).toEqual([expected, 3]);

  for (const again of [packageIn(first, 'ann'), packageIn(second, 'bob')])
    expect(await read((await addFiles(files, again)).files)).toEqual(expected);
});

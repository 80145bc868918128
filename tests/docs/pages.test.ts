import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '../command/fixtures';
import { anchorsOf, PAGES, proseOf, read } from './manual';

const filesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => join(folder, name))
      .filter((path) => /\.(ts|js|svelte|md)$/.test(path) && !/node_modules|generated/.test(path)),
  );
const CODE = filesIn('src', 'tools', 'tests');
const MARKDOWN = [...PAGES, ...CODE.filter((path) => path.endsWith('.md'))];

const matchesIn = (text, pattern) => [...new Set(text.match(pattern))];

/** As paths from the repository's root, with their anchors. */
const linksOf = (page) =>
  matchesIn(proseOf(page), /(?<=\]\()[^)]+|(?<=src=")[^"]+/g)
    .filter((link) => !/^https?:/.test(link))
    .map((link) => (link.startsWith('#') ? page + link : join(dirname(page), link)));

function isBroken(link) {
  const [path, anchor] = link.split('#');
  return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
}

test('the manual has at most 14 pages, and with the README 16,000 words', () => {
  expect(PAGES.filter((page) => page !== 'README.md').length).toBeLessThanOrEqual(14);
  expect(PAGES.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(16_000);
});

test.for(MARKDOWN)('the links and pictures of %s lead somewhere', (page) => {
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

test('the README lists every page, and every picture is shown', () => {
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
  const pictures = readdirSync('docs/pictures').map((name) => `docs/pictures/${name}`);
  expect(PAGES.flatMap(linksOf)).toEqual(expect.arrayContaining(pictures));
});

test('the code points only to pages that are there', () => {
  const pointers = CODE.flatMap((path) =>
    matchesIn(read(path), /(?<![\w/])docs\/[\w-]+\.md(#[\w-]+)?/g).map((link) => ({ path, link })),
  );
  expect(pointers.filter(({ link }) => isBroken(link))).toEqual([]);
});

test("the files and folders in the contributors' pages are there", () => {
  const text = proseOf('docs/architecture.md') + proseOf('docs/contributing.md');
  const named = matchesIn(text, /(?<=`)\w[\w/.-]*(\.ts|\/)(?=`)/g).filter(
    (path) => !/^(build|docs)\//.test(path),
  );
  expect(named.filter((path) => !CODE.some((file) => `/${file}`.includes(`/${path}`)))).toEqual([]);
});

test('the npm scripts that the pages name are there', () => {
  const { scripts } = JSON.parse(read('package.json'));
  const named = matchesIn(MARKDOWN.map(read).join(), /(?<=npm run )[\w:]+/g);
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
});

test('the variables that the manual names are read somewhere', () => {
  const code = CODE.filter((path) => !path.endsWith('.md'))
    .map(read)
    .join();
  const named = matchesIn(PAGES.map(read).join(), /FERRY_\w+/g);
  // A target's variables are a source's, and each has a twin that names a file.
  const unknown = named.filter(
    (name) => !code.includes(name.replace('TARGET', 'SOURCE').replace(/_FILE$/, '')),
  );
  expect(unknown).toEqual([]);
});

test('the flags that the manual names are defined', () => {
  const code = filesIn('src/lib/hosts/node/command', 'tests/bench').map(read).join();
  const ofNpm = ['--global'];
  const defined = [...matchesIn(code, /--[a-z][a-z-]*/g), ...ofNpm];
  const named = matchesIn(PAGES.map(proseOf).join(), /(?<=[` ])--[a-z][a-z-]*/g);
  expect(named.filter((flag) => !defined.includes(flag))).toEqual([]);
});

test('the manual lists every command', async ({ ferry }) => {
  const [, help] = (await ferry.run(['--help'])).stdout.split(/^Commands:$|^ {2}help /m);
  const commands = matchesIn(help, /(?<=^ {2})[a-z-]+/gm);
  expect(commands).toContain('copy');
  expect(commands.filter((name) => !proseOf('docs/command.md').includes(`\`${name}\``))).toEqual([]);
});

// Reads the manual's Markdown: its pages, and their code blocks, prose and anchors.
import { readdirSync, readFileSync } from 'node:fs';

const FENCE = /^ *```(.*)\n([^]*?)^ *```$/gm;

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

export const read = (path) => readFileSync(path, 'utf8');

/** A block that is a file has the file's name after its language. */
export const blocksOf = (page) =>
  [...read(page).matchAll(FENCE)].map(([, info, text]) => {
    const [language, file] = info.split(' ');
    return { language, file, text };
  });

export const proseOf = (page) => read(page).replace(FENCE, '');

/** As GitHub makes them from headings. */
export const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

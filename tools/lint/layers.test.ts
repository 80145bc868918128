import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function complaints(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/lib/${filePath}` });
  return messages.filter(({ ruleId }) => !ruleId.includes('unused')).map(({ message }) => message);
}

test.each([
  ['engine/plan/x.ts', "import type { Job } from '../job/job';", /not below engine\/plan/],
  ['engine/stage/x.ts', "await import('../target');", /not below engine\/stage/],
  ['engine/target/rest/x.ts', "export { x } from '../import/x';", /not below/],
  ['engine/target/ftp/x.ts', "import '../import/x';", /not below engine\/target\/ftp/],
  ['engine/x.ts', "import '../hosts/browser/x';", /not below/],
  ['hosts/browser/x.ts', "import '../node/x';", /not below/],
  ['ui/x.ts', "import type { X } from '$lib/hosts/node/x';", /No Node code/],
  ['ui/x.ts', "import { Engine } from '$lib/engine';", /only types/],
  ['engine/store/x.ts', "import 'dexie';", /IndexedDB/],
  ['engine/x.ts', "import 'node:fs';", /Node/],
  ['engine/x.ts', 'document.title = process.title;', /document/],
  ['other/x.ts', "import '../fhir/json';", /its place/],
])('%s may not have %s', async (file, code, message) => {
  expect((await complaints(file, code))[0]).toMatch(message);
});

test.each([
  ['engine/target/ftp/x.ts', "import '../rest/x'; import '../archive/x'; import '../../run/run';"],
  ['ui/x.ts', "import type { Engine } from '$lib/engine'; import '$lib/engine/job/job';"],
  ['hosts/node/x.ts', "import 'node:fs'; import '../../engine';"],
])('%s may have %s', async (file, code) => {
  expect(await complaints(file, code)).toEqual([]);
});

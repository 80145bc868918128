import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from '@playwright/test';
import { serveStatic } from '../../tools/serve/static-site';
import { installInProject, pack, run } from './installation';

test.describe.configure({ mode: 'serial' });

let workspace: string;
let project: string;

test.beforeAll(async () => {
  workspace = mkdtempSync(join(tmpdir(), 'ferry-library-'));
  await installInProject(workspace, await pack(workspace));
  project = join(workspace, 'project');
});

test.afterAll(() => rmSync(workspace, { recursive: true, force: true }));

async function tryRelease([specifier, release]) {
  const model = await (await import(specifier)).loadModel(release);
  return [
    model.version,
    model.create('Patient', { name: { given: 'A' } }),
    model.validate({ resourceType: 'Patient', gender: 'f' })[0].path,
  ];
}
const expected = (version) => [
  version,
  { resourceType: 'Patient', name: [{ given: ['A'] }] },
  'Patient.gender',
];

test('fhir-ferry/fhir loads every release in Node', async () => {
  const versions = { DSTU2: '1.0.2', STU3: '3.0.2', R4: '4.0.1', R4B: '4.3.0', R5: '5.0.0' };
  const script = `for (const release of ${JSON.stringify(Object.keys(versions))})
    console.log(JSON.stringify(await (${tryRelease})(['fhir-ferry/fhir', release])));`;
  writeFileSync(join(project, 'use.mjs'), script);
  const lines = (await run(project, process.execPath, 'use.mjs')).trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(Object.values(versions).map(expected));
});

test('a browser runs it without a bundler, and fetches only the release and the format that are asked for', async ({
  page,
}) => {
  const folder = join(project, 'node_modules/fhir-ferry/dist/fhir');
  writeFileSync(join(folder, 'index.html'), '<!doctype html>');
  const site = await serveStatic(folder);
  const scripts = [];
  page.on(
    'request',
    (request) => request.url().endsWith('.js') && scripts.push(request.url().slice(site.url.length)),
  );
  await page.goto(site.url);
  expect(await page.evaluate(tryRelease, [`${site.url}index.js`, 'R5'])).toEqual(expected('5.0.0'));
  expect(scripts).toEqual([
    'index.js',
    expect.stringMatching(/^definitions-/),
    expect.stringMatching(/^r5-/),
  ]);
  const json = '{"resourceType":"Observation","valueQuantity":{"value":1.50}}';
  const throughTurtle = async ([specifier, text]) => {
    const { toTurtle, fromTurtle } = await (await import(specifier)).loadModel('R5');
    return fromTurtle(await toTurtle(text));
  };
  expect(await page.evaluate(throughTurtle, [`${site.url}index.js`, json])).toEqual([json]);
  expect(scripts.slice(3)).toEqual([expect.stringMatching(/^library-/)]);
  await site.close();
});

for (const module of ['nodenext', 'preserve']) {
  test(`its declarations take right code and reject wrong code, with module ${module}`, async () => {
    copyFileSync('tests/package/consumer.mts', join(project, 'consumer.mts'));
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--lib', 'es2022', '--module', module];
    const output = await run(
      project,
      process.execPath,
      resolve('node_modules/typescript/bin/tsc'),
      ...flags,
      'consumer.mts',
    ).catch((error) => error.stdout || error.message);
    expect(output).toBe('');
  });
}

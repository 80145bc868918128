// The whole command, on a made-up release from a registry on loopback.
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { create } from 'tar';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { listen } from '../sandbox/index';
import { generate } from './generate';
import { SETTINGS } from './settings';
import { BASICS, structure } from '../../tests/support/definitions';

const folder = mkdtempSync(join(tmpdir(), 'ferry-generate-'));
let registry, integrity;
let downloads = 0;

beforeAll(async () => {
  mkdirSync(join(folder, 'package'));
  const scripts = { prepack: 'exit 1', prepare: 'exit 1', install: 'exit 1' };
  writeFileSync(
    join(folder, 'package/package.json'),
    JSON.stringify({ name: 'made-up', version: '1.0.0', scripts }),
  );
  for (const definition of [...BASICS, structure('Pet', 'resource', 'Resource', [['name', 'string']])]) {
    writeFileSync(
      join(folder, `package/StructureDefinition-${definition.id}.json`),
      `\uFEFF${JSON.stringify(definition)}`,
    );
  }
  await create({ gzip: true, cwd: folder, file: join(folder, 'made-up.tgz') }, ['package']);
  const archive = readFileSync(join(folder, 'made-up.tgz'));
  integrity = `sha512-${createHash('sha512').update(archive).digest('base64')}`;
  registry = await listen(async ({ url }) => {
    if (url.endsWith('.tgz')) return (downloads++, new Response(archive));
    const version = {
      name: 'made-up',
      version: '1.0.0',
      dist: { integrity, tarball: `${registry.origin}/made-up.tgz` },
    };
    return Response.json({ name: 'made-up', versions: { '1.0.0': version } });
  });
  vi.stubEnv('npm_config_registry', registry.origin);
  vi.spyOn(console, 'error').mockImplementation(() => {});
});

afterAll(async () => {
  await registry.close();
  rmSync(folder, { recursive: true });
});

function project(changes) {
  const root = mkdtempSync(join(folder, 'project-'));
  const definitions = { from: 'npm', name: 'made-up', version: '1.0.0', integrity, ...changes };
  const settings = {
    ...SETTINGS,
    output: join(root, 'out'),
    cache: join(root, 'cache'),
    releases: { R9: { version: '9', definitions } },
  };
  downloads = 0;
  return { ...settings, run: (...args) => generate(args, settings) };
}

it('downloads once, again when forced or when the cache is damaged, and never when offline', async () => {
  const { run, cache, output } = project();
  await expect(run('--offline')).rejects.toThrow('made-up 1.0.0 is not in the cache');
  expect(downloads).toBe(0);
  await run();
  expect(readFileSync(join(output, 'r9-types.ts'), 'utf8')).toContain(
    'export interface Pet extends Resource',
  );
  expect([await run(), await run('--offline'), downloads]).toEqual([
    ...Array(2).fill(`${output} is up to date.`),
    1,
  ]);
  await run('--force');
  expect([downloads, readdirSync(cache)]).toEqual([2, ['made-up-1.0.0.tgz']]);

  writeFileSync(join(cache, 'made-up-1.0.0.tgz'), 'cut off');
  await expect(run('--offline')).rejects.toThrow('is damaged');
  await run();
  expect(downloads).toBe(3);
});

it('fails the check for a changed, a missing and a left-over file, and writes nothing then', async () => {
  const { run, output } = project();
  await run();
  writeFileSync(join(output, 'r9-types.ts'), 'edited');
  rmSync(join(output, 'r9-schema.ts'));
  writeFileSync(join(output, 'r8-types.ts'), '');
  writeFileSync(join(output, 'notes.txt'), '');
  await expect(run('--check')).rejects.toThrow(': r9-schema.ts, r9-types.ts, r8-types.ts.');
  expect(readFileSync(join(output, 'r9-types.ts'), 'utf8')).toBe('edited');
  await run();
  expect(await run('--check')).toContain('up to date');
  expect(readdirSync(output)).toEqual(['notes.txt', 'r9-schema.ts', 'r9-types.ts', 'schemas.ts', 'types.ts']);
});

it('keeps no archive that is not the pinned one', async () => {
  const { run, cache } = project({ integrity: 'sha512-other' });
  await expect(run()).rejects.toThrow('is not the pinned archive');
  expect(readdirSync(cache)).toEqual([]);
});

it("gives the client's words when a download fails", async () => {
  await expect(project({ version: '2.0.0' }).run()).rejects.toThrow(
    /could not be downloaded[^]*No matching version/,
  );
});

it.each([
  [['--force', '--offline'], 'Give one of them'],
  [['--release', 'R4'], '"R4" is not one of the releases: R9'],
  [['--fast'], 'Usage'],
])('refuses %j', async (args, message) => {
  await expect(project().run(...args)).rejects.toThrow(message);
});

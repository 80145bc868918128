// Builds the site to build/, the command to dist/ferry.js, and the library to dist/fhir/.
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { buildLibrary } from './library.js';
import { fail, ROOT } from './run.js';

const { build } = await import('vite').catch((error) => fail(`${error.message}\nRun "npm ci" first.`));

console.error('Building Ferry...');
// Vite's output is shown only on failure: it holds links, and the first URL of `npm start` should be the app's.
const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
const site = spawnSync(process.execPath, [vite, 'build'], { cwd: ROOT, encoding: 'utf8' });
if (site.status !== 0) fail(`${site.error ?? site.stdout + site.stderr}\nThe site could not be built.`);

await build({
  root: ROOT,
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  // Everything is bundled, so the installed package needs no dependencies.
  ssr: { noExternal: true },
  build: { ssr: 'tools/serve/ferry.ts', outDir: 'dist', target: 'node20' },
});
chmodSync(join(ROOT, 'dist', 'ferry.js'), 0o755);
await buildLibrary(build);

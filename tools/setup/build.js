// Builds the site to build/ and the command to dist/ferry.js.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { fail, ROOT, runScript } from './run.js';

const { build } = await import('vite').catch((error) => fail(`${error.message}\nRun "npm ci" first.`));

console.error('Building Ferry...');
if (!runScript('node_modules/vite/bin/vite.js', 'build', '--logLevel', 'warn')) {
  fail('The site could not be built.');
}

await build({
  root: ROOT,
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  // Everything is bundled, so the installed package needs no dependencies.
  ssr: { noExternal: true },
  build: { ssr: 'tools/serve/ferry.ts', outDir: 'dist', target: 'node20' },
});
chmodSync(join(ROOT, 'dist', 'ferry.js'), 0o755);

// Builds fhir-ferry/fhir: modules that need neither Node nor a bundler, and their declarations.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, ROOT, runScript } from './run.js';

const OUTPUT = join(ROOT, 'dist', 'fhir');

/** @param {typeof import('vite').build} build */
export async function buildLibrary(build) {
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      outDir: OUTPUT,
      target: 'es2023',
      lib: { entry: 'src/lib/fhir/index.ts', formats: ['es'], fileName: 'index' },
    },
  });
  if (!runScript('node_modules/typescript/bin/tsc', '-p', 'tsconfig.library.json'))
    fail('The declarations could not be built.');

  for (const name of readdirSync(OUTPUT, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    // Node's way of resolving modules needs the endings that the source leaves out.
    const path = join(OUTPUT, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/((?:from |import\()['"]\.[^'"]*)/g, '$1.js'));
  }
}

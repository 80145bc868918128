// Builds the site to build/, the command and `fhir-ferry` to dist/, and `fhir-ferry/fhir` to dist/fhir/.
// With --node-only, builds just the code of the command and `fhir-ferry`, which takes seconds.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buildDeclarations } from './declarations.js';
import { buildLibrary } from './library.js';
import { fail, ROOT } from './run.js';

const { build } = await import('vite').catch((error) => fail(`${error.message}\nRun "npm ci" first.`));
const isWhole = !process.argv.includes('--node-only');

console.error('Building Ferry...');
if (isWhole) buildSite();
await buildForNode();
if (isWhole) {
  await buildLibrary(build);
  await buildDeclarations();
}

function buildSite() {
  // Vite's output is shown only on failure: it holds links, and the first URL of `npm start` should be the app's.
  const vite = join(ROOT, 'node_modules/vite/bin/vite.js');
  const site = spawnSync(process.execPath, [vite, 'build'], { cwd: ROOT, encoding: 'utf8' });
  if (site.status !== 0) fail(`${site.error ?? site.stdout + site.stderr}\nThe site could not be built.`);
  // These two licences ask to be handed on whole.
  for (const name of ['fhirpath', '@lhncbc/ucum-lhc'])
    cpSync(
      join(ROOT, 'node_modules', name, 'LICENSE.md'),
      join(ROOT, 'build/licences', `${basename(name)}.md`),
    );
}

async function buildForNode() {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    // All is bundled but the store, which has a native part.
    ssr: { noExternal: true, external: Object.keys(dependencies) },
    plugins: [
      {
        // Zod keeps its settings on the global object, where ours would become those of the library's user.
        name: 'private-zod',
        transform: (code, id) =>
          /zod\/v4\/core\/(core|registries)\.js$/.test(id) ? `const globalThis = {};\n${code}` : undefined,
      },
    ],
    build: {
      ssr: true,
      outDir: 'dist',
      emptyOutDir: isWhole,
      target: 'node20',
      rolldownOptions: {
        input: { ferry: 'src/lib/hosts/node/command/main.ts', index: 'src/lib/hosts/node/index.ts' },
        output: { chunkFileNames: 'part-[name].js' },
      },
    },
  });
  chmodSync(join(ROOT, 'dist', 'ferry.js'), 0o755);
}

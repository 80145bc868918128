import { sveltekit } from '@sveltejs/kit/vite';
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vitest/config';

const OFFLINE_FOLDERS = ['src', 'tools', 'tests/simulation', 'tests/storage', 'tests/bench'];

function testsIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith('.test.ts'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);
}

/** Loading the engine anew for each file would take a fifth of the time, so only those that fake something get that. */
function needsIsolation(path: string): boolean {
  return /\bvi\s*\.(mock|stub|spyOn|useFake)/.test(readFileSync(path, 'utf8'));
}

/** WebKit runs a worker's entry a second time when a lazy chunk imports it. So all that the entry imports goes into a file beside it. */
const bareEntry: Plugin = {
  name: 'bare-worker-entry',
  outputOptions: (options) => ({
    ...options,
    codeSplitting: {
      groups: [{ name: 'engine', tags: ['$initial'], test: (id) => !id.endsWith('/browser/main.ts') }],
    },
    chunkFileNames: ({ name }) =>
      String(['engine', 'rolldown-runtime'].includes(name) ? options.entryFileNames : options.chunkFileNames),
  }),
};

export default defineConfig(({ mode }) => {
  const tests = (
    ['specification', 'command', 'docs'].includes(mode) ? [`tests/${mode}`] : OFFLINE_FOLDERS
  ).flatMap(testsIn);
  return {
    plugins: [sveltekit()],
    // Makes fhirclient use the browser's own fetch.
    define: { FHIRCLIENT_PURE: 'true' },
    worker: { format: 'es', plugins: () => [bareEntry] },
    test: {
      projects: [true, false].map((isolate) => ({
        extends: true as const,
        mode,
        test: {
          name: isolate ? 'isolated' : 'shared',
          isolate,
          include: tests.filter((path) => needsIsolation(path) === isolate),
        },
      })),
      // By default one core is left idle, which on two halves the speed.
      maxWorkers: '100%',
      testTimeout: 240_000,
      hookTimeout: 240_000,
    },
  };
});

import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vitest/config';

const OFFLINE_TESTS = [
  'src/**/*.test.ts',
  'tools/**/*.test.ts',
  'tests/simulation/*.test.ts',
  'tests/storage/*.test.ts',
  'tests/bench/**/*.test.ts',
];

export default defineConfig(({ mode }) => ({
  plugins: [sveltekit()],
  // Makes fhirclient use the browser's own fetch.
  define: { FHIRCLIENT_PURE: 'true' },
  worker: { format: 'es' },
  test: {
    include: ['specification', 'command'].includes(mode) ? [`tests/${mode}/*.test.ts`] : OFFLINE_TESTS,
    // By default one core is left idle, which on two halves the speed.
    maxWorkers: '100%',
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
}));

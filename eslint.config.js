import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './tools/lint/layers.js';

const HOST_FREE = ['src/lib/{services,engine,client,fhir,compact}/**/*.ts'];
const TESTS = ['**/*.test.ts'];
const NO_DEXIE = { regex: '^dexie', message: 'Only hosts/browser/store/ touches IndexedDB.' };
const NO_NODE = { regex: '^node:', message: 'Only hosts/node/ runs on Node.' };
const NO_PAGE = {
  regex: '^(svelte|@sveltejs|\\$app|comlink)',
  message: 'That belongs to the page or its worker.',
};
const PAGE_GLOBALS = ['window', 'document', 'localStorage', 'sessionStorage'];
const NODE_GLOBALS = ['process', 'Buffer'];

/** Later entries take the place of earlier ones. */
const surroundings = [
  [['src/**/*.{ts,svelte}'], [NO_DEXIE, NO_NODE], ['indexedDB', ...NODE_GLOBALS]],
  [
    HOST_FREE,
    [NO_DEXIE, NO_NODE, NO_PAGE],
    ['indexedDB', 'navigator', 'location', ...PAGE_GLOBALS, ...NODE_GLOBALS],
  ],
  [['src/lib/hosts/browser/store/**'], [NO_NODE, NO_PAGE], [...PAGE_GLOBALS, ...NODE_GLOBALS]],
  [['src/lib/hosts/node/**/*.ts'], [NO_DEXIE, NO_PAGE], ['indexedDB', 'navigator', ...PAGE_GLOBALS]],
].map(([files, patterns, names]) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...names] },
}));

export default defineConfig(
  globalIgnores(['.cache', '.svelte-kit', 'build', 'dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{src,tools}/**/*.{ts,svelte}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Types such as Age add nothing to their base.
  {
    files: ['src/lib/fhir/generated/*'],
    rules: { '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }] },
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    ignores: TESTS,
    plugins: { ferry: { rules: { layers } } },
    rules: { 'ferry/layers': 'error' },
  },
  surroundings,
  {
    files: ['tools/**/*.{js,ts}'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^\\$lib|/src/',
              allowTypeImports: true,
              message: 'The sandbox checks the engine, so it shares no code with it.',
            },
          ],
        },
      ],
    },
  },
);

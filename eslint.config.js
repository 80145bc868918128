import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

/** From the top down. A folder imports from lower layers, and only types from its own layer's others. */
const LAYERS = [
  ['routes'],
  ['ui'],
  ['worker'],
  ['auth'],
  ['transfer'],
  ['sources', 'plan', 'linkage', 'store'],
  ['client'],
  ['fhir', 'compact'],
];
const PAGE_SIDE = ['routes', 'ui', 'auth'];
const WORKER_ONLY = ['transfer', 'sources', 'linkage', 'store'];

function importRules(folder, depth) {
  const within = (folders) => `^(\\$lib/|(\\.\\./)+(lib/)?)(${folders.join('|')})/`;
  const above = LAYERS.slice(0, depth).flat();
  const typesOnly = PAGE_SIDE.includes(folder)
    ? WORKER_ONLY
    : LAYERS[depth].filter((name) => name !== folder);
  return [
    { regex: within(above), message: 'Imports point one way; see docs/architecture.md.' },
    { regex: within(typesOnly), allowTypeImports: true, message: 'Only types may come from there.' },
    ...(folder === 'store' ? [] : [{ regex: '^dexie', message: 'Only store/ touches IndexedDB.' }]),
    ...(PAGE_SIDE.includes(folder)
      ? []
      : [{ regex: '^(svelte|@sveltejs|\\$app)', message: 'The worker has no Svelte.' }]),
  ];
}

function forbiddenGlobals(folder) {
  return [
    ...(folder === 'store' ? [] : ['indexedDB']),
    ...(PAGE_SIDE.includes(folder) ? [] : ['window', 'document', 'localStorage', 'sessionStorage']),
  ];
}

const layering = LAYERS.flatMap((folders, depth) =>
  folders.map((folder) => ({
    files: [folder === 'routes' ? 'src/routes/**/*.{ts,svelte}' : `src/lib/${folder}/**/*.{ts,svelte}`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns: importRules(folder, depth) }],
      'no-restricted-globals': ['error', ...forbiddenGlobals(folder)],
    },
  })),
);

export default defineConfig(
  globalIgnores(['.cache', '.svelte-kit', 'build', 'dist', 'test-results', 'playwright-report']),
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['{src,tools}/**/*.{ts,svelte}'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Types such as Age add nothing to their base.
  {
    files: ['src/lib/fhir/generated/*'],
    rules: { '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }] },
  },
  layering,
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

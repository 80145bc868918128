// The ESLint rule that keeps imports pointing down, so that no folders form a circle. See docs/architecture.md.
import { statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const LIB = fileURLToPath(new URL('../../src/lib', import.meta.url));

/** From the top down. Folders on one line know nothing of each other. `*` is any folder that has no line of its own. */
const LAYERS = [
  ['../routes'],
  ['ui'],
  ['auth'],
  ['hosts/*'],
  ['services'],
  ['engine'],
  ['engine/undo', 'engine/verify', 'engine/report'],
  ['engine/delete'],
  ['engine/target'],
  ['engine/target/*'],
  ['engine/target/rest', 'engine/target/archive'],
  ['engine/preview'],
  ['engine/match'],
  ['engine/stage'],
  ['engine/transform'],
  ['engine/deidentify'],
  ['engine/run'],
  ['engine/store'],
  ['engine/job'],
  ['engine/linkage'],
  ['engine/plan'],
  ['engine/recipe'],
  ['engine/sources'],
  ['client'],
  ['fhir', 'compact'],
];

/** Of these, the page takes only types, or its first load would carry the engine. */
const WORKER_ONLY =
  /^(services|engine$|engine\/(undo|verify|report|delete|target|preview|match|stage|transform|deidentify|run|store|linkage))/;
const PAGE_SIDE = ['../routes', 'ui', 'auth'];

/**
 * The innermost listed folder that holds a path, and its depth.
 * @param {string} path
 */
function layerOf(path) {
  const parts = relative(LIB, path).split(sep);
  for (let end = parts.length; end > 0; end--) {
    const folder = parts.slice(0, end).join('/');
    const names = [folder, ...(end < parts.length ? [folder.replace(/[^/]+$/, '*')] : [])];
    for (const name of names) {
      const depth = LAYERS.findIndex((layer) => layer.includes(name));
      if (depth >= 0) return { folder, depth };
    }
  }
  return undefined;
}

/**
 * Why a file may not import from `specifier`, if it may not.
 * @param {string} file
 * @param {string} specifier
 * @param {boolean} isTypeOnly
 */
export function objectionTo(file, specifier, isTypeOnly) {
  if (!/^(\.|\$lib\/)/.test(specifier)) return undefined;
  const path = resolve(dirname(file), specifier.replace('$lib', LIB));
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const [from, to] = [layerOf(file), layerOf(isFolder ? resolve(path, 'index.ts') : path)];
  if (!from) return 'Give this folder its place in tools/lint/layers.js.';
  if (!to || to.folder === from.folder) return undefined;
  if (to.depth <= from.depth) return `Imports point down, and ${to.folder}/ is not below ${from.folder}/.`;
  if (!PAGE_SIDE.includes(from.folder)) return undefined;
  if (to.folder === 'hosts/node') return 'No Node code may reach the app.';
  return !isTypeOnly && WORKER_ONLY.test(to.folder)
    ? `The page takes only types from ${to.folder}/.`
    : undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  create(context) {
    /** @param {import('eslint').Rule.Node & { source?: unknown, importKind?: string, exportKind?: string }} node */
    const check = (node) => {
      const { value } = Object(node.source);
      const isTypeOnly = (node.importKind ?? node.exportKind) === 'type';
      const message = typeof value === 'string' && objectionTo(context.filename, value, isTypeOnly);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

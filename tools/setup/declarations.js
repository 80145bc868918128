// Builds dist/index.d.ts: the library's exports and the types that they use, in one file.
// The engine's other declarations are left out, since they need packages that a user does not have.
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fail, ROOT, runScript } from './run.js';

/** @import { Node, Symbol as TypeSymbol } from 'typescript' */

const EMITTED = join(ROOT, '.cache', 'declarations');
/** Merges with Node's or the DOM's, and stands in for them where a user has neither. */
const PREAMBLE = 'declare global {\n  interface AbortSignal {}\n}';

export async function buildDeclarations() {
  rmSync(EMITTED, { recursive: true, force: true });
  if (!runScript('node_modules/typescript/bin/tsc', '-p', 'tsconfig.declarations.json'))
    fail('The declarations could not be built.');

  const { default: ts } = await import('typescript');
  const entry = join(EMITTED, 'hosts/node/index.d.ts');
  const program = ts.createProgram([entry], {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  /** @type {Map<string, { statement: Node, text: string }>} */
  const declared = new Map();

  /** @param {TypeSymbol | undefined} symbol */
  function include(symbol) {
    const original =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const declaration of original?.declarations ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const name = original?.name ?? '';
      if (!statement.parent || !ts.isSourceFile(statement.parent)) continue;
      if (declared.get(name)?.statement === statement) continue;
      if (declared.has(name)) fail(`Two of the library's types are called ${name}. Rename one.`);
      if (!resolve(statement.parent.fileName).startsWith(EMITTED))
        fail(
          `The library's types use ${name} from ${statement.parent.fileName}, which a user does not have.`,
        );
      const comment = statement.getFullText().slice(0, statement.getLeadingTriviaWidth());
      declared.set(name, {
        statement,
        text: comment.trimStart() + statement.getText().replace(/^export /, ''),
      });
      visit(statement);
    }
  }

  /** @param {Node} node */
  function visit(node) {
    if (ts.isImportTypeNode(node)) fail(`Import ${node.getText()} by name, for the library's declarations.`);
    if (ts.isIdentifier(node)) include(checker.getSymbolAtLocation(node));
    ts.forEachChild(node, visit);
  }

  const source = program.getSourceFile(entry);
  const module = source && checker.getSymbolAtLocation(source);
  const exported = module ? checker.getExportsOfModule(module) : fail('The library has no declarations.');
  exported.forEach(include);
  const parts = [...declared.values()].map(({ text }) => text);
  const exports = `export { ${exported.map(({ name }) => name).join(', ')} };`;
  writeFileSync(join(ROOT, 'dist', 'index.d.ts'), `${[PREAMBLE, ...parts, exports].join('\n\n')}\n`);
}

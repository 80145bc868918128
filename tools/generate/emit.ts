import { emitSchema } from './emit-schema';
import { emitTypes } from './emit-types';
import type { Model } from './model';
import { Names } from './names';
import type { NameSettings } from './settings';

/** Texts by file name. */
export type Files = Map<string, string>;

export function fileNamesOf(release: string): [schema: string, types: string] {
  return [`${release.toLowerCase()}-schema.ts`, `${release.toLowerCase()}-types.ts`];
}

export function emitRelease(model: Model, settings: NameSettings): Files {
  const names = new Names(model, settings);
  const [schema, types] = fileNamesOf(model.release);
  const origin = ` from the definitions of FHIR ${model.version} (HL7, CC0)`;
  return new Map([
    [schema, withHeader(emitSchema(model, names), origin)],
    [types, withHeader(emitTypes(model, names), origin)],
  ]);
}

/** What ties the releases together. An `import()` for each makes bundlers keep them apart. */
export function emitIndex(releases: string[]): Files {
  const moduleOf = (release: string, file: 0 | 1): string =>
    `'./${fileNamesOf(release)[file].replace(/\.ts$/, '')}'`;
  const types = [
    ...releases.map((release) => `import type * as ${release} from ${moduleOf(release, 1)};`),
    '',
    `export type { ${releases.join(', ')} };`,
    '',
    'export interface TypesByRelease {',
    ...releases.map((release) => `  ${release}: ${release}.Types;`),
    '}',
  ];
  const schemas = [
    'export const SCHEMAS = {',
    ...releases.map((release) => `  ${release}: () => import(${moduleOf(release, 0)}),`),
    '};',
  ];
  return new Map([
    ['types.ts', withHeader(types.join('\n'))],
    ['schemas.ts', withHeader(schemas.join('\n'))],
  ]);
}

function withHeader(code: string, origin = ''): string {
  return `// Made by \`npm run generate\`${origin}. Do not edit.\n${code}\n`;
}

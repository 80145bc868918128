import type { PrimitiveRow } from '../../src/lib/fhir/model/definitions';
import { extensionText, idIn, type StructureDefinition } from './definitions';

/** https://hl7.org/fhir/json.html#primitive */
const JSON_TYPES: Record<string, PrimitiveRow['json']> = {
  boolean: 'boolean',
  integer: 'number',
  decimal: 'number',
};

/** In the specification's patterns `\s` is XML's whitespace. JavaScript's also takes in the no-break space and more. */
const SPACE = String.raw` \t\r\n`;
const NOT_SPACE = String.raw`\x00-\x08\x0b\x0c\x0e-\x1f\x21-\uffff`;

export function parsePrimitives(
  structures: StructureDefinition[],
  patterns: Record<string, string>,
): Map<string, PrimitiveRow> {
  const byId = new Map(structures.map((structure) => [structure.id, structure]));
  const parse = ({ id, baseDefinition = '', snapshot }: StructureDefinition): PrimitiveRow => {
    const parent = byId.get(idIn(baseDefinition));
    const base = parent && parse(parent);
    const value = snapshot?.element.find(({ path }) => path.endsWith('.value'));
    const pattern = patterns[id] ?? extensionText(value?.type?.[0], 'regex');
    return {
      json: base?.json ?? JSON_TYPES[id] ?? 'string',
      pattern: pattern === undefined ? base?.pattern : forJavaScript(pattern),
      min: value?.minValueInteger?.toString() ?? value?.minValueInteger64 ?? base?.min,
      max: value?.maxValueInteger?.toString() ?? value?.maxValueInteger64 ?? base?.max,
      maxLength: value?.maxLength ?? base?.maxLength,
    };
  };
  return new Map(structures.map((structure) => [structure.id, parse(structure)]));
}

function forJavaScript(pattern: string): string {
  let isInClass = false;
  return pattern.replace(/\\.|[[\]]/g, (token) => {
    if (token.length === 1) isInClass = token === '[';
    const characters = { '\\s': SPACE, '\\S': NOT_SPACE }[token];
    if (characters === undefined) return token;
    return isInClass ? characters : `[${characters}]`;
  });
}

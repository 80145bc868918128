import { objectsIn } from './json';

/** The token parameters that the store indexes, each the name of its element. */
export const TOKEN_PARAMETERS = ['identifier', 'code'] as const;

export type TokenParameter = (typeof TOKEN_PARAMETERS)[number];

/** An absent system is the empty string, as in the search form `|value`. */
export interface Token {
  system: string;
  value: string;
}

/** Of codes, Codings, CodeableConcepts and Identifiers. */
export function tokensIn(element: unknown): Token[] {
  if (Array.isArray(element)) return element.flatMap(tokensIn);
  if (typeof element === 'string') return [{ system: '', value: element }];
  return objectsIn(element)
    .flatMap((item) => (item.coding ? objectsIn(item.coding) : [item]))
    .map(({ system, value, code }) => ({ system: String(system ?? ''), value: String(value ?? code ?? '') }));
}

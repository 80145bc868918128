import { objectsIn, type Resource } from './json';

export const TOKEN_PARAMETERS = ['identifier', 'code'] as const;

export type TokenParameter = (typeof TOKEN_PARAMETERS)[number];

/** An absent system is the empty string, as in the search form `|value`. */
export interface Token {
  system: string;
  value: string;
}

export function tokensOf(resource: Resource, parameter: TokenParameter): Token[] {
  const element = resource[parameter];
  if (typeof element === 'string') return [{ system: '', value: element }];
  return objectsIn(element)
    .flatMap((item) => (item.coding ? objectsIn(item.coding) : [item]))
    .map(({ system, value, code }) => ({ system: String(system ?? ''), value: String(value ?? code ?? '') }));
}

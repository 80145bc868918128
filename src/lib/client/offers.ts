import { objectIn, objectsIn, textIn, textsIn, type Json, type JsonObject } from '../fhir/json';

export interface SearchParameter {
  name: string;
  /** Such as `token` or `date`. */
  type: string;
  documentation?: string;
}

/** What a server says that it can do with one resource type. */
export interface TypeOffer {
  type: string;
  /** Such as `read` and `search-type`. */
  interactions: string[];
  parameters: SearchParameter[];
  includes: string[];
  revIncludes: string[];
  /** Without the dollar sign. */
  operations: string[];
}

/** The bulk of a capability statement, which jobs do not store. An empty list says nothing either way. */
export interface Offers {
  types: TypeOffer[];
  /** Those that hold for every type. */
  parameters: SearchParameter[];
  /** Before R4, those of the types are listed here too. */
  operations: string[];
}

export const NO_OFFERS: Offers = { types: [], parameters: [], operations: [] };

export function offersIn(statement: Json | undefined): Offers {
  const rest = restServedIn(statement);
  return {
    types: rest.flatMap(({ resource }) => objectsIn(resource)).flatMap(typeOfferIn),
    parameters: rest.flatMap(parametersIn),
    operations: rest.flatMap(operationsIn),
  };
}

/** A statement may also say what its system does as a client of others. */
export function restServedIn(statement: Json | undefined): JsonObject[] {
  return objectsIn(objectIn(statement).rest).filter(({ mode }) => mode !== 'client');
}

function typeOfferIn(resource: JsonObject): TypeOffer[] {
  const type = textIn(resource.type);
  if (type === undefined) return [];
  return [
    {
      type,
      interactions: interactionsIn(resource),
      parameters: parametersIn(resource),
      includes: textsIn(resource.searchInclude),
      revIncludes: textsIn(resource.searchRevInclude),
      operations: operationsIn(resource),
    },
  ];
}

export function interactionsIn({ interaction }: JsonObject): string[] {
  return objectsIn(interaction).flatMap(({ code }) => textIn(code) ?? []);
}

function parametersIn({ searchParam }: JsonObject): SearchParameter[] {
  return objectsIn(searchParam).flatMap((parameter) => {
    const [name, type = ''] = [textIn(parameter.name), textIn(parameter.type)];
    return name === undefined ? [] : [{ name, type, documentation: textIn(parameter.documentation) }];
  });
}

function operationsIn({ operation }: JsonObject): string[] {
  return objectsIn(operation).flatMap(({ name }) => textIn(name)?.replace(/^\$/, '') ?? []);
}

// What a search's _include and _revinclude ask for: https://hl7.org/fhir/R4/search.html#include
import { typeSearchedBy } from '../../../client/paging';
import type { Definitions, ElementInfo } from '../../../fhir/model/definitions';

export const ANY = '*';

export interface Include {
  /** As in the search, such as `_revinclude=Observation:subject`. */
  text: string;
  isReverse: boolean;
  /** Whether it applies to what is included, too. */
  iterates: boolean;
  /** The type that holds the reference, or `*`. */
  source: string;
  /** A search parameter of that type, or `*`. */
  parameter: string;
  /** The only type that the reference may lead to. */
  target?: string;
}

const NAME = /^_(rev)?include(:iterate|:recurse)?$/;
/** Some servers take a dot for the colon, and let the searched type go unsaid. */
const VALUE = /^(?:([A-Z]\w+|\*)[:.])?([\w-]+|\*)(?::([A-Z]\w+))?$/;

/** Forms that are a server's own are left to it. */
export function includesIn(search: string): Include[] {
  return [...new URLSearchParams(/\?.*/.exec(search)?.[0])].flatMap(([name, values]) => {
    const [isInclude, reverse, iterate] = NAME.exec(name) ?? [];
    return (isInclude ? values.split(',') : []).flatMap((value) => {
      const [, type, parameter, target] = VALUE.exec(value.trim()) ?? [];
      const source = type ?? (parameter === ANY ? ANY : typeSearchedBy(search));
      if (!source || !parameter) return [];
      return {
        text: `${name}=${value}`,
        isReverse: !!reverse,
        iterates: !!iterate,
        source,
        parameter,
        target,
      };
    });
  });
}

/** The element that a parameter is named after, such as `basedOn` for `based-on`. */
export function elementNamedBy(
  definitions: Definitions,
  type: string,
  parameter: string,
): ElementInfo | undefined {
  const name = parameter.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return definitions.type(type)?.elements.find((element) => element.name.replace('[x]', '') === name);
}

// What a search's _include and _revinclude ask for: https://hl7.org/fhir/R4/search.html#include
import { orFailure, RequestError } from '../../../client/errors';
import { searchPages, typeSearchedBy } from '../../../client/paging';
import { objectIn, textIn } from '../../../fhir/json';
import { walk, type Definitions, type ElementInfo, type Place } from '../../../fhir/model/definitions';
import { typeIn } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import type { Intake } from './intake';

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

export interface OutlineLink {
  /** `Type/id` on the source, or a canonical URL. */
  name: string;
  isCanonical: boolean;
  /** The types that it may lead to. */
  types: readonly string[];
  /** Where it stands, such as `member.entity`. Links at one path fall under the same search parameters. */
  path: string;
  /** The resource's own element that it stands in. */
  element?: ElementInfo;
}

/** All that includes need of a resource. Staging changes the resource itself. */
export interface Outline {
  address: string;
  type: string;
  /** What links may call it by: its address, and any canonical URL with and without its version. */
  names: string[];
  links: OutlineLink[];
}

export function outlineOf(intake: Intake, resource: Resource): Outline {
  const address = addressOf(resource) ?? '';
  const [url, version] = [textIn(resource.url), textIn(resource.version)];
  return {
    address,
    type: resource.resourceType,
    names: [address, url, url && version && `${url}|${version}`].flatMap((name) => name || []),
    links: walk(intake.definitions, resource).flatMap((place) => linkAt(intake, place) ?? []),
  };
}

function linkAt(intake: Intake, place: Place): OutlineLink | undefined {
  const { value, key, type, parent, element } = place;
  if (typeof value !== 'string' || !parent) return undefined;
  if (type === 'canonical' && !value.startsWith('#'))
    return { name: value, isCanonical: true, types: element?.targets ?? [], ...positionOf(place) };
  const name = key === 'reference' ? intake.ownAddress(value.trim()) : undefined;
  return name ? { name, isCanonical: false, types: [typeIn(name)], ...positionOf(parent) } : undefined;
}

/** Search parameters choose among extensions by their URL, and among related artifacts by their type. */
function positionOf(place: Place): Pick<OutlineLink, 'path' | 'element'> {
  let [path, top] = [place.key ?? '', place];
  while (top.parent?.parent) {
    top = top.parent;
    const { url, type } = objectIn(top.value);
    path = `${top.key}${textIn(url) ?? textIn(type) ?? ''}.${path}`;
  }
  return { path, element: top.element };
}

/** A link that leads nowhere is in no index, so it takes several to show that a parameter passes over a path. */
const MISSES_TO_RULE_OUT = 3;

/** Which links a search parameter follows. Capabilities do not say, so the source is asked about one link of each kind. */
export class Coverage {
  /** By kind: the verdict, or the links that the source has not found so far. */
  private readonly kinds = new Map<string, boolean | 'unknown' | Set<string>>();

  constructor(private readonly intake: Intake) {}

  /** Undefined if the source will not tell. */
  async covers(parameter: string, holder: Outline, link: OutlineLink): Promise<boolean | undefined> {
    const alike = holder.links.filter(({ name }) => name === link.name);
    const element = elementNamedBy(this.intake.definitions, holder.type, parameter);
    const isInElement = alike.some((one) => one.element?.name === element?.name);
    if (element?.types.some((type) => type === 'Reference' || type === 'canonical')) return isInElement;

    const kind = [holder.type, parameter, link.types, ...new Set(alike.map(({ path }) => path))].join(' ');
    let known = this.kinds.get(kind) ?? new Set<string>();
    if (known instanceof Set && !known.has(link.name)) {
      const answer = await this.ask(parameter, holder, link);
      known = answer === false && known.add(link.name).size < MISSES_TO_RULE_OUT ? known : answer;
      this.kinds.set(kind, known);
    }
    return known === 'unknown' ? element && isInElement : known === true;
  }

  private async ask(
    parameter: string,
    { type, address }: Outline,
    link: OutlineLink,
  ): Promise<boolean | 'unknown'> {
    const id = escapeSearchValue(address.slice(type.length + 1));
    const search = `${type}?_id=${id}&${parameter}=${searchValueOf(link.name)}`;
    const first = await orFailure(searchPages(this.intake.server, search).next());
    if (first instanceof RequestError || first.done || first.value.ignored?.length) return 'unknown';
    return first.value.entries.length > 0;
  }
}

/** An address or a canonical URL as the value of a reference parameter, where the bar before a version keeps its meaning. */
export function searchValueOf(name: string): string {
  return name.split('|').map(escapeSearchValue).join('%7C').replaceAll('%2F', '/');
}

export type TypeParameter = [type: string, parameter: string];

/** Which searches find the resources that a `_revinclude` brings. */
export class Referrers {
  private readonly isEmpty = new Map<string, boolean>();

  constructor(private readonly intake: Intake) {}

  /** For resources of type `target`. */
  async searchesFor({ source, parameter }: Include, target: string): Promise<TypeParameter[]> {
    const all: TypeParameter[] = parameter === ANY ? this.listed(source, target) : [[source, parameter]];
    const searches: TypeParameter[] = [];
    for (const [type, name] of all) {
      const targets = elementNamedBy(this.intake.definitions, type, name)?.targets;
      if (this.intake.isExcluded(type) || targets?.includes(target) === false) continue;
      if (source !== ANY || (await this.hasAny(type))) searches.push([type, name]);
    }
    return searches;
  }

  private listed(source: string, target: string): TypeParameter[] {
    const { types } = this.intake.server.offers;
    const named = (types.find(({ type }) => type === target)?.revIncludes ?? []).flatMap(
      (text): TypeParameter[] => {
        const [, type, parameter] = /^([A-Z]\w+)[:.]([\w-]+)/.exec(text) ?? [];
        return type && parameter && (source === ANY || source === type) ? [[type, parameter]] : [];
      },
    );
    if (named.length > 0) return named;
    return (source === ANY ? types.map(({ type }) => type) : [source]).flatMap((type) =>
      referenceParametersOf(this.intake, type).map((name): TypeParameter => [type, name]),
    );
  }

  /** A wildcard stands for hundreds of parameters, most of them of types that the source has none of. */
  private async hasAny(type: string): Promise<boolean> {
    if (!this.isEmpty.has(type)) {
      const first = await orFailure(searchPages(this.intake.server, `${type}?_count=1`).next());
      const page = first instanceof RequestError || first.done ? undefined : first.value;
      this.isEmpty.set(type, page?.entries.length === 0 && !page.next);
    }
    return !this.isEmpty.get(type);
  }
}

export function referenceParametersOf({ server }: Intake, type: string): string[] {
  const { parameters = [] } = server.offers.types.find((offer) => offer.type === type) ?? {};
  return parameters.filter((parameter) => parameter.type === 'reference').map(({ name }) => name);
}

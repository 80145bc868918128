// What _include and _revinclude ask for, and which links and searches that means: https://hl7.org/fhir/R4/search.html#include
import { firstPage, typeSearchedBy } from '../../../client/paging';
import { objectIn, textIn } from '../../../fhir/json';
import { walk, type ElementInfo, type Place } from '../../../fhir/model/definitions';
import { typeIn } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import type { Intake } from './intake';

export const ANY = '*';

export interface Include {
  /** As in the search, such as `_revinclude=Observation:subject`. */
  text: string;
  isReverse: boolean;
  /** Whether the include applies to what is included, too. */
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

/** The includes that a search asks for. Forms that are a server's own, such as `_include:logical`, are left to it. */
export function includesIn(search: string): Include[] {
  return [...new URLSearchParams(/\?.*/.exec(search)?.[0])].flatMap(([name, values]) => {
    const [isInclude, rev, iterate] = NAME.exec(name) ?? [];
    return (isInclude ? values.split(',') : []).flatMap((value) => {
      const [, type, parameter, target] = VALUE.exec(value.trim()) ?? [];
      const source = type ?? (parameter === ANY ? ANY : typeSearchedBy(search));
      if (!source || !parameter) return [];
      return { text: `${name}=${value}`, isReverse: !!rev, iterates: !!iterate, source, parameter, target };
    });
  });
}

interface HeldLink {
  /** `Type/id` on the source, or a canonical URL. */
  name: string;
  isCanonical: boolean;
  /** The types that the link may lead to. */
  types: readonly string[];
  /** Where the link stands, such as `member.entity`. Links at one path fall under the same search parameters. */
  path: string;
  /** The resource's own element that the link stands in. */
  element?: string;
}

/** All that includes need of a resource. Staging changes the resource itself. */
export interface ResourceLinks {
  address: string;
  type: string;
  /** What links may call the resource by: its address, and any canonical URL with and without its version. */
  names: string[];
  links: HeldLink[];
}

export function linksOf(intake: Intake, resource: Resource): ResourceLinks {
  const address = addressOf(resource) ?? '';
  const [url, version] = [textIn(resource.url), textIn(resource.version)];
  const names = [address, url, url && version && `${url}|${version}`].flatMap((name) => name || []);
  const links = walk(intake.definitions, resource).flatMap((place) => linkAt(intake, place) ?? []);
  return { address, type: resource.resourceType, names, links };
}

function linkAt(intake: Intake, place: Place): HeldLink | undefined {
  const { value, key, type, parent, element } = place;
  if (typeof value !== 'string' || !parent) return undefined;
  const isCanonical = type === 'canonical' && !value.startsWith('#');
  const name = isCanonical ? value : key === 'reference' && intake.ownAddress(value.trim());
  if (!name) return undefined;
  let top = isCanonical ? place : parent;
  let path = top.key ?? '';
  while (top.parent?.parent) {
    top = top.parent;
    // Search parameters choose among extensions by their URL, and among related artifacts by their type.
    const holder = objectIn(top.value);
    path = `${top.key}${textIn(holder.url) ?? textIn(holder.type) ?? ''}.${path}`;
  }
  const types = isCanonical ? (element?.targets ?? []) : [typeIn(name)];
  return { name, isCanonical, types, path, element: top.element?.name };
}

/** A link that leads nowhere is in no index, so it takes several to show that a parameter passes over a path. */
const MISSES_TO_RULE_OUT = 3;

type TypeParameter = readonly [type: string, parameter: string];

/** Finds out what the source's search parameters do. Capabilities do not say which links they follow. */
export class ParameterProbe {
  /** By kind of link: the verdict, or the links that the source has not found so far. */
  private readonly kinds = new Map<string, boolean | 'unknown' | Set<string>>();
  private readonly isEmpty = new Map<string, boolean>();

  constructor(private readonly intake: Intake) {}

  /** Whether a parameter follows a link. The source is asked about one link of each kind. Undefined if it will not tell. */
  async covers(parameter: string, holder: ResourceLinks, link: HeldLink): Promise<boolean | undefined> {
    if (parameter === ANY) {
      const parameters = this.referenceParametersOf(holder.type);
      for (const name of parameters) if ((await this.covers(name, holder, link)) !== false) return true;
      return parameters.length === 0 && !link.isCanonical;
    }
    const alike = holder.links.filter(({ name }) => name === link.name);
    const element = this.elementNamedBy(holder.type, parameter);
    const isInElement = alike.some((one) => one.element === element?.name);
    if (element?.types.some((type) => type === 'Reference' || type === 'canonical')) return isInElement;

    const kind = [holder.type, parameter, link.types, ...new Set(alike.map(({ path }) => path))].join(' ');
    let known = this.kinds.get(kind) ?? new Set<string>();
    if (known instanceof Set && !known.has(link.name)) {
      const id = escapeSearchValue(holder.address.slice(holder.type.length + 1));
      const search = `${holder.type}?_id=${id}&${parameter}=${searchValueOf(link.name)}`;
      const page = await firstPage(this.intake.server, search);
      const answer = !page || page.ignored?.length ? 'unknown' : page.entries.length > 0;
      known = answer === false && known.add(link.name).size < MISSES_TO_RULE_OUT ? known : answer;
      this.kinds.set(kind, known);
    }
    return known === 'unknown' ? element && isInElement : known === true;
  }

  /** The searches that find what a `_revinclude` brings for resources of type `target`. */
  async referrerSearches({ source, parameter }: Include, target: string): Promise<TypeParameter[]> {
    const { intake, isEmpty } = this;
    const searches: TypeParameter[] = [];
    const candidates = parameter === ANY ? this.listed(source, target) : [[source, parameter] as const];
    for (const [type, name] of candidates) {
      if (intake.isExcluded(type) || this.elementNamedBy(type, name)?.targets?.includes(target) === false)
        continue;
      // A wildcard stands for hundreds of parameters, most of them of types that the source has none of.
      if (source === ANY && !isEmpty.has(type)) {
        const page = await firstPage(intake.server, `${type}?_count=1`);
        isEmpty.set(type, page?.entries.length === 0 && !page.next);
      }
      if (source !== ANY || !isEmpty.get(type)) searches.push([type, name]);
    }
    return searches;
  }

  private listed(source: string, target: string): TypeParameter[] {
    const { types } = this.intake.server.offers;
    const { revIncludes = [] } = types.find(({ type }) => type === target) ?? {};
    const named = revIncludes.flatMap((text): TypeParameter[] => {
      const [, type, parameter] = /^([A-Z]\w+)[:.]([\w-]+)/.exec(text) ?? [];
      return type && parameter && (source === ANY || source === type) ? [[type, parameter]] : [];
    });
    if (named.length > 0) return named;
    const sources = source === ANY ? types.map(({ type }) => type) : [source];
    return sources.flatMap((type) => this.referenceParametersOf(type).map((name) => [type, name] as const));
  }

  private referenceParametersOf(type: string): string[] {
    const { parameters = [] } = this.intake.server.offers.types.find((offer) => offer.type === type) ?? {};
    return parameters.filter((parameter) => parameter.type === 'reference').map(({ name }) => name);
  }

  /** The element that a parameter is named after, such as `basedOn` for `based-on`. */
  private elementNamedBy(type: string, parameter: string): ElementInfo | undefined {
    const name = parameter.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return this.intake.definitions.type(type)?.elements.find((one) => one.name.replace('[x]', '') === name);
  }
}

/** An address or a canonical URL as the value of a reference parameter, where the bar before a version keeps its meaning. */
export function searchValueOf(name: string): string {
  return name.split('|').map(escapeSearchValue).join('%7C').replaceAll('%2F', '/');
}

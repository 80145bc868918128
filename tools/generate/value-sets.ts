import {
  withoutVersion,
  type CodeSystem,
  type Concept,
  type ConceptSet,
  type Definitions,
  type ExpandedCode,
  type ValueSet,
} from './definitions';

export interface Code {
  system: string;
  code: string;
}

/** Lists the codes of value sets. Undefined means that they cannot all be listed, as for MIME types. */
export class Terminology {
  private readonly codeSystems: Map<string, CodeSystem>;
  private readonly valueSets: Map<string, ValueSet>;
  private readonly expansions: Map<string, ValueSet>;

  constructor({ codeSystems, valueSets, expansions }: Definitions) {
    this.codeSystems = byUrl(codeSystems);
    this.valueSets = byUrl(valueSets);
    this.expansions = byUrl(expansions);
  }

  codesOf(canonical: string): Code[] | undefined {
    const url = withoutVersion(canonical);
    const codes = this.composed(url) ?? this.expanded(url);
    return codes?.length ? [...new Map(codes.map((code) => [keyOf(code), code])).values()] : undefined;
  }

  nameOf(url: string): string | undefined {
    return (this.valueSets.get(url) ?? this.expansions.get(url))?.name;
  }

  private composed(url: string): Code[] | undefined {
    const { include, exclude = [] } = this.valueSets.get(url)?.compose ?? {};
    const [included, excluded] = [include && this.union(include), this.union(exclude)];
    if (!included || !excluded) return undefined;
    const dropped = new Set(excluded.map(keyOf));
    return included.filter((code) => !dropped.has(keyOf(code)));
  }

  private union(sets: ConceptSet[]): Code[] | undefined {
    const parts = sets.map((set) => this.selected(set));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  private selected({ system, concept = [], filter = [], valueSet = [] }: ConceptSet): Code[] | undefined {
    const [imported] = valueSet;
    // The releases disagree on whether several imports unite or intersect, so the expansion decides.
    if (filter.length > 0 || valueSet.length + (system ? 1 : 0) > 1) return undefined;
    if (!system) return imported === undefined ? undefined : this.codesOf(imported);
    const codeSystem = this.codeSystems.get(system);
    if (concept.length === 0 && codeSystem?.content !== 'complete') return undefined;
    return selectable(concept.length > 0 ? concept : codeSystem?.concept).map((code) => ({ system, code }));
  }

  private expanded(url: string): Code[] | undefined {
    const expansion = this.expansions.get(url)?.expansion;
    if (!expansion) return undefined;
    const entries = flatten(expansion.contains);
    const isPartial =
      (expansion.total ?? 0) > entries.length ||
      expansion.extension?.some(({ url }) => /valueset-(toocostly|unclosed)$/.test(url)) ||
      expansion.parameter?.some(
        ({ name, valueBoolean }) => name === 'limitedExpansion' && valueBoolean !== false,
      );
    if (isPartial) return undefined;
    return entries.flatMap(({ system, code, abstract }) =>
      system && code && !abstract ? [{ system, code }] : [],
    );
  }
}

/** A concept that only groups others is no code to use. */
function selectable(concepts: Concept[] = []): string[] {
  return concepts.flatMap(({ code, concept, property = [] }) => {
    const isGroup = property.some(({ code, valueBoolean }) => code === 'notSelectable' && valueBoolean);
    return [...(isGroup ? [] : [code]), ...selectable(concept)];
  });
}

function flatten(entries: ExpandedCode[] = []): ExpandedCode[] {
  return entries.flatMap((entry) => [entry, ...flatten(entry.contains)]);
}

function keyOf({ system, code }: Code): string {
  return `${system}|${code}`;
}

function byUrl<T extends { url: string }>(resources: T[]): Map<string, T> {
  return new Map(resources.map((resource) => [resource.url, resource]));
}

import { orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { Intake } from '../intake';
import { ANY, elementNamedBy, type Include } from './parameters';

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

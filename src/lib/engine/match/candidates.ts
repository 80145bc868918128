// Searching the target for what has one of many identifiers or canonical URLs, while telling it as little as will do.
import { orFailure, RequestError } from '../../client/errors';
import { searchPages, type SearchPage } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { textIn } from '../../fhir/json';
import { addressOf, type Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { getOrAdd, inParts } from '../plan/collections';

/** A search parameter, and how to check that a resource really meets it. */
export interface SearchParameter {
  name: string;
  /** The values by which a search would find the resource, escaped for a query. */
  valuesOf(resource: Resource): string[];
}

export const BY_URL: SearchParameter = {
  name: 'url',
  valuesOf: ({ url }) => (textIn(url) ? [escapeSearchValue(url as string)] : []),
};

/** The resources found, by the value that found them, and then by address. */
export type Candidates = Map<string, Map<string, Resource>>;

const PAGE_SIZE = 100;
/** Proxies and servers commonly refuse URLs beyond 4 or 8 KB. */
const [MAX_VALUES, MAX_QUERY_LENGTH] = [50, 3000];
/** A target that cannot be searched is listed, up to so many resources of a type. */
const MAX_LISTED = 10_000;

/** Splits the values of one parameter into the lists of as few searches as fit. */
function inSearches(values: Iterable<string>): string[][] {
  const searches: string[][] = [];
  let length = Infinity;
  for (const value of values) {
    length += value.length + 1;
    if (length > MAX_QUERY_LENGTH || searches.at(-1)?.length === MAX_VALUES) {
      searches.push([]);
      length = value.length;
    }
    searches.at(-1)?.push(value);
  }
  return searches;
}

export function matchesIn({ entries }: SearchPage, type: string): Resource[] {
  return entries.flatMap(({ resource, isMatch }) =>
    isMatch && resource.resourceType === type && addressOf(resource) ? [resource] : [],
  );
}

/** Finds a type's resources by any of some parameters, the first that the target applies. */
export class CandidateFinder {
  /** All that the target holds of the type, where that is little, or the only way. */
  private listed?: Resource[];
  private isProbed = false;
  private failure?: RequestError;

  /** Where more than `most` resources have one value, only some of them are given. */
  constructor(
    private readonly target: FhirServer,
    private readonly type: string,
    private readonly parameters: SearchParameter[],
    private readonly most = Infinity,
  ) {}

  /** The resources that have one of these values, or the failure if the target can neither be searched nor listed. */
  async find(values: Set<string>): Promise<Candidates | RequestError> {
    if (!this.isServed) return new Map();
    // No value goes to a target that holds nothing of the type, or so few that a listing shows them all.
    if (!this.isProbed) await this.list(PAGE_SIZE);
    this.isProbed = true;
    if (this.failure?.isTransient) return this.failure;
    for (let parameter; !this.listed && (parameter = this.parameters[0]); this.parameters.shift()) {
      const found = await orFailure(this.search(parameter, values));
      if (found instanceof RequestError) this.failure = found;
      else if (found) return found;
      if (this.failure?.isTransient) return this.failure;
      if (this.parameters.length > 1) continue;
      await this.list(MAX_LISTED);
      if (this.listed) break;
    }
    const [found, parameter] = [new Map() as Candidates, this.parameters[0]];
    const ignored = 'The target does not apply the search, and holds too many to list.';
    if (!this.listed || !parameter) return this.failure ?? new RequestError(ignored, { status: 200 });
    for (const resource of this.listed) this.add(found, resource, parameter.valuesOf(resource), values);
    return found;
  }

  /** Lists the whole type, for resources that no parameter finds. */
  async findAll(most = MAX_LISTED): Promise<Resource[] | RequestError> {
    if (!this.isServed) return [];
    if (!this.listed) await this.list(most);
    return (
      this.listed ?? this.failure ?? new RequestError('The target holds too many to list.', { status: 200 })
    );
  }

  private get isServed(): boolean {
    const { types } = this.target.capabilities;
    return types.length === 0 || types.includes(this.type);
  }

  private async list(most: number): Promise<void> {
    const read = async (): Promise<Resource[] | undefined> => {
      const all: Resource[] = [];
      let total = 0;
      for await (const page of searchPages(this.target, `${this.type}?_count=${PAGE_SIZE}`)) {
        all.push(...matchesIn(page, this.type));
        total = page.total ?? total;
        if (page.next && Math.max(all.length, total - 1) >= most) return undefined;
      }
      // Some servers stop at a limit, and give no link to the rest.
      return all.length < total ? undefined : all;
    };
    // Some servers take no search without a parameter.
    const listed = await orFailure(read());
    if (listed instanceof RequestError) this.failure ??= listed;
    else this.listed = listed;
  }

  /** Undefined if the target ignores the parameter. Each resource is checked, since a target need not say so. */
  private async search(parameter: SearchParameter, values: Set<string>): Promise<Candidates | undefined> {
    const found: Candidates = new Map();
    const isFull = (value: string): boolean => (found.get(value)?.size ?? 0) > this.most;
    // An array's loop also visits what is added during it.
    const searches = inSearches(values);
    for (const asked of searches) {
      const search = `${this.type}?${parameter.name}=${asked.join()}&_count=${PAGE_SIZE}`;
      const wanted = new Set(asked);
      let [unwanted, seen, total] = [0, 0, 0];
      for await (const page of searchPages(this.target, search)) {
        if (page.ignored?.includes(parameter.name)) return undefined;
        for (const resource of matchesIn(page, this.type))
          if (!this.add(found, resource, parameter.valuesOf(resource), wanted)) unwanted++;
        [seen, total] = [seen + page.entries.length, page.total ?? total];
        const isCutShort = !page.next && seen < total;
        // A few unwanted matches may differ only in letter case. A page of them shows that the parameter is ignored.
        if (page.next ? unwanted >= PAGE_SIZE : isCutShort && unwanted > 0) return undefined;
        if (isCutShort && asked.length > 1) searches.push(...inParts(asked, Math.ceil(asked.length / 2)));
        if (!page.next || !asked.some(isFull)) continue;
        // A placeholder, such as a number of all nines, may be on thousands.
        searches.push(...inSearches(asked.filter((value) => !isFull(value))));
        break;
      }
    }
    return found;
  }

  /** Gives whether the resource has a value that is wanted. */
  private add(found: Candidates, resource: Resource, own: string[], wanted: Set<string>): boolean {
    const values = own.filter((value) => wanted.has(value));
    for (const value of values) {
      const resources = getOrAdd(found, value, () => new Map());
      if (resources.size <= this.most) resources.set(addressOf(resource) ?? '', resource);
    }
    return values.length > 0;
  }
}

import {
  hasIdentifier,
  parseIdentifierQuery,
  parseReference,
  parseRestReference,
  uuidIn,
  type ConditionalReference,
  type RestReference,
} from '../fhir/reference';
import type { Loss, Origin } from '../sources/source';
import { append, at, groupBy } from './collections';
import type { Head, HeadLink } from './head';
import { isGlobalUrl } from './identity';
import { Losses } from './losses';

/** A reference that the input does not resolve, with the leads by which the target still might. */
export interface Gap {
  /** What is referred to. Equal gaps share it. */
  key: string;
  cause: 'missing' | 'ambiguous' | 'malformed' | 'unsupported-condition' | 'unreadable';
  rest?: RestReference;
  uuid?: string;
  condition?: ConditionalReference;
}

/** The copies that a link may mean, or a gap, or undefined for a link that is left alone. */
export type Resolution = number[] | Gap | undefined;

export interface Surroundings {
  /** Whether `Type/id` in a URL names a resource, and not a file like `Images/logo.png`. */
  isResourceType(type: string): boolean;
  losses: Loss[];
}

/** Resolves each link of each head: https://hl7.org/fhir/R4/bundle.html#references */
export function resolveLinks(heads: Head[], surroundings: Surroundings): Resolution[][] {
  const resolver = new Resolver(heads, surroundings);
  const files = groupBy(heads.keys(), (copy) => at(heads, copy).origin?.digest);
  const resolutions = new Array<Resolution[]>(heads.length);
  for (const copies of files.values()) {
    const file = files.size === 1 ? resolver.everything : new Directory(heads, copies);
    for (const copy of copies) {
      const head = at(heads, copy);
      const [ownBase, origin] = [parseRestReference(head.fullUrl)?.base, head.origin];
      resolutions[copy] = head.links.map((link) => resolver.resolve(link, { ownBase, file, origin }));
    }
  }
  return resolutions;
}

/** Where a link stands. */
interface Standpoint {
  ownBase: string | undefined;
  file: Directory;
  origin: Origin | undefined;
}

class Resolver {
  readonly everything: Directory;
  private readonly bases: Set<string | undefined>;
  private readonly types: Set<string>;
  private readonly losses: Losses;

  constructor(
    private readonly heads: Head[],
    private readonly surroundings: Surroundings,
  ) {
    this.everything = new Directory(heads, [...heads.keys()]);
    this.bases = new Set(heads.map(({ fullUrl }) => parseRestReference(fullUrl)?.base));
    this.types = new Set(heads.map(({ type }) => type));
    this.losses = new Losses(surroundings.losses, surroundings.isResourceType);
  }

  resolve(link: HeadLink, standpoint: Standpoint): Resolution {
    const { file } = standpoint;
    const text = link.resolveAs ?? link.text;
    const reference = parseReference(text);
    if (reference.form === 'rest') return this.resolveRest(reference, link, standpoint);
    if (reference.form === 'conditional') return this.resolveCondition(reference, text, file);

    const uuid = uuidIn(text);
    const found =
      uuid === undefined || reference.form !== 'urn'
        ? isGlobalUrl(text)
          ? this.find(file, `url ${text}`)
          : file.find(`url ${text}`)
        : this.find(file, `urn ${uuid}`, `uuid ${uuid}`);
    if (found) return found;
    const isOutside = reference.form === 'external' || (link.kind === 'url' && /^urn:oid:/i.test(text));
    if (isOutside) return undefined;
    return reference.form === 'urn'
      ? { key: text, cause: 'missing', uuid }
      : { key: text, cause: 'malformed' };
  }

  private resolveRest(
    reference: RestReference,
    link: HeadLink,
    { ownBase, file, origin }: Standpoint,
  ): Resolution {
    const { address, type, id } = reference;
    const base = reference.base ?? ownBase;
    const found =
      base === undefined
        ? this.find(file, `any ${address}`)
        : (this.find(file, `url ${base}/${address}`) ??
          (reference.base ? undefined : file.find(`plain ${address}`)));
    const isPlain = base === undefined && !uuidIn(id);
    const originsFound = (): Array<Origin | undefined> =>
      (found ?? []).map((copy) => at(this.heads, copy).origin);
    // With its own patient unreadable, a reference would otherwise bind to another file's of the same id.
    if (
      found &&
      isPlain &&
      origin &&
      this.losses.mayHide(reference, origin, originsFound) &&
      !file.find(`any ${address}`)
    )
      return { key: address, cause: 'unreadable' };
    if (found) return found;
    if (reference.base !== undefined && !this.bases.has(base)) return undefined;
    if (link.kind === 'url' && !this.types.has(type) && !this.surroundings.isResourceType(type))
      return undefined;
    const key = base === undefined ? address : `${base}/${address}`;
    return { key, cause: 'missing', rest: { ...reference, base } };
  }

  private resolveCondition(condition: ConditionalReference, key: string, file: Directory): Resolution {
    if (condition.base !== undefined && !this.bases.has(condition.base)) return undefined;
    const isByIdentifier = parseIdentifierQuery(condition.query) !== undefined;
    // The input comes first. If it might hold the match and Ferry cannot tell, the target's match may be the wrong one.
    if (!isByIdentifier && this.types.has(condition.type)) return { key, cause: 'unsupported-condition' };
    return file.match(condition) ?? this.everything.match(condition) ?? { key, cause: 'missing', condition };
  }

  private find(file: Directory, ...keys: string[]): number[] | undefined {
    for (const key of keys) {
      const found = file.find(key) ?? this.everything.find(key);
      if (found) return found;
    }
    return undefined;
  }
}

/** Copies by every name that a reference could give them. */
class Directory {
  private readonly byName = new Map<string, number[]>();
  private readonly matches = new Map<string, number[] | undefined>();
  private byIdentifier?: Map<string, number[]>;

  constructor(
    private readonly heads: Head[],
    private readonly copies: number[],
  ) {
    for (const copy of copies) for (const name of namesOf(at(heads, copy))) append(this.byName, name, copy);
  }

  find(name: string): number[] | undefined {
    return this.byName.get(name);
  }

  match({ type, query }: ConditionalReference): number[] | undefined {
    const key = `${type}?${query}`;
    if (!this.matches.has(key)) {
      const wanted = parseIdentifierQuery(query);
      const found =
        wanted &&
        this.identifierIndex()
          .get(`${type} ${wanted.value}`)
          ?.filter((copy) => hasIdentifier(at(this.heads, copy).identifiers, wanted));
      this.matches.set(key, found?.length ? found : undefined);
    }
    return this.matches.get(key);
  }

  private identifierIndex(): Map<string, number[]> {
    if (this.byIdentifier) return this.byIdentifier;
    this.byIdentifier = new Map();
    for (const copy of this.copies) {
      const { type, identifiers } = at(this.heads, copy);
      for (const [, value] of identifiers) append(this.byIdentifier, `${type} ${value}`, copy);
    }
    return this.byIdentifier;
  }
}

function namesOf({ type, id, otherId, fullUrl, origin }: Head): string[] {
  if (!origin) return [`url ${fullUrl}`];
  const rest = parseRestReference(fullUrl);
  const urn = uuidIn(fullUrl);
  const names: string[] = [];
  if (rest?.base !== undefined) names.push(`url ${rest.base}/${rest.address}`);
  else if (fullUrl !== undefined) names.push(`url ${fullUrl}`);
  if (urn !== undefined) names.push(`urn ${urn}`);
  if (uuidIn(id) !== undefined) names.push(`uuid ${uuidIn(id)}`);
  for (const ownId of new Set([id, otherId, urn, rest?.type === type ? rest.id : undefined])) {
    if (ownId === undefined) continue;
    names.push(`any ${type}/${ownId}`);
    if (rest?.base === undefined) names.push(`plain ${type}/${ownId}`);
  }
  return names;
}

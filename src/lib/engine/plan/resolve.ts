import { Numbering } from '../../compact/compact';
import {
  idInUrl,
  parseReference,
  parseRestReference,
  uuidIn,
  type ConditionalReference,
  type RestReference,
} from '../../fhir/reference';
import { identifiersAskedFor } from '../../fhir/search';
import type { Loss, Origin } from '../sources/source';
import { at } from './collections';
import { Directory, Losses } from './directory';
import { isEntryNumber, isGlobalUrl } from './identity';
import type { SummaryLink } from './summary';
import { LinkValues, type Summaries, type SummaryTable } from './summary-table';

/** A reference that the input does not resolve, with what is needed to look for it on the target. */
export interface Unresolved {
  /** What is referred to. References to the same share the key. */
  key: string;
  cause:
    | 'missing'
    | 'ambiguous'
    | 'malformed'
    | 'unsupported-condition'
    | 'unreadable'
    | 'other-server'
    | 'other-patient';
  rest?: RestReference;
  uuid?: string;
  condition?: ConditionalReference;
  /** The link is a uri such as `Library/sleep`, which may be sent as it is unless the target has something else under that id. */
  mayBeName?: boolean;
  /** The link has the name of a bundle that was unpacked: its own, or another of the input. */
  bundle?: 'own' | 'other';
}

/** The copies that a link may mean, or why it has none, or undefined for a link that is left alone. */
export type Resolution = number[] | Unresolved | undefined;

/** A number stands for a list of that one copy. */
export type Resolutions = LinkValues<number[] | Unresolved>;

export interface ResolveOptions {
  /** Whether `Type/id` in a URL names a resource, and not a file like `Images/logo.png`. */
  isResourceType(type: string): boolean;
  losses: Loss[];
  /** By base URL, the user's word on whether the files' plain ids are that server's. */
  fileBases?: Record<string, boolean>;
}

export function keyOfUnresolved({ cause, key, mayBeName, bundle }: Unresolved): string {
  return `${cause} ${mayBeName} ${bundle} ${key}`;
}

/** Resolves each link of each summary: https://hl7.org/fhir/R4/bundle.html#references */
export function resolveLinks(
  table: SummaryTable,
  summaries: Summaries,
  options: ResolveOptions,
): Resolutions {
  const resolver = new Resolver(summaries, table.origins.values, options);
  const resolutions: Resolutions = new LinkValues(table, (value) =>
    Array.isArray(value) ? value : keyOfUnresolved(value),
  );
  // A link means the same again in the same scope, and most are repeats.
  const latestPlace = new Int32Array(table.linkTexts.size);
  const latestScope = new Int32Array(table.linkTexts.size).fill(-1);
  let [scope, scopeNumber]: [Scope, number] = [{}, 0];
  summaries.forEach(({ origin, linksStart, linksEnd }, copy) => {
    const ownBase = resolver.baseOf(copy);
    if (origin !== scope.origin || ownBase !== scope.ownBase)
      [scope, scopeNumber] = [{ origin, ownBase }, scopeNumber + 1];
    for (let place = linksStart; place < linksEnd; place++) {
      const link = table.links.at(place);
      if (latestScope[link] === scopeNumber) {
        resolutions.copy(latestPlace[link] as number, place);
        continue;
      }
      const found = resolver.resolveOutwards(table.linkAt(place), scope);
      resolutions.set(place, Array.isArray(found) && found.length === 1 ? at(found, 0) : found);
      latestPlace[link] = place;
      latestScope[link] = scopeNumber;
    }
  });
  return resolutions;
}

const WRAPPERS = ['Bundle', 'Parameters'];

/** The file and the server against which a link is resolved. */
interface Scope {
  ownBase?: string;
  origin?: Origin;
}

class Resolver {
  private readonly directory: Directory;
  private readonly bases = new Numbering<string | undefined>();
  private readonly baseOfCopy: Int32Array;
  private readonly types = new Set<string>();
  private readonly losses: Losses;
  private readonly canonicals = new Set<string | undefined>();
  private readonly bundleNames: Set<string>;

  constructor(
    private readonly summaries: Summaries,
    origins: Origin[],
    private readonly options: ResolveOptions,
  ) {
    this.directory = new Directory(summaries);
    this.bundleNames = new Set(origins.flatMap(({ bundleNames = [] }) => bundleNames));
    this.baseOfCopy = new Int32Array(summaries.length);
    summaries.forEach(({ type, fullUrl, canonical }, copy) => {
      this.canonicals.add(canonical);
      this.baseOfCopy[copy] = this.bases.add(parseRestReference(fullUrl)?.base);
      this.types.add(type);
    });
    this.losses = new Losses(options.losses, options.isResourceType);
  }

  baseOf(copy: number): string | undefined {
    return this.bases.at(this.baseOfCopy[copy] as number);
  }

  /** What an unpacked wrapper does not hold itself is looked for as from the place where the wrapper stands. */
  resolveOutwards(link: SummaryLink, scope: Scope): Resolution {
    const found = this.resolve(link, scope);
    const { origin } = scope;
    if (!origin?.outer || this.losses.isDamaged(origin)) return found;
    const isOwn = Array.isArray(found) && !this.isElsewhere(found, origin);
    const { form } = parseReference(link.text);
    const leadsOut = origin.isParameters || form === 'rest' || form === 'conditional';
    return isOwn || !leadsOut ? found : this.resolveOutwards(link, { ...scope, origin: origin.outer });
  }

  private resolve(link: SummaryLink, scope: Scope): Resolution {
    const found = this.lookUp(link, scope);
    if (!found || Array.isArray(found) || found.cause !== 'missing') return found;
    const id = found.rest && WRAPPERS.includes(found.rest.type) ? found.rest.id : found.uuid;
    const name = [id, link.text].find((one) => one !== undefined && this.bundleNames.has(one));
    if (name === undefined) return found;
    return { ...found, bundle: scope.origin?.bundleNames?.includes(name) ? 'own' : 'other' };
  }

  private lookUp(link: SummaryLink, scope: Scope): Resolution {
    const { origin } = scope;
    const text = link.resolveAs ?? link.text;
    if (link.kind === 'uri' && this.canonicals.has(text)) return undefined;
    const reference = parseReference(text);
    if (reference.form === 'rest') return this.resolveRest(reference, link, scope);
    if (reference.form === 'conditional') return this.resolveCondition(reference, text, origin);

    const uuid = reference.form === 'urn' ? uuidIn(text) : undefined;
    const found =
      uuid !== undefined
        ? this.findUuid(origin, uuid)
        : isGlobalUrl(text)
          ? this.find(origin, `url ${text}`)
          : this.findInFile(origin, `url ${text}`);
    if (found) return this.mayStandInForUrn(found, origin, text) ? { key: text, cause: 'unreadable' } : found;
    // An earlier job may have copied the resource with this UUID.
    if (link.kind === 'uri')
      return origin && uuid ? { key: text, cause: 'missing', uuid, mayBeName: true } : undefined;
    if (isEntryNumber(text)) return { key: text, cause: 'missing' };
    const isOutside =
      reference.form === 'external'
        ? !this.leadsIntoInput(link)
        : link.kind === 'url' && /^urn:oid:/i.test(text);
    if (isOutside) return undefined;
    return reference.form === 'urn'
      ? { key: text, cause: 'missing', uuid }
      : { key: text, cause: 'malformed' };
  }

  /** A resource's URL with a slash, a query or a fragment after it, which would go on pointing at the source. */
  private leadsIntoInput({ kind, text }: SummaryLink): boolean {
    const base = parseRestReference(text.replace(/[?#].*/s, '').replace(/\/$/, ''))?.base;
    return kind === 'reference' && base !== undefined && this.bases.has(base);
  }

  private resolveRest(reference: RestReference, link: SummaryLink, { ownBase, origin }: Scope): Resolution {
    const { address, type } = reference;
    const base = reference.base ?? ownBase;
    const found =
      base === undefined
        ? this.find(origin, `any ${address}`)
        : (this.find(origin, `url ${base}/${address}`) ??
          (reference.base ? undefined : this.findInFile(origin, `plain ${address}`)));
    if (found && this.mayStandInForRest(found, origin, reference, base))
      return { key: address, cause: 'unreadable' };
    if (found) return found;
    if (reference.base !== undefined && origin) {
      const isOwn = this.options.fileBases?.[reference.base];
      const plain = this.find(origin, `plain ${address}`);
      if (isOwn && (plain || !this.bases.has(base))) return this.resolvePlain(reference, plain, origin);
      if (plain && isOwn === undefined) return { key: link.text, cause: 'other-server', rest: reference };
    }
    if (reference.base !== undefined && !this.bases.has(base)) return undefined;
    if (link.kind !== 'reference' && !this.types.has(type) && !this.options.isResourceType(type))
      return undefined;
    const key = base === undefined ? address : `${base}/${address}`;
    // The target may yet give any all-digit id to something else.
    const mayBeName = link.kind === 'uri' && type !== 'Patient' && /\D/.test(reference.id);
    return { key, cause: 'missing', rest: { ...reference, base }, mayBeName };
  }

  /** For an absolute reference to the server that the files come from. */
  private resolvePlain(reference: RestReference, found: number[] | undefined, origin: Origin): Resolution {
    const { address: key } = reference;
    if (!found) return { key, cause: 'missing', rest: { ...reference, base: undefined } };
    return this.mayStandInForRest(found, origin, reference, undefined) ? { key, cause: 'unreadable' } : found;
  }

  private resolveCondition(condition: ConditionalReference, key: string, origin?: Origin): Resolution {
    if (condition.base !== undefined && !this.bases.has(condition.base)) return undefined;
    const isByIdentifier = identifiersAskedFor(condition.query) !== undefined;
    // The input comes first. If it might hold the match and Ferry cannot tell, the target's match may be the wrong one.
    if (!isByIdentifier && this.types.has(condition.type)) return { key, cause: 'unsupported-condition' };
    const matches = this.directory.match(condition);
    return matches?.in(origin?.digest) ?? matches?.all ?? { key, cause: 'missing', condition };
  }

  /** With its own patient unreadable, a reference would otherwise bind to another file's of the same id. */
  private mayStandInForRest(
    found: number[],
    origin: Origin | undefined,
    reference: RestReference,
    base: string | undefined,
  ): boolean {
    if (!origin) return false;
    const isPlain = base === undefined && !uuidIn(reference.id);
    // Files made from one template reuse even UUIDs and absolute URLs.
    const mayBeLost = isPlain
      ? this.losses.mayHide(reference, origin, () => found.map((copy) => this.summaries.at(copy).origin))
      : this.losses.hasBroken(origin, reference.type, reference.id);
    return mayBeLost && this.isElsewhere(found, origin);
  }

  /** A URN, like any fullUrl that is not RESTful, is meant to name an entry of its own bundle. */
  private mayStandInForUrn(found: number[], origin: Origin | undefined, text: string): boolean {
    const { losses } = this;
    if (!origin || !losses.isDamaged(origin) || !this.isElsewhere(found, origin)) return false;
    return losses.isCutOff(origin) || losses.hasBroken(origin, this.typeOf(found), idInUrl(text));
  }

  /** What is found lies either all in the link's own file, or all outside it. */
  private isElsewhere(found: number[], { digest }: Origin): boolean {
    return this.summaries.at(at(found, 0)).origin?.digest !== digest;
  }

  private typeOf(found: number[]): string {
    return this.summaries.at(at(found, 0)).type;
  }

  /** By fullUrl, else by id. But a copy in the link's own file comes first, even if only its id shows it to be one. */
  private findUuid(origin: Origin | undefined, uuid: string): number[] | undefined {
    const byUrl = this.directory.find(`urn ${uuid}`);
    if (!byUrl) return this.find(origin, `uuid ${uuid}`);
    const own = byUrl.in(origin?.digest);
    if (own) return own;
    const byId = this.findInFile(origin, `uuid ${uuid}`);
    return byId?.some((copy) => this.summaries.at(copy).type === this.typeOf(byUrl.all)) ? byId : byUrl.all;
  }

  /** A link's own file comes first. */
  private find(origin: Origin | undefined, name: string): number[] | undefined {
    const copies = this.directory.find(name);
    return copies?.in(origin?.digest) ?? copies?.all;
  }

  private findInFile(origin: Origin | undefined, name: string): number[] | undefined {
    return this.directory.find(name)?.in(origin?.digest);
  }
}

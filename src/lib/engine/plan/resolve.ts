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
import { InputIndex, Losses, nameInPackage } from './input-index';
import { baseOfPackage, isEntryNumber, isGlobalUrl, serverKey } from './identity';
import type { SummaryLink } from './summary';
import { LinkValues, type Summaries, type SummaryTable } from './summary-table';

/** Why a reference may not resolve, as findings say it. */
export const CAUSES = {
  missing: 'is missing',
  ambiguous: 'could mean more than one resource of the input',
  unreadable: 'may mean something in the input that was deleted or could not be read',
  malformed: 'is not a valid reference',
  'unsupported-condition': 'is a condition that Ferry cannot check in the input (it checks identifier alone)',
  'other-server': 'is on another server, or is the resource of that id in these files',
  'other-patient': "leads to another patient's data",
  withdrawn: "leads to a withdrawn patient's data",
  'left-out': 'is left out',
};

/** A reference that the input does not resolve, with what is needed to look for it on the target. */
export interface Unresolved {
  /** What is referred to. References to the same share the key. */
  key: string;
  cause: keyof typeof CAUSES;
  rest?: RestReference;
  uuid?: string;
  condition?: ConditionalReference;
  /** The link is a uri such as `Library/sleep`, which may be sent as it is unless the target has something else under that id. */
  mayBeName?: boolean;
  /** The link has the name of a bundle that was unpacked: its own, or another of the input. */
  bundle?: 'own' | 'other';
  /** The link is an id of its package's, which means nothing outside that. */
  isOfPackage?: boolean;
}

/** The copy or copies that a link may mean, or why it has none, or undefined for a link that is left alone. */
export type Resolution = number | number[] | Unresolved | undefined;
export type Resolutions = LinkValues<number[] | Unresolved>;
type Found = Exclude<Resolution, number>;

export interface ResolveOptions {
  /** Whether `Type/id` in a URL names a resource, and not a file like `Images/logo.png`. */
  isResourceType(type: string): boolean;
  losses: Loss[];
  /** By base URL, the user's word on whether the files' plain ids are that server's. */
  fileBases?: Record<string, boolean>;
}

export function isFound(resolution: Resolution): resolution is number | number[] {
  return typeof resolution === 'number' || Array.isArray(resolution);
}

/** What links are resolved against. */
interface Input extends Omit<ResolveOptions, 'losses'> {
  summaries: Summaries;
  index: InputIndex;
  losses: Losses;
  bundleNames: Set<string>;
}

/** Resolves each link of each summary: https://hl7.org/fhir/R4/bundle.html#references */
export function resolveLinks(table: SummaryTable, summaries: Summaries, known: ResolveOptions): Resolutions {
  const [index, losses] = [new InputIndex(summaries), new Losses(known.losses, known.isResourceType)];
  const bundleNames = new Set(table.origins.values.flatMap(({ bundleNames = [] }) => bundleNames));
  const input: Input = { ...known, summaries, index, losses, bundleNames };
  const resolutions: Resolutions = new LinkValues(table);
  // A link means the same again in the same scope, and most are repeats.
  const latestPlace = new Int32Array(table.linkTexts.size);
  const latestScope = new Int32Array(table.linkTexts.size).fill(-1);
  let [scope, scopeNumber] = [new Scope(input), 0];
  summaries.forEach(({ origin, linksStart, linksEnd }, copy) => {
    const base = index.bases.at(index.baseOfCopy.at(copy));
    if (origin !== scope.origin || base !== scope.base)
      [scope, scopeNumber] = [new Scope(input, origin, base), scopeNumber + 1];
    for (let place = linksStart; place < linksEnd; place++) {
      const link = table.links.at(place);
      if (latestScope[link] === scopeNumber) {
        resolutions.copy(latestPlace[link] as number, place);
        continue;
      }
      const found = scope.resolve(table.linkAt(place));
      resolutions.set(place, Array.isArray(found) && found.length === 1 ? at(found, 0) : found);
      latestPlace[link] = place;
      latestScope[link] = scopeNumber;
    }
  });
  return resolutions;
}

/** The file and the server against which a link is resolved. */
class Scope {
  constructor(
    private readonly input: Input,
    readonly origin?: Origin,
    readonly base?: string,
  ) {}

  /** What an unpacked wrapper does not hold itself is looked for as from the place where the wrapper stands. */
  resolve(link: SummaryLink): Found {
    const { input, origin } = this;
    const found = this.withBundle(this.lookUp(link), link);
    if (!origin?.outer || input.losses.isDamaged(origin)) return found;
    const isOwn = Array.isArray(found) && !this.isElsewhere(found);
    const leadsOut = origin.isParameters || ['rest', 'conditional'].includes(parseReference(link.text).form);
    return isOwn || !leadsOut ? found : new Scope(input, origin.outer, this.base).resolve(link);
  }

  private withBundle(found: Found, { text }: SummaryLink): Found {
    if (isFound(found) || found?.cause !== 'missing') return found;
    const id = found.rest && ['Bundle', 'Parameters'].includes(found.rest.type) ? found.rest.id : found.uuid;
    const name = [id, text].find((one) => one !== undefined && this.input.bundleNames.has(one));
    if (name === undefined) return found;
    return { ...found, bundle: this.origin?.bundleNames?.includes(name) ? 'own' : 'other' };
  }

  private lookUp(link: SummaryLink): Found {
    const [{ kind }, key] = [link, link.resolveAs ?? link.text];
    if (kind === 'uri' && this.input.index.canonicals.has(key)) return undefined;
    const reference = parseReference(key);
    if (reference.form === 'rest') return this.resolveRest(reference, link);
    if (reference.form === 'conditional') return this.resolveCondition(reference, key);

    const uuid = reference.form === 'urn' ? uuidIn(key) : undefined;
    const found = uuid === undefined ? this.find(`url ${key}`, isGlobalUrl(key)) : this.findUuid(uuid);
    if (found) return this.mayStandInForUrn(found, key) ? { key, cause: 'unreadable' } : found;
    // An earlier job may have copied the resource with this UUID.
    if (kind === 'uri')
      return this.origin && uuid ? { key, cause: 'missing', uuid, mayBeName: true } : undefined;
    if (isEntryNumber(key)) return { key, cause: 'missing' };
    if (reference.form === 'external' ? !this.leadsIntoInput(link) : kind === 'url' && /^urn:oid:/i.test(key))
      return undefined;
    return reference.form === 'urn' ? { key, cause: 'missing', uuid } : { key, cause: 'malformed' };
  }

  /** A resource's URL with a slash, a query or a fragment after it, which would go on pointing at the source. */
  private leadsIntoInput({ kind, text }: SummaryLink): boolean {
    const base = parseRestReference(text.replace(/[?#].*/s, '').replace(/\/$/, ''))?.base;
    return kind === 'reference' && base !== undefined && this.input.index.bases.has(base);
  }

  private resolveRest(reference: RestReference, link: SummaryLink): Found {
    const { index, fileBases, isResourceType } = this.input;
    const [{ bases, types }, { address, type }] = [index, reference];
    const base = reference.base ?? this.base;
    // A package's links lead into that package alone, whatever else of the input has the same id.
    const member = base === undefined || fileBases?.[base] ? this.origin?.package : undefined;
    const found = member
      ? this.find(nameInPackage(member, address))
      : (this.find(base === undefined ? `any ${address}` : `url ${base}/${address}`) ??
        (base === undefined || reference.base ? undefined : this.find(`plain ${address}`, false)));
    if (found) return member ? found : this.unlessLost(found, reference, base);
    if (reference.base !== undefined && this.origin && !this.origin.package) {
      // The user may have said that the files come from this server.
      const [isOwn, plain] = [fileBases?.[reference.base], this.find(`plain ${address}`)];
      if (isOwn && plain) return this.unlessLost(plain, reference);
      if (isOwn && !bases.has(base))
        return { key: address, cause: 'missing', rest: { ...reference, base: undefined } };
      if (plain && isOwn === undefined) return { key: link.text, cause: 'other-server', rest: reference };
    }
    if (reference.base !== undefined && !member && !bases.has(base)) return undefined;
    if (link.kind !== 'reference' && !types.has(type) && !isResourceType(type)) return undefined;
    const home = member ? baseOfPackage(member) : base;
    const key = home === undefined ? address : serverKey(home, address);
    // A uri with an all-digit id is never sent as a mere name, since the target may yet give that id to something else.
    const mayBeName = link.kind === 'uri' && type !== 'Patient' && /\D/.test(reference.id);
    return { key, cause: 'missing', rest: { ...reference, base: home }, mayBeName, isOfPackage: !!member };
  }

  private resolveCondition(condition: ConditionalReference, key: string): Found {
    const [{ index }, { base, type, query }] = [this.input, condition];
    if (base !== undefined && !index.bases.has(base)) return undefined;
    // The input comes first. If it might hold the match and Ferry cannot tell, the target's match may be the wrong one.
    if (!identifiersAskedFor(query) && index.types.has(type)) return { key, cause: 'unsupported-condition' };
    const matches = index.match(type, query);
    return index.inFile(matches, this.origin) ?? matches ?? { key, cause: 'missing', condition };
  }

  /** With its own patient unreadable, a reference would otherwise bind to another file's of the same id. */
  private unlessLost(found: number[], reference: RestReference, base?: string): Found {
    const [{ losses, summaries }, { origin }] = [this.input, this];
    if (!origin) return found;
    // Files made from one template reuse even UUIDs and absolute URLs.
    const mayBeLost =
      base === undefined && !uuidIn(reference.id)
        ? losses.mayHide(reference, origin, () => found.map((copy) => summaries.at(copy).origin))
        : losses.hasBroken(origin, reference.type, reference.id);
    return mayBeLost && this.isElsewhere(found) ? { key: reference.address, cause: 'unreadable' } : found;
  }

  /** A URN, like any fullUrl that is not RESTful, is meant to name an entry of its own bundle. */
  private mayStandInForUrn(found: number[], text: string): boolean {
    const [{ losses }, { origin }] = [this.input, this];
    if (!origin || !losses.isDamaged(origin) || !this.isElsewhere(found)) return false;
    const { type } = this.input.summaries.at(at(found, 0));
    return losses.isCutOff(origin) || losses.hasBroken(origin, type, idInUrl(text));
  }

  /** Whether what was found lies outside the link's own file. The first copy tells, since `find` never mixes the two. */
  private isElsewhere(found: number[]): boolean {
    return this.input.summaries.at(at(found, 0)).origin?.digest !== this.origin?.digest;
  }

  /** By fullUrl, else by id. But a copy in the link's own file comes first, even if only its id shows it to be one. */
  private findUuid(uuid: string): number[] | undefined {
    const byUrl = this.find(`urn ${uuid}`);
    if (!byUrl || !this.isElsewhere(byUrl)) return byUrl ?? this.find(`uuid ${uuid}`);
    const [{ type }, byId] = [this.input.summaries.at(at(byUrl, 0)), this.find(`uuid ${uuid}`, false)];
    return byId?.some((copy) => this.input.summaries.at(copy).type === type) ? byId : byUrl;
  }

  /** The copies with this name in the link's own file, or else in any. */
  private find(name: string, inAnyFile = true): number[] | undefined {
    const copies = this.input.index.find(name);
    return this.input.index.inFile(copies, this.origin) ?? (inAnyFile ? copies : undefined);
  }
}

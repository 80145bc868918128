// Identifiers, ids and references under a preset.
import { digestOfContent } from '../../fhir/digest';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { parseReference, parseRestReference, uuidIn } from '../../fhir/reference';
import { addressOf, identifiersOf, idOf, isResource, stampOf } from '../../fhir/resource';
import type { Identifier, Resource } from '../../fhir/resource';
import { hasIdentifiers, identifiersAskedFor, printIdentifiers } from '../../fhir/search';
import { deriveId, type KeyedHash } from '../linkage/digests';
import { dataAbsent, FERRY, type PresetSetting } from './presets-pass';

const URI_SYSTEM = 'urn:ietf:rfc:3986';
const SYSTEM = /^(https?:\/\/[^\s/@?#]+(\/\S*)?|urn:[a-z]+:\S+)$/i;
const MAX_SYSTEM = 255;

/** Whether the text can be the name of a system of codes or identifiers. */
export function isSystem(text: string): boolean {
  return text.length <= MAX_SYSTEM && SYSTEM.test(text);
}

/** Targets hold pseudonyms, so they may never change. The system is '' where there is none. */
export function pseudonymOf(hash: KeyedHash, [system, value]: Identifier): Identifier {
  const pseudonym = deriveId(hash, `identifier ${JSON.stringify([system, value])}`);
  return [systemOfPseudonyms(hash, system), system === URI_SYSTEM ? `urn:uuid:${pseudonym}` : pseudonym];
}

/** A UUID as a system is often one document's or one patient's own. */
export function systemOfPseudonyms(hash: KeyedHash, system: string): string {
  const isKept = system === '' || (isSystem(system) && uuidIn(system) === undefined);
  return isKept ? system : `urn:uuid:${deriveId(hash, `system ${system}`)}`;
}

/** The search for the pseudonyms of what a query asks for, if that is nothing but identifiers with their systems. */
export function pseudonymousQuery(hash: KeyedHash, query: string): string | undefined {
  const asked = identifiersAskedFor(query);
  if (!asked || asked.flat().some(({ system }) => system === undefined)) return undefined;
  const parameters = asked.map((any) => {
    const pseudonyms = any.map(({ system = '', value }) => pseudonymOf(hash, [system, value]));
    return printIdentifiers(pseudonyms.map(([system, value]) => ({ system, value })));
  });
  return parameters.join('&');
}

/** Gives the new text of an id or a reference, or undefined if that goes. */
export interface Links {
  id(resource: Resource): string | undefined;
  reference(text: string): string | undefined;
}

/** Outside its stored Bundles, a job gives ids and rewrites links itself. */
const LEFT_TO_THE_PLAN: Links = { id: () => undefined, reference: (text) => text };

export function rootLinks(setting: PresetSetting): Links {
  return setting.isInJob ? LEFT_TO_THE_PLAN : new Renaming(setting, (name) => deriveId(setting.hash, name));
}

/** Renames each id and each server, and keeps the form of a reference. So what resolved before still does. */
class Renaming implements Links {
  constructor(
    private readonly setting: PresetSetting,
    readonly uuidFor: (name: string) => string,
  ) {}

  id(resource: Resource): string | undefined {
    const id = idOf(resource);
    return id === undefined ? undefined : this.newId(resource.resourceType, id);
  }

  reference(text: string): string | undefined {
    const reference = parseReference(text);
    if (reference.form === 'urn') return this.placeholder(text);
    if (!('type' in reference) || !this.setting.definitions.isResourceType(reference.type)) return undefined;
    const { base, type } = reference;
    const start = base === undefined ? type : `${FERRY}/${this.uuidFor(`server ${base}`)}/${type}`;
    if (reference.form === 'rest') return `${start}/${this.newId(type, reference.id)}`;
    const query = this.query(reference.query);
    return query && `${start}?${query}`;
  }

  query(query: string): string | undefined {
    return this.setting.isSafeHarbor ? undefined : pseudonymousQuery(this.setting.hash, query);
  }

  placeholder(text: string): string {
    return `urn:uuid:${this.uuidFor(`id ${uuidIn(text) ?? text}`)}`;
  }

  /** `Patient/X` and `urn:uuid:X` are often one resource. */
  private newId(type: string, id: string): string {
    return this.uuidFor(`id ${uuidIn(id) ?? `${type}/${id}`}`);
  }
}

/** The links inside one Bundle. In a job its entries are numbered anew, and what leads out of it goes. */
export class BundleLinks implements Links {
  private readonly renaming: Renaming;
  private readonly entries: Array<{ entry: JsonObject; resource: Resource }>;
  /** By the names that the source has for entries, the reference that leads there now. */
  private readonly inside = new Map<string, string>();
  private readonly fullUrls = new Map<JsonObject, string>();
  private digest?: string;

  constructor(
    private readonly bundle: Resource,
    private readonly setting: PresetSetting,
    mayBeSent: (resource: Resource) => boolean,
  ) {
    const numbers = new Map<string, string>();
    const numbered = (name: string): string => {
      if (!numbers.has(name)) numbers.set(name, this.ownUuid(`name ${numbers.size}`));
      return numbers.get(name) as string;
    };
    this.renaming = new Renaming(
      setting,
      setting.isInJob ? numbered : (name) => deriveId(setting.hash, name),
    );
    this.entries = objectsIn(bundle.entry).flatMap((entry) =>
      isResource(entry.resource) && mayBeSent(entry.resource) ? { entry, resource: entry.resource } : [],
    );
    for (const entry of objectsIn(bundle.entry))
      if (!isResource(entry.resource) || mayBeSent(entry.resource)) this.name(entry);
  }

  id(resource: Resource): string | undefined {
    return this.renaming.id(resource);
  }

  reference(text: string): string | undefined {
    const reference = parseReference(text);
    const name = reference.form === 'rest' ? text.replace(/^\/|\/_history\/.*/g, '') : text;
    const found =
      reference.form === 'conditional'
        ? this.find(reference)
        : (this.inside.get(text) ?? this.inside.get(name));
    return found ?? (this.setting.isInJob ? undefined : this.renaming.reference(text));
  }

  /** An entry's new `fullUrl`, and its `request` if it has one that can be made safe. */
  addressesOf(entry: JsonObject): JsonObject {
    const [fullUrl, request] = [this.fullUrls.get(entry), this.requestOf(entry)];
    return { ...(fullUrl && { fullUrl }), ...(request && { request }) };
  }

  /** A UUID made from the Bundle's content and no identifier, so that every run gives the same. */
  ownUuid(purpose: string): string {
    this.digest ??= digestOfContent(this.bundle);
    return deriveId(this.setting.hash, `${purpose} in ${this.digest}`);
  }

  private name(entry: JsonObject): void {
    const { renaming, inside } = this;
    const resource = isResource(entry.resource) ? entry.resource : undefined;
    const [given, put] = [textIn(entry.fullUrl), parseRestReference(textIn(objectIn(entry.request).url))];
    const rest = parseRestReference(given);
    if (given) {
      const [name, version] = [given.replace(/\/_history\/.*/, ''), resource && stampOf(resource).version];
      // Versions go, so a second one of a resource needs a name of its own (bdl-7).
      const isSecond = version !== undefined && inside.has(name) && this.bundle.type !== 'history';
      const fullUrl = isSecond
        ? renaming.placeholder(`${name} ${version}`)
        : ((rest && renaming.reference(given)) ?? renaming.placeholder(given));
      this.fullUrls.set(entry, fullUrl);
      for (const one of isSecond ? [name, rest?.address] : [])
        inside.set(`${one}/_history/${version}`, fullUrl);
      if (!isSecond) inside.set(name, fullUrl);
    }
    for (const address of resource ? [rest?.address, put?.address, addressOf(resource)] : []) {
      const renamed = address && renaming.reference(address);
      if (renamed) inside.set(address, renamed);
    }
  }

  /** The one entry that a conditional reference means. */
  private find({ type, query }: { type: string; query: string }): string | undefined {
    const asked = identifiersAskedFor(query);
    const isMeant = (one: Resource): boolean =>
      one.resourceType === type && asked !== undefined && hasIdentifiers(identifiersOf(one), asked);
    const [only, other] = this.entries.filter(({ resource }) => isMeant(resource));
    if (!only || other) return undefined;
    return this.fullUrls.get(only.entry) ?? this.inside.get(addressOf(only.resource) ?? '');
  }

  private requestOf({ request, resource }: JsonObject): JsonObject | undefined {
    const { method, url, ifNoneExist } = objectIn(request);
    const text = textIn(url);
    if (text === undefined) return undefined;
    const target = this.renaming.reference(text);
    if (!isResource(resource))
      return target && (method === 'GET' || method === 'DELETE') ? { method, url: target } : undefined;
    if (method === 'PUT' && target) return { method, url: target };
    // The status entry of a subscription's notification has both a resource and a GET.
    if (method === 'GET') return { method, _url: dataAbsent() };
    if (method !== 'PUT' && method !== 'POST') return undefined;
    const condition = this.renaming.query(textIn(ifNoneExist)?.replace(/^[A-Za-z]*\?/, '') ?? '');
    return { method: 'POST', url: resource.resourceType, ...(condition && { ifNoneExist: condition }) };
  }
}

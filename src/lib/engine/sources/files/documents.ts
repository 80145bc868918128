// What the readers of JSON, XML and Turtle make of a text: for each document its entries, if it has any, then its end.
import { FerryError } from '../../../client/errors';
import { detach, objectIn, textIn, type Json, type JsonObject } from '../../../fhir/json';
import { addEntryType, type EntryTypes } from '../../../fhir/model/check-values';
import { parseRestReference } from '../../../fhir/reference';
import {
  addressOf,
  compareStamps,
  isResource,
  stampOf,
  versionInEtag,
  type Stamp,
} from '../../../fhir/resource';
import type { Loss } from '../source';
import { MAX_HELD_BYTES, PAGE_ITEMS } from './content';
import { methodOf, type EntryResult } from './entry';

/** A stretch of text that could not be read. */
export interface Damage {
  /** What is wrong and where, for the user. */
  cause: string;
  /** The ids that the text shows, as `Type/id` where their type is certain. */
  ids: string[];
  looksLikeFhir: boolean;
}

/** One item of the document's `entry`, with a value or damage. */
export interface EntryPart {
  kind: 'entry';
  value?: Json;
  damage?: Damage;
  bytes: number;
  /** The document's `type`, if that stands before its entries. */
  bundleType?: string;
}

/** A document apart from those entries. */
export interface Ending {
  /** With damage, what could be made out of it. */
  root?: Json;
  damage?: Damage;
  /** Whether entries may have followed that were not reached. */
  isCutShort?: boolean;
  bytes: number;
}

export interface EndPart extends Ending {
  kind: 'end';
  /** Where the document starts. */
  line: number;
  /** Whether the document is in an array or shares its line, so that the line does not tell it from others. */
  isItem: boolean;
  isWholeFile: boolean;
}

export type Part = EntryPart | EndPart;
/** Reads a file from its start. */
export type Split = () => AsyncGenerator<Part>;

export function splitName(name: string): { type?: string; id: string } {
  const slash = name.indexOf('/');
  return slash < 0 ? { id: name } : { type: name.slice(0, slash), id: name.slice(slash + 1) };
}

/** A resource, a bundle, or something that should have been one. */
export interface Document<End = Ending> {
  end: End;
  overview: Overview;
  /** A large document's entries come as they are read, and only once. */
  entries: EntryPart[] | AsyncIterable<EntryPart>;
}

const MAX_HELD_ENTRIES = 10 * PAGE_ITEMS;

/**
 * Groups parts into documents. A bundle's type may stand after its entries, so where one is too large to hold,
 * a second reading of the file goes ahead to its end.
 */
export async function* readDocuments(split: Split): AsyncGenerator<Document<EndPart>> {
  const [parts, ahead] = [split(), split()];
  let [index, indexAhead, overview, held] = [0, 0, new Overview(), [] as EntryPart[]];
  try {
    for await (const part of parts) {
      if (part.kind === 'end') yield { end: part, overview, entries: held };
      else {
        overview.add(part);
        if (held.push(part) <= MAX_HELD_ENTRIES && overview.bytes <= MAX_HELD_BYTES) continue;
        const [entries, whole] = [entriesFrom(held, parts), new Overview()];
        while (indexAhead <= index) {
          const later = await nextOf(ahead);
          if (later.kind === 'entry' && indexAhead === index) whole.add(later);
          if (later.kind === 'end' && indexAhead++ === index) yield { end: later, overview: whole, entries };
        }
        while (!(await entries.next()).done);
      }
      [index, overview, held] = [index + 1, new Overview(), []];
    }
  } finally {
    await ahead.return(undefined);
  }
}

/** A bundle that was parsed whole, as if it had been split. */
export function documentOf(bundle: JsonObject, values: Json[], end: Ending): Document {
  const bytes = end.bytes / values.length;
  const entries = values.map((value): EntryPart => ({ kind: 'entry', value, bytes }));
  const overview = new Overview();
  for (const entry of entries) overview.add(entry);
  return { end: { ...end, root: { ...bundle, entry: [] } }, overview, entries };
}

async function* entriesFrom(held: EntryPart[], parts: AsyncIterator<Part>): AsyncGenerator<EntryPart> {
  yield* held.splice(0);
  for (let part = await nextOf(parts); part.kind === 'entry'; part = await nextOf(parts)) yield part;
}

async function nextOf(parts: AsyncIterator<Part>): Promise<Part> {
  const next = await parts.next();
  if (next.done) throw new FerryError('It changed while it was being read.', 'choose-file-again');
  return next.value;
}

/** What has to be known of all a document's entries before the first is passed on. */
class Overview {
  entries = 0;
  bytes = 0;
  firstDamage?: Damage;
  /** For a document whose own `resourceType` or `type` is lost. */
  looksLikeBundle = false;
  looksLikeHistory = false;
  readonly types: EntryTypes = new Map();
  readonly history = new History();

  add({ value, damage, bytes, bundleType }: EntryPart): void {
    const entry = objectIn(value);
    this.entries++;
    this.bytes += bytes;
    this.firstDamage ??= damage;
    this.looksLikeBundle ||= entry.resource !== undefined;
    this.looksLikeHistory ||= entry.request !== undefined && entry.response !== undefined;
    const [fullUrl, type] = [textIn(entry.fullUrl), textIn(objectIn(entry.resource).resourceType)];
    if (fullUrl !== undefined) addEntryType(this.types, detach(fullUrl), type && detach(type));
    if ((bundleType ?? 'history') !== 'history') return;
    for (const id of damage?.ids ?? []) this.history.damagedIds.add(splitName(id).id);
    if (!damage) this.history.add(entry, this.entries);
  }
}

type Version = Stamp & { position: number; isCreation: boolean };

/** Finds the latest version of each resource in a history: https://hl7.org/fhir/R4/http.html#history */
class History {
  readonly damagedIds = new Set<string>();
  private readonly versions = new Map<string, Version[]>();
  private previous?: Version;
  /** Above 0 where the entries' times run from the oldest to the newest. */
  private drift = 0;
  private latest?: Set<number>;

  add(entry: JsonObject, position: number): void {
    const address = addressIn(entry);
    if (address === undefined) return;
    const version = { ...stampIn(entry), position, isCreation: objectIn(entry.request).method === 'POST' };
    this.drift += Math.sign(compareStamps({ updated: version.updated }, { updated: this.previous?.updated }));
    this.previous = version;
    const known = this.versions.get(address);
    if (known) known.push(version);
    else this.versions.set(detach(address), [version]);
  }

  /** Why an entry is left out, unless it is the latest version for certain. */
  judge(entry: JsonObject, position: number): EntryResult | undefined {
    const address = addressIn(entry);
    this.latest ??= this.findLatest();
    if (address && !this.latest.has(position))
      return { kind: 'notice', detail: 'An older version: not copied.' };
    const detail = `${address} is not copied, since a broken entry may be its latest version.`;
    return this.damagedIds.has(address?.split('/')[1] ?? '') ? { kind: 'unreadable', detail } : undefined;
  }

  private findLatest(): Set<number> {
    const lists = [...this.versions.values()];
    // The specification has the newest first. That order decides only where the stamps do not.
    const isOldestFirst = (lists.reduce((sum, list) => sum + directionOf(list), 0) || this.drift) > 0;
    const latestOf = (list: Version[]): Version =>
      (isOldestFirst ? list : list.toReversed()).reduce((a, b) => (compareStamps(b, a) >= 0 ? b : a));
    return new Set(lists.map((list) => latestOf(list).position));
  }
}

/** 1 if the versions of one resource run from old to new, -1 if from new to old, and 0 if they do not tell. */
function directionOf(versions: Version[]): number {
  const stamped = versions.filter(({ version, updated }) => version ?? updated);
  const byStamps = compareStamps(stamped.at(-1) ?? {}, stamped[0] ?? {});
  return Math.sign(byStamps || Number(versions[0]?.isCreation) - Number(versions.at(-1)?.isCreation));
}

function addressIn({ resource, fullUrl, request, response }: JsonObject): string | undefined {
  const urls = [fullUrl, objectIn(request).url, objectIn(response).location];
  const own = isResource(resource) ? addressOf(resource) : undefined;
  return own ?? urls.map((url) => parseRestReference(textIn(url))?.address).find(Boolean);
}

/** What an entry deletes, if it is a deletion. */
export function deletionIn(entry: JsonObject): Omit<Loss, 'origin'> | undefined {
  const deleted = parseRestReference(addressIn(entry));
  if (!deleted || methodOf(objectIn(entry.request)) !== 'DELETE') return undefined;
  const base = parseRestReference(textIn(entry.fullUrl))?.base;
  return { type: deleted.type, id: deleted.id, deletion: { base, stamp: stampIn(entry) } };
}

/** A deletion has no resource, so its stamp is in the response or the URL. */
function stampIn({ resource, request, response }: JsonObject): Stamp {
  const { etag, lastModified } = objectIn(response);
  const own = isResource(resource) ? stampOf(resource) : {};
  const version =
    own.version ?? versionInEtag(etag) ?? parseRestReference(textIn(objectIn(request).url))?.version;
  const updated = own.updated ?? textIn(lastModified);
  return { version: version && detach(version), updated: updated && detach(updated) };
}

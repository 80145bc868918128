import { detach, objectIn, textIn, type JsonObject } from '../../../fhir/json';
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
import { methodOf } from './entry';
import { splitName } from './parts';

interface Version extends Stamp {
  position: number;
  isCreation: boolean;
}

/** Finds the latest version of each resource in a history: https://hl7.org/fhir/R4/http.html#history */
export class History {
  private readonly versions = new Map<string, Version[]>();
  private readonly damagedIds = new Set<string>();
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

  addDamage(ids: string[]): void {
    for (const id of ids) this.damagedIds.add(splitName(id).id);
  }

  isSuperseded(entry: JsonObject, position: number): boolean {
    this.latest ??= this.findLatest();
    return addressIn(entry) !== undefined && !this.latest.has(position);
  }

  /** Whether a broken entry may be a later version, or a deletion. */
  isInDoubt(entry: JsonObject): boolean {
    return this.damagedIds.has(addressIn(entry)?.split('/')[1] ?? '');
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

export function addressIn({ resource, fullUrl, request, response }: JsonObject): string | undefined {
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

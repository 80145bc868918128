import { detach, objectIn, textIn } from '../../../fhir/json';
import { addEntryType, type EntryTypes } from '../../../fhir/model/check-values';
import { History } from './history';
import type { Damage, EntryPart } from './parts';

/** What has to be known of all a document's entries before the first is passed on. */
export class Outline {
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
    if (damage) this.history.addDamage(damage.ids);
    else this.history.add(entry, this.entries);
  }
}

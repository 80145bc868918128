// What the JSON and the XML reader make of a text: for each document its entries, if it has any, then its end.
import type { Json } from '../../../fhir/json';
import type { Origin } from '../source';

/** A stretch of text that could not be read. */
export interface Damage {
  /** What is wrong and where, for the user. */
  cause: string;
  /** The ids that the text shows, as `Type/id` where their type is certain. */
  ids: string[];
  looksLikeFhir: boolean;
}

/** One item of the document's `entry`. It has a value or damage. */
export interface EntryPart {
  kind: 'entry';
  value?: Json;
  damage?: Damage;
  bytes: number;
  /** The document's `type`, if that stands before its entries. */
  bundleType?: string;
}

export interface EndPart {
  kind: 'end';
  /** The document without those entries. With damage, what could be made out of it. */
  root?: Json;
  damage?: Damage;
  /** Whether entries may have followed that were not reached. */
  isCutShort?: boolean;
  bytes: number;
  /** Where the document starts. */
  line: number;
  /** Whether it is in an array or shares its line, so that the line does not tell it from others. */
  isItem: boolean;
  isWholeFile: boolean;
}

export type Part = EntryPart | EndPart;

/** Where a document stands in its file, or a wrapper in its bundle. */
export interface Slot {
  name: string;
  origin: Origin;
  position?: number;
}

export function splitName(name: string): { type?: string; id: string } {
  const slash = name.indexOf('/');
  return slash < 0 ? { id: name } : { type: name.slice(0, slash), id: name.slice(slash + 1) };
}

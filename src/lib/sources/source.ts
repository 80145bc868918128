import type { Finding } from '../fhir/finding';
import type { Resource } from '../fhir/resource';

/** A file among those dropped together. */
export interface Origin {
  name: string;
  /** Tells the file from every other by content, whatever its name or place in the drop. */
  digest: string;
}

export interface SourceEntry {
  resource: Resource;
  /** The resource's own id, or the one that its entry gives it. */
  id?: string;
  fullUrl?: string;
  origin?: Origin;
  /** The entry's number in its file, from 1. */
  position?: number;
  /** Other base URLs by which this resource's server calls itself. */
  aliases?: string[];
}

export interface SourcePage {
  entries: SourceEntry[];
  findings: Finding[];
}

/** A resource that was asked for by address and did not come. */
export interface Absence {
  address: string;
  /** The source's words, if it refused the read. Otherwise it does not have the resource. */
  refusal?: string;
}

export interface Source {
  read(): AsyncIterable<SourcePage>;
  /** Reads resources by `Type/id`. Files cannot. */
  fetch?(addresses: string[]): AsyncIterable<{ entries: SourceEntry[]; absent: Absence[] }>;
}

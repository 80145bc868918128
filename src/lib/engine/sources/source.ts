import type { EntryTypes } from '../../fhir/model/check-values';
import type { Resource, Stamp } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';

/** A file among those dropped together, or one bundle of a file that holds many. References look here first. */
export interface Origin {
  name: string;
  /** Tells it from every other by content, whatever its name or place in the drop. */
  digest: string;
  /** What the positions in it count, if not entries. */
  unit?: 'line' | 'item' | 'resource';
  /** For a Bundle or Parameters that was unpacked from inside another origin. References look there next. */
  outer?: Origin;
  /** A Parameters is part of its bundle, and sees the placeholders there. A Bundle sees only its own. */
  isParameters?: boolean;
  isXml?: boolean;
  isHistory?: boolean;
  /** The digest of the file that holds it, where it is one bundle of several. */
  file?: string;
  /** When the bundle was made. */
  timestamp?: string;
  /** The bundle's own id and identifier, by which its entries may name it. */
  bundleNames?: string[];
}

/** A search that decides whether an entry is created: `ifNoneExist`, or the query of a conditional PUT. */
export interface Condition {
  /** Without the type and the question mark. */
  query: string;
  onMatch: 'keep' | 'update';
  /** Whether the entry's own resource has all that the search asks for. Set as it is staged. */
  isMet?: boolean;
}

/** Something unreadable or deleted that a reference may have meant, and that a namesake in another file must not stand in for. */
export interface Loss {
  origin: Origin;
  /** An id that the broken text shows. Absent where a file, or the rest of one, is gone. */
  id?: string;
  /** The type that goes with the id, if the text shows it. */
  type?: string;
  /** Where and when a history says that it was deleted. */
  deletion?: { base?: string; stamp: Stamp };
}

/** Marks a file in a zip whose Bundles are resources to store, as those of Ferry's own NDJSON are. */
export const WHOLE_BUNDLES_COMMENT = 'Each line is one resource, to be stored whole.';

export interface SourceEntry {
  resource: Resource;
  /** The resource's own id, or the one that its entry gives it. */
  id?: string;
  /** The id in its PUT's URL, where that is another. */
  otherId?: string;
  fullUrl?: string;
  origin?: Origin;
  /** The entry's number in its file, from 1. */
  position?: number;
  /** Other base URLs by which this resource's server calls itself. */
  aliases?: string[];
  condition?: Condition;
}

/** How much a server says that a search or an export's file holds. */
export interface Forecast {
  /** Tells it from the job's other parts. */
  part: string;
  type?: string;
  count?: number;
  bytes?: number;
}

export function forecastOfSearch(search: string, count: number): Forecast {
  return { part: search, type: /^\w+(?=\?|$)/.exec(search)?.[0], count };
}

export interface SourcePage {
  entries: SourceEntry[];
  findings: Finding[];
  losses?: Loss[];
  forecasts?: Forecast[];
  /** In a job that names its patients: those, and what its other lines chose, by `Type/id`. */
  asked?: string[];
  /** The types in the entries' bundle, where the page is only a part of that. */
  siblings?: EntryTypes;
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

export interface InputFile {
  name: string;
  content: Blob;
  /** Its absolute path, from which a host that stores no files opens it again. */
  path?: string;
}

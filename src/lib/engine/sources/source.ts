// The seam between collecting and whatever it reads. Given the cursors of earlier pages, joined in their order, a source
// goes on after those, or throws `StaleCursorError`.
import type { EntryTypes } from '../../fhir/model/check-values';
import type { Release, Resource, Stamp } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';

export interface SourcePage {
  entries: SourceEntry[];
  findings: Finding[];
  /** What the files lack, since it is broken or deleted, and a reference may have meant. */
  losses?: Loss[];
  deletions?: Deletion[];
  /** Present where reading can go on after this page, once it and all before it are stored. */
  cursor?: Cursor;
  forecasts?: Forecast[];
  /** In a job that names its patients: those, and what its other lines chose, by `Type/id`. */
  asked?: string[];
  matches?: LineMatch[];
  /** The types in the entries' bundle, where the page is only a part of that. */
  siblings?: EntryTypes;
  /** On the last page of files, all the FHIR packages among them. */
  packages?: PackageFacts[];
}

/** What a line itself has chosen, by `Type/id`. A search goes by its place among the job's searches. */
export type LineMatch = [line: number, address: string];

/** In the place of a search: the patient's whole record is asked for. */
export const RECORD = -1;
/** In the place of a search: a line names the resource. */
export const REFERENCE = -2;

/** What a source has finished and learnt since its last cursor. May name patients, so it is stored with the staged data. */
export type Cursor = Array<[key: string, value: unknown]>;

/** One of a job's files, or one bundle of a file that holds many. References look here first. */
export interface Origin {
  name: string;
  /** Identifies the origin by content, whatever its name or place among the files. */
  digest: string;
  /** What the positions in it count, if not entries. */
  unit?: 'line' | 'item' | 'resource';
  /** For a Bundle or Parameters that was unpacked from inside another origin. References look there next. */
  outer?: Origin;
  /** A Parameters is part of its bundle, and sees the placeholders there. A Bundle sees only its own. */
  isParameters?: boolean;
  isXml?: boolean;
  isTurtle?: boolean;
  isHistory?: boolean;
  /** The digest of the file that holds it, where it is one bundle of several. */
  file?: string;
  /** When the bundle was made. */
  timestamp?: string;
  /** The bundle's own id and identifier, by which its entries may name it. */
  bundleNames?: string[];
  /** The security labels of the bundle, and of those around it. */
  labels?: string[];
  package?: PackageMember;
}

/** The folders and archives around a file, outermost first, each with its slash. */
export function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1));
}

/** Whether a file is named as a package's manifest. */
export function isManifest(path: string): boolean {
  return /(^|\/)package\.json$/.test(path);
}

export interface PackageId {
  name: string;
  version: string;
}

export interface PackageFacts extends PackageId {
  /** The releases that the package's manifest states and Ferry knows. */
  releases: Release[];
  /** Without the core package, which every server has. */
  dependencies: PackageId[];
  examplesLeftOut: number;
  /** The package's folders that hold neither definitions nor examples. */
  unread: string[];
  /** The keyed identity of one of its definitions, by which a later job tells that the target still has the package. */
  sample?: string;
}

/** `name@version`, as npm writes it. */
export function nameOfPackage({ name, version }: PackageId): string {
  return `${name}@${version}`;
}

/** The FHIR package that a file lies in, and what the file is to that. Each such file is one resource. */
export interface PackageMember extends PackageId {
  role: 'definition' | 'example';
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

/** A DELETE entry of a bundle, or of an export's `deleted` files. */
export interface Deletion {
  url: string;
  fullUrl?: string;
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
  /** Ferry has put in a Binary's content, or links to all that its attachments hold, so one version may have several digests. */
  isCompleted?: boolean;
}

/** How much a server says that a search or an export's file holds. */
export interface Forecast {
  /** Unique among the job's searches and files. */
  part: string;
  type?: string;
  count?: number;
  bytes?: number;
}

export interface InputFile {
  name: string;
  content: Blob;
  /** The absolute path, from which a host that stores no files opens this one again. */
  path?: string;
}

export interface Source {
  /** Goes on from `cursor`, which is empty at first. `findings` are those that earlier runs have left. */
  read(cursor: Cursor, findings: Finding[]): AsyncIterable<SourcePage>;
}

/**
 * What a source has finished and learnt. Each cursor holds what was set since the last one. Keys and values must
 * survive JSON.
 */
export class Progress {
  private readonly values = new Map<string, unknown>();
  private changes: Cursor = [];

  restore(cursor: Cursor): void {
    for (const [key, value] of cursor) this.values.set(key, value);
  }

  get<T>(key: string): T | undefined {
    return this.values.get(key) as T | undefined;
  }

  set(key: string, value: unknown): void {
    this.values.set(key, value);
    this.changes.push([key, value]);
  }

  /** Records what a part of the source is, or refuses to go on if an earlier run met something else there. */
  pin(key: string, fingerprint: string): void {
    if ((this.get(key) ?? fingerprint) !== fingerprint) throw new StaleCursorError();
    this.set(key, fingerprint);
  }

  takeCursor(): Cursor {
    return this.changes.splice(0);
  }
}

/** The source is no longer what the cursor describes, so collecting has to begin again. */
export class StaleCursorError extends Error {}

// A job as the form, the command, the library and `Run again` all say it. parse.ts describes its keys to users.
import type { ImportForm } from '../../client/bulk-import';
import type { Shift } from '../../fhir/dates';
import type { Release } from '../../fhir/resource';
import type { Rules } from './rules-format';

/** A recipe with its defaults filled in. No credential is ever a part of it. */
export interface Recipe {
  version: 1;
  /** What people call its jobs. No key or digest depends on it. */
  title?: string;
  /** Recipes of one name and source are one recipe to a sync, however their selection is edited. */
  name?: string;
  source: ServerSourceSpec | FilesSourceSpec;
  selection: SelectionSpec;
  /** Applied in this order. */
  transforms: TransformSpec[];
  target: ServerTargetSpec | ArchiveSpec;
  options: RecipeOptions;
  /** The source's ids of patients. The job copies nothing: it removes their copies, and keeps them out of later jobs. */
  withdraw?: string[];
  /** In words, the parts that a job erased at its end, since it de-identified, or lost with its key. Such a recipe does not run. */
  erased?: string[];
}

/** A recipe as people write it. */
export interface RecipeInput extends Partial<
  Pick<Recipe, 'version' | 'title' | 'name' | 'transforms' | 'withdraw' | 'erased'>
> {
  source: (Omit<ServerSourceSpec, 'search'> & { search?: string[] }) | FilesSourceSpec;
  selection?: Partial<SelectionSpec>;
  target:
    | ServerTargetSpec
    | (Pick<ZipTargetSpec, 'zip'> & Partial<ZipTargetSpec>)
    | (Pick<FolderTargetSpec, 'folder'> & Partial<FolderTargetSpec>);
  options?: Partial<RecipeOptions>;
}

export interface ServerSourceSpec {
  url: string;
  /** Searches, references, `$everything` and `$export`, one to a line. */
  search: string[];
  /** Searches of any type. Each stands for the whole records of the patients whom it finds. */
  cohort?: string[];
  /** Each stands for the whole record of the one patient who has it as an identifier. `system|value` has its own system. */
  recordNumbers?: string[];
  /** The identifier system of the record numbers. Without it, any counts. */
  recordSystem?: string;
  files?: undefined;
}

export interface FilesSourceSpec {
  files: string[];
  /** Files of one data set share their plain ids. */
  dataSet?: string;
  url?: undefined;
}

export interface SelectionSpec {
  /** The first so many, and what they refer to. */
  limit?: number;
  /** A fixture: the newest so many of each type in each patient's record, and what they refer to. */
  perType?: number;
  /** Whether what the selection refers to is fetched from a source server too. */
  fetchMissing: boolean;
  /** What is left out: types, and resources by `Type/id`, fullUrl or UUID. */
  exclude?: string[];
  /** Security labels, as `code` or `system|code`, whose resources are left out. */
  excludeLabels?: string[];
  /** Whether documents and messages in files are stored whole. */
  keepDocuments?: boolean;
  /** Whether a FHIR package gives its examples too. */
  examples?: boolean;
  /** This part of the patients only. */
  shard?: Shard;
}

/** The part `index` of `count`. The first is 1. */
export interface Shard {
  index: number;
  count: number;
}

export type TransformSpec = { deidentify: Deidentification } | { shift: ShiftSpec } | { tag: Tag };

/** `toToday` is a date, or `newest` for the newest in the data. Each job works out the days that make it today. */
export type ShiftSpec = Shift | { toToday: string };

export const PRESETS = ['safe-harbor', 'pseudonymize'] as const;
export type Preset = (typeof PRESETS)[number];
export type Deidentification = Preset | Rules;

/** What the leak check looks for, of each of a job's patients. */
export const LEAK_KINDS = ['name', 'identifier', 'phone', 'address', 'birth-date'] as const;
export type LeakKind = (typeof LEAK_KINDS)[number];

export interface Tag {
  system: string;
  code: string;
}

export interface ServerTargetSpec {
  url: string;
  /** Present if the server's `$import` does the writing. */
  import?: ImportForm | 'auto';
  layout?: undefined;
}

export const FORMAT_NAMES = { json: 'JSON', xml: 'XML', turtle: 'Turtle' };

export interface ZipTargetSpec {
  /** The file that the command writes. The app names its own download. */
  zip: string;
  /** Transaction bundles of POSTs or of PUTs, or NDJSON by type. */
  layout: 'post' | 'put' | 'ndjson';
  format: keyof typeof FORMAT_NAMES;
  /** Of files, in place of what they show. A source server states its own. */
  release?: Release;
  url?: undefined;
  import?: undefined;
}

/** NDJSON files for a server's `$import`, and their manifest. */
export interface FolderTargetSpec extends Omit<ZipTargetSpec, 'zip'> {
  /** Where the command writes them. The app gives them as a zip. */
  folder: string;
  layout: 'ndjson';
  format: 'json';
}

/** Files as the target. */
export type ArchiveSpec = ZipTargetSpec | FolderTargetSpec;

/** The zip or the folder that the command writes. */
export function pathOf(spec: ArchiveSpec): string {
  return 'zip' in spec ? spec.zip : spec.folder;
}

export function withPath(spec: ArchiveSpec, path: string): ArchiveSpec {
  return 'zip' in spec ? { ...spec, zip: path } : { ...spec, folder: path };
}

/** Where the target can keep no receipts, `assigned` gives way to derived ids. */
export type IdMode = 'assigned' | 'derived' | 'kept';

/** What to do about references that do not resolve. */
export type UnresolvedPolicy = 'hold' | 'unlink' | 'trust';

export interface RecipeOptions extends Choices {
  ids: IdMode;
  /** Whether linkage is recorded, so that a later job skips what this one has copied. */
  linkage: boolean;
  /** Whether invalid resources are held back. */
  strict?: boolean;
  provenance?: boolean;
  /** Whether all is read and compared, even where the servers could tell what has changed. */
  full?: boolean;
  /** Whether copies that differ on the target get the source's content again. Their ids find them, with or without linkage. */
  reset?: boolean;
  /** Further types to match by identifier. */
  matchTypes?: string[];
  /** The identifier systems that count for a match. Without any, all do. */
  matchSystems?: string[];
  /** A sync that would delete a larger share of its recipe's copies waits for the user. */
  maxDeletePercent?: number;
}

export const DEFAULT_MAX_DELETE_PERCENT = 50;

/** How Ferry looks for what refers to copies before it deletes them. Where it does not, the user relies on the target. */
export type ReferrerSearch = 'whole' | 'where-possible' | 'none';

/**
 * `edited`: both sides have changed one resource. `several`: the target has more than one match. `other-person`: a
 * match has another name and birth date. `unconfirmed`: an earlier copy may no longer be this resource's.
 */
export const CONFLICT_KINDS = ['edited', 'several', 'other-person', 'unconfirmed', 'other'] as const;
export type ConflictKind = (typeof CONFLICT_KINDS)[number];

/** Take the source's, keep the target's, or skip. Of several on the target, `Type/id` says which to keep. */
export type ConflictChoice = 'source' | 'target' | 'skip' | `${string}/${string}`;

/** What may be chosen for all conflicts of a kind. That two people are one can only be said of each. */
export const CHOICES_BY_KIND: Record<ConflictKind, ConflictChoice[]> = {
  edited: ['source', 'target', 'skip'],
  several: ['source', 'skip'],
  'other-person': ['source', 'skip'],
  unconfirmed: ['source', 'skip'],
  other: ['skip'],
};

/** The options that a preview asks about. */
export interface Choices {
  unresolved: UnresolvedPolicy;
  /** Whether kept ids may overwrite what the target holds under them. */
  overwrite?: boolean;
  /** Whether a job that names its patients also copies what it reaches of others. */
  includeOtherPatients?: boolean;
  /** Which of contradicting copies to keep, by their place or their file. The latest choice comes first. */
  preferredCopies?: string[];
  /** By base URL, whether the files' plain ids are that server's. */
  fileBases?: Record<string, boolean>;
  /** The earlier data sets that the files are a part of. What is new goes into the first. */
  joins?: string[];
  /** Whether what the target has under the same identifier, or the same canonical URL and version, stands for a resource. */
  match?: boolean;
  /** Whether a match gets the source's content. If not, it is left as it is. */
  updateMatches?: boolean;
  /** By a conflict's id, or else by its kind. */
  conflicts?: Record<string, ConflictChoice>;
  /** Whether the recipe's copies of what has left its selection are deleted. */
  sync?: boolean;
  /** What rules of one's own are meant to let through, so that the leak check holds nothing back for it. */
  allowLeaks?: LeakKind[];
  /** Whether the job may write to a target that has had data with stronger de-identification, or shifted dates. */
  allowWeaker?: boolean;
  /** For a sync or a withdrawal. */
  referrerSearch?: ReferrerSearch;
}

export function withChoices(recipe: Recipe, choices: Partial<Choices>): Recipe {
  return { ...recipe, options: { ...recipe.options, ...choices } };
}

export function deidentificationOf({ transforms }: Pick<Recipe, 'transforms'>): Deidentification | undefined {
  return transforms.find((transform) => 'deidentify' in transform)?.deidentify;
}

/** The preset that it is, or that its rules begin from. */
export function presetOf(deidentification: Deidentification | undefined): Preset | undefined {
  return typeof deidentification === 'string' ? deidentification : deidentification?.preset;
}

export function shiftOf({ transforms }: Recipe): ShiftSpec | undefined {
  return transforms.find((transform) => 'shift' in transform)?.shift;
}

export function toTodayOf(recipe: Recipe): string | undefined {
  const shift = shiftOf(recipe);
  return shift && 'toToday' in shift ? shift.toToday : undefined;
}

export function tagOf({ transforms }: Recipe): Tag | undefined {
  return transforms.find((transform) => 'tag' in transform)?.tag;
}

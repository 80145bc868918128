// A job as the form, the command, the library and `Run again` all say it. docs/recipes.md is the reference.
import type { ImportForm } from '../../client/bulk-import';
import type { Shift } from '../../fhir/dates';
import type { Release } from '../../fhir/resource';

/** A recipe with its defaults filled in. It holds no secret. */
export interface Recipe {
  version: 1;
  source: ServerSourceSpec | FilesSourceSpec;
  selection: SelectionSpec;
  /** Applied in this order. */
  transforms: TransformSpec[];
  target: ServerTargetSpec | ZipTargetSpec;
  options: RecipeOptions;
}

/** A recipe as people write it. */
export interface RecipeInput extends Partial<Pick<Recipe, 'version' | 'transforms'>> {
  source: Recipe['source'];
  selection?: Partial<SelectionSpec>;
  target: ServerTargetSpec | (Pick<ZipTargetSpec, 'zip'> & Partial<ZipTargetSpec>);
  options?: Partial<RecipeOptions>;
}

export interface ServerSourceSpec {
  url: string;
  /** Searches, references, `$everything` and `$export`, one to a line. */
  search: string[];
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
  /** Whether what the selection refers to is fetched from a source server too. */
  fetchMissing: boolean;
  /** Types that are never taken from a source server. */
  exclude?: string[];
  /** Whether documents and messages in files are stored whole. */
  keepDocuments?: boolean;
}

export type TransformSpec = { shift: Shift } | { tag: Tag };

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

export interface ZipTargetSpec {
  /** The file that the command writes. The app names its own download. */
  zip: string;
  /** Transaction bundles of POSTs or of PUTs, or NDJSON by type. */
  layout: 'post' | 'put' | 'ndjson';
  format: 'json' | 'xml';
  /** Of files. A source server states its own. */
  release: Release;
  url?: undefined;
  import?: undefined;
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
}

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
}

export function withChoices(recipe: Recipe, choices: Partial<Choices>): Recipe {
  return { ...recipe, options: { ...recipe.options, ...choices } };
}

export function shiftOf({ transforms }: Recipe): Shift | undefined {
  return transforms.find((transform) => 'shift' in transform)?.shift;
}

export function tagOf({ transforms }: Recipe): Tag | undefined {
  return transforms.find((transform) => 'tag' in transform)?.tag;
}

// The form's values: a view of a recipe, with its numbers and lists as they are typed.
import { explain, FerryError } from '$lib/client/errors';
import {
  shiftOf,
  tagOf,
  toTodayOf,
  type Choices,
  type Recipe,
  type RecipeInput,
} from '$lib/engine/recipe/recipe';
import type {
  ArchiveSpec,
  IdMode,
  ServerTargetSpec,
  TransformSpec,
  ZipTargetSpec,
} from '$lib/engine/recipe/recipe';
import { CONFLICT_KINDS, type ConflictChoice, type ConflictKind } from '$lib/engine/recipe/recipe';
import type { RecipeOptions, ReferrerSearch } from '$lib/engine/recipe/recipe';
import { deidentificationOf, type Preset } from '$lib/engine/recipe/recipe';
import type { Rules } from '$lib/engine/recipe/rules-format';
import { parseRecordList, printRecordList, type RecordList } from '$lib/engine/sources/record-list';
import type { InputFile } from '$lib/engine/sources/source';
import { SHIFT_UNITS, type Shift } from '$lib/fhir/dates';
import { APP_REMEDIES } from '$lib/hosts/browser/remedies';

/** The ways besides the search in which the form names patients. */
export const NO_PATIENTS = {
  cohort: '',
  /** Record numbers, or a table that has them. An empty column leaves that to Ferry. */
  recordList: { text: '', column: '' },
  recordSystem: '',
};

export type Deidentify = 'none' | Preset | 'rules';

export const BLANK_FORM = {
  source: '',
  query: '',
  ...NO_PATIENTS,
  /** Only an opened recipe or a job sets it. If it is given, nothing is copied. */
  withdraw: undefined as string[] | undefined,
  /** If there are any, they are the source. */
  files: [] as InputFile[],
  dataSet: '',
  target: '',
  deidentify: 'none' as Deidentify,
  /** The rules of a saved recipe, or of a job that has ended, lack their keys. */
  rules: undefined as Rules | undefined,
  /** What a job has erased from its recipe, until the user says that the form has it again. */
  erased: undefined as string[] | undefined,
  /** Empty for no limit. */
  limit: '',
  /** Empty for all. */
  perType: '',
  /** As I/N, or empty for all patients. */
  shard: '',
  fetchMissing: true,
  /** A recipe's `exclude`: types, categories and single resources, separated by commas or spaces. */
  excludedTypes: '',
  excludedLabels: '',
  recordLinkage: true,
  idMode: 'assigned' as IdMode,
  isStrict: false,
  keepsDocumentsWhole: false,
  withExamples: false,
  writesProvenance: false,
  bulkImport: 'off' as NonNullable<ServerTargetSpec['import']> | 'off',
  /** Both empty for none. */
  tag: { system: '', code: '' },
  /** An empty amount for none. */
  shift: { amount: '', unit: 'days' as Shift['unit'] },
  /** What becomes today, in the place of a shift by an amount. */
  keepAges: 'off' as 'off' | 'newest' | 'date',
  dateToToday: '',
  /** The job's name, which is the recipe's `title`. */
  name: '',
  /** The recipe's `name`, by which a sync knows its copies. */
  recipeName: '',
  isFull: false,
  reset: false,
  match: false,
  updateMatches: false,
  /** Separated by commas or spaces. */
  matchTypes: '',
  /** One to a line. */
  matchSystems: '',
  conflicts: {} as Partial<Record<ConflictKind, ConflictChoice>>,
  sync: false,
  /** Empty for the default. */
  maxDeletePercent: '',
  referrerSearch: 'whole' as ReferrerSearch,
  /** A download takes the place of the target server. */
  download: undefined as Download | undefined,
};

export type FormValues = typeof BLANK_FORM;

/** What each group of fields takes. */
export type FieldsProps = { values: FormValues; onchange(changes: Partial<FormValues>): void };

/** As `ArchiveSpec`, but the user may choose another layout for a recipe's folder. */
type Download = Omit<ZipTargetSpec, 'zip'> & { zip?: string; folder?: string };

export const DEFAULT_ZIP: ZipTargetSpec = { zip: 'ferry.zip', layout: 'post', format: 'json' };

/** Fields that the form hides for this source and target are left out. `names` stand in for files not yet chosen. */
export function recipeOfForm(
  values: Partial<FormValues> & { choices?: Partial<Choices> },
  names = values.files?.map(({ name }) => name) ?? [],
): RecipeInput {
  const form = { ...BLANK_FORM, ...values };
  const { source, download, idMode, tag } = form;
  const hasFiles = names.length > 0;
  if (!hasFiles && source.trim() === '')
    throw new FerryError("Enter the source server's base URL, or choose files.");
  const bulkImport = download || form.bulkImport === 'off' ? undefined : form.bulkImport;
  const [system, code] = [tag.system.trim(), tag.code.trim()];
  const shard = parseShard(form.shard);
  const takesIds = download ? download.layout !== 'post' && idMode === 'kept' : !bulkImport;
  return {
    title: form.name || undefined,
    name: form.recipeName || undefined,
    source: hasFiles ? { files: names, dataSet: form.dataSet } : serverSourceOf(form),
    selection: {
      limit: parseLimit('limit', form.limit),
      perType: parseLimit('number per type', form.perType),
      shard,
      fetchMissing: form.fetchMissing,
      exclude: listIn(form.excludedTypes, TYPE_SEPARATOR),
      excludeLabels: listIn(form.excludedLabels, TYPE_SEPARATOR),
      keepDocuments: (hasFiles && form.keepsDocumentsWhole) || undefined,
      examples: (hasFiles && form.withExamples) || undefined,
    },
    transforms: [
      ...parseDeidentify(form),
      ...parseShift(form),
      ...(system + code === '' ? [] : [{ tag: { system, code } }]),
    ],
    target: download ? archiveOf(download) : { url: form.target, import: bulkImport },
    options: {
      ids: takesIds && !((form.reset || shard) && idMode === 'assigned') ? idMode : undefined,
      linkage: form.recordLinkage && !download,
      strict: form.isStrict || undefined,
      provenance: (form.writesProvenance && !download && !bulkImport) || undefined,
      ...form.choices,
      ...(!download && serverOptionsOf(form, form.choices)),
    },
    withdraw: form.withdraw,
    ...(form.erased && { erased: form.erased }),
  };
}

/** A recipe's folder stays for as long as the layout does. The app gives its files as a zip. */
function archiveOf(download: Download): ArchiveSpec {
  const { folder, ...zip } = { folder: '', ...download };
  if (zip.layout !== 'ndjson') return { ...DEFAULT_ZIP, ...zip };
  return { ...(folder ? { folder } : DEFAULT_ZIP), ...zip, layout: 'ndjson', format: 'json' };
}

function serverSourceOf(form: FormValues): RecipeInput['source'] {
  const { source: url, query, cohort, recordSystem } = form;
  if (form.withdraw) return { url };
  return { url, search: [query], cohort: [cohort], recordNumbers: recordListOf(form).numbers, recordSystem };
}

export function recordListOf({ recordList: { text, column } }: Pick<FormValues, 'recordList'>): RecordList {
  try {
    return text.trim() === '' ? { numbers: [], notes: [] } : parseRecordList(text, column);
  } catch (error) {
    if (!(error instanceof FerryError)) throw error;
    throw new FerryError(`The list of record numbers cannot be read. ${explain(error, APP_REMEDIES)}`);
  }
}

function serverOptionsOf(form: FormValues, choices?: Partial<Choices>): Partial<RecipeOptions> {
  const conflicts = { ...form.conflicts, ...choices?.conflicts };
  return {
    full: form.isFull || undefined,
    reset: form.reset || undefined,
    match: form.match || undefined,
    updateMatches: form.updateMatches || undefined,
    matchTypes: listIn(form.matchTypes, TYPE_SEPARATOR),
    matchSystems: listIn(form.matchSystems, /[,;]?\s+/),
    conflicts: Object.keys(conflicts).length > 0 ? conflicts : undefined,
    sync: form.sync || undefined,
    maxDeletePercent: parsePercent(form.maxDeletePercent),
    referrerSearch: form.referrerSearch === 'whole' ? undefined : form.referrerSearch,
  };
}

/** The fields that a preview can change too. */
export function choiceFieldsOf(options: Choices): Pick<FormValues, keyof Choices & keyof FormValues> {
  const { match = false, updateMatches = false, sync = false, referrerSearch = 'whole' } = options;
  return { match, updateMatches, conflicts: conflictsByKind(options.conflicts), sync, referrerSearch };
}

/** In one order, so that equal choices compare equal. */
export function conflictsByKind(all: Choices['conflicts'] = {}): FormValues['conflicts'] {
  return Object.fromEntries(CONFLICT_KINDS.flatMap((kind) => (all[kind] ? [[kind, all[kind]]] : [])));
}

/** The conflicts that were settled one by one, for which the form has no field. */
export function conflictsById(all: Choices['conflicts'] = {}): Choices['conflicts'] {
  const byId = Object.entries(all).filter(([key]) => !CONFLICT_KINDS.some((kind) => kind === key));
  return byId.length > 0 ? Object.fromEntries(byId) : undefined;
}

export function formFromRecipe(recipe: Recipe): FormValues {
  const { source, selection, target, options } = recipe;
  const [shift, how = 'none'] = [shiftOf(recipe), deidentificationOf(recipe)];
  const toToday = toTodayOf(recipe) ?? '';
  const server = source.files ? undefined : source;
  return {
    source: source.url ?? '',
    query: server?.search.join('\n') ?? '',
    cohort: server?.cohort?.join('\n') ?? '',
    recordList: { text: printRecordList(server?.recordNumbers ?? []), column: '' },
    recordSystem: server?.recordSystem ?? '',
    withdraw: recipe.withdraw,
    target: target.url ?? '',
    deidentify: typeof how === 'string' ? how : 'rules',
    rules: typeof how === 'string' ? undefined : how,
    erased: recipe.erased,
    files: [],
    // A stored join may stand here as a name, which would make any next files that data.
    dataSet: (source.files && source.dataSet?.replace(/^files-[\da-f]{32}$/, '')) || '',
    limit: String(selection.limit ?? ''),
    perType: String(selection.perType ?? ''),
    shard: selection.shard ? `${selection.shard.index}/${selection.shard.count}` : '',
    fetchMissing: selection.fetchMissing,
    excludedTypes: selection.exclude?.join(', ') ?? '',
    excludedLabels: selection.excludeLabels?.join(', ') ?? '',
    recordLinkage: options.linkage || target.layout !== undefined,
    idMode: options.ids,
    isStrict: options.strict ?? false,
    keepsDocumentsWhole: selection.keepDocuments ?? false,
    withExamples: selection.examples ?? false,
    writesProvenance: options.provenance ?? false,
    bulkImport: target.import ?? 'off',
    tag: tagOf(recipe) ?? BLANK_FORM.tag,
    shift: shift && 'amount' in shift ? { ...shift, amount: String(shift.amount) } : BLANK_FORM.shift,
    keepAges: toToday === '' ? 'off' : toToday === 'newest' ? 'newest' : 'date',
    dateToToday: toToday === 'newest' ? '' : toToday,
    name: recipe.title ?? '',
    recipeName: recipe.name ?? '',
    isFull: options.full ?? false,
    reset: options.reset ?? false,
    matchTypes: options.matchTypes?.join(', ') ?? '',
    matchSystems: options.matchSystems?.join('\n') ?? '',
    maxDeletePercent: String(options.maxDeletePercent ?? ''),
    ...choiceFieldsOf(options),
    download: target.layout && target,
  };
}

export function isSameForm(a: FormValues, b: FormValues): boolean {
  return (Object.keys(a) as Array<keyof FormValues>).every((field) =>
    field === 'files' ? a.files === b.files : JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}

const TYPE_SEPARATOR = /[\s,;]+/;

/** The types and resources that the form leaves out. */
export function excludedIn({ excludedTypes }: FormValues): string[] {
  return listIn(excludedTypes, TYPE_SEPARATOR) ?? [];
}

function listIn(text: string, separator: RegExp): string[] | undefined {
  const items = [...new Set(text.split(separator).filter(Boolean))];
  return items.length > 0 ? items : undefined;
}

function parsePercent(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  const percent = Number(/^\s*(\d+(?:[.,]\d+)?)\s*%?\s*$/.exec(text)?.[1]?.replace(',', '.'));
  if (percent <= 100) return percent;
  throw new FerryError(
    `The share "${text}" is not a percentage from 0 to 100. Correct it, or leave it empty for the default.`,
  );
}

export function parseLimit(name: string, text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new FerryError(
    `The ${name} "${text}" is not a whole number above 0. Correct it, or leave it empty for no limit.`,
  );
}

function parseShard(text: string): Recipe['selection']['shard'] {
  if (text.trim() === '') return undefined;
  const [, index, count] = /^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text) ?? [];
  if (count) return { index: Number(index), count: Number(count) };
  throw new FerryError(`The shard "${text}" is not of the form 1/4. Correct it, or leave it empty.`);
}

function parseDeidentify({ deidentify, rules }: FormValues): TransformSpec[] {
  if (deidentify === 'none') return [];
  if (deidentify !== 'rules') return [{ deidentify }];
  if (rules) return [{ deidentify: rules }];
  throw new FerryError('Choose the file of rules under De-identify first.');
}

function parseShift({ shift, keepAges, dateToToday }: FormValues): TransformSpec[] {
  if (keepAges !== 'off')
    return [{ shift: { toToday: keepAges === 'date' ? dateToToday.trim() : keepAges } }];
  if (shift.amount.trim() === '') return [];
  // Word processors turn a minus into a dash.
  const text = shift.amount.trim().replace(/^[\u2212\u2013]/, '-');
  if (/^[+-]?\d{1,7}$/.test(text) && SHIFT_UNITS.includes(shift.unit))
    return [{ shift: { amount: Number(text), unit: shift.unit } }];
  throw new FerryError(
    `The shift "${shift.amount}" is not a whole number of up to 7 digits, such as 30 or -2. Correct it, or leave it empty for none.`,
  );
}

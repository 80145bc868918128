// The form's values: a view of a recipe, with its numbers and lists as they are typed.
import { FerryError } from '$lib/client/errors';
import { shiftOf, tagOf, type Choices, type Recipe, type RecipeInput } from '$lib/engine/recipe/recipe';
import type { IdMode, ServerTargetSpec, TransformSpec, ZipTargetSpec } from '$lib/engine/recipe/recipe';
import type { InputFile } from '$lib/engine/sources/source';
import { SHIFT_UNITS, type Shift } from '$lib/fhir/dates';

export const BLANK_FORM = {
  source: '',
  query: '',
  /** If there are any, they are the source. */
  files: [] as InputFile[],
  dataSet: '',
  target: '',
  /** Empty for no limit. */
  limit: '',
  fetchMissing: true,
  /** Names of resource types, separated by commas or spaces. */
  excludedTypes: '',
  recordLinkage: true,
  idMode: 'assigned' as IdMode,
  isStrict: false,
  keepsDocumentsWhole: false,
  writesProvenance: false,
  bulkImport: 'off' as NonNullable<ServerTargetSpec['import']> | 'off',
  /** Both empty for none. */
  tag: { system: '', code: '' },
  /** An empty amount for none. */
  shift: { amount: '', unit: 'days' as Shift['unit'] },
  /** If given, it is the target. */
  download: undefined as ZipTargetSpec | undefined,
};

export type FormValues = typeof BLANK_FORM;

/** What each group of fields takes. */
export type FieldsProps = { values: FormValues; onchange(changes: Partial<FormValues>): void };

export const DEFAULT_ZIP: ZipTargetSpec = { zip: 'ferry.zip', layout: 'post', format: 'json', release: 'R4' };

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
  const exclude = hasFiles ? [] : [...new Set(form.excludedTypes.split(/[\s,;]+/).filter(Boolean))];
  const [system, code] = [tag.system.trim(), tag.code.trim()];
  const takesIds = download ? download.layout !== 'post' && idMode === 'kept' : !bulkImport;
  return {
    source: hasFiles ? { files: names, dataSet: form.dataSet } : { url: source, search: [form.query] },
    selection: {
      limit: parseLimit(form.limit),
      fetchMissing: form.fetchMissing,
      exclude: exclude.length > 0 ? exclude : undefined,
      keepDocuments: (hasFiles && form.keepsDocumentsWhole) || undefined,
    },
    transforms: [...parseShift(form), ...(system + code === '' ? [] : [{ tag: { system, code } }])],
    target: download
      ? { ...DEFAULT_ZIP, ...download, ...(download.layout === 'ndjson' && { format: 'json' }) }
      : { url: form.target, import: bulkImport },
    options: {
      ids: takesIds ? idMode : undefined,
      linkage: form.recordLinkage && !download,
      strict: form.isStrict || undefined,
      provenance: (form.writesProvenance && !download && !bulkImport) || undefined,
      ...form.choices,
    },
  };
}

export function formFromRecipe(recipe: Recipe): FormValues {
  const { source, selection, target, options } = recipe;
  const shift = shiftOf(recipe);
  return {
    source: source.url ?? '',
    query: source.files ? '' : source.search.join('\n'),
    target: target.url ?? '',
    files: [],
    // A stored join may stand here as a name, which would make any next files that data.
    dataSet: (source.files && source.dataSet?.replace(/^files-[\da-f]{32}$/, '')) || '',
    limit: String(selection.limit ?? ''),
    fetchMissing: selection.fetchMissing,
    excludedTypes: selection.exclude?.join(', ') ?? '',
    recordLinkage: options.linkage || target.layout !== undefined,
    idMode: options.ids,
    isStrict: options.strict ?? false,
    keepsDocumentsWhole: selection.keepDocuments ?? false,
    writesProvenance: options.provenance ?? false,
    bulkImport: target.import ?? 'off',
    tag: tagOf(recipe) ?? BLANK_FORM.tag,
    shift: shift ? { ...shift, amount: String(shift.amount) } : BLANK_FORM.shift,
    download: target.layout && target,
  };
}

export function isSameForm(a: FormValues, b: FormValues): boolean {
  return (Object.keys(a) as Array<keyof FormValues>).every((field) =>
    field === 'files' ? a.files === b.files : JSON.stringify(a[field]) === JSON.stringify(b[field]),
  );
}

function parseLimit(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new FerryError(
    `The limit "${text}" is not a whole number above 0. Correct it, or leave it empty for no limit.`,
  );
}

function parseShift({ shift }: FormValues): TransformSpec[] {
  if (shift.amount.trim() === '') return [];
  // Word processors turn a minus into a dash.
  const text = shift.amount.trim().replace(/^[\u2212\u2013]/, '-');
  if (/^[+-]?\d{1,7}$/.test(text) && SHIFT_UNITS.includes(shift.unit))
    return [{ shift: { amount: Number(text), unit: shift.unit } }];
  throw new FerryError(
    `The shift "${shift.amount}" is not a whole number of up to 7 digits, such as 30 or -2. Correct it, or leave it empty for none.`,
  );
}

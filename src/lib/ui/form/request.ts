// The form's values, and the recipe that they stand for.
import { FerryError } from '$lib/client/errors';
import type {
  Choices,
  IdMode,
  RecipeInput,
  ServerTargetSpec,
  Tag,
  TransformSpec,
  ZipTargetSpec,
} from '$lib/engine/recipe/recipe';
import type { InputFile } from '$lib/engine/sources/source';
import { SHIFT_UNITS, type Shift } from '$lib/fhir/dates';

/** The form, as the user filled it in. Files, if there are any, are the source. */
export interface JobRequest {
  source: string;
  query: string;
  files: InputFile[];
  dataSet: string;
  target: string;
  /** Empty for no limit. */
  limit: string;
  fetchMissing: boolean;
  /** Names of resource types, separated by commas or spaces. */
  excludedTypes?: string;
  recordLinkage: boolean;
  idMode: IdMode;
  isStrict: boolean;
  keepsDocumentsWhole?: boolean;
  writesProvenance?: boolean;
  bulkImport?: ServerTargetSpec['import'] | 'off';
  /** Both empty for none. */
  tag?: Tag;
  /** An empty amount for none. */
  shift?: { amount: string; unit: Shift['unit'] };
  /** If given, it is the target. */
  download?: Download;
  /** Those of the job that this one repeats. */
  choices?: Partial<Choices>;
}

export type Download = Omit<ZipTargetSpec, 'zip' | 'url'>;

/** Fields that the form hides for this source and target are left out. */
export function recipeOfForm(form: JobRequest): RecipeInput {
  const { source, files, download, idMode, tag } = form;
  const hasFiles = files.length > 0;
  if (!hasFiles && source.trim() === '')
    throw new FerryError("Enter the source server's base URL, or choose files.");
  const bulkImport = download || form.bulkImport === 'off' ? undefined : form.bulkImport;
  const exclude = hasFiles ? [] : [...new Set(form.excludedTypes?.split(/[\s,;]+/).filter(Boolean))];
  const [system = '', code = ''] = [tag?.system.trim(), tag?.code.trim()];
  const takesIds = download ? download.layout !== 'post' && idMode === 'kept' : !bulkImport;
  return {
    source: hasFiles
      ? { files: files.map(({ name }) => name), dataSet: form.dataSet }
      : { url: source, search: [form.query] },
    selection: {
      limit: parseLimit(form.limit),
      fetchMissing: form.fetchMissing,
      exclude: exclude.length > 0 ? exclude : undefined,
      keepDocuments: (hasFiles && form.keepsDocumentsWhole) || undefined,
    },
    transforms: [...parseShift(form), ...(system + code === '' ? [] : [{ tag: { system, code } }])],
    target: download
      ? { zip: 'ferry.zip', ...download, ...(download.layout === 'ndjson' && { format: 'json' }) }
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

function parseLimit(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
  throw new FerryError(
    `The limit "${text}" is not a whole number above 0. Correct it, or leave it empty for no limit.`,
  );
}

function parseShift({ shift }: JobRequest): TransformSpec[] {
  if (!shift || shift.amount.trim() === '') return [];
  // Word processors turn a minus into a dash.
  const text = shift.amount.trim().replace(/^[\u2212\u2013]/, '-');
  if (/^[+-]?\d{1,7}$/.test(text) && SHIFT_UNITS.includes(shift.unit))
    return [{ shift: { amount: Number(text), unit: shift.unit } }];
  throw new FerryError(
    `The shift "${shift.amount}" is not a whole number of up to 7 digits, such as 30 or -2. Correct it, or leave it empty for none.`,
  );
}

import { parseBase } from '../../client/connect';
import { FerryError } from '../../client/errors';
import { SHIFT_UNITS, type Shift } from '../../fhir/dates';
import { isResourceName } from '../../fhir/resource';
import type { Choices, Download, IdMode, Job, JobOptions, JobSource } from '../job/job';
import { parseQuery, typesAskedFor } from '../sources/query';
import type { InputFile } from '../sources/source';
import type { Tag } from '../transform/tag';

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
  /** The form of `$import` to hand over to. Ids are then derived, and no Provenance is written. */
  bulkImport?: JobOptions['bulkImport'] | 'off';
  /** Both empty for none. */
  tag?: Tag;
  /** An empty amount for none. */
  shift?: { amount: string; unit: Shift['unit'] };
  /** If given, it is the target. */
  download?: Download;
  /** Those of the job that this one repeats. */
  choices?: Partial<Choices>;
}

/** Throws for a request that cannot work, before anything is stored or sent. */
export function newJob(request: JobRequest): Job {
  const { fetchMissing, recordLinkage, idMode, isStrict, keepsDocumentsWhole, download } = request;
  const source = parseSource(request);
  const bulkImport = download || request.bulkImport === 'off' ? undefined : request.bulkImport;
  return {
    id: crypto.randomUUID(),
    createdAt: Date.now(),
    state: 'collecting',
    step: 'collect',
    source,
    target: download ? '' : parseBase('target', request.target),
    download: download?.layout === 'ndjson' ? { ...download, format: 'json' } : download,
    options: {
      limit: parseLimit(request.limit),
      fetchMissing,
      excludedTypes: parseExcludedTypes(request, source),
      recordLinkage: recordLinkage && !download,
      idMode: download ? idModeOf(download, idMode) : bulkImport ? 'derived' : idMode,
      isStrict,
      keepsDocumentsWhole,
      writesProvenance: request.writesProvenance && !download && !bulkImport,
      bulkImport,
      tag: parseTag(request),
      shift: parseShift(request),
      unresolvedPolicy: 'hold',
      ...request.choices,
    },
    collected: 0,
    findings: {},
    tally: { created: 0, updated: 0, incomplete: 0, refused: 0, 'held-back': 0, unknown: 0 },
  };
}

function parseSource({ files, dataSet, source, query }: JobRequest): JobSource {
  if (files.length > 0)
    return { kind: 'files', names: files.map(({ name }) => name), dataSet: dataSet.trim() || undefined };
  if (source.trim() === '') throw new FerryError("Enter the source server's base URL, or choose files.");
  const base = parseBase('source', source);
  parseQuery(query, base);
  return { kind: 'server', base, query: query.trim() };
}

function parseExcludedTypes({ excludedTypes = '' }: JobRequest, source: JobSource): string[] | undefined {
  const types = [...new Set(excludedTypes.split(/[\s,;]+/).filter(Boolean))];
  if (source.kind === 'files' || types.length === 0) return undefined;
  const odd = types.find((type) => !isResourceName(type));
  if (odd !== undefined)
    throw new FerryError(
      `"${odd}" cannot be excluded: it is not the name of a resource type, such as Provenance.`,
    );
  for (const [type, line] of typesAskedFor(parseQuery(source.query, source.base))) {
    if (types.includes(type))
      throw new FerryError(`${type} is excluded, but "${line}" asks for it. Take out the one or the other.`);
  }
  return types;
}

function parseLimit(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Number(text);
  throw new FerryError(
    `The limit "${text}" is not a whole number above 0. Correct it, or leave it empty for no limit.`,
  );
}

/** A POST leaves the id to the server. The other layouts need one. */
function idModeOf({ layout }: Download, wanted: IdMode): IdMode {
  if (layout === 'post') return 'assigned';
  return wanted === 'kept' ? 'kept' : 'derived';
}

function parseTag({ tag }: JobRequest): Tag | undefined {
  const [system = '', code = ''] = [tag?.system.trim(), tag?.code.trim()];
  if (system === '' && code === '') return undefined;
  if (system === '' || code === '')
    throw new FerryError('A tag needs both a system and a code. Give both, or leave both empty.');
  if (!/^[a-z][a-z\d+.-]*:[^\s\p{C}]+$/iu.test(system))
    throw new FerryError(`The tag's system "${system}" is not a URI, such as https://example.org/tags.`);
  if (/\s\s|[^\S ]|\p{C}/u.test(code))
    throw new FerryError(`The tag's code "${code}" may hold only visible characters and single spaces.`);
  return { system, code };
}

function parseShift({ shift }: JobRequest): Shift | undefined {
  if (!shift || shift.amount.trim() === '') return undefined;
  // Word processors turn a minus into a dash.
  const text = shift.amount.trim().replace(/^[\u2212\u2013]/, '-');
  if (!/^[+-]?\d{1,7}$/.test(text) || !SHIFT_UNITS.includes(shift.unit)) {
    throw new FerryError(
      `The shift "${shift.amount}" is not a whole number of up to 7 digits, such as 30 or -2. Correct it, or leave it empty for none.`,
    );
  }
  return Number(text) === 0 ? undefined : { amount: Number(text), unit: shift.unit };
}

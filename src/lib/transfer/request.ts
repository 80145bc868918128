import { parseBase } from '../client/connect';
import { FerryError } from '../client/errors';
import type { InputFile } from '../sources/files';
import { parseQuery } from '../sources/query';
import type { IdMode, Job, JobSource } from '../store/records';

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
  recordLinkage: boolean;
  idMode: IdMode;
  isStrict: boolean;
  keepsDocumentsWhole?: boolean;
}

/** Throws for a request that cannot work, before anything is stored or sent. */
export function newJob(request: JobRequest): Job {
  const { fetchMissing, recordLinkage, idMode, isStrict, keepsDocumentsWhole } = request;
  return {
    id: crypto.randomUUID(),
    createdAt: Date.now(),
    state: 'collecting',
    step: 'collect',
    source: parseSource(request),
    target: parseBase('target', request.target),
    options: {
      limit: parseLimit(request.limit),
      fetchMissing,
      recordLinkage,
      idMode,
      isStrict,
      keepsDocumentsWhole,
      gapPolicy: 'hold',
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

function parseLimit(text: string): number | undefined {
  if (text.trim() === '') return undefined;
  if (/^\s*0*[1-9]\d*\s*$/.test(text)) return Number(text);
  throw new FerryError(
    `The limit "${text}" is not a whole number above 0. Correct it, or leave it empty for no limit.`,
  );
}

import { FerryError } from '../../../client/errors';
import { objectIn, objectsIn, textIn, type Json } from '../../../fhir/json';
import { describeOutcome } from '../../../fhir/wording';

export interface ExportFile {
  holds: 'resources' | 'outcomes' | 'deletions';
  /** As the manifest has it. It may be signed, so it is never stored or shown. */
  link: string;
  /** The URL of the manifest. */
  from: string;
  /** Absent if the manifest does not say. */
  needsCredentials?: boolean;
  type?: string;
  /** Whether a Parameters resource stands before each block of its resources. */
  hasHeaders: boolean;
  count?: number;
  bytes?: number;
}

export interface Manifest {
  url: string;
  files: ExportFile[];
  next?: string;
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#response---complete-status */
export function readManifest(json: Json | undefined, from: string): Manifest {
  const { transactionTime, requiresAccessToken, outputOrganizedBy, output, error, outcome, deleted, link } =
    objectIn(json);
  // HAPI leaves out `output` when it is empty.
  if (!Array.isArray(output) && (output || transactionTime === undefined))
    throw new FerryError(
      `The source's reply is not an export's manifest: ${describeOutcome(json) ?? 'it has no list of output'}.`,
    );
  // Epic writes it as text.
  const needsCredentials =
    requiresAccessToken === undefined ? undefined : String(requiresAccessToken) !== 'false';
  const filesIn = (list: Json | undefined, holds: ExportFile['holds']): ExportFile[] =>
    (Array.isArray(list) ? list.map(objectIn) : objectsIn(list)).map(({ url, type, count, fileSize }) => ({
      holds,
      link: textIn(url) ?? '',
      from,
      needsCredentials,
      type: textIn(type),
      hasHeaders: holds === 'resources' && outputOrganizedBy !== undefined,
      count: typeof count === 'number' ? count : undefined,
      bytes: typeof fileSize === 'number' ? fileSize : undefined,
    }));
  return {
    url: from,
    files: [
      ...filesIn(output, 'resources'),
      ...filesIn(error, 'outcomes'),
      // The name that Bulk Data 4 has for `error`.
      ...filesIn(outcome, 'outcomes'),
      ...filesIn(deleted, 'deletions'),
    ],
    next: textIn(objectsIn(link).find(({ relation }) => relation === 'next')?.url),
  };
}

// Fetching an export's files, and what to do where none of them can be had.
import { downloadFile } from '../../../client/bulk-export';
import { FerryError, orFailure, RequestError } from '../../../client/errors';
import { isInStorage, storageFor } from '../../../client/export-storage';
import { SIGNED_URL, withoutQuery } from '../../../client/stored-content';
import { isUnder } from '../../../fhir/reference';
import type { Intake } from './intake';
import { fileServerKey, resolveExportUrl, takesCredentials } from './locations';

export interface FileLink {
  /** The file's URL. It may be signed, so it is never stored or shown. */
  link: string;
  /** The URL of the manifest. */
  from: string;
  /** Absent if the manifest does not say. */
  needsCredentials?: boolean;
}

/** The export is there, and its files are out of reach. The job pauses, since deleting the export could delete them. */
export class ExportFilesError extends FerryError {}

/** Azure's storage hides a private file behind 404, or answers 409 if it allows no public access at all. */
const LOCKED_STATUSES = [401, 403, 404, 409];

/** Throws if not one of the files may be asked for. */
export function requireFetchable(intake: Intake, line: string, files: FileLink[]): void {
  const [first] = files;
  if (!first || !URL.canParse(first.link) || files.some((file) => typeof locate(intake, file) === 'string'))
    return;
  const { protocol, host, origin } = new URL(first.link);
  if (/^https?:$/.test(protocol)) {
    const cause = `The files of ${line} are at ${origin} and need a token. The source's credentials do not go there.`;
    throw lockedOut(intake, cause);
  }
  const folder = new URL(first.link).pathname.replace(/[^/]*$/, '');
  throw new ExportFilesError(
    `The files of ${line} are at addresses such as ${protocol}//${host}${folder}…, which Ferry cannot fetch. Fetch them with that storage's own tool, such as \`aws s3 sync\` or \`gcloud storage cp\`, and give Ferry the files in a new job. Cancel this one only then, since that lets the source delete them.`,
  );
}

export async function fetchFile(intake: Intake, file: FileLink): Promise<Blob | FerryError> {
  const url = locate(intake, file);
  if (url instanceof FerryError) return url;
  const content = await orFailure(downloadFile(intake.server, url, sendsCredentials(intake, file, url)));
  // Attachments may be fetched from where an export has its files.
  if (content instanceof Blob) intake.progress.set(fileServerKey(url), file.needsCredentials !== false);
  return content;
}

/** Throws if a file's failure is that of its whole server, so that each other file would fare alike. */
export function requireFileServer(intake: Intake, file: FileLink, failure: FerryError): void {
  const [{ network, base }, url] = [intake.server, locate(intake, file)];
  if (!(failure instanceof RequestError) || url instanceof FerryError) return;
  const [{ origin }, { status, timedOut }] = [new URL(url), failure.reply];
  const isUntried = intake.progress.get(fileServerKey(url)) === undefined;
  if (network.page && isUntried && status === undefined && !timedOut) {
    const message = `The export's files are at ${origin}, which is up but does not let this page read them (CORS). For a page, its administrator would have to allow this page's origin.`;
    throw new ExportFilesError(message, 'beyond-tab');
  }
  const storage = storageFor(network, url);
  if (storage && failure.isDenied)
    throw lockedOut(
      intake,
      `The storage at ${origin} answered ${status} to the credentials that you gave for it. They may have expired, or may not allow reading.`,
    );
  const isBare =
    !storage && !SIGNED_URL.test(url) && !isUnder(url, base) && !sendsCredentials(intake, file, url);
  if (!isBare || !isUntried || !LOCKED_STATUSES.includes(status ?? 0)) return;
  const other =
    network.storage && !isInStorage(network.storage, url)
      ? `, and not under ${network.storage.base}, for which you gave credentials`
      : '';
  const place = withoutQuery(url).replace(/\/[^/]*$/, '');
  throw lockedOut(
    intake,
    `The export's files are at ${place}${other}. That storage answered ${status} to a request without credentials.`,
  );
}

function lockedOut({ server: { network } }: Intake, cause: string): ExportFilesError {
  if (!network.page) return new ExportFilesError(cause, 'storage-sign-in');
  return new ExportFilesError(`${cause} ${network.remedies['storage-sign-in']}`, 'beyond-tab');
}

function locate(intake: Intake, { link, from, needsCredentials }: FileLink): string | FerryError {
  return resolveExportUrl(intake, link, from, !!needsCredentials && !storageFor(intake.server.network, link));
}

function sendsCredentials(intake: Intake, { needsCredentials }: FileLink, url: string): boolean {
  return needsCredentials !== false && takesCredentials(intake, url);
}

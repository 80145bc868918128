// The requests of https://hl7.org/fhir/uv/bulkdata/export.html
import { objectIn, objectsIn, printJson, type Json, type JsonObject } from '../fhir/json';
import { isResource } from '../fhir/resource';
import { requireStatusHeader } from './async';
import { FerryError, orFailure, RequestError } from './errors';
import type { Network } from './network';
import { readBlob, readBody, readBytes, retryAfterOf } from './reply';
import { exchange, type Exchanged } from './request';
import type { FhirServer, RawRequest } from './server';
import { storageFor, storageRequest, withoutStorageSecrets } from './export-storage';
import { withoutQuery } from './stored-content';
import { EXPORT_QUIRKS } from './vendor-advice';
import { vendorOf } from './vendors';

type ExportStatus =
  { isDone: false; progress?: string; retryAfterMs?: number } | { isDone: true; manifest: Json | undefined };

const MAX_PROGRESS_LENGTH = 100;
const DELETE_TIMEOUT_MS = 30_000;
/** Giving up on a status loses the whole export, and on a file only that. */
const STATUS_ATTEMPTS = 5;
const FILE_ATTEMPTS = 3;
const ATTEMPTS_WHILE_TRANSIENT = 20;
const MAX_BACKOFF_MS = 60_000;
/** https://hl7.org/fhir/R4/codesystem-issue-type.html#issue-type-transient, but for `exception`, which failed exports give too. */
const TRANSIENT = /^(transient|lock-error|no-store|timeout|incomplete|throttled)$/;

/** How servers answer the GET of an export that they begin only by POST. */
const GET_REFUSED = [400, 404, 405, 501];

/** Begins an export, and gives its status URL as the server wrote it. */
export async function kickOff(server: FhirServer, line: string): Promise<string> {
  await requireStatusHeader(server, '$export');
  const headers = { Accept: server.capabilities.mediaType, Prefer: 'respond-async' };
  const get = { url: `${server.base}/${line}`, headers };
  let reply = await sendKickOff(server, get);
  if (reply instanceof RequestError && GET_REFUSED.includes(reply.reply.status ?? 0)) {
    const posted = await sendKickOff(server, asPost(server, get, reply));
    if (!(posted instanceof RequestError && posted.isRefusal)) reply = posted;
    else if (posted.message !== reply.message) reply.message += ` It refused a POST too. ${posted.message}`;
  }
  if (reply instanceof RequestError) {
    const isBlocked = await server.isBlockedByCors(reply);
    // https://docs.aws.amazon.com/healthlake/latest/devguide/reference-fhir-operations-export.html
    const needsBucket = vendorOf(server.capabilities) === 'healthlake' && line.startsWith('$export');
    if (needsBucket && (isBlocked || reply.isRefusal))
      throw new FerryError(
        `The source did not begin ${line}. ${isBlocked ? '' : `${reply.message} `}${EXPORT_QUIRKS.healthlake?.note}`,
      );
    if (!isBlocked) throw new RequestError(`The source did not begin ${line}. ${reply.message}`, reply.reply);
    throw new FerryError(
      `The source is up, but does not let this page ask for ${line} (CORS). For a page, its administrator would have to allow CORS on $export, and add Prefer to Access-Control-Allow-Headers.`,
      'beyond-tab',
    );
  }
  const { status } = reply.response;
  const location = reply.response.headers.get('Content-Location');
  if (status === 202 && location) return location;
  throw new FerryError(
    status === 202
      ? `The source has begun ${line}, but Ferry cannot read where to ask for it. ${server.network.remedies['no-content-location']}`
      : `The source answered ${line} with ${status} and not with 202, so it has begun no export. Check that it supports Bulk Data.`,
    status === 202 && server.network.page ? 'beyond-tab' : 'failed',
  );
}

/** After any failure but a busy server's, the export may have begun, and a repeat would begin a second. */
function sendKickOff(server: FhirServer, request: RawRequest): Promise<Exchanged<void> | RequestError> {
  const send = (): Promise<Exchanged<void>> => server.getRaw(request, async ({ body }) => body?.cancel());
  return orFailure(server.throughOutages(send, { showsOutage: ({ isBusy }) => isBusy }));
}

/**
 * The kick-off with its parameters as a body: https://hl7.org/fhir/uv/bulkdata/export.html#query-parameters
 * Any refusal but 405 may have been of a parameter. The query then stays too, lest a server that ignores the body
 * export more than was asked for.
 */
function asPost(
  { capabilities }: FhirServer,
  { url, headers }: RawRequest,
  { reply }: RequestError,
): RawRequest {
  const parameter = [...new URL(url).searchParams].flatMap<JsonObject>(([name, value]) => {
    // In a query, the plus of a time zone reads as a space.
    if (['_since', '_until'].includes(name)) return { name, valueInstant: value.replace(' ', '+') };
    if (name === '_outputFormat') return { name, valueString: value.replace(' ', '+') };
    if (name === 'allowPartialManifests') return { name, valueBoolean: value === 'true' };
    if (name === 'includeAssociatedData') return value.split(',').map((valueCode) => ({ name, valueCode }));
    if (name === 'patient')
      return value.split(',').map((reference) => ({ name, valueReference: { reference } }));
    return { name, valueString: value };
  });
  return {
    url: reply.status === 405 ? withoutQuery(url) : url,
    headers: { ...headers, 'Content-Type': capabilities.mediaType },
    body: printJson({ resourceType: 'Parameters', ...(parameter.length > 0 && { parameter }) }),
  };
}

/** The caller has made sure that the URL may have the source's credentials. */
export function askStatus(server: FhirServer, url: string): Promise<ExportStatus> {
  const request = { url, headers: { Accept: 'application/json' }, hasCredentials: true };
  return withExportRetries(server, url, STATUS_ATTEMPTS, async () => {
    const { response, content } = await server.getRaw(request, readBytes);
    const { status, headers } = response;
    const progress = headers.get('X-Progress')?.slice(0, MAX_PROGRESS_LENGTH);
    if (status === 202) return { isDone: false, progress, retryAfterMs: retryAfterOf(response) };
    const { body, fault } = readBody(content);
    if (fault) throw new RequestError(`The export's manifest is not JSON (${fault}).`, { status });
    return { isDone: true, manifest: body };
  });
}

export async function downloadFile(server: FhirServer, url: string, hasCredentials: boolean): Promise<Blob> {
  const headers = { Accept: 'application/fhir+ndjson' };
  const [plain, storage] = [
    { url, headers, hasCredentials, followsRedirects: true },
    storageFor(server.network, url),
  ];
  const scrub = (error: unknown): never => {
    if (storage && error instanceof RequestError)
      error.message = withoutStorageSecrets(error.message, storage);
    throw error;
  };
  const request = storage ? storageRequest(storage, plain) : plain;
  return (
    await withExportRetries(server, url, FILE_ATTEMPTS, () => server.getRaw(request, readBlob).catch(scrub))
  ).content;
}

/** Cancels an export, or lets the server drop its files. */
export async function deleteExport(network: Network, base: string, url: string): Promise<void> {
  const request = { method: 'DELETE', url, headers: {}, timeoutMs: DELETE_TIMEOUT_MS } as const;
  await exchange({ role: 'source', base, network }, { ...request, hasCredentials: true }, readBytes);
}

/** An export may have taken hours, so even a refusal is tried again, unless the server has put it in FHIR's words. */
async function withExportRetries<T>(
  server: FhirServer,
  url: string,
  attempts: number,
  request: () => Promise<T>,
): Promise<T> {
  for (let failures = 1; ; failures++) {
    const reply = await orFailure(server.throughOutages(request, { url }));
    if (!(reply instanceof RequestError)) return reply;
    const { body, isTooLarge } = reply.reply;
    const isTransient = objectsIn(objectIn(body).issue).some(({ code }) => TRANSIENT.test(String(code)));
    const isFinal = isTooLarge || (!isTransient && reply.isRefusal && isResource(body, 'OperationOutcome'));
    if (isFinal || failures >= (isTransient ? ATTEMPTS_WHILE_TRANSIENT : attempts)) throw reply;
    await server.network.sleep(Math.min(500 * 2 ** failures, MAX_BACKOFF_MS));
  }
}

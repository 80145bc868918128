// The requests of `$import`, which follow https://hl7.org/fhir/R4/async.html
import { printJson, type Json, type JsonObject } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { isResource } from '../fhir/resource';
import { describeOutcome } from '../fhir/wording';
import { orAnyFailure, orFailure, RequestError } from './errors';
import { complaintsIn, progressIn } from './import-words';
import { LONGEST_TIMEOUT_MS } from './pacer';
import { readBody, retryAfterOf } from './replies';
import { readBytes } from './reply-body';
import { exchange, type FhirRequest } from './request';
import { withoutSecrets } from './secrets';
import type { FhirServer } from './server';

/** All `words` may quote the files' URLs. */
export type Kickoff =
  | { state: 'begun'; statusUrl: string }
  | { state: 'refused'; words: string }
  /** It may be running, and there is nowhere to ask. */
  | { state: 'unclear'; words: string }
  | ImportEnd;

/** A `finished` import has tried every line. A `stopped` one gave up, and parts of it may still be running. */
export interface ImportEnd {
  state: 'finished' | 'stopped';
  words?: string;
}

export type ImportStatus = { state: 'running'; progress?: string; retryAfterMs?: number } | ImportEnd;

interface Reply {
  response: Response;
  body?: Json;
}

const STATUS_ATTEMPTS = 7;
const CANCEL_TIMEOUT_MS = 10_000;
/** HAPI fails an import that has run to its end, if it has refused any line. */
const FINISHED_WITH_REFUSALS = 'HAPI-2673';

/** Tries each spelling of the parameters until one is not a bad request. */
export async function kickOffImport(server: FhirServer, spellings: JsonObject[][]): Promise<Kickoff> {
  const refusals = new Set<string>();
  for (const parameter of spellings) {
    const reply = await post(server, printJson({ resourceType: 'Parameters', parameter }));
    if (!(reply instanceof RequestError)) return readKickoff(server, reply);
    if (!reply.isRefusal && reply.reply.status !== 429) return explainSilence(server, reply);
    refusals.add(reply.message);
    if (reply.reply.status !== 400) break;
  }
  return { state: 'refused', words: [...refusals].join(' ') };
}

export function askImportStatus(server: FhirServer, url: string): Promise<ImportStatus> {
  const headers = { Accept: `${server.capabilities.mediaType}, application/json` };
  return server.pacer.retrying(async (): Promise<ImportStatus> => {
    const reply = await orFailure(
      server.pacer.pace('read', 0, (timeoutMs) => ask(server, { method: 'GET', url, headers, timeoutMs })),
    );
    if (reply instanceof RequestError) return endShownBy(reply);
    const { response, body } = reply;
    if (response.status !== 202) return { state: 'finished', words: complaintsIn(body) };
    const progress = progressIn(response.headers.get('X-Progress'), body);
    return { state: 'running', progress, retryAfterMs: retryAfterOf(response) };
  }, STATUS_ATTEMPTS);
}

/** Says whether the target has agreed. HAPI cannot cancel an import. */
export async function cancelImport(server: FhirServer, url: string): Promise<boolean> {
  const request = { method: 'DELETE', url, headers: {}, timeoutMs: CANCEL_TIMEOUT_MS } as const;
  return !((await orAnyFailure(ask(server, request))) instanceof RequestError);
}

async function post(server: FhirServer, body: string): Promise<Reply | RequestError> {
  const { mediaType } = server.capabilities;
  const headers = { Accept: mediaType, 'Content-Type': mediaType, Prefer: 'respond-async' };
  const url = `${server.base}/$import`;
  for (const retries = server.pacer.retries(); ;) {
    const reply = await orFailure(
      server.pacer.pace('write', body.length, () =>
        ask(server, { method: 'POST', url, headers, body, timeoutMs: LONGEST_TIMEOUT_MS }),
      ),
    );
    // After any other failure the import may have begun.
    if (!(reply instanceof RequestError) || !reply.isBusy || !(await retries.allow(reply))) return reply;
  }
}

async function ask(
  { network, role, base }: FhirServer,
  request: Omit<FhirRequest, 'role' | 'base'>,
): Promise<Reply> {
  const { response, content, grant } = await exchange(network, { role, base, ...request }, readBytes);
  const text = withoutSecrets(new TextDecoder().decode(content), grant);
  const { body, fault } = readBody(new TextEncoder().encode(text).buffer);
  // A gateway's page is no word that the import has finished.
  if (fault && text !== '' && response.status === 200)
    throw new RequestError(`The ${role}'s reply is not FHIR JSON (${fault}).`, { status: 200 });
  return { response, body };
}

function readKickoff({ capabilities }: FhirServer, { response, body }: Reply): Kickoff {
  if (response.status !== 202) return { state: 'finished', words: complaintsIn(body) };
  const link =
    response.headers.get('Content-Location') ??
    /\S+\$import-poll-status\?[\w=-]+/.exec(describeOutcome(body) ?? '')?.[0];
  if (!link) {
    const words =
      'The target has begun the import, but this page may not read where to ask for its status. Ask its administrator to add Content-Location to Access-Control-Expose-Headers (CORS).';
    return { state: 'unclear', words };
  }
  const { base, ownBase = base } = capabilities;
  const url = URL.canParse(link, `${base}/`) ? new URL(link, `${base}/`) : undefined;
  // Behind a proxy, the target calls itself by a name that the user did not give.
  const own = url && !url.username && [base, ownBase].find((name) => isUnder(url, name));
  if (own) return { state: 'begun', statusUrl: base + url.href.slice(own.length) };
  const words =
    "The target has begun the import, but its status is not under the target's base URL, and Ferry asks nowhere else.";
  return { state: 'unclear', words };
}

async function explainSilence(server: FhirServer, { message, reply }: RequestError): Promise<Kickoff> {
  const isBlocked = reply.status === undefined && !reply.timedOut && (await server.isAnswering());
  const cause = isBlocked
    ? 'The target is up, but this page got no answer to $import. If that happens again, ask its administrator to add Prefer to Access-Control-Allow-Headers (CORS).'
    : message;
  return { state: 'unclear', words: `${cause} The import may have begun.` };
}

/** Throws a failure that is the request's, and not the import's. */
function endShownBy(failure: RequestError): ImportEnd {
  const { status, body } = failure.reply;
  const isVerdict = isResource(body, 'OperationOutcome') && (status === 500 || failure.isRefusal);
  if (!isVerdict) throw failure;
  const words = complaintsIn(body) ?? failure.message;
  return { state: words.includes(FINISHED_WITH_REFUSALS) ? 'finished' : 'stopped', words };
}

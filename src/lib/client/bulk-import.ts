// The requests of `$import`, which follow https://hl7.org/fhir/R4/async.html
import { objectIn, objectsIn, printJson, textIn, type Json, type JsonObject } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { isResource } from '../fhir/resource';
import { describeOutcome, reportsError } from '../fhir/wording';
import { FerryError, orAnyFailure, orFailure, RequestError } from './errors';
import { LONGEST_TIMEOUT_MS } from './pacer';
import { readBody, readBytes, retryAfterOf, withoutSecrets, withoutValues } from './reply';
import { exchange, type FhirRequest } from './request';
import type { FhirServer } from './server';
import { vendorOf, type Vendor } from './vendors';

/** All `words` may quote the files' URLs. An `unclear` import may be running, and there is nowhere to ask. */
type Kickoff =
  | { state: 'begun'; statusUrl: string }
  | { state: 'refused'; words: string }
  | { state: 'unclear'; words: string }
  | ImportEnd;

/** A `finished` import has tried every line. A `stopped` one gave up, and parts of it may still be running. */
export interface ImportEnd {
  state: 'finished' | 'stopped';
  words?: string;
}

type ImportStatus = { state: 'running'; progress?: string; retryAfterMs?: number } | ImportEnd;

type Input = { type: string; url: string };
type Reply = { response: Response; body?: Json };

const BEGUN = 'The target has begun the import';
const STATUS_ATTEMPTS = 7;
const CANCEL_TIMEOUT_MS = 10_000;
/** HAPI fails an import that has run to its end, if it has refused any line. */
const FINISHED_WITH_REFUSALS = 'HAPI-2673';

/** Tries each spelling of the parameters until one is not a bad request. */
export async function kickOffImport(target: FhirServer, form: ImportForm, files: Input[]): Promise<Kickoff> {
  const { settings, input, codeElements } = IMPORT_FORMS[form];
  const refusals = new Set<string>();
  for (const element of codeElements) {
    const coded = (name: string, code: string): JsonObject => {
      return { name, [element]: element === 'valueCoding' ? { code } : code };
    };
    const parameter = Object.entries(settings).map(([name, code]) => coded(name, code));
    for (const { type, url } of files)
      parameter.push({ name: 'input', part: [coded(input.type, type), { name: 'url', [input.url]: url }] });
    const reply = await post(target, printJson({ resourceType: 'Parameters', parameter }));
    if (!(reply instanceof RequestError)) return readKickoff(target, reply);
    if (!reply.isRefusal && reply.reply.status !== 429) {
      const cause = (await target.isBlockedByCors(reply))
        ? 'The target is up, but this page got no answer to $import. If that happens again, ask its administrator to add Prefer to Access-Control-Allow-Headers (CORS).'
        : reply.message;
      return { state: 'unclear', words: `${cause} The import may have begun.` };
    }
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
    if (reply instanceof RequestError) {
      const { status, body } = reply.reply;
      // Any other failure is the request's, and not the import's.
      if (!isResource(body, 'OperationOutcome') || !(status === 500 || reply.isRefusal)) throw reply;
      const words = errorsIn(body) ?? reply.message;
      return { state: words.includes(FINISHED_WITH_REFUSALS) ? 'finished' : 'stopped', words };
    }
    const { response, body } = reply;
    if (response.status !== 202) return { state: 'finished', words: errorsIn(body) };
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
  const request = { method: 'POST', url: `${server.base}/$import`, timeoutMs: LONGEST_TIMEOUT_MS } as const;
  const send = (): Promise<Reply> => ask(server, { ...request, headers, body });
  for (const retries = server.pacer.retries(); ;) {
    const reply = await orFailure(server.pacer.pace('write', body.length, send));
    // After any other failure the import may have begun.
    if (!(reply instanceof RequestError) || !reply.isBusy || !(await retries.allow(reply))) return reply;
  }
}

async function ask(server: FhirServer, request: FhirRequest): Promise<Reply> {
  const { response, content, grant } = await exchange(server, request, readBytes);
  const text = withoutSecrets(new TextDecoder().decode(content), grant);
  const { body, fault } = readBody(new TextEncoder().encode(text).buffer);
  // A gateway's page is no word that the import has finished.
  if (fault && text !== '' && response.status === 200)
    throw new RequestError(`The ${server.role}'s reply is not FHIR JSON (${fault}).`, { status: 200 });
  return { response, body };
}

function readKickoff({ capabilities, network }: FhirServer, { response, body }: Reply): Kickoff {
  if (response.status !== 202) return { state: 'finished', words: errorsIn(body) };
  const link =
    response.headers.get('Content-Location') ??
    /\S+\$import-poll-status\?[\w=-]+/.exec(describeOutcome(body) ?? '')?.[0];
  const unclear = (why: string): Kickoff => ({ state: 'unclear', words: `${BEGUN}, but ${why}` });
  const remedy = network.remedies['no-content-location'];
  if (!link) return unclear(`Ferry cannot read where to ask for its status. ${remedy}`);
  const { base, ownBase = base } = capabilities;
  const url = URL.canParse(link, `${base}/`) ? new URL(link, `${base}/`) : undefined;
  // Behind a proxy, the target calls itself by a name that the user did not give.
  const own = url && !url.username && [base, ownBase].find((name) => isUnder(url, name));
  if (own) return { state: 'begun', statusUrl: base + url.href.slice(own.length) };
  return unclear("its status is not under the target's base URL, and Ferry asks nowhere else.");
}

// What servers say of an import, as text for the user.

/** The errors that a reply reports, if any. The text may hold the files' URLs. */
function errorsIn(body: Json | undefined): string | undefined {
  const issues = reportsError(body) ? objectsIn(objectIn(body).issue).flatMap(linesOfIssue) : [];
  const files = objectsIn(objectIn(body).error).map(
    ({ count, inputUrl, url }) =>
      `${Number(count) || 'Some'} lines of ${textIn(inputUrl) ?? 'a file'} failed, and its log ${textIn(url) ?? ''} says why`,
  );
  return [...new Set([...issues, ...files])].join('; ') || undefined;
}

/** HAPI gives a percentage, in the body too, where a page can read it. Azure counts what it has imported. */
function progressIn(header: string | null, body: Json | undefined): string | undefined {
  const texts = [header, ...objectsIn(objectIn(body).issue).map(({ diagnostics }) => textIn(diagnostics))];
  const percentage = /\b\d{1,3}(\.\d{1,2})?%/.exec(texts.join(' '))?.[0];
  const count = objectsIn(objectIn(body).output).reduce((sum, file) => sum + (Number(file.count) || 0), 0);
  return percentage ?? (count > 0 ? `${count.toLocaleString('en')} so far` : undefined);
}

function linesOfIssue({ diagnostics, details }: JsonObject): string[] {
  const text = textIn(diagnostics) ?? textIn(objectIn(details).text);
  if (!text?.includes('"reportMsg"')) return text ? [text] : [];
  // HAPI's report is JSON inside the text, with a line for each error among its counts.
  const lines = text.replaceAll('\\"', '"').split('\\n');
  return lines.flatMap((line) => /^ +\* (?![A-Z_]+: \d+$)(.+)/.exec(line)?.[1] ?? []);
}

// `$import` is in no FHIR release, so each server has a form of its own. Only HAPI's has been run against a real
// server. The other two follow their vendors' source and documentation, and Pathling's is that of version 8 and
// later.

export type ImportForm = 'hapi' | 'azure' | 'pathling';

interface FormRules {
  name: string;
  vendors: Array<Vendor | undefined>;
  /** The server refuses a reference to what it does not hold yet, and reads the files in an order of its own. */
  needsRounds: boolean;
  schemes: string[];
  takesQuery: boolean;
  /** One file of such a type fails the whole request. */
  refusedTypes: string[];
  /** The parameters that come before the files, with their codes. */
  settings: Record<string, string>;
  /** The name of the part that gives a file's type, and the element of its URL. */
  input: { type: string; url: string };
  /** The element that holds a code in each version of the server, the newest first. */
  codeElements: string[];
}

const inputFormat = 'application/fhir+ndjson';
const USUAL = { needsRounds: false, schemes: ['https', 'http'], takesQuery: true, refusedTypes: [] };

export const IMPORT_FORMS: Record<ImportForm, FormRules> = {
  hapi: {
    ...USUAL,
    name: 'HAPI',
    vendors: ['hapi', 'smile'],
    needsRounds: true,
    settings: { inputFormat },
    // HAPI takes any primitive for the URL, and STU3 has no valueUrl.
    input: { type: 'type', url: 'valueUri' },
    codeElements: ['valueCode'],
  },
  azure: {
    ...USUAL,
    name: 'Azure',
    vendors: ['azure'],
    takesQuery: false,
    refusedTypes: ['SearchParameter'],
    settings: { inputFormat, mode: 'IncrementalLoad' },
    input: { type: 'type', url: 'valueUri' },
    codeElements: ['valueString'],
  },
  pathling: {
    ...USUAL,
    name: 'Pathling',
    vendors: ['pathling'],
    schemes: ['s3', 's3a', 'hdfs', 'file', 'https', 'http'],
    // Without `merge`, Pathling first deletes all that it holds of each type.
    settings: { inputFormat, saveMode: 'merge' },
    input: { type: 'resourceType', url: 'valueUrl' },
    codeElements: ['valueCode', 'valueCoding'],
  },
};

export function importFormOf(software = ''): ImportForm | undefined {
  const forms = Object.keys(IMPORT_FORMS) as ImportForm[];
  return forms.find((form) => IMPORT_FORMS[form].vendors.includes(vendorOf({ base: '', software })));
}

// Where the target finds the files of an import. The URL may be signed, so no message quotes it.

export interface FolderUrl {
  /** Ends in a slash. */
  path: string;
  /** As typed, with its question mark, since a signature covers its spelling. */
  query: string;
}

/** A shorter value of a query is not taken out of messages, since it would be found in ordinary words. */
const MIN_SECRET_LENGTH = 12;

export function parseFolderUrl(text: string, form: ImportForm): FolderUrl {
  const { name, schemes, takesQuery } = IMPORT_FORMS[form];
  const typed = text.trim();
  if (typed === '') throw new FerryError('Enter the URL of the folder that holds the files.');
  if (!URL.canParse(typed) || !schemes.some((scheme) => typed.startsWith(`${scheme}://`))) {
    const starts = schemes.map((scheme) => `${scheme}://`).join(' or ');
    throw new FerryError(`The folder's URL is not a valid URL starting with ${starts}, which ${name} needs.`);
  }
  if (/[\s#]/.test(typed))
    throw new FerryError("The folder's URL holds a space or a #. Write those as %20 and %23.");
  const [path = '', query = ''] = typed.split(/(\?.*)/);
  if (/\.(ndjson|zip)$/i.test(path))
    throw new FerryError('That URL names a file. Unzip the files, and enter the URL of their folder.');
  if (query && !takesQuery) {
    throw new FerryError(
      `${name} refuses a URL with a query (?…), such as a SAS. It reads its own storage account under its own identity, so take the query off.`,
    );
  }
  return { path: path.endsWith('/') ? path : `${path}/`, query };
}

export function urlOfFile({ path, query }: FolderUrl, name: string): string {
  return path + name + query;
}

/** Leaves only the file's name of each URL. After an interruption nobody knows which is the secret one, so all go. */
export function withoutUrls(words: string, folder?: FolderUrl): string {
  const nameIn = (url: string): string => /[\w-]{1,100}\.ndjson/.exec(url)?.[0] ?? '…';
  const bare = words
    .replace(/[a-z][a-z\d+.-]{0,15}:(\\?\/){1,3}[^\s"]*/gi, nameIn)
    .replace(/(\.ndjson)(\?|%3F)[^\s"]*/gi, '$1');
  return withoutValues(bare, folder?.query.slice(1) ?? '', MIN_SECRET_LENGTH);
}

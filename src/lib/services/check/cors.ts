// What a server lets a page do: https://fetch.spec.whatwg.org/#http-cors-protocol
// A page finds out by trying. The command sends the preflights itself, and so sees more.
import { hidesHeaders } from '../../client/async';
import { adviceOn, HTTPS_ONLY_HINT, EXPORT_QUIRKS } from '../../client/vendor-advice';
import { FerryError, RequestError } from '../../client/errors';
import { exchange } from '../../client/request';
import { isEntra } from '../../client/vendors';
import type { Finding } from '../../engine/job/server-check';
import { fetchHeaders, orError, statusOf, TIMEOUT_MS, type Subject } from './subject';

/** Whether each thing is allowed. What could not be observed is absent. */
export interface Cors {
  origin: boolean;
  credentials?: boolean;
  post?: boolean;
  delete?: boolean;
  prefer?: boolean;
  /** Error replies carry CORS headers too. */
  errors?: boolean;
  export?: boolean;
  contentLocation?: boolean;
  retryAfter?: boolean;
  tokenEndpoint?: boolean;
  clientCredentials?: boolean;
}

function isSameOrigin({ base, origin }: Subject): boolean {
  return new URL(base).origin === origin;
}

/** `isBlocked` says that a page's first request, with its credentials, met no reply that it may read. Throws if the server is slow or busy. */
export async function observeCors(subject: Subject, isBlocked: boolean, tokenUrl?: string): Promise<Cors> {
  if (isSameOrigin(subject)) return { origin: true, contentLocation: true, export: true };
  return subject.network.page ? observeInPage(subject, isBlocked) : observeByPreflights(subject, tokenUrl);
}

function missingResource({ base }: Subject): string {
  return `${base}/Patient/${crypto.randomUUID()}`;
}

async function observeInPage(subject: Subject, isBlocked: boolean): Promise<Cors> {
  const metadata = `${subject.base}/metadata`;
  if (isBlocked) {
    const origin = !!subject.grant && !!(await fetchHeaders(subject, metadata, {}));
    return { origin, credentials: origin ? false : undefined };
  }
  const allows = async (headers: Record<string, string>): Promise<boolean> => {
    // Without a statement to read, the credentials are of no use, and may not even be there.
    const hasCredentials = !!subject.grant;
    const request = { method: 'GET', url: metadata, headers, hasCredentials, timeoutMs: TIMEOUT_MS } as const;
    const reply = await orError(exchange(subject, request, async ({ body }) => body?.cancel()));
    if (reply instanceof RequestError && !reply.reply.timedOut) return statusOf(reply) !== undefined;
    return reply instanceof FerryError ? Promise.reject(reply) : true;
  };
  return {
    origin: true,
    // The header is what a POST needs a preflight for, and a GET with it writes nothing.
    post: await allows({ 'Content-Type': 'application/fhir+json' }),
    prefer: await allows({ Prefer: 'handling=strict' }),
    errors: !!(await fetchHeaders(subject, missingResource(subject), {})),
    contentLocation: subject.server && (await hidesHeaders(subject.server)) ? false : undefined,
  };
}

async function observeByPreflights(subject: Subject, tokenUrl?: string): Promise<Cors> {
  const { base, origin, grant } = subject;
  const isOpen = (reply?: Response): boolean =>
    ['*', origin].includes(reply?.headers.get('Access-Control-Allow-Origin') ?? '');
  const allows = async (method: string, url: string, names: string[]): Promise<boolean> => {
    const asked = names.length > 0 && { 'Access-Control-Request-Headers': [...names].sort().join() };
    const headers = { Origin: origin, 'Access-Control-Request-Method': method, ...asked };
    const reply = await fetchHeaders(subject, url, { method: 'OPTIONS', headers });
    const hasMethod = method !== 'DELETE' || lists(reply, 'Allow-Methods', method);
    return (
      !!reply?.ok && isOpen(reply) && hasMethod && names.every((name) => lists(reply, 'Allow-Headers', name))
    );
  };
  const get = (url: string): Promise<Response | undefined> =>
    fetchHeaders(subject, url, {
      headers: { Origin: origin, Accept: 'application/fhir+json, application/json' },
    });

  const [metadata, missing] = [await get(`${base}/metadata`), await get(missingResource(subject))];
  // A refusal without CORS headers says nothing of the replies that credentials would get.
  const isDenied = [401, 403].includes(metadata?.status ?? 0);
  if (!isOpen(metadata) && !(isDenied && (await allows('GET', `${base}/metadata`, []))))
    return { origin: false };
  const wanted = missing?.status === 401 ? ['authorization'] : [];
  const names = grant ? Object.keys(grant.headers).map((name) => name.toLowerCase()) : wanted;
  const exposes = (name: string): boolean | undefined =>
    isDenied ? undefined : lists(metadata, 'Expose-Headers', name);
  const [credentials, post, deletion, prefer, exporting] = await Promise.all([
    names.length > 0 ? allows('GET', `${base}/Patient`, names) : undefined,
    allows('POST', base, ['content-type']),
    allows('DELETE', missingResource(subject), []),
    allows('GET', `${base}/Patient`, ['prefer']),
    allows('GET', `${base}/$export`, ['prefer']),
  ]);
  return {
    origin: true,
    credentials,
    post,
    delete: deletion,
    prefer,
    errors: missing && isOpen(missing),
    export: exporting,
    contentLocation: exposes('content-location'),
    clientCredentials: tokenUrl && isEntra(tokenUrl) ? false : undefined,
    retryAfter: exposes('retry-after'),
    tokenEndpoint:
      tokenUrl && new URL(tokenUrl).origin !== origin ? await allows('POST', tokenUrl, []) : undefined,
  };
}

/** A wildcard covers all but `Authorization`, since Ferry sends no cookies. */
function lists(reply: Response | undefined, header: string, name: string): boolean {
  const listed = (reply?.headers.get(`Access-Control-${header}`) ?? '').toLowerCase().split(/\s*,\s*/);
  return listed.includes(name.toLowerCase()) || (listed.includes('*') && name !== 'authorization');
}

/** Why no page can follow an export or an import on this server, if that is known. */
export function obstacleInTab(
  { vendor }: Subject,
  cors: Cors,
  operation: 'export' | 'import',
): string | undefined {
  if (!cors.origin || cors.credentials === false) return 'its CORS rules keep the page out';
  if (cors.prefer === false) return 'its CORS rules do not allow the header Prefer';
  if (cors.contentLocation === false) return 'it hides the header Content-Location, which says where to ask';
  if (operation === 'import' || cors.export) return undefined;
  return cors.export === false
    ? 'it allows no CORS on $export'
    : vendor && EXPORT_QUIRKS[vendor]?.isBeyondTab;
}

const LACKS: Array<[keyof Cors, string]> = [
  ['post', 'It does not allow a POST with Content-Type, so a page cannot write to it, or read in batches.'],
  ['delete', 'It does not allow DELETE, which a page needs to clear up after a job, and to undo one.'],
  [
    'errors',
    'Its error replies have no CORS headers, so a page takes a refusal or a lapsed token for no answer.',
  ],
  ['prefer', 'It does not allow the header Prefer, which $export and $import need.'],
  ['tokenEndpoint', 'Its token endpoint refused a preflight, so a page may be unable to sign in.'],
];

export function judgeCors(subject: Subject, cors: Cors | FerryError, mayWrite: boolean): Finding {
  if (cors instanceof FerryError) return { verdict: 'unknown', basis: 'tried', text: cors.message };
  const { origin, vendor, network } = subject;
  if (isSameOrigin(subject))
    return {
      verdict: 'works',
      basis: 'tried',
      text: 'The page and the server have one origin, so no CORS is needed.',
    };
  const page = network.page ? `this page (${origin})` : `a page at ${origin}`;
  const remedy = adviceOn(cors.origin ? 'cors-rules' : 'cors', vendor);
  const failure = { verdict: 'fails', basis: 'tried', remedy, isBeyondTab: true } as const;
  const command = 'The command needs no CORS.';
  if (!cors.origin) {
    const isGuess = !subject.server && !vendor && origin.startsWith('http:');
    const more = network.page
      ? ' To a page, a wrong URL or a refused sign-in can look the same. `ferry check` can tell, and try the rest.'
      : '';
    const text = `It does not allow ${page}, so the app cannot use it. ${command}${more}`;
    return { ...failure, text, remedy: isGuess ? `${remedy} ${HTTPS_ONLY_HINT}` : remedy };
  }
  if (cors.credentials === false) {
    const header = Object.keys(subject.grant?.headers ?? {}).join() || 'Authorization';
    const otherwise = network.page ? ', or refuses these without CORS headers' : '';
    const text = `It allows ${page}, but not the header ${header} that credentials go in${otherwise}. ${command}`;
    return { ...failure, text };
  }
  const lacks = LACKS.flatMap(([name, words]) => (cors[name] === false ? words : []));
  const notes = [
    cors.retryAfter === false && 'It hides Retry-After, so a page guesses how long to wait when it is busy.',
    cors.clientCredentials === false &&
      'Its sign-in is Entra ID, which takes client credentials only from the command.',
    network.page && mayWrite && 'A page cannot try POST and DELETE without sending them; `ferry check` can.',
  ];
  const text = [`It allows ${page}.`, ...lacks, ...notes].filter(Boolean).join(' ');
  if (cors.post === false && mayWrite) return { ...failure, text: `${text} ${command}` };
  return lacks.length > 0
    ? { verdict: 'partly', basis: 'tried', text, remedy }
    : { verdict: 'works', basis: 'tried', text };
}

import { processBundle } from './bundles';
import { splitUrl, type Context, type Interaction, type Reply } from './interaction';
import { parseJson, printJson } from './json';
import { refuseLargeBody } from './limits';
import { Refusal } from './outcome';
import { RELEASES } from './releases';
import { etagOf } from './store';
import { RETRY_DELAYS } from './throttle';
import { perform } from './transaction';

export type Server = Omit<Context, 'base' | 'arrival' | 'preferences'>;

/** Never rejects: every failure becomes an OperationOutcome. */
export async function answer(server: Server, request: Request): Promise<Response> {
  const { mediaType } = RELEASES[server.release];
  const { exposedHeaders, retryHeaders } = server.behaviour;
  const headers = new Headers({ 'Access-Control-Expose-Headers': exposedHeaders.join(', ') });
  const respond = (status: number, body: object | undefined): Response => {
    if (body) headers.set('Content-Type', `${mediaType};charset=utf-8`);
    return new Response(body && request.method !== 'HEAD' ? printJson(body) : null, { status, headers });
  };

  try {
    const { base, relativeUrl } = locateBase(request.url);
    const context = {
      ...server,
      base,
      arrival: server.store.turn,
      preferences: parsePreferences(request.headers),
    };
    const interaction = await parseRequest(server, request, relativeUrl);
    const { status, body, version, wasSaved } = dispatch(context, interaction);
    if (version) {
      headers.set('ETag', etagOf(version));
      headers.set('Last-Modified', new Date(version.lastUpdated).toUTCString());
    }
    if (wasSaved && version) headers.set('Location', `${base}/${version.key}/_history/${version.versionId}`);
    return respond(status, wasSaved && context.preferences.has('return=minimal') ? undefined : body);
  } catch (error) {
    const refusal = error instanceof Refusal ? error : new Refusal(500, String(error));
    if (refusal.status === 429) for (const name of retryHeaders) headers.set(name, RETRY_DELAYS[name]);
    return respond(refusal.status, refusal.toOutcome());
  }
}

function dispatch(context: Context, interaction: Interaction): Reply {
  context.store.turn++;
  if (interaction.method === 'POST' && interaction.path.length === 0)
    return processBundle(context, interaction.body);
  context.throttle.admit();
  return perform(context, interaction);
}

function locateBase(url: string): { base: string; relativeUrl: string } {
  const { origin, pathname, search } = new URL(url);
  const [prefix] = /^.*?\/fhir(?=\/|$)/.exec(pathname) ?? [];
  if (prefix === undefined) throw new Refusal(404, `${pathname} is not under a base that ends in /fhir.`);
  return { base: origin + prefix, relativeUrl: pathname.slice(prefix.length) + search };
}

function parsePreferences(headers: Headers): Set<string> {
  return new Set((headers.get('Prefer') ?? '').toLowerCase().replace(/[\s"]/g, '').split(/[,;]/));
}

async function parseRequest(server: Server, request: Request, relativeUrl: string): Promise<Interaction> {
  const { mediaType } = RELEASES[server.release];
  const { method, headers } = request;
  const { path, parameters } = splitUrl(relativeUrl);
  const accepted = parameters.get('_format') || headers.get('Accept') || 'json';
  if (!/json|\*/i.test(accepted)) throw new Refusal(406, `This server answers only in ${mediaType}.`);

  if (method === 'POST' && path.at(-1) === '_search') {
    const form = new URLSearchParams(await readBody(server, request, ['application/x-www-form-urlencoded']));
    return { method: 'GET', path, parameters: new URLSearchParams([...parameters, ...form]) };
  }
  const hasBody = method === 'POST' || method === 'PUT';
  return {
    method,
    path,
    parameters,
    body: hasBody ? parseJson(await readBody(server, request, [mediaType, 'application/json'])) : undefined,
    ifMatch: headers.get('If-Match') ?? undefined,
    ifNoneExist: headers.get('If-None-Exist') ?? undefined,
  };
}

async function readBody({ behaviour }: Server, request: Request, mediaTypes: string[]): Promise<string> {
  const sent = (request.headers.get('Content-Type') ?? '').replace(/;.*/, '').trim().toLowerCase();
  if (!mediaTypes.includes(sent)) {
    throw new Refusal(415, `The body must be ${mediaTypes.join(' or ')}, not "${sent}".`);
  }
  const text = await request.text();
  refuseLargeBody(behaviour, text);
  return text;
}

import { createSandbox, type Handler, type Sandbox, type SandboxOptions } from './index';

export const BASE = 'http://sandbox.test/fhir';

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  body: unknown;
}

export interface Client {
  base: string;
  /** `url` is relative to the base, or absolute. */
  send(
    method: string,
    url: string,
    body?: string | object,
    headers?: Record<string, string>,
  ): Promise<Answer>;
  get(url: string, headers?: Record<string, string>): Promise<Answer>;
  bundle(type: string, entry: object[], headers?: Record<string, string>): Promise<Answer>;
}

/** Shorthands for tests. `handle` is a sandbox's, or `fetch`. */
export function clientOf(base: string, handle: Handler): Client {
  const send: Client['send'] = async (method, url, body, headers) => {
    const response = await handle(
      new Request(new URL(url, `${base}/`), {
        method,
        headers: { ...(body ? { 'Content-Type': 'application/json' } : {}), ...headers },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      }),
    );
    const text = await response.text();
    const isJson = text !== '' && /[/+]json/.test(response.headers.get('Content-Type') ?? '');
    return {
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };
  return {
    base,
    send,
    get: (url, headers) => send('GET', url, undefined, headers),
    bundle: (type, entry, headers) => send('POST', base, { resourceType: 'Bundle', type, entry }, headers),
  };
}

/** A fresh sandbox with a client. */
export function testClient(seeds: Array<string | object> = [], options?: SandboxOptions): Sandbox & Client {
  const sandbox = createSandbox(options);
  sandbox.seed(seeds);
  return { ...sandbox, ...clientOf(BASE, sandbox.handle) };
}

export function patient(id?: string, fields?: object): object {
  return { resourceType: 'Patient', id, ...fields };
}

export function observation(id: string | undefined, subject: string, fields?: object): object {
  return { resourceType: 'Observation', id, subject: { reference: subject }, ...fields };
}

export function identified(value: string, id?: string): object {
  return patient(id, { identifier: [{ system: 'urn:s', value }] });
}

export function linkTo(reference: string): object {
  return { link: [{ other: { reference } }] };
}

export function post(resource: { resourceType: string }, fullUrl?: string, request?: object): object {
  return { fullUrl, resource, request: { method: 'POST', url: resource.resourceType, ...request } };
}

export function put(resource: { resourceType: string; id: string }, request?: object): object {
  return { resource, request: { method: 'PUT', url: `${resource.resourceType}/${resource.id}`, ...request } };
}

export function ask(method: string, url: string): object {
  return { request: { method, url } };
}

export function statusesOf({ body }: { body: { entry: Array<{ response: { status: string } }> } }): number[] {
  return body.entry.map(({ response }) => parseInt(response.status));
}

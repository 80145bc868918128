import { createSandbox, type Sandbox, type SandboxOptions } from './index';

export const BASE = 'http://sandbox.test/fhir';

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
  body: ReturnType<typeof JSON.parse>;
}

export interface TestClient extends Sandbox {
  /** `url` is relative to the base, or absolute. */
  send(
    method: string,
    url: string,
    body?: string | object,
    headers?: Record<string, string>,
  ): Promise<Answer>;
  get(url: string, headers?: Record<string, string>): Promise<Answer>;
  bundle(type: string, entry: object[]): Promise<Answer>;
}

/** A fresh sandbox with shorthands for the sandbox's own tests. */
export function testClient(seeds: Array<string | object> = [], options?: SandboxOptions): TestClient {
  const sandbox = createSandbox(options);
  sandbox.seed(seeds);
  const send: TestClient['send'] = async (method, url, body, headers) => {
    const response = await sandbox.handle(
      new Request(new URL(url, `${BASE}/`), {
        method,
        headers: { 'Content-Type': 'application/json', ...headers },
        body: typeof body === 'object' ? JSON.stringify(body) : body,
      }),
    );
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, body: text && JSON.parse(text) };
  };
  return {
    ...sandbox,
    send,
    get: (url, headers) => send('GET', url, undefined, headers),
    bundle: (type, entry) => send('POST', BASE, { resourceType: 'Bundle', type, entry }),
  };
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

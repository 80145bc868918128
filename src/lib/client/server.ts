import { printJson, type Json, type JsonObject } from '../fhir/json';
import { pathOf } from '../fhir/reference';
import type { Release } from '../fhir/release';
import { addressOf, isResource, stampOf, type Resource, type Stamp } from '../fhir/resource';
import { orFailure, RequestError } from './errors';
import { retrying, type Network } from './network';
import { send, type Role } from './request';

/** What a server says about itself. */
export interface Capabilities {
  base: string;
  /** The base that the server believes it has, which differs behind a proxy. */
  ownBase?: string;
  software?: string;
  release: Release;
  mediaType: string;
  /** Empty when the server lists none. */
  types: string[];
}

export class FhirServer {
  private allowsPrefer = true;

  constructor(
    readonly role: Role,
    readonly capabilities: Capabilities,
    readonly network: Network,
  ) {}

  get base(): string {
    return this.capabilities.base;
  }

  get(url: string, attempts?: number): Promise<Json | undefined> {
    return retrying(this.network, () => this.send('GET', url), attempts);
  }

  async isAnswering(): Promise<boolean> {
    return !((await orFailure(this.get(`${this.base}/metadata`, 1))) instanceof RequestError);
  }

  /** Asks the server to refuse parameters that it does not know, if its CORS rules allow the header. */
  async getStrictly(url: string): Promise<Json | undefined> {
    if (!this.allowsPrefer) return this.get(url);
    return retrying(this.network, async () => {
      const reply = await orFailure(this.send('GET', url, { Prefer: 'handling=strict' }));
      if (!(reply instanceof RequestError)) return reply;
      if (reply.reply.status !== undefined) throw reply;
      const lenient = await this.send('GET', url);
      this.allowsPrefer = false;
      return lenient;
    });
  }

  /** Undefined when the server does not have it. */
  async read(address: string, version?: string): Promise<Resource | undefined> {
    const path = pathOf(version === undefined ? address : `${address}/_history/${version}`);
    const reply = await orFailure(this.get(`${this.base}/${path}`));
    if (reply instanceof RequestError) {
      if (reply.isGone) return undefined;
      throw reply;
    }
    if (isResource(reply) && addressOf(reply) === address) return reply;
    throw new RequestError(`The ${this.role} answered a read of ${address} with something else.`, {
      status: 200,
    });
  }

  /** Undefined when the server does not have that version, or will not show it. */
  async stampOfVersion(address: string, version: string): Promise<Stamp | undefined> {
    const past = await orFailure(this.read(address, version));
    if (!(past instanceof RequestError)) return past && stampOf(past);
    if (past.isTransient) throw past;
    return undefined;
  }

  /** Sends once: whether a repeat is safe is the caller's to know. */
  post(type: 'transaction' | 'batch', entry: JsonObject[]): Promise<Json | undefined> {
    const headers = { 'Content-Type': `${this.capabilities.mediaType}; charset=utf-8` };
    return this.send('POST', this.base, headers, printJson({ resourceType: 'Bundle', type, entry }));
  }

  async delete(address: string): Promise<void> {
    const reply = await orFailure(
      retrying(this.network, () => this.send('DELETE', `${this.base}/${pathOf(address)}`)),
    );
    if (reply instanceof RequestError && !reply.isGone) throw reply;
  }

  private send(
    method: 'GET' | 'POST' | 'DELETE',
    url: string,
    extraHeaders: Record<string, string> = {},
    body?: string,
  ): Promise<Json | undefined> {
    const headers = { Accept: this.capabilities.mediaType, ...extraHeaders };
    return send(this.network, { role: this.role, method, url, headers, body });
  }
}

/** Whether a URL like `Name/x` could reach a resource on one of these servers. */
export function mayBeResourceType(name: string, servers: Array<Capabilities | undefined>): boolean {
  // Servers often leave Binary out of their list.
  return (
    name === 'Binary' || servers.some((server) => server?.types.length === 0 || server?.types.includes(name))
  );
}

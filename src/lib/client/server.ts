// One FHIR server: its requests, at its pace, through its gateway and its outages.
import { objectIn, objectsIn, printJson, type Json, type JsonObject } from '../fhir/json';
import { pathOf, typeIn } from '../fhir/reference';
import { addressOf, isResource, stampOf, type Release, type Resource, type Stamp } from '../fhir/resource';
import type { Offers } from './connect';
import { messageOf, orFailure, RequestError } from './errors';
import type { Network } from './network';
import { LONGEST_TIMEOUT_MS, Pacer } from './pacer';
import { REDIRECTED, withoutSignature, type ReplyReader } from './reply';
import {
  exchange,
  isReachable,
  readMetadata,
  send,
  type Exchanged,
  type FhirRequest,
  type Role,
} from './request';
import { lacksContent, restoreBinaryLinks, withContent } from './stored-content';

/** What a server says about itself. */
export interface Capabilities {
  base: string;
  /** The base that the server believes it has, which differs behind a proxy. */
  ownBase?: string;
  software?: string;
  softwareVersion?: string;
  publisher?: string;
  release: Release;
  mediaType: string;
  /** Empty when the server lists none. */
  types: string[];
  /** Such as `transaction` and `batch`. Empty when the server lists none. */
  interactions: string[];
  /** Whether a PUT may create. Absent when the server does not say. */
  takesClientIds?: boolean;
  /** The server lists what it does with its types, and their history is not among that. */
  lacksHistory?: boolean;
  /** Patients can be searched by `_security`. */
  searchesLabels?: boolean;
  /** The statement names a way of signing in. */
  namesSignIn?: boolean;
}

export type BundleType = 'transaction' | 'batch';

export type RawRequest = Pick<
  FhirRequest,
  'url' | 'headers' | 'body' | 'hasCredentials' | 'followsRedirects'
>;

type SendOptions = Partial<Pick<FhirRequest, 'headers' | 'onSent'>>;

interface PostOptions {
  /** A bundle that is not repeatable gets all the time there is. */
  isRepeatable?: boolean;
  /** Runs when the waiting for its turn is over. */
  beforeSending?: () => Promise<void>;
}

export interface ReadOptions {
  attempts?: number;
  /** Whether a failure counts as an outage even while the host answers other requests. */
  showsOutage?(failure: RequestError): boolean;
  /** The request's URL, where that may be on a file server. */
  url?: string;
  onSent?(): void;
}

const PATIENCE_MINUTES = 4;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [500, 10_000];
const CHECK_TIMEOUT_MS = 60_000;

export class FhirServer {
  readonly base: string;
  readonly pacer: Pacer;
  private allowsPrefer = true;
  /** When the outage began that all requests to this server wait out together. */
  private awaySince?: number;

  constructor(
    readonly role: Role,
    readonly capabilities: Capabilities,
    readonly network: Network,
    /** Empty unless the server has just been connected to, since jobs do not store them. */
    readonly offers: Offers = { types: [], parameters: [], operations: [] },
  ) {
    this.base = capabilities.base;
    this.pacer = new Pacer(network, role);
  }

  get(url: string, attempts?: number, options: ReadOptions = {}): Promise<Json | undefined> {
    return this.retrying(() => this.send('GET', url, { onSent: options.onSent }), { ...options, attempts });
  }

  /** Only for requests that are safe to repeat. */
  retrying<T>(request: () => Promise<T>, options: ReadOptions = {}): Promise<T> {
    return this.pacer.retrying(() => this.throughOutages(request, options), options.attempts);
  }

  /** Whether it was CORS that kept a page from any reply, as the server answers other requests. */
  async isBlockedByCors({ reply }: RequestError): Promise<boolean> {
    return !!this.network.page && reply.status === undefined && !reply.timedOut && (await this.isAnswering());
  }

  async isAnswering(): Promise<boolean> {
    const reply = await orFailure(this.pacer.retrying(() => this.send('GET', `${this.base}/metadata`), 1));
    return !(reply instanceof RequestError) || reply.reply.status === REDIRECTED;
  }

  /** Asks the server to refuse parameters that it does not know, if its CORS rules allow the header. */
  async getStrictly(url: string, options?: ReadOptions): Promise<Json | undefined> {
    if (!this.allowsPrefer) return this.get(url, undefined, options);
    return this.retrying(async () => {
      const reply = await orFailure(this.send('GET', url, { headers: { Prefer: 'handling=strict' } }));
      if (!(reply instanceof RequestError)) return reply;
      if (reply.reply.status !== undefined || reply.reply.timedOut || !this.network.page) throw reply;
      const lenient = await this.send('GET', url);
      this.allowsPrefer = false;
      return lenient;
    }, options);
  }

  /** A read, or with `version` a vread. Undefined when the server does not have the resource. */
  async read(address: string, version?: string, attempts?: number): Promise<Resource | undefined> {
    const path = pathOf(version === undefined ? address : `${address}/_history/${version}`);
    const url = `${this.base}/${path}`;
    let reply = await orFailure(this.get(url, attempts));
    // The gateway's last 404 may have come just before the server was back.
    if (mayBeFromGateway(reply)) reply = await orFailure(this.get(url, attempts));
    if (reply instanceof RequestError && !reply.isGone) throw reply;
    if (reply instanceof RequestError)
      return version === undefined && mayBeShadowed(address) ? this.findById(address) : undefined;
    if (isResource(reply) && addressOf(reply) === address) {
      // A server without history may answer with the current version, whose time says nothing of the one asked for.
      const isOther = version !== undefined && (stampOf(reply).version ?? version) !== version;
      if (isOther) return undefined;
      return lacksContent(this, reply) ? withContent(this, url, reply) : reply;
    }
    const message = `The ${this.role} answered a read of ${address} with something else.`;
    throw new RequestError(message, { status: 200 });
  }

  private async findById(address: string): Promise<Resource | undefined> {
    const reply = await orFailure(this.get(`${this.base}/${pathOf(address).replace('/', '?_id=')}`));
    if (reply instanceof RequestError) return reply.isTransient ? Promise.reject(reply) : undefined;
    const found = objectsIn(objectIn(reply).entry).map(({ resource }) => resource);
    return found.find((one): one is Resource => isResource(one) && addressOf(one) === address);
  }

  /** Undefined when the server does not have that version, or will not show it. */
  async stampOfVersion(address: string, version: string): Promise<Stamp | undefined> {
    const past = await orFailure(this.read(address, version));
    if (past instanceof RequestError && past.isTransient) throw past;
    return past instanceof RequestError ? undefined : past && stampOf(past);
  }

  /** Sends once: whether a repeat is safe is the caller's to know. */
  post(type: BundleType, entry: JsonObject[], options: PostOptions = {}): Promise<Json | undefined> {
    const { isRepeatable = true, beforeSending } = options;
    const { mediaType, base: url } = this.capabilities;
    const headers = { Accept: mediaType, 'Content-Type': `${mediaType}; charset=utf-8` };
    const body = printJson({ resourceType: 'Bundle', type, ...(entry.length > 0 && { entry }) });
    const reads = entry.every(({ request }) => objectIn(request).method === 'GET');
    return this.pacer.pace(reads ? 'read' : 'write', body.length, async (usualMs) => {
      await beforeSending?.();
      const timeoutMs = usualMs + (isRepeatable ? 0 : LONGEST_TIMEOUT_MS);
      return this.ask({ method: 'POST', url, headers, body, timeoutMs }, reads);
    });
  }

  async delete(address: string): Promise<void> {
    const url = `${this.base}/${pathOf(address)}`;
    // A reply that is not FHIR may be a gateway's, which has passed nothing on. Only a read tells.
    const unlessGone = async (error: unknown): Promise<void> => {
      if (!(error instanceof RequestError && error.isGarbled) || (await this.read(address))) throw error;
    };
    const reply = await orFailure(this.pacer.retrying(() => this.send('DELETE', url).catch(unlessGone)));
    if (reply instanceof RequestError && !reply.isGone) throw reply;
  }

  /** One GET, or the POST of a `body`, at the server's pace, for a reply that need not be FHIR JSON. */
  getRaw<T>(request: RawRequest, read: ReplyReader<T>): Promise<Exchanged<T>> {
    const { pacer, role, base } = this;
    return pacer.pace('read', 0, async (timeoutMs) => {
      const method = request.body === undefined ? 'GET' : 'POST';
      const sent = exchange(this, { method, timeoutMs, ...request }, read);
      if (new URL(request.url).origin !== new URL(base).origin) return sent;
      const reply = await this.pastGateway(sent, timeoutMs);
      // A gateway's page may come with a 200, and would pass for content.
      if (/html/.test(reply.response.headers.get('Content-Type') ?? ''))
        await this.requireMetadata(`The ${role} answered with a web page.`, timeoutMs);
      return reply;
    });
  }

  private send(method: 'GET' | 'DELETE', url: string, more?: SendOptions): Promise<Json | undefined> {
    const headers = { Accept: this.capabilities.mediaType, ...more?.headers };
    return this.pacer.pace(method === 'GET' ? 'read' : 'write', 0, (timeoutMs) =>
      this.ask({ ...more, method, url, headers, timeoutMs }),
    );
  }

  private async ask(request: FhirRequest, isRead = request.method === 'GET'): Promise<Json | undefined> {
    const reply = await this.pastGateway(send(this, request), request.timeoutMs);
    if (this.role === 'target') await restoreBinaryLinks(this, reply, isRead);
    return reply;
  }

  /** While the server behind it restarts, a gateway may answer everything with a 403 or 404 of its own. */
  private pastGateway<T>(request: Promise<T>, timeoutMs: number): Promise<T> {
    return request.catch(async (error: unknown) => {
      if (mayBeFromGateway(error)) await this.requireMetadata(messageOf(error), timeoutMs);
      throw error;
    });
  }

  /** Throws as for a 503 if a reply that may be a gateway's, which `words` describe, turns out to be one. */
  private async requireMetadata(words: string, timeoutMs: number): Promise<void> {
    const check = await orFailure(readMetadata(this, this.capabilities.mediaType, timeoutMs));
    if (!(check instanceof RequestError)) return;
    const message = `${words} It does not give its /metadata either, so it seems to be away.`;
    throw new RequestError(message, { status: 503, retryAfterMs: 0 });
  }

  /** Makes a request once. With a supervisor, repeats it for as long as it fails because the server is away. */
  async throughOutages<T>(request: () => Promise<T>, options: ReadOptions = {}): Promise<T> {
    const { showsOutage = isOverloaded, url = this.base } = options;
    const { clock, supervisor } = this.network;
    if (!supervisor) return request();
    for (;;) {
      let askedAt = clock.now();
      const reply = await orFailure(request());
      const failure = reply instanceof RequestError ? reply : undefined;
      if (!failure || !(showsOutage(failure) || (await this.isDown(url, failure)))) {
        this.endOutage();
        return reply instanceof RequestError ? Promise.reject(reply) : reply;
      }
      // After a time-out the request is given minutes, so a check notices sooner that the server is back.
      while ((await this.waitOrPause(failure, url, askedAt)) && failure.reply.timedOut) {
        askedAt = clock.now();
        if (!(await this.isDown(url, failure))) break;
      }
    }
  }

  /** Waits a while for a server that is away. Gives false if the job paused, and the user has resumed it. */
  private async waitOrPause(failure: RequestError, url: string, askedAt: number): Promise<boolean> {
    const { network, pacer, role } = this;
    // A computer that is offline is waited for without end.
    if (this.awaySince === undefined || pacer.isOffline) this.awaySince = askedAt;
    // The server may have come back while a request was timing out, so only its start counts.
    const elapsed = Math.max(askedAt - this.awaySince, 0);
    if (elapsed >= PATIENCE_MINUTES * 60_000) {
      await network.supervisor?.pause(
        `${withoutSignature(failure.message, url)} Ferry has waited for ${PATIENCE_MINUTES} minutes, and keeps what it has read. ${network.remedies['source-away']}`,
      );
      this.endOutage();
      return false;
    }
    const delay = `The ${role} is busy or away. Ferry waits for ${PATIENCE_MINUTES} minutes before it pauses`;
    network.supervisor?.showDelay(this, delay);
    // The pacer holds back the next request to a server that says it is busy.
    if (!failure.isBusy) await network.sleep(Math.min(SHORTEST_WAIT_MS + elapsed / 2, LONGEST_WAIT_MS));
    return true;
  }

  private endOutage(): void {
    if (this.awaySince !== undefined) this.network.supervisor?.showDelay(this, undefined);
    this.awaySince = undefined;
  }

  /** Whether the failure may come from an outage, and a check of the host confirms that. */
  private async isDown(url: string, { isTransient, isGarbled, reply }: RequestError): Promise<boolean> {
    if (!isTransient && !isGarbled && (reply.status ?? 0) < 500) return false;
    const { origin } = new URL(url);
    if (origin !== new URL(this.base).origin)
      return reply.status === undefined && !(await isReachable(this, `${origin}/`));
    const check = await orFailure(readMetadata(this, this.capabilities.mediaType, CHECK_TIMEOUT_MS));
    return check instanceof RequestError && check.reply.status !== REDIRECTED;
  }
}

function mayBeFromGateway(reply: unknown): boolean {
  const { status, body } = reply instanceof RequestError ? reply.reply : {};
  return (status === 403 || status === 404) && !isResource(body, 'OperationOutcome');
}

/** Whether a URL like `Name/x` could reach a resource on one of these servers. */
export function mayBeResourceType(name: string, servers: Array<Capabilities | undefined>): boolean {
  // Servers often leave Binary out of their list.
  if (name === 'Binary') return true;
  return servers.some((server) => server?.types.length === 0 || server?.types.includes(name));
}

/** A 409, a 500, or an error reply that CORS hides, may be about the one request. */
function isOverloaded({ isTransient, reply: { status, timedOut } }: RequestError): boolean {
  return timedOut === true || (isTransient && status !== undefined && ![409, 500].includes(status));
}

/**
 * Whether a read's 404 proves nothing. HAPI reads only the OperationDefinitions of its own operations, though it
 * stores and finds others: https://github.com/hapifhir/hapi-fhir/issues/7714
 */
export function mayBeShadowed(address: string): boolean {
  return typeIn(address) === 'OperationDefinition';
}

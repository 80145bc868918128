// One FHIR server: its requests, at its pace, through its gateway and its outages.
import { objectIn, printJson, type Json, type JsonObject } from '../fhir/json';
import { pathOf } from '../fhir/reference';
import { addressOf, isResource, stampOf, type Release, type Resource, type Stamp } from '../fhir/resource';
import { NO_OFFERS, type Offers } from './connect';
import { orFailure, RequestError } from './errors';
import type { Network, Supervisor } from './network';
import { LONGEST_TIMEOUT_MS, Pacer } from './pacer';
import { REDIRECTED, withoutSignature } from './reply';
import {
  exchange,
  isReachable,
  readMetadata,
  send,
  type Content,
  type FhirRequest,
  type ReplyReader,
  type Role,
} from './request';

/** What a server says about itself. */
export interface Capabilities {
  base: string;
  /** The base that the server believes it has, which differs behind a proxy. */
  ownBase?: string;
  software?: string;
  softwareVersion?: string;
  release: Release;
  mediaType: string;
  /** Empty when the server lists none. */
  types: string[];
  /** Such as `transaction` and `batch`. Empty when the server lists none. */
  interactions: string[];
  /** Whether a PUT may create. Absent when the server does not say. */
  takesClientIds?: boolean;
}

export type BundleType = 'transaction' | 'batch';

interface PostOptions {
  /** A bundle that is not repeatable gets all the time there is. */
  isRepeatable?: boolean;
  /** Runs when the waiting for its turn is over. */
  beforeSending?: () => Promise<void>;
}

export interface ReadOptions extends OutageOptions {
  onSent?(): void;
}

export class FhirServer {
  readonly pacer: Pacer;
  /** Present where a job waits for this server while it is away. */
  readonly outage?: Outage;
  private allowsPrefer = true;

  constructor(
    readonly role: Role,
    readonly capabilities: Capabilities,
    readonly network: Network,
    /** Only a server that has just been connected to has them. */
    readonly offers: Offers = NO_OFFERS,
  ) {
    this.pacer = new Pacer(network);
    this.outage = network.supervisor && new Outage(this, network.supervisor);
  }

  get base(): string {
    return this.capabilities.base;
  }

  get(url: string, attempts?: number, { onSent, ...options }: ReadOptions = {}): Promise<Json | undefined> {
    return this.retrying(() => this.send('GET', url, {}, onSent), { ...options, attempts });
  }

  /** Only for requests that are safe to repeat. */
  retrying<T>(request: () => Promise<T>, options: OutageOptions & { attempts?: number } = {}): Promise<T> {
    return this.pacer.retrying(() => this.outlast(request, options), options.attempts);
  }

  /** One attempt, but for those that an outage defeats. */
  outlast<T>(request: () => Promise<T>, options?: OutageOptions): Promise<T> {
    return this.outage ? this.outage.outlast(request, options) : request();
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
      const reply = await orFailure(this.send('GET', url, { Prefer: 'handling=strict' }));
      if (!(reply instanceof RequestError)) return reply;
      if (reply.reply.status !== undefined || reply.reply.timedOut || !this.network.page) throw reply;
      const lenient = await this.send('GET', url);
      this.allowsPrefer = false;
      return lenient;
    }, options);
  }

  /** Undefined when the server does not have it. */
  async read(address: string, version?: string, attempts?: number): Promise<Resource | undefined> {
    const path = pathOf(version === undefined ? address : `${address}/_history/${version}`);
    const get = (): Promise<Json | undefined | RequestError> =>
      orFailure(this.get(`${this.base}/${path}`, attempts));
    const first = await get();
    // The gateway's last 404 may have come just before the server was back.
    const reply = first instanceof RequestError && mayBeFromGateway(first) ? await get() : first;
    if (reply instanceof RequestError) {
      if (reply.isGone) return undefined;
      throw reply;
    }
    if (isResource(reply) && addressOf(reply) === address) {
      // A server without history may answer with the current version, whose time says nothing of the one asked for.
      const isOther = version !== undefined && (stampOf(reply).version ?? version) !== version;
      return isOther ? undefined : reply;
    }
    const message = `The ${this.role} answered a read of ${address} with something else.`;
    throw new RequestError(message, { status: 200 });
  }

  /** Undefined when the server does not have that version, or will not show it. */
  async stampOfVersion(address: string, version: string): Promise<Stamp | undefined> {
    const past = await orFailure(this.read(address, version));
    if (!(past instanceof RequestError)) return past && stampOf(past);
    if (past.isTransient) throw past;
    return undefined;
  }

  /** Sends once: whether a repeat is safe is the caller's to know. */
  post(
    type: BundleType,
    entry: JsonObject[],
    { isRepeatable = true, beforeSending }: PostOptions = {},
  ): Promise<Json | undefined> {
    const { base: url, capabilities } = this;
    const { mediaType } = capabilities;
    const headers = { Accept: mediaType, 'Content-Type': `${mediaType}; charset=utf-8` };
    const body = printJson({ resourceType: 'Bundle', type, entry });
    const reads = entry.every(({ request }) => objectIn(request).method === 'GET');
    return this.pacer.pace(reads ? 'read' : 'write', body.length, async (usualMs) => {
      await beforeSending?.();
      const timeoutMs = usualMs + (isRepeatable ? 0 : LONGEST_TIMEOUT_MS);
      return this.exchange({ method: 'POST', url, headers, body, timeoutMs });
    });
  }

  async delete(address: string): Promise<void> {
    const reply = await orFailure(
      this.pacer.retrying(() => this.send('DELETE', `${this.base}/${pathOf(address)}`)),
    );
    if (reply instanceof RequestError && !reply.isGone) throw reply;
  }

  private send(
    method: 'GET' | 'DELETE',
    url: string,
    extraHeaders: Record<string, string> = {},
    onSent?: () => void,
  ): Promise<Json | undefined> {
    const headers = { Accept: this.capabilities.mediaType, ...extraHeaders };
    return this.pacer.pace(method === 'GET' ? 'read' : 'write', 0, (timeoutMs) =>
      this.exchange({ method, url, headers, timeoutMs, onSent }),
    );
  }

  private exchange(request: Omit<FhirRequest, 'role' | 'base'>): Promise<Json | undefined> {
    const { network, role, base } = this;
    return this.pastGateway(send(network, { role, base, ...request }), request.timeoutMs);
  }

  /** While the server behind it restarts, a gateway may answer everything with a 403 or 404 of its own. */
  async pastGateway<T>(request: Promise<T>, timeoutMs: number): Promise<T> {
    const reply = await orFailure(request);
    if (!(reply instanceof RequestError)) return reply;
    if (mayBeFromGateway(reply)) await this.requireMetadata(reply.message, timeoutMs);
    throw reply;
  }

  /** Throws as for a 503 if a reply that may be a gateway's, which `words` describe, turns out to be one. */
  async requireMetadata(words: string, timeoutMs: number): Promise<void> {
    const { network, role, base } = this;
    const headers = { Accept: this.capabilities.mediaType };
    const check = await orFailure(readMetadata(network, { role, base, headers, timeoutMs }));
    if (!(check instanceof RequestError)) return;
    const message = `${words} It does not give its /metadata either, so it seems to be away.`;
    throw new RequestError(message, { status: 503, retryAfterMs: 0 });
  }
}

function mayBeFromGateway({ reply: { status, body } }: RequestError): boolean {
  return (status === 403 || status === 404) && !isResource(body, 'OperationOutcome');
}

/** Whether a URL like `Name/x` could reach a resource on one of these servers. */
export function mayBeResourceType(name: string, servers: Array<Capabilities | undefined>): boolean {
  // Servers often leave Binary out of their list.
  return (
    name === 'Binary' || servers.some((server) => server?.types.length === 0 || server?.types.includes(name))
  );
}

export type RawRequest = Pick<FhirRequest, 'url' | 'headers' | 'hasCredentials' | 'followsRedirects'>;

/** One GET at the server's pace, for a reply that need not be FHIR JSON. */
export function getRaw<T extends Content>(
  server: FhirServer,
  request: RawRequest,
  read: ReplyReader<T>,
): Promise<{ response: Response; content: T }> {
  const { pacer, network, role, base } = server;
  return pacer.pace('read', 0, async (timeoutMs) => {
    const sent = exchange(network, { role, base, method: 'GET', timeoutMs, ...request }, read);
    if (new URL(request.url).origin !== new URL(base).origin) return sent;
    const reply = await server.pastGateway(sent, timeoutMs);
    // A gateway's page may come with a 200, and would pass for content.
    if (/html/.test(reply.response.headers.get('Content-Type') ?? ''))
      await server.requireMetadata(`The ${role} answered with a web page.`, timeoutMs);
    return reply;
  });
}

const PATIENCE_MINUTES = 4;
const [SHORTEST_WAIT_MS, LONGEST_WAIT_MS] = [500, 10_000];
const CHECK_TIMEOUT_MS = 60_000;

interface OutageOptions {
  /** Whether a failure counts as an outage even while the host answers other requests. */
  showsOutage?(failure: RequestError): boolean;
  /** The request's URL, where that may be on a file server. */
  url?: string;
}

/** Waits out a server that is away, for all requests to it together, and then has the job paused. */
class Outage {
  private since?: number;

  constructor(
    private readonly server: FhirServer,
    private readonly supervisor: Supervisor,
  ) {}

  /** Repeats a request for as long as it fails because the server is away. Any other failure is thrown. */
  async outlast<T>(
    request: () => Promise<T>,
    { showsOutage = isOverloaded, url = this.server.base }: OutageOptions = {},
  ): Promise<T> {
    const { clock } = this.server.network;
    for (;;) {
      let askedAt = clock.now();
      const reply = await orFailure(request());
      if (!(reply instanceof RequestError)) return (this.end(), reply);
      if (!showsOutage(reply) && !(mayBeOutage(reply) && (await this.isDown(url, reply)))) {
        this.end();
        throw reply;
      }
      // After a time-out the request is given minutes, so a check notices sooner that the server is back.
      while ((await this.wait(reply, url, askedAt)) && reply.reply.timedOut) {
        askedAt = clock.now();
        if (!(await this.isDown(url, reply))) break;
      }
    }
  }

  /** False if the wait was a pause, which the user has ended. */
  private async wait(failure: RequestError, url: string, askedAt: number): Promise<boolean> {
    const { network, pacer, role } = this.server;
    // A computer that is offline is waited for without end.
    if (this.since === undefined || pacer.isOffline) this.since = askedAt;
    // The server may have come back while a request was timing out, so only its start counts.
    const elapsed = Math.max(askedAt - this.since, 0);
    if (elapsed >= PATIENCE_MINUTES * 60_000) {
      await this.supervisor.pause(
        `${withoutSignature(failure.message, url)} Ferry has waited for ${PATIENCE_MINUTES} minutes, and keeps what it has read. ${network.remedies['source-away']}`,
      );
      this.end();
      return false;
    }
    this.supervisor.showDelay(
      this,
      `The ${role} is busy or away. Ferry waits for ${PATIENCE_MINUTES} minutes before it pauses`,
    );
    // The pacer holds back the next request to a server that says it is busy.
    if (!failure.isBusy) await network.sleep(Math.min(SHORTEST_WAIT_MS + elapsed / 2, LONGEST_WAIT_MS));
    return true;
  }

  private end(): void {
    if (this.since !== undefined) this.supervisor.showDelay(this, undefined);
    this.since = undefined;
  }

  private async isDown(url: string, { reply }: RequestError): Promise<boolean> {
    const { network, role, base, capabilities } = this.server;
    const { origin } = new URL(url);
    if (origin !== new URL(base).origin)
      return reply.status === undefined && !(await isReachable(network, role, `${origin}/`));
    const headers = { Accept: capabilities.mediaType };
    const check = await orFailure(
      readMetadata(network, { role, base, headers, timeoutMs: CHECK_TIMEOUT_MS }),
    );
    return check instanceof RequestError && check.reply.status !== REDIRECTED;
  }
}

/** A 500, or an error reply that CORS hides, may be about the one request. */
function isOverloaded({ isTransient, reply: { status, timedOut } }: RequestError): boolean {
  return timedOut === true || (isTransient && status !== undefined && status !== 500);
}

function mayBeOutage({ isTransient, isGarbled, reply: { status = 0 } }: RequestError): boolean {
  return isTransient || isGarbled || status >= 500;
}

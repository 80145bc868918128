import type { Json } from '../fhir/json';
import { isUnder } from '../fhir/reference';
import { escapeSearchValue } from '../fhir/search';
import type { Grant } from './access';
import { orFailure, RequestError } from './errors';
import { fetchInTime, type Content, type ReplyReader } from './fetch-in-time';
import type { Network } from './network';
import { failureOf, readBody, REDIRECTED, redirection } from './replies';
import { readBytes } from './reply-body';
import { scrubComplaints, withoutSecrets } from './secrets';

export type Role = 'source' | 'target';

export interface FhirRequest {
  role: Role;
  /** The server whose credentials it may carry. */
  base: string;
  /** Whether it carries them. Unless this says otherwise, it does if its URL is under the base. */
  hasCredentials?: boolean;
  method: 'GET' | 'POST' | 'DELETE';
  url: string;
  headers: Record<string, string>;
  body?: string;
  /** How long the server may take to begin its reply. */
  timeoutMs: number;
  /**
   * Only for a request that tells nothing of patients: a redirect takes it to a server that the user did not name.
   * Browsers drop `Authorization` on the way there, and a request with any other credential follows none.
   */
  followsRedirects?: boolean;
  /** Called when it has been handed to the network. */
  onSent?(): void;
}

interface Exchanged<T extends Content> {
  response: Response;
  content: T;
  /** What the request carried. */
  grant?: Grant;
}

/** Sends one request, and again only after a 401. Every failure but a stop is a RequestError. */
export async function send(network: Network, request: FhirRequest): Promise<Json | undefined> {
  const { response, content, grant } = await exchange(network, request, readBytes);
  const { role, url, method } = request;
  const { origin } = new URL(response.redirected ? response.url : url);
  if (origin !== new URL(url).origin) throw redirection(role, ` to ${origin}`);
  const { body, fault } = readBody(content);
  if (fault && method !== 'DELETE') {
    throw new RequestError(`The ${role}'s reply is not FHIR JSON (${fault}).`, { status: response.status });
  }
  scrubComplaints(body, grant);
  return body;
}

/** It tells nothing of patients, so it may be redirected, but not with credentials. */
export async function readMetadata(
  network: Network,
  request: Pick<FhirRequest, 'role' | 'base' | 'headers' | 'timeoutMs'>,
): Promise<Json | undefined> {
  const direct = { ...request, method: 'GET', url: `${request.base}/metadata` } as const;
  const reply = await orFailure(send(network, direct));
  if (!(reply instanceof RequestError)) return reply;
  if (reply.reply.status !== REDIRECTED) throw reply;
  return send(network, { ...direct, hasCredentials: false, followsRedirects: true });
}

/** As `send`, for a reply that is not one JSON value or whose headers matter. */
export function exchange<T extends Content>(
  network: Network,
  request: FhirRequest,
  read: ReplyReader<T>,
): Promise<Exchanged<T>> {
  const { role, base, url, method, hasCredentials = isUnder(url, base) } = request;
  if (!hasCredentials) return attempt(network, request, read);
  const trial = (grant?: Grant): Promise<unknown> => {
    const search = `${base}/Patient?_id=${escapeSearchValue(grant?.patient ?? crypto.randomUUID())}`;
    return attempt(
      network,
      {
        ...request,
        url: search,
        headers: { Accept: 'application/fhir+json, application/json' },
        followsRedirects: false,
      },
      readBytes,
      grant,
    );
  };
  const door = { role, base, trial: role === 'source' && method === 'GET' ? trial : undefined };
  return network.access.use(door, (grant) => attempt(network, request, read, grant));
}

async function attempt<T extends Content>(
  network: Network,
  request: FhirRequest,
  read: ReplyReader<T>,
  grant?: Grant,
): Promise<Exchanged<T>> {
  const reply = await fetchInTime(network, request, grant, read);
  if ('content' in reply) return { ...reply, grant };
  throw failureOf(request, reply.response, withoutSecrets(new TextDecoder().decode(reply.complaint), grant));
}

// What a server says of its sign-in to anyone who asks. https://hl7.org/fhir/smart-app-launch/conformance.html
import { objectIn, objectsIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { isPrivateChannel } from './connect';
import { TOKEN_TIMEOUT_MS, webUrl } from './credentials';
import { FerryError } from './errors';
import type { Transport } from './network';

/** Reads each document once, when it is first needed. One that cannot be read is empty. */
export class Discovery {
  private readonly documents: Record<string, Promise<JsonObject>> = {};

  constructor(
    private readonly transport: Transport,
    readonly base: string,
  ) {}

  /** A gateway with Keycloak or the like may serve only OpenID's document, which has the same fields. */
  async configuration(): Promise<JsonObject> {
    const smart = await this.read('.well-known/smart-configuration', 'application/json');
    if (smart.token_endpoint) return smart;
    const openid = await this.read('.well-known/openid-configuration', 'application/json');
    return openid.token_endpoint && !oauthUriIn(await this.statement(), 'token') ? openid : smart;
  }

  statement(): Promise<JsonObject> {
    return this.read('metadata', 'application/fhir+json, application/json;q=0.9');
  }

  async tokenUrl(): Promise<string> {
    const { base } = this;
    const stated =
      textIn((await this.configuration()).token_endpoint) ?? oauthUriIn(await this.statement(), 'token');
    const url = stated ? webUrl(stated, base) : undefined;
    if (!stated || !url || url.username || url.password)
      throw new FerryError(
        `Ferry found no token URL in .well-known/smart-configuration or metadata at ${base}. Check that address, or give the token URL.`,
      );
    if (isPrivateChannel(base) && !isPrivateChannel(url.href))
      throw new FerryError(
        `${base} has its sign-in at ${url.origin}, over plain http, where others could read it. Ask its administrator for an https address.`,
      );
    // The server compares an assertion's audience with its own spelling, which may hold a default port.
    return URL.canParse(stated) ? stated : url.href;
  }

  private read(path: string, Accept: string): Promise<JsonObject> {
    return (this.documents[path] ??= this.transport
      .fetch(`${this.base}/${path}`, {
        headers: { Accept },
        credentials: 'omit',
        // Only the server itself may say where its clients' secrets go.
        redirect: 'error',
        signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS),
      })
      .then(async (reply) => (reply.ok ? objectIn((await reply.json()) as Json) : {}))
      .catch(() => ({})));
  }
}

/** An endpoint as a capability statement gives it, which is how servers did before SMART 2. */
export function oauthUriIn({ rest }: JsonObject, name: 'authorize' | 'token'): string | undefined {
  const uris = objectsIn(rest)
    .flatMap(({ security }) => objectsIn(objectIn(security).extension))
    .filter(({ url }) => textIn(url)?.endsWith('/oauth-uris'))
    .flatMap(({ extension }) => objectsIn(extension));
  return textIn(uris.find(({ url }) => url === name)?.valueUri);
}

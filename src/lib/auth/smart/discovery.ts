import { getAndCache } from 'fhirclient/lib/lib';
import { getSecurityExtensions } from 'fhirclient/lib/smart';
import { isPrivateChannel } from '../../client/connect';
import { TOKEN_TIMEOUT_MS, webUrl } from '../../client/credentials';
import { FerryError } from '../../client/errors';
import { objectIn, textIn, textsIn, type Json } from '../../fhir/json';

/** How a server signs people in: https://hl7.org/fhir/smart-app-launch/conformance.html */
export interface Discovery {
  /** Absent on a server that signs in only clients, and no users. */
  authorizeUrl?: string;
  tokenUrl: string;
  issuer?: string;
  version: 1 | 2;
  /** The one that brings a refresh token, if the server may give one. */
  refreshScopes: string[];
  capabilities: string[];
}

export async function discover(base: string): Promise<Discovery> {
  const options = (): RequestInit => ({ credentials: 'omit', signal: AbortSignal.timeout(TOKEN_TIMEOUT_MS) });
  // fhirclient keeps its first answer for ever, even a failure, unless it is forced to ask again.
  const ask = (path: string): Promise<Json | undefined> =>
    getAndCache(`${base}/${path}`, options(), true).catch(() => undefined);
  const configuration = objectIn(await ask('.well-known/smart-configuration'));
  const tokenEndpoint = textIn(configuration.token_endpoint);
  const isComplete = configuration.authorization_endpoint && tokenEndpoint;
  if (!isComplete && (await ask('metadata')) === undefined && !tokenEndpoint) {
    throw new FerryError(
      `Ferry could read neither .well-known/smart-configuration nor metadata at ${base}. Check the address, and that the server allows this page through CORS.`,
    );
  }
  const { authorizeUri, tokenUri } = await getSecurityExtensions(base, options(), options()).catch(
    () => NONE,
  );
  const [authorizeUrl, tokenUrl] = [authorizeUri, tokenUri || tokenEndpoint].map((uri) =>
    endpointOf(base, uri),
  );
  if (!tokenUrl) {
    throw new FerryError(
      `${base} does not offer a SMART sign-in: neither its .well-known/smart-configuration nor its metadata gives the web addresses of an authorization server. Choose another way to sign in, or ask its administrator.`,
    );
  }
  const [capabilities, scopes] = [
    textsIn(configuration.capabilities),
    textsIn(configuration.scopes_supported),
  ];
  return {
    authorizeUrl,
    tokenUrl,
    issuer: textIn(configuration.issuer),
    version: speaksV2(capabilities, scopes) ? 2 : 1,
    refreshScopes: chooseRefreshScopes(capabilities, scopes),
    capabilities,
  };
}

const NONE = { authorizeUri: '', tokenUri: '' };

function endpointOf(base: string, uri: string | undefined): string | undefined {
  // SMART has a relative one resolved against the base as it is, which ends in no slash.
  const url = uri ? webUrl(uri, base) : undefined;
  if (url && base.startsWith('https:') && !isPrivateChannel(url.href)) {
    throw new FerryError(
      `${base} has its sign-in at ${url.origin}, over plain http, where others could read it. Ask its administrator for https addresses.`,
    );
  }
  return url?.href;
}

function speaksV2(capabilities: string[], scopes: string[]): boolean {
  if (capabilities.some((name) => /^permission-v[12]$/.test(name)))
    return capabilities.includes('permission-v2');
  return scopes.some((scope) => /\.c?ru?d?s$/.test(scope));
}

/** A refresh token that ends with the user's session is the lesser of the two. */
function chooseRefreshScopes(capabilities: string[], scopes: string[]): string[] {
  if (capabilities.length + scopes.length === 0) return ['online_access'];
  const kind = ['online', 'offline'].find(
    (name) => capabilities.includes(`permission-${name}`) || scopes.includes(`${name}_access`),
  );
  return kind ? [`${kind}_access`] : [];
}

import type { Credential } from '../client/credentials';
import type { Role } from '../client/request';
import { configFor } from './config';
import { knownIssuer, listConnections } from './connections';
import { blankCredential, DEFAULT_CLIENT_ID, type Settings, type SignInMethod } from './keyring';
import { leastScopes } from './scopes';

/** The id that last worked from this browser, else the host's. */
export async function clientIdFor(base: string): Promise<string> {
  return knownIssuer(base)?.clientId ?? (await configFor(base))?.clientId ?? DEFAULT_CLIENT_ID;
}

/** How this browser or its host would sign in to a server, before the user has said. */
export async function usualSettings(base: string): Promise<Settings> {
  const saved = listConnections().find((connection) => connection.base === base);
  const isSmart = knownIssuer(base) ?? (await configFor(base));
  return saved ?? (isSmart ? { method: 'smart', clientId: await clientIdFor(base) } : { method: 'none' });
}

/** For a method that the user has just chosen, with what can be found out filled in. */
export async function freshCredential(role: Role, base: string, method: SignInMethod): Promise<Credential> {
  if (method === 'smart') return blankCredential({ method, clientId: await clientIdFor(base) });
  if (method !== 'client') return blankCredential({ method });
  const { discover } = await import('./smart/discovery');
  const found = await discover(base).catch(() => undefined);
  const scope = found && leastScopes(role, 'system', found.version).join(' ');
  return blankCredential({ method, tokenUrl: found?.tokenUrl, scope });
}

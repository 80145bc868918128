// Credentials as the library takes them, and as the keyring does.
import { headersOf, webUrl, type Credential } from '../../client/credentials';
import { messageOf } from '../../client/errors';
import type { Role } from '../../client/request';
import { badInput } from './files';

/** One way of signing in to one server. With a `clientSecret`, Ferry gets tokens itself and renews them. */
export type ServerCredentials =
  | { token: string }
  | { user: string; password: string }
  | { header: string; value: string }
  | { tokenUrl: string; clientId: string; clientSecret: string; scope?: string };

export interface Credentials {
  source?: ServerCredentials;
  target?: ServerCredentials;
}

/** Throws for what could never be sent. No message quotes a value. */
export function checkCredentials(role: Role, given: ServerCredentials | undefined): Credential {
  if (given === undefined) return { method: 'none' };
  try {
    const credential = credentialOf(Object(given) as ServerCredentials);
    if (Object.values(credential).some((value) => typeof value !== 'string'))
      throw new Error('Each part must be a string.');
    if (credential.method !== 'client' && !headersOf(credential)) throw new Error('The secret is empty.');
    if (credential.method === 'client' && !webUrl(credential.tokenUrl.trim()))
      throw new Error('The token URL must start with https://.');
    return credential;
  } catch (error) {
    throw badInput(`The credentials for the ${role} cannot be used. ${messageOf(error)}`);
  }
}

function credentialOf(given: ServerCredentials): Credential {
  if ('token' in given) return { method: 'bearer', secret: given.token };
  if ('user' in given) return { method: 'basic', user: given.user, secret: given.password };
  if ('header' in given) return { method: 'header', header: given.header, secret: given.value };
  if (!('tokenUrl' in given)) throw new Error('Give a token, a user, a header or a tokenUrl.');
  const { tokenUrl, clientId, clientSecret, scope = '' } = given;
  return { method: 'client', tokenUrl, clientId, scope, secret: clientSecret };
}

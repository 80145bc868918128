// Credentials as the library takes them, and as the keyring does.
import { checkClient } from '../../client/client-token';
import { headersOf, isClient, type Credential } from '../../client/credentials';
import { messageOf } from '../../client/errors';
import type { Role } from '../../client/request';
import { badInput } from './files';

/** One way of signing in to one server. With a `clientSecret` or a `privateKey`, Ferry gets tokens itself and renews them. */
export type ServerCredentials =
  | { token: string }
  | { user: string; password: string }
  | { header: string; value: string }
  | (Client & { clientSecret: string })
  /** SMART Backend Services. The key is a JWK or a JWKS, parsed or not, or PEM text. */
  | (Client & { privateKey: string | object; keyId?: string; jwksUrl?: string });

interface Client {
  clientId: string;
  /** By default the one that the server names. */
  tokenUrl?: string;
  /** By default the least that the role needs. */
  scope?: string;
}

export interface Credentials {
  source?: ServerCredentials;
  target?: ServerCredentials;
}

/** Throws for what could never be sent. No message quotes a value. */
export async function checkCredentials(
  role: Role,
  given: ServerCredentials | undefined,
): Promise<Credential> {
  if (given === undefined) return { method: 'none' };
  try {
    const credential = credentialOf(Object(given) as ServerCredentials);
    if (Object.values(credential).some((value) => typeof value !== 'string'))
      throw new Error('Each part must be a string.');
    if (isClient(credential)) await checkClient(credential);
    else if (!headersOf(credential)) throw new Error('The secret is empty.');
    return credential;
  } catch (error) {
    throw badInput(`The credentials for the ${role} cannot be used. ${messageOf(error)}`);
  }
}

export function describePlainHttp(role: Role): string {
  return `The ${role} is reached over plain http, so anyone on the network can read its credentials.`;
}

function credentialOf(given: ServerCredentials): Credential {
  if ('token' in given) return { method: 'bearer', secret: given.token };
  if ('user' in given) return { method: 'basic', user: given.user, secret: given.password };
  if ('header' in given) return { method: 'header', header: given.header, secret: given.value };
  if (!('clientId' in given)) throw new Error('Give a token, a user, a header or a clientId.');
  if ('clientSecret' in given === 'privateKey' in given)
    throw new Error('Give either a clientSecret or a privateKey.');
  const { tokenUrl = '', clientId, scope = '' } = given;
  if ('clientSecret' in given)
    return { method: 'client', tokenUrl, clientId, scope, secret: given.clientSecret };
  const { privateKey, keyId = '', jwksUrl = '' } = given;
  return { method: 'backend', tokenUrl, clientId, scope, secret: textOf(privateKey), keyId, jwksUrl };
}

/** `readFile` without an encoding gives bytes. */
function textOf(key: string | object): string {
  if (key instanceof Uint8Array) return new TextDecoder().decode(key);
  return typeof key === 'string' ? key : JSON.stringify(key);
}

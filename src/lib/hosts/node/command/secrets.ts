// Secrets come from the environment, or from a file that it names. An argument would show in `ps` and the shell's history.
import type { Role } from '../../../client/request';
import type { ServerCredentials } from '../credentials';
import { badInput, readText } from '../files';
import type { StorageCredentials } from '../storage-access';

export const SECRETS_HELP = `Signing in (write TARGET for SOURCE to sign in to the target):
  FERRY_SOURCE_TOKEN                         a bearer token
  FERRY_SOURCE_USER, FERRY_SOURCE_PASSWORD   basic authentication
  FERRY_SOURCE_HEADER                        a header, such as "X-API-Key: abc"
  FERRY_SOURCE_CLIENT_ID, FERRY_SOURCE_CLIENT_SECRET
                                             OAuth client credentials, with renewal
  FERRY_SOURCE_CLIENT_ID, FERRY_SOURCE_PRIVATE_KEY_FILE
                                             SMART Backend Services, with renewal: a JWK or PEM; see \`ferry key\`
  FERRY_SOURCE_TOKEN_URL, FERRY_SOURCE_SCOPE for those two, in place of what Ferry discovers and chooses
  FERRY_SOURCE_KEY_ID, FERRY_SOURCE_JWKS_URL the key's id and the address of its JWKS, as they are registered
  FERRY_SOURCE_STORAGE_URL, FERRY_SOURCE_STORAGE_TOKEN
                                             where an export's files are, as on Azure, with a SAS or a token;
                                             or where signed attachments are
  FERRY_SHARED_KEY                           for --shard: one secret of 32 characters or more, the same for all
  Add _FILE to a name to read its value from a file. HTTPS_PROXY, HTTP_PROXY and NO_PROXY are honoured.`;

/** From NAME, or from the file that NAME_FILE names. An empty variable counts as unset, as CI systems leave it. */
export async function readSecret(name: string): Promise<string | undefined> {
  const [value, path] = [process.env[name], process.env[`${name}_FILE`]];
  if (value && path) throw badInput(`Both ${name} and ${name}_FILE are set. Unset one.`);
  if (!path) return value || undefined;
  // The path is not quoted, since the secret itself may have been put in its place.
  const text = await readText(path, `the file that ${name}_FILE names`);
  const secret = text.replace(/\r?\n$/, '');
  if (secret === '') throw badInput(`The file that ${name}_FILE names is empty.`);
  return secret;
}

export async function readCredentials(role: Role): Promise<ServerCredentials | undefined> {
  const prefix = `FERRY_${role.toUpperCase()}_`;
  const read = (...names: string[]): Promise<Array<string | undefined>> =>
    Promise.all(names.map((name) => readSecret(prefix + name)));
  const [token, user, password, header] = await read('TOKEN', 'USER', 'PASSWORD', 'HEADER');
  const [clientId, tokenUrl, scope, clientSecret] = await read(
    'CLIENT_ID',
    'TOKEN_URL',
    'SCOPE',
    'CLIENT_SECRET',
  );
  const [privateKey, keyId, jwksUrl] = await read('PRIVATE_KEY', 'KEY_ID', 'JWKS_URL');
  const ways = Object.entries({
    TOKEN: token,
    USER: user ?? password,
    HEADER: header,
    CLIENT_SECRET: clientSecret,
    PRIVATE_KEY: privateKey,
    CLIENT_ID: (clientSecret ?? privateKey) ? undefined : (clientId ?? tokenUrl ?? keyId),
  }).flatMap(([name, value]) => (value === undefined ? [] : prefix + name));
  if (ways.length > 1) throw badInput(`${ways.join(' and ')} are different ways to sign in. Set only one.`);
  if (ways.length === 0) return undefined;
  if (token) return { token };
  if (user ?? password) return { user: user ?? '', password: password ?? '' };
  if (clientId && clientSecret) return { tokenUrl, clientId, scope, clientSecret };
  if (clientId && privateKey) return { tokenUrl, clientId, scope, privateKey, keyId, jwksUrl };
  if (!header)
    throw badInput(
      `Client credentials need ${prefix}CLIENT_ID, and ${prefix}CLIENT_SECRET or ${prefix}PRIVATE_KEY_FILE.`,
    );
  const [, name, value] = /^([^:]+):(.*)$/s.exec(header) ?? [];
  if (!name || !value)
    throw badInput(`${prefix}HEADER must be a name and a value, such as "X-API-Key: abc".`);
  return { header: name, value };
}

export async function readStorage(): Promise<StorageCredentials | undefined> {
  const url = await readSecret('FERRY_SOURCE_STORAGE_URL');
  const token = await readSecret('FERRY_SOURCE_STORAGE_TOKEN');
  if (token && !url)
    throw badInput('FERRY_SOURCE_STORAGE_TOKEN needs FERRY_SOURCE_STORAGE_URL, which says where it may go.');
  return url ? { url, token } : undefined;
}

export async function readImportUrl(given: string | undefined): Promise<string | undefined> {
  if (given !== undefined && /\?|\/\/[^/]*:[^/]*@/.test(given))
    throw badInput('A signed URL is a secret, so give it in FERRY_IMPORT_URL and not with --import-url.');
  return given ?? readSecret('FERRY_IMPORT_URL');
}

// The credentials for the storage that holds an export's files, as the library takes them and as the client does.
import { isPrivateChannel } from '../../client/connect';
import { webUrl } from '../../client/credentials';
import type { StorageAccess } from '../../client/export-storage';
import { normalBase } from '../../fhir/reference';
import { badInput } from './files';

/** For an export whose files the source neither serves nor signs, such as Azure's, and for signed attachments. */
export interface StorageCredentials {
  /** The account or the container, with a SAS as its query or with a `token` if it needs one. Only an export's files under it get either. */
  url: string;
  /** A bearer token for the storage. */
  token?: string;
}

/** Throws for what could never be sent. No message quotes a value. */
export function checkStorage(given: StorageCredentials | undefined): StorageAccess | undefined {
  if (given === undefined) return undefined;
  const refuse = (why: string): never => {
    throw badInput(`The credentials for the storage cannot be used. ${why}`);
  };
  const { url: typed, token: typedToken = '' } = Object(given) as Record<string, unknown>;
  const url = typeof typed === 'string' ? webUrl(typed.trim()) : undefined;
  if (!url || url.username || url.password || !isPrivateChannel(url.href))
    return refuse('Give its URL, such as https://ACCOUNT.blob.core.windows.net/?SAS.');
  const token = typeof typedToken === 'string' ? typedToken.trim().replace(/^Bearer +/i, '') : undefined;
  if (token === undefined || /[^!-~]/.test(token))
    return refuse('The token must be text that a header can carry.');
  if (url.search && token) refuse('Give either a SAS, as the query of its URL, or a token, and not both.');
  return {
    base: normalBase(url.origin + url.pathname),
    query: url.search.slice(1),
    token: token || undefined,
  };
}

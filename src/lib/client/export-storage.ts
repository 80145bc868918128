// The user's own storage, where a server such as Azure puts an export's files without a signature that would open them.
import { isUnder } from '../fhir/reference';
import type { Network } from './network';
import { withoutSecrets, withoutSignature } from './reply';
import type { RawRequest } from './server';
import { SIGNED_URL } from './stored-content';

/** Only the files that a manifest lists under `base` get the SAS or the token. Signed attachments there need neither. */
export interface StorageAccess {
  base: string;
  /** A SAS, without its question mark. Empty if there is none. */
  query: string;
  token?: string;
}

/** Azure takes a bearer token only with a version of 2017-11-09 or later. Others ignore the header. */
const AZURE_VERSION = { 'x-ms-version': '2023-11-03' };

/** A URL that the server has signed needs nothing more. */
export function storageFor({ storage }: Network, url: string): StorageAccess | undefined {
  const hasCredentials = !!(storage?.query || storage?.token);
  return hasCredentials && isInStorage(storage, url) && !SIGNED_URL.test(url) ? storage : undefined;
}

export function isInStorage(storage: StorageAccess | undefined, url: string): boolean {
  return !!storage && URL.canParse(url) && isUnder(url, storage.base);
}

/**
 * A request with the storage's SAS or token. It follows no redirect, and carries none of the FHIR server's
 * credentials.
 */
export function storageRequest({ query, token }: StorageAccess, { url, headers }: RawRequest): RawRequest {
  const signed = new URL(url);
  signed.search = [signed.search.slice(1), query].filter(Boolean).join('&');
  const bearer = token && { Authorization: `Bearer ${token}`, ...AZURE_VERSION };
  return { url: signed.href, headers: { ...headers, ...bearer }, hasCredentials: false };
}

/** A storage may quote what it refuses. */
export function withoutStorageSecrets(message: string, { base, query, token = '' }: StorageAccess): string {
  const rest = withoutSecrets(message, { id: '', headers: {}, secrets: [token] });
  return query ? withoutSignature(rest, `${base}?${query}`) : rest;
}

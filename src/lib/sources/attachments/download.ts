import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { getRaw, type RawRequest } from '../../client/raw';
import { REDIRECTED } from '../../client/replies';
import { readBytes } from '../../client/reply-body';
import { withoutSignature } from '../../client/secrets';
import type { FhirServer } from '../../client/server';
import { MAX_RESOURCE_BYTES } from '../files/limits';

export interface Download {
  content: ArrayBuffer;
  contentType: string;
}

/** Base64 makes four bytes of three. */
const MAX_CONTENT_BYTES = (MAX_RESOURCE_BYTES / 4) * 3;
/** Enough for the start of a resource whose keys are sorted. */
const SNIFFED_BYTES = 65_536;
const FHIR_CONTENT =
  /^\s*[[{].*"resourceType"\s*:|^\s*<.*xmlns(:\w+)?\s*=\s*["']http:\/\/hl7\.org\/fhir["']/s;

/** The content at a URL, or words that say why not. No redirect is followed, since that could lead anywhere. */
export async function download(
  server: FhirServer,
  { url, hasCredentials }: Pick<RawRequest, 'url' | 'hasCredentials'>,
): Promise<Download | string> {
  const request = { url, hasCredentials, headers: { Accept: '*/*' } };
  const get = (): Promise<{ response: Response; content: ArrayBuffer }> =>
    getRaw(server, request, (reply, noteProgress) => readBytes(reply, noteProgress, MAX_CONTENT_BYTES));
  // One file that never comes must not hold up a job whose source is well.
  const reply = await orAnyFailure(server.retrying(get, { url, showsOutage: () => false }));
  if (reply instanceof SignInError && reply.hadCredentials) throw reply;
  if (reply instanceof RequestError && reply.reply.status === REDIRECTED)
    return 'Its server redirects, and Ferry follows no redirect from an attachment.';
  if (reply instanceof RequestError) return withoutSignature(reply.message, url);
  const { content, response } = reply;
  return { content, contentType: response.headers.get('Content-Type') ?? 'application/octet-stream' };
}

/** Why what came is not the file that an attachment of the `declared` type stands for. */
export function objectionTo(
  { content, contentType }: Download,
  declared: string | undefined,
): string | undefined {
  if (content.byteLength === 0) return 'The reply is empty.';
  const sniff = (start: number): string =>
    new TextDecoder().decode(content.slice(start, start + SNIFFED_BYTES));
  const ends = sniff(0) + sniff(Math.max(SNIFFED_BYTES, content.byteLength - SNIFFED_BYTES));
  if (/fhir/i.test(contentType) || FHIR_CONTENT.test(ends))
    return "The reply is FHIR data, which could hold other people's records.";
  const isPage = /html/i.test(contentType) && declared !== undefined && !/html|^text\//i.test(declared);
  return isPage ? `The reply is a web page, and not ${declared}.` : undefined;
}

/** A file's URL changes with each signature and each export, so its content names it. Linkage holds these ids. */
export function binaryIdOf({ content, contentType }: Download): string {
  const hash = sha256
    .create()
    .update(utf8ToBytes(`${contentType}\n`))
    .update(new Uint8Array(content));
  return `file-${bytesToHex(hash.digest()).slice(0, 40)}`;
}

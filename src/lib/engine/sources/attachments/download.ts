import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { orAnyFailure, RequestError, SignInError } from '../../../client/errors';
import { getRaw, type RawRequest } from '../../../client/raw';
import { readBody, REDIRECTED } from '../../../client/replies';
import { readBytes } from '../../../client/reply-body';
import { withoutSignature } from '../../../client/secrets';
import type { FhirServer } from '../../../client/server';
import { MAX_RESOURCE_BYTES } from '../files/limits';

export interface Download {
  content: ArrayBuffer;
  contentType: string;
}

export const UNKNOWN_TYPE = 'application/octet-stream';
/** Base64 makes four bytes of three. */
const MAX_CONTENT_BYTES = (MAX_RESOURCE_BYTES / 4) * 3;
/** At each end of a file, since `resourceType` may be a resource's last key. */
const SNIFFED_BYTES = 65_536;
const FHIR_CONTENT =
  /^\s*[[{].*"resourceType"\s*:|^\s*<.*xmlns(:\w+)?\s*=\s*["']http:\/\/hl7\.org\/fhir["']/s;

/**
 * The content at a URL, which should be of the `declared` type, or words that say why not. No redirect is followed,
 * since that could lead anywhere.
 */
export async function download(
  server: FhirServer,
  { url, hasCredentials }: Pick<RawRequest, 'url' | 'hasCredentials'>,
  declared: string | undefined,
): Promise<Download | string> {
  const request = { url, hasCredentials, headers: { Accept: '*/*' } };
  const get = async (): Promise<Download> => {
    const { response, content } = await getRaw(server, request, (reply, noteProgress) =>
      readBytes(reply, noteProgress, MAX_CONTENT_BYTES),
    );
    const file = { content, contentType: response.headers.get('Content-Type') ?? UNKNOWN_TYPE };
    const fault = faultOf(file, declared);
    if (fault) throw new RequestError(fault, { status: 200 });
    return file;
  };
  // One file that never comes must not hold up a job whose source is well.
  const reply = await orAnyFailure(server.retrying(get, { url, showsOutage: () => false }));
  // A file may be locked on a source that is open. A Binary's read is a FHIR request, and its 401 asks for a sign-in.
  const isFile = hasCredentials !== undefined;
  if (reply instanceof SignInError && (reply.hadCredentials || !isFile)) throw reply;
  if (reply instanceof RequestError && reply.reply.status === REDIRECTED)
    return 'Its server redirects, and Ferry follows no redirect from an attachment.';
  return reply instanceof RequestError ? withoutSignature(reply.message, url) : reply;
}

/** What a gateway, a sign-in page or a broken reply has put in the content's place. */
function faultOf(file: Download, declared: string | undefined): string | undefined {
  const { content, contentType } = file;
  if (declared === undefined || contentType.split(';')[0] === declared.split(';')[0]) return undefined;
  const start = textAt(file, 0);
  const isPage = /html/i.test(contentType) ? /^\s*</.test(start) : /^\s*<(!doctype )?html/i.test(start);
  if (isPage && !/html|xml/i.test(declared)) return `The reply is a web page, and not ${declared}.`;
  const isMeantAsFhir = /fhir/i.test(contentType) || /^\s*\{\s*"resourceType"/.test(start);
  const fault = isMeantAsFhir && !/fhir|json/i.test(declared) && readBody(content).fault;
  return fault ? `The reply is neither ${declared} nor FHIR JSON (${fault}).` : undefined;
}

/** Why a file is not copied for an attachment. */
export function objectionTo(file: Download): string | undefined {
  const { content, contentType } = file;
  if (content.byteLength === 0) return 'The reply is empty.';
  const ends = textAt(file, 0) + textAt(file, Math.max(SNIFFED_BYTES, content.byteLength - SNIFFED_BYTES));
  const isFhir = /fhir/i.test(contentType) || FHIR_CONTENT.test(ends);
  return isFhir ? "The reply is FHIR data, which could hold other people's records." : undefined;
}

function textAt({ content }: Download, start: number): string {
  return new TextDecoder().decode(content.slice(start, start + SNIFFED_BYTES));
}

/** A file's URL changes with each signature and each export, so its content names it. Linkage holds these ids. */
export function binaryIdOf({ content, contentType }: Download): string {
  const hash = sha256
    .create()
    .update(utf8ToBytes(`${contentType}\n`))
    .update(new Uint8Array(content));
  return `file-${bytesToHex(hash.digest()).slice(0, 40)}`;
}

// Medplum keeps a Binary's content in a storage of its own. It gives the Binary without that, and each link to it as a
// signed URL that lasts an hour. Whatever compares a copy, follows its links or writes it back needs it as it was sent.
import { isObject, textIn, type Json, type JsonObject } from '../fhir/json';
import { parseRestReference, uuidIn } from '../fhir/reference';
import { addressOf, isResource, type Resource } from '../fhir/resource';
import { orFailure, RequestError } from './errors';
import { readBody, readBytes } from './reply';
import type { Capabilities, FhirServer } from './server';
import { vendorOf } from './vendors';

export const SIGNED_URL = /[?&][^=&#]*(signature|\bsig|token|hmac|jwt|secret|credential|expires)=/i;
/** On Medplum's own host or on a CDN: `/binary/{id}/{version}`. */
const STORED_BINARY = /\/(?:binary|storage)\/([\w.-]+)\/[\w.-]+$/;
/** Any storage's way to name a Binary, with or without a version or a file's name. */
const NAMED_BINARY = /.*\/(?:binary|binaries|storage)\/([\w.-]+)(?:\/[\w.-]+)?$/i;
/** A multiple of three, so that the parts' base64 joins up, and few enough to pass as arguments. */
const BYTES_AT_ONCE = 3 * 8192;

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** The server's Binary that a storage URL stands for. Another host's small number would name someone else's. */
export function binaryBehind(server: Capabilities, link: string): string | undefined {
  const [, id] = STORED_BINARY.exec(withoutQuery(link)) ?? [];
  const isServersId = id && (uuidIn(id) !== undefined || vendorOf(server) === 'medplum');
  return isServersId ? parseRestReference(`Binary/${id}`)?.address : undefined;
}

/**
 * The Binary that a signed URL stands for, as the server shows: it has the one that the path names, and keeps its
 * content apart. A Binary that comes whole, or says that its content is somewhere else, only shares an id.
 */
export async function findStoredBinary(server: FhirServer, link: string): Promise<string | undefined> {
  const path = withoutQuery(link);
  const id = NAMED_BINARY.exec(path)?.[1] ?? path.split('/').slice(-2).find(uuidIn);
  const address = id && parseRestReference(`Binary/${id}`)?.address;
  if (!address) return undefined;
  const request = { url: `${server.base}/${address}`, headers: { Accept: server.capabilities.mediaType } };
  const reply = await orFailure(server.retrying(() => server.getRaw(request, readBytes)));
  if (reply instanceof RequestError) return reply.isBusy ? Promise.reject(reply) : undefined;
  const [{ body }, element] = [readBody(reply.content), contentElementOf(server)];
  if (!isResource(body) || addressOf(body) !== address || body[element] || body[`_${element}`])
    return undefined;
  return withoutQuery(textIn(body.url) ?? path) === path ? address : undefined;
}

/** Puts `Binary/id` back for each URL that a target has signed. A URL that someone wrote with a signature stays. */
export async function restoreBinaryLinks(
  target: FhirServer,
  reply: Json | undefined,
  isRead: boolean,
): Promise<void> {
  // Asking costs a read for each link, which a server that is known to sign can spare. A write's
  // reply must not be lost to a read that fails.
  const isKnown = vendorOf(target.capabilities) === 'medplum';
  for (const [holder, key] of signedUrlsIn(reply)) {
    const link = String(holder[key]);
    const known = isKnown ? binaryBehind(target.capabilities, link) : undefined;
    holder[key] = known ?? (isRead ? await findStoredBinary(target, link) : link) ?? link;
  }
}

/** Each object that has a signed URL, with the key under which it does. */
function signedUrlsIn(value: Json | undefined, found: Array<[JsonObject, string]> = []): typeof found {
  if (Array.isArray(value)) for (const item of value) signedUrlsIn(item, found);
  else if (isObject(value))
    for (const key in value) {
      const child = value[key];
      if (typeof child !== 'string') signedUrlsIn(child, found);
      else if ((key === 'url' || key === 'path') && SIGNED_URL.test(child)) found.push([value, key]);
    }
  return found;
}

/** A source's Binaries are filled as they are collected, and only if the job wants their content. */
export function lacksContent(server: FhirServer, resource: Resource): boolean {
  return (
    server.role === 'target' && resource.resourceType === 'Binary' && !resource[contentElementOf(server)]
  );
}

/** Reads the Binary at `url` again without asking for FHIR: https://hl7.org/fhir/R4/binary.html#rest */
export async function withContent(server: FhirServer, url: string, binary: Resource): Promise<Resource> {
  const request = { url, headers: { Accept: '*/*' } };
  const reply = await orFailure(server.retrying(() => server.getRaw(request, readBytes)));
  if (reply instanceof RequestError)
    return reply.isGone || reply.reply.status === 406 ? binary : Promise.reject(reply);
  const { response, content } = reply;
  // A server whose Binary is really empty may answer with the resource again.
  const type = response.headers.get('Content-Type') ?? '';
  const isItself = /json|xml/.test(type) && textIn(binary.contentType)?.split(';')[0] !== type.split(';')[0];
  if (isItself || content.byteLength === 0) return binary;
  return { ...binary, [contentElementOf(server)]: base64Of(content) };
}

/** The element in which the server's release has a Binary's content. */
export function contentElementOf({ capabilities }: FhirServer): 'content' | 'data' {
  return ['DSTU2', 'STU3'].includes(capabilities.release) ? 'content' : 'data';
}

export function base64Of(content: ArrayBuffer): string {
  const bytes = new Uint8Array(content);
  let text = '';
  for (let start = 0; start < bytes.length; start += BYTES_AT_ONCE)
    text += btoa(String.fromCharCode(...bytes.subarray(start, start + BYTES_AT_ONCE)));
  return text;
}

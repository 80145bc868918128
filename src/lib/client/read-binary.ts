import { pathOf } from '../fhir/reference';
import { addressOf, isResource, type Resource } from '../fhir/resource';
import { describeOutcome } from '../fhir/wording';
import { orFailure, RequestError } from './errors';
import { getRaw } from './raw';
import { readBody } from './replies';
import { readBytes } from './reply-body';
import type { FhirServer } from './server';

/** A multiple of three, so that the parts' base64 joins up, and few enough to pass as arguments. */
const BYTES_AT_ONCE = 3 * 8192;

/** As `read`, from a server that may answer with the content instead: https://hl7.org/fhir/R4/binary.html#rest */
export async function readBinary(server: FhirServer, address: string): Promise<Resource | undefined> {
  const get = (accept: string): Promise<Resource | RequestError> =>
    orFailure(server.retrying(() => getBinary(server, address, accept)));
  const first = await get(server.capabilities.mediaType);
  const reply = first instanceof RequestError && first.reply.status === 406 ? await get('*/*') : first;
  if (!(reply instanceof RequestError)) return reply;
  // A plain read tells the server's refusal from that of a gateway.
  if (reply.isGone || reply.isDenied) return server.read(address);
  throw reply;
}

async function getBinary(server: FhirServer, address: string, accept: string): Promise<Resource> {
  const request = { url: `${server.base}/${pathOf(address)}`, headers: { Accept: accept } };
  const { response, content } = await getRaw(server, request, readBytes);
  const contentType = response.headers.get('Content-Type') ?? 'application/octet-stream';
  const { body, fault } = readBody(content);
  if (isResource(body, 'Binary') && addressOf(body) === address) return body;

  const isBroken = content.byteLength === 0 || (fault !== undefined && /fhir/.test(contentType));
  if (isBroken || isResource(body, 'Binary') || isResource(body, 'OperationOutcome')) {
    const words = describeOutcome(body) ?? 'it is neither that Binary in JSON nor its content';
    throw new RequestError(
      `The ${server.role} answered a read of ${address} with something else: ${words}.`,
      {
        status: 200,
      },
    );
  }
  return {
    resourceType: 'Binary',
    id: address.slice('Binary/'.length),
    contentType,
    [contentElementOf(server)]: base64Of(content),
  };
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

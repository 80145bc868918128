import type { Content, ReplyReader } from './fetch-in-time';
import { exchange, type FhirRequest } from './request';
import type { FhirServer } from './server';

export type RawRequest = Pick<FhirRequest, 'url' | 'headers' | 'hasCredentials' | 'followsRedirects'>;

/** One GET at the server's pace, for a reply that need not be FHIR JSON. */
export function getRaw<T extends Content>(
  { pacer, network, role, base }: FhirServer,
  request: RawRequest,
  read: ReplyReader<T>,
): Promise<{ response: Response; content: T }> {
  return pacer.pace('read', 0, (timeoutMs) =>
    exchange(network, { role, base, method: 'GET', timeoutMs, ...request }, read),
  );
}

const PART_BYTES = 8_000_000;

/** Hands the reply to the browser part by part, so that a large one can lie on disk. */
export async function readBlob({ body }: Response, noteProgress: () => void): Promise<Blob> {
  const reader = body?.getReader();
  const parts: Blob[] = [];
  let chunks: BlobPart[] = [];
  let bytes = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    noteProgress();
    chunks.push(next.value);
    if ((bytes += next.value.length) < PART_BYTES) continue;
    parts.push(new Blob(chunks));
    [chunks, bytes] = [[], 0];
  }
  return new Blob([...parts, ...chunks]);
}

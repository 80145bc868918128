import type { Content, ReplyReader } from './fetch-in-time';
import { exchange, type FhirRequest } from './request';
import type { FhirServer } from './server';

export type RawRequest = Pick<FhirRequest, 'url' | 'headers' | 'hasCredentials' | 'followsRedirects'>;

/** One GET at the server's pace, for a reply that need not be FHIR JSON. */
export function getRaw<T extends Content>(
  server: FhirServer,
  request: RawRequest,
  read: ReplyReader<T>,
): Promise<{ response: Response; content: T }> {
  const { pacer, network, role, base } = server;
  return pacer.pace('read', 0, async (timeoutMs) => {
    const sent = exchange(network, { role, base, method: 'GET', timeoutMs, ...request }, read);
    if (new URL(request.url).origin !== new URL(base).origin) return sent;
    const reply = await server.pastGateway(sent, timeoutMs);
    // A gateway's page may come with a 200, and would pass for content.
    if (/html/.test(reply.response.headers.get('Content-Type') ?? ''))
      await server.requireMetadata(`The ${role} answered with a web page.`, timeoutMs);
    return reply;
  });
}

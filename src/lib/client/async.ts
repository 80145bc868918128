// An export or an import is followed at the URL in Content-Location: https://hl7.org/fhir/R4/async.html
import { FerryError, orFailure, RequestError } from './errors';
import type { FhirServer } from './server';
import { EXPORT_QUIRKS } from './vendor-advice';
import { vendorOf, type Vendor } from './vendors';

/** https://fetch.spec.whatwg.org/#cors-safelisted-response-header-name */
const SAFELISTED = /^(cache-control|content-(language|length|type)|expires|last-modified|pragma)$/;
/** Vendors whose CORS exposes no header, with no setting to change that. */
const WITHOUT_SETTING: Array<Vendor | undefined> = ['azure', 'helios'];

/**
 * Whether Ferry runs in a page, and no setting of the server's would expose Content-Location to it. A gateway in
 * front of the server may expose it, which shows by some other header that the page can read.
 */
export async function hidesHeaders(server: FhirServer): Promise<boolean> {
  const { network, capabilities, base } = server;
  if (!network.page || !WITHOUT_SETTING.includes(vendorOf(capabilities))) return false;
  const request = { url: `${base}/metadata`, headers: { Accept: capabilities.mediaType } };
  const reply = await orFailure(
    server.retrying(() => server.getRaw(request, async ({ body }) => body?.cancel())),
  );
  return (
    reply instanceof RequestError || [...reply.response.headers].every(([name]) => SAFELISTED.test(name))
  );
}

/** Throws before an operation is begun that could then be neither followed nor cancelled. */
export async function requireStatusHeader(
  server: FhirServer,
  operation: '$export' | '$import',
): Promise<void> {
  if (!(await hidesHeaders(server))) return;
  const vendor = vendorOf(server.capabilities);
  const note = (vendor && EXPORT_QUIRKS[vendor]?.note) ?? '';
  const otherwise =
    operation === '$export'
      ? `${note} Searches work from here.`.trim()
      : 'A transfer without $import works from here.';
  throw new FerryError(
    `A page can never use ${operation} on this ${server.role}, so Ferry has begun none. ${server.capabilities.software ?? 'The server'} hides the header Content-Location from pages and has no setting for that, and without it Ferry could neither follow nor cancel one. ${otherwise}`,
    'beyond-tab',
  );
}

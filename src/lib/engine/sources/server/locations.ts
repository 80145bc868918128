// Which of the URLs that an export or an attachment names may be asked, and with the source's credentials.
import { FerryError } from '../../../client/errors';
import { isRootedBinary, isUnder, parseRestReference, uuidIn } from '../../../fhir/reference';
import type { Intake } from './intake';

/** A link of an export as a URL to ask. Errors do not quote it, since it may be signed. */
export function resolveExportUrl(
  intake: Intake,
  link: string,
  from: string,
  needsCredentials: boolean,
): string {
  const url = link !== '' && URL.canParse(link, from) ? onBase(intake, new URL(link, from)) : undefined;
  if (!url || !isPlainHttp(url))
    throw new FerryError('Its address is not a plain http or https URL, so Ferry cannot fetch it.');
  if (!needsCredentials || takesCredentials(intake, url.href)) return url.href;
  throw new FerryError(
    url.origin === new URL(intake.server.base).origin
      ? "It is under the target's base and needs the source's credentials, which never go there."
      : `It is at ${url.origin} and needs the source's credentials, which go to no other host.`,
  );
}

/** The source's credentials may also go beside its base, where Epic keeps its exports. */
export function takesCredentials(intake: Intake, href: string): boolean {
  const url = new URL(href);
  return url.origin === new URL(intake.server.base).origin && !isOnTarget(intake, url);
}

/** Attachments may be fetched from where an export has its files. */
export function noteFileServer({ progress }: Intake, url: string, wantsCredentials: boolean): void {
  progress.set(`files at ${new URL(url).origin}`, wantsCredentials);
}

function isPlainHttp({ protocol, username, password }: URL): boolean {
  return /^https?:$/.test(protocol) && !username && !password;
}

/** Behind a proxy, the source calls itself by a name that the user did not give. */
function onBase({ server, bases }: Intake, url: URL): URL {
  const own = isUnder(url, server.base) ? undefined : [...bases].find((alias) => isUnder(url, alias));
  return own === undefined ? url : new URL(server.base + url.href.slice(own.length));
}

/** Where one base lies under the other, the longer one has the URL. */
function isOnTarget({ server: { base }, options: { target } }: Intake, url: URL): boolean {
  if (!target || !isUnder(url, target.base)) return false;
  return !isUnder(url, base) || target.base.length > base.length;
}

type AttachmentAddress =
  /** A link that is rewritten like a reference. */
  | { kind: 'resource' }
  | { kind: 'elsewhere' }
  | { kind: 'file'; url: string; hasCredentials: boolean }
  | { kind: 'off-limits'; reason: string };

const SIGNATURE = /[?&][^=&#]*(signature|\bsig|token|hmac|jwt|secret|credential|expires)=/i;
/** Medplum's storage, on its own host or on a CDN: `/binary/{id}/{version}`. */
const STORED_BINARY = /\/(?:binary|storage)\/([\w.-]+)\/[\w.-]+$/;
/** FHIR's own formats are no sign of a file. */
const FILE_NAME = /\.(?!(json|xml|ttl)$)[a-z][a-z\d]{1,4}$/i;

export function isSigned(url: string): boolean {
  return SIGNATURE.test(url);
}

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** The Binary on the source that a signed URL stands for. Another host's small number would name someone else's. */
export function binaryBehind({ server }: Intake, link: string): string | undefined {
  const [, id] = STORED_BINARY.exec(withoutQuery(link)) ?? [];
  const isSourcesId = uuidIn(id) !== undefined || /medplum/i.test(server.capabilities.software ?? '');
  return id && isSourcesId ? parseRestReference(`Binary/${id}`)?.address : undefined;
}

/** What an attachment's URL leads to, judged by the URL alone. */
export function locateAttachment(intake: Intake, link: string): AttachmentAddress {
  const { server, bases, definitions, progress } = intake;
  const path = withoutQuery(link);
  const address = intake.ownAddress(path.replace(/^(\.\.?\/)+/, ''));
  if (isRootedBinary(path) || definitions.isResourceType(parseRestReference(address)?.type))
    return { kind: 'resource' };
  if (link.startsWith('#') || !URL.canParse(link, `${server.base}/`)) return { kind: 'elsewhere' };

  const url = onBase(intake, new URL(link, `${server.base}/`));
  const { origin } = url;
  const wantsCredentials = progress.get<boolean>(`files at ${origin}`);
  const offLimits = (reason: string): AttachmentAddress => ({ kind: 'off-limits', reason });
  if (origin !== new URL(server.base).origin && wantsCredentials === undefined) {
    const isAlias = [...bases].some((base) => `${base}/`.startsWith(`${origin}/`));
    return isAlias
      ? offLimits('The source calls itself by that host, and Ferry asks only the one that you gave.')
      : { kind: 'elsewhere' };
  }
  if (!isPlainHttp(url)) return offLimits('Its address is not a plain http or https URL.');
  if (isOnTarget(intake, url)) return offLimits("It is under the target's base.");
  if (mayBeFhirRequest(intake, url))
    return offLimits(
      "It looks like a FHIR request and not like a file, so it could bring other people's records.",
    );
  const hasCredentials =
    isUnder(url, server.base) || (wantsCredentials === true && takesCredentials(intake, url.href));
  return { kind: 'file', url: url.href, hasCredentials };
}

/** On the source's base, or on another FHIR base that shares its host. */
function mayBeFhirRequest({ server, definitions }: Intake, url: URL): boolean {
  const isOnBase = isUnder(url, server.base);
  const path = isOnBase ? (url.origin + url.pathname).slice(server.base.length) : url.pathname;
  const segments = path
    .replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .split(/[/\\]/)
    .map((segment) => segment.replace(/;.*/s, ''))
    .filter(Boolean);
  const [first = '', last = ''] = [segments[0], segments.at(-1)];
  if (last === '' || segments.includes('..') || /\.ndjson\b/i.test(last)) return true;
  if (/[?&]_(getpages|type|format)=/.test(url.search)) return true;
  if (FILE_NAME.test(last)) return false;
  const isType = (name: string): boolean =>
    definitions.isResourceType(name) || server.capabilities.types.includes(name);
  // Some servers read a type's name in any case.
  const beginsWithType =
    isOnBase && definitions.resourceTypes().some((type) => type.toLowerCase() === first.toLowerCase());
  return (
    beginsWithType || segments.some((segment) => /^[$_]/.test(segment) || isType(segment.replace(/\..*/, '')))
  );
}

import { FerryError } from '../../../client/errors';
import { isRootedBinary, isUnder, parseRestReference, uuidIn } from '../../../fhir/reference';
import type { Intake } from './intake';

/** Decides which of the URLs that an export names may be asked, and with the source's credentials. */
export class Locations {
  constructor(
    private readonly intake: Intake,
    private readonly targetBase: string | undefined,
  ) {}

  /** `link` as a URL to ask. Errors do not quote it, since it may be signed. */
  resolve(link: string, from: string, needsCredentials: boolean): string {
    const url = link !== '' && URL.canParse(link, from) ? this.onBase(new URL(link, from)) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
      throw new FerryError('Its address is not a plain http or https URL, so a browser cannot fetch it.');
    const objection = needsCredentials && this.objectionTo(url);
    if (objection) throw new FerryError(objection);
    return url.href;
  }

  takesCredentials(url: string): boolean {
    return this.objectionTo(new URL(url)) === undefined;
  }

  /** Why the source's credentials may not go there. Beside the base they may, where Epic keeps its exports. */
  private objectionTo(url: URL): string | undefined {
    if (url.origin !== new URL(this.intake.server.base).origin)
      return `It is at ${url.origin} and needs the source's credentials, which go to no other host.`;
    if (this.isOnTarget(url))
      return "It is under the target's base and needs the source's credentials, which never go there.";
    return undefined;
  }

  /** Behind a proxy, the source calls itself by a name that the user did not give. */
  onBase(url: URL): URL {
    const { server, bases } = this.intake;
    const own = isUnder(url, server.base) ? undefined : [...bases].find((alias) => isUnder(url, alias));
    return own === undefined ? url : new URL(server.base + url.href.slice(own.length));
  }

  /** Where one base lies under the other, the longer one has the URL. */
  isOnTarget(url: URL): boolean {
    const { targetBase } = this;
    const { base } = this.intake.server;
    if (targetBase === undefined || !isUnder(url, targetBase)) return false;
    return !isUnder(url, base) || targetBase.length > base.length;
  }
}

// What an attachment's URL leads to, judged by the URL alone.

export type AttachmentAddress =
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

/** The Binary on the source that a signed URL stands for. Another host's small number would name a stranger's. */
export function binaryBehind({ server }: Intake, link: string): string | undefined {
  const [, id] = STORED_BINARY.exec(withoutQuery(link)) ?? [];
  const isSourcesId = uuidIn(id) !== undefined || /medplum/i.test(server.capabilities.software ?? '');
  return id && isSourcesId ? parseRestReference(`Binary/${id}`)?.address : undefined;
}

export function locate(intake: Intake, locations: Locations, link: string): AttachmentAddress {
  const { server, bases, definitions, fileServers } = intake;
  const path = withoutQuery(link);
  const address = intake.ownAddress(path.replace(/^(\.\.?\/)+/, ''));
  if (isRootedBinary(path) || definitions.isResourceType(parseRestReference(address)?.type))
    return { kind: 'resource' };
  if (link.startsWith('#') || !URL.canParse(link, `${server.base}/`)) return { kind: 'elsewhere' };

  const url = locations.onBase(new URL(link, `${server.base}/`));
  const { origin } = url;
  const offLimits = (reason: string): AttachmentAddress => ({ kind: 'off-limits', reason });
  if (origin !== new URL(server.base).origin && !fileServers.has(origin)) {
    const isAlias = [...bases].some((base) => `${base}/`.startsWith(`${origin}/`));
    return isAlias
      ? offLimits('The source calls itself by that host, and Ferry asks only the one that you gave.')
      : { kind: 'elsewhere' };
  }
  if (!/^https?:$/.test(url.protocol) || url.username || url.password)
    return offLimits('Its address is not a plain http or https URL.');
  if (locations.isOnTarget(url)) return offLimits("It is under the target's base.");
  if (mayBeFhirRequest(intake, url))
    return offLimits(
      "It looks like a FHIR request and not like a file, so it could bring other people's records.",
    );
  const hasCredentials =
    isUnder(url, server.base) || (fileServers.get(origin) === true && locations.takesCredentials(url.href));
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
  if (
    last === '' ||
    segments.includes('..') ||
    /\.ndjson\b/i.test(last) ||
    /[?&]_(getpages|type|format)=/.test(url.search)
  )
    return true;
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

// Brings the content that a source keeps outside its resources, as Binaries. The data chooses an attachment's URL, so
// only the source's origin, an export's file server and a storage that the user names are asked (`locations.ts`).
// Content is fetched only if the job would send it, and a signature is never stored or sent.

import { orAnyFailure, RequestError, SignInError } from '../../../client/errors';
import { readBody, readBytes, REDIRECTED, withoutSignature } from '../../../client/reply';
import type { FhirServer, RawRequest } from '../../../client/server';
import { isInStorage } from '../../../client/export-storage';
import {
  base64Of,
  binaryBehind,
  contentElementOf,
  findStoredBinary,
  SIGNED_URL,
  withoutQuery,
} from '../../../client/stored-content';
import { digestOf } from '../../../fhir/digest';
import { objectIn, parseJson, printJson, textIn, type Json, type JsonObject } from '../../../fhir/json';
import { walk } from '../../../fhir/model/definitions';
import { pathOf } from '../../../fhir/reference';
import { addressOf, cleanResource, isResource, type Resource } from '../../../fhir/resource';
import { sha256 } from '../../../fhir/sha256';
import { describeOutcome, type FindingKind } from '../../../fhir/wording';
import { MAX_RESOURCE_BYTES } from '../files/content';
import type { SourceEntry, SourcePage } from '../source';
import type { Intake } from './intake';
import { interleave } from './interleave';
import { locateAttachment } from './locations';

type Pages<T = void> = AsyncGenerator<SourcePage, T>;

/** The address of the Binary that holds an attachment's content, or why there is none. */
type CopyResult = string | { kind: 'unreadable' | 'warning'; reason: string };

/** Where an attachment leads whose file is left out. Planning takes out each link to an excluded type. */
const UNREAD_FILE = 'Binary/file';

/** Stands for any content, to see whether the job's transforms let it through. */
const SAMPLE_CONTENT = 'RmVycnkh';

/** An attachment, or anything else whose `url` the source has signed. */
interface Holder {
  attachment: JsonObject;
  /** Inside a stored Bundle, whose links Ferry leaves as they are. */
  isInBundle: boolean;
}

/** Passes a page on with its attachments leading to Binaries, which come before it in pages of their own. */
export async function* copyAttachments(intake: Intake, page: SourcePage): Pages {
  const steps = page.entries.flatMap((entry) => {
    const { resource } = entry;
    if (resource.resourceType === 'Binary') return withBinaryContent(intake, entry);
    const holders = holdersIn(intake, resource);
    const isKept = holders.length > 0 ? findKept(intake, entry) : undefined;
    return holders.map((holder, index) => relink(intake, entry, holder, !!isKept?.(index)));
  });
  yield* interleave(steps);
  yield { ...page, entries: page.entries.filter(({ resource }) => resource.resourceType !== 'Binary') };
}

function holdersIn({ definitions, server }: Intake, resource: Resource): Holder[] {
  return (hasUrl(resource) ? walk(definitions, resource) : []).flatMap(({ type, bundle, value }) => {
    const [attachment, url] = [objectIn(value), textIn(objectIn(value).url)?.trim()];
    if (!url || url.startsWith('data:')) return [];
    // Medplum signs every `url` that names a Binary.
    const isHolder =
      type === 'Attachment'
        ? !bundle || SIGNED_URL.test(url)
        : SIGNED_URL.test(url) && binaryBehind(server.capabilities, url);
    return isHolder ? { attachment, isInBundle: !!bundle } : [];
  });
}

/** By their places, the holders whose links outlast the job's transforms. A file would otherwise arrive without its document. */
function findKept(intake: Intake, entry: SourceEntry): (index: number) => boolean {
  if (!intake.options.transform) return () => true;
  const resource = copyOfResource(entry.resource);
  const markOf = (index: number): string => `${UNREAD_FILE}-${index}`;
  holdersIn(intake, resource).forEach(({ attachment }, index) => (attachment.url = markOf(index)));
  const text = transformed(intake, entry, resource);
  return (index) => text.includes(`"${markOf(index)}"`);
}

/** The text that staging would make of this resource in the entry's place. */
function transformed({ options, definitions }: Intake, entry: SourceEntry, given: Resource): string {
  const { resource } = cleanResource(given);
  return printJson(
    (options.transform ? options.transform(resource, definitions, entry).resource : resource) ?? null,
  );
}

function copyOfResource(resource: Resource): Resource {
  return parseJson(printJson(resource)) as Resource;
}

async function* relink(intake: Intake, entry: SourceEntry, holder: Holder, isKept: boolean): Pages {
  const [{ attachment }, subject] = [holder, addressOf(entry.resource) ?? ''];
  const link = String(attachment.url).trim();
  const copy = attachment.data === undefined ? yield* copyContent(intake, link, holder, isKept) : undefined;
  if (copy) entry.isCompleted = typeof copy === 'string' && entry.isCompleted !== false;
  if (typeof copy === 'string') return void (attachment.url = copy);
  // A signature lets in whoever holds it, and changes with each read.
  const [isSigned, bare] = [SIGNED_URL.test(link), withoutQuery(link)];
  if (isSigned) attachment.url = bare;
  const detail = `The content of its attachment ${bare} is not copied. ${copy?.reason} The attachment keeps its URL${isSigned ? ', without the signature' : ''}.`;
  if (copy) yield pageOf([], copy.kind, subject, detail);
  else if (isSigned && isKept)
    yield pageOf([], 'notice', subject, `The signature is taken off its attachment ${bare}.`);
}

/** Brings one attachment's content as a Binary. Gives undefined where there is nothing to copy. */
async function* copyContent(
  intake: Intake,
  link: string,
  holder: Holder,
  isKept: boolean,
): Pages<CopyResult | undefined> {
  const { attachment, isInBundle } = holder;
  const [{ server }, located, isSigned] = [intake, locateAttachment(intake, link), SIGNED_URL.test(link)];
  let stored = binaryBehind(server.capabilities, link);
  if (located === 'resource' || (located === 'elsewhere' && !stored && !isSigned)) return undefined;
  const isWanted = isKept && !intake.isExcluded('Binary');
  const reason = 'It is inside a stored Bundle, where Ferry cannot make a link lead to a copy.';
  if (isInBundle) return isWanted ? { kind: 'unreadable', reason } : undefined;
  if (!isWanted) return stored ?? UNREAD_FILE;
  const isOutOfReach = located === 'elsewhere' || 'offLimits' in located;
  if (isSigned && isOutOfReach) stored ??= await findStoredBinary(server, link);
  if (stored && !intake.versions.has(stored))
    for await (const { found } of intake.reader.read([stored]))
      for (const binary of found.values())
        for (const entry of intake.take(stored, binary, [])) yield* withBinaryContent(intake, entry);
  if (stored && intake.versions.has(stored)) return stored;
  // The data chooses the URL, so another host is asked only if the user has named it.
  const isNamed = located === 'elsewhere' && isSigned && isInStorage(server.network.storage, link);
  const place = isNamed ? { url: link, hasCredentials: false } : located;
  if (place === 'elsewhere') {
    const start = stored ? `The source does not give ${stored}, and the` : 'The';
    const remedy = isSigned ? ` ${server.network.remedies['attachment-storage']}` : '';
    return {
      kind: 'unreadable',
      reason: `${start} URL is on another host, which Ferry does not ask.${remedy}`,
    };
  }
  // A link that has lost its signature leads nowhere.
  if ('offLimits' in place) return { kind: isSigned ? 'unreadable' : 'warning', reason: place.offLimits };

  const declared = textIn(attachment.contentType);
  const key = digestOf(`${declared} ${place.url}`);
  if (intake.files.has(key)) return intake.files.get(key);
  const file = await download(server, place, declared);
  if (typeof file === 'string') return { kind: 'unreadable', reason: file };
  const contentType = declared ?? file.contentType;
  // A file's URL changes with each signature and each export, so its content names it. Linkage holds these ids.
  const hash = sha256.begin();
  hash.update(new TextEncoder().encode(`${contentType}\n`));
  hash.update(new Uint8Array(file.content));
  const id = `file-${hash.end().slice(0, 40)}`;
  const [address, content] = [`Binary/${id}`, { [contentElementOf(server)]: base64Of(file.content) }];
  intake.files.set(key, address);
  const entries = intake.take(address, { resourceType: 'Binary', id, contentType, ...content }, []);
  yield { entries, findings: [] };
  return address;
}

/** Medplum gives a Binary's content only to a read that does not ask for FHIR: https://hl7.org/fhir/R4/binary.html#rest */
async function* withBinaryContent(intake: Intake, entry: SourceEntry): Pages {
  const [{ server }, { resource }] = [intake, entry];
  const [subject, element] = [addressOf(resource) ?? '', contentElementOf(server)];
  // Medplum adds a signed URL, which is no part of a Binary.
  delete resource.url;
  const sample = (): Resource => ({ ...copyOfResource(resource), [element]: SAMPLE_CONTENT });
  const isWanted =
    !resource[element] &&
    !isLeftOut(intake, entry) &&
    transformed(intake, entry, sample()).includes(SAMPLE_CONTENT);
  if (!isWanted) return yield { entries: [entry], findings: [] };
  const url = `${server.base}/${pathOf(subject)}`;
  const file = await download(server, { url }, textIn(resource.contentType) ?? UNKNOWN_TYPE);
  const { body } = typeof file !== 'string' && /json/.test(file.contentType) ? readBody(file.content) : {};
  if (typeof file === 'string' || isResource(body, 'OperationOutcome')) {
    const words = typeof file === 'string' ? file : `The source says: ${describeOutcome(body)}`;
    const detail = `It came without its content, which could not be fetched. ${words}`;
    return yield pageOf([], 'unreadable', subject, detail);
  }
  const isItself = isResource(body, 'Binary') && addressOf(body) === subject;
  const content = isItself ? body[element] : base64Of(file.content);
  const detail = 'The source gives it without any content, so its copy is empty too.';
  if (!content) return yield pageOf([entry], 'warning', subject, detail);
  resource[element] = content;
  entry.isCompleted = true;
  // HAPI says here where it keeps the content, and refuses that from others.
  delete resource[`_${element}`];
  yield { entries: [entry], findings: [] };
}

function isLeftOut({ options }: Intake, entry: SourceEntry): boolean {
  return options.exclusions.of(entry).length > 0;
}

function pageOf(entries: SourceEntry[], kind: FindingKind, subject: string, detail: string): SourcePage {
  return { entries, findings: [{ kind, subject, detail }] };
}

/** Few resources have a URL outside their extensions' names, and looking is far cheaper than a walk. */
function hasUrl(value: Json | undefined, isExtension = false): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) {
    for (const item of value) if (hasUrl(item, isExtension)) return true;
    return false;
  }
  for (const key in value)
    if (key === 'url' ? !isExtension : hasUrl(value[key], key === 'extension')) return true;
  return false;
}

type Place = Pick<RawRequest, 'url' | 'hasCredentials'>;
type Download = { content: ArrayBuffer; contentType: string };

const UNKNOWN_TYPE = 'application/octet-stream';
/** Base64 makes four bytes of three. */
const MAX_CONTENT_BYTES = (MAX_RESOURCE_BYTES / 4) * 3;
/** At each end of a file, since `resourceType` may be a resource's last key. */
const SNIFFED_BYTES = 65_536;
const FHIR_CONTENT =
  /^\s*[[{].*"resourceType"\s*:|^\s*<.*xmlns(:\w+)?\s*=\s*["']http:\/\/hl7\.org\/fhir["']/s;

/** The content at a URL, which should be of the `declared` type, or why not. A redirect could lead anywhere. */
async function download(server: FhirServer, place: Place, declared?: string): Promise<Download | string> {
  const { url, hasCredentials } = place;
  const request = { url, hasCredentials, headers: { Accept: '*/*' } };
  const read: typeof readBytes = (reply, noteProgress) => readBytes(reply, noteProgress, MAX_CONTENT_BYTES);
  const get = async (): Promise<Download> => {
    const { response, content } = await server.getRaw(request, read);
    const file = { content, contentType: response.headers.get('Content-Type') ?? UNKNOWN_TYPE };
    const fault = describeWrongContent(file, declared);
    if (fault) throw new RequestError(fault, { status: 200 });
    return file;
  };
  // One file that never comes must not hold up a job whose source is well.
  const reply = await orAnyFailure(server.retrying(get, { url, showsOutage: () => false }));
  // A file may be locked on a source that is open. A Binary's read is a FHIR request, and its 401 asks for a sign-in.
  const isFile = hasCredentials !== undefined;
  if (reply instanceof SignInError && (reply.hadCredentials || !isFile)) throw reply;
  if (!(reply instanceof RequestError)) return (isFile && whyNotCopied(reply)) || reply;
  if (reply.reply.status !== REDIRECTED) return withoutSignature(reply.message, url);
  return 'Its server redirects, and Ferry follows no redirect from an attachment.';
}

/** What a gateway, a sign-in page or a broken reply has put in the content's place. */
function describeWrongContent(file: Download, declared: string | undefined): string | undefined {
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
function whyNotCopied(file: Download): string | undefined {
  const { content, contentType } = file;
  if (content.byteLength === 0) return 'The reply is empty.';
  const ends = textAt(file, 0) + textAt(file, Math.max(SNIFFED_BYTES, content.byteLength - SNIFFED_BYTES));
  const isFhir = /fhir/i.test(contentType) || FHIR_CONTENT.test(ends);
  return isFhir ? "The reply is FHIR data, which could hold other people's records." : undefined;
}

function textAt({ content }: Download, start: number): string {
  return new TextDecoder().decode(content.slice(start, start + SNIFFED_BYTES));
}

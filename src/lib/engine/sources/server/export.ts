// Bulk Data exports, one after another. The limit counts their resources.
import { concatBytes } from '@noble/hashes/utils.js';
import { askStatus, kickOff } from '../../../client/bulk-export';
import { FerryError, RequestError, SignInError } from '../../../client/errors';
import { pollDelay, type PollLimits } from '../../../client/pacer';
import { withoutSignature } from '../../../client/reply';
import { withoutQuery } from '../../../client/stored-content';
import { digestOf } from '../../../fhir/digest';
import { ASCII, objectIn, objectsIn, parseJson, textIn, type Json } from '../../../fhir/json';
import { addressOf, isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome } from '../../../fhir/wording';
import { chunksOf, MAX_FAULTS_LISTED, MAX_RESOURCE_BYTES, TOO_LARGE } from '../files/content';
import { isBlank } from '../files/json-scan';
import type { Operation } from '../query';
import { StaleCursorError } from '../source';
import { fetchFile, requireFetchable, requireFileServer, type FileLink } from './export-files';
import type { Intake, Steps } from './intake';
import { resolveExportUrl } from './locations';
import { describeUnproven } from './search';

/** Every server has to apply or refuse the first two, and the others choose no resources. */
const SAFE_PARAMETERS = [
  '_type',
  '_since',
  '_outputFormat',
  'organizeOutputBy',
  'allowPartialManifests',
  '_container',
];
const POLLING: PollLimits = { firstMs: 1000, longestMs: 3_600_000 };
const DELETED = 'The source has deleted it. An earlier copy stays on the target, unless a sync deletes it.';
/** A lenient decoder would put U+FFFD into patients' names. */
const decoder = new TextDecoder('utf-8', { fatal: true });

interface ExportFile extends FileLink {
  holds: 'resources' | 'outcomes' | 'deletions';
  type?: string;
  /** A Parameters before each block: https://hl7.org/fhir/uv/bulkdata/export.html#bulk-data-output-file-organization */
  hasHeaders: boolean;
  count?: number;
  bytes?: number;
}

type Manifest = { url: string; files: ExportFile[]; next?: string };

export function isPartlyRead({ progress }: Intake, line: string): boolean {
  return progress.get(`manifest ${line}`) !== undefined && progress.get(`export ${line}`) === undefined;
}

export async function* readExport(intake: Intake, { line, types }: Operation): Steps {
  if (intake.isFull && !isPartlyRead(intake, line)) return intake.reportOverLimit(line);
  const listed = await listFiles(intake, line);
  const files = listed.filter(({ holds, type }) => holds !== 'resources' || !intake.isExcluded(type));
  // The cursor knows a finished file by its place in this list.
  const places = files.map(({ from, link }) => [from, withoutQuery(link)]);
  intake.progress.pin(`manifest ${line}`, digestOf(outlineOf(files) + places.join()));

  const output = files.filter(({ holds }) => holds === 'resources');
  requireFetchable(intake, line, output);
  const others = [...new Set(output.flatMap(({ type }) => (!type || types.includes(type) ? [] : type)))];
  const unasked = `The source also sent ${others.join(', ')}, which _type does not name. Exclude what you do not want.`;
  if (types.length > 0 && others.length > 0) intake.report('warning', line, unasked);
  const unproven = describeUnproven(line, intake.server.offers, (name) => !SAFE_PARAMETERS.includes(name));
  intake.report('warning', line, unproven);
  for (const [index, { type, count, bytes }] of output.entries())
    intake.page.forecasts.push({ part: `${line} ${index}`, type, count, bytes });
  yield;

  async function* readOne(file: ExportFile, name: string, number: number): Steps<boolean | void> {
    if (file.holds === 'resources' && intake.isFull) return true;
    await intake.options.announce(`Reading the export's file ${number} of ${files.length}`);
    const content = await download(intake, file, listed);
    if (content instanceof Blob) return yield* readFile(intake, file, name, content);
    requireFileServer(intake, file, content);
    intake.report('unreadable', name, withoutSignature(content.message, file.link));
  }
  const cut = new Set<string>();
  for (const [index, file] of files.entries()) {
    const name = `${line}, file ${index + 1}${file.type ? ` (${file.type})` : ''}`;
    if (yield* intake.once(name, readOne(file, name, index + 1))) cut.add(file.type ?? 'its files');
  }
  const detail = `The limit of ${intake.options.limit} cuts this export, and leaves out all or some of ${[...cut].join(', ')}. It counts an export's resources, so patients may come with a part of their record, or with nothing. Raise or clear the limit, or choose whole records with $everything, where it counts patients.`;
  if (cut.size > 0) intake.report('warning', line, detail);
}

/** Waits for the export that is under way, or else for a new one, and goes through the pages of its manifest. */
async function listFiles(intake: Intake, line: string): Promise<ExportFile[]> {
  const earlier = intake.options.statusUrls?.[line];
  let first = await poll(intake, earlier ?? (await begin(intake, line)));
  // Only an earlier run's export is begun anew. One that goes while Ferry watches was cancelled or is not where it
  // was said to be, and another would fare alike.
  if (earlier !== undefined && first instanceof RequestError && first.isGone) {
    if (isPartlyRead(intake, line)) throw new StaleCursorError();
    intake.report('notice', line, 'The source had forgotten the export, so Ferry began another.');
    first = await poll(intake, await begin(intake, line));
  }
  if (first instanceof FerryError)
    throw new FerryError(`The export ${line} failed. ${first.message}`, first.code);
  const pages = [first];
  for (const { next, url: from } of pages) {
    if (next === undefined) break;
    let url = resolveExportUrl(intake, next, from, true);
    if (pages.some((page) => page.url === url)) url = new FerryError('Its next links go round in a loop.');
    const page = url instanceof FerryError ? url : await poll(intake, url);
    if (!(page instanceof FerryError)) pages.push(page);
    else intake.report('unreadable', `${line}, page ${pages.length + 1} of the manifest`, page.message);
  }
  return pages.flatMap(({ files }) => files);
}

async function begin(intake: Intake, line: string): Promise<string> {
  const { server, options } = intake;
  await options.announce('Asking for the export');
  const url = resolveExportUrl(intake, await kickOff(server, line), `${server.base}/${line}`, true);
  if (url instanceof FerryError)
    throw new FerryError(`The source has begun ${line}, but Ferry cannot ask for its status. ${url.message}`);
  await options.saveStatusUrl(line, url);
  return url;
}

async function poll({ server, options }: Intake, url: string): Promise<Manifest | FerryError> {
  await options.announce('Waiting for the export');
  for (let polls = 0; ; polls++) {
    const status = await askStatus(server, url).catch(asFault);
    if (status instanceof FerryError) return status;
    if (status.isDone) return readManifest(status.manifest, url);
    await options.announce(`Waiting for the export${status.progress ? `: ${status.progress}` : ''}`);
    await options.wait(pollDelay(POLLING, polls, status.retryAfterMs));
  }
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#response---complete-status */
function readManifest(json: Json | undefined, from: string): Manifest | FerryError {
  const { transactionTime, requiresAccessToken: token, output, ...others } = objectIn(json);
  const words = describeOutcome(json) ?? 'it has no list of output';
  // HAPI leaves out `output` when it is empty.
  if (!Array.isArray(output) && (output || transactionTime === undefined))
    return new FerryError(`The source's reply is not an export's manifest: ${words}.`);
  // Epic writes `requiresAccessToken` as text.
  const needsCredentials = token === undefined ? undefined : String(token) !== 'false';
  const filesIn = (list: Json | undefined, holds: ExportFile['holds']): ExportFile[] =>
    (Array.isArray(list) ? list.map(objectIn) : objectsIn(list)).map(({ url, type, count, fileSize }) => ({
      holds,
      link: textIn(url) ?? '',
      from,
      needsCredentials,
      type: textIn(type),
      hasHeaders: holds === 'resources' && others.outputOrganizedBy !== undefined,
      count: typeof count === 'number' ? count : undefined,
      bytes: typeof fileSize === 'number' ? fileSize : undefined,
    }));
  // Bulk Data 4 says `outcome` for `error`.
  const outcomes = [others.error, others.outcome].flatMap((list) => filesIn(list, 'outcomes'));
  const files = [...filesIn(output, 'resources'), ...outcomes, ...filesIn(others.deleted, 'deletions')];
  const next = textIn(objectsIn(others.link).find(({ relation }) => relation === 'next')?.url);
  return { url: from, files, next };
}

async function download(intake: Intake, file: ExportFile, listed: ExportFile[]): Promise<Blob | FerryError> {
  const { link, from } = file;
  const content = await fetchFile(intake, file);
  if (!(content instanceof RequestError) || file.needsCredentials) return content;
  // Signed links may last only minutes, and the manifest then gives new ones.
  const [files, fresh] = [listed.filter((one) => one.from === from), await poll(intake, from)];
  if (fresh instanceof FerryError || outlineOf(fresh.files) !== outlineOf(files)) return content;
  for (const [index, stale] of files.entries()) Object.assign(stale, fresh.files[index]);
  return file.link === link ? content : fetchFile(intake, file);
}

function outlineOf(files: ExportFile[]): string {
  return JSON.stringify(files.map(({ holds, type, count }) => [holds, type, count]));
}

/** Gives a failed request, or what is wrong with a reply, as a value. */
function asFault(error: unknown): FerryError {
  if (error instanceof FerryError && !(error instanceof SignInError)) return error;
  throw error;
}

/** Takes the lines of one file. Gives true if the limit has cut it. */
async function* readFile(intake: Intake, file: ExportFile, name: string, content: Blob): Steps<true | void> {
  let [number, lines, headers, faults] = [0, 0, 0, 0];
  for await (const batch of splitLines(content)) {
    for (const bytes of batch) {
      number++;
      if (bytes?.every(isBlank)) continue;
      if (file.holds === 'resources' && intake.isFull) return true;
      lines++;
      const read = bytes ? parseLine(bytes) : TOO_LARGE;
      const isParameters = file.hasHeaders && isResource(read, 'Parameters');
      const isHeader = isParameters && objectsIn(read.parameter).some((one) => one.name === 'header');
      if (isHeader) headers++;
      const fault = typeof read === 'string' ? read : !isHeader && takeLine(intake, file, name, read);
      if (fault && ++faults <= MAX_FAULTS_LISTED)
        intake.report('unreadable', `${name}, line ${number}`, fault);
    }
    yield;
  }
  if (faults > MAX_FAULTS_LISTED)
    intake.report('unreadable', name, `${faults - MAX_FAULTS_LISTED} more lines could not be read.`);
  const { count = lines } = file;
  const detail = `The manifest counts ${count} in it, but it holds ${lines}.`;
  // Bulk Data leaves open whether headers count.
  if (![lines, lines - headers].includes(count))
    intake.report(lines < count ? 'unreadable' : 'warning', name, detail);
}

/** Gives the reason if the resource cannot be taken. */
function takeLine(intake: Intake, file: ExportFile, name: string, resource: Resource): string | void {
  const { holds, type } = file;
  const [{ resourceType }, address] = [resource, addressOf(resource)];
  if (resourceType === 'OperationOutcome' && (holds !== 'resources' || type !== resourceType))
    return intake.reportOutcome(name, resource);
  if (holds === 'deletions' && resourceType === 'Bundle') {
    for (const { request } of objectsIn(resource.entry)) {
      const url = textIn(objectIn(request).url);
      intake.report('warning', url ?? name, DELETED);
      const address = intake.ownAddress(url);
      if (address) intake.page.deletions.push({ url: `${intake.server.base}/${address}` });
    }
    return;
  }
  if (holds !== 'resources') return `A ${resourceType} has no place among the export's ${holds}.`;
  if (resourceType === 'Binary' && (type ?? resourceType) !== resourceType)
    return `It is a Binary, where the manifest says ${type}. The source may have wrapped the file in it.`;
  if (intake.isExcluded(resourceType)) return;
  if (address === undefined) return `The source sent a ${resourceType} without an id.`;
  if (intake.admit(address)) intake.take(address, resource);
}

/** A file's lines, about a megabyte of them at a time. A line that is too large to hold is undefined. */
async function* splitLines(file: Blob): AsyncGenerator<Array<Uint8Array | undefined>> {
  let [parts, size]: [Uint8Array[], number] = [[], 0];
  const end = (last: Uint8Array): Uint8Array | undefined => {
    const line = size + last.length > MAX_RESOURCE_BYTES ? undefined : concatBytes(...parts, last);
    [parts, size] = [[], 0];
    return line;
  };
  for await (const chunk of chunksOf(file)) {
    const lines = [];
    let start = 0;
    for (let stop; (stop = chunk.indexOf(ASCII.lineFeed, start)) >= 0; start = stop + 1)
      lines.push(end(chunk.subarray(start, stop)));
    if ((size += chunk.length - start) <= MAX_RESOURCE_BYTES) parts.push(chunk.subarray(start));
    yield lines;
  }
  yield [end(new Uint8Array())];
}

/** The line's resource, or what is wrong with it. */
function parseLine(bytes: Uint8Array): Resource | string {
  try {
    const value = parseJson(decoder.decode(bytes));
    return isResource(value) ? value : 'It is not a FHIR resource.';
  } catch (error) {
    return error instanceof SyntaxError ? `It is not valid JSON: ${error.message}.` : 'It is not UTF-8 text.';
  }
}

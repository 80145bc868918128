// Bulk Data exports, one after another. The limit counts their resources.
import { concatBytes } from '@noble/hashes/utils.js';
import { askStatus, downloadFile, kickOff } from '../../../client/bulk-export';
import { FerryError, messageOf, RequestError, SignInError } from '../../../client/errors';
import { pollDelay, type PollLimits } from '../../../client/pacer';
import { withoutSignature } from '../../../client/reply';
import { digestOf } from '../../../fhir/digest';
import { ASCII, objectIn, objectsIn, parseJson, textIn, type Json } from '../../../fhir/json';
import { addressOf, isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome } from '../../../fhir/wording';
import { chunksOf, MAX_FAULTS_LISTED, MAX_RESOURCE_BYTES, TOO_LARGE } from '../files/content';
import { isBlank } from '../files/json-scan';
import type { Operation } from '../query';
import { StaleCursorError } from '../source';
import type { Intake, Steps } from './intake';
import { noteFileServer, resolveExportUrl, takesCredentials, withoutQuery } from './locations';
import { describeUnproven } from './search';

/** Every server has to apply or refuse the first two, and the others choose no resources. */
const SAFE_PARAMETERS = ['_type', '_since', '_outputFormat', 'organizeOutputBy', 'allowPartialManifests'];
const POLLING: PollLimits = { firstMs: 1000, longestMs: 3_600_000 };
const DELETED = 'The source has deleted it. Ferry deletes nothing, so any earlier copy stays on the target.';
/** A lenient decoder would put U+FFFD into patients' names. */
const decoder = new TextDecoder('utf-8', { fatal: true });

interface ExportFile {
  holds: 'resources' | 'outcomes' | 'deletions';
  /** May be signed, so is never stored or shown. */
  link: string;
  /** The URL of the manifest. */
  from: string;
  /** Absent if the manifest does not say. */
  needsCredentials?: boolean;
  type?: string;
  /** Whether a Parameters resource stands before each block of its resources. */
  hasHeaders: boolean;
  count?: number;
  bytes?: number;
}

interface Manifest {
  url: string;
  files: ExportFile[];
  next?: string;
}

export async function* readExports(intake: Intake, operations: Operation[]): Steps {
  for (const operation of new Map(operations.map((one) => [one.line, one])).values())
    yield* intake.once(`export ${operation.line}`, () => readExport(intake, operation));
}

async function* readExport(intake: Intake, { line, types }: Operation): Steps {
  const isBegun = intake.progress.get(`manifest ${line}`) !== undefined;
  if (intake.isFull && !isBegun) return intake.reportOverLimit(line);
  const manifests = await readManifests(intake, line, await awaitExport(intake, line, isBegun));
  const files = manifests
    .flatMap((manifest) => manifest.files)
    .filter(({ holds, type }) => holds !== 'resources' || !intake.isExcluded(type));
  // The cursor knows a finished file by its place in this list.
  const places = files.map(({ from, link }) => [from, withoutQuery(link)]);
  intake.progress.pin(`manifest ${line}`, digestOf(outlineOf(files) + places.join()));

  const output = files.filter(({ holds }) => holds === 'resources');
  const others = [...new Set(output.flatMap(({ type }) => (!type || types.includes(type) ? [] : type)))];
  const warnings = [
    types.length > 0 &&
      others.length > 0 &&
      `The source also sent ${others.join(', ')}, which _type does not name. Exclude what you do not want.`,
    describeUnproven(line, intake.server.offers, (name) => !SAFE_PARAMETERS.includes(name)),
  ];
  for (const detail of warnings) if (detail) intake.report('warning', line, detail);
  for (const [index, { type, count, bytes }] of output.entries())
    intake.page.forecasts.push({ part: `${line} ${index}`, type, count, bytes });
  yield;

  const cut = new Set<string>();
  for (const [index, file] of files.entries()) {
    const name = `${line}, file ${index + 1}${file.type ? ` (${file.type})` : ''}`;
    const isCut = yield* intake.once(name, async function* () {
      if (file.holds === 'resources' && intake.isFull) return true;
      await intake.options.announce(`Reading the export's file ${index + 1} of ${files.length}`);
      const content = await download(intake, file, manifests);
      if (content instanceof Blob) return yield* readFile(intake, file, name, content);
      intake.report('unreadable', name, withoutSignature(content.message, file.link));
      return false;
    });
    if (isCut) cut.add(file.type ?? 'its files');
  }
  const detail = `The limit of ${intake.options.limit} cuts this export, and leaves out all or some of ${[...cut].join(', ')}. It counts an export's resources, so patients may come with a part of their record, or with nothing. Raise or clear the limit, or choose whole records with $everything, where it counts patients.`;
  if (cut.size > 0) intake.report('warning', line, detail);
}

/** Waits for the export that is under way, or else for a new one. */
async function awaitExport(intake: Intake, line: string, isBegun: boolean): Promise<Manifest> {
  const earlier = intake.options.statusUrlOf(line);
  let reply = await poll(intake, earlier ?? (await begin(intake, line)));
  // One that goes while Ferry watches was cancelled or is not where it was said to be, and another would fare alike.
  if (earlier !== undefined && reply instanceof RequestError && reply.isGone) {
    if (isBegun) throw new StaleCursorError();
    intake.report('notice', line, 'The source had forgotten the export, so Ferry began another.');
    reply = await poll(intake, await begin(intake, line));
  }
  if (reply instanceof FerryError)
    throw new FerryError(`The export ${line} failed. ${reply.message}`, reply.code);
  return reply;
}

async function begin(intake: Intake, line: string): Promise<string> {
  const { server, options } = intake;
  await options.announce('Asking for the export');
  const link = await kickOff(server, line);
  const url = await orFault(() => resolveExportUrl(intake, link, `${server.base}/${line}`, true));
  if (url instanceof FerryError)
    throw new FerryError(`The source has begun ${line}, but Ferry cannot ask for its status. ${url.message}`);
  await options.saveStatusUrl(line, url);
  return url;
}

function poll({ server, options }: Intake, url: string): Promise<Manifest | FerryError> {
  return orFault(async () => {
    await options.announce('Waiting for the export');
    for (let polls = 0; ; polls++) {
      const status = await askStatus(server, url);
      if (status.isDone) return readManifest(status.manifest, url);
      await options.announce(`Waiting for the export${status.progress ? `: ${status.progress}` : ''}`);
      await options.wait(pollDelay(POLLING, polls, status.retryAfterMs));
    }
  });
}

async function readManifests(intake: Intake, line: string, first: Manifest): Promise<Manifest[]> {
  const manifests = [first];
  for (const { next, url } of manifests) {
    if (next === undefined) break;
    const page = await orFault(() => {
      const nextUrl = resolveExportUrl(intake, next, url, true);
      if (manifests.some((one) => one.url === nextUrl))
        throw new FerryError('Its next links go round in a loop.');
      return poll(intake, nextUrl);
    });
    if (!(page instanceof FerryError)) manifests.push(page);
    else intake.report('unreadable', `${line}, page ${manifests.length + 1} of the manifest`, page.message);
  }
  return manifests;
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#response---complete-status */
function readManifest(json: Json | undefined, from: string): Manifest {
  const { transactionTime, requiresAccessToken, outputOrganizedBy, output, error, outcome, deleted, link } =
    objectIn(json);
  // HAPI leaves out `output` when it is empty.
  if (!Array.isArray(output) && (output || transactionTime === undefined))
    throw new FerryError(
      `The source's reply is not an export's manifest: ${describeOutcome(json) ?? 'it has no list of output'}.`,
    );
  // Epic writes it as text.
  const needsCredentials =
    requiresAccessToken === undefined ? undefined : String(requiresAccessToken) !== 'false';
  const filesIn = (list: Json | undefined, holds: ExportFile['holds']): ExportFile[] =>
    (Array.isArray(list) ? list.map(objectIn) : objectsIn(list)).map(({ url, type, count, fileSize }) => ({
      holds,
      link: textIn(url) ?? '',
      from,
      needsCredentials,
      type: textIn(type),
      hasHeaders: holds === 'resources' && outputOrganizedBy !== undefined,
      count: typeof count === 'number' ? count : undefined,
      bytes: typeof fileSize === 'number' ? fileSize : undefined,
    }));
  return {
    url: from,
    files: [
      ...filesIn(output, 'resources'),
      ...filesIn(error, 'outcomes'),
      // The name that Bulk Data 4 has for `error`.
      ...filesIn(outcome, 'outcomes'),
      ...filesIn(deleted, 'deletions'),
    ],
    next: textIn(objectsIn(link).find(({ relation }) => relation === 'next')?.url),
  };
}

async function download(intake: Intake, file: ExportFile, manifests: Manifest[]): Promise<Blob | FerryError> {
  const attempt = ({ link, from, needsCredentials }: ExportFile): Promise<Blob | FerryError> =>
    orFault(() => {
      const url = resolveExportUrl(intake, link, from, needsCredentials === true);
      noteFileServer(intake, url, needsCredentials !== false);
      return downloadFile(intake.server, url, needsCredentials ?? takesCredentials(intake, url));
    });
  const { link, from } = file;
  const content = await attempt(file);
  if (!(content instanceof RequestError) || file.needsCredentials) return content;
  // Signed links may last only minutes, and the manifest then gives new ones.
  const files = manifests.find(({ url }) => url === from)?.files ?? [];
  const fresh = await poll(intake, from);
  if (fresh instanceof FerryError || outlineOf(fresh.files) !== outlineOf(files)) return content;
  for (const [index, stale] of files.entries()) Object.assign(stale, fresh.files[index]);
  return file.link === link ? content : attempt(file);
}

function outlineOf(files: ExportFile[]): string {
  return JSON.stringify(files.map(({ holds, type, count }) => [holds, type, count]));
}

/** As `orFailure`, also for what is wrong with a reply. */
async function orFault<T>(work: () => T | Promise<T>): Promise<T | FerryError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof FerryError && !(error instanceof SignInError)) return error;
    throw error;
  }
}

/** Says whether the limit has cut the file. */
async function* readFile(intake: Intake, file: ExportFile, name: string, content: Blob): Steps<boolean> {
  let [number, lines, headers, faults] = [0, 0, 0, 0];
  for await (const batch of splitLines(content)) {
    for (const bytes of batch) {
      number++;
      if (bytes?.every(isBlank)) continue;
      if (file.holds === 'resources' && intake.isFull) return true;
      lines++;
      const read = bytes ? parseLine(bytes) : TOO_LARGE;
      if (typeof read !== 'string' && file.hasHeaders && isHeader(read)) headers++;
      else {
        const fault = typeof read === 'string' ? read : takeLine(intake, file, name, read);
        if (fault && ++faults <= MAX_FAULTS_LISTED)
          intake.report('unreadable', `${name}, line ${number}`, fault);
      }
    }
    yield;
  }
  if (faults > MAX_FAULTS_LISTED)
    intake.report('unreadable', name, `${faults - MAX_FAULTS_LISTED} more lines could not be read.`);
  const { count = lines } = file;
  // Bulk Data leaves open whether headers count.
  if (count !== lines && count !== lines - headers) {
    const detail = `The manifest counts ${count} in it, but it holds ${lines}.`;
    intake.report(lines < count ? 'unreadable' : 'warning', name, detail);
  }
  return false;
}

/** Gives the reason if the resource cannot be taken. */
function takeLine(
  intake: Intake,
  { holds, type }: ExportFile,
  name: string,
  resource: Resource,
): string | void {
  const { resourceType } = resource;
  const address = addressOf(resource);
  if (resourceType === 'OperationOutcome' && (holds !== 'resources' || type !== resourceType))
    return intake.reportOutcome(name, resource);
  if (holds === 'deletions' && resourceType === 'Bundle') {
    for (const { request } of objectsIn(resource.entry))
      intake.report('warning', textIn(objectIn(request).url) ?? name, DELETED);
    return;
  }
  if (holds !== 'resources') return `A ${resourceType} has no place among the export's ${holds}.`;
  if (resourceType === 'Binary' && (type ?? resourceType) !== resourceType)
    return `It is a Binary, where the manifest says ${type}. The source may have wrapped the file in it.`;
  if (intake.isExcluded(resourceType)) return;
  if (address === undefined) return `The source sent a ${resourceType} without an id.`;
  if (intake.admit(address)) intake.take(address, resource);
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#bulk-data-output-file-organization */
function isHeader({ resourceType, parameter }: Resource): boolean {
  return resourceType === 'Parameters' && objectsIn(parameter).some(({ name }) => name === 'header');
}

/** A file's lines, about a megabyte of them at a time. A line that is too large to hold is undefined. */
async function* splitLines(file: Blob): AsyncGenerator<Array<Uint8Array | undefined>> {
  let [parts, size]: [Uint8Array[], number] = [[], 0];
  const add = (part: Uint8Array): void => {
    if ((size += part.length) <= MAX_RESOURCE_BYTES) parts.push(part);
  };
  const end = (): Uint8Array | undefined => {
    const line = size > MAX_RESOURCE_BYTES ? undefined : concatBytes(...parts);
    [parts, size] = [[], 0];
    return line;
  };
  for await (const chunk of chunksOf(file)) {
    const lines = [];
    let start = 0;
    for (let stop; (stop = chunk.indexOf(ASCII.lineFeed, start)) >= 0; start = stop + 1) {
      add(chunk.subarray(start, stop));
      lines.push(end());
    }
    add(chunk.subarray(start));
    yield lines;
  }
  yield [end()];
}

/** The line's resource, or what is wrong with it. */
function parseLine(bytes: Uint8Array): Resource | string {
  try {
    const value = parseJson(decoder.decode(bytes));
    return isResource(value) ? value : 'It is not a FHIR resource.';
  } catch (error) {
    return error instanceof SyntaxError
      ? `It is not valid JSON: ${messageOf(error)}.`
      : 'It is not UTF-8 text.';
  }
}

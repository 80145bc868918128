import { concatBytes } from '@noble/hashes/utils.js';
import { askStatus, downloadFile, kickOff } from '../../../client/bulk-export';
import { FerryError, messageOf, RequestError, SignInError } from '../../../client/errors';
import { pollDelay, type PollLimits } from '../../../client/pacer';
import { withoutSignature } from '../../../client/reply';
import { LINE_FEED, objectIn, objectsIn, parseJson, textIn, type Json } from '../../../fhir/json';
import { addressOf, isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome, type Finding } from '../../../fhir/wording';
import { chunksOf, MAX_FAULTS_LISTED, MAX_RESOURCE_BYTES, TOO_LARGE } from '../files/content';
import { isBlank } from '../files/json-scan';
import type { Operation } from '../query';
import type { Forecast, Source, SourcePage } from '../source';
import { describeSkipped, pageOf, quoteOutcome, type Intake } from './intake';
import { Locations } from './locations';
import { warnOfUnproven } from './search';

/** What an export needs of its job. */
export interface ExportHost {
  targetBase?: string;
  /** The status URL of the export that an earlier run began for this line. */
  recall(line: string): string | undefined;
  remember(line: string, statusUrl: string): Promise<void>;
  /** For waits that are no sign of trouble. */
  wait(milliseconds: number): Promise<void>;
}

/** Every server has to apply or refuse the first two, and the others choose no resources. */
const SAFE_PARAMETERS = ['_type', '_since', '_outputFormat', 'organizeOutputBy', 'allowPartialManifests'];
const POLLING: PollLimits = { firstMs: 1000, longestMs: 3_600_000 };

/** Bulk Data exports, one after another. The limit counts their resources. */
export class ExportSource implements Source {
  private readonly locations: Locations;

  constructor(
    private readonly intake: Intake,
    private readonly operations: Operation[],
    private readonly host: ExportHost,
  ) {
    this.locations = new Locations(intake, host.targetBase);
  }

  async *read(): AsyncGenerator<SourcePage> {
    for (const { line, types } of new Map(this.operations.map((one) => [one.line, one])).values()) {
      if (this.intake.isFull) {
        yield pageOf(describeSkipped(line, this.intake.options.limit));
        continue;
      }
      const pages = yield* this.allPages(line, yield* this.complete(line));
      const files = pages
        .flatMap((page) => page.files)
        .filter(({ holds, type }) => holds !== 'resources' || !this.intake.isExcluded(type));
      yield { ...warnOfOtherTypes(line, types, files), forecasts: forecastsOf(line, files) };
      yield pageOf(...warnOfUnproven(line, line, this.intake.server.offers, SAFE_PARAMETERS));
      const cut: ExportFile[] = [];
      for (const [index, file] of files.entries()) {
        if (file.holds === 'resources' && this.intake.isFull) {
          cut.push(file);
          continue;
        }
        await this.intake.options.announce(`Reading the export's file ${index + 1} of ${files.length}`);
        const name = `${line}, file ${index + 1}${file.type ? ` (${file.type})` : ''}`;
        if (yield* this.readFile(file, pages, name)) cut.push(file);
      }
      if (cut.length > 0) yield warnOfLimit(line, this.intake.options.limit, cut);
    }
  }

  /** Waits for the export that is under way, or else for a new one. */
  private async *complete(line: string): AsyncGenerator<SourcePage, Manifest> {
    const outcomeAt = (url: string): Promise<Manifest | FerryError> => orFault(() => this.poll(url));
    const earlier = this.host.recall(line);
    let reply = await outcomeAt(earlier ?? (await this.begin(line)));
    // One that goes while Ferry watches was cancelled or is not where it was said to be, and another would fare alike.
    if (earlier !== undefined && reply instanceof RequestError && reply.isGone) {
      const detail = 'The source had forgotten the export, so Ferry began another.';
      yield pageOf({ kind: 'notice', subject: line, detail });
      reply = await outcomeAt(await this.begin(line));
    }
    if (reply instanceof FerryError) throw new FerryError(`The export ${line} failed. ${reply.message}`);
    return reply;
  }

  private async begin(line: string): Promise<string> {
    const { server, options } = this.intake;
    await options.announce('Asking for the export');
    const link = await kickOff(server, line);
    const url = await orFault(() => this.locations.resolve(link, `${server.base}/${line}`, true));
    if (url instanceof FerryError)
      throw new FerryError(
        `The source has begun ${line}, but Ferry cannot ask for its status. ${url.message}`,
      );
    await this.host.remember(line, url);
    return url;
  }

  private async poll(url: string): Promise<Manifest> {
    const { server, options } = this.intake;
    await options.announce('Waiting for the export');
    for (let polls = 0; ; polls++) {
      const status = await askStatus(server, url);
      if (status.isDone) return readManifest(status.manifest, url);
      const { progress, retryAfterMs } = status;
      await options.announce(`Waiting for the export${progress ? `: ${progress}` : ''}`);
      await this.host.wait(pollDelay(POLLING, polls, retryAfterMs));
    }
  }

  private async *allPages(line: string, first: Manifest): AsyncGenerator<SourcePage, Manifest[]> {
    const pages = [first];
    const seen = new Set([first.url]);
    for (const { next, url } of pages) {
      if (next === undefined) break;
      const page = await orFault(() => {
        const nextUrl = this.locations.resolve(next, url, true);
        if (seen.has(nextUrl)) throw new FerryError('Its next links go round in a loop.');
        seen.add(nextUrl);
        return this.poll(nextUrl);
      });
      if (!(page instanceof FerryError)) pages.push(page);
      else {
        const subject = `${line}, page ${pages.length + 1} of the manifest`;
        yield pageOf({ kind: 'unreadable', subject, detail: page.message });
      }
    }
    return pages;
  }

  /** Says whether the limit has cut it. */
  private async *readFile(
    file: ExportFile,
    pages: Manifest[],
    name: string,
  ): AsyncGenerator<SourcePage, boolean> {
    let content = await this.download(file);
    if (content instanceof RequestError && !file.needsCredentials && (await this.renewLinks(file, pages)))
      content = await this.download(file);
    if (content instanceof Blob) return yield* new ExportFileReader(this.intake, file, name).read(content);
    yield pageOf({ kind: 'unreadable', subject: name, detail: withoutSignature(content.message, file.link) });
    return false;
  }

  private download({ link, from, needsCredentials }: ExportFile): Promise<Blob | FerryError> {
    return orFault(() => {
      const url = this.locations.resolve(link, from, needsCredentials === true);
      this.intake.fileServers.set(new URL(url).origin, needsCredentials !== false);
      return downloadFile(this.intake.server, url, needsCredentials ?? this.locations.takesCredentials(url));
    });
  }

  /** Signed links may last only minutes, and the manifest then gives new ones. Says whether this file has one. */
  private async renewLinks(file: ExportFile, pages: Manifest[]): Promise<boolean> {
    const { link, from } = file;
    const files = pages.find(({ url }) => url === from)?.files ?? [];
    const fresh = await orFault(() => this.poll(from));
    const outlineOf = (list: ExportFile[]): string =>
      JSON.stringify(list.map(({ holds, type, count }) => [holds, type, count]));
    if (fresh instanceof FerryError || outlineOf(fresh.files) !== outlineOf(files)) return false;
    for (const [index, stale] of files.entries()) Object.assign(stale, fresh.files[index]);
    return file.link !== link;
  }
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

function forecastsOf(line: string, files: ExportFile[]): Forecast[] {
  return files.flatMap(({ holds, type, count, bytes }, index) =>
    holds === 'resources' ? { part: `${line} ${index}`, type, count, bytes } : [],
  );
}

function warnOfLimit(subject: string, limit: number, cut: ExportFile[]): SourcePage {
  const types = [...new Set(cut.map(({ type }) => type ?? 'its files'))].join(', ');
  const detail = `The limit of ${limit} cuts this export, and leaves out all or some of ${types}. It counts an export's resources, so patients may come with a part of their record, or with nothing. Raise or clear the limit, or choose whole records with $everything, where it counts patients.`;
  return pageOf({ kind: 'warning', subject, detail });
}

function warnOfOtherTypes(subject: string, asked: string[], files: ExportFile[]): SourcePage {
  const sent = files.flatMap(({ holds, type }) => (holds === 'resources' ? (type ?? []) : []));
  const others = [...new Set(sent)].filter((type) => !asked.includes(type));
  if (asked.length === 0 || others.length === 0) return pageOf();
  const detail = `The source also sent ${others.join(', ')}, which _type does not name. Exclude what you do not want.`;
  return pageOf({ kind: 'warning', subject, detail });
}

export interface ExportFile {
  holds: 'resources' | 'outcomes' | 'deletions';
  /** As the manifest has it. It may be signed, so it is never stored or shown. */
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

export interface Manifest {
  url: string;
  files: ExportFile[];
  next?: string;
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#response---complete-status */
export function readManifest(json: Json | undefined, from: string): Manifest {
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

const DELETED = 'The source has deleted it. Ferry deletes nothing, so any earlier copy stays on the target.';

/** Reads one downloaded file of an export. */
export class ExportFileReader {
  private lines = 0;
  private headers = 0;
  private faults = 0;

  constructor(
    private readonly intake: Intake,
    private readonly file: ExportFile,
    private readonly name: string,
  ) {}

  /** Says whether the limit has cut the file. */
  async *read(content: Blob): AsyncGenerator<SourcePage, boolean> {
    for await (const lines of readLines(content)) {
      const page = pageOf();
      for (const line of lines) {
        if (this.file.holds === 'resources' && this.intake.isFull) {
          yield page;
          return true;
        }
        this.lines++;
        const fault = line.resource ? this.add(line.resource, page) : line.fault;
        if (fault !== undefined && ++this.faults <= MAX_FAULTS_LISTED)
          page.findings.push({
            kind: 'unreadable',
            subject: `${this.name}, line ${line.number}`,
            detail: fault,
          });
      }
      yield page;
    }
    yield pageOf(...this.sumUp());
    return false;
  }

  /** Says why not, if it cannot. */
  private add(resource: Resource, { entries, findings }: SourcePage): string | undefined {
    const { intake, file, name } = this;
    const { resourceType } = resource;
    const address = addressOf(resource);
    if (resourceType === 'OperationOutcome' && (file.holds !== 'resources' || file.type !== resourceType))
      findings.push(...intake.unsaid([quoteOutcome(name, resource)]));
    else if (file.holds === 'deletions' && resourceType === 'Bundle') {
      for (const { request } of objectsIn(resource.entry))
        findings.push({ kind: 'warning', subject: textIn(objectIn(request).url) ?? name, detail: DELETED });
    } else if (file.holds !== 'resources')
      return `A ${resourceType} has no place among the export's ${file.holds}.`;
    else if (file.hasHeaders && isHeader(resource)) this.headers++;
    else if (resourceType === 'Binary' && (file.type ?? resourceType) !== resourceType)
      return `It is a Binary, where the manifest says ${file.type}. The source may have wrapped the file in it.`;
    else if (intake.isExcluded(resourceType)) return undefined;
    else if (address === undefined) return `The source sent a ${resourceType} without an id.`;
    else if (intake.admit(address)) entries.push(...intake.take(address, resource));
    return undefined;
  }

  private sumUp(): Finding[] {
    const { name: subject, lines, headers, faults } = this;
    const { count = lines } = this.file;
    const findings: Finding[] = [];
    if (faults > MAX_FAULTS_LISTED)
      findings.push({
        kind: 'unreadable',
        subject,
        detail: `${faults - MAX_FAULTS_LISTED} more lines could not be read.`,
      });
    // Bulk Data leaves open whether headers count.
    if (count !== lines && count !== lines - headers) {
      const detail = `The manifest counts ${count} in it, but it holds ${lines}.`;
      findings.push({ kind: lines < count ? 'unreadable' : 'warning', subject, detail });
    }
    return findings;
  }
}

/** https://hl7.org/fhir/uv/bulkdata/export.html#bulk-data-output-file-organization */
function isHeader({ resourceType, parameter }: Resource): boolean {
  return resourceType === 'Parameters' && objectsIn(parameter).some(({ name }) => name === 'header');
}

export type Line = { number: number } & ({ resource: Resource } | { resource?: undefined; fault: string });

/** A lenient decoder would put U+FFFD into patients' names. */
const decoder = new TextDecoder('utf-8', { fatal: true });

/** The lines of NDJSON that are not blank, about a megabyte of them at a time. */
export async function* readLines(file: Blob): AsyncGenerator<Line[]> {
  let parts: Uint8Array[] = [];
  let [size, number] = [0, 0];
  const add = (part: Uint8Array): void => {
    if ((size += part.length) <= MAX_RESOURCE_BYTES) parts.push(part);
  };
  const end = (): Line[] => {
    number++;
    const lines =
      size > MAX_RESOURCE_BYTES ? [{ number, fault: TOO_LARGE }] : parseLine(concatBytes(...parts), number);
    [parts, size] = [[], 0];
    return lines;
  };
  for await (const chunk of chunksOf(file)) {
    const lines: Line[] = [];
    let start = 0;
    for (let stop; (stop = chunk.indexOf(LINE_FEED, start)) >= 0; start = stop + 1) {
      add(chunk.subarray(start, stop));
      lines.push(...end());
    }
    add(chunk.subarray(start));
    yield lines;
  }
  yield end();
}

function parseLine(bytes: Uint8Array, number: number): Line[] {
  if (bytes.every(isBlank)) return [];
  try {
    const value = parseJson(decoder.decode(bytes));
    return [
      isResource(value) ? { number, resource: value } : { number, fault: 'It is not a FHIR resource.' },
    ];
  } catch (error) {
    const fault =
      error instanceof SyntaxError ? `It is not valid JSON: ${messageOf(error)}.` : 'It is not UTF-8 text.';
    return [{ number, fault }];
  }
}

import { FerryError } from '../../../client/errors';
import { BulkReader } from '../../../client/read';
import type { Capabilities, FhirServer } from '../../../client/server';
import { IntList } from '../../../compact/lists';
import { TextList, TextSet } from '../../../compact/texts';
import type { Scratch } from '../../../compact/scratch';
import { matchKeysOf, shareNoMatchKey } from '../../../fhir/identify';
import type { Definitions } from '../../../fhir/model/definitions';
import { parseRestReference, typeIn } from '../../../fhir/reference';
import { compareStamps, idOf, stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import { describeOutcome, reportsError, reportsOmission, type FindingKind } from '../../../fhir/wording';
import type { Exclusions } from '../exclusions';
import type { Query } from '../query';
import type { LeftToOthers, ShardPart } from '../shard';
import { Progress, RECORD, type SourceEntry, type SourcePage } from '../source';
import type { Narrowing } from './narrowing';

/** A reader's work. Each step hands over what the intake has gathered, as one page. True asks for a cursor with it. */
export type Steps<T = void> = AsyncGenerator<true | void, T>;
/** The addresses that did not come, with the source's words if it refused the read. */
type Absences = Map<string, string | undefined>;

export const NOT_ON_SOURCE = 'The source does not have it.';

interface ServerOptions {
  query: Query;
  server: FhirServer;
  definitions: Definitions;
  limit: number;
  /** For the addresses that have come. */
  scratch?: Scratch;
  exclusions: Exclusions;
  /** Patients are read even if their type is excluded, for the leak check to know them. */
  needsPatients?: boolean;
  /** What staging will do to each resource. Content that it would drop is not fetched. */
  transform?(resource: Resource, definitions: Definitions, entry: SourceEntry): { resource?: Resource };
  /** Whether the target has earlier copies, which a sync may delete for want of them in this listing. */
  hasCopies?: boolean;
  /** Absent where the target is no server. */
  target?: Capabilities;
  /** The id of the patient in the sign-in's context. */
  launchPatient?: string;
  /** Present where a shard reads only its part. */
  part?: ShardPart;
  /** Present where only what has changed is read. */
  narrowing?: Narrowing;
  /** Awaited before anything of these types is read by its address. */
  watch?(types: string[]): Promise<void>;
  /** Tells the user what is being done. */
  announce(activity: string): Promise<void>;
  /** By line, the status URLs of the exports that earlier runs have begun. */
  statusUrls?: Record<string, string>;
  saveStatusUrl(line: string, url: string): Promise<void>;
  /** For waits that are no sign of trouble. */
  wait(milliseconds: number): Promise<void>;
}

/**
 * What all the lines of a job have taken from its server. A resource comes again only if it is newer.
 * Readers that run at once share one page, so whatever a finished part left to another reader is out before its cursor.
 */
export class Intake {
  readonly server: FhirServer;
  readonly definitions: Definitions;
  readonly reader: BulkReader;
  readonly lineCount: number;
  readonly progress = new Progress();
  readonly versions: Versions;
  /** What counts against the limit. */
  readonly matched: TextSet;
  /** Every base by which the source has called itself. */
  readonly bases = new Set<string>();
  /** The address of the Binary of each attached file so far, by the digest of its type and URL. */
  readonly files = new Map<string, string>();
  page = emptyPage();
  /** Whether matches go into the page's `asked`. */
  asksMatches = false;
  /** Whether planning leaves out what is about anyone whom the lines do not ask for. */
  namesPatients = false;

  constructor(readonly options: ServerOptions) {
    const { server, definitions, query } = options;
    [this.server, this.definitions, this.reader] = [
      server,
      definitions,
      new BulkReader(server, false, options.watch),
    ];
    [this.versions, this.matched] = [new Versions(options.scratch), new TextSet(options.scratch)];
    this.lineCount = Object.values(query).flat().length;
    for (const base of [server.base, server.capabilities.ownBase ?? server.base]) this.addBase(base);
  }

  /** Reads a part that no earlier run has finished, and gives its result either way. A cursor follows the part. */
  async *once<T>(part: string, steps: Steps<T>): Steps<T> {
    const earlier = this.progress.get<{ result: T }>(part);
    if (earlier) return earlier.result;
    const result = yield* steps;
    this.progress.set(part, { result });
    yield true;
    return result;
  }

  takePage(hasCursor: true | void): SourcePage {
    const { page } = this;
    this.page = emptyPage();
    return hasCursor ? { ...page, cursor: this.progress.takeCursor() } : page;
  }

  /** Reports nothing without a detail, so that a caller need not ask whether there is one. */
  report(kind: FindingKind, subject: string, detail: string | undefined): void {
    if (detail) this.page.findings.push({ kind, subject, detail });
  }

  /** Warns that the source may have more than it gave: of these types, or of any. A sync then deletes none of those. */
  reportIncomplete(subject: string, detail: string | undefined, gap: string[] = []): void {
    if (detail) this.page.findings.push({ kind: 'warning', subject, detail, gap });
  }

  reportOutcome(subject: string, outcome: Resource): void {
    const detail = `The source says: ${describeOutcome(outcome) ?? 'nothing readable'}`;
    if (reportsError(outcome)) this.report('unreadable', subject, detail);
    else if (reportsOmission(outcome)) this.reportIncomplete(subject, detail);
    else this.report('warning', subject, detail);
  }

  reportOverLimit(subject: string): void {
    const detail = `The limit of ${this.options.limit} was reached before its turn, so it is not read. Raise or clear the limit, or copy it in a job of its own.`;
    this.report('warning', subject, detail);
  }

  /** A URL means the same resource under http and under https: https://hl7.org/fhir/R4/http.html#root */
  addBase(base: string): void {
    if (this.bases.has(base)) return;
    this.bases.add(base).add(base.replace(/^https?:/, (scheme) => (scheme === 'http:' ? 'https:' : 'http:')));
    this.progress.set('base', base);
  }

  get isFull(): boolean {
    return this.matched.size >= this.options.limit;
  }

  /** Counts a match, and says whether it is within the limit. */
  admit(address: string): boolean {
    if (this.matched.has(address)) return true;
    if (this.isFull) return false;
    this.matched.add(address);
    // Staged summaries do not tell a match from an include.
    if (this.options.limit < Infinity) this.progress.set('match', address);
    if (this.asksMatches) this.page.asked.push(address);
    return true;
  }

  /** Notes that the job names this patient's record, and says whether that has to be read. */
  namesRecord(patient: string): boolean {
    this.page.matches.push([RECORD, patient]);
    return this.options.narrowing?.isRecordDue(patient) ?? true;
  }

  /** What a shard has left to the others so far, in this run and before it. */
  get passedOver(): LeftToOthers {
    return this.progress.get('passed over') ?? { patients: 0 };
  }

  passOver(patients: number, resources = 0): void {
    const { patients: before, resources: earlier = 0 } = this.passedOver;
    if (patients + resources > 0)
      this.progress.set('passed over', { patients: before + patients, resources: earlier + resources });
  }

  /** Whether the type is not even read. Staging leaves out the rest. */
  isExcluded(type: string | undefined): boolean {
    const { exclusions, needsPatients } = this.options;
    // Only a Patient shows whether their record is left out with them.
    const isNeeded =
      type === 'Patient' && (needsPatients || exclusions.labels.size + exclusions.names.size > 0);
    return exclusions.types.has(type ?? '') && !isNeeded;
  }

  /** The `Type/id` that a link names, if that is on this server. */
  ownAddress(link: string | undefined): string | undefined {
    const reference = parseRestReference(link);
    return this.bases.has(reference?.base ?? this.server.base) ? reference?.address : undefined;
  }

  /** Adds a resource to the page, or to `entries`, unless it has come before. */
  take(address: string, resource: Resource, entries = this.page.entries): SourceEntry[] {
    if (!this.versions.isNew(address, resource)) return entries;
    const { base } = this.server;
    this.versions.add(address, stampOf(resource), matchKeysOf(resource));
    const aliases = [...this.bases].filter((alias) => alias !== base);
    entries.push({ resource, id: idOf(resource), fullUrl: `${base}/${address}`, aliases });
    return entries;
  }

  /** Reads by `Type/id`, and takes what `accepts`. Gives the addresses that did not come. */
  async *fetch(addresses: string[], accepts?: (one: Resource) => boolean): Steps<Absences> {
    const absent: Absences = new Map(addresses.map((address) => [address, undefined]));
    const allowed = addresses.filter((address) => !this.isExcluded(typeIn(address)));
    for await (const { found, refused } of this.reader.read(allowed)) {
      for (const [address, { message }] of refused) absent.set(address, message);
      for (const [address, resource] of found) {
        absent.delete(address);
        if (accepts?.(resource) ?? true) this.take(address, resource);
      }
      yield;
    }
    return absent;
  }
}

function emptyPage(): Required<
  Pick<SourcePage, 'entries' | 'findings' | 'forecasts' | 'asked' | 'deletions' | 'matches'>
> {
  return { entries: [], findings: [], forecasts: [], asked: [], deletions: [], matches: [] };
}

const WANTED = -1;

/** Which version of each resource the source has given so far. */
class Versions {
  private readonly addresses: TextSet;
  private readonly stamps: TextList;
  /** By the number of the address. */
  private readonly latestStamps = new IntList();
  private readonly matchKeys = new Map<string, string[][]>();

  constructor(scratch?: Scratch) {
    [this.addresses, this.stamps] = [new TextSet(scratch), new TextList(scratch)];
  }

  has(address: string): boolean {
    return this.addresses.has(address);
  }

  isNew(address: string, resource: Resource): boolean {
    const number = this.addresses.find(address);
    if (number === undefined || this.latestStamps.at(number) === WANTED) return true;
    const known = JSON.parse(this.stamps.at(this.latestStamps.at(number))) as Stamp;
    return compareStamps(stampOf(resource), known) > 0;
  }

  /** Lets a resource come again that was read and not staged. */
  want(address: string): void {
    const number = this.addresses.find(address);
    if (number !== undefined) this.latestStamps.set(number, WANTED);
  }

  add(address: string, stamp: Stamp, matchKeys: string[]): void {
    const [number, latest] = [this.addresses.add(address), this.stamps.push(JSON.stringify(stamp))];
    if (number < this.latestStamps.length) this.latestStamps.set(number, latest);
    else this.latestStamps.push(latest);
    if (matchKeys.length === 0) return;
    const earlier = this.matchKeys.get(address) ?? [];
    // Nothing tells which of the two people the references collected so far mean.
    const message = `${address} changed into what looks like another person while Ferry was reading the source.`;
    if (earlier.some((one) => shareNoMatchKey(one, matchKeys))) throw new FerryError(message, 'check-source');
    this.matchKeys.set(address, [...earlier, matchKeys]);
  }
}

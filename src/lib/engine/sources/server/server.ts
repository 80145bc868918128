import { RequestError, unknownTypeError } from '../../../client/errors';
import { typeSearchedBy } from '../../../client/paging';
import { mayBeResourceType, type Capabilities } from '../../../client/server';
import { IntList } from '../../../compact/lists';
import { TextSet } from '../../../compact/texts';
import type { Scratch } from '../../../compact/scratch';
import { digestOfContent } from '../../../fhir/digest';
import type { Link } from '../../../fhir/links';
import { parseRestReference, typeIn } from '../../../fhir/reference';
import {
  addressOf,
  cleanResource,
  isSameTime,
  stampOf,
  type Resource,
  type Stamp,
} from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { asksForRecords, typesAskedFor } from '../query';
import { isOfOtherShards } from '../shard';
import {
  REFERENCE,
  StaleCursorError,
  type Cursor,
  type Source,
  type SourceEntry,
  type SourcePage,
} from '../source';
import { copyAttachments } from './attachments';
import { subjectsOf } from './compartment';
import { isPartlyRead, readExport } from './export';
import { Intake, NOT_ON_SOURCE, type Steps } from './intake';
import { interleave } from './interleave';
import { readMembers, readRecords } from './records';
import { readSearch } from './search';

/** What the source has to know of a resource that has been staged. */
interface Staged {
  type: string;
  id?: string;
  stamp: Stamp;
  digest: string;
  matchKeys: string[];
  links: Array<Link & { resolveAs?: string }>;
  leftOut?: unknown;
}

/** All the lines of a job's search, on one server. */
export class ServerSource extends Intake implements Source {
  /** Has to be told of all that is staged. */
  readonly missing = new MissingReferences(
    [this.server.capabilities, this.options.target],
    this.options.scratch,
  );
  /** A search that is gone through again, or for the next patient, meets the same things again. */
  private readonly reported = new TextSet();
  /** The 1st, 2nd, 4th, 8th… of the restored resources. */
  private readonly sample = new Map<string, Staged>();
  private restored = 0;

  /** Before reading from a cursor, takes note of what was staged up to there. */
  restore(resources: Staged[]): void {
    this.missing.note(resources);
    for (const staged of resources) {
      const address = `${staged.type}/${staged.id}`;
      this.versions.add(address, staged.stamp, staged.matchKeys);
      // A Binary may be Ferry's own, made of a file.
      if (staged.type !== 'Binary' && Number.isInteger(Math.log2(++this.restored)))
        this.sample.set(address, staged);
    }
  }

  async *read(cursor: Cursor, findings: Finding[]): AsyncGenerator<SourcePage> {
    for (const finding of findings) this.isNew(finding);
    this.progress.restore(cursor);
    for (const [key, value] of cursor) {
      if (key === 'base') this.addBase(String(value));
      if (key === 'match') this.matched.add(String(value));
    }
    if (cursor.length > 0 && !(await this.isSameSource())) throw new StaleCursorError();
    yield* this.pagesOf(this.withoutOthers(readLines(this)));
  }

  /** Fetches what the staged resources refer to. Those show what is left to fetch, so every page has a cursor. */
  async *follow(accepts: (address: string) => boolean = () => true): AsyncGenerator<SourcePage> {
    for (let addresses; (addresses = this.missing.take().filter(accepts)).length > 0;)
      yield* this.readEach(addresses);
  }

  readEach(addresses: string[]): AsyncGenerator<SourcePage> {
    return this.pagesOf(readMissing(this, addresses), true);
  }

  /** Reads resources only to look at them, so without their attachments. */
  async *lookAt(addresses: string[]): AsyncGenerator<SourcePage> {
    for await (const step of this.fetch(addresses)) yield this.takePage(step);
  }

  private async *pagesOf(steps: Steps, hasCursors?: true): AsyncGenerator<SourcePage> {
    for await (const step of steps)
      for await (const page of copyAttachments(this, this.takePage(hasCursors ?? step)))
        yield { ...page, findings: page.findings.filter((finding) => this.isNew(finding)) };
  }

  /** Takes other shards' resources out of each page. `follow` fetches those of them that this shard refers to. */
  private async *withoutOthers(steps: Steps): Steps {
    const { part } = this.options;
    if (part?.takes !== 'matches') return yield* steps;
    for await (const step of steps) {
      const { page } = this;
      const own = page.entries.filter((entry) => !isOfOtherShards(part, this.definitions, entry));
      const patients = (entries: SourceEntry[]): number =>
        entries.filter(({ resource }) => resource.resourceType === 'Patient').length;
      this.passOver(patients(page.entries) - patients(own), page.entries.length - own.length);
      page.entries = own;
      yield step;
    }
  }

  private isNew({ subject, detail }: Finding): boolean {
    const { size } = this.reported;
    return this.reported.add(`${subject} ${detail}`) === size;
  }

  /** A source that was wiped between two runs reuses its ids, and staged references would lead to other patients. */
  private async isSameSource(): Promise<boolean> {
    const { sample } = this;
    let [answered, unchanged] = [0, 0];
    for await (const { found } of this.reader.read(sample.keys())) {
      answered += found.size;
      for (const [address, resource] of found) if (isUnchanged(resource, sample.get(address))) unchanged++;
    }
    // A server that exports may give no reads at all. It vouches for itself by still having the export.
    const isVouched = this.options.query.exports.some(({ line }) => isPartlyRead(this, line));
    return isVouched ? unchanged >= answered / 2 : unchanged > 0 && unchanged >= sample.size / 2;
  }
}

function isUnchanged(resource: Resource, staged: Staged | undefined): boolean {
  if (staged?.stamp.updated !== undefined) return isSameTime(stampOf(resource), staged.stamp);
  return digestOfContent(cleanResource(resource).resource) === staged?.digest;
}

async function* readLines(intake: Intake): Steps {
  const { query, launchPatient, limit, exclusions, definitions, server, narrowing } = intake.options;
  const { addresses, records, exports } = query;
  const searches = narrowing?.searches ?? [...query.searches.entries()];
  // A misspelt name would leave in what is to be excluded, or leave out what is wanted.
  const excluded = [...exclusions.types.keys()].map((type) => [type, 'the excluded types'] as const);
  // A reference that leads nowhere is listed by itself.
  for (const [type, line] of [...excluded, ...typesAskedFor({ ...query, addresses: [] })]) {
    if (definitions.isResourceType(type) || server.capabilities.types.includes(type)) continue;
    throw unknownTypeError(type, definitions.release, 'source', line);
  }
  // What the exports are of, or the Groups of a job that asks for nothing else.
  const isOnlyGroups = addresses.filter((one) => one.startsWith('Group/')).length === intake.lineCount;
  const cohorts = [...new Set(isOnlyGroups ? addresses : exports.map(({ subject }) => subject))];
  // Planning leaves out what is about anyone whom such a job does not ask for.
  const namesPatients = asksForRecords(query) || launchPatient !== undefined || cohorts.join().includes('/');

  async function* readLine([line, search]: [number, string], index: number): Steps {
    if (intake.isExcluded(typeSearchedBy(search))) return;
    if (intake.isFull) return intake.reportOverLimit(search);
    if (searches.length > 1) await intake.options.announce(`Search ${index + 1} of ${searches.length}`);
    const result = yield* readSearch(intake, search, undefined, line);
    if (result instanceof RequestError) intake.report('unreadable', search, result.message);
  }

  intake.asksMatches = intake.namesPatients = namesPatients;
  if (launchPatient !== undefined) intake.page.asked.push(`Patient/${launchPatient}`);
  // Planning screens a job that has asked for anything, and what has changed may be nothing that a line names.
  if (namesPatients && narrowing) intake.page.asked.push('');
  if (addresses.length > 0)
    yield* intake.once('references', readReferences(intake, narrowing?.addresses ?? addresses));
  if (narrowing?.listsPatients ?? asksForRecords(query))
    yield* intake.once('records', readRecords(intake, records));
  yield* interleave(
    searches.map((search, index) => intake.once(`search ${index}`, readLine(search, index))),
    // A limit goes to the searches in their order. The throttle narrows when the source says that it is busy.
    () => (limit === Infinity ? server.pacer.throttle.concurrency : 1),
  );
  intake.asksMatches = false;
  if (narrowing) yield;
  const isListed = !namesPatients || (yield* intake.once('cohorts', listGroupMembers(intake, cohorts)));
  for (const operation of exports) {
    for await (const step of intake.once(`export ${operation.line}`, readExport(intake, operation))) {
      const links = new Set(isListed ? [] : intake.page.entries.flatMap(patientsIn));
      intake.page.asked.push(...[...links].flatMap((link) => intake.ownAddress(link) ?? []));
      yield step;
    }
  }
}

async function* readReferences(intake: Intake, addresses: string[]): Steps {
  const admitted = addresses.filter((address) => intake.admit(address));
  for (const address of addresses) if (!intake.matched.has(address)) intake.reportOverLimit(address);
  for (const address of admitted) intake.page.matches.push([REFERENCE, address]);
  for (const [address, refusal = NOT_ON_SOURCE] of yield* intake.fetch(admitted))
    if (!intake.isExcluded(typeIn(address))) intake.report('unreadable', address, refusal);
}

async function* readMissing(intake: Intake, addresses: string[]): Steps {
  if (intake.options.part) for (const address of addresses) intake.versions.want(address);
  for (const [address, refusal] of yield* intake.fetch(addresses))
    intake.reportIncomplete(address, refusal && `It could not be fetched. ${refusal}`);
  yield;
}

/**
 * Names the members of the Groups that exports are of, and says whether all are listed. If not, as for an export of
 * everyone, the export's content tells.
 */
async function* listGroupMembers(intake: Intake, cohorts: string[]): Steps<boolean> {
  let isListed = true;
  for (const subject of cohorts) {
    const { patients, findings } = await readMembers(intake, subject);
    isListed &&= patients.length > 0 && !findings.some(({ kind }) => kind === 'unreadable');
    intake.page.asked = intake.page.asked.concat(subject, patients);
    yield;
  }
  return isListed;
}

function patientsIn({ resource }: SourceEntry): Array<string | undefined> {
  return resource.resourceType === 'Patient' ? [addressOf(resource)] : subjectsOf(resource);
}

const NOT_SEEN = -1;

/** Addresses on the source that staged resources refer to, and that have not been asked for. */
class MissingReferences {
  private readonly addresses: TextSet;
  /** Two numbers to a link since the last `take`: the referrer's address, and the address wanted. */
  private links = new IntList();
  /** By address, once it is staged or asked for: where its links begin. A newer version's replace the older one's. */
  private readonly starts = new IntList();

  constructor(
    private readonly servers: [source: Capabilities, target?: Capabilities],
    scratch?: Scratch,
  ) {
    this.addresses = new TextSet(scratch);
  }

  note(summaries: Staged[]): void {
    const [{ base }] = this.servers;
    for (const { type, id, links, leftOut } of summaries) {
      const referrer = this.numberOf(`${type}/${id}`);
      this.starts.set(referrer, this.links.length);
      for (const { kind, text, resolveAs } of leftOut ? [] : links) {
        const reference = parseRestReference(resolveAs ?? text);
        if (!reference || (reference.base ?? base) !== base) continue;
        if (kind !== 'reference' && !mayBeResourceType(reference.type, this.servers)) continue;
        const wanted = this.numberOf(reference.address);
        if (this.starts.at(wanted) === NOT_SEEN) for (const one of [referrer, wanted]) this.links.push(one);
      }
    }
  }

  take(): string[] {
    const { links, starts } = this;
    const addresses: string[] = [];
    for (let place = 0; place < links.length; place += 2) {
      const [referrer, wanted] = [links.at(place), links.at(place + 1)];
      if (place < starts.at(referrer) || starts.at(wanted) !== NOT_SEEN) continue;
      starts.set(wanted, 0);
      addresses.push(this.addresses.at(wanted));
    }
    this.links = new IntList();
    return addresses;
  }

  private numberOf(address: string): number {
    const number = this.addresses.add(address);
    if (number === this.starts.length) this.starts.push(NOT_SEEN);
    return number;
  }
}

import { mayBeResourceType, type Capabilities } from '../../../client/server';
import { IntList, TextSet } from '../../../compact/compact';
import { digestOfContent } from '../../../fhir/digest';
import type { Link } from '../../../fhir/links';
import { parseRestReference } from '../../../fhir/reference';
import {
  addressOf,
  cleanResource,
  isSameTime,
  stampOf,
  type Resource,
  type Stamp,
} from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import type { Query } from '../query';
import { StaleCursorError, type Cursor, type Source, type SourcePage } from '../source';
import { AttachmentCopier } from './attachments';
import { subjectsOf } from './compartment';
import { readExports } from './export';
import { Intake, interleave, type ServerOptions, type Steps } from './intake';
import { SearchRefusal } from './paging';
import { readMembers, readRecords } from './records';
import { SearchRun } from './search';

/** What the source has to know of a resource that has been staged. */
interface Staged {
  type: string;
  id?: string;
  stamp: Stamp;
  digest: string;
  matchKeys: string[];
  links: Array<Link & { resolveAs?: string }>;
}

/** All the lines of a job's search, on one server. */
export class ServerSource implements Source {
  /** To be told of all that is staged. */
  readonly missing: MissingReferences;
  private readonly intake: Intake;
  private readonly attachments: AttachmentCopier;
  /** A search that is gone through again, or for the next patient, meets the same things again. */
  private readonly reported = new TextSet();
  /** The 1st, 2nd, 4th, 8th… of the restored resources. */
  private readonly sample = new Map<string, Staged>();
  private restored = 0;

  constructor(
    private readonly query: Query,
    private readonly options: ServerOptions,
  ) {
    this.intake = new Intake(options);
    this.missing = new MissingReferences(options.server.capabilities, options.target);
    this.attachments = new AttachmentCopier(this.intake);
  }

  /** Before reading from a cursor, takes note of what was staged up to there. */
  restore(resources: Staged[], findings: Finding[] = []): void {
    for (const finding of findings) this.isNew(finding);
    this.missing.note(resources);
    for (const staged of resources) {
      const address = `${staged.type}/${staged.id}`;
      this.intake.versions.add(address, staged.stamp, staged.matchKeys);
      // A Binary may be Ferry's own, made of a file.
      if (staged.type !== 'Binary' && Number.isInteger(Math.log2(++this.restored)))
        this.sample.set(address, staged);
    }
  }

  async *read(cursor: Cursor = []): AsyncGenerator<SourcePage> {
    this.intake.begin(cursor);
    await this.requireSameSource();
    yield* this.pagesOf(this.readLines());
  }

  /** Fetches what the staged resources refer to. Those show what is left to fetch, so every page has a cursor. */
  async *follow(): AsyncGenerator<SourcePage> {
    for (let addresses; (addresses = this.missing.take()).length > 0;)
      yield* this.pagesOf(this.readMissing(addresses), true);
  }

  /** Reads resources only to look at them, so without their attachments. */
  async *fetch(addresses: string[]): AsyncGenerator<SourcePage> {
    const steps = this.intake.fetch(addresses);
    while (!(await steps.next()).done) yield this.intake.takePage();
  }

  private async *pagesOf(steps: Steps, hasCursors?: true): AsyncGenerator<SourcePage> {
    try {
      while (!(await steps.next()).done) {
        for await (const page of this.attachments.copyFor(this.intake.takePage(hasCursors)))
          yield { ...page, findings: page.findings.filter((finding) => this.isNew(finding)) };
      }
    } finally {
      await steps.return();
    }
  }

  private isNew({ subject, detail }: Finding): boolean {
    const { size } = this.reported;
    return this.reported.add(`${subject} ${detail}`) === size;
  }

  /** A source that was wiped between two runs reuses its ids, and staged references would lead to other patients. */
  private async requireSameSource(): Promise<void> {
    const { intake, sample } = this;
    let [answered, unchanged] = [0, 0];
    for await (const { found } of intake.reader.read(sample.keys())) {
      answered += found.size;
      for (const [address, resource] of found) if (isUnchanged(resource, sample.get(address))) unchanged++;
    }
    // A server that exports may give no reads at all.
    if (unchanged < (this.query.exports.length > 0 ? answered : sample.size) / 2)
      throw new StaleCursorError();
  }

  private async *readLines(): Steps {
    const { intake, query } = this;
    const { launchPatient } = this.options;
    const cohorts = cohortsOf(query);
    // Planning leaves out what is about anyone whom such a job does not ask for.
    const namesPatients =
      query.records.length > 0 || launchPatient !== undefined || cohorts.some((one) => one.includes('/'));
    intake.asksMatches = namesPatients;
    if (launchPatient !== undefined) intake.page.asked.push(`Patient/${launchPatient}`);
    if (query.addresses.length > 0) yield* intake.once('references', () => this.readReferences());
    if (query.records.length > 0) yield* intake.once('records', () => readRecords(intake, query.records));
    yield* interleave(
      query.searches.map((search, index) =>
        intake.once(`search ${index}`, () => this.readSearch(search, index)),
      ),
      // A limit goes to the searches in their order. The throttle narrows when the source says that it is busy.
      () => (this.options.limit === Infinity ? intake.server.pacer.throttle.concurrency : 1),
    );
    intake.asksMatches = false;
    const isListed = !namesPatients || (yield* intake.once('cohorts', () => this.askCohorts(cohorts)));
    for await (const step of readExports(intake, query.exports)) {
      if (!isListed) intake.page.asked.push(...patientsInPage(intake));
      yield step;
    }
  }

  private async *readReferences(): Steps {
    const { intake } = this;
    const admitted = this.query.addresses.filter((address) => intake.admit(address));
    for (const address of this.query.addresses)
      if (!intake.matched.has(address)) intake.reportOverLimit(address);
    for (const absence of yield* intake.fetch(admitted)) intake.reportAbsence(absence);
  }

  private async *readMissing(addresses: string[]): Steps {
    for (const { address, refusal } of yield* this.intake.fetch(addresses))
      if (refusal) this.intake.report('warning', address, `It could not be fetched. ${refusal}`);
    yield;
  }

  private async *readSearch(search: string, index: number): Steps {
    const { intake } = this;
    const { addresses, records, searches, exports } = this.query;
    // With nothing else to copy, a search that is refused fails the job.
    const isAlone = addresses.length + records.length + searches.length + exports.length === 1;
    if (intake.isFull) return intake.reportOverLimit(search);
    if (searches.length > 1) await this.options.announce(`Search ${index + 1} of ${searches.length}`);
    try {
      yield* new SearchRun(intake, search).read(isAlone);
    } catch (error) {
      if (isAlone || !(error instanceof SearchRefusal)) throw error;
      intake.report('unreadable', search, error.failure.message);
    }
  }

  /** Says whether all members are listed. If not, as for an export of everyone, the export's content tells. */
  private async *askCohorts(cohorts: string[]): Steps<boolean> {
    let isListed = true;
    for (const subject of cohorts) {
      const { patients, findings } = await readMembers(this.intake, subject);
      isListed &&= patients.length > 0 && !findings.some(({ kind }) => kind === 'unreadable');
      this.intake.page.asked = this.intake.page.asked.concat(subject, patients);
      yield;
    }
    return isListed;
  }
}

function isUnchanged(resource: Resource, staged: Staged | undefined): boolean {
  if (staged?.stamp.updated !== undefined) return isSameTime(stampOf(resource), staged.stamp);
  cleanResource(resource);
  return digestOfContent(resource) === staged?.digest;
}

/** What the exports are of, or the Groups of a job that asks for nothing else. */
function cohortsOf({ addresses, records, searches, exports }: Query): string[] {
  const isOnlyGroups =
    records.length + searches.length + exports.length === 0 &&
    addresses.every((address) => address.startsWith('Group/'));
  return [...new Set(isOnlyGroups ? addresses : exports.map(({ subject }) => subject))];
}

function patientsInPage(intake: Intake): string[] {
  const links = intake.page.entries.flatMap(({ resource }) =>
    resource.resourceType === 'Patient' ? [addressOf(resource)] : subjectsOf(resource),
  );
  return [...new Set(links)].flatMap((link) => intake.ownAddress(link) ?? []);
}

const [NOT_SEEN, ASKED] = [-2, -1];

/** Addresses on the source that staged resources refer to, and that have not been asked for. */
class MissingReferences {
  private readonly addresses = new TextSet();
  /** By address: one of the two constants, or the number of its latest summary. A newer version's references replace the older one's. */
  private readonly states = new IntList();
  private summaries = 0;
  /** Three numbers to a link since the last `take`: the referrer's address, its summary, and the address wanted. */
  private links = new IntList();

  constructor(
    private readonly source: Capabilities,
    private readonly target: Capabilities | undefined,
  ) {}

  note(summaries: Staged[]): void {
    for (const { type, id, links } of summaries) {
      const [referrer, summary] = [this.numberOf(`${type}/${id}`), this.summaries++];
      this.states.set(referrer, summary);
      for (const { kind, text, resolveAs } of links) {
        const reference = parseRestReference(resolveAs ?? text);
        if (!reference || (reference.base ?? this.source.base) !== this.source.base) continue;
        if (kind !== 'reference' && !mayBeResourceType(reference.type, [this.source, this.target])) continue;
        const wanted = this.numberOf(reference.address);
        if (this.states.at(wanted) !== NOT_SEEN) continue;
        for (const number of [referrer, summary, wanted]) this.links.push(number);
      }
    }
  }

  take(): string[] {
    const { links, states } = this;
    const addresses: string[] = [];
    for (let start = 0; start < links.length; start += 3) {
      const [referrer, summary, wanted] = [links.at(start), links.at(start + 1), links.at(start + 2)];
      if (states.at(referrer) !== summary || states.at(wanted) !== NOT_SEEN) continue;
      states.set(wanted, ASKED);
      addresses.push(this.addresses.at(wanted));
    }
    this.links = new IntList();
    return addresses;
  }

  private numberOf(address: string): number {
    const number = this.addresses.add(address);
    if (number === this.states.length) this.states.push(NOT_SEEN);
    return number;
  }
}

import { RequestError } from '../../../client/errors';
import { mayBeResourceType, type Capabilities } from '../../../client/server';
import { IntList, TextSet } from '../../../compact/compact';
import { digestOfContent } from '../../../fhir/digest';
import type { Link } from '../../../fhir/links';
import { parseRestReference } from '../../../fhir/reference';
import { addressOf, cleanResource, isSameTime, stampOf, type Resource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import { StaleCursorError, type Cursor, type Source, type SourcePage } from '../source';
import { copyAttachments } from './attachments';
import { subjectsOf } from './compartment';
import { isPartlyRead, readExport } from './export';
import { Intake, interleave, NOT_ON_SOURCE, type Steps } from './intake';
import { readMembers, readRecords } from './records';
import { SearchRun } from './search';

/** What the source has to know of a resource that has been staged. */
interface Staged {
  type: string;
  id?: string;
  stamp: ReturnType<typeof stampOf>;
  digest: string;
  matchKeys: string[];
  links: Array<Link & { resolveAs?: string }>;
}

/** All the lines of a job's search, on one server. */
export class ServerSource extends Intake implements Source {
  /** To be told of all that is staged. */
  readonly missing = new MissingReferences(this.server.capabilities, this.options.target);
  /** A search that is gone through again, or for the next patient, meets the same things again. */
  private readonly reported = new TextSet();
  /** The 1st, 2nd, 4th, 8th… of the restored resources. */
  private readonly sample = new Map<string, Staged>();
  private restored = 0;

  /** Before reading from a cursor, takes note of what was staged up to there. */
  restore(resources: Staged[], findings: Finding[] = []): void {
    for (const finding of findings) this.isNew(finding);
    this.missing.note(resources);
    for (const staged of resources) {
      const address = `${staged.type}/${staged.id}`;
      this.versions.add(address, staged.stamp, staged.matchKeys);
      // A Binary may be Ferry's own, made of a file.
      if (staged.type !== 'Binary' && Number.isInteger(Math.log2(++this.restored)))
        this.sample.set(address, staged);
    }
  }

  async *read(cursor: Cursor = []): AsyncGenerator<SourcePage> {
    this.begin(cursor);
    if (cursor.length > 0 && !(await this.isSameSource())) throw new StaleCursorError();
    yield* this.pagesOf(readLines(this));
  }

  /** Fetches what the staged resources refer to. Those show what is left to fetch, so every page has a cursor. */
  follow(): AsyncGenerator<SourcePage> {
    return this.pagesOf(this.readMissing(), true);
  }

  /** Reads resources only to look at them, so without their attachments. */
  async *lookAt(addresses: string[]): AsyncGenerator<SourcePage> {
    const steps = this.fetch(addresses);
    while (!(await steps.next()).done) yield this.takePage();
  }

  private async *pagesOf(steps: Steps, hasCursors?: true): AsyncGenerator<SourcePage> {
    try {
      while (!(await steps.next()).done) {
        for await (const page of copyAttachments(this, this.takePage(hasCursors)))
          yield { ...page, findings: page.findings.filter((finding) => this.isNew(finding)) };
      }
    } finally {
      await steps.return();
    }
  }

  private async *readMissing(): Steps {
    for (let addresses; (addresses = this.missing.take()).length > 0;) {
      for (const [address, refusal] of yield* this.fetch(addresses))
        this.report('warning', address, refusal && `It could not be fetched. ${refusal}`);
      yield;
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
  cleanResource(resource);
  return digestOfContent(resource) === staged?.digest;
}

async function* readLines(intake: Intake): Steps {
  const { query, launchPatient, limit } = intake.options;
  const { addresses, records, searches, exports } = query;
  const others = records.length + searches.length + exports.length;
  // What the exports are of, or the Groups of a job that asks for nothing else.
  const isOnlyGroups = others === 0 && addresses.every((address) => address.startsWith('Group/'));
  const cohorts = [...new Set(isOnlyGroups ? addresses : exports.map(({ subject }) => subject))];
  // Planning leaves out what is about anyone whom such a job does not ask for.
  const namesPatients =
    records.length > 0 || launchPatient !== undefined || cohorts.some((one) => one.includes('/'));

  async function* readLine(search: string, index: number): Steps {
    if (intake.isFull) return intake.reportOverLimit(search);
    if (searches.length > 1) await intake.options.announce(`Search ${index + 1} of ${searches.length}`);
    const result = yield* new SearchRun(intake, search).read(addresses.length + others === 1);
    if (result instanceof RequestError) intake.report('unreadable', search, result.message);
  }

  intake.asksMatches = namesPatients;
  if (launchPatient !== undefined) intake.page.asked.push(`Patient/${launchPatient}`);
  if (addresses.length > 0) yield* intake.once('references', readReferences(intake, addresses));
  if (records.length > 0) yield* intake.once('records', readRecords(intake, records));
  yield* interleave(
    searches.map((search, index) => intake.once(`search ${index}`, readLine(search, index))),
    // A limit goes to the searches in their order. The throttle narrows when the source says that it is busy.
    () => (limit === Infinity ? intake.server.pacer.throttle.concurrency : 1),
  );
  intake.asksMatches = false;
  const isListed = !namesPatients || (yield* intake.once('cohorts', askCohorts(intake, cohorts)));
  for (const operation of exports) {
    for await (const step of intake.once(`export ${operation.line}`, readExport(intake, operation))) {
      if (!isListed) intake.page.asked.push(...patientsInPage(intake));
      yield step;
    }
  }
}

async function* readReferences(intake: Intake, addresses: string[]): Steps {
  const admitted = addresses.filter((address) => intake.admit(address));
  for (const address of addresses) if (!intake.matched.has(address)) intake.reportOverLimit(address);
  for (const [address, refusal = NOT_ON_SOURCE] of yield* intake.fetch(admitted))
    intake.report('unreadable', address, refusal);
}

/** Says whether all members are listed. If not, as for an export of everyone, the export's content tells. */
async function* askCohorts(intake: Intake, cohorts: string[]): Steps<boolean> {
  let isListed = true;
  for (const subject of cohorts) {
    const { patients, findings } = await readMembers(intake, subject);
    isListed &&= patients.length > 0 && !findings.some(({ kind }) => kind === 'unreadable');
    intake.page.asked = intake.page.asked.concat(subject, patients);
    yield;
  }
  return isListed;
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

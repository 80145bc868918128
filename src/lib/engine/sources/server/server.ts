import { addressOf } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import type { Query } from '../query';
import type { Absence, Source, SourceEntry, SourcePage } from '../source';
import { AttachmentCopier } from './attachments';
import { subjectsOf } from './compartment';
import { ExportSource, type ExportHost } from './export';
import { describeAbsence, describeSkipped, Intake, interleave, pageOf, type IntakeOptions } from './intake';
import { Locations } from './locations';
import { SearchRefusal } from './paging';
import { readMembers, RecordSource } from './records';
import { SearchRun } from './search';

/** All the lines of the Search field, on one server. */
export class ServerSource implements Source {
  private readonly intake: Intake;
  private readonly parts: Source[];
  private readonly exports: Source;
  private readonly attachments: AttachmentCopier;

  constructor(
    options: IntakeOptions,
    private readonly query: Query,
    host: ExportHost,
    /** The id of the patient in the sign-in's context. */
    private readonly launchPatient?: string,
  ) {
    const { addresses, records, searches, exports } = query;
    const lines = addresses.length + records.length + searches.length + exports.length;
    this.intake = new Intake(options);
    this.attachments = new AttachmentCopier(this.intake, new Locations(this.intake, host.targetBase));
    this.parts = [
      new ReferenceSource(this.intake, addresses),
      new RecordSource(this.intake, records),
      new SearchSource(this.intake, searches, lines === 1),
    ];
    this.exports = new ExportSource(this.intake, exports, host);
  }

  read(): AsyncGenerator<SourcePage> {
    return this.attachments.copyFor(this.readLines());
  }

  private async *readLines(): AsyncGenerator<SourcePage> {
    const { intake, query, launchPatient } = this;
    for (const part of this.parts) yield* part.read();
    if (!namesPatients(query, launchPatient)) return yield* this.exports.read();
    const asked = [...intake.matched, ...(launchPatient === undefined ? [] : [`Patient/${launchPatient}`])];
    yield { entries: [], findings: [], asked };
    yield* withCohortPatients(intake, query, this.exports.read());
  }

  fetch(addresses: string[]): AsyncGenerator<{ entries: SourceEntry[]; absent: Absence[] }> {
    return this.intake.fetch(addresses);
  }

  /** Fetches what the resources so far refer to. */
  async *follow(addresses: string[]): AsyncGenerator<SourcePage> {
    const warn = (subject: string, detail: string): Finding => ({ kind: 'warning', subject, detail });
    for await (const { entries, absent } of this.fetch(addresses)) {
      const refused = absent.flatMap(({ address, refusal }) =>
        refusal ? warn(address, `It could not be fetched. ${refusal}`) : [],
      );
      yield* this.attachments.copyFor([{ entries, findings: refused }]);
    }
  }
}

/** Resources that are named one by one. */
export class ReferenceSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly addresses: string[],
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const admitted = this.addresses.filter((address) => this.intake.admit(address));
    const skipped = [...new Set(this.addresses)].filter((address) => !this.intake.matched.has(address));
    yield pageOf(...skipped.map((address) => describeSkipped(address, this.intake.options.limit)));
    for await (const { entries, absent } of this.intake.fetch(admitted))
      yield { entries, findings: absent.map(describeAbsence) };
  }
}

/** The user's searches, a few at once, since a server spends much of each page waiting. */
export class SearchSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly searches: string[],
    /** With nothing else to copy, a search that is refused fails the job. */
    private readonly isAlone: boolean,
  ) {}

  read(): AsyncGenerator<SourcePage> {
    const { server, options } = this.intake;
    // A limit goes to the searches in their order. The throttle narrows when the source says that it is busy.
    const width = (): number => (options.limit === Infinity ? server.pacer.throttle.concurrency : 1);
    return interleave(
      this.searches.map((search, index) => this.readOne(search, index)),
      width,
    );
  }

  private async *readOne(search: string, index: number): AsyncGenerator<SourcePage> {
    const { intake, searches } = this;
    if (intake.isFull) return yield pageOf(describeSkipped(search, intake.options.limit));
    if (searches.length > 1) await intake.options.announce(`Search ${index + 1} of ${searches.length}`);
    try {
      yield* new SearchRun(intake, search).read(this.isAlone);
    } catch (error) {
      if (this.isAlone || !(error instanceof SearchRefusal)) throw error;
      yield pageOf({ kind: 'unreadable', subject: search, detail: error.failure.message });
    }
  }
}

// Which patients a job names. Planning leaves out what is about anyone else.

export function namesPatients(query: Query, launchPatient: string | undefined): boolean {
  const hasSubject = cohortsOf(query).some((subject) => subject.includes('/'));
  return query.records.length > 0 || hasSubject || launchPatient !== undefined;
}

/** What the exports are of, or the Groups of a job that asks for nothing else. */
function cohortsOf({ addresses, records, searches, exports }: Query): string[] {
  const isOnlyGroups =
    records.length + searches.length + exports.length === 0 &&
    addresses.every((address) => address.startsWith('Group/'));
  return [...new Set(isOnlyGroups ? addresses : exports.map(({ subject }) => subject))];
}

/** Says who is in the cohorts. For an export of everyone, or of a Group that does not list all its members, its content tells. */
export async function* withCohortPatients(
  intake: Intake,
  query: Query,
  pages: AsyncIterable<SourcePage>,
): AsyncGenerator<SourcePage> {
  let isListed = true;
  for (const subject of cohortsOf(query)) {
    const { patients, findings } = subject.startsWith('Group/')
      ? await readMembers(intake, subject)
      : { patients: subject.includes('/') ? [subject] : [], findings: [] };
    isListed &&= patients.length > 0 && !findings.some(({ kind }) => kind === 'unreadable');
    yield { entries: [], findings: [], asked: [subject, ...patients] };
  }
  for await (const page of pages) yield isListed ? page : { ...page, asked: patientsIn(intake, page) };
}

function patientsIn(intake: Intake, { entries }: SourcePage): string[] {
  const links = entries.flatMap(({ resource }) =>
    resource.resourceType === 'Patient' ? [addressOf(resource)] : subjectsOf(resource),
  );
  return [...new Set(links)].flatMap((link) => intake.ownAddress(link) ?? []);
}

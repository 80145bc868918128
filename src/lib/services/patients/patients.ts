// Who a job is about, and what it sends or has sent of each. Names are read when they are asked for, and never stored.
import { FerryError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { Engine } from '../../engine';
import { hasEnded, type Job } from '../../engine/job/job';
import { groupBy } from '../../engine/plan/collections';
import type { Member } from '../../engine/plan/roster';
import { excludedNameOf, shortNameOf } from '../../engine/plan/summary';
import type { Environment } from '../../engine/run/environment';
import { loadJob } from '../../engine/store/jobs';
import { findItems } from '../../engine/store/store';
import { describeKinds } from '../../fhir/kinds';
import { parseRestReference } from '../../fhir/reference';
import { addressOf } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { answersTo, patientIn, searchWordsOf, whoIs, type Who } from '../../fhir/who';
import { ResourceReader, type CopyState, type Found, type ReadFailure, type Wanted } from './reader';
import { readRecord, type PatientRecord, type RecordPage } from './record';
import { FATES, isProblem, partsOf, Roster, writtenAmong, type Fate, type Part } from './roster';

/** A patient's `place` counts within the job, from 0. */
export interface Patients {
  /** Gives fewer rows than `places` where the list ends. */
  patients(id: string, places: number[]): Promise<PatientPage>;
  findPatients(id: string, filter: PatientFilter): Promise<FoundPatients>;
  recordOf(id: string, place: number, page: RecordPage): Promise<PatientRecord>;
  /** The first few Patients that a sync's preview is to delete, in the words of its findings. */
  departingPatients(id: string, count: number): Promise<string[]>;
}

export type PatientFilter = { text: string; onlyProblems?: boolean };
/** `isByTarget` says that the target searched, which matches only the starts of names, and whole numbers. */
export type FoundPatients = { places: number[]; isByTarget?: boolean; failure?: ReadFailure };

export interface PatientPage {
  rows: PatientRow[];
  /** How many the job has. An ended job lists only the first few of those whom it had nothing to send for. */
  count: number;
  hasMore: boolean;
  failure?: ReadFailure;
  /** An earlier release planned the job, and did not record whose each resource is. */
  isPartial: boolean;
  isFromTarget: boolean;
}

export interface PatientRow {
  place: number;
  /** The patient's name in a recipe's `exclude`, while the job is staged. */
  excludedAs?: string;
  copyState?: CopyState;
  /** As the patient is sent. Absent where that cannot be read. */
  who?: Who;
  /** On the target or in the zip. */
  reference?: string;
  /** Whether the job has more of theirs than the Patient. */
  hasRecord: boolean;
  /** By fate, such as `3 medications`. */
  amounts: Array<{ fate: Fate; isProblem: boolean; kinds: string[] }>;
}

/** With more patients than this, the target's own search narrows down which of them are read from there. */
const MOST_READ = 1000;
const TOO_MANY = 'The target has too many patients like that. Give more of the name, or a record number.';

export function patientLists(environment: Environment, engine: Pick<Engine, 'archive'>): Patients {
  async function open(id: string): Promise<JobPatients> {
    const job = await loadJob(environment.store, id);
    const isInZip = job.target === '' && hasEnded(job);
    return new JobPatients(environment, job, isInZip ? await engine.archive(id) : undefined);
  }
  return {
    patients: async (id, places) => (await open(id)).page(places),
    findPatients: async (id, filter) => (await open(id)).find(filter),
    recordOf: async (id, place, page) => (await open(id)).record(place, page),
    async departingPatients(jobId, count) {
      const isPatient = ({ subject }: { subject: string }): boolean => subject.startsWith('Patient/');
      const found = await findItems(
        environment.store.findings,
        { jobId, kind: 'deletion' },
        isPatient,
        count,
      );
      return found.map(({ subject, detail }) => detail || subject);
    },
  };
}

type Placed = Wanted & { place: number; fate?: Fate };

class JobPatients {
  private readonly roster: Roster;
  private readonly reader: ResourceReader;

  constructor(
    private readonly environment: Environment,
    private readonly job: Job,
    zip?: Blob,
  ) {
    this.roster = new Roster(environment.store, job);
    this.reader = new ResourceReader(environment, job, zip);
  }

  async page(places: number[]): Promise<PatientPage> {
    const { job, roster, reader } = this;
    const { members, hasMore } = await this.membersAt(places);
    const parts = new Map([...members].map(([place, member]) => [place, partsOf(member)]));
    const fateOf = await roster.fates(writtenAmong([...parts.values()].flat()));
    const wanted = await roster.withCopies(
      [...members].map(([place, member]) => namingResourceOf(member, place)),
    );
    const found = new Map<Placed, Found>();
    await reader.read(wanted, (one, what) => found.set(one, what));
    const excludedAs = job.state === 'planned' ? await this.findSourceIds(members) : undefined;
    const rows = wanted.map((one): PatientRow => {
      const { resource, summary, copyState } = found.get(one) ?? {};
      const patient = resource && patientIn(resource);
      const isPatient = one.type === 'Patient';
      const own = parts.get(one.place) ?? [];
      return {
        place: one.place,
        who: patient && whoIs(patient),
        reference: isPatient ? one.reference : undefined,
        excludedAs: isPatient && summary ? excludedNameOf(summary) : excludedAs?.get(one.place),
        copyState,
        hasRecord: own.some(({ type }) => type !== 'Patient'),
        amounts: amountsOf(own, fateOf),
      };
    });
    const { failure, hasAskedTarget: isFromTarget } = reader;
    return { rows, count: countPatients(job), hasMore, failure, isPartial: roster.isPartial, isFromTarget };
  }

  async find({ text, onlyProblems }: PatientFilter): Promise<FoundPatients> {
    const { job, roster, reader } = this;
    const words = searchWordsOf(text);
    const fateOf = onlyProblems ? await roster.fates() : undefined;
    let [wanted, place] = [[] as Placed[], 0];
    for await (const member of roster.members()) {
      if (!fateOf || partsOf(member).some((part) => isProblem(fateOf(part))))
        wanted.push(namingResourceOf(member, place));
      place++;
    }
    if (words.length === 0) return { places: wanted.map((one) => one.place) };

    wanted = await roster.withCopies(wanted);
    const places = new Set(wanted.flatMap((one) => (one.reference === text.trim() ? one.place : [])));
    const isByTarget = job.target !== '' && (hasEnded(job) || !!job.retryQueue) && wanted.length > MOST_READ;
    if (isByTarget) {
      const candidates = await this.searchTarget(words);
      wanted = wanted.filter(({ reference }) => reference === undefined || candidates.has(reference));
    }
    await reader.read(wanted, (one, { resource, summary }) => {
      const patient = resource && patientIn(resource);
      const isNamed = one.type === 'Patient' && summary && shortNameOf(summary) === text.trim();
      if (isNamed || (patient && answersTo(patient, words))) places.add(one.place);
    });
    return { places: [...places].sort((a, b) => a - b), isByTarget, failure: reader.failure };
  }

  async record(place: number, page: RecordPage): Promise<PatientRecord> {
    const { environment, job, roster, reader } = this;
    const member = (await this.membersAt([place])).members.get(place);
    return readRecord({ store: environment.store, job, roster, reader }, member ? partsOf(member) : [], page);
  }

  private async membersAt(places: number[]): Promise<{ members: Map<number, Member>; hasMore: boolean }> {
    const [wanted, members] = [new Set(places), new Map<number, Member>()];
    let place = 0;
    for await (const member of this.roster.members()) {
      if (members.size === wanted.size) return { members, hasMore: true };
      if (wanted.has(place)) members.set(place, member);
      place++;
    }
    return { members, hasMore: false };
  }

  /** By place, `Patient/id` at the source for each patient whom the job has not read, if their first resource links to just one. */
  private async findSourceIds(members: Map<number, Member>): Promise<Map<number, string>> {
    const firsts = [...members].flatMap(([place, member]) =>
      member.node === undefined && !member.isInline
        ? partsOf(member)
            .slice(0, 1)
            .map((part) => ({ ...part, place }))
        : [],
    );
    const names = new Map<number, string>();
    await this.reader.read(firsts, ({ place }, { summary }) => {
      const texts = summary?.links.map(({ resolveAs, text }) => resolveAs ?? text);
      const [link, other] = new Set(texts?.filter((text) => /\bPatient[/?]/.test(text)));
      const rest = other === undefined ? parseRestReference(link) : undefined;
      if (rest && !rest.base) names.set(place, rest.address);
    });
    return names;
  }

  /** The addresses of the target's Patients that may match the words. */
  private async searchTarget(words: string[]): Promise<Set<string>> {
    const [{ reader }, found] = [this, new Set<string>()];
    const { target } = reader;
    const criterionOf = (word: string): string =>
      `${/^(18|19|20)\d\d(-\d\d){0,2}$/.test(word) ? 'birthdate' : 'name'}=${escapeSearchValue(word)}`;
    // A name may have digits too, and a record number may look like a year.
    const numbers = words.filter((word) => /\d/.test(word) || words.length === 1);
    const searches = [
      ...numbers.map((word) => `identifier=${escapeSearchValue(word)}`),
      words.map(criterionOf).join('&'),
    ];
    await reader.attempt(async () => {
      for (const search of searches)
        for await (const { entries } of target ? searchPages(target, `Patient?${search}&_count=200`) : []) {
          for (const { resource } of entries) found.add(addressOf(resource) ?? '');
          if (found.size > MOST_READ) throw new FerryError(TOO_MANY);
        }
    });
    return found;
  }
}

/** The resource that has a patient's name: the Patient, or one that holds it inline. */
function namingResourceOf(member: Member, place: number): Placed {
  const { node, reference, written, isInline } = member;
  if (isInline) return { type: 'Patient', ...partsOf(member)[0], place };
  const isWritten = node !== undefined && member.nodes.Patient?.includes(node);
  return { type: 'Patient', node, reference, written, place, fate: isWritten ? undefined : 'unchanged' };
}

/** An earlier release counted only the Patients themselves. */
function countPatients({ preview }: Job): number {
  const ofType = preview?.types.find(({ type }) => type === 'Patient');
  const { create = 0, update = 0, skip = 0, conflict = 0, hold = 0 } = ofType ?? {};
  return preview?.patients ?? create + update + skip + conflict + hold;
}

function amountsOf(parts: Part[], fateOf: (part: Part) => Fate): PatientRow['amounts'] {
  const byFate = groupBy(parts, fateOf);
  return FATES.filter((fate) => byFate.has(fate)).map((fate) => ({
    fate,
    isProblem: isProblem(fate),
    kinds: describeKinds(byFate.get(fate) ?? []),
  }));
}

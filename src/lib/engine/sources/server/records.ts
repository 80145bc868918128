import type { Offers } from '../../../client/connect';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { pathOf } from '../../../fhir/reference';
import { addressOf, stampOf, type Resource } from '../../../fhir/resource';
import { listFew, type Finding } from '../../../fhir/wording';
import type { Operation } from '../query';
import type { Source, SourcePage } from '../source';
import { compartmentTypes, isAboutAnother } from './compartment';
import { describeAbsence, describeSkipped, interleave, pageOf, type Intake } from './intake';
import { SearchRefusal } from './paging';
import { SearchRun } from './search';
import { readByType, TypeSearch } from './type-search';

/** One patient's record, as one line wants it. */
export interface Wanted {
  patient: string;
  selection: Selection;
}

/** What the remarks on all records together are listed under. */
export const SUBJECT = 'Whole records';
/** How many searches are under way together. */
export const AT_ONCE = 4;

/** Whole records, by `$everything` or else type by type. The limit counts patients. */
export class RecordSource implements Source {
  constructor(
    private readonly intake: Intake,
    private readonly operations: Operation[],
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    // Lines with the same parameters share one, so that a patient whom several name is read once.
    const selections = new Map(this.operations.map((one) => [one.parameters, new Selection(one)]));
    const records: Wanted[] = [];
    for (const selection of selections.values()) {
      const patients = yield* this.patientsOf(selection);
      for (const patient of yield* this.confirm(patients, selection)) records.push({ patient, selection });
    }
    const everything = new Everything(this.intake);
    const rest = yield* everything.read(records);
    if (everything.lack !== undefined && rest.length > 0)
      yield* readByType(this.intake, rest, everything.lack);
    yield pageOf(
      ...this.intake.unsaid([...selections.values()].flatMap((one) => one.report(SUBJECT))),
      ...everything.describeStrangers(),
    );
  }

  private async *patientsOf({ operation }: Selection): AsyncGenerator<SourcePage, string[]> {
    const { intake } = this;
    const all = new Set<string>();
    for (const { line, subject, parameters } of this.operations) {
      if (parameters !== operation.parameters) continue;
      const { patients, findings } = subject.startsWith('Patient/')
        ? { patients: [subject], findings: [] }
        : await readMembers(intake, subject);
      const admitted = patients.filter((patient) => intake.admit(patient));
      for (const patient of admitted) all.add(patient);
      const skipped =
        patients.length > 0 && admitted.length === 0 ? [describeSkipped(line, intake.options.limit)] : [];
      yield { entries: [], findings: intake.unsaid([...findings, ...skipped]) };
    }
    return [...all];
  }

  /** Gives those that can be read. A 404 from `$everything` would not tell a missing patient from a missing operation. */
  private async *confirm(patients: string[], selection: Selection): AsyncGenerator<SourcePage, string[]> {
    const { intake } = this;
    const confirmed = new Set<string>();
    const refusals = new Map<string, string>();
    for await (const { found, refused } of intake.reader.read(patients)) {
      for (const patient of found.keys()) confirmed.add(patient);
      for (const [patient, { message }] of refused)
        refusals.set(patient, `The record is not read. ${message}`);
      const kept = [...found].filter(([, resource]) => selection.keeps(resource));
      yield { entries: kept.flatMap(([patient, resource]) => intake.take(patient, resource)), findings: [] };
    }
    const absent = patients.filter((patient) => !confirmed.has(patient));
    const findings = absent.map((address) => describeAbsence({ address, refusal: refusals.get(address) }));
    yield { entries: [], findings: intake.unsaid(findings) };
    return patients.filter((patient) => confirmed.has(patient));
  }
}

/** Reads records by `$everything`, as far as the source gives them that way. */
export class Everything {
  /** Why it did not give some. */
  lack?: string;
  /** How many it has given. */
  private answered = 0;
  /** What it gave about other patients. */
  private readonly strangers = new Set<string>();

  constructor(private readonly intake: Intake) {
    if (listsEverything(intake.server.offers) === false) this.lack = 'Its capabilities do not list that.';
  }

  /** Gives the records that it did not bring. */
  async *read(records: Wanted[]): AsyncGenerator<SourcePage, Wanted[]> {
    const [first, ...others] = records;
    if (!first || this.lack) return records;
    const rest: Wanted[] = [];
    yield* this.readOne(first, records.length, rest);
    if (this.lack) return records;
    yield* interleave(
      others.map((record) => this.readOne(record, records.length, rest)),
      () => AT_ONCE,
    );
    yield pageOf({ kind: 'notice', subject: SUBJECT, detail: `${this.answered} read by $everything.` });
    return rest;
  }

  /** Those that nothing else has brought since. */
  describeStrangers(): Finding[] {
    const addresses = [...this.strangers].filter((address) => !this.intake.versions.has(address));
    if (addresses.length === 0) return [];
    const detail = `$everything also gave what is about other patients: ${listFew(addresses)}. That is no part of these records.`;
    return [{ kind: 'warning', subject: SUBJECT, detail }];
  }

  private async *readOne(record: Wanted, total: number, refused: Wanted[]): AsyncGenerator<SourcePage> {
    await this.intake.options.announce(`Reading record ${this.answered + 1} of ${total}`);
    const lack = yield* this.ask(record);
    if (lack === undefined) return void this.answered++;
    this.lack ??= lack;
    refused.push(record);
  }

  /** Says why, if it does not bring the record. */
  private async *ask({ patient, selection }: Wanted): AsyncGenerator<SourcePage, string | undefined> {
    const { intake } = this;
    const {
      operation: { parameters },
      unchecked,
    } = selection;
    const search = `${pathOf(patient)}/$everything${parameters && `?${parameters}`}`;
    let isEmpty = true;
    const keeps = (resource: Resource): boolean => {
      isEmpty = false;
      if (!selection.keeps(resource)) return false;
      if (!isAboutAnother(resource, patient)) return true;
      this.strangers.add(addressOf(resource) ?? resource.resourceType);
      return false;
    };
    try {
      const cutTypes = yield* new SearchRun(intake, search, { subject: patient, keeps, unchecked }).read();
      yield* readCutTypes(intake, { patient, selection }, cutTypes);
    } catch (error) {
      if (error instanceof SearchRefusal) return error.failure.message;
      throw error;
    }
    // A server that does not know the operation may take it for a search that finds nothing.
    const mayBeEmpty = parameters !== '' && listsEverything(intake.server.offers);
    return isEmpty && !mayBeEmpty ? 'It answered with nothing, not even the Patient.' : undefined;
  }
}

/** Azure calls it `patient-everything`. Undefined for a server that lists no operations at all, which may have it. */
function listsEverything({ operations, types }: Offers): boolean | undefined {
  const listed = [...operations, ...types.flatMap((offer) => offer.operations)];
  return listed.length > 0 ? listed.some((name) => /everything/i.test(name)) : undefined;
}

const APPLIED = ['_type', '_since', '_count', '_format'];

/** What a line wants of a record. Ferry applies it too, since servers ignore parts of it: HAPI does `_since`. */
export class Selection {
  private hasUndated = false;
  private hasGroups = false;

  constructor(readonly operation: Operation) {}

  /** The parameters that only the server can apply, such as `start`. */
  get unchecked(): string[] {
    return [...new URLSearchParams(this.operation.parameters).keys()].filter(
      (name) => !APPLIED.includes(name),
    );
  }

  /** A Group would bring all its other members along, so it has to be asked for. */
  wants(type: string): boolean {
    const { types } = this.operation;
    return types.length > 0 ? types.includes(type) : type !== 'Group';
  }

  keeps(resource: Resource): boolean {
    const { since, types } = this.operation;
    this.hasGroups ||= resource.resourceType === 'Group' && types.length === 0;
    if (!this.wants(resource.resourceType)) return false;
    if (since === undefined) return true;
    const updated = Date.parse(stampOf(resource).updated ?? '');
    this.hasUndated ||= Number.isNaN(updated);
    return !(updated < Date.parse(since));
  }

  report(subject: string): Finding[] {
    const findings: Finding[] = [];
    if (this.hasUndated) {
      const detail =
        'Some resources do not say when they last changed. They are copied, though they may be older than _since.';
      findings.push({ kind: 'warning', subject, detail });
    }
    if (this.hasGroups) {
      const detail =
        'The Groups that a patient is in are left out, since they would bring their other members along.';
      findings.push({ kind: 'notice', subject, detail });
    }
    return findings;
  }
}

/** The active Patients of a Group and of the Groups in it. */
export async function readMembers(
  intake: Intake,
  group: string,
): Promise<{ patients: string[]; findings: Finding[] }> {
  const patients: string[] = [];
  const findings: Finding[] = [];
  // A Set's loop also visits what is added during it, and nothing twice.
  const groups = new Set([group]);
  for (const address of groups) {
    for await (const { found, refused } of intake.reader.read([address])) {
      const resource = found.get(address);
      if (!resource) findings.push(describeAbsence({ address, refusal: refused.get(address)?.message }));
      for (const member of resource ? membersOf(intake, address, resource, findings) : []) {
        if (member.startsWith('Group/')) groups.add(member);
        else patients.push(member);
      }
    }
  }
  return { patients, findings };
}

function membersOf(intake: Intake, subject: string, group: Resource, findings: Finding[]): string[] {
  const members: string[] = [];
  const passedOver: string[] = [];
  for (const [index, member] of objectsIn(group.member).entries()) {
    const link = textIn(objectIn(member.entity).reference);
    const address = intake.ownAddress(link);
    const name = link ?? `number ${index + 1}`;
    if (hasLeft(member) || (address && !/^(Patient|Group)\//.test(address))) passedOver.push(name);
    else if (address) members.push(address);
    else {
      const detail = `Its member ${name} is not a reference to a resource on this server, so that record is not copied.`;
      findings.push({ kind: 'unreadable', subject, detail });
    }
  }
  if (passedOver.length > 0) {
    const detail = `Members that are inactive, have left or are not patients are passed over: ${listFew(passedOver)}.`;
    findings.push({ kind: 'notice', subject, detail });
  }
  if (members.length === 0)
    findings.push({ kind: 'warning', subject, detail: 'It lists no active patient on this server.' });
  return members;
}

function hasLeft({ inactive, period }: JsonObject): boolean {
  const end = textIn(objectIn(period).end);
  if (inactive === true || end === undefined) return inactive === true;
  // A year, a month or a day lasts to its end.
  return end.includes('T')
    ? Date.parse(end) < Date.now()
    : end < new Date().toISOString().slice(0, end.length);
}

/** Searches for the rest of the types that `$everything` may have cut. */
export async function* readCutTypes(
  intake: Intake,
  { patient, selection }: Wanted,
  types: string[],
): AsyncGenerator<SourcePage> {
  const wanted = types.filter((type) => selection.wants(type) && !intake.isExcluded(type));
  if (wanted.length === 0) return;
  for (const link of compartmentTypes(intake.definitions, intake.server.offers)) {
    if (!wanted.includes(link.type)) continue;
    if (link.parameter && selection.unchecked.length === 0) {
      const search = new TypeSearch(intake, link);
      yield* search.read(patient, selection);
      yield pageOf(...intake.unsaid(search.report()));
    } else {
      const detail = `$everything gave a round number of ${link.type} and no further page, so the source may have cut it. Add a search for that type to get any others.`;
      yield pageOf({ kind: 'warning', subject: patient, detail });
    }
  }
}

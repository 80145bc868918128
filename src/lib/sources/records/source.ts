import { RequestError } from '../../client/errors';
import type { Offers } from '../../client/offers';
import type { Finding } from '../../fhir/finding';
import { pathOf } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { describeAbsence, nameFirst, pageOf } from '../findings';
import type { Intake } from '../intake';
import { interleave } from '../interleave';
import { SearchRefusal } from '../pager';
import type { Operation } from '../query';
import { SearchRun } from '../search-run';
import type { Source, SourcePage } from '../source';
import { compartmentTypes, isAboutAnother } from './compartment';
import { readMembers } from './members';
import { Selection } from './selection';
import { TypeSearch } from './type-search';

const SUBJECT = 'Whole records';
const AT_ONCE = 4;
/** How a gateway gives up on a record that takes the server too long. */
const GATEWAY_FAILURES = [502, 504];

/** One patient's record, as one line wants it. */
interface Wanted {
  patient: string;
  selection: Selection;
}

/** Whole records, by `$everything` or else type by type. The limit counts patients. */
export class RecordSource implements Source {
  /** What `$everything` gave about other patients. */
  private readonly strangers = new Set<string>();
  /** How many records `$everything` has given. */
  private answered = 0;
  /** Why it did not give the others. */
  private lack?: string;

  constructor(
    private readonly intake: Intake,
    private readonly operations: Operation[],
  ) {
    if (listsEverything(intake.server.offers) === false) this.lack = 'Its capabilities do not list that.';
  }

  async *read(): AsyncGenerator<SourcePage> {
    // Lines with the same parameters share one, so that a patient whom several name is read once.
    const selections = new Map(this.operations.map((one) => [one.parameters, new Selection(one)]));
    const records: Wanted[] = [];
    for (const selection of selections.values()) {
      const patients = yield* this.patientsOf(selection);
      for (const patient of yield* this.confirm(patients, selection)) records.push({ patient, selection });
    }
    const rest = yield* this.byEverything(records);
    if (rest.length > 0) yield* this.byType(rest);
    yield pageOf(
      ...this.intake.unsaid([...selections.values()].flatMap((one) => one.report(SUBJECT))),
      ...describeStrangers([...this.strangers].filter((address) => !this.intake.versions.has(address))),
    );
  }

  private async *patientsOf({ operation }: Selection): AsyncGenerator<SourcePage, string[]> {
    const { intake } = this;
    const all = new Set<string>();
    for (const { subject, parameters } of this.operations) {
      if (parameters !== operation.parameters) continue;
      if (subject.startsWith('Patient/')) all.add(subject);
      else {
        const { patients, findings } = await readMembers(intake, subject);
        for (const patient of patients) all.add(patient);
        yield { entries: [], findings: intake.unsaid(findings) };
      }
    }
    return [...all].filter((patient) => intake.admit(patient));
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

  /** Gives the records that it did not bring. */
  private async *byEverything(records: Wanted[]): AsyncGenerator<SourcePage, Wanted[]> {
    const [first, ...others] = records;
    if (!first || this.lack) return records;
    const rest: Wanted[] = [];
    yield* this.everything(first, records.length, rest);
    if (this.lack) return records;
    yield* interleave(
      others.map((record) => this.everything(record, records.length, rest)),
      () => AT_ONCE,
    );
    yield pageOf({ kind: 'notice', subject: SUBJECT, detail: `${this.answered} read by $everything.` });
    return rest;
  }

  private async *everything(record: Wanted, total: number, refused: Wanted[]): AsyncGenerator<SourcePage> {
    await this.intake.options.announce(`Reading record ${this.answered + 1} of ${total}`);
    const lack = yield* this.askForEverything(record);
    if (lack === undefined) return void this.answered++;
    this.lack ??= lack;
    refused.push(record);
  }

  /** Says why, if it does not bring the record. */
  private async *askForEverything({
    patient,
    selection,
  }: Wanted): AsyncGenerator<SourcePage, string | undefined> {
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
      yield* new SearchRun(intake, search, { subject: patient, keeps, unchecked }).read();
    } catch (error) {
      if (error instanceof SearchRefusal) return error.failure.message;
      if (error instanceof RequestError && GATEWAY_FAILURES.includes(error.reply.status ?? 0))
        return error.message;
      throw error;
    }
    // A server that does not know the operation may take it for a search that finds nothing.
    const mayBeEmpty = parameters !== '' && listsEverything(intake.server.offers);
    return isEmpty && !mayBeEmpty ? 'It answered with nothing, not even the Patient.' : undefined;
  }

  private async *byType(records: Wanted[]): AsyncGenerator<SourcePage> {
    const { intake } = this;
    const selections = [...new Set(records.map(({ selection }) => selection))];
    const links = compartmentTypes(intake.definitions, intake.server.offers).filter(
      ({ type }) => !intake.isExcluded(type) && selections.some((selection) => selection.wants(type)),
    );
    const searches = links.filter(({ parameter }) => parameter).map((link) => new TypeSearch(intake, link));
    yield* interleave(this.steps(records, searches), () => AT_ONCE);

    const known = searches.filter(({ isUnknown }) => !isUnknown);
    const unsearched = new Set([
      ...links.map(({ type }) => type),
      ...selections.flatMap(({ operation }) => operation.types),
    ]);
    for (const type of ['Patient', ...known.map(({ type }) => type)]) unsearched.delete(type);
    const detail = `${records.length} read type by type, since the source does not give $everything. ${this.lack}`;
    yield pageOf(
      { kind: 'notice', subject: SUBJECT, detail },
      ...known.flatMap((search) => search.report()),
      ...describeUnsearchable([...unsearched]),
      ...describeUnapplied(selections.flatMap(({ unchecked }) => unchecked)),
    );
  }

  private *steps(records: Wanted[], searches: TypeSearch[]): Generator<AsyncGenerator<SourcePage>> {
    for (const [index, { patient, selection }] of records.entries()) {
      yield this.announce(`Reading record ${index + 1} of ${records.length}, type by type`);
      for (const search of searches) if (selection.wants(search.type)) yield search.read(patient, selection);
    }
  }

  private async *announce(activity: string): AsyncGenerator<SourcePage> {
    await this.intake.options.announce(activity);
    yield pageOf();
  }
}

/** Azure calls it `patient-everything`. Undefined for a server that lists no operations at all, which may have it. */
function listsEverything({ operations, types }: Offers): boolean | undefined {
  const listed = [...operations, ...types.flatMap((offer) => offer.operations)];
  return listed.length > 0 ? listed.some((name) => /everything/i.test(name)) : undefined;
}

function describeStrangers(addresses: string[]): Finding[] {
  if (addresses.length === 0) return [];
  const detail = `$everything also gave what is about other patients: ${nameFirst(addresses)}. That is copied only where something refers to it.`;
  return [{ kind: 'warning', subject: SUBJECT, detail }];
}

function describeUnsearchable(types: string[]): Finding[] {
  if (types.length === 0) return [];
  const detail = `The source has no search by patient for ${types.join(', ')}. These are copied only where something refers to them.`;
  return [{ kind: 'warning', subject: SUBJECT, detail }];
}

function describeUnapplied(parameters: string[]): Finding[] {
  if (parameters.length === 0) return [];
  const detail = `Without $everything, Ferry cannot apply ${[...new Set(parameters)].join(', ')}, so there may be more than you asked for.`;
  return [{ kind: 'warning', subject: SUBJECT, detail }];
}

import type { Offers } from '../../client/offers';
import type { Finding } from '../../fhir/finding';
import { pathOf } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { describeAbsence, pageOf } from '../findings';
import type { Intake } from '../intake';
import { SearchRefusal } from '../pager';
import type { Operation } from '../query';
import { SearchRun } from '../search-run';
import type { Source, SourcePage } from '../source';
import { compartmentTypes } from './compartment';
import { interleave } from './interleave';
import { readMembers } from './members';
import { Selection } from './selection';
import { TypeSearch } from './type-search';

const SUBJECT = 'Whole records';
const AT_ONCE = 4;

/** One patient's record, as one line wants it. */
interface Wanted {
  patient: string;
  selection: Selection;
}

/** Whole records, by `$everything` or else type by type. The limit counts patients. */
export class RecordSource implements Source {
  private readonly typeSearches = new Map<string, TypeSearch>();
  /** How many records `$everything` has given. */
  private answered = 0;
  /** Why it did not give the others. */
  private lack?: string;

  constructor(
    private readonly intake: Intake,
    private readonly operations: Operation[],
  ) {
    if (leavesOutEverything(intake.server.offers)) this.lack = 'Its capabilities do not list that.';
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
    yield pageOf(...this.intake.unsaid([...selections.values()].flatMap((one) => one.report(SUBJECT))));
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
      AT_ONCE,
    );
    yield pageOf({ kind: 'notice', subject: SUBJECT, detail: `${this.answered} read by $everything.` });
    return rest;
  }

  private async *everything(record: Wanted, total: number, refused: Wanted[]): AsyncGenerator<SourcePage> {
    const { patient, selection } = record;
    const { parameters } = selection.operation;
    const search = `${pathOf(patient)}/$everything${parameters && `?${parameters}`}`;
    const keeps = (resource: Resource): boolean => selection.keeps(resource);
    await this.intake.options.announce(`Reading record ${this.answered + 1} of ${total}`);
    try {
      yield* new SearchRun(this.intake, search, {
        subject: patient,
        keeps,
        unchecked: selection.unchecked,
      }).read();
      this.answered++;
    } catch (error) {
      if (!(error instanceof SearchRefusal)) throw error;
      this.lack ??= error.failure.message;
      refused.push(record);
    }
  }

  private async *byType(records: Wanted[]): AsyncGenerator<SourcePage> {
    const { intake, typeSearches } = this;
    const selections = [...new Set(records.map(({ selection }) => selection))];
    const links = compartmentTypes(intake.definitions, intake.server.offers).filter(
      ({ type }) => !intake.isExcluded(type) && selections.some((selection) => selection.wants(type)),
    );
    for (const link of links) if (link.parameter) typeSearches.set(link.type, new TypeSearch(intake, link));
    yield* interleave(this.searches(records), AT_ONCE);

    const detail = `${records.length} read type by type, since the source does not give $everything. ${this.lack}`;
    yield pageOf(
      { kind: 'notice', subject: SUBJECT, detail },
      ...[...typeSearches.values()].flatMap((search) => search.report()),
      ...describeUnsearchable(links.filter(({ parameter }) => !parameter).map(({ type }) => type)),
      ...describeUnapplied(selections.flatMap(({ unchecked }) => unchecked)),
    );
  }

  private *searches(records: Wanted[]): Generator<AsyncGenerator<SourcePage>> {
    for (const [index, { patient, selection }] of records.entries()) {
      yield this.announce(`Reading record ${index + 1} of ${records.length}, type by type`);
      for (const [type, search] of this.typeSearches)
        if (selection.wants(type)) yield search.read(patient, selection);
    }
  }

  private async *announce(activity: string): AsyncGenerator<SourcePage> {
    await this.intake.options.announce(activity);
    yield pageOf();
  }
}

/** Azure calls it `patient-everything`. A server that lists no operations at all may have it. */
function leavesOutEverything({ operations, types }: Offers): boolean {
  const listed = [...operations, ...types.flatMap((offer) => offer.operations)];
  return listed.length > 0 && !listed.some((name) => /everything/i.test(name));
}

function describeUnsearchable(types: string[]): Finding[] {
  if (types.length === 0) return [];
  const detail = `The source lists no search by patient for ${types.join(', ')}. These are copied only where something refers to them.`;
  return [{ kind: 'warning', subject: SUBJECT, detail }];
}

function describeUnapplied(parameters: string[]): Finding[] {
  if (parameters.length === 0) return [];
  const detail = `Without $everything, Ferry cannot apply ${[...new Set(parameters)].join(', ')}, so there may be more than you asked for.`;
  return [{ kind: 'warning', subject: SUBJECT, detail }];
}

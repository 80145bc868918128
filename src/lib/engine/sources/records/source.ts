import { describeAbsence, describeSkipped, pageOf } from '../findings';
import type { Intake } from '../intake';
import type { Operation } from '../query';
import type { Source, SourcePage } from '../source';
import { readByType } from './by-type';
import { Everything } from './everything';
import { readMembers } from './members';
import { Selection } from './selection';
import { SUBJECT, type Wanted } from './wanted';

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

// Whole records, by `$everything` or else type by type. The limit counts patients.
import { RequestError } from '../../../client/errors';
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { pathOf } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { listFew, type Finding, type FindingKind } from '../../../fhir/wording';
import type { Operation } from '../query';
import { shardOf } from '../shard';
import { findCohort } from './cohort';
import {
  isAboutAnother,
  RECORDS,
  selects,
  SUBJECT_ELEMENTS,
  subjectsOf,
  typeSearches,
  wantsType,
  type PatientRecord,
} from './compartment';
import { NOT_ON_SOURCE, type Intake, type Steps } from './intake';
import { interleave } from './interleave';
import { findByRecordNumber, RECORD_NUMBERS } from './record-numbers';
import { readSearch } from './search';

/** What a cohort and a record number want of a record. */
const WHOLE: Operation = { line: '', subject: '', parameters: '', types: [] };

/** Reads the records of `lines`, and those of the job's cohorts and record numbers. */
export async function* readRecords(intake: Intake, lines: Operation[]): Steps {
  const records: PatientRecord[] = [];
  // Lines with the same parameters go together, so that a patient whom several name is read once.
  for (const [parameters, operation] of new Map([...lines, WHOLE].map((one) => [one.parameters, one]))) {
    const patients = yield* intake.once(`patients ${parameters}`, readPatients(intake, lines, operation));
    for (const patient of patients) records.push({ patient, operation });
  }
  const [first, ...others] = records;
  if (!first) return;

  const [unread, foreign] = [new Set(records), new Set<string>()];
  let cause = listsEverything(intake) === false ? 'Its capabilities do not list that.' : undefined;
  async function* readOne(record: PatientRecord): Steps {
    const activity = `Reading record ${records.length - unread.size + 1} of ${records.length}`;
    const part = `record ${record.patient} ${record.operation.parameters}`;
    const result = yield* intake.once(part, readEverything(intake, record, activity));
    for (const address of result.foreign) foreign.add(address);
    if (result.failure === undefined) unread.delete(record);
    cause ??= result.failure;
  }
  // The first record shows whether the source has the operation at all.
  if (cause === undefined) yield* readOne(first);
  if (cause === undefined) {
    yield* interleave(others.map(readOne));
    intake.report('notice', RECORDS, `${records.length - unread.size} read by $everything.`);
  }
  if (cause !== undefined) yield* readByType(intake, [...unread], cause);

  const leftOut = [...foreign].filter((address) => !intake.versions.has(address));
  const detail = `$everything also gave what is about other patients: ${listFew(leftOut)}. That is no part of these records.`;
  if (leftOut.length > 0) intake.report('warning', RECORDS, detail);
}

/**
 * Reads the Patients, and gives those that came. They are read first since a 404 from `$everything` would not tell a
 * missing patient from a missing operation.
 */
async function* readPatients(intake: Intake, lines: Operation[], operation: Operation): Steps<string[]> {
  const all = new Set<string>();
  async function admit(line: string, subjects: string[]): Promise<void> {
    let [isEmpty, isAdmitted] = [true, false];
    for (const subject of subjects) {
      const { patients, findings } = await readMembers(intake, subject);
      for (const finding of findings) intake.page.findings.push(finding);
      for (const patient of patients) if (intake.admit(patient)) all.add(patient);
      isEmpty &&= patients.length === 0;
      isAdmitted ||= patients.some((patient) => all.has(patient));
    }
    if (!isEmpty && !isAdmitted) intake.reportOverLimit(line);
  }
  for (const { line, subject, parameters } of lines)
    if (parameters === operation.parameters) await admit(line, [subject]);
  if (operation === WHOLE) {
    await admit(RECORD_NUMBERS, yield* findByRecordNumber(intake));
    for (const line of intake.options.query.cohorts) await admit(line, yield* findCohort(intake, line));
  }
  const { part } = intake.options;
  const own = [...all].filter((patient) => !part || shardOf(patient, part.count) === part.index);
  const due = own.filter((patient) => intake.namesRecord(patient));
  const absent = yield* intake.fetch(due, (patient) => selects(intake, operation, patient));
  for (const [address, refusal] of absent)
    intake.report('unreadable', address, refusal ? `The record is not read. ${refusal}` : NOT_ON_SOURCE);
  intake.passOver(all.size - own.length);
  return due.filter((patient) => !absent.has(patient));
}

/** Why `$everything` did not bring the record, and what it gave about other patients. */
type Result = { failure?: string; foreign: string[] };

async function* readEverything(intake: Intake, record: PatientRecord, activity: string): Steps<Result> {
  const { patient, operation } = record;
  const { parameters } = operation;
  const foreign: string[] = [];
  /** The types of which the record holds something that is not about the patient, as a message to them may be. */
  const indirect = new Set<string>();
  let isEmpty = true;
  const accepts = (resource: Resource): boolean => {
    isEmpty = false;
    if (!selects(intake, operation, resource)) return false;
    if (lacksSubject(intake, resource)) indirect.add(resource.resourceType);
    if (!isAboutAnother(resource, patient)) return true;
    foreign.push(addressOf(resource) ?? resource.resourceType);
    return false;
  };
  await intake.options.announce(activity);
  const search = `${pathOf(patient)}/$everything${parameters && `?${parameters}`}`;
  const unchecked = uncheckedIn(operation);
  const cutTypes = yield* readSearch(intake, search, { subject: patient, accepts, unchecked });
  if (cutTypes instanceof RequestError) return { failure: cutTypes.message, foreign };
  for (const rest of cutTypes.length > 0 ? typeSearches(intake, [operation]) : []) {
    if (!cutTypes.includes(rest.type)) continue;
    const detail = `$everything gave many ${rest.type} and no further page, so the source may have cut them, and a search by patient cannot make up for that. Add a search for that type to get any others.`;
    const canSearch = rest.parameter !== undefined && unchecked.length === 0;
    if (canSearch) yield* rest.read(record);
    if (!canSearch || indirect.has(rest.type)) intake.reportIncomplete(patient, detail, [rest.type]);
    rest.report();
  }
  // A server that does not know the operation may take it for a search that finds nothing.
  const isAnswer = !isEmpty || (parameters !== '' && listsEverything(intake));
  return { failure: isAnswer ? undefined : 'It answered with nothing, not even the Patient.', foreign };
}

/** Whether a resource's type has an element for its subject, and the resource names no patient there. */
function lacksSubject({ definitions }: Intake, resource: Resource): boolean {
  const elements = definitions.type(resource.resourceType)?.elements ?? [];
  return subjectsOf(resource).length === 0 && elements.some(({ name }) => SUBJECT_ELEMENTS.includes(name));
}

/**
 * Whether the server lists `$everything`, which Azure calls `patient-everything`. Undefined for one that lists no
 * operations at all, and so may have it.
 */
function listsEverything({ server: { offers } }: Intake): boolean | undefined {
  const listed = [offers, ...offers.types].flatMap(({ operations }) => operations);
  return listed.length > 0 ? listed.some((name) => /everything/i.test(name)) : undefined;
}

/** Reads records by a search for each type. `cause` says why `$everything` did not give them. */
async function* readByType(intake: Intake, records: PatientRecord[], cause: string): Steps {
  const operations = [...new Set(records.map(({ operation }) => operation))];
  const all = typeSearches(intake, operations);
  const searches = all.filter(({ parameter }) => parameter);
  let announced = -1;
  function* readers(): Generator<Steps> {
    for (const [index, record] of records.entries()) {
      const announce = async (): Promise<void> => {
        if (index <= announced) return;
        announced = index;
        await intake.options.announce(`Reading record ${index + 1} of ${records.length}, type by type`);
      };
      for (const search of searches)
        if (wantsType(record.operation, search.type)) yield search.read({ ...record, announce });
    }
  }
  yield* interleave(readers());

  const notice = `${records.length} read type by type, since the source does not give $everything. ${cause}`;
  intake.report('notice', RECORDS, notice);
  const unsearched = new Set([...all.map(({ type }) => type), ...operations.flatMap(({ types }) => types)]);
  unsearched.delete('Patient');
  for (const search of searches.filter(({ isUnknown }) => !isUnknown)) {
    search.report();
    unsearched.delete(search.type);
  }
  const noSearch = `The source has no search by patient for ${[...unsearched].join(', ')}. These are copied only where something refers to them.`;
  if (unsearched.size > 0) intake.reportIncomplete(RECORDS, noSearch, [...unsearched]);
  const unapplied = [...new Set(operations.flatMap(uncheckedIn))].join(', ');
  const detail = `Without $everything, Ferry cannot apply ${unapplied}, so there may be more than you asked for.`;
  if (unapplied) intake.report('warning', RECORDS, detail);
}

/** The parameters that only the server can apply, such as `start`. Ferry applies these four too, or they choose nothing. */
function uncheckedIn({ parameters }: Operation): string[] {
  const names = [...new URLSearchParams(parameters).keys()];
  return names.filter((name) => !['_type', '_since', '_count', '_format'].includes(name));
}

type Members = { patients: string[]; findings: Finding[] };

/** The patients that an operation's subject stands for: itself, or the active members of a Group and of the Groups in it. */
export async function readMembers(intake: Intake, root: string): Promise<Members> {
  const patients = root.startsWith('Patient/') ? [root] : [];
  const findings: Finding[] = [];
  // A Set's loop also visits what is added during it, and nothing twice.
  const groups = new Set(root.startsWith('Group/') ? [root] : []);
  for (const subject of groups) {
    const report = (kind: FindingKind, detail: string): number => findings.push({ kind, subject, detail });
    for await (const { found, refused } of intake.reader.read([subject])) {
      const [group, passedOver]: [Resource | undefined, string[]] = [found.get(subject), []];
      let isEmpty = true;
      for (const [index, member] of objectsIn(group?.member).entries()) {
        const link = textIn(objectIn(member.entity).reference);
        const [address, name] = [intake.ownAddress(link), link ?? `number ${index + 1}`];
        const detail = `Its member ${name} is not a reference to a resource on this server, so that record is not copied.`;
        const isPassedOver = !isCurrentMember(member) || (address && !/^(Patient|Group)\//.test(address));
        if (isPassedOver) passedOver.push(name);
        else if (!address) report('unreadable', detail);
        else if (address.startsWith('Group/')) groups.add(address);
        else patients.push(address);
        if (address && !isPassedOver) isEmpty = false;
      }
      const detail = `Members that are inactive, have left, have yet to join or are not patients are passed over: ${listFew(passedOver)}.`;
      if (passedOver.length > 0) report('notice', detail);
      if (!group) report('unreadable', refused.get(subject)?.message ?? NOT_ON_SOURCE);
      else if (isEmpty) report('warning', 'It lists no active patient on this server.');
    }
  }
  return { patients, findings };
}

/** Whether a Group's member is active, and within their period. */
function isCurrentMember({ inactive, period }: JsonObject): boolean {
  const { start, end } = objectIn(period);
  return inactive !== true && !(compareWithNow(textIn(start)) > 0 || compareWithNow(textIn(end)) < 0);
}

/** Above 0 for the future, and below 0 for the past. The present year, month or day is neither. */
function compareWithNow(time: string | undefined): number {
  if (time === undefined) return 0;
  if (time.includes('T')) return Date.parse(time) - Date.now();
  const now = new Date().toISOString().slice(0, time.length);
  return time === now ? 0 : time < now ? -1 : 1;
}

// Whole records, by `$everything` or else type by type. The limit counts patients.
import { objectIn, objectsIn, textIn, type JsonObject } from '../../../fhir/json';
import { pathOf } from '../../../fhir/reference';
import { addressOf, stampOf, type Resource } from '../../../fhir/resource';
import { listFew, type Finding, type FindingKind } from '../../../fhir/wording';
import type { Operation } from '../query';
import { compartmentTypes, isAboutAnother, TypeSearch } from './compartment';
import { interleave, type Intake, type Steps } from './intake';
import { SearchRefusal } from './paging';
import { SearchRun } from './search';

/** What the remarks on all records together are listed under. */
const SUBJECT = 'Whole records';
const AT_ONCE = 4;
/** The parameters that Ferry applies too, or that choose nothing. */
const APPLIED = ['_type', '_since', '_count', '_format'];

/** One patient's record, as one line wants it. */
interface PatientRecord {
  patient: string;
  operation: Operation;
}

interface EverythingResult {
  /** Why `$everything` did not bring the record. */
  failure?: string;
  /** What it gave about other patients. */
  foreign: string[];
}

export async function* readRecords(intake: Intake, operations: Operation[]): Steps {
  const records: PatientRecord[] = [];
  // Lines with the same parameters go together, so that a patient whom several name is read once.
  for (const [parameters, operation] of new Map(operations.map((one) => [one.parameters, one]))) {
    const lines = operations.filter((one) => one.parameters === parameters);
    const patients = yield* intake.once(`patients ${parameters}`, () =>
      readPatients(intake, lines, operation),
    );
    for (const patient of patients) records.push({ patient, operation });
  }
  const [first, ...others] = records;
  if (!first) return;

  const [unread, foreign] = [new Set(records), new Set<string>()];
  let cause = listsEverything(intake) === false ? 'Its capabilities do not list that.' : undefined;
  async function* readOne(record: PatientRecord): Steps {
    const activity = `Reading record ${records.length - unread.size + 1} of ${records.length}`;
    const part = `record ${record.patient} ${record.operation.parameters}`;
    const result = yield* intake.once(part, () => readEverything(intake, record, activity));
    for (const address of result.foreign) foreign.add(address);
    if (result.failure === undefined) unread.delete(record);
    cause ??= result.failure;
  }
  // The first record shows whether the source has the operation at all.
  if (cause === undefined) yield* readOne(first);
  if (cause === undefined) {
    yield* interleave(others.map(readOne), () => AT_ONCE);
    intake.report('notice', SUBJECT, `${records.length - unread.size} read by $everything.`);
  }
  if (cause !== undefined) yield* readByType(intake, [...unread], cause);

  const leftOut = [...foreign].filter((address) => !intake.versions.has(address));
  const detail = `$everything also gave what is about other patients: ${listFew(leftOut)}. That is no part of these records.`;
  if (leftOut.length > 0) intake.report('warning', SUBJECT, detail);
}

/** Gives those that can be read. A 404 from `$everything` would not tell a missing patient from a missing operation. */
async function* readPatients(intake: Intake, lines: Operation[], operation: Operation): Steps<string[]> {
  const all = new Set<string>();
  for (const { line, subject } of lines) {
    const { patients, findings } = await readMembers(intake, subject);
    for (const finding of findings) intake.page.findings.push(finding);
    const admitted = patients.filter((patient) => intake.admit(patient));
    for (const patient of admitted) all.add(patient);
    if (patients.length > 0 && admitted.length === 0) intake.reportOverLimit(line);
  }
  const absent = yield* intake.fetch([...all], (patient) => selects(intake, operation, patient));
  for (const { address, refusal } of absent) {
    intake.reportAbsence({ address, refusal: refusal && `The record is not read. ${refusal}` });
    all.delete(address);
  }
  return [...all];
}

async function* readEverything(
  intake: Intake,
  record: PatientRecord,
  activity: string,
): Steps<EverythingResult> {
  const { patient, operation } = record;
  const { parameters } = operation;
  const foreign: string[] = [];
  let isEmpty = true;
  const accepts = (resource: Resource): boolean => {
    isEmpty = false;
    if (!selects(intake, operation, resource)) return false;
    if (!isAboutAnother(resource, patient)) return true;
    foreign.push(addressOf(resource) ?? resource.resourceType);
    return false;
  };
  await intake.options.announce(activity);
  const search = `${pathOf(patient)}/$everything${parameters && `?${parameters}`}`;
  try {
    const part = { subject: patient, accepts, unchecked: uncheckedIn(operation) };
    yield* readCutTypes(intake, record, yield* new SearchRun(intake, search, part).read());
  } catch (error) {
    if (error instanceof SearchRefusal) return { failure: error.failure.message, foreign };
    throw error;
  }
  // A server that does not know the operation may take it for a search that finds nothing.
  const isAnswer = !isEmpty || (parameters !== '' && listsEverything(intake));
  return { failure: isAnswer ? undefined : 'It answered with nothing, not even the Patient.', foreign };
}

/** Azure calls it `patient-everything`. Undefined for a server that lists no operations at all, which may have it. */
function listsEverything({ server: { offers } }: Intake): boolean | undefined {
  const listed = [...offers.operations, ...offers.types.flatMap((offer) => offer.operations)];
  return listed.length > 0 ? listed.some((name) => /everything/i.test(name)) : undefined;
}

/** Searches for the rest of the types that `$everything` may have cut. */
async function* readCutTypes(intake: Intake, { patient, operation }: PatientRecord, types: string[]): Steps {
  const wanted = types.filter((type) => wantsType(operation, type) && !intake.isExcluded(type));
  for (const link of wanted.length > 0 ? compartmentTypes(intake) : []) {
    if (!wanted.includes(link.type)) continue;
    if (link.parameter && uncheckedIn(operation).length === 0) {
      const search = new TypeSearch(intake, link, selects);
      yield* search.read(patient, operation);
      search.report();
    } else {
      const detail = `$everything gave a round number of ${link.type} and no further page, so the source may have cut it. Add a search for that type to get any others.`;
      intake.report('warning', patient, detail);
    }
  }
}

/** Reads records by a search for each type. `cause` says why `$everything` did not give them. */
async function* readByType(intake: Intake, records: PatientRecord[], cause: string): Steps {
  const operations = [...new Set(records.map(({ operation }) => operation))];
  const links = compartmentTypes(intake).filter(
    ({ type }) => !intake.isExcluded(type) && operations.some((operation) => wantsType(operation, type)),
  );
  const searches = links.flatMap((link) => (link.parameter ? new TypeSearch(intake, link, selects) : []));
  let announced = -1;
  function* readers(): Generator<Steps> {
    for (const [index, { patient, operation }] of records.entries()) {
      const announce = async (): Promise<void> => {
        if (index <= announced) return;
        announced = index;
        await intake.options.announce(`Reading record ${index + 1} of ${records.length}, type by type`);
      };
      for (const search of searches)
        if (wantsType(operation, search.type)) yield search.read(patient, operation, announce);
    }
  }
  yield* interleave(readers(), () => AT_ONCE);

  const notice = `${records.length} read type by type, since the source does not give $everything. ${cause}`;
  intake.report('notice', SUBJECT, notice);
  const unsearched = new Set([...links.map(({ type }) => type), ...operations.flatMap(({ types }) => types)]);
  unsearched.delete('Patient');
  for (const search of searches.filter(({ isUnknown }) => !isUnknown)) {
    search.report();
    unsearched.delete(search.type);
  }
  if (unsearched.size > 0) {
    const detail = `The source has no search by patient for ${[...unsearched].join(', ')}. These are copied only where something refers to them.`;
    intake.report('warning', SUBJECT, detail);
  }
  const unapplied = [...new Set(operations.flatMap(uncheckedIn))].join(', ');
  const detail = `Without $everything, Ferry cannot apply ${unapplied}, so there may be more than you asked for.`;
  if (unapplied) intake.report('warning', SUBJECT, detail);
}

/** The parameters that only the server can apply, such as `start`. */
function uncheckedIn({ parameters }: Operation): string[] {
  return [...new URLSearchParams(parameters).keys()].filter((name) => !APPLIED.includes(name));
}

/** A Group would bring all its other members along, so it has to be asked for. */
function wantsType({ types }: Operation, type: string): boolean {
  return types.length > 0 ? types.includes(type) : type !== 'Group';
}

/** Applies what a line wants of a record, since servers ignore parts of that: HAPI does `_since`. */
function selects(intake: Intake, operation: Operation, resource: Resource): boolean {
  const { since, types } = operation;
  if (resource.resourceType === 'Group' && types.length === 0) {
    const detail =
      'The Groups that a patient is in are left out, since they would bring their other members along.';
    intake.report('notice', SUBJECT, detail);
  }
  if (!wantsType(operation, resource.resourceType)) return false;
  if (since === undefined) return true;
  const updated = Date.parse(stampOf(resource).updated ?? '');
  if (!Number.isNaN(updated)) return !(updated < Date.parse(since));
  const detail =
    'Some resources do not say when they last changed. They are copied, though they may be older than _since.';
  intake.report('warning', SUBJECT, detail);
  return true;
}

/** The patients that an operation's subject stands for: itself, or the active members of a Group and of the Groups in it. */
export async function readMembers(
  intake: Intake,
  root: string,
): Promise<{ patients: string[]; findings: Finding[] }> {
  const patients = root.startsWith('Patient/') ? [root] : [];
  const findings: Finding[] = [];
  // A Set's loop also visits what is added during it, and nothing twice.
  const groups = new Set(root.startsWith('Group/') ? [root] : []);
  for (const subject of groups) {
    const report = (kind: FindingKind, detail: string): number => findings.push({ kind, subject, detail });
    for await (const { found, refused } of intake.reader.read([subject])) {
      const group = found.get(subject);
      if (!group) report('unreadable', refused.get(subject)?.message ?? 'The source does not have it.');
      for (const member of group ? membersOf(intake, group, report) : []) {
        if (member.startsWith('Group/')) groups.add(member);
        else patients.push(member);
      }
    }
  }
  return { patients, findings };
}

function membersOf(
  intake: Intake,
  group: Resource,
  report: (kind: FindingKind, detail: string) => void,
): string[] {
  const members: string[] = [];
  const passedOver: string[] = [];
  for (const [index, member] of objectsIn(group.member).entries()) {
    const link = textIn(objectIn(member.entity).reference);
    const address = intake.ownAddress(link);
    const name = link ?? `number ${index + 1}`;
    const detail = `Its member ${name} is not a reference to a resource on this server, so that record is not copied.`;
    if (hasLeft(member) || (address && !/^(Patient|Group)\//.test(address))) passedOver.push(name);
    else if (address) members.push(address);
    else report('unreadable', detail);
  }
  const detail = `Members that are inactive, have left or are not patients are passed over: ${listFew(passedOver)}.`;
  if (passedOver.length > 0) report('notice', detail);
  if (members.length === 0) report('warning', 'It lists no active patient on this server.');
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

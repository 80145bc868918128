import type { RequestError } from '../../../client/errors';
import { addressOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import { listFew, type Finding } from '../../../fhir/wording';
import type { SourcePage } from '../source';
import { belongsTo, compartmentTypes, type CompartmentType } from './compartment';
import { interleave, pageOf, type Intake } from './intake';
import { SearchRefusal } from './paging';
import { AT_ONCE, SUBJECT, type Selection, type Wanted } from './records';
import { SearchRun } from './search';

/** Reads records by a search for each type. `lack` says why `$everything` did not give them. */
export async function* readByType(
  intake: Intake,
  records: Wanted[],
  lack: string,
): AsyncGenerator<SourcePage> {
  const selections = [...new Set(records.map(({ selection }) => selection))];
  const links = compartmentTypes(intake.definitions, intake.server.offers).filter(
    ({ type }) => !intake.isExcluded(type) && selections.some((selection) => selection.wants(type)),
  );
  const searches = links.filter(({ parameter }) => parameter).map((link) => new TypeSearch(intake, link));
  yield* interleave(steps(intake, records, searches), () => AT_ONCE);

  const known = searches.filter(({ isUnknown }) => !isUnknown);
  const unsearched = new Set([
    ...links.map(({ type }) => type),
    ...selections.flatMap(({ operation }) => operation.types),
  ]);
  for (const type of ['Patient', ...known.map(({ type }) => type)]) unsearched.delete(type);
  const detail = `${records.length} read type by type, since the source does not give $everything. ${lack}`;
  yield pageOf(
    { kind: 'notice', subject: SUBJECT, detail },
    ...known.flatMap((search) => search.report()),
    ...describeUnsearchable([...unsearched]),
    ...describeUnapplied(selections.flatMap(({ unchecked }) => unchecked)),
  );
}

function* steps(
  intake: Intake,
  records: Wanted[],
  searches: TypeSearch[],
): Generator<AsyncGenerator<SourcePage>> {
  for (const [index, { patient, selection }] of records.entries()) {
    yield announce(intake, `Reading record ${index + 1} of ${records.length}, type by type`);
    for (const search of searches) if (selection.wants(search.type)) yield search.read(patient, selection);
  }
}

async function* announce({ options }: Intake, activity: string): AsyncGenerator<SourcePage> {
  await options.announce(activity);
  yield pageOf();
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

/** One patient's record may be sealed, so it takes more than one refusal to show that a type is forbidden. */
const REFUSALS_TO_GIVE_UP = 3;

/** How one form of the search has fared. */
interface Form {
  /** What it adds to the patient, such as `category=laboratory`. */
  narrowing?: string;
  isAnswered: boolean;
  refusals: RequestError[];
  /** The patients for whom it was refused, or not sent after that. */
  missed: Map<string, RequestError>;
}

/** Searches one type for patient after patient, and remembers what the source would not answer. */
export class TypeSearch {
  readonly type: string;
  private readonly plain = newForm();
  private readonly narrowed: Form[];
  /** The first match that was not the patient's. */
  private stranger?: string;

  constructor(
    private readonly intake: Intake,
    private readonly link: CompartmentType,
  ) {
    this.type = link.type;
    this.narrowed = NARROWINGS.get(link.type)?.map((narrowing) => newForm(narrowing)) ?? [];
  }

  /** Whether the type was Ferry's guess, and the source does not have it. */
  get isUnknown(): boolean {
    const { isAnswered, refusals } = this.plain;
    return this.intake.server.offers.types.length === 0 && !isAnswered && refusals.every(isNotFound);
  }

  async *read(patient: string, selection: Selection): AsyncGenerator<SourcePage> {
    const { plain } = this;
    yield* this.ask(plain, patient, selection);
    if (!isObjection(plain.missed.get(patient))) return;
    for (const form of this.narrowed) yield* this.ask(form, patient, selection);
    if (this.narrowed.some(({ missed }) => !missed.has(patient))) plain.missed.delete(patient);
  }

  report(): Finding[] {
    const { type: subject, plain, narrowed } = this;
    const answered = narrowed.filter(({ isAnswered }) => isAnswered);
    // An objection to one code means that the source does not use it.
    const failed = narrowed.filter(
      ({ isAnswered, refusals }) => answered.length > 0 && (isAnswered || !refusals.every(isObjection)),
    );
    const warnings = [
      answered.length > 0 &&
        `The source does not search it by patient alone, so Ferry asked for ${answered.map(({ narrowing }) => narrowing).join(', ')}. Any others are copied only where something refers to them.`,
      this.stranger !== undefined &&
        `The source sent matches that are not about the patient asked for, such as ${this.stranger}. They are left out of that record.`,
    ];
    return [
      ...describeMisses(subject, { ...plain, isAnswered: plain.isAnswered || answered.length > 0 }),
      ...failed.flatMap((form) => describeMisses(subject, form)),
      ...warnings.flatMap((detail): Finding[] => (detail ? [{ kind: 'warning', subject, detail }] : [])),
    ];
  }

  private async *ask(form: Form, patient: string, selection: Selection): AsyncGenerator<SourcePage> {
    const standing = standingRefusal(form);
    if (standing) return void form.missed.set(patient, standing);
    const keeps = (resource: Resource): boolean => this.isOf(patient, resource) && selection.keeps(resource);
    const search = this.searchFor(patient, form, selection);
    try {
      yield* new SearchRun(this.intake, search, { subject: this.type, keeps, unchecked: [] }).read();
      form.isAnswered = true;
    } catch (error) {
      if (!(error instanceof SearchRefusal)) throw error;
      form.refusals.push(error.failure);
      form.missed.set(patient, error.failure);
    }
  }

  private searchFor(patient: string, { narrowing }: Form, { operation: { since } }: Selection): string {
    const { type, parameter, hasLastUpdated } = this.link;
    // EHRs document a bare id for `patient`. The other parameters can mean several types.
    const value =
      (parameter === 'patient' ? '' : 'Patient/') + escapeSearchValue(patient.slice('Patient/'.length));
    const changed = since && hasLastUpdated && `_lastUpdated=ge${encodeURIComponent(since)}`;
    return `${type}?${[`${parameter}=${value}`, narrowing, changed].filter(Boolean).join('&')}`;
  }

  private isOf(patient: string, resource: Resource): boolean {
    if (belongsTo(this.intake, resource, patient)) return true;
    if (resource.resourceType === this.type) this.stranger ??= addressOf(resource);
    return false;
  }
}

function newForm(narrowing?: string): Form {
  return { narrowing, isAnswered: false, refusals: [], missed: new Map() };
}

/** The answer to expect, once it is no use asking. */
function standingRefusal({ isAnswered, refusals }: Form): RequestError | undefined {
  if (isAnswered) return undefined;
  const firm = refusals.filter((refusal) => !isNotFound(refusal));
  return firm.length < REFUSALS_TO_GIVE_UP ? undefined : (firm.find(isObjection) ?? firm[0]);
}

/** It may mean no such type, or only no match. */
function isNotFound({ reply }: RequestError): boolean {
  return reply.status === 404;
}

/** To the search's parameters, and not to who asks. */
function isObjection(refusal: RequestError | undefined): boolean {
  return refusal?.reply.status === 400 || refusal?.reply.status === 422;
}

function describeMisses(type: string, { narrowing, isAnswered, missed }: Form): Finding[] {
  const [refusal] = missed.values();
  if (!refusal) return [];
  const detail = `It is not read${isAnswered ? ` for ${listFew([...missed.keys()])}` : ''}. ${refusal.message}`;
  return [{ kind: 'unreadable', subject: narrowing ? `${type}?${narrowing}` : type, detail }];
}

const each = (name: string, values: string): string[] =>
  values.split(/\s+/).map((value) => `${name}=${value}`);

/**
 * For servers that want more than a patient, as Epic does for Observation and CarePlan. These are the pairs in
 * https://hl7.org/fhir/us/core/CapabilityStatement-us-core-server.html, with FHIR's, US Core's and Epic's codes.
 */
export const NARROWINGS = new Map([
  // Oracle wants a date.
  ['Appointment', ['date=ge1900-01-01T00:00:00Z']],
  ['CarePlan', each('category', 'assess-plan 38717003 736271009')],
  ['CareTeam', each('status', 'proposed active suspended inactive entered-in-error')],
  ['Condition', each('category', 'problem-list-item encounter-diagnosis health-concern')],
  [
    'MedicationRequest',
    each('intent', 'proposal plan order original-order reflex-order filler-order instance-order option'),
  ],
  [
    'Observation',
    each(
      'category',
      `laboratory vital-signs social-history survey exam imaging procedure therapy activity sdoh functional-status
      disability-status cognitive-status treatment-intervention-preference care-experience-preference
      core-characteristics obstetrics-gynecology`,
    ),
  ],
]);

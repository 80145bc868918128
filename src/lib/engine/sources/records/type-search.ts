import type { RequestError } from '../../../client/errors';
import { addressOf, type Resource } from '../../../fhir/resource';
import { escapeSearchValue } from '../../../fhir/search';
import { listFew, type Finding } from '../../../fhir/wording';
import type { Intake } from '../intake';
import { SearchRefusal } from '../pager';
import { SearchRun } from '../search-run';
import type { SourcePage } from '../source';
import { belongsTo, type CompartmentType } from './compartment';
import { NARROWINGS } from './narrowings';
import type { Selection } from './selection';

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

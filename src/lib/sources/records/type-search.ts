import type { RequestError } from '../../client/errors';
import type { Finding } from '../../fhir/finding';
import { escapeSearchValue } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { nameFirst } from '../findings';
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
  refusal?: RequestError;
  /** The patients for whom it was refused, or not sent after that. */
  missed: string[];
}

/** Searches one type for patient after patient, and remembers what the source would not answer. */
export class TypeSearch {
  private readonly plain: Form = { isAnswered: false, missed: [] };
  private narrowed?: Form[];
  /** The first match that was not the patient's. */
  private stranger?: string;

  constructor(
    private readonly intake: Intake,
    private readonly link: CompartmentType,
  ) {}

  async *read(patient: string, selection: Selection): AsyncGenerator<SourcePage> {
    if (!this.narrowed) {
      if (yield* this.ask(this.plain, patient, selection)) return;
      if (this.plain.isAnswered || !isObjection(this.plain.refusal)) return;
      this.narrowed ??= NARROWINGS.get(this.link.type)?.map((narrowing) => ({
        narrowing,
        isAnswered: false,
        missed: [],
      }));
    }
    for (const form of this.narrowed ?? []) yield* this.ask(form, patient, selection);
  }

  report(): Finding[] {
    const subject = this.link.type;
    const answered = this.narrowed?.filter(({ isAnswered }) => isAnswered) ?? [];
    // An objection to one code means that the source does not use it.
    const failed =
      answered.length > 0
        ? (this.narrowed ?? []).filter(({ isAnswered, refusal }) => isAnswered || !isObjection(refusal))
        : [this.plain];
    const warnings = [
      answered.length > 0 &&
        `The source does not search it by patient alone, so Ferry asked for ${answered.map(({ narrowing }) => narrowing).join(', ')}. Any others are copied only where something refers to them.`,
      this.stranger !== undefined &&
        `The source sent matches that are not about the patient asked for, such as ${this.stranger}. They are left out of that record.`,
    ];
    return [
      ...failed.flatMap((form) => describeMisses(subject, form)),
      ...warnings.flatMap((detail): Finding[] => (detail ? [{ kind: 'warning', subject, detail }] : [])),
    ];
  }

  /** Says whether the source answered. */
  private async *ask(form: Form, patient: string, selection: Selection): AsyncGenerator<SourcePage, boolean> {
    const keeps = (resource: Resource): boolean => this.isOf(patient, resource) && selection.keeps(resource);
    try {
      if (form.isAnswered || form.missed.length < REFUSALS_TO_GIVE_UP) {
        const search = this.searchFor(patient, form, selection);
        yield* new SearchRun(this.intake, search, { subject: this.link.type, keeps, unchecked: [] }).read();
        return (form.isAnswered = true);
      }
    } catch (error) {
      if (!(error instanceof SearchRefusal)) throw error;
      form.refusal ??= error.failure;
    }
    form.missed.push(patient);
    return false;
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
    if (resource.resourceType === this.link.type) this.stranger ??= addressOf(resource);
    return false;
  }
}

/** To the search's parameters, and not to who asks. */
function isObjection(refusal: RequestError | undefined): boolean {
  return refusal?.reply.status === 400 || refusal?.reply.status === 422;
}

function describeMisses(type: string, { narrowing, isAnswered, refusal, missed }: Form): Finding[] {
  if (!refusal) return [];
  const detail = `It is not read${isAnswered ? ` for ${nameFirst(missed)}` : ''}. ${refusal.message}`;
  return [{ kind: 'unreadable', subject: narrowing ? `${type}?${narrowing}` : type, detail }];
}

import type { Offers } from '../../../client/offers';
import { pathOf } from '../../../fhir/reference';
import { addressOf, type Resource } from '../../../fhir/resource';
import { listFew, type Finding } from '../../../fhir/wording';
import { pageOf } from '../findings';
import type { Intake } from '../intake';
import { interleave } from '../interleave';
import { SearchRefusal } from '../pager';
import { SearchRun } from '../search-run';
import type { SourcePage } from '../source';
import { isAboutAnother } from './compartment';
import { readCutTypes } from './cut-types';
import { AT_ONCE, SUBJECT, type Wanted } from './wanted';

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

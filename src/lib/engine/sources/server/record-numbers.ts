// The patients who have the job's record numbers. Servers match loosely, so Ferry checks each result itself.
import { FerryError, RequestError } from '../../../client/errors';
import { MAX_QUERY_LENGTH } from '../../../client/read';
import { addressOf, identifiersOf, type Resource } from '../../../fhir/resource';
import { printIdentifiers } from '../../../fhir/search';
import { listFew } from '../../../fhir/wording';
import type { RecordNumber } from '../query';
import { NOT_ON_SOURCE, type Intake, type Steps } from './intake';
import { readSearch } from './search';

/** What the remarks on the whole list are listed under. */
export const RECORD_NUMBERS = 'Record numbers';

const NUMBERS_PER_REQUEST = 50;

/** Gives `Patient/id` for each number that exactly one patient has, and names the other numbers. */
export async function* findByRecordNumber(intake: Intake): Steps<string[]> {
  const numbers = intake.options.query.recordNumbers;
  const lookUp = new LookUp(intake, numbers);
  let done = 0;
  for (const batch of inBatches(numbers)) {
    await intake.options.announce(`Looking up record number ${done + 1} of ${numbers.length}`);
    yield* lookUp.read(batch);
    done += batch.length;
  }

  const [patients, systems] = [new Set<string>(), new Map<string, string[]>()];
  const longest = numbers.reduce((most, { value }) => Math.max(most, value.length), 0);
  const keepsZeros = numbers.some(({ value }) => value.startsWith('0'));
  let found = 0;
  for (const number of numbers) {
    const report = (detail: string): void =>
      intake.report('unreadable', `Record number ${number.text}`, detail);
    const [holders, failure] = [lookUp.holdersOf(number), lookUp.failures.get(number)];
    const [only, second] = holders;
    if (failure !== undefined) report(`It could not be looked up, so nobody is copied for it. ${failure}`);
    else if (!only) report(describeNobody(number, !keepsZeros || number.value.length < longest));
    else if (second) report(describeSeveral(holders));
    else {
      const [patient, system] = only;
      found++;
      patients.add(patient);
      if (number.system === undefined)
        systems.set(system, [...(systems.get(system) ?? []).slice(0, 2), number.text]);
    }
  }
  const count = `${found} of ${numbers.length} found one patient each. Patients found: ${patients.size}.`;
  if (numbers.length > 0) intake.report('notice', RECORD_NUMBERS, count);
  // One patient's record number may be another's insurance number.
  const kinds = listFew(
    [...systems],
    ([system, some]) => `${system || 'no system'} (such as ${some.join(', ')})`,
  );
  const mixed = `They were found under different identifier systems, so some may not be record numbers at all: ${kinds}. Name the system that you mean.`;
  if (systems.size > 1) intake.report('warning', RECORD_NUMBERS, mixed);
  else if (systems.size > 0) intake.report('notice', RECORD_NUMBERS, `They were found under ${kinds}.`);
  return [...patients];
}

/** By `Patient/id`, the system under which the patient has a number. */
type Holders = Map<string, string>;

class LookUp {
  readonly failures = new Map<RecordNumber, string>();
  /** By each value that is wanted: who has it, and under which system. */
  private readonly seen: Map<string, Array<[patient: string, system: string]>>;
  /** Whether the source takes several numbers in one search. Undefined until that shows. */
  private takesLists?: boolean;
  private isAnswered = false;

  constructor(
    private readonly intake: Intake,
    numbers: RecordNumber[],
  ) {
    this.seen = new Map(numbers.map(({ value }) => [value, []]));
  }

  holdersOf({ system, value }: RecordNumber): Holders {
    return new Map(this.seen.get(value)?.filter(([, own]) => own === (system ?? own)));
  }

  async *read(batch: RecordNumber[]): Steps {
    const isFound = (number: RecordNumber): boolean => this.holdersOf(number).size > 0;
    if (batch.length > 1 && this.takesLists !== false && (yield* this.search(batch)) === undefined) {
      if (batch.filter(isFound).length > 1) this.takesLists = true;
      // A source that reads a list as one number, or heeds only one of it, finds alone what it did not find in the list.
      const missed = this.takesLists ? [] : batch.filter((number) => !isFound(number));
      const trials = missed.filter((_, index) => index < 2 || index === missed.length - 1);
      for (const number of trials) yield* this.readOne(number);
      if (!trials.some(isFound)) return;
      this.takesLists = false;
    }
    for (const number of batch) yield* this.readOne(number);
  }

  private async *readOne(number: RecordNumber): Steps {
    const failure = yield* this.search([number]);
    if (failure === undefined) return;
    if (!this.isAnswered)
      throw new FerryError(`Record number ${number.text} could not be looked up. ${failure}`);
    this.failures.set(number, failure);
  }

  /** Gives the reason, if the result is not whole. */
  private async *search(numbers: RecordNumber[]): Steps<string | undefined> {
    let isWhole = true;
    const result = yield* readSearch(this.intake, `Patient?${printIdentifiers(numbers)}`, {
      subject: RECORD_NUMBERS,
      accepts: () => false,
      onIncomplete: () => (isWhole = false),
      onPage: ({ entries }) => {
        for (const { resource, isMatch } of entries) if (isMatch) this.note(resource);
      },
    });
    if (result instanceof RequestError) return result.message;
    if (!isWhole) return 'The source did not send all the matches.';
    this.isAnswered = true;
    return undefined;
  }

  private note(resource: Resource): void {
    const address = addressOf(resource);
    if (!address?.startsWith('Patient/')) return;
    for (const [system, value] of identifiersOf(resource)) this.seen.get(value)?.push([address, system]);
  }
}

function* inBatches(numbers: RecordNumber[]): Generator<RecordNumber[]> {
  let [batch, length]: [RecordNumber[], number] = [[], 0];
  for (const number of numbers) {
    batch.push(number);
    length += printIdentifiers([number]).length;
    if (batch.length < NUMBERS_PER_REQUEST && length < MAX_QUERY_LENGTH) continue;
    yield batch;
    [batch, length] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

function describeSeveral(holders: Holders): string {
  const names = listFew([...holders], ([patient, system]) => `${patient} (${system || 'no system'})`);
  const narrow = new Set(holders.values()).size > 1 ? 'Name the identifier system, or ask' : 'Ask';
  return `${holders.size} patients have it, so nobody is copied for it: ${names}. ${narrow} for the right one by id.`;
}

/** The message ends with `NOT_ON_SOURCE`, which tells a sync that the listing is still complete. */
function describeNobody({ system, value }: RecordNumber, mayLackZeros: boolean): string {
  const isRespelled = /^(\d([.,]\d+)?E\+?\d+|\d+[.,]0+|\d{1,3}([,. ]\d{3})+|\d{15}0+)$/i.test(value);
  const hasLostZeros = mayLackZeros && /^[1-9]\d*$/.test(value);
  const damage = isRespelled ? 'rounded or respelled it' : hasLostZeros && 'dropped zeros from its start';
  const hint = damage
    ? ` A spreadsheet may have ${damage}: if so, format its column as text, and enter it again.`
    : '';
  return `It finds nobody${system ? ` under ${system}` : ''}.${hint} ${NOT_ON_SOURCE}`;
}

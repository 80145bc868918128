// Lists a source's ids, so that each can be hashed and held against linkage.
import { FerryError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { judgePasses, Pager, Pass } from '../../engine/sources/server/paging';
import { addressOf } from '../../fhir/resource';
import { describeOutcome, reportsError } from '../../fhir/wording';

/** Takes the addresses of each page of a listing, for as long as it wants more. */
export interface IdConsumer {
  wantsMore(): boolean;
  take(addresses: string[]): unknown;
}

const CAPPED = 'The source caps its results, or they kept changing. Give a narrower search.';
const DAY_MS = 86_400_000;
const [FIRST_DAY, LAST_DAY] = [Date.UTC(1850, 0) / DAY_MS, Date.UTC(2110, 0) / DAY_MS];

/** Lists the ids that a search finds, until no more are wanted. Gives why it may have left ids out, if so. */
export async function readIds(
  source: FhirServer,
  line: string,
  consumer: IdConsumer,
): Promise<FerryError | undefined> {
  return (await listOnce(source, line, consumer)).cause;
}

/** The same for all Patients. Where the source caps a result, it is split by birth date until the parts fit. */
export async function readPatientIds(
  source: FhirServer,
  consumer: IdConsumer,
): Promise<FerryError | undefined> {
  const whole = await listOnce(source, 'Patient', consumer);
  if (!whole.isCapped) return whole.cause;
  const dateOf = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);
  const born = (from: number, to: number): Promise<Listing> =>
    listOnce(source, `Patient?birthdate=ge${dateOf(from)}&birthdate=lt${dateOf(to)}`, consumer);
  // A source that ignores the parameter would be asked for every day.
  if ((await born(FIRST_DAY - 1, FIRST_DAY)).cause !== undefined) return whole.cause;

  let cause: FerryError | undefined;
  const spans = [[FIRST_DAY, LAST_DAY] as const];
  for (let span = spans.pop(); span && consumer.wantsMore(); span = spans.pop()) {
    const [from, to] = span;
    const [part, middle] = [await born(from, to), Math.floor((from + to) / 2)];
    if (part.isCapped && middle > from) spans.push([from, middle], [middle, to]);
    else cause ??= part.cause;
  }
  const undated = await listOnce(source, 'Patient?birthdate:missing=true', consumer);
  return consumer.wantsMore() ? (cause ?? undated.cause) : undefined;
}

type Listing = { cause?: FerryError; isCapped?: boolean };

async function listOnce(source: FhirServer, line: string, { wantsMore, take }: IdConsumer): Promise<Listing> {
  const [pager, passes] = [new Pager(source, line, Infinity), [] as Pass[]];
  while (wantsMore() && judgePasses(passes) === undefined) {
    const pass = new Pass(line);
    passes.push(pass);
    for await (const { entries, outcomes } of pager.pages(pass, true)) {
      await take(entries.flatMap(({ resource }) => addressOf(resource) ?? []));
      if (!wantsMore()) return {};
      const error = outcomes.find(reportsError);
      if (error) return { cause: new FerryError(`The source says: ${describeOutcome(error)}`) };
    }
    if (pass.failure) return { cause: pass.failure };
  }
  if (!wantsMore() || judgePasses(passes) === 'complete') return {};
  return { cause: new FerryError(passes.at(-1)?.refusal ?? CAPPED), isCapped: true };
}

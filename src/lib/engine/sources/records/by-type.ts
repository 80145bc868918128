import type { Finding } from '../../../fhir/wording';
import { pageOf } from '../findings';
import type { Intake } from '../intake';
import { interleave } from '../interleave';
import type { SourcePage } from '../source';
import { compartmentTypes } from './compartment';
import { TypeSearch } from './type-search';
import { AT_ONCE, SUBJECT, type Wanted } from './wanted';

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

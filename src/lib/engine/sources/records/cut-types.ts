import { pageOf } from '../findings';
import type { Intake } from '../intake';
import type { SourcePage } from '../source';
import { compartmentTypes } from './compartment';
import { TypeSearch } from './type-search';
import type { Wanted } from './wanted';

/** Searches for the rest of the types that `$everything` may have cut. */
export async function* readCutTypes(
  intake: Intake,
  { patient, selection }: Wanted,
  types: string[],
): AsyncGenerator<SourcePage> {
  const wanted = types.filter((type) => selection.wants(type) && !intake.isExcluded(type));
  if (wanted.length === 0) return;
  for (const link of compartmentTypes(intake.definitions, intake.server.offers)) {
    if (!wanted.includes(link.type)) continue;
    if (link.parameter && selection.unchecked.length === 0) {
      const search = new TypeSearch(intake, link);
      yield* search.read(patient, selection);
      yield pageOf(...intake.unsaid(search.report()));
    } else {
      const detail = `$everything gave a round number of ${link.type} and no further page, so the source may have cut it. Add a search for that type to get any others.`;
      yield pageOf({ kind: 'warning', subject: patient, detail });
    }
  }
}

// Input that states its deletions: an export's `deleted` files, and a bundle's DELETE entries.
import { parseRestReference, uuidIn } from '../../fhir/reference';
import { keyNamedBy, uuidKey } from '../plan/identity';
import type { Run } from '../run/run';
import { queryOf } from '../sources/query';
import type { Deletion } from '../sources/source';
import type { Matching } from './matcher';

/** Whether the input says only what has changed, so that a resource's absence means nothing. */
export function listsOnlyChanges({ job: { recipe } }: Run, { deletions }: Matching): boolean {
  if (recipe.source.files) return deletions.length > 0;
  const { records, exports } = queryOf(recipe.source);
  return [...records, ...exports].some(({ since }) => since !== undefined);
}

/** The keyed hashes of the identities that the input says are deleted. */
export async function findDeclaredDeletions(run: Run, matching: Matching): Promise<Set<string>> {
  return new Set(matching.deletions.flatMap((one) => identitiesOf(run, matching, one)).map(await run.hash()));
}

/** What a DELETE entry may mean. A plain id is that of the files' data set, or of the one server that they come from. */
function identitiesOf({ job }: Run, { dataSet }: Matching, { url, fullUrl }: Deletion): string[] {
  const reference = parseRestReference(url);
  if (!reference) return [];
  const [named, uuid] = [parseRestReference(fullUrl), uuidIn(fullUrl)];
  const base = reference.base ?? (named?.address === reference.address ? named.base : undefined);
  if (base !== undefined) return [keyNamedBy({ ...reference, base }, dataSet)];
  const dataSets = new Set([dataSet, ...(job.recipe.options.joins ?? [])]);
  const keys = [...dataSets].map((one) => keyNamedBy(reference, one));
  return uuid === undefined ? keys : [...keys, uuidKey(reference.type, uuid)];
}

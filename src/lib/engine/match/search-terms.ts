// What a search of the target may say. A job that de-identifies asks only by what it writes there anyway.
import type { Identifier } from '../../fhir/resource';
import {
  hasIdentifier,
  identifiersAskedFor,
  printIdentifiers,
  type IdentifierQuery,
} from '../../fhir/search';
import { pseudonymOf, pseudonymousQuery } from '../deidentify/presets';
import type { ResourceSummary } from '../plan/summary';
import { deidentificationOf, presetOf, type Recipe } from '../recipe/recipe';
import type { Run } from '../run/run';

/** A pseudonym, or the result of `cryptoHash` or `encrypt`. Each stands for one value of the source's. */
const KEYED = /^(urn:uuid:)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$|^[A-Za-z\d+/]{43,}={0,2}$/;

/** Whether the leak check will hold the resource back, so that no search may name it. The plan takes out leaks in links. */
export function isLeaking({ options: { allowLeaks } }: Recipe, { leaks = [] }: ResourceSummary): boolean {
  return leaks.some(
    ({ kind, link, isTakenOut }) => !isTakenOut && link === undefined && !allowLeaks?.includes(kind),
  );
}

/** The identifiers by which the resource is known on the target. */
export function identifiersOnTarget(recipe: Recipe, summary: ResourceSummary): Identifier[] {
  const how = deidentificationOf(recipe);
  if (!how) return summary.identifiers;
  if (isLeaking(recipe, summary)) return [];
  const { sentIdentifiers = [] } = summary;
  if (typeof how === 'string' || sentIdentifiers.length === 0) return sentIdentifiers;
  const rules = how.fhirPathRules ?? [];
  const substitutes = JSON.stringify(
    rules.flatMap((rule) => ('replaceWith' in rule ? [rule.replaceWith] : [])),
  );
  // What a rule substitutes or generalizes is the same for many, and would match another patient.
  return sentIdentifiers.filter(
    ([, value]) =>
      summary.identifiers.some(([, own]) => own === value) ||
      (KEYED.test(value) && !substitutes.includes(value)),
  );
}

/** An entry's condition as it may be sent to the target, or undefined if it may not. */
export async function conditionOnTarget(run: Run, summary: ResourceSummary): Promise<string | undefined> {
  const [{ recipe }, query] = [run.job, summary.condition?.query];
  if (query === undefined || !deidentificationOf(recipe)) return query;
  const [hash, sent] = [await run.hash(), identifiersOnTarget(recipe, summary)];
  const sentFor = (wanted: IdentifierQuery): IdentifierQuery[] =>
    summary.identifiers
      .filter((own) => hasIdentifier([own], wanted))
      .flatMap((own) => [own, pseudonymOf(hash, own)])
      .map(([system, value]) => ({ system, value }))
      .filter((one) => hasIdentifier(sent, one));
  const parameters = identifiersAskedFor(query)?.map((any) => any.flatMap(sentFor));
  return parameters?.every(({ length }) => length > 0)
    ? parameters.map(printIdentifiers).join('&')
    : undefined;
}

/** The same for a conditional reference. Rules may treat an identifier by what stands around it, which that lacks. */
export async function referenceOnTarget(run: Run, query: string): Promise<string | undefined> {
  const [how, hash] = [deidentificationOf(run.job.recipe), await run.hash()];
  if (!how) return query;
  return presetOf(how) === 'pseudonymize' ? pseudonymousQuery(hash, query) : undefined;
}

// What a reset would make a second copy of, since another job has loaded it under another id. Nobody reads the warnings
// of a run in CI, so there a duplicate is a conflict.
import { orFailure, RequestError } from '../../client/errors';
import { objectsIn, printJson, textsIn } from '../../fhir/json';
import { pathOf } from '../../fhir/reference';
import type { Resource } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import { listFew } from '../../fhir/wording';
import { CHOICES_BY_KIND } from '../recipe/recipe';
import { CandidateFinder, type SearchParameter } from './candidates';
import { recordConflict, counterpartOf, type Counterpart } from './choices';
import { isUnmatched } from './matcher';
import { noteDuplicate, reportUnsearched, type TargetSearch } from './target-search';

const KIND = 'other-person';

const BY_NAME: SearchParameter = {
  name: 'name',
  valuesOf: ({ name }) =>
    objectsIn(name)
      .flatMap(({ family, text, given }) => textsIn([family ?? text ?? given].flat()))
      .map(escapeSearchValue),
};

/** `has` is a sentence that says what the target has. `address` is where the reset would write the node. */
type Duplicate = { node: number; address: string; has: string; counterparts: Counterpart[] };

export async function blockDuplicate(
  search: TargetSearch,
  { node, address, has, counterparts }: Duplicate,
): Promise<void> {
  const { run, matching } = search;
  const reply = await orFailure(run.target.get(`${run.target.base}/${pathOf(address)}`));
  // A 410 shows that an earlier reset wrote here, so the look-alike is what a test created after deleting that copy.
  if (reply instanceof RequestError && reply.reply.status === 410) return noteDuplicate(search, node, has);
  const reason = `${has} A reset knows its copy by the id ${address}, and would make a second one. Undo the job that loaded the first, or delete that on the target, and reset again.`;
  matching.addConflict(node, reason);
  const question = { kind: KIND, reason, choices: CHOICES_BY_KIND[KIND], counterparts } as const;
  if ((await recordConflict(run, matching, node, question)) === 'source') matching.earlier.delete(node);
}

/** Made-up patients often have no identifier, and then only the name and birth date show an earlier load. */
export async function blockNamesakes(search: TargetSearch, patients: number[]): Promise<void> {
  const { run, matching, bodies, linked, duplicates, resetAddress } = search;
  if (!resetAddress) return;
  const open = new Map<number, Resource>();
  for (const node of patients.filter((one) => isUnmatched(matching, one) && !duplicates.has(one))) {
    const { identifiers, body } = matching.nodes.at(node).summary;
    // The search by identifier passes over those without a system.
    if (identifiers.every(([system]) => system === '')) open.set(node, await bodies.read(body));
  }
  const names = new Set([...open.values()].flatMap((own) => BY_NAME.valuesOf(own)));
  if (names.size === 0) return;
  const found = await new CandidateFinder(run.target, 'Patient', [BY_NAME]).find(names);
  if (found instanceof RequestError) return reportUnsearched(search, 'Patient', [...open.keys()], found);

  for (const [node, own] of open) {
    const [address, [name = '']] = [resetAddress(node), BY_NAME.valuesOf(own)];
    const isAlike = (there: Resource): boolean =>
      printJson(namesOf(there)) === printJson(namesOf(own)) &&
      (!!run.job.toToday || there.birthDate === own.birthDate);
    const counterparts = [...(found.get(name)?.values() ?? [])]
      .filter(isAlike)
      .map(counterpartOf)
      .filter(({ reference }) => !linked.of(reference));
    // The check of kept ids sees to one who is in the node's own place.
    if (counterparts.length === 0 || counterparts.some(({ reference }) => reference === address)) continue;
    const has = `The target has ${listFew(counterparts, ({ reference }) => reference)} under the same name.`;
    await blockDuplicate(search, { node, address, has, counterparts });
  }
}

function namesOf({ name }: Resource): string[][] {
  return objectsIn(name).map(({ given, family, text }) => textsIn([given, family, text].flat()));
}

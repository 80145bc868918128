// Conflicts that the user can choose for, and what becomes of a resource once the target's own stands for it.
import { addressOf, stampOf, type Resource, type Stamp } from '../../fhir/resource';
import { derivedIdIn } from '../linkage/digests';
import { derivedIdOf } from '../linkage/ids';
import type { NodeConflict, EarlierCopy } from '../plan/decide';
import { shortNameOf, type ResourceSummary } from '../plan/summary';
import type { ConflictChoice, RecipeOptions } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Matching } from './matcher';

/** A resource on the target, as it was read. */
export interface Counterpart {
  reference: string;
  written: Stamp;
}

export function counterpartOf(resource: Resource): Counterpart {
  return { reference: addressOf(resource) ?? '', written: stampOf(resource) };
}

type Question = Pick<NodeConflict, 'kind' | 'reason' | 'choices'> & { counterparts: Counterpart[] };

/** Records a conflict, and gives the user's choice. The conflict's id changes with either side, so a choice holds only for what was shown. */
export async function recordConflict(
  run: Run,
  { nodes, conflicts }: Matching,
  node: number,
  { kind, reason, choices, counterparts }: Question,
): Promise<ConflictChoice | undefined> {
  const [{ identity, summary }, hash] = [nodes.at(node), await run.hash()];
  const versions = counterparts.map(({ reference, written }) => [
    reference,
    written.version,
    written.updated,
  ]);
  const sides = JSON.stringify([kind, identity, summary.digest, versions.sort()]);
  const id = hash(`conflict ${sides}`).slice(0, 12);
  const { conflicts: chosen = {} } = run.job.recipe.options;
  const choice = [chosen[id], chosen[kind]].find((one) => one && choices.includes(one));
  const references = counterparts.map(({ reference }) => reference);
  conflicts.set(node, { id, kind, reason, references, choices, choice });
  return choice;
}

/** `possible` are the counterparts that the user may say are the source's resource. */
type PossibleMatch = Omit<Question, 'choices'> & { possible: Counterpart[] };

/** Puts a node in conflict with what may be the same resource, unless the user has chosen. Gives their match, if any. */
export async function askWhetherSame(
  run: Run,
  matching: Matching,
  node: number,
  { possible, ...question }: PossibleMatch,
): Promise<Counterpart | undefined> {
  const { nodes, earlier, declaredDistinct, derivedIds, addConflict } = matching;
  const { counterparts, reason, kind } = question;
  const choiceOf = ({ reference }: Counterpart): ConflictChoice =>
    kind === 'several' ? (reference as ConflictChoice) : 'target';
  addConflict(node, reason);
  const choices: ConflictChoice[] = ['source', ...possible.map(choiceOf), 'skip'];
  const choice = await recordConflict(run, matching, node, { ...question, choices });
  if (choice !== 'source') return possible.find((one) => choiceOf(one) === choice);

  earlier.delete(node);
  declaredDistinct.add(node);
  const { identity, summary } = nodes.at(node);
  const keptAddress = run.job.recipe.options.ids === 'kept' && shortNameOf(summary);
  const inTheWay = counterparts.find(({ reference }) => reference === keptAddress || derivedIdIn(reference));
  if (inTheWay)
    derivedIds.set(node, derivedIdOf(run.job, await run.hash(), `${identity} ${inTheWay.reference}`));
  return undefined;
}

/** Has the target's own resource stand for a node. */
export function takeMatch({ job }: Run, matching: Matching, node: number, match: Counterpart): EarlierCopy {
  const [{ options }, { reference, written }] = [job.recipe, match];
  const copy = { reference, written, version: written.version ?? '', links: '', isMatch: true };
  matching.basis.sentinel ??= { reference, written, mayChange: true };
  const isLeftAlone = !updatesMatch(options, matching.nodes.at(node).summary);
  matching.earlier.set(node, Object.assign(copy, { isLeftAlone, isAdopted: options.linkage }));
  return copy;
}

/** A package's definition is the same whoever loaded it, so a reset restores that too. */
export function updatesMatch(
  { updateMatches, reset }: RecipeOptions,
  { definition }: ResourceSummary,
): boolean {
  return !!updateMatches || (!!reset && definition !== undefined);
}

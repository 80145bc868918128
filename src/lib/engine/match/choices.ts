// Conflicts that the user can choose for, and what becomes of a resource once the target's own stands for it.
import { addressOf, stampOf, type Resource } from '../../fhir/resource';
import { derivedIdIn, deriveId } from '../linkage/digests';
import type { Dispute } from '../plan/decide';
import { shortNameOf } from '../plan/summary';
import type { ConflictChoice } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Matching } from './matcher';

/** A resource on the target, as it was read. */
export interface Counterpart {
  reference: string;
  written: ReturnType<typeof stampOf>;
}

export function counterpartOf(resource: Resource): Counterpart {
  return { reference: addressOf(resource) ?? '', written: stampOf(resource) };
}

type Question = Pick<Dispute, 'kind' | 'reason' | 'choices'> & { counterparts: Counterpart[] };

/** Records a conflict, and gives the user's choice. Its id changes with either side, and so lapses a choice for it. */
export async function ask(
  run: Run,
  { nodes, disputes }: Matching,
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
  const { conflicts = {} } = run.job.recipe.options;
  const choice = [conflicts[id], conflicts[kind]].find((one) => one && choices.includes(one));
  const references = counterparts.map(({ reference }) => reference);
  disputes.set(node, { id, kind, reason, references, choices, choice });
  return choice;
}

type Doubt = Omit<Question, 'choices'> & {
  /** Whether the user may say that this counterpart is the source's resource. */
  mayBeSame(counterpart: Counterpart): boolean;
};

/** Puts a node in conflict with what may or may not be the same resource, unless the user has said which. */
export async function askWhetherSame(
  run: Run,
  matching: Matching,
  node: number,
  doubt: Doubt,
): Promise<void> {
  const { nodes, earlier, apart, derivedIds, refuse } = matching;
  const { counterparts, reason, kind } = doubt;
  const choiceOf = ({ reference }: Counterpart): ConflictChoice =>
    kind === 'several' ? (reference as ConflictChoice) : 'target';
  const possible = counterparts.filter(doubt.mayBeSame);
  refuse(node, reason);
  const choices: ConflictChoice[] = ['source', ...possible.map(choiceOf), 'skip'];
  const choice = await ask(run, matching, node, { ...doubt, choices });
  const chosen = possible.find((one) => choiceOf(one) === choice);
  if (chosen) takeMatch(run, matching, node, chosen);
  if (choice !== 'source') return;

  earlier.delete(node);
  apart.add(node);
  const { identity, summary } = nodes.at(node);
  const keptAddress = run.job.recipe.options.ids === 'kept' && shortNameOf(summary);
  const inTheWay = counterparts.find(({ reference }) => reference === keptAddress || derivedIdIn(reference));
  if (inTheWay) derivedIds.set(node, deriveId(await run.hash(), `${identity} ${inTheWay.reference}`));
}

/** Has the target's own resource stand for a node. */
export function takeMatch({ job }: Run, matching: Matching, node: number, match: Counterpart): void {
  const { updateMatches, linkage } = job.recipe.options;
  matching.earlier.set(node, {
    ...match,
    version: match.written.version ?? '',
    links: '',
    isMatch: true,
    isLeftAlone: !updateMatches,
    isAdopted: linkage,
  });
  matching.basis.sentinel ??= { ...match, mayChange: true };
}

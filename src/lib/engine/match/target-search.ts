// What the search by identifier and the search of patients' records share.
import type { RequestError } from '../../client/errors';
import type { Identifier } from '../../fhir/resource';
import { escapeSearchValue } from '../../fhir/search';
import type { RecipeOptions } from '../recipe/recipe';
import type { Run } from '../run/run';
import type { Bodies } from '../stage/bodies';
import { takeMatch, type Counterpart } from './choices';
import type { LinkedResources } from './linked-resources';
import type { Matching } from './matcher';

/** One search of the target for what the job would duplicate. */
export interface TargetSearch {
  run: Run;
  matching: Matching;
  linked: LinkedResources;
  bodies: Bodies;
  /** By node, what the target has, where the user has not asked for matches. Undefined if that is in doubt. */
  duplicates: Map<number, string | undefined>;
  /** In a reset, gives where a node's copy belongs. */
  resetAddress?: (node: number) => string;
  /** After the start, the matches that the preview showed, as JSON by their node's identity. */
  approved?: Map<string, string>;
}

/** The identifiers that count for a match, as a search has them. */
export function identifierValuesOf(
  identifiers: Identifier[],
  { matchSystems = [] }: RecipeOptions,
): string[] {
  const counts = ([system, value]: Identifier): boolean =>
    system !== '' && value.trim() !== '' && (matchSystems.length === 0 || matchSystems.includes(system));
  return [...new Set(identifiers.filter(counts).map((parts) => parts.map(escapeSearchValue).join('%7C')))];
}

/** A resource that has lost its match gets another, since the user has once chosen the target's own for it. */
export function wantsMatch({ run, matching }: Pick<TargetSearch, 'run' | 'matching'>, node: number): boolean {
  return run.job.recipe.options.match === true || matching.lost.get(node)?.isMatch === true;
}

export function noteDuplicate(search: TargetSearch, node: number, has: string, reference?: string): void {
  search.duplicates.set(node, reference);
  const { job, remedies } = search.run;
  const remedy = job.recipe.selection.shard
    ? "Only a job without a shard can use the target's own."
    : remedies['use-matches'];
  search.matching.note('doubled', node, `${has} It is created all the same. ${remedy}`);
}

/** Whether the preview showed this match. Always true before the start. */
export function wasShown(search: TargetSearch, node: number, reference: string): boolean {
  return !search.approved || shownFor(search, node)?.reference === reference;
}

function shownFor({ matching, approved }: TargetSearch, node: number): Counterpart | undefined {
  const text = approved?.get(matching.nodes.at(node).identity);
  return text === undefined ? undefined : (JSON.parse(text) as Counterpart);
}

/** After the start, a match is updated only as the preview showed it. `isChosen` if the user has seen it in a conflict. */
export function takeShownMatch(
  search: TargetSearch,
  node: number,
  match: Counterpart,
  isChosen = false,
): void {
  const { run, matching, linked, approved } = search;
  const [{ reference, written }, { identity }] = [match, matching.nodes.at(node)];
  const copy = takeMatch(run, matching, node, match);
  linked.add(reference);
  if (!approved || isChosen) {
    // Any other match is safe to find again, and there may be a million.
    const isKept = !copy.isLeftAlone || matching.nodes.at(node).summary.type === 'Patient';
    if (isKept) matching.basis.approvedTargets.set(identity, JSON.stringify({ reference, written }));
    return;
  }
  const shown = shownFor(search, node);
  if (copy.isLeftAlone) return;
  if (shown?.reference !== reference) {
    copy.isDeferred = true;
    const detail = `The preview did not show its match ${reference}, so this job does not update that.`;
    matching.note('warning', node, detail);
  } else if (shown.written.version !== written.version)
    Object.assign(copy, { written: shown.written, isEditedOnTarget: true });
}

/** For a type that could not be searched. With matching on, its nodes are in conflict; otherwise the job only warns. */
export function reportUnsearched(
  search: TargetSearch,
  type: string,
  open: number[],
  failure: RequestError,
): void {
  const wanted = open.filter((node) => wantsMatch(search, node));
  if (wanted.length > 0 && failure.isTransient) throw failure;
  const cause = `Ferry could not search the target for what it has of the type ${type}. ${failure.message}`;
  for (const node of wanted)
    search.matching.addConflict(
      node,
      `${cause} To copy it without that check, let this job record its matches, and then run it again with matching off.`,
    );
  const detail = `${cause} What the target has already would be there twice.`;
  if (wanted.length < open.length) search.matching.findings.push({ kind: 'warning', subject: type, detail });
}

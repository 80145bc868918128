import { digestOf } from '../../fhir/digest';
import type { Finding, FindingKind } from '../../fhir/wording';
import type { UnresolvedPolicy } from '../recipe/recipe';
import { at } from './collections';
import { findDependents } from './hold-back';
import type { Nodes } from './nodes';
import { buildGraph, edgesOf, reverse } from './order';
import type { Unresolved } from './resolve';
import { nameOf } from './summary';

export type Action = 'create' | 'update' | 'skip' | 'conflict' | 'hold';

/** An earlier copy that the target has been seen to hold. */
export interface EarlierCopy {
  reference: string;
  version: string;
  isEditedOnTarget: boolean;
  isChangedAtSource: boolean;
  isCorrected?: boolean;
  /** It meets the entry's `ifNoneExist`, so it stays as it is. */
  isLeftAlone?: boolean;
  /** The copy came in a later bundle than the entry, so it stays too. */
  isNewer?: boolean;
  /** From `digestOfLinks`, as it was written. */
  links: string;
}

/** An earlier copy that nothing may be skipped for, written over or attached to. */
export interface Doubt {
  doubt: string;
}

export interface Matched {
  earlier: Map<number, EarlierCopy | Doubt>;
  /** The target's resource for each gap that has one, by the gap's key. */
  existingTargets: Map<string, string>;
  /** The keys of the gaps that may be names, and under whose ids the target holds nothing. */
  vacant: Set<string>;
  /** By node and gap's key, the links to other patients that its earlier copy has already. */
  keptLinks: Map<number, Map<string, string>>;
  /** Nodes that this job has dealt with already, and where they are on the target. They keep their place in the plan. */
  settled: Map<number, string | undefined>;
  /** Kept ids, and ids for nodes whose earlier copy is gone, should they be written under derived ids. */
  derivedIds: Map<number, string>;
  /** Nodes whose kept id is taken on the target, with the version that the user has agreed to overwrite. */
  overwrites: Map<number, string>;
  policy: UnresolvedPolicy;
  /** Whether invalid resources are held back. */
  isStrict: boolean;
}

/** Where a link will point: a node to be created, a resource on the target, null to unlink, undefined to leave. */
export type Destination = number | string | null | undefined;

export interface Decisions {
  actions: Action[];
  destinationsOf(node: number): Destination[];
  copyOf(node: number): EarlierCopy | undefined;
  /** How many resources the policy for gaps bears on. */
  withUnresolved: number;
  findings: Finding[];
}

const GAP_CAUSES: Record<Unresolved['cause'], string> = {
  missing: 'is missing',
  ambiguous: 'could mean more than one resource of the input',
  unreadable: 'may mean something in the input that was deleted or could not be read',
  malformed: 'is not a valid reference',
  'unsupported-condition': 'is a condition that Ferry cannot check in the input (it checks identifier alone)',
  'other-server': 'is on another server, or is the resource of that id in these files',
  'other-patient': "leads to another patient's data",
};

function causeOf({ cause, bundle }: Unresolved): string {
  if (!bundle) return GAP_CAUSES[cause];
  return `is ${bundle === 'own' ? 'its own bundle' : 'a bundle of the input'}. A bundle is unpacked, so the target gets no such resource`;
}

/** Shows on a later run whether a resource's references still point where they should. */
export function digestOfLinks(references: Array<string | null>): string {
  return digestOf(JSON.stringify(references)).slice(0, 32);
}

export function decide(nodes: Nodes, matched: Matched): Decisions {
  const { earlier, settled, overwrites, policy, isStrict } = matched;
  const actions = new Array<Action>(nodes.length).fill('create');
  const findings: Finding[] = [];
  const note = (kind: FindingKind, node: number, detail: string): void =>
    void findings.push({ kind, subject: nameOf(nodes.at(node).summary), detail });
  const copyOf = (node: number): EarlierCopy | undefined => {
    const copy = earlier.get(node);
    return copy && 'reference' in copy ? copy : undefined;
  };
  const destinationsOf = (node: number): Destination[] => destinationsIn(nodes, matched, node);

  let withUnresolved = 0;
  /** Nodes that nothing can be attached to. */
  const blocked: number[] = [];
  const hold = (node: number, reason: string): void => {
    actions[node] = 'hold';
    const copy = copyOf(node);
    note('held-back', node, copy ? `${reason} Its earlier copy, ${copy.reference}, stays as it is.` : reason);
    // Even an earlier copy is no safe place to attach to: it may lead to another patient than the resource now does.
    blocked.push(node);
  };

  nodes.forEach(({ summary, targets }, node) => {
    const copy = earlier.get(node);
    if (copy && 'doubt' in copy) {
      actions[node] = 'conflict';
      note('conflict', node, copy.doubt);
      blocked.push(node);
      return;
    }
    if (summary.unwritable) return hold(node, summary.unwritable);
    const [gaps, masked]: [string[], string[]] = [[], []];
    targets.forEach((target, link) => {
      if (
        typeof target !== 'object' ||
        existingTargetOf(matched, target, node) !== undefined ||
        isName(matched, target)
      )
        return;
      (isMasked(target) ? masked : gaps).push(`${at(summary.links, link).text}, which ${causeOf(target)}`);
    });
    for (const gap of masked) note('unlinked', node, `It loses its link to ${gap}.`);
    const error = isStrict && !settled.has(node) ? summary.problems?.first : undefined;
    if (gaps.length === 0 && !error) return;
    // An earlier job may have sent it like this, and then there is nothing to decide.
    if (copy && actionForEarlierCopy(copy, destinationsOf(node)) === 'skip') return;
    if (gaps.length > 0) withUnresolved++;
    if (error) hold(node, `It is not valid. ${error}`);
    else if (policy === 'unlink')
      for (const gap of gaps) note('unlinked', node, `It loses its link to ${gap}.`);
    else if (!settled.has(node))
      hold(
        node,
        `It refers to ${gaps[0]}${gaps.length > 1 ? `, and has ${gaps.length - 1} more such references` : ''}.`,
      );
  });

  if (blocked.length > 0) {
    const referrers = reverse(buildGraph(nodes.length, (node) => nodes.at(node).targets.filter(isNode)));
    const isDue = (node: number): boolean => actions[node] === 'create' && !settled.has(node);
    for (const [node, cause] of findDependents(blocked, { get: (node) => edgesOf(referrers, node) }, isDue)) {
      const state = actions[cause] === 'conflict' ? 'in conflict' : 'held back';
      hold(node, `It refers to ${nameOf(nodes.at(cause).summary)}, which is ${state}.`);
    }
  }

  for (const node of earlier.keys()) {
    const copy = copyOf(node);
    if (!copy || actions[node] !== 'create') continue;
    actions[node] = actionForEarlierCopy(copy, destinationsOf(node));
    if (actions[node] === 'update' && copy.isCorrected) {
      note(
        'warning',
        node,
        `Its copy ${copy.reference} holds a correction that you made. The update replaces that with the source's content.`,
      );
    }
    if (copy.isNewer)
      note('warning', node, `It is skipped, since its copy ${copy.reference} came in a later bundle.`);
    if (actions[node] === 'conflict') {
      note(
        'conflict',
        node,
        `It needs an update, but its copy ${copy.reference} was edited on the target. The edit is kept.`,
      );
    }
  }
  // Until it has been overwritten it is a stranger, so what refers to it waits for it as for a create.
  for (const node of overwrites.keys()) if (actions[node] === 'create') actions[node] = 'update';
  return { actions, destinationsOf, copyOf, withUnresolved, findings };
}

/** A link to someone whom the job did not ask for is taken out, whatever the policy for gaps. */
export function isMasked(
  target: number | Unresolved | undefined,
): target is Unresolved & { cause: 'other-patient' } {
  return typeof target === 'object' && target.cause === 'other-patient';
}

export function destinationsIn(nodes: Nodes, matched: Matched, node: number): Destination[] {
  return nodes.at(node).targets.map((target) => {
    if (typeof target !== 'number')
      return (
        target && (existingTargetOf(matched, target, node) ?? (isName(matched, target) ? undefined : null))
      );
    const copy = matched.earlier.get(target);
    return copy && 'reference' in copy ? copy.reference : (matched.settled.get(target) ?? target);
  });
}

function existingTargetOf(
  { existingTargets, keptLinks }: Matched,
  gap: Unresolved,
  node: number,
): string | undefined {
  return (gap.cause === 'missing' ? existingTargets : keptLinks.get(node))?.get(gap.key);
}

function isName({ vacant }: Matched, gap: Unresolved): boolean {
  return gap.mayBeName === true && vacant.has(gap.key);
}

/** Whether the copy's links lead where its resource's now would. */
export function pointsAlike({ links }: EarlierCopy, destinations: Destination[]): boolean {
  const known = destinations.filter((destination) => typeof destination === 'string' || destination === null);
  return !destinations.some(isNode) && digestOfLinks(known) === links;
}

export function isNode(target: unknown): target is number {
  return typeof target === 'number';
}

function actionForEarlierCopy(copy: EarlierCopy, destinations: Destination[]): Action {
  if (copy.isLeftAlone || copy.isNewer) return 'skip';
  if (pointsAlike(copy, destinations) && !copy.isChangedAtSource) return 'skip';
  return copy.isEditedOnTarget ? 'conflict' : 'update';
}

// What becomes of each resource, given what the target already has.
import type { Scratch } from '../../compact/scratch';
import { digestOf } from '../../fhir/digest';
import type { Link } from '../../fhir/links';
import type { Stamp } from '../../fhir/resource';
import { listFew, type Finding, type FindingKind } from '../../fhir/wording';
import { presetOf, type Deidentification, type RecipeOptions } from '../recipe/recipe';
import { append, at } from './collections';
import { EarlierCopies } from './earlier-copies';
import { KNOCK_ONS } from './knock-ons';
import { isNode, linkGraphOf, type LinkTarget, type Nodes, type PlanNode } from './nodes';
import { edgesOf, reverse } from './order';
import type { Conflict, PlanEntry, SourceFacts } from './plan';
import { CAUSES, type Unresolved } from './resolve';
import { findingOn, nameOf } from './summary';

const ACTIONS = ['create', 'update', 'skip', 'conflict', 'hold'] as const;

export type Action = (typeof ACTIONS)[number];

/** Each node's action, in one byte. All begin as `create`. */
export class Actions {
  private readonly codes: Uint8Array;

  constructor(nodes: number) {
    this.codes = new Uint8Array(nodes);
  }

  at(node: number): Action {
    return ACTIONS[this.codes[node] as number] as Action;
  }

  set(node: number, action: Action): void {
    this.codes[node] = ACTIONS.indexOf(action);
  }
}

/** An earlier copy that the target has been seen to hold. */
export interface EarlierCopy extends Pick<SourceFacts, 'madeBy' | 'isMatch'> {
  reference: string;
  version: string;
  isEditedOnTarget?: boolean;
  isChangedAtSource?: boolean;
  isCorrected?: boolean;
  /** The copy is a match, or meets the entry's `ifNoneExist`, so it stays as it is. */
  isLeftAlone?: boolean;
  /** An update is due, and is left to a later run. */
  isDeferred?: boolean;
  /** The version and time that linkage has for it, or is to have. */
  written?: Stamp;
  /** Linkage is to get a row for the copy with these fields, whether or not the job writes it. */
  isAdopted?: boolean;
  /** The copy came in a later bundle than the entry, so it stays as it is. */
  isNewer?: boolean;
  /** The `digestOfLinks` of the copy, as it was written. */
  links: string;
}

/** In the place of a digest of links, for a copy that stays wherever they lead, until the source changes. */
export const ANY_LINKS = 'any';

/** A conflict, open or chosen for. One that can only be skipped gets its id later, in `resolveConflicts`. */
export type NodeConflict = Pick<Conflict, 'kind' | 'reason' | 'choices' | 'choice'> & {
  id?: string;
  references: string[];
};

/** Where a link will point: a node to be created, a resource on the target, null to unlink, undefined to leave. */
type Destination = number | string | null | undefined;

/** The nodes, and what the matchers have found of them on the target. */
export class Matched {
  readonly earlier: EarlierCopies;
  /** The target's resource for each unresolved reference that has one, by its key. */
  readonly existingTargets = new Map<string, string>();
  /** The keys of the unresolved links that may be names, and under whose ids the target holds nothing else. */
  readonly freeNames = new Set<string>();
  /** By node and the link's key, the links to other patients that its earlier copy has already. */
  readonly keptLinks = new Map<number, Map<string, string>>();
  /** Nodes that this job has dealt with already, and where they are on the target. They keep their place in the plan. */
  readonly settled = new Map<number, string | undefined>();
  /** Kept ids, and ids for nodes whose earlier copy is gone, should they be written under derived ids. */
  readonly derivedIds = new Map<number, string>();
  /** Nodes whose kept id is taken on the target, with the version that the user has agreed to overwrite. */
  readonly overwrites = new Map<number, string>();
  /** The conflict of each node that has one. */
  readonly conflicts = new Map<number, NodeConflict>();
  /** Nodes that the user has said are not their counterparts on the target. */
  readonly declaredDistinct = new Set<number>();
  /** By node, the match or the patient's copy that linkage knows and the target no longer holds. */
  readonly lost = new Map<number, Pick<EarlierCopy, 'reference' | 'isMatch'>>();
  /** Those of `existingTargets` that are matches. */
  readonly matchedTargets = new Set<string>();
  /** By reference, the version and time that linkage has for the Patients among `existingTargets`. */
  readonly patientStamps = new Map<string, Stamp>();
  /** By node, why the leak check holds it back. */
  readonly leaking = new Map<number, string>();
  /** Present if the job de-identifies. */
  deidentification?: Deidentification;
  /** What linkage records as the maker of the copies that the job creates. */
  recipeKey?: string;

  constructor(
    readonly nodes: Nodes,
    readonly findings: Finding[],
    scratch?: Scratch,
  ) {
    this.earlier = new EarlierCopies(scratch);
  }

  readonly note = (kind: FindingKind, node: number, detail: string): void =>
    void this.findings.push(findingOn(this.nodes.at(node).summary, kind, detail));

  /** Puts a node in conflict, so that nothing attaches to it. `references` are its counterparts on the target. */
  readonly addConflict = (node: number, conflict: string, ...references: string[]): void => {
    this.earlier.set(node, { conflict });
    this.conflicts.set(node, { kind: 'other', reason: conflict, references, choices: ['skip'] });
  };

  copyOf(node: number): EarlierCopy | undefined {
    const copy = this.earlier.get(node);
    return copy && 'reference' in copy ? copy : undefined;
  }

  *copies(): Generator<[node: number, copy: EarlierCopy]> {
    for (const node of this.earlier.keys()) {
      const copy = this.copyOf(node);
      if (copy) yield [node, copy];
    }
  }

  /** The copies that are held as objects, and so can be changed: all matches, and all that is edited, adopted or left alone. */
  *unusualCopies(): Generator<[node: number, copy: EarlierCopy]> {
    for (const [node, copy] of this.earlier.others) if ('reference' in copy) yield [node, copy];
  }

  /** Where a link leads, if that is on the target already. */
  addressOf(target: LinkTarget): string | undefined {
    if (!isNode(target)) return target && this.existingTargets.get(target.key);
    return this.earlier.referenceOf(target) ?? this.settled.get(target);
  }

  destinationsOf(node: number, { summary, targets } = this.nodes.at(node)): Destination[] {
    return targets.map((target, link) => {
      const destination = this.destinationOf(node, target);
      return destination === undefined && this.hides(at(summary.links, link), target) ? null : destination;
    });
  }

  /**
   * De-identification leaves links to the plan, so one that the plan would leave alone has to go. Only rules of one's
   * own may keep a URN that is a mere name.
   */
  readonly hides = ({ kind, text }: Link, target: LinkTarget): boolean => {
    const how = this.deidentification;
    if (!how) return false;
    const isName = kind === 'uri' && target === undefined && text.startsWith('urn:');
    return !isName || presetOf(how) !== undefined;
  };

  destinationOf(node: number, target: LinkTarget): Destination {
    if (typeof target !== 'object') return this.addressOf(target) ?? target;
    const { cause, key, mayBeName } = target;
    const existing = (cause === 'missing' ? this.existingTargets : this.keptLinks.get(node))?.get(key);
    return existing ?? (mayBeName && this.freeNames.has(key) ? undefined : null);
  }

  /** Whether the copy's links lead where the node's now would. */
  pointsAlike(node: number, { links }: EarlierCopy): boolean {
    if (links === ANY_LINKS) return true;
    const known = this.knownDestinationsOf(node);
    return !!known && (digestOfLinks(known) === links || digestOfAddresses(known) === links);
  }

  /** What linkage would record of the node's links. */
  linksOf(node: number): string | undefined {
    const known = this.knownDestinationsOf(node);
    return known && digestOfLinks(known);
  }

  /** Undefined if a link leads to what is still to be created. */
  private knownDestinationsOf(node: number): Array<string | null> | undefined {
    const destinations = this.destinationsOf(node);
    const known = destinations.filter((to) => typeof to === 'string' || to === null);
    return destinations.some(isNode) ? undefined : known;
  }
}

const HIDDEN = 'which leads out of the de-identified data';

/** `withUnresolved` counts the resources that the policy for unresolved references bears on. */
type Decisions = { actions: Actions; withUnresolved: number };

export function decide(matched: Matched, options: RecipeOptions): Decisions {
  const decider = new Decider(matched, options);
  matched.nodes.forEach((own, node) => decider.judgeAlone(node, own));
  decider.holdReferrers();
  decider.judgeEarlierCopies();
  const { actions, withUnresolved } = decider;
  // Until it is overwritten, the id is another resource's. So what refers to it waits as for a create.
  for (const node of matched.overwrites.keys())
    if (actions.at(node) === 'create') actions.set(node, 'update');
  return { actions, withUnresolved };
}

class Decider {
  readonly actions: Actions;
  withUnresolved = 0;
  /** Nodes that nothing can be attached to. */
  private readonly blocked: number[] = [];

  constructor(
    private readonly matched: Matched,
    private readonly options: RecipeOptions,
  ) {
    this.actions = new Actions(matched.nodes.length);
  }

  /** Blocks a node for a reason of its own: a conflict, a leak, being invalid, or a reference that does not resolve. */
  judgeAlone(node: number, own: PlanNode): void {
    const { matched, options } = this;
    const { summary } = own;
    const copy = matched.earlier.get(node);
    if (copy && 'conflict' in copy) {
      const isSkipped = matched.conflicts.get(node)?.choice === 'skip';
      if (isSkipped) return this.block(node, 'hold', `${copy.conflict} You chose to skip it.`);
      return this.block(node, 'conflict', copy.conflict);
    }
    if (copy?.isMatch && copy.isLeftAlone) return;
    const obstacle = summary.unwritable ?? matched.leaking.get(node);
    if (obstacle) return this.block(node, 'hold', obstacle);
    const unresolved = this.noteLostLinks(node, own, copy);
    const error = options.strict && !matched.settled.has(node) ? summary.problems?.first : undefined;
    if (unresolved.length === 0 && !error) return;
    // An earlier job may have sent it like this, and then there is nothing to decide.
    if (copy && this.actionFor(node, copy) === 'skip') return;
    if (unresolved.length > 0) this.withUnresolved++;
    if (error) this.block(node, 'hold', `It is not valid. ${error}`);
    else if (options.unresolved === 'unlink')
      for (const text of unresolved) matched.note('unlinked', node, `It loses its link to ${text}.`);
    else if (!matched.settled.has(node)) {
      const more = unresolved.length > 1 ? `, and has ${unresolved.length - 1} more such references` : '';
      this.block(node, 'hold', `It refers to ${unresolved[0]}${more}.`);
    }
  }

  /** Holds back all that refers to a blocked node, directly or through others. */
  holdReferrers(): void {
    const { matched, actions, blocked } = this;
    const { nodes, settled } = matched;
    if (blocked.length === 0) return;
    const referrers = reverse(linkGraphOf(nodes));
    const isDue = (node: number): boolean => actions.at(node) === 'create' && !settled.has(node);
    const holdFor = (node: number, cause: number): void => {
      const kind = actions.at(cause) === 'conflict' ? 'referentInConflict' : 'referentHeldBack';
      this.block(node, 'hold', KNOCK_ONS[kind](nameOf(nodes.at(cause).summary)));
    };
    const isFollowed = (node: number): boolean => isDue(node) && !matched.copyOf(node)?.isMatch;
    const dependents = findDependents(blocked, { get: (node) => edgesOf(referrers, node) }, isFollowed);
    for (const [node, cause] of dependents) holdFor(node, cause);
    // A match is there whatever becomes of what the source has it refer to. Only its update has to wait.
    for (const cause of blocked) {
      for (const node of edgesOf(referrers, cause)) {
        const copy = matched.copyOf(node);
        if (copy && isDue(node) && this.actionFor(node, copy) !== 'skip') holdFor(node, cause);
      }
    }
  }

  /** Has each earlier copy that is not blocked skipped or updated, or put in conflict for an edit on the target. */
  judgeEarlierCopies(): void {
    const { matched, actions } = this;
    for (const [node, copy] of matched.copies()) {
      if (actions.at(node) !== 'create') continue;
      const action = this.actionFor(node, copy);
      actions.set(node, action);
      const replaced = `Its copy ${copy.reference} holds a correction that you made. The update replaces that with the source's content.`;
      const outdated = `It is skipped, since its copy ${copy.reference} came in a later bundle.`;
      if (action === 'update' && copy.isCorrected) matched.note('warning', node, replaced);
      if (copy.isNewer) matched.note('warning', node, outdated);
      if (action === 'conflict') this.noteConflict(node, describeEdit(copy));
    }
  }

  /**
   * Notes the links that go whatever the user chooses, and describes those that are left to the policy for unresolved
   * references. Such a reference is never sent as it stands: `Patient/12` on the target may be another patient.
   */
  private noteLostLinks(node: number, { summary, targets }: PlanNode, copy?: EarlierCopy): string[] {
    const { matched } = this;
    const [unresolved, lacking]: [string[], string[]] = [[], []];
    targets.forEach((target, link) => {
      const destination = matched.destinationOf(node, target);
      if (destination === undefined && matched.hides(at(summary.links, link), target))
        matched.note('notice', node, `It loses its link to ${at(summary.links, link).text}, ${HIDDEN}.`);
      if (typeof target !== 'object' || destination !== null) return;
      // The preview counts the links to what is left out, and does not list them.
      if (target.cause === 'left-out') return;
      const text = `${at(summary.links, link).text}, which ${causeOf(target)}`;
      if (isMasked(target)) matched.note('unlinked', node, `It loses its link to ${text}.`);
      // Nobody can mend a published package, so there is nothing to ask.
      else if (summary.origin?.package) lacking.push(at(summary.links, link).text);
      else unresolved.push(text);
    });
    if (lacking.length > 0 && !(copy && this.actionFor(node, copy) === 'skip')) {
      const detail = `It goes without its links to what is not loaded from its package: ${listFew(lacking)}.`;
      // A guide lists all its examples, and is whole without them.
      matched.note(summary.type === 'ImplementationGuide' ? 'notice' : 'unlinked', node, detail);
    }
    return unresolved;
  }

  private actionFor(node: number, copy: EarlierCopy): Action {
    if (copy.isLeftAlone || copy.isNewer || copy.isDeferred) return 'skip';
    if (!copy.isChangedAtSource && this.matched.pointsAlike(node, copy)) return 'skip';
    return copy.isEditedOnTarget ? 'conflict' : 'update';
  }

  private block(node: number, action: 'hold' | 'conflict', reason: string): void {
    this.actions.set(node, action);
    const copy = this.matched.copyOf(node);
    const whose = copy?.isMatch ? 'match' : 'earlier copy';
    const detail = copy ? `${reason} Its ${whose}, ${copy.reference}, stays as it is.` : reason;
    if (action === 'hold') this.matched.note('held-back', node, detail);
    else this.noteConflict(node, detail);
    // Even an earlier copy is no safe place to attach to: it may lead to another patient than the resource now does.
    // A match has been seen not to.
    if (!copy?.isMatch) this.blocked.push(node);
  }

  private noteConflict(node: number, detail: string): void {
    const { nodes, conflicts, findings } = this.matched;
    const { id = '', kind = 'other' } = conflicts.get(node) ?? {};
    findings.push({ ...findingOn(nodes.at(node).summary, 'conflict', detail), conflict: { id, kind } });
  }
}

export function describeEdit({ reference, isMatch }: EarlierCopy): string {
  return `It needs an update, but its ${isMatch ? 'match' : 'copy'} ${reference} was edited on the target. The edit is kept.`;
}

/** A link to what is left out, unasked for or withdrawn is taken out, whatever the policy for unresolved references. */
export function isMasked(
  target: LinkTarget,
): target is Unresolved & { cause: 'other-patient' | 'withdrawn' | 'left-out' } {
  return typeof target === 'object' && ['other-patient', 'withdrawn', 'left-out'].includes(target.cause);
}

function causeOf({ cause, bundle }: Unresolved): string {
  if (!bundle) return CAUSES[cause];
  return `is ${bundle === 'own' ? 'its own bundle' : 'a bundle of the input'}. A bundle is unpacked, so the target gets no such resource`;
}

/** Shows on a later run whether a resource's references still point where they should. */
export function digestOfLinks(references: Array<string | null>): string {
  return digestOf(JSON.stringify(references)).slice(0, 32);
}

/** Stands in for `digestOfLinks` once a withdrawal has changed a copy, since the order of the source's links is not known then. */
export function digestOfAddresses(references: Array<string | null>): string {
  return digestOfLinks(['in any order', ...new Set(references.filter(Boolean).sort())]);
}

/**
 * Nothing is written that would refer to what is not there. Planning, writing and `$import` all hold back by this rule.
 * Finds all that depends on the `absent` nodes, directly or through others, and so the whole of any cycle among them.
 * Gives each with the node that it is held back for, nearest first. A node that is not `due` to be written is neither
 * held back nor followed. Each link is looked at once.
 */
export function findDependents(
  absent: Iterable<number>,
  referrers: { get(node: number): Iterable<number> | undefined },
  isDue: (node: number) => boolean,
): Map<number, number> {
  const causes = new Map<number, number>();
  const follow = (cause: number): void => {
    for (const node of referrers.get(cause) ?? [])
      if (!causes.has(node) && isDue(node)) causes.set(node, cause);
  };
  for (const node of absent) follow(node);
  // Iteration also reaches the keys that are added meanwhile.
  for (const node of causes.keys()) follow(node);
  return causes;
}

type Referrers = Map<number, number[]>;

/** Adds to `referrers`, for each node that is still to be created, those of the entries that refer to it. */
export function indexReferrers(entries: PlanEntry[], referrers: Referrers = new Map()): Referrers {
  for (const { node, links } of entries)
    for (const { to } of links) if (isNode(to)) append(referrers, to, node);
  return referrers;
}

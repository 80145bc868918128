// Whose each resource of a plan is. The roster outlasts its job, so it holds no id, name or value of the source's.
import { IntList, LazyList, Numbering } from '../../compact/lists';
import type { Definitions } from '../../fhir/model/definitions';
import { idInUrl, parseRestReference, typeIn } from '../../fhir/reference';
import type { Stamp } from '../../fhir/resource';
import { append, at, getOrAdd } from './collections';
import type { Action, Matched } from './decide';
import { isNode, type LinkTarget } from './nodes';
import { buildGraph, edgesOf, findComponentsBy, reverse, type Graph } from './order';
import { nodesIn, type Plan } from './plan';
import { mayBePart } from './record-parts';

/** By type, and for Observations of a category by both, as in `Observation laboratory`. */
type Groups = Record<string, number[]>;

/** A patient, and a plan's resources about them. A resource about several patients is listed for each. */
export interface Member {
  /** The Patient's node, if the job has one. */
  node?: number;
  /** What the plan writes. */
  nodes: Groups;
  unwritten?: Partial<Record<Exclude<Action, 'create' | 'update'>, Groups>>;
  /** The patient is described only inside other resources, such as a stored Bundle. */
  isInline?: true;
  /** The Patient on the target or in the zip, unless only its outcome will tell, or it never goes there. */
  reference?: string;
  /** The version and time that the target's Patient is known by, which later tell it from another under a reused id. */
  written?: Stamp;
}

/** A Patient's node, its reference on the target, or a key for someone who has neither. */
type Person = number | string;

/** What refers to a Group of thousands is not thereby about each of them. */
const MOST_INHERITED = 20;
const NOBODY: Person[] = [];
const UNLINKED = 'unlinked ';
const INLINE = `${UNLINKED}inline `;

export function ungroup(group: string): { type: string; category?: string } {
  const [type = '', category] = group.split(' ');
  return { type, category };
}

/** Whether the target has all of the patient's resources already. */
export function isUnchanged({ nodes, unwritten = {} }: Member): boolean {
  return Object.keys(nodes).length === 0 && !unwritten.hold && !unwritten.conflict;
}

/** In the order in which the plan first writes something of theirs, and the unchanged last. Each is made when it is asked for. */
export function listMembers(matched: Matched, plan: Plan, definitions: Definitions): LazyList<Member> {
  const [{ actions }, listed] = [plan, nodesIn(plan.batches)];
  for (const wanted of ['hold', 'conflict', 'skip'])
    for (let node = 0; node < matched.nodes.length; node++)
      if (actions.at(node) === wanted) listed.push(node);
  const { persons, placesOf } = listPlaces(peopleByNode(matched, definitions), listed);
  const newMember = (person: Person): Member => {
    if (isNode(person)) {
      const copy = matched.copyOf(person);
      return { node: person, nodes: {}, reference: copy?.reference, written: copy?.written };
    }
    if (person.startsWith(INLINE)) return { nodes: {}, isInline: true };
    if (person.startsWith(UNLINKED)) return { nodes: {} };
    return { nodes: {}, reference: person, written: matched.patientStamps.get(person) };
  };
  return new LazyList(placesOf.size, (number) => {
    const member = newMember(persons.at(number));
    for (const place of edgesOf(placesOf, number)) {
      const node = listed.at(place);
      const action = actions.at(node);
      const isWritten = action === 'create' || action === 'update';
      const groups = isWritten ? member.nodes : ((member.unwritten ??= {})[action] ??= {});
      const { type, category } = matched.nodes.at(node).summary;
      (groups[category ? `${type} ${category}` : type] ??= []).push(node);
    }
    return member;
  });
}

/** Numbers the persons, and leads from each to their places in `listed`. */
function listPlaces(people: People, listed: IntList): { persons: Numbering<Person>; placesOf: Graph } {
  const persons = new Numbering<Person>();
  const about = buildGraph(listed.length, (place) =>
    people.of(listed.at(place)).map((one) => persons.add(one)),
  );
  return { persons, placesOf: reverse(about, persons.values.length) };
}

/** Whom each node is about. Most are about one Patient of the job, and cost only that one's number. */
class People {
  /** One more than a Patient's node, or one less than the negative of a place in `others`, or 0 for nobody. */
  private readonly codes: Int32Array;
  private readonly others: Person[][] = [];
  private readonly alone = new Map<Person, number>();

  constructor(nodes: number) {
    this.codes = new Int32Array(nodes);
  }

  of(node: number): Person[] {
    const code = this.codes[node] as number;
    return code === 0 ? NOBODY : code > 0 ? [code - 1] : at(this.others, -code - 1);
  }

  set(nodes: number[], some: Person[]): void {
    const [first] = some;
    let code = 0;
    if (some.some((other) => other !== first)) code = -this.others.push([...new Set(some)]);
    else if (isNode(first)) code = first + 1;
    else if (first !== undefined) code = getOrAdd(this.alone, first, () => -this.others.push([first]));
    for (const node of nodes) this.codes[node] = code;
  }
}

/** The patients whom a resource names itself; else those of what it refers to; else those of the record that it is a part of. */
function peopleByNode(matched: Matched, definitions: Definitions): People {
  const { nodes } = matched;
  const people = new People(nodes.length);
  const linksOf = (node: number): number[] => nodes.at(node).targets.filter(isNode);
  const passedOn = (node: number): Person[] => {
    const own = people.of(node);
    return own.length > MOST_INHERITED ? NOBODY : own;
  };

  // Each component comes after those that it refers to.
  const parts = new Set<number>();
  findComponentsBy(nodes.length, linksOf).forEach((members) => {
    for (const node of members) people.set([node], namedBy(matched, node));
    const unnamed = members.filter((node) => people.of(node) === NOBODY);
    if (unnamed.length === 0) return;
    const inherited = unnamed.flatMap((node) => linksOf(node).flatMap(passedOn));
    people.set(unnamed, inherited);
    for (const node of inherited.length > 0 ? [] : unnamed)
      if (mayBePart(definitions, nodes.at(node).summary.type)) parts.add(node);
  });

  const users = new Map<number, number[]>();
  for (let node = 0; node < nodes.length && parts.size > 0; node++)
    for (const to of linksOf(node)) if (parts.has(to)) append(users, to, node);
  for (const node of [...parts].reverse()) people.set([node], (users.get(node) ?? []).flatMap(passedOn));
  return people;
}

function namedBy(matched: Matched, node: number): Person[] {
  const { summary, targets } = matched.nodes.at(node);
  if (summary.type === 'Patient') return [node];
  const linked = targets.map((target) => personAt(matched, node, target)).filter((one) => one !== undefined);
  if (!summary.subjects) return linked;

  const links = summary.links.flatMap(({ text }, place) => {
    const rest = parseRestReference(text);
    return rest?.type === 'Patient' ? { ...rest, isLeftAlone: targets[place] === undefined } : [];
  });
  // A subject on another server has only its URL.
  if (summary.type !== 'Bundle' && links.some(({ base }) => base !== undefined)) {
    const elsewhere = links.filter(({ isLeftAlone }) => isLeftAlone);
    return [...linked, ...elsewhere.map(({ base, address }) => `${UNLINKED}${base}/${address}`)];
  }
  // A stored Bundle names its patient both by id and by fullUrl.
  const keys = summary.subjects.map(({ name = String(node), matchKeys }) =>
    idInUrl(matchKeys.at(-1) ?? name),
  );
  const isLinked = (key: string): boolean => links.some(({ id, isLeftAlone }) => id === key && !isLeftAlone);
  return [...linked, ...keys.filter((key) => !isLinked(key)).map((key) => INLINE + key)];
}

function personAt(matched: Matched, node: number, target: LinkTarget): Person | undefined {
  if (target === undefined) return undefined;
  if (isNode(target)) return matched.nodes.at(target).summary.type === 'Patient' ? target : undefined;
  const destination = matched.destinationOf(node, target);
  if (typeof destination === 'string') return typeIn(destination) === 'Patient' ? destination : undefined;
  // Nothing goes of a patient whom the job keeps out. Other data is someone's, though its link is lost.
  if (target.cause === 'other-patient' || target.cause === 'withdrawn') return undefined;
  const { key, rest, condition } = target;
  // The key of what is left out is its identity, which has the type as a word.
  const isPatient = (rest ?? condition)?.type === 'Patient' || /(^|[ /])Patient[ /?]/.test(key);
  return isPatient ? UNLINKED + key : undefined;
}

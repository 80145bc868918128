// Whose each resource of a plan is. The roster outlasts its job, so it holds no id, name or value of the source's.
import type { Definitions } from '../../fhir/model/definitions';
import { idInUrl, parseRestReference, typeIn } from '../../fhir/reference';
import { append, getOrAdd } from './collections';
import type { Matched } from './decide';
import { isNode, linkGraphOf, type LinkTarget } from './nodes';
import { edgesOf, findComponents } from './order';
import { mayBePart } from './record-parts';

/** A patient, and the resources about them that a plan writes. */
export interface Member {
  /** The Patient's node, if the job has one. */
  node?: number;
  /** By type. A resource about several patients is listed for each. */
  nodes: Record<string, number[]>;
  /** The Patient on the target or in the zip, unless only its outcome will tell, or it never goes there. */
  reference?: string;
}

/** A Patient's node, its reference on the target, or a key for someone who has neither. */
type Person = number | string;

/** What refers to a Group of thousands is not thereby about each of them. */
const MOST_INHERITED = 20;
const NOBODY: Person[] = [];
const UNLINKED = 'unlinked ';

export function listMembers(matched: Matched, written: number[], definitions: Definitions): Member[] {
  const people = peopleByNode(matched, definitions);
  const members = new Map<Person, Member>();
  const newMember = (person: Person): Member => {
    if (isNode(person)) return { node: person, nodes: {}, reference: matched.copyOf(person)?.reference };
    return { nodes: {}, reference: person.startsWith(UNLINKED) ? undefined : person };
  };
  for (const node of written) {
    const { type } = matched.nodes.at(node).summary;
    for (const person of people[node] ?? NOBODY)
      (getOrAdd(members, person, () => newMember(person)).nodes[type] ??= []).push(node);
  }
  return [...members.values()];
}

/** The patients whom a resource names itself; else those of what it refers to; else those of the record that it is a part of. */
function peopleByNode(matched: Matched, definitions: Definitions): Person[][] {
  const { nodes } = matched;
  const graph = linkGraphOf(nodes);
  const people = new Array<Person[]>(nodes.length).fill(NOBODY);
  const alone = new Map<Person, Person[]>();
  const listOf = (some: Person[]): Person[] => {
    const [first, ...others] = new Set(some);
    if (first === undefined) return NOBODY;
    return others.length > 0 ? [first, ...others] : getOrAdd(alone, first, () => [first]);
  };
  const passedOn = (node: number): Person[] => {
    const own = people[node] ?? NOBODY;
    return own.length > MOST_INHERITED ? NOBODY : own;
  };

  // Each component comes after those that it refers to.
  const order: number[] = [];
  for (const members of findComponents(graph)) {
    for (const node of members) people[node] = listOf(namedBy(matched, node));
    const unnamed = members.filter((node) => people[node] === NOBODY);
    if (unnamed.length === 0) continue;
    const inherited = listOf(unnamed.flatMap((node) => [...edgesOf(graph, node)].flatMap(passedOn)));
    for (const node of unnamed) people[node] = inherited;
    if (inherited === NOBODY) for (const node of unnamed) order.push(node);
  }

  const parts = new Set(order.filter((node) => mayBePart(definitions, nodes.at(node).summary.type)));
  const users = new Map<number, number[]>();
  for (let node = 0; node < nodes.length && parts.size > 0; node++)
    for (const to of edgesOf(graph, node)) if (parts.has(to)) append(users, to, node);
  for (const node of [...parts].reverse()) people[node] = listOf((users.get(node) ?? []).flatMap(passedOn));
  return people;
}

function namedBy(matched: Matched, node: number): Person[] {
  const { summary, targets } = matched.nodes.at(node);
  if (summary.type === 'Patient') return [node];
  const linked = targets.flatMap((target) => personAt(matched, node, target) ?? []);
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
  return [...linked, ...keys.filter((key) => !isLinked(key)).map((key) => UNLINKED + key)];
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

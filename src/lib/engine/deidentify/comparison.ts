// Compares a resource before and after de-identification, by element, whatever preset or rules have made it.
// Items leave their lists, so an element's values are paired by content and not by place.
import { isObject, type Json, type JsonObject } from '../../fhir/json';
import type { Link } from '../../fhir/links';
import type { Definitions, TypeInfo } from '../../fhir/model/definitions';
import { isResource, type Resource } from '../../fhir/resource';
import { UNKNOWN_ELEMENT, type ElementCount } from '../plan/element-counts';

type Value = string | number | boolean;
type Side = 'before' | 'after';

/** An element's values in one resource: those on both sides, and the rest of each side. */
export interface ComparedElement extends Record<'kept' | Side, Value[]> {
  path: string;
  isDate: boolean;
}

const DATA_ABSENT_REASON = 'http://hl7.org/fhir/StructureDefinition/data-absent-reason';
const DATE_TYPES = ['date', 'dateTime', 'instant'];
const LINK_TYPES = ['uri', 'url', 'canonical'];

/** A node in the tree of the paths that have been met, which spares joining a path for each value. */
class PathNode {
  readonly children = new Map<string, PathNode>();
  compared?: ComparedElement;

  constructor(
    readonly path: string,
    readonly typeName?: string,
    readonly type?: TypeInfo,
    readonly mayLink = false,
  ) {}
}

export class Comparer {
  private readonly roots = new Map<string, PathNode>();
  private met: PathNode[] = [];
  private links = new Set<string>();

  constructor(private readonly definitions: Definitions) {}

  /** In the order in which the elements first stand. `links` are those of `after` that the plan has yet to rewrite. */
  compare(before: Resource, after: Resource | undefined, links: Link[] = []): ComparedElement[] {
    this.links = new Set(links.map(({ text }) => text));
    this.gather(before, undefined, 'before');
    if (after) this.gather(after, undefined, 'after');
    const { met } = this;
    this.met = [];
    return met.map((node) => {
      const compared = node.compared as ComparedElement;
      node.compared = undefined;
      return pairUp(compared);
    });
  }

  private gather(value: Json | undefined, node: PathNode | undefined, side: Side): void {
    if (value === undefined || value === null) return;
    if (Array.isArray(value)) for (const item of value) this.gather(item, node, side);
    else if (isObject(value)) this.gatherChildren(value, node, side);
    else if (node) {
      if (!node.compared) {
        const isDate = DATE_TYPES.includes(node.typeName ?? '');
        node.compared = { path: node.path, isDate, kept: [], before: [], after: [] };
        this.met.push(node);
      }
      const isLink = side === 'after' && node.mayLink && this.links.has(String(value).trim());
      node.compared[side].push(isLink ? `link to ${value}` : value);
    }
  }

  private gatherChildren(object: JsonObject, given: PathNode | undefined, side: Side): void {
    // A mark for what is gone must not pass for the new value of an extension that is gone too.
    if (object.url === DATA_ABSENT_REASON && given?.typeName === 'Extension') return;
    const isRoot = !given || (given.typeName === 'Resource' && isResource(object));
    const node = isRoot ? this.rootOf(String(object.resourceType)) : given;
    for (const key in object)
      if (!isRoot || key !== 'resourceType')
        this.gather(object[key], node.children.get(key) ?? this.childOf(node, key), side);
  }

  /** How the paths of a resource type begin. */
  nameOf(type: string): string {
    return this.definitions.isResourceType(type) ? type : UNKNOWN_ELEMENT;
  }

  private rootOf(type: string): PathNode {
    const name = this.nameOf(type);
    let root = this.roots.get(name);
    if (!root) this.roots.set(name, (root = new PathNode(name, name, this.definitions.type(name))));
    return root;
  }

  private childOf(parent: PathNode, key: string): PathNode {
    if (parent.path.endsWith(UNKNOWN_ELEMENT)) return parent;
    const type = parent.type?.slots.get(key)?.type;
    const name = type === undefined ? UNKNOWN_ELEMENT : key;
    const mayLink = key === 'reference' || type === undefined || LINK_TYPES.includes(type);
    const child =
      parent.children.get(name) ??
      new PathNode(`${parent.path}.${name}`, type, this.definitions.type(type), mayLink);
    parent.children.set(name, child);
    return child;
  }
}

/** Moves the values that both sides have to `kept`. */
function pairUp(element: ComparedElement): ComparedElement {
  const { before, after } = element;
  if (before.length === 0 || after.length === 0) return element;
  if (before.length === after.length && before.every((value, index) => value === after[index])) {
    element.before = element.after = element.kept;
    element.kept = before;
    return element;
  }
  const keptOf = (side: Value[], other: Value[], kept: Value[]): Value[] => {
    const left = new Map<Value, number>();
    for (const value of other) left.set(value, (left.get(value) ?? 0) + 1);
    return side.filter((value) => {
      const count = left.get(value) ?? 0;
      left.set(value, count - 1);
      if (count > 0) kept.push(value);
      return count <= 0;
    });
  };
  element.before = keptOf(before, after, element.kept);
  element.after = keptOf(after, before, []);
  return element;
}

/** Adds up comparisons. */
export class ElementTally {
  private readonly counts = new Map<string, ElementCount>();

  constructor(counts: ElementCount[] = []) {
    this.merge(counts);
  }

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  merge(counts: ElementCount[] = []): void {
    for (const [path, kept, changed, dropped] of counts) this.count(path, kept, changed, dropped);
  }

  add(elements: ComparedElement[]): void {
    for (const { path, kept, before, after } of elements) {
      const changed = Math.min(before.length, after.length);
      if (kept.length + before.length > 0) this.count(path, kept.length, changed, before.length - changed);
    }
  }

  /** Takes in a later change to a resource that is counted. Its dates had been changed, and its other values kept. */
  revise(elements: ComparedElement[]): void {
    for (const { path, isDate, before, after } of elements) {
      const count = this.counts.get(path);
      for (let index = 0; count && index < before.length; index++) {
        const from = (isDate ? ([2, 1] as const) : ([1, 2] as const)).find((column) => count[column] > 0);
        if (from === undefined) break;
        count[from]--;
        count[index < after.length ? 2 : 3]++;
      }
    }
  }

  /** Gives the counts by path, and begins anew. */
  take(): ElementCount[] {
    const counts = [...this.counts.values()];
    this.counts.clear();
    return counts.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private count(path: string, kept: number, changed: number, dropped: number): void {
    const count = this.counts.get(path);
    if (!count) return void this.counts.set(path, [path, kept, changed, dropped]);
    count[1] += kept;
    count[2] += changed;
    count[3] += dropped;
  }
}

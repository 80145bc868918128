// Compares a resource before and after de-identification, value by value, whatever preset or rules have made it.
import { isObject, type Json, type JsonObject } from '../../fhir/json';
import { DATA_ABSENT_REASON } from '../../fhir/masking';
import type { Definitions, TypeInfo } from '../../fhir/model/definitions';
import { isResource, type Resource } from '../../fhir/resource';
import { UNKNOWN_ELEMENT, type ElementCount } from '../plan/element-counts';

export type Value = string | number | boolean;

/** Gets each value of either side once, with its counterpart if it has one. */
type Visit = (element: ComparedElement, before: Value | undefined, after: Value | undefined) => void;

const DATE_TYPES = ['date', 'dateTime', 'instant'];
const LINK_TYPES = ['uri', 'url', 'canonical'];
/** So many items in a row may have left a list before the rest is paired wrongly. */
const LOOK_AHEAD = 50;

/** A node in the tree of the paths that have been met, which spares joining a path for each value. */
class ComparedElement {
  readonly children = new Map<string, ComparedElement>();
  readonly isDate: boolean;
  readonly mayLink: boolean;

  constructor(
    readonly path: string,
    readonly typeName?: string,
    readonly type?: TypeInfo,
  ) {
    this.isDate = DATE_TYPES.includes(typeName ?? '');
    this.mayLink = !typeName || LINK_TYPES.includes(typeName) || path.endsWith('.reference');
  }
}

export class Comparer {
  private readonly roots = new Map<string, ComparedElement>();

  constructor(private readonly definitions: Definitions) {}

  compare(before: Resource, after: Resource | undefined, visit: Visit): void {
    this.pairObjects(this.rootOf(before.resourceType), before, after, visit);
  }

  /** Where the paths of a resource type begin. */
  rootOf(type: string): ComparedElement {
    const name = this.roots.has(type) || this.definitions.isResourceType(type) ? type : UNKNOWN_ELEMENT;
    let root = this.roots.get(name);
    if (!root) this.roots.set(name, (root = new ComparedElement(name, name, this.definitions.type(name))));
    return root;
  }

  private pair(
    element: ComparedElement,
    before: Json | undefined,
    after: Json | undefined,
    visit: Visit,
  ): void {
    if (typeof before !== 'object' && typeof after !== 'object') {
      if (before !== undefined || after !== undefined) visit(element, before, after);
    } else if (before === null || after === null) {
      this.pair(element, before ?? undefined, after ?? undefined, visit);
    } else if (Array.isArray(before) || Array.isArray(after)) {
      this.pairLists(element, listOf(before), listOf(after), visit);
    } else if (before !== undefined && after !== undefined && !areCounterparts(before, after)) {
      this.pair(element, before, undefined, visit);
      this.pair(element, undefined, after, visit);
    } else {
      const either = before ?? after;
      const isNested = element.typeName === 'Resource' && isResource(either);
      const own = isNested ? this.rootOf(either.resourceType) : element;
      this.pairObjects(own, before as JsonObject | undefined, after as JsonObject | undefined, visit);
    }
  }

  private pairObjects(
    parent: ComparedElement,
    before: JsonObject | undefined,
    after: JsonObject | undefined,
    visit: Visit,
  ): void {
    for (const key in before) {
      const element = this.childOf(parent, key);
      if (element)
        this.pair(element, before[key], after && Object.hasOwn(after, key) ? after[key] : undefined, visit);
    }
    for (const key in after) {
      const element = before && Object.hasOwn(before, key) ? undefined : this.childOf(parent, key);
      if (element) this.pair(element, undefined, after[key], visit);
    }
  }

  /** Items leave a list and the rest keep their order, so each that is left is paired with the most similar candidate. */
  private pairLists(element: ComparedElement, before: Json[], after: Json[], visit: Visit): void {
    let next = 0;
    for (let index = 0; index < after.length; index++) {
      const spare = Math.min(before.length - next - (after.length - index), LOOK_AHEAD);
      if (spare > 0) {
        const scores = before.slice(next, next + spare + 1).map((item) => countEqual(item, after[index]));
        for (let gone = scores.indexOf(Math.max(...scores)); gone > 0; gone--)
          this.pair(element, before[next++], undefined, visit);
      }
      this.pair(element, before[next++], after[index], visit);
    }
    while (next < before.length) this.pair(element, before[next++], undefined, visit);
  }

  /** The element under `key`, or undefined for a resource's `resourceType`, which is no element. */
  private childOf(parent: ComparedElement, key: string): ComparedElement | undefined {
    const known = parent.children.get(key);
    if (known || (key === 'resourceType' && parent.path === parent.typeName)) return known;
    if (parent.path.endsWith(UNKNOWN_ELEMENT)) return parent;
    const type = parent.type?.slots.get(key)?.type;
    const name = type === undefined ? UNKNOWN_ELEMENT : key;
    const child =
      parent.children.get(name) ??
      new ComparedElement(`${parent.path}.${name}`, type, this.definitions.type(type));
    parent.children.set(name, child);
    return child;
  }
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

/** A data-absent-reason that was added must not be paired with another extension that was removed. */
function areCounterparts(before: Json, after: Json): boolean {
  return (
    isObject(before) && isObject(after) && (after.url !== DATA_ABSENT_REASON || before.url === after.url)
  );
}

function countEqual(a: Json | undefined, b: Json | undefined): number {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Number(a === b);
  let count = 0;
  for (const key in b) count += countEqual((a as JsonObject)[key], (b as JsonObject)[key]);
  return count;
}

/** The columns of an `ElementCount`. */
export const [KEPT, CHANGED, DROPPED] = [1, 2, 3] as const;

export class ElementTally {
  private readonly counts = new Map<string, ElementCount>();

  constructor(counts?: ElementCount[]) {
    this.merge(counts);
  }

  get isEmpty(): boolean {
    return this.counts.size === 0;
  }

  /** The counts of a path, to change in place. */
  of(path: string): ElementCount {
    let count = this.counts.get(path);
    if (!count) this.counts.set(path, (count = [path, 0, 0, 0]));
    return count;
  }

  merge(counts: ElementCount[] = []): void {
    for (const count of counts)
      for (const fate of [KEPT, CHANGED, DROPPED]) this.of(count[0])[fate] += count[fate];
  }

  /** Gives the counts by path, and begins anew. */
  take(): ElementCount[] {
    const counts = [...this.counts.values()];
    this.counts.clear();
    return counts.sort(([a], [b]) => (a < b ? -1 : 1));
  }
}

// A resource as rules see it: a tree in which a primitive is one node with its id and extensions.
import { FerryError } from '../../client/errors';
import { isObject, type Json, type JsonObject } from '../../fhir/json';
import type { Definitions, ElementInfo, Slot } from '../../fhir/model/definitions';
import { isResource } from '../../fhir/resource';
import { getOrAdd } from '../plan/collections';
import { isBareReference } from './presets-pass';

export class ElementNode {
  readonly children: ElementNode[] = [];
  /** A primitive's value in the result. */
  value: Json | undefined;
  /** The first rule that selects an element decides it, so later rules and the preset leave it alone. */
  isDecided = false;
  /** The node goes whatever it holds. Without this, an element goes once it is empty, and a resource stays. */
  isDropped = false;

  constructor(
    readonly type: string,
    readonly kind: 'primitive' | 'complex' | 'resource',
    /** A primitive's value in the source. */
    readonly given: Json | undefined,
    /** The source's object, which for a primitive is the one with its extensions. */
    readonly object: JsonObject | undefined,
    readonly parent?: ElementNode,
    /** The JSON key, such as `valueQuantity`. */
    readonly key = '',
    readonly element?: ElementInfo,
  ) {
    this.value = given;
  }

  /** The element's name in FHIRPath, such as `value`. */
  get name(): string {
    return this.element ? nameOf(this.element) : this.type;
  }

  /** Such as `Patient.name.family`. */
  get path(): string {
    return this.parent ? `${this.parent.path}.${this.key}` : this.type;
  }

  /** The node's place among the items of its element. */
  get index(): number {
    return this.parent?.childrenAt(this.key).indexOf(this) ?? 0;
  }

  get isEmpty(): boolean {
    if (this.isDropped || this.kind === 'resource') return this.isDropped;
    return this.value === undefined && this.children.every(({ isEmpty }) => isEmpty);
  }

  /** Whether the node lies in a Bundle, or is one. */
  get isInBundle(): boolean {
    return this.type === 'Bundle' || this.parent?.isInBundle === true;
  }

  /** The children with this FHIRPath name or JSON key. */
  childrenAt(name: string): ElementNode[] {
    return this.children.filter((child) => child.key === name || child.name === name);
  }

  /** The node and all below it, without nested resources, which go through the rules by themselves. */
  ownNodes(nodes: ElementNode[] = []): ElementNode[] {
    nodes.push(this);
    for (const child of this.children) if (child.kind !== 'resource') child.ownNodes(nodes);
    return nodes;
  }

  allNodes(nodes: ElementNode[] = []): ElementNode[] {
    nodes.push(this);
    for (const child of this.children) child.allNodes(nodes);
    return nodes;
  }

  /** Adds a copy of another tree's node, which is no part of the source. */
  adopt({ type, kind, key, element, value, children }: ElementNode): ElementNode {
    const copy = new ElementNode(type, kind, undefined, undefined, this, key, element);
    copy.value = value;
    copy.isDecided = this.isDecided;
    for (const child of children) copy.adopt(child);
    this.children.push(copy);
    return copy;
  }
}

export function isReferenceText({ key, parent }: ElementNode): boolean {
  return key === 'reference' && parent?.type === 'Reference';
}

export function nameOf({ name }: ElementInfo): string {
  return name.endsWith(']') ? name.slice(0, -3) : name;
}

/** No rule can select what the model does not know, or what has the wrong shape. So that is left out, and `onUnknown` told. */
export function treeOf(
  definitions: Definitions,
  root: JsonObject,
  type = 'Resource',
  onUnknown?: (holder: ElementNode, key: string) => void,
): ElementNode {
  return objectNode(root, type);

  function objectNode(
    object: JsonObject,
    type: string,
    parent?: ElementNode,
    key?: string,
    slot?: Slot,
  ): ElementNode {
    const name = type === 'Resource' ? object.resourceType : type;
    if (typeof name !== 'string' || (type === 'Resource' && !definitions.isResourceType(name))) {
      const what = parent ? `${parent.path}.${key}` : 'It';
      throw new FerryError(
        `${what} is no resource of FHIR ${definitions.release}, so the rules cannot read it.`,
      );
    }
    const kind = type === 'Resource' ? 'resource' : 'complex';
    return withChildren(new ElementNode(name, kind, undefined, object, parent, key, slot?.element), name);
  }

  function withChildren(node: ElementNode, type: string): ElementNode {
    const { object, children } = node;
    if (!object) return node;
    const slots = definitions.type(type)?.slots;
    for (const spelled of Object.keys(object)) {
      if (object[spelled] === undefined || (spelled === 'resourceType' && node.kind === 'resource')) continue;
      const key = slots?.get(spelled)?.extends ?? spelled;
      if (key !== spelled && object[key] !== undefined) continue;
      const slot = slots?.get(key);
      const isSecondChoice =
        key !== slot?.element.name && children.some(({ element }) => element === slot?.element);
      if (!slot || isSecondChoice) onUnknown?.(node, key);
      else addItems(node, key, slot, object[key], object[`_${key}`]);
    }
    return node;
  }

  function addItems(parent: ElementNode, key: string, slot: Slot, given?: Json, extra?: Json): void {
    const isPrimitive = definitions.primitive(slot.type) !== undefined;
    const [values, extras] = [listOf(given), listOf(isPrimitive && !slot.isAttribute ? extra : undefined)];
    for (let index = 0; index < Math.max(values.length, extras.length); index++) {
      const [value, more] = [values[index] ?? undefined, extras[index] ?? undefined];
      const plain = isPrimitive && typeof value !== 'object' && value !== '' ? value : undefined;
      const holder = isPrimitive ? more : isBareReference(slot.type, value) ? { reference: value } : value;
      const object =
        isObject(holder) && (slot.type !== 'Resource' || isResource(holder)) ? holder : undefined;
      if (holder !== object || (isPrimitive && typeof value === 'object')) onUnknown?.(parent, key);
      const node = isPrimitive
        ? withChildren(
            new ElementNode(slot.type, 'primitive', plain, object, parent, key, slot.element),
            'Element',
          )
        : object && objectNode(object, slot.type, parent, key, slot);
      if (node && (node.kind === 'resource' || plain !== undefined || node.children.length > 0))
        parent.children.push(node);
    }
  }
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : value === undefined ? [] : [value];
}

/** How a tree is read: as the result, or as the source. */
export interface Reading {
  valueOf(node: ElementNode): Json | undefined;
  /** Called with each object that is made. */
  made?(object: JsonObject, node: ElementNode): void;
}

const AS_RESULT: Reading = { valueOf: ({ value }) => value };

/** Undefined for an element that has nothing left in it. */
export function jsonOf(node: ElementNode, reading = AS_RESULT): JsonObject | undefined {
  if (node.isDropped) return undefined;
  const items = new Map<string, { isList?: boolean; values: Json[]; extras: Json[] }>();
  for (const child of node.children) {
    const { key, kind, element, children, isDropped } = child;
    if (isDropped) continue;
    const inner = children.length > 0 || kind === 'resource' ? jsonOf(child, reading) : undefined;
    const value = kind === 'primitive' ? reading.valueOf(child) : inner;
    if (value === undefined && inner === undefined) continue;
    const { values, extras } = getOrAdd(items, key, () => ({
      isList: element?.isList,
      values: [],
      extras: [],
    }));
    values.push(value ?? null);
    if (kind === 'primitive') extras.push(inner ?? null);
  }
  if (items.size === 0 && node.kind !== 'resource') return undefined;
  const object: JsonObject = node.kind === 'resource' ? { resourceType: node.type } : {};
  for (const [key, { isList, values, extras }] of items) {
    const isMany = isList || values.length > 1;
    if (values.some(isSet)) object[key] = isMany ? values : values[0];
    if (extras.some(isSet)) object[`_${key}`] = isMany ? extras : extras[0];
  }
  reading.made?.(object, node);
  return object;
}

function isSet(value: Json): boolean {
  return value !== null;
}

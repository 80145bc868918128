// From the nodes of a graph to JSON, by the model.
import { detach, MAX_DEPTH, objectsIn, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from '../model/definitions';
import { readPrimitive } from '../model/lexical';
import type { Resource } from '../resource';
import { listFew, shorten } from '../wording';
import { classesOf, isLiteral, type Node, type Value } from './graph';
import { literalOf, membersOf, refusal, type Member, type Place } from './members';

/** What one value gives to the key of its element, and to its twin with the underscore. */
type Item = [value: Json, extras: JsonObject | null];

/** Every method throws TurtleError for what JSON cannot hold. */
export class ResourceReader {
  /** The paths of the choices whose type had to be guessed. The caller empties it. */
  readonly guesses: string[] = [];
  private readonly visited = new Set<Node>();
  private readonly open = new Set<Node>();

  constructor(private readonly model: Definitions) {}

  hasVisited(node: Node): boolean {
    return this.visited.has(node);
  }

  /** A Bundle comes without its entries, which are for `readEntry`. */
  readRoot(node: Node): { resource: Resource; entries: Value[] } {
    const entries: Value[][] = [];
    const resource = this.readResource(node, { path: '', depth: 0, resourceType: '' }, ({ slot, values }) => {
      return slot.declaredIn === 'Bundle' && slot.element.name === 'entry' && entries.push(values) > 0;
    });
    return { resource, entries: entries.flat() };
  }

  readEntry(value: Value, index: number): JsonObject {
    const place = { path: `Bundle.entry[${index}]`, depth: 2, resourceType: 'Bundle' };
    const type = this.model.type(this.model.type('Bundle')?.slots.get('entry')?.type);
    return this.readElement(value, type as TypeInfo, place);
  }

  private readResource(node: Value, outer: Place, setsAside?: (member: Member) => boolean): Resource {
    const [resourceType, another] = this.resourceTypesOf(node);
    const subject = { path: outer.path || 'The resource' };
    if (isLiteral(node) || node.arcs.length === 0)
      throw refusal(node, subject, 'must be a resource that the text describes');
    if (resourceType === undefined) {
      const stated = listFew(classesOf(node), (name) => `fhir:${shorten(name)}`);
      const cause = `is a ${stated}, which is no resource in ${this.model.release}`;
      throw refusal(node, subject, stated ? cause : 'has no type, such as "a fhir:Patient"');
    }
    // Entries with one fullUrl are often written as one node, and nothing tells whose data is whose.
    if (node.holders > 1)
      throw refusal(node, subject, `is one node for ${node.holders} resources, which cannot be told apart`);
    if (another) throw refusal(node, subject, `is both a ${resourceType} and a ${another}`);
    const place = { path: outer.path || resourceType, depth: outer.depth, resourceType };
    const members = this.readMembers(
      node,
      this.model.type(resourceType) as TypeInfo,
      place,
      false,
      setsAside,
    );
    if (classesOf(node).includes(`_${resourceType}`)) checkModified([members], node, place);
    return { resourceType, ...members };
  }

  private resourceTypesOf(value: Value): string[] {
    const names = new Set(classesOf(value).map((name) => name.replace(/^_/, '')));
    return [...names].filter((name) => this.model.isResourceType(name));
  }

  private readElement(value: Value, type: TypeInfo, place: Place, isPrimitive = false): JsonObject {
    if (isLiteral(value)) throw refusal(value, place, 'is a literal, but is not a primitive');
    if (this.resourceTypesOf(value).length > 0)
      throw refusal(value, place, 'is a resource, where only an element can stand');
    if (value.iri !== undefined && value.arcs.length === 0)
      throw refusal(value, place, `is <${shorten(value.iri, 100)}>, which the text does not describe`);
    return this.readMembers(value, type, place, isPrimitive);
  }

  private readMembers(
    node: Node,
    type: TypeInfo,
    place: Place,
    isPrimitive: boolean,
    setsAside?: (member: Member) => boolean,
  ): JsonObject {
    if (this.open.has(node)) throw refusal(node, place, 'holds itself');
    this.visited.add(node);
    this.open.add(node);
    try {
      const object: JsonObject = {};
      for (const member of membersOf(this.model, node, type, place, isPrimitive))
        if (!setsAside?.(member)) this.addMember(object, member, place);
      return object;
    } finally {
      this.open.delete(node);
    }
  }

  private addMember(object: JsonObject, member: Member, owner: Place): void {
    const { key, slot, values, isMarked, isGuess } = member;
    const { isList } = slot.element;
    const [path, first] = [`${owner.path}.${key}`, values[0] as Value];
    const depth = owner.depth + (isList ? 2 : 1);
    // What is read here must be readable as JSON later.
    if (depth - Number(this.model.primitive(slot.type) !== undefined) >= MAX_DEPTH)
      throw refusal(first, { path: shorten(path) }, `is nested more than ${MAX_DEPTH} levels deep`);
    const items = values.map((value, at) =>
      this.readItem(value, slot.type, { ...owner, path: isList ? `${path}[${at}]` : path, depth }),
    );
    const [own, extras] = [items.map(([value]) => value), items.map(([, extra]) => extra)];
    if (isMarked) checkModified(own, first, { path });
    if (isGuess) this.guesses.push(path);
    if (own.some((value) => value !== null)) object[key] = isList ? own : own[0];
    if (!extras.some(Boolean)) return;
    if (slot.isAttribute) throw refusal(first, { path }, 'must have a value and no extensions');
    object[`_${key}`] = isList ? extras : extras[0];
  }

  private readItem(value: Value, typeName: string, place: Place): Item {
    const type = this.model.type(typeName);
    if (type?.kind === 'resource') return [this.readResource(value, place), null];
    if (type) return [this.readElement(value, type, place), null];
    const literal = literalOf(value, place);
    const own = literal ? readPrimitive(this.model.primitive(typeName), detach(literal.text)) : null;
    if (isLiteral(value)) return [own, null];
    const extras = this.readElement(value, this.model.type('Element') as TypeInfo, place, true);
    if (literal && Object.keys(extras).length === 0) return [own, null];
    if (place.depth >= MAX_DEPTH)
      throw refusal(value, { path: shorten(place.path) }, `is nested more than ${MAX_DEPTH} levels deep`);
    return [own, extras];
  }
}

/** Without the extension, the element would pass for what it is marked not to be. */
function checkModified(values: Json[], value: Value, place: Pick<Place, 'path'>): void {
  if (!objectsIn(values).some(({ modifierExtension }) => modifierExtension))
    throw refusal(value, place, 'is marked with "_" as modified, but has no modifier extension');
}

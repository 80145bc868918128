// From JSON to FHIR's RDF, in the form of its release: https://hl7.org/fhir/R4/rdf.html,
// https://hl7.org/fhir/R5/rdf.html
// `fhir:link` and concept IRIs are optional in both forms, and are not written.
import { DataFactory, Writer, type BlankNode, type BlankTriple, type NamedNode, type Quad_Object } from 'n3';
import { isObject, MAX_DEPTH, spellingOf, textIn, type Json, type JsonObject } from '../json';
import type { Definitions, ElementInfo, Slot, TypeInfo } from '../model/definitions';
import type { Resource } from '../resource';
import { shorten } from '../wording';
import { checkHasTurtle, datatypeOf, FHIR, RDF, TurtleError, XSD } from './syntax';

const { literal, namedNode } = DataFactory;
const prefixes = { fhir: FHIR, xsd: XSD };

/** A URL names a node only in these plain shapes, which no reader respells and no term of the vocabulary has. */
const NODE_NAME =
  /^(?:https?:\/\/[\w.:-]+(?:\/[\w~-][\w.~-]*)*\/[A-Z][A-Za-z]+\/[\w-][\w.-]*|urn:uuid:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|urn:oid:[0-2](?:\.\d+)+)$/;
const MAX_NAME_LENGTH = 1000;

/** Where a value stands: its path for messages, and how many objects and lists are around it. */
type Place = { path: string; depth: number };

/** What one node is made from: a key's value, and that of its twin with the underscore. */
type Item = Place & { value: Json; extras: Json };

/** One value of an element, spelled already. */
type Part = { node: Quad_Object; isMarked: boolean };

type Subject = { name: NamedNode | BlankNode; triples: BlankTriple[] };

/** A whole document. Throws TurtleError for what Turtle cannot hold. */
export function printTurtle(definitions: Definitions, resource: Resource, url?: string): string {
  return TurtlePrinter.PREFIXES + new TurtlePrinter(definitions).print(resource, url);
}

/** Prints the resources of one document. No two get the same name, since that would make them one node. */
export class TurtlePrinter {
  static readonly PREFIXES = Object.entries(prefixes)
    .map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> .\n`)
    .join('');

  private readonly isR5: boolean;
  private readonly names = new Set<string>();
  private unnamed = 0;
  private readonly entries: Part[] = [];
  /** Spells blank nodes and lists. */
  private readonly writer = new Writer({ prefixes });
  /** The resources that follow the current root, each as a subject of its own. */
  private subjects: Subject[] = [];

  constructor(private readonly model: Definitions) {
    checkHasTurtle(model.release);
    this.isR5 = model.release === 'R5';
  }

  /** To follow `PREFIXES`. Without a `url` that can name it, the root is a blank node. */
  print(resource: Resource, url?: string): string {
    this.subjects = [];
    const name = this.claim(url) ?? this.writer.blank([]);
    const triples = this.resourceTriples(resource, {
      path: shorten(String(resource.resourceType)),
      depth: 0,
    });
    return [rootOf(name, triples), ...this.subjects].map(printSubject).join('');
  }

  /** For a Bundle that is written piece by piece. Gives the entry's resource, and keeps the rest for `printBundle`. */
  printEntry(entry: JsonObject): string {
    this.subjects = [];
    const item = { value: entry, extras: null, path: 'Bundle.entry', depth: 2 };
    this.entries.push(this.partOf(item, this.entrySlot, this.entries.length));
    return this.subjects.map(printSubject).join('');
  }

  /** The Bundle that holds the entries printed since the last one. */
  printBundle(type: string): string {
    const own = this.resourceTriples({ resourceType: 'Bundle', type }, { path: 'Bundle', depth: 0 });
    const entries = this.elementTriples('entry', this.entrySlot, this.entries.splice(0));
    return printSubject(rootOf(this.writer.blank([]), [...own, ...entries]));
  }

  private get entrySlot(): Slot {
    return this.model.type('Bundle')?.slots.get('entry') as Slot;
  }

  private claim(url: string | undefined): NamedNode | undefined {
    if (!url || url.length > MAX_NAME_LENGTH || !NODE_NAME.test(url)) return undefined;
    // Some readers take the scheme and host in any case, and drop a default port.
    const key = url.toLowerCase().replace(/:(80|443)\//, '/');
    if (this.names.has(key)) return undefined;
    this.names.add(key);
    return namedNode(url);
  }

  private resourceTriples(resource: JsonObject, place: Place): BlankTriple[] {
    const { resourceType, ...members } = resource;
    if (!this.model.isResourceType(resourceType))
      throw refusal(place, `its resourceType is no resource in ${this.model.release}`);
    const mark = this.isR5 && isModified(resource) ? '_' : '';
    const type = this.model.type(resourceType) as TypeInfo;
    return [typeTriple(mark + resourceType), ...this.memberTriples(members, type, place)];
  }

  private memberTriples(object: JsonObject, type: TypeInfo, owner: Place): BlankTriple[] {
    return this.slotsInOrder(object, type, owner).flatMap(([key, slot]) => {
      const items = itemsOf(object, key, slot.element, owner);
      const parts = items.map((item, at) => this.partOf(item, slot, at, textIn(object.fullUrl)));
      return this.elementTriples(key, slot, parts);
    });
  }

  private elementTriples(key: string, { element, declaredIn }: Slot, parts: Part[]): BlankTriple[] {
    const nodes = parts.map(({ node }) => node);
    if (!this.isR5) return nodes.map((node) => triple(`${declaredIn}.${key}`, node));
    if (!nodes[0]) return [];
    const name = (parts.some(({ isMarked }) => isMarked) ? '_' : '') + element.name.replace('[x]', '');
    return [triple(name, element.isList ? (this.writer.list(nodes) as unknown as Quad_Object) : nodes[0])];
  }

  /** In the specification's order. A key and its twin with the underscore are one. */
  private slotsInOrder(object: JsonObject, type: TypeInfo, owner: Place): Array<[string, Slot]> {
    const found = new Map<ElementInfo, [string, Slot]>();
    for (const [given, value = null] of Object.entries(object)) {
      if (value === null) continue;
      const key = type.slots.get(given)?.extends ?? given;
      const [slot, path] = [type.slots.get(key), `${owner.path}.${shorten(given)}`];
      if (!slot) throw refusal({ path }, `${this.model.release} has no such element`);
      const [other = key] = found.get(slot.element) ?? [];
      if (other !== key)
        throw refusal({ path }, `${other} is there too, and ${slot.element.name} takes one value`);
      found.set(slot.element, [key, slot]);
    }
    const rankOf = ([, { element }]: [string, Slot]): number => type.elements.indexOf(element);
    return [...found.values()].sort((a, b) => rankOf(a) - rankOf(b));
  }

  private partOf(item: Item, slot: Slot, at: number, fullUrl?: string): Part {
    // A resource has the mark on its type.
    const isMarked = slot.type !== 'Resource' && isModified(item.value);
    return { node: this.nodeOf(item, slot, at, fullUrl), isMarked };
  }

  private nodeOf(item: Item, { element, type: typeName }: Slot, at: number, fullUrl?: string): Quad_Object {
    const { value, extras } = item;
    const type = this.model.type(typeName);
    const members = type ? value : extras;
    if (members !== null && !isObject(members))
      throw refusal(item, type ? 'it must be an object' : 'its id and extensions must be an object');
    if (members && item.depth >= MAX_DEPTH)
      throw refusal({ path: shorten(item.path) }, `it is nested more than ${MAX_DEPTH} levels deep`);
    // A narrative stands bare, unless it needs a node for its id.
    if (typeName === 'xhtml' && !members) return literalOf(item, typeName, this.isR5);

    const head: BlankTriple[] = [];
    if (!this.isR5 && element.isList) head.push(triple('index', literal(at, namedNode(`${XSD}integer`))));
    if (this.isR5 && element.name.endsWith('[x]')) head.push(typeTriple(typeName));
    if (!type && value !== null)
      head.push(triple(this.isR5 ? 'v' : 'value', literalOf(item, typeName, this.isR5)));
    if (!members) return this.writer.blank(head);
    if (type?.kind !== 'resource') {
      const triples = this.memberTriples(members, type ?? (this.model.type('Element') as TypeInfo), item);
      return this.writer.blank([...head, ...triples]);
    }
    if (element.name === 'contained')
      return this.writer.blank([...head, ...this.resourceTriples(members, item)]);
    // HAPI reads any other resource only from a node with a name. A relative one is the document's own.
    const subject = { name: this.claim(fullUrl) ?? namedNode(`#resource-${++this.unnamed}`), triples: head };
    this.subjects.push(subject);
    subject.triples = [...this.resourceTriples(members, item), ...head];
    return subject.name;
  }
}

/** An item that has neither a value nor extensions is left out. */
function itemsOf(object: JsonObject, key: string, { isList }: ElementInfo, owner: Place): Item[] {
  const [path, depth] = [`${owner.path}.${key}`, owner.depth + (isList ? 2 : 1)];
  const [values, twins] = [object[key], object[`_${key}`]].map((part) => [part ?? []].flat()) as [
    Json[],
    Json[],
  ];
  const length = Math.max(values.length, twins.length);
  if (length > 1 && !isList) throw refusal({ path }, `it takes one value, and has ${length}`);
  return Array.from({ length }, (_, at) => {
    return {
      value: values[at] ?? null,
      extras: twins[at] ?? null,
      path: isList ? `${path}[${at}]` : path,
      depth,
    };
  }).filter(({ value, extras }) => value !== null || extras !== null);
}

function literalOf(item: Item, type: string, isR5: boolean): Quad_Object {
  const { value } = item;
  const text = spellingOf(value) ?? (typeof value === 'boolean' ? String(value) : value);
  if (typeof text !== 'string') throw refusal(item, 'it must be text, a number, true or false');
  const half = /\p{Cs}/u.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (half) throw refusal(item, `it has U+${half}, which is half of a character`);
  const datatype = datatypeOf(type, text);
  // Before R5 a URI is a plain string, and a query for one would not find an xsd:anyURI.
  return !isR5 && datatype === `${XSD}anyURI` ? literal(text) : literal(text, namedNode(datatype));
}

/**
 * Whether an element has a modifier extension. R5 marks that with an underscore, so that no query takes the element
 * for a plain one: https://hl7.org/fhir/R5/rdf.html#modifierExtension
 */
function isModified(value: Json): boolean {
  return isObject(value) && [value.modifierExtension].flat().some(isObject);
}

function triple(name: string, object: Quad_Object): BlankTriple {
  return { predicate: namedNode(FHIR + name), object };
}

function typeTriple(name: string): BlankTriple {
  return { predicate: namedNode(`${RDF}type`), object: namedNode(FHIR + name) };
}

function rootOf(name: Subject['name'], triples: BlankTriple[]): Subject {
  const [type, rest] = [triples.slice(0, 1), triples.slice(1)];
  return { name, triples: [...type, triple('nodeRole', namedNode(`${FHIR}treeRoot`)), ...rest] };
}

function printSubject({ name, triples }: Subject): string {
  let text = '';
  const writer = new Writer({ write: (part: string) => (text += part) }, { prefixes, end: false });
  // The document has declared the prefixes already.
  text = '';
  for (const { predicate, object } of triples) writer.addQuad(name, predicate, object);
  writer.end();
  return indent(text);
}

/** N3 writes every level at the same depth. No literal of its spans lines, so brackets at their ends are syntax. */
function indent(statement: string): string {
  let depth = 0;
  const lines = statement.split('\n').map((written, at) => {
    const line = written.trimStart();
    if (at > 0 && line.startsWith(']')) depth--;
    const margin = at === 0 || line === '' ? '' : '  '.repeat(depth + 1);
    if (line.endsWith('[')) depth++;
    return margin + line;
  });
  return `\n${lines.join('\n')}`;
}

function refusal({ path }: Pick<Place, 'path'>, cause: string): TurtleError {
  return new TurtleError(`${path} cannot be written as Turtle: ${cause}.`);
}

// Which elements the triples of one node stand for, in either form: https://hl7.org/fhir/R4/rdf.html, https://hl7.org/fhir/R5/rdf.html
import { keyOf, type Definitions, type ElementInfo, type Slot, type TypeInfo } from '../model/definitions';
import { listChoices, shorten } from '../wording';
import { classesOf, iriOf, isLiteral, LINKS, NODE_ROLE, objectsOf, TYPE } from './graph';
import type { Literal, Node, Value } from './graph';
import { FHIR, hasDatatype, RDF, TurtleError, XSD } from './syntax';

/** Where a value stands. */
export interface Place {
  path: string;
  /** How many objects and lists are around it in JSON. */
  depth: number;
  /** The type of the nearest resource. */
  resourceType: string;
}

/** One element of a node, with its values in order. */
export interface Member {
  key: string;
  slot: Slot;
  values: Value[];
  /** R5's underscore says that one of the values has a modifier extension. */
  isMarked: boolean;
  /** The text does not say which of several types a choice has. */
  isGuess: boolean;
}

const INDEX = `${FHIR}index`;
/** The predicate of a primitive's value, in R4's form and in R5's. */
const PRIMITIVE_VALUES = [`${FHIR}value`, `${FHIR}v`];
/** These repeat a reference, a URL or a code as an IRI. STU3's drafts wrote `fhir:concept`. */
const AS_IRI = [...LINKS, `${FHIR}concept`];
/** What any element may have. */
const EXTRAS = [`${FHIR}id`, `${FHIR}extension`];
const WHOLE_NUMBERS = [`${XSD}integer`, `${XSD}int`];
/** Of the types that share a datatype, these take every value of the others. */
const WIDEST_TYPES = ['string', 'uri', 'dateTime'];

export function refusal({ line }: Value, { path }: Pick<Place, 'path'>, cause: string): TurtleError {
  return new TurtleError(`${path} ${cause} (line ${line}).`);
}

/** In the specification's order. With `isPrimitive`, the node's own value is passed over. */
export function membersOf(
  model: Definitions,
  node: Node,
  type: TypeInfo,
  place: Place,
  isPrimitive: boolean,
): Member[] {
  const groups = new Map<string, Value[]>();
  for (const { predicate, object } of node.arcs) {
    if (predicate === TYPE || predicate === NODE_ROLE) continue;
    // R4's index is a literal. R5 has elements of that name, which are nodes.
    if (predicate === INDEX && isLiteral(object)) continue;
    if (isPrimitive && PRIMITIVE_VALUES.includes(predicate)) continue;
    // Some types have an element of the same name.
    const isRepeat = AS_IRI.includes(predicate) && !type.slots.has(predicate.slice(FHIR.length));
    if (isRepeat && iriOf(object) !== undefined) continue;
    const group = groups.get(predicate);
    if (group) group.push(object);
    else groups.set(predicate, [object]);
  }

  const members = new Map<ElementInfo, Member>();
  for (const [predicate, objects] of groups) {
    const member = memberOf(model, predicate, objects, type, place);
    if (!member) continue;
    const { element } = member.slot;
    const earlier = members.get(element);
    // HL7's publisher puts the items with modifier extensions into a list of their own.
    const values = earlier
      ? inOrder([...earlier.values, ...member.values], place, member.key)
      : member.values;
    if (!element.isList && values[1])
      throw refusal(values[1], place, `has ${values.length} values for ${element.name}, which takes one`);
    members.set(element, { ...member, values, isMarked: member.isMarked || earlier?.isMarked === true });
  }
  const rankOf = ({ slot }: Member): number => type.elements.indexOf(slot.element);
  return [...members.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Undefined for an empty list. */
function memberOf(
  model: Definitions,
  predicate: string,
  objects: Value[],
  type: TypeInfo,
  place: Place,
): Member | undefined {
  const steps = predicate.startsWith(FHIR) ? predicate.slice(FHIR.length).split('.') : [];
  const [owner, last = ''] = [steps.length > 1 ? steps[0] : undefined, steps.at(-1)];
  const name = last.replace(/^_/, '');
  const known = name.startsWith('_') ? undefined : type.slots.get(name);
  const element = known?.element ?? type.elements.find((one) => one.name === `${name}[x]`);
  // Writers differ on which type declares an element, so only another resource's name is held against it.
  if (!element || (model.isResourceType(owner) && owner !== place.resourceType)) {
    const shown = steps.length > 0 ? `fhir:${shorten(steps.join('.'))}` : `<${shorten(predicate, 100)}>`;
    throw refusal(objects[0] as Value, place, `has ${shown}, for which ${model.release} has no place there`);
  }
  const items = inOrder(itemsOf(objects, place, name), place, name);
  const values = !element.isList && name !== 'id' && isRepeated(items) ? items.slice(0, 1) : items;
  if (!values[0]) return undefined;
  const types = known ? [known.type] : typesOfChoice(model, element, values[0]);
  // R5's own examples give a link to a canonical, and to no other URL.
  const likely = types.length > 1 && objectsOf(values[0], `${FHIR}link`)[0] ? ['canonical'] : WIDEST_TYPES;
  const chosen = types.find((one) => likely.includes(one)) ?? types[0];
  if (chosen === undefined) {
    const examples = listChoices(element.types.slice(0, 3).map((one) => `"a fhir:${one}"`));
    throw refusal(values[0], place, `must give ${element.name} one of its types, such as ${examples}`);
  }
  const key = keyOf(element, chosen);
  return {
    key,
    slot: type.slots.get(key) as Slot,
    values,
    isMarked: name !== last,
    isGuess: types.length > 1,
  };
}

/** The types that an R5 choice may have. R5's own examples state none for a primitive, whose datatype must then tell. */
function typesOfChoice(model: Definitions, { types }: ElementInfo, value: Value): string[] {
  // R5 has `fhir:dateTime`, and R6 `fhir:DateTime`.
  const classes = classesOf(value).map((name) => name.toLowerCase());
  if (classes.length > 0) {
    const stated = types.filter((type) => classes.includes(type.toLowerCase()));
    return stated.length === 1 ? stated : [];
  }
  const primitives = types.filter((type) => model.primitive(type));
  const [literal] = literalsOf(value);
  // A primitive may have only extensions, such as the reason for its absence.
  if (!literal)
    return !isLiteral(value) && value.arcs.every(({ predicate }) => EXTRAS.includes(predicate))
      ? primitives
      : [];
  if (!isLiteral(literal)) return [];
  const datatype = WHOLE_NUMBERS.includes(literal.datatype) ? `${XSD}integer` : literal.datatype;
  const exact = primitives.filter((type) => hasDatatype(type, datatype));
  // Turtle's bare `5` is an integer, whatever kind of number it stands for.
  const alike =
    exact.length === 0 && datatype === `${XSD}integer`
      ? primitives.filter((type) => model.primitive(type)?.json === 'number')
      : exact;
  // A pattern can overflow the stack on a long value, which only the widest types have anyway.
  if (literal.text.length > 1000) return alike;
  const fitting = alike.filter((type) => model.primitive(type)?.pattern?.test(literal.text) !== false);
  // A value that fits none is for validation to report, as in JSON.
  return fitting.length > 0 ? fitting : alike;
}

/** R5's own code systems and value sets state each inherited element twice. Two ids mean two resources, even if equal. */
function isRepeated(values: Value[]): boolean {
  if (values.length < 2) return false;
  const texts = values.map((value) => {
    const [literal] = isLiteral(value) || value.arcs.length > 1 ? [] : literalsOf(value);
    return literal && isLiteral(literal) ? literal.text : undefined;
  });
  return texts.every((text) => text !== undefined && text === texts[0]);
}

function literalsOf(value: Value): Value[] {
  return isLiteral(value) ? [value] : PRIMITIVE_VALUES.flatMap((predicate) => objectsOf(value, predicate));
}

/** The value of a primitive. A narrative's stands bare, with no node around it. */
export function literalOf(value: Value, place: Place): Literal | undefined {
  const [literal, another] = literalsOf(value);
  if (another) throw refusal(another, place, 'has two values');
  if (literal && !isLiteral(literal)) throw refusal(value, place, 'has a node where its value should be');
  if (literal?.language)
    throw refusal(
      literal,
      place,
      `has the language @${shorten(literal.language)}, for which FHIR has no place`,
    );
  return literal;
}

/** Takes an RDF list apart. R5's own examples also put one around the single resource of a bundle's entry. */
function itemsOf(objects: Value[], place: Place, name: string): Value[] {
  const isEnd = (value: Value): boolean => iriOf(value) === `${RDF}nil`;
  const head = objects.find((value) => isEnd(value) || objectsOf(value, `${RDF}first`).length > 0);
  if (!head) return objects;
  if (objects.length > 1) throw refusal(head, place, `has more than its one list for ${name}`);
  const items: Value[] = [];
  for (let cell = head; !isEnd(cell);) {
    const [[item], [rest]] = [objectsOf(cell, `${RDF}first`), objectsOf(cell, `${RDF}rest`)];
    // A list that runs in a circle, or is shared, has a cell that is held twice.
    const isSound =
      !isLiteral(cell) &&
      cell.holders === 1 &&
      cell.arcs.filter((arc) => arc.predicate !== TYPE).length === 2;
    if (!item || !rest || !isSound) throw refusal(cell, place, `has a broken or shared list for ${name}`);
    items.push(item);
    cell = rest;
  }
  return items;
}

/** Sorts by R4's `fhir:index`. HAPI gives 0 to every extension of a primitive, and those stay as the text has them. */
function inOrder(values: Value[], place: Place, name: string): Value[] {
  const indexes = values.map((value) => objectsOf(value, INDEX).filter(isLiteral));
  if (indexes.every(({ length }) => length === 0)) return values;
  const ranked = values.map((value, at) => {
    const [index, another] = indexes[at] ?? [];
    if (!index || another || !/^\+?\d+$/.test(index.text))
      throw refusal(value, place, `has an item of ${name} without one whole number as its fhir:index`);
    return { value, index: Number(index.text) };
  });
  return ranked
    .sort((a, b) => a.index - b.index)
    .map(({ value, index }, at) => {
      if (index > at) throw refusal(value, place, `lacks the item of ${name} with fhir:index ${at}`);
      if (index < at && name !== 'extension')
        throw refusal(value, place, `has two items of ${name} with fhir:index ${index}`);
      return value;
    });
}

// From JSON to FHIR XML: https://hl7.org/fhir/xml.html
import { isObject, MAX_DEPTH, spellingOf, textIn, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from '../model/definitions';
import { isResource, type Resource } from '../resource';
import { shorten } from '../wording';
import { printDiv } from './narrative';
import {
  complexTypeOf,
  escapeAttribute,
  FHIR_NAMESPACE,
  findForbiddenCharacter,
  requireType,
  resourceTypeOf,
  typeNameOf,
  XmlError,
} from './syntax';

/** Where a value stands: its path for messages, and how many elements are around it. */
interface Place {
  path: string;
  depth: number;
}

/** What one element is made from: a key's value, and that of its twin with the underscore. */
interface Item extends Place {
  name: string;
  value: Json;
  extras: Json;
}

/** Narrower than XML's own rule, and far wider than FHIR's. */
const NAME = /^[A-Za-zÀ-ÖØ-öø-˿][\w.\-À-ÖØ-öø-˿]*$/;

/** The root element, with no declaration. Throws XmlError for what XML cannot hold. */
export function printXml(definitions: Definitions, resource: Resource): string {
  const place = { path: shorten(resource.resourceType), depth: 0 };
  return new Printer(definitions).resource(resource, place, ` xmlns="${FHIR_NAMESPACE}"`).trimStart();
}

/** One `<entry>`, to stand inside a Bundle that is written piece by piece. */
export function printXmlEntry(definitions: Definitions, entry: JsonObject): string {
  const item = { name: 'entry', value: entry, extras: null, path: 'Bundle.entry', depth: 1 };
  return new Printer(definitions).item(item, requireType(definitions, 'Bundle')).trimStart();
}

/** Every element that it prints starts on a line of its own. */
class Printer {
  constructor(private readonly definitions: Definitions) {}

  resource(resource: JsonObject, place: Place, attributes = ''): string {
    if (!isResource(resource)) throw refusal(place, 'it has no valid resourceType');
    const { resourceType: name, ...members } = resource;
    if (members._resourceType !== undefined) throw refusal(place, 'its resourceType has extensions');
    const children = this.children(members, resourceTypeOf(this.definitions, name), place);
    return wrap(name, attributes, children, place, false);
  }

  item(item: Item, owner: TypeInfo): string {
    const { name, value, extras } = item;
    if (Array.isArray(value)) throw refusal(item, 'it is a list inside a list');
    if (extras !== null && !isObject(extras)) throw refusal(item, `_${name} must hold objects`);
    if (value === null && extras === null) return '';
    if (name === 'div') return printNarrative(item);
    if (item.depth >= MAX_DEPTH) throw refusal(item, `it is nested more than ${MAX_DEPTH} levels deep`);
    if (!isObject(value)) {
      const attribute = value === null ? '' : printAttribute('value', value, item);
      if (extras === null) return wrap(name, attribute, '', item);
      return this.element(item, extras, requireType(this.definitions, 'Element'), attribute);
    }
    if (extras !== null) throw refusal(item, `it is not a primitive, and so can have no _${name}`);
    return this.complex(item, value, typeNameOf(this.definitions, owner, name));
  }

  private complex(item: Item, object: JsonObject, typeName: string | undefined): string {
    const type = this.definitions.type(typeName);
    const holdsResource = type ? type.kind === 'resource' : isResource(object);
    if (!holdsResource) return this.element(item, object, complexTypeOf(this.definitions, typeName));
    return wrap(item.name, '', this.resource(object, { path: item.path, depth: item.depth + 1 }), item);
  }

  private element(item: Item, object: JsonObject, type: TypeInfo, valueAttribute = ''): string {
    let attributes = '';
    for (const [key, value] of Object.entries(object)) {
      if (value !== undefined && value !== null && type.slots.get(key)?.isAttribute)
        attributes += printAttribute(key, value, { path: `${item.path}.${key}`, depth: item.depth });
    }
    return wrap(item.name, attributes + valueAttribute, this.children(object, type, item), item);
  }

  private children(object: JsonObject, type: TypeInfo, parent: Place): string {
    let markup = '';
    for (const name of namesInOrder(object, type)) {
      const place = { path: `${parent.path}.${shorten(name)}`, depth: parent.depth + 1 };
      if (type.slots.get(name)?.isAttribute) {
        if (own(object, `_${name}`) !== null)
          throw refusal(place, 'it is an attribute, which has no extensions');
      } else if (name === 'fhir_comments' && this.definitions.release === 'DSTU2') {
        markup += printComments(own(object, name), place);
      } else for (const item of itemsOf(object, name, place)) markup += this.item(item, type);
    }
    return markup;
  }
}

/** In the specification's order, with unknown ones after. */
function namesInOrder(object: JsonObject, { slots, elements }: TypeInfo): string[] {
  const keys = Object.keys(object).filter((key) => object[key] !== undefined);
  const ranked = [...new Set(keys.map((key) => (key.startsWith('_') ? key.slice(1) : key)))].map((name) => {
    const slot = slots.get(name);
    return { name, rank: slot ? elements.indexOf(slot.element) : elements.length };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
}

function itemsOf(object: JsonObject, name: string, place: Place): Item[] {
  if (!NAME.test(name)) throw refusal(place, 'its key is not a name that an element can have');
  const [value, extras] = [own(object, name), own(object, `_${name}`)];
  if (!Array.isArray(value) && !Array.isArray(extras)) return [{ name, value, extras, ...place }];
  const [values, twins] = [value ?? [], extras ?? []];
  if (!Array.isArray(values) || !Array.isArray(twins))
    throw refusal(place, `only one of ${name} and _${name} is a list`);
  return Array.from({ length: Math.max(values.length, twins.length) }, (_, index) => ({
    name,
    value: values[index] ?? null,
    extras: twins[index] ?? null,
    path: `${place.path}[${index}]`,
    depth: place.depth,
  }));
}

function own(object: JsonObject, key: string): Json {
  return Object.hasOwn(object, key) ? (object[key] ?? null) : null;
}

function wrap(name: string, attributes: string, children: string, place: Place, mayCollapse = true): string {
  const start = newLine(place);
  if (children === '' && mayCollapse) return `${start}<${name}${attributes}/>`;
  return `${start}<${name}${attributes}>${children}${start}</${name}>`;
}

function newLine({ depth }: Place): string {
  return `\n${'  '.repeat(depth)}`;
}

function printAttribute(name: string, value: Json, place: Place): string {
  return ` ${name}="${escapeAttribute(textOf(value, place))}"`;
}

function printNarrative(item: Item): string {
  if (item.extras !== null) throw refusal(item, 'a div can have no extensions');
  const text = textOf(textIn(item.value) ?? '', item);
  try {
    return newLine(item) + printDiv(text);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw refusal(item, `it is not one well-formed XHTML div (${error.message})`);
  }
}

/** DSTU2 carries the comments of XML in JSON. No comment may hold two hyphens in a row. */
function printComments(comments: Json, place: Place): string {
  const texts = [comments].flat().map((comment) => textOf(comment, place).replace(/-(?=-|$)/g, '- '));
  return texts.map((text) => `${newLine(place)}<!--${text}-->`).join('');
}

function textOf(value: Json, place: Place): string {
  const text = spellingOf(value) ?? (typeof value === 'boolean' ? String(value) : value);
  if (typeof text !== 'string') throw refusal(place, 'it must be text, a number, true or false');
  const forbidden = findForbiddenCharacter(text);
  if (forbidden) throw refusal(place, `it has the character ${forbidden}`);
  return text;
}

function refusal({ path }: Place, cause: string): XmlError {
  return new XmlError(`${path} cannot be written as XML: ${cause}.`);
}

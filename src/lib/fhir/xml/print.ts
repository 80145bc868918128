// From JSON to FHIR XML: https://hl7.org/fhir/xml.html
import { isObject, MAX_DEPTH, spellingOf, textIn, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from '../model/definitions';
import { isResource, type Resource } from '../resource';
import { shorten } from '../wording';
import { escapeAttribute, printDiv } from './narrative';
import { attempt, complexTypeOf, NAMESPACES, resourceTypeOf, typeNameOf, XmlError } from './syntax';

/** Where a value stands: its path for messages, and how many elements are around it. */
type Place = { path: string; depth: number };

/** What one element is made from: a key's value, and that of its twin with the underscore. */
type Item = Place & { name: string; value: Json; extras: Json };

/** Narrower than XML's own rule, and far wider than FHIR's. */
const NAME = /^[A-Za-zÀ-ÖØ-öø-˿][\w.\-À-ÖØ-öø-˿]*$/;
/** https://www.w3.org/TR/xml/#charsets: not even a numeric entity can stand for the others. */
const FORBIDDEN_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** The root element, with no declaration. Throws XmlError for what XML cannot hold. */
export function printXml(definitions: Definitions, resource: Resource): string {
  const place = { path: shorten(resource.resourceType), depth: 0 };
  return printResource(definitions, resource, place, ` xmlns="${NAMESPACES.fhir}"`).trimStart();
}

/** One `<entry>`, to stand inside a Bundle that is written piece by piece. */
export function printXmlEntry(definitions: Definitions, entry: JsonObject): string {
  const item = { name: 'entry', value: entry, extras: null, path: 'Bundle.entry', depth: 1 };
  return printItem(definitions, item, resourceTypeOf(definitions, 'Bundle')).trimStart();
}

function printResource(model: Definitions, resource: JsonObject, place: Place, attributes = ''): string {
  if (!isResource(resource)) throw refusal(place, 'it has no valid resourceType');
  const { resourceType: name, ...members } = resource;
  if (members._resourceType !== undefined) throw refusal(place, 'its resourceType has extensions');
  const children = printChildren(model, members, resourceTypeOf(model, name), place);
  return `${newLine(place)}<${name}${attributes}>${children}${newLine(place)}</${name}>`;
}

function printItem(model: Definitions, item: Item, owner: TypeInfo): string {
  const { name, value, extras, path, depth } = item;
  if (Array.isArray(value)) throw refusal(item, 'it is a list inside a list');
  if (extras !== null && !isObject(extras)) throw refusal(item, `_${name} must hold objects`);
  if (value === null && extras === null) return '';
  if (name === 'div') return printNarrative(item);
  if (depth >= MAX_DEPTH) throw refusal(item, `it is nested more than ${MAX_DEPTH} levels deep`);
  if (isObject(value) && extras) throw refusal(item, `it is not a primitive, and so can have no _${name}`);
  const own = isObject(value) || value === null ? '' : printAttribute('value', value, item);
  const members = isObject(value) ? value : extras;
  if (!members) return wrap(item, own, '');

  const typeName = isObject(value) ? typeNameOf(model, owner, name) : 'Element';
  const kind = model.type(typeName)?.kind;
  if (kind ? kind === 'resource' : isResource(members))
    return wrap(item, '', printResource(model, members, { path, depth: depth + 1 }));
  const type = complexTypeOf(model, typeName);
  let attributes = '';
  for (const [key, member = null] of Object.entries(members)) {
    if (member !== null && type.slots.get(key)?.isAttribute)
      attributes += printAttribute(key, member, { path: `${path}.${key}`, depth });
  }
  return wrap(item, attributes + own, printChildren(model, members, type, item));
}

function printChildren(model: Definitions, object: JsonObject, type: TypeInfo, parent: Place): string {
  let markup = '';
  for (const name of namesInOrder(object, type)) {
    const place = { path: `${parent.path}.${shorten(name)}`, depth: parent.depth + 1 };
    const item = { name, value: memberOf(object, name), extras: memberOf(object, `_${name}`), ...place };
    if (type.slots.get(name)?.isAttribute) {
      if (item.extras !== null) throw refusal(place, 'it is an attribute, which has no extensions');
    } else if (name === 'fhir_comments' && model.release === 'DSTU2') markup += printComments(item);
    else for (const one of splitLists(item)) markup += printItem(model, one, type);
  }
  return markup;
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

function splitLists(item: Item): Item[] {
  const { name, value, extras, path, depth } = item;
  if (!NAME.test(name)) throw refusal(item, 'its key is not a name that an element can have');
  if (!Array.isArray(value) && !Array.isArray(extras)) return [item];
  const [values, twins] = [value ?? [], extras ?? []];
  if (!Array.isArray(values) || !Array.isArray(twins))
    throw refusal(item, `only one of ${name} and _${name} is a list`);
  return Array.from({ length: Math.max(values.length, twins.length) }, (_, at) => {
    return { name, value: values[at] ?? null, extras: twins[at] ?? null, path: `${path}[${at}]`, depth };
  });
}

function memberOf(object: JsonObject, key: string): Json {
  return Object.hasOwn(object, key) ? (object[key] ?? null) : null;
}

function wrap(item: Item, attributes: string, children: string): string {
  const start = `${newLine(item)}<${item.name}${attributes}`;
  return children === '' ? `${start}/>` : `${start}>${children}${newLine(item)}</${item.name}>`;
}

/** Every element starts on a line of its own. */
function newLine({ depth }: Place): string {
  return `\n${'  '.repeat(depth)}`;
}

function printAttribute(name: string, value: Json, place: Place): string {
  return ` ${name}="${escapeAttribute(textOf(value, place))}"`;
}

function printNarrative(item: Item): string {
  if (item.extras !== null) throw refusal(item, 'a div can have no extensions');
  const text = textOf(textIn(item.value) ?? '', item);
  const div = attempt(() => printDiv(text));
  if (div instanceof XmlError) throw refusal(item, `it is not one well-formed XHTML div (${div.message})`);
  return newLine(item) + div;
}

/** DSTU2 carries the comments of XML in JSON. No comment may hold two hyphens in a row. */
function printComments(item: Item): string {
  const texts = [item.value].flat().map((comment) => textOf(comment, item).replace(/-(?=-|$)/g, '- '));
  return texts.map((text) => `${newLine(item)}<!--${text}-->`).join('');
}

function textOf(value: Json, place: Place): string {
  const text = spellingOf(value) ?? (typeof value === 'boolean' ? String(value) : value);
  if (typeof text !== 'string') throw refusal(place, 'it must be text, a number, true or false');
  const code = FORBIDDEN_CHARACTER.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code) throw refusal(place, `it has the character U+${code.padStart(4, '0')}`);
  return text;
}

function refusal({ path }: Place, cause: string): XmlError {
  return new XmlError(`${path} cannot be written as XML: ${cause}.`);
}

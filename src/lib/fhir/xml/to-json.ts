// From elements to JSON, by the model: https://hl7.org/fhir/json.html#xml
import { MAX_DEPTH, TOO_DEEP, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from '../model/definitions';
import { isResourceName, type Resource } from '../resource';
import { shorten } from '../wording';
import type { XmlElement } from './element';
import { errorAt, type XmlError } from './error';
import { readPrimitive } from './primitive';
import { complexTypeOf, requireType, resourceTypeOf, typeNameOf } from './types';

/** What one element gives to the key of its name, and to its twin with the underscore. */
type Item = [value: Json, extras: JsonObject | null];

/** Throws XmlError for whatever JSON cannot hold. A `depth` counts the objects and lists around a value. */
export class JsonConverter {
  constructor(private readonly definitions: Definitions) {}

  resource(element: XmlElement, depth = 0): Resource {
    const twin = element.children.find(({ name }) => name === 'resourceType');
    if (twin) throw refusal(twin, 'has no place in a resource, whose own name tells its type');
    const type = resourceTypeOf(this.definitions, element.name);
    return { resourceType: element.name, ...this.object(element, type, depth) };
  }

  entry(element: XmlElement): JsonObject {
    const type = requireType(this.definitions, 'Bundle').slots.get('entry')?.type;
    return this.object(element, complexTypeOf(this.definitions, type), 2);
  }

  private object(element: XmlElement, type: TypeInfo, depth: number): JsonObject {
    if (element.value !== undefined)
      throw refusal(element, 'has a "value" attribute, but is not a primitive');
    return this.members(element, type, depth);
  }

  private members(element: XmlElement, type: TypeInfo, depth: number): JsonObject {
    checkSound(element);
    const object: JsonObject = {};
    for (const [name, group] of groupMembers(element, type)) {
      const isList = group.length > 1 || type.slots.get(name)?.element.isList === true;
      const items = this.items(group, typeNameOf(this.definitions, type, name), depth + (isList ? 2 : 1));
      const [values, extras] = [items.map(([value]) => value), items.map(([, extra]) => extra)];
      if (values.some(isPresent)) object[name] = isList ? values : values[0];
      if (extras.some(isPresent)) object[`_${name}`] = isList ? extras : extras[0];
      checkDepth(element, depth + Number(isList));
    }
    checkDepth(element, depth);
    return object;
  }

  /** An element of the wrong shape keeps the shape it has, as it would in JSON, for validation to report. */
  private items(group: XmlElement[], typeName: string | undefined, depth: number): Item[] {
    const primitive = this.definitions.primitive(typeName);
    const isPrimitive = typeName ? !!primitive : group.some(({ value }) => value !== undefined);
    return group.map((element): Item => {
      const { xhtml, value } = element;
      if (xhtml !== undefined) return [xhtml, null];
      const isLeaf = element.children.every(({ name }) => name === 'extension');
      if (value === undefined && isPrimitive && isLeaf) return [null, this.extras(element, depth)];
      if (value === undefined || !(isPrimitive || isLeaf))
        return [this.complex(element, typeName, depth), null];
      checkSound(element);
      const hasExtras = element.children.length > 0 || element.attributes !== undefined;
      return [readPrimitive(primitive, value), hasExtras ? this.extras(element, depth) : null];
    });
  }

  private extras(element: XmlElement, depth: number): JsonObject {
    return this.members(element, requireType(this.definitions, 'Element'), depth);
  }

  private complex(element: XmlElement, typeName: string | undefined, depth: number): JsonObject {
    const type = this.definitions.type(typeName);
    const holdsResource = type
      ? type.kind === 'resource'
      : element.children.length === 1 && element.children.every(({ name }) => isResourceName(name));
    return holdsResource
      ? this.contained(element, depth)
      : this.object(element, complexTypeOf(this.definitions, typeName), depth);
  }

  private contained(container: XmlElement, depth: number): JsonObject {
    checkSound(container);
    const [resource, another] = container.children;
    if (container.value !== undefined || container.attributes)
      throw refusal(container, 'holds a resource, and so can have no attributes');
    if (another) throw refusal(container, `must hold one resource, but also has <${shorten(another.name)}>`);
    if (!resource) return {};
    if (!isResourceName(resource.name)) throw refusal(resource, 'stands where a resource should');
    return this.resource(resource, depth);
  }
}

/** Attributes and children by name, so that neither their order nor gaps between repeats matter. */
function groupMembers(element: XmlElement, type: TypeInfo): Map<string, XmlElement[]> {
  const groups = new Map<string, XmlElement[]>();
  for (const [name, value] of element.attributes ?? []) {
    if (!type.slots.get(name)?.isAttribute)
      throw refusal(element, `has the unknown attribute "${shorten(name)}"`);
    groups.set(name, [{ name, value, line: element.line, column: element.column, children: [] }]);
  }
  for (const child of element.children) {
    // This also keeps `__proto__` from becoming a key.
    if (child.name.startsWith('_'))
      throw refusal(child, 'starts with "_", which means something else in JSON');
    const group = groups.get(child.name);
    if (group) group.push(child);
    else groups.set(child.name, [child]);
  }
  return groups;
}

function checkSound(element: XmlElement): void {
  if (element.fault !== undefined) throw refusal(element, element.fault);
}

/** Lists make JSON deeper than its XML, and what is read here must be readable as JSON later. */
function checkDepth(element: XmlElement, depth: number): void {
  if (depth >= MAX_DEPTH) throw errorAt(element, TOO_DEEP);
}

function isPresent(value: Json): boolean {
  return value !== null;
}

function refusal(element: XmlElement, cause: string): XmlError {
  return errorAt(element, `<${shorten(element.name)}> ${cause}`);
}

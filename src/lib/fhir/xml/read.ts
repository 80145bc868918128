// From FHIR XML to JSON, by the model: https://hl7.org/fhir/json.html#xml
import type { SaxesTagNS } from 'saxes';
import { detach, MAX_DEPTH, numberSpelled, TOO_DEEP, type Json, type JsonObject } from '../json';
import type { Definitions, Primitive, TypeInfo } from '../model/definitions';
import { isResourceName, type Resource } from '../resource';
import { shorten } from '../wording';
import {
  complexTypeOf,
  errorAt,
  FHIR_NAMESPACE,
  requireType,
  resourceTypeOf,
  typeNameOf,
  XmlError,
} from './syntax';
import { idsIn, TreeBuilder, type XmlElement } from './tree';

/** An entry that JSON cannot hold tells why, and the ids that it shows. */
type XmlEntry = { line: number } & ({ entry: JsonObject } | { error: string; ids: string[] });

interface XmlReaderOptions {
  /** The entries of a root Bundle are handed out by `take` as they close, and are not kept. */
  splitsEntries?: boolean;
  /** The most characters of one such entry, or of the root without them. */
  maxPartLength?: number;
}

/** Reads one document of FHIR XML, in chunks of any size. */
export class XmlReader {
  private readonly converter: JsonConverter;
  private readonly builder: TreeBuilder;
  private entries: XmlEntry[] = [];
  private failure: XmlError | undefined;
  private glimpse: { children: number; resource: Resource } | undefined;

  constructor(
    private readonly definitions: Definitions,
    { splitsEntries = false, maxPartLength = Infinity }: XmlReaderOptions = {},
  ) {
    this.converter = new JsonConverter(definitions);
    this.builder = new TreeBuilder({
      maxPartLength,
      checkRoot: (tag, root) => this.checkRoot(tag, root),
      onEntry: splitsEntries ? (entry) => this.entries.push(this.convertEntry(entry)) : undefined,
    });
  }

  /** Throws when the document is not well-formed, not FHIR, or beyond a limit. */
  write(text: string): void {
    this.untilFailure(() => this.builder.write(text));
  }

  /** The entries that closed since the last call, also after a failure. */
  take(): XmlEntry[] {
    const { entries } = this;
    this.entries = [];
    return entries;
  }

  /** As far as it is read, without split entries. What JSON cannot hold is left for `end` to refuse. */
  get root(): Resource | undefined {
    const { root } = this.builder;
    if (root && this.glimpse?.children !== root.children.length)
      this.glimpse = { children: root.children.length, resource: this.convertSoundPart(root) };
    return this.glimpse?.resource;
  }

  /** Throws when the document is cut off, or JSON cannot hold its root. */
  end(): Resource {
    return this.untilFailure(() => this.converter.resource(this.builder.end()));
  }

  /** The tokenizer cannot go on from an error, so every later call gets the same one. */
  private untilFailure<T>(step: () => T): T {
    if (this.failure) throw this.failure;
    try {
      return step();
    } catch (error) {
      if (error instanceof XmlError) this.failure = error;
      throw error;
    }
  }

  private checkRoot({ uri }: SaxesTagNS, root: XmlElement): void {
    const isFhir =
      uri === FHIR_NAMESPACE
        ? isResourceName(root.name)
        : uri === '' && this.definitions.isResourceType(root.name);
    const namespace = uri === '' ? '' : `, in the namespace "${shorten(uri)}"`;
    if (!isFhir)
      throw errorAt(root, `It is XML, but not FHIR: its root is <${shorten(root.name)}>${namespace}`);
  }

  private convertEntry(element: XmlElement): XmlEntry {
    const { line } = element;
    const entry = attempt(() => this.converter.entry(element));
    return entry instanceof XmlError
      ? { line, error: detach(entry.message), ids: idsIn(element) }
      : { line, entry };
  }

  private convertSoundPart({ name, line, column, children }: XmlElement): Resource {
    const convert = (some: XmlElement[]): Resource | XmlError =>
      attempt(() => this.converter.resource({ name, line, column, children: some }));
    const resource = convert(children.filter((child) => !(convert([child]) instanceof XmlError)));
    return resource instanceof XmlError ? { resourceType: name } : resource;
  }
}

export function parseXml(definitions: Definitions, text: string): Resource {
  const reader = new XmlReader(definitions);
  reader.write(text);
  return reader.end();
}

function attempt<T>(step: () => T): T | XmlError {
  try {
    return step();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** What one element gives to the key of its name, and to its twin with the underscore. */
type Item = [value: Json, extras: JsonObject | null];

/** Throws XmlError for whatever JSON cannot hold. A `depth` counts the objects and lists around a value. */
class JsonConverter {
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
      if (values.some((value) => value !== null)) object[name] = isList ? values : values[0];
      if (extras.some(Boolean)) object[`_${name}`] = isList ? extras : extras[0];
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

/** Attributes and children by name, so that neither their order nor other elements between repeats matter. */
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

function refusal(element: XmlElement, cause: string): XmlError {
  return errorAt(element, `<${shorten(element.name)}> ${cause}`);
}

const XML_NUMBER = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/;

/** A value that does not fit its type stays text, for validation to report. */
function readPrimitive(primitive: Primitive | undefined, text: string): Json {
  if (primitive?.json === 'boolean' && /^(true|false)$/.test(text.trim())) return text.trim() === 'true';
  if (primitive?.json === 'number') return numberSpelled(text) ?? readLooseNumber(text.trim()) ?? text;
  return text;
}

/** XML Schema allows `+1`, `01` and `.50`. They get JSON's spelling of the same value and precision. */
function readLooseNumber(text: string): Json | undefined {
  const match = XML_NUMBER.exec(text);
  if (!match) return undefined;
  const [, minus = '', whole = '', fraction, exponent = ''] = match;
  return numberSpelled(
    `${minus}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`,
  );
}

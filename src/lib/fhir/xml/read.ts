// From FHIR XML to JSON, by the model: https://hl7.org/fhir/json.html#xml
// The `fhir` package's reader is no alternative: it needs Node's streams, and drops unknown elements.
import { detach, MAX_DEPTH, TOO_DEEP, type Json, type JsonObject } from '../json';
import type { Definitions, TypeInfo } from '../model/definitions';
import { readPrimitive } from '../model/lexical';
import { idInUrl } from '../reference';
import { isResourceName, type Resource } from '../resource';
import { shorten } from '../wording';
import { attempt, complexTypeOf, errorAt, NAMESPACES, resourceTypeOf, typeNameOf, XmlError } from './syntax';
import { buildTree, type TreeBuilder, type XmlElement } from './tree';

export function parseXml(definitions: Definitions, text: string): Resource {
  const reader = new XmlReader(definitions);
  reader.write(text);
  return reader.end();
}

/** An entry that JSON cannot hold tells why, and the ids that it shows. */
type XmlEntry = { line: number } & ({ entry: JsonObject } | { error: string; ids: string[] });

/** Reads one document of FHIR XML, in chunks of any size. */
export class XmlReader {
  private readonly builder: TreeBuilder;
  private readonly entries: XmlEntry[] = [];
  private tree?: XmlElement;
  private failure?: XmlError;
  private cached?: { children: number; root: Resource };

  /**
   * With `splitsEntries`, the entries of a root Bundle are handed out by `take` as they close, and are not kept.
   * `maxPartLength` is the most characters of one such entry, or of the root without them.
   */
  constructor(
    private readonly model: Definitions,
    { splitsEntries = false, maxPartLength = Infinity } = {},
  ) {
    const onRoot = (root: XmlElement, uri: string): void => {
      const { name } = root;
      const namespace = uri === '' ? '' : `, in the namespace "${shorten(uri)}"`;
      const isFhir =
        uri === '' ? model.isResourceType(name) : uri === NAMESPACES.fhir && isResourceName(name);
      if (!isFhir) throw errorAt(root, `It is XML, but not FHIR: its root is <${shorten(name)}>${namespace}`);
      this.tree = root;
    };
    const onEntry = (entry: XmlElement): unknown => this.entries.push(readEntry(model, entry));
    this.builder = buildTree({ maxPartLength, onRoot, onEntry: splitsEntries ? onEntry : undefined });
  }

  /** Throws when the document is not well-formed, not FHIR, or beyond a limit. */
  write(text: string): void {
    this.untilFailure(() => this.builder.write(text));
  }

  /** The entries that closed since the last call, also after a failure. */
  take(): XmlEntry[] {
    return this.entries.splice(0);
  }

  /** The root as far as it is read, without split entries. What JSON cannot hold is left for `end` to refuse. */
  get root(): Resource | undefined {
    const { tree } = this;
    if (tree && this.cached?.children !== tree.children.length)
      this.cached = { children: tree.children.length, root: readSoundPart(this.model, tree) };
    return this.cached?.root;
  }

  /** Throws when the document is cut off, or JSON cannot hold its root. */
  end(): Resource {
    return this.untilFailure(() => readResource(this.model, this.builder.end()));
  }

  /** The tokenizer cannot go on from an error, so every later call gets the same one. */
  private untilFailure<T>(step: () => T): T {
    const result = this.failure ?? attempt(step);
    if (result instanceof XmlError) throw (this.failure = result);
    return result;
  }
}

function readEntry(model: Definitions, element: XmlElement): XmlEntry {
  const { line } = element;
  const type = complexTypeOf(model, model.type('Bundle')?.slots.get('entry')?.type);
  const entry = attempt(() => readObject(model, element, 2, type));
  if (entry instanceof XmlError) return { line, error: detach(entry.message), ids: idsIn(element) };
  return { line, entry };
}

/** The ids by which something may refer to an entry. */
function idsIn({ name, value, children }: XmlElement): string[] {
  const inner = children.flatMap(idsIn);
  if (name === 'fullUrl' && value) return [idInUrl(value), ...inner];
  return name === 'id' && value !== undefined ? [value, ...inner] : inner;
}

function readSoundPart(model: Definitions, { name, line, column, children }: XmlElement): Resource {
  const read = (some: XmlElement[]): Resource | XmlError =>
    attempt(() => readResource(model, { name, line, column, children: some }));
  const resource = read(children.filter((child) => !(read([child]) instanceof XmlError)));
  return resource instanceof XmlError ? { resourceType: name } : resource;
}

/** Throws XmlError for whatever JSON cannot hold. A `depth` counts the objects and lists around a value. */
function readResource(model: Definitions, element: XmlElement, depth = 0): Resource {
  const twin = element.children.find(({ name }) => name === 'resourceType');
  if (twin) throw refusal(twin, 'has no place in a resource, whose own name tells its type');
  const type = resourceTypeOf(model, element.name);
  return { resourceType: element.name, ...readObject(model, element, depth, type) };
}

/** Without a type, this reads the id and extensions of a primitive. */
function readObject(model: Definitions, element: XmlElement, depth: number, type?: TypeInfo): JsonObject {
  if (type && element.value !== undefined)
    throw refusal(element, 'has a "value" attribute, but is not a primitive');
  type ??= complexTypeOf(model, 'Element');
  checkSound(element);
  const object: JsonObject = {};
  for (const [name, group] of groupMembers(element, type)) {
    const isList = group.length > 1 || type.slots.get(name)?.element.isList === true;
    const items = readItems(model, group, typeNameOf(model, type, name), depth + (isList ? 2 : 1));
    const [values, extras] = [items.map(([value]) => value), items.map(([, extra]) => extra)];
    if (values.some((value) => value !== null)) object[name] = isList ? values : values[0];
    if (extras.some(Boolean)) object[`_${name}`] = isList ? extras : extras[0];
    // Lists make JSON deeper than its XML, and what is read here must be readable as JSON later.
    if (depth + Number(isList) >= MAX_DEPTH) throw errorAt(element, TOO_DEEP);
  }
  if (depth >= MAX_DEPTH) throw errorAt(element, TOO_DEEP);
  return object;
}

/** What one element gives to the key of its name, and to its twin with the underscore. */
type Item = [value: Json, extras: JsonObject | null];

/** An element of the wrong shape keeps the shape it has, as it would in JSON, for validation to report. */
function readItems(model: Definitions, group: XmlElement[], type: string | undefined, depth: number): Item[] {
  const primitive = model.primitive(type);
  const isPrimitive = type ? !!primitive : group.some(({ value }) => value !== undefined);
  return group.map((element): Item => {
    const { xhtml, value, children, attributes } = element;
    if (xhtml !== undefined) return [xhtml, null];
    const isLeaf = children.every(({ name }) => name === 'extension');
    if (value === undefined && isPrimitive && isLeaf) return [null, readObject(model, element, depth)];
    if (value !== undefined && (isPrimitive || isLeaf)) {
      checkSound(element);
      const extras = children.length > 0 || attributes ? readObject(model, element, depth) : null;
      return [readPrimitive(primitive, value), extras];
    }
    const kind = model.type(type)?.kind;
    const looksLikeResource = children.length === 1 && children.every(({ name }) => isResourceName(name));
    if (kind ? kind === 'resource' : looksLikeResource) return [readContained(model, element, depth), null];
    return [readObject(model, element, depth, complexTypeOf(model, type)), null];
  });
}

function readContained(model: Definitions, container: XmlElement, depth: number): JsonObject {
  checkSound(container);
  const [resource, another] = container.children;
  if (container.value !== undefined || container.attributes)
    throw refusal(container, 'holds a resource, and so can have no attributes');
  if (another) throw refusal(container, `must hold one resource, but also has <${shorten(another.name)}>`);
  if (resource && !isResourceName(resource.name)) throw refusal(resource, 'stands where a resource should');
  return resource ? readResource(model, resource, depth) : {};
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

function refusal(element: XmlElement, cause: string): XmlError {
  return errorAt(element, `<${shorten(element.name)}> ${cause}`);
}

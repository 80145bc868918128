// From FHIR's RDF to resources, with an account of all that cannot be read.
import { detach, textIn, type JsonObject } from '../json';
import type { Definitions } from '../model/definitions';
import { idInUrl } from '../reference';
import type { Resource } from '../resource';
import { shorten } from '../wording';
import { iriOf, isLiteral, objectsOf, parseGraph, partsOf, TYPE } from './graph';
import type { Graph, Node, Value } from './graph';
import { ResourceReader } from './resources';
import { checkHasTurtle, FHIR, TurtleError } from './syntax';

const ONTOLOGY = 'http://www.w3.org/2002/07/owl#Ontology';
const NAMING = /^http:\/\/hl7\.org\/fhir\/(?:\w+\.)*(?:id|fullUrl)$/;

/**
 * `guesses` are the paths of choices whose type the text leaves open, and which got the widest that fits.
 * What cannot be read tells why, and the ids that it shows.
 */
type ValueOrError = { value: JsonObject; guesses: string[] } | { error: string; ids: string[] };

/** A root Bundle comes after its entries, and without them. `orphan` is what belongs to no resource. */
export type TurtlePart = { line: number } & ValueOrError &
  ({ kind: 'entry'; bundleType?: string } | { kind: 'root' } | { kind: 'orphan' });

/** All the resources of a document. Throws TurtleError at the first fault. */
export function parseTurtle(model: Definitions, text: string, onGuess?: (path: string) => void): Resource[] {
  const graph = parseGraph(text);
  if (graph.roots.length === 0) throw new TurtleError('It is Turtle, but holds no FHIR resource.');
  const [resources, entries]: [Resource[], JsonObject[]] = [[], []];
  for (const part of readGraph(model, graph)) {
    if ('error' in part) throw new TurtleError(part.error);
    for (const path of part.guesses) onGuess?.(path);
    if (part.kind === 'entry') entries.push(part.value);
    else resources.push({ ...(part.value as Resource), ...(entries[0] && { entry: entries.splice(0) }) });
  }
  return resources;
}

/** Takes either form, whatever the release. Each root and each entry of a root Bundle fails alone. */
export function* readGraph(model: Definitions, graph: Graph): Generator<TurtlePart> {
  checkHasTurtle(model.release);
  const reader = new ResourceReader(model);
  const failed = new Set<Node>();

  function attempt(source: Value, read: () => JsonObject): ValueOrError & { line: number } {
    const { line } = source;
    reader.guesses.length = 0;
    try {
      return { line, value: read(), guesses: [...reader.guesses] };
    } catch (error) {
      if (!(error instanceof TurtleError)) throw error;
      return { line, error: detach(error.message), ids: idsIn(reach([source], failed)) };
    }
  }

  for (const node of graph.roots) {
    if (reader.hasVisited(node)) continue;
    let entries: Value[] = [];
    const root = attempt(node, () => {
      const read = reader.readRoot(node);
      entries = read.entries;
      return read.resource;
    });
    const bundleType = 'value' in root ? textIn(root.value.type) : undefined;
    for (const [at, entry] of entries.entries())
      yield { kind: 'entry', bundleType, ...attempt(entry, () => reader.readEntry(entry, at)) };
    yield { kind: 'root', ...root };
  }
  yield* findOrphans(graph);
}

/** HL7's publishers add an ontology header, and the bare type of each resource that is linked to. Neither is data. */
function findOrphans({ nodes, roots }: Graph): TurtlePart[] {
  const isHeader = (node: Node): boolean => objectsOf(node, TYPE).some((type) => iriOf(type) === ONTOLOGY);
  const reached = new Set<Node>();
  reach([...roots, ...nodes.filter(isHeader)], reached);
  const orphans = nodes.filter(
    (node) => !reached.has(node) && node.arcs.some((arc) => arc.predicate !== TYPE),
  );
  const first = orphans.find(({ holders }) => holders === 0) ?? orphans[0];
  if (!first) return [];
  const count = orphans.reduce((sum, { arcs }) => sum + arcs.length, 0);
  const subject = first.iri === undefined ? 'a blank node' : `<${shorten(first.iri, 100)}>`;
  const error =
    `${count === 1 ? '1 triple is' : `${count.toLocaleString('en')} triples are`} part of no resource, starting with ${subject} ` +
    `(line ${first.line}). A resource that stands alone needs "fhir:nodeRole fhir:treeRoot".`;
  return [{ kind: 'orphan', line: first.line, error: detach(error), ids: idsIn(orphans) }];
}

/** The nodes that these are or hold, but for those in `seen`, to which it adds them. */
function reach(values: Value[], seen: Set<Node>): Node[] {
  const found: Node[] = [];
  const add = (value: Value): unknown =>
    isLiteral(value) || seen.has(value) || (seen.add(value), found.push(value));
  values.forEach(add);
  for (const node of found) partsOf(node).forEach(add);
  return found;
}

/** The ids by which something may refer to a resource among these nodes. */
function idsIn(nodes: Node[]): string[] {
  const names = nodes.flatMap(({ arcs }) => arcs.filter(({ predicate }) => NAMING.test(predicate)));
  const values = names.flatMap(({ object }) => [
    object,
    ...objectsOf(object, `${FHIR}value`),
    ...objectsOf(object, `${FHIR}v`),
  ]);
  return [...new Set(values.filter(isLiteral).map(({ text }) => detach(idInUrl(text))))];
}

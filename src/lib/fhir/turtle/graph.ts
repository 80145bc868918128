// From the text of a document to its nodes, before the model is asked what they mean.
import { DataFactory, Parser, type Quad, type Term } from 'n3';
import { shorten } from '../wording';
import { mendPublished } from './mend';
import { FHIR, RDF, TurtleError } from './syntax';

export interface Literal {
  text: string;
  datatype: string;
  language: string;
  line: number;
}

export interface Node {
  /** Absent for a blank node. */
  iri?: string;
  line: number;
  /** The triples that it is the subject of, in the order of the text. */
  arcs: Arc[];
  /** How many nodes have it as a part. */
  holders: number;
}

export type Value = Node | Literal;
export type Arc = { predicate: string; object: Value };

export interface Graph {
  nodes: Node[];
  /**
   * The nodes marked as `fhir:treeRoot`, the outermost first. In a document that marks none, those with a type and
   * elements that nothing holds.
   */
  roots: Node[];
  /** Told by how primitives are written. The IG publisher writes R5's form for every release. */
  form?: 'R4' | 'R5';
}

export const TYPE = `${RDF}type`;
export const NODE_ROLE = `${FHIR}nodeRole`;
/** R6 shortens `fhir:link` to `fhir:l`, and the IG publisher already writes that. */
export const LINKS = [`${FHIR}link`, `${FHIR}l`];

/** The most nodes and triples together. The whole graph is in memory, since its triples may come in any order. */
const MAX_SIZE = 5_000_000;
/** A prefix lets a short text spell long names, so a triple counts once more for each such length of them. */
const NAMES_LENGTH = 500;
/** Shared nodes are copied to each place that holds them. The copies may be as long as all nodes, and this much more. */
const SPARE_LENGTH = 2_000_000;
/** About what a triple takes in JSON, without its text. */
const TRIPLE_LENGTH = 20;

/** Takes Turtle, of which N-Triples is a part. Throws TurtleError where it is not well-formed. */
export function parseGraph(text: string): Graph {
  try {
    return parseStrictly(text);
  } catch (error) {
    const mended = error instanceof MalformedError ? mendPublished(text) : text;
    if (mended === text) throw error;
    return parseStrictly(mended);
  }
}

class MalformedError extends TurtleError {}

function parseStrictly(text: string): Graph {
  const nodes = new Map<string, Node>();
  /** Each triple would else keep a string of its own. */
  const predicates = new Map<string, string>();
  let form: Graph['form'];
  let [line, size] = [1, 0];

  function count(more = 0): void {
    size += 1 + more;
    if (size <= MAX_SIZE) return;
    const limit = `the limit of ${MAX_SIZE.toLocaleString('en')} nodes and triples`;
    throw new TurtleError(`It has more than ${limit} (line ${line}). Split it into several files.`);
  }

  function nodeOf({ termType, value }: Term): Node {
    if (termType !== 'NamedNode' && termType !== 'BlankNode')
      throw new TurtleError(`It has a triple about a triple, for which FHIR has no place (line ${line}).`);
    const iri = termType === 'NamedNode' ? value : undefined;
    const key = iri === undefined ? value : `<${iri}`;
    let node = nodes.get(key);
    if (!node) count();
    if (!node) nodes.set(key, (node = { iri, line, arcs: [], holders: 0 }));
    return node;
  }

  function onQuad(error: Error | null, quad: Quad | null): void {
    if (error) throw malformed(error);
    if (!quad) return;
    const [{ value: iri }, term] = [quad.predicate, quad.object];
    const names = [quad.subject, quad.predicate, term.termType === 'Literal' ? term.datatype : term];
    count(Math.floor(names.reduce((sum, { value }) => sum + value.length, 0) / NAMES_LENGTH));
    const predicate = predicates.get(iri) ?? (predicates.set(iri, iri), iri);
    const { arcs } = nodeOf(quad.subject);
    if (term.termType !== 'Literal') return void arcs.push({ predicate, object: nodeOf(term) });
    form ??= predicate === `${FHIR}v` ? 'R5' : predicate === `${FHIR}value` ? 'R4' : undefined;
    const { value, datatype, language } = term;
    arcs.push({ predicate, object: { text: value, datatype: datatype.value, language, line } });
  }

  function blankNode(name?: string): ReturnType<typeof DataFactory.blankNode> {
    const term = DataFactory.blankNode(name);
    // Made at its opening bracket, since its first triple may end many lines later.
    nodeOf(term);
    return term;
  }

  // Given a string, the parser would either wait for a later tick or first make a list of all tokens.
  const listeners = new Map<string, (text?: string) => void>();
  const input = { on: (event: string, listener: () => void) => listeners.set(event, listener) };
  const parser = new Parser({ format: 'text/turtle', factory: { ...DataFactory, blankNode } });
  const onToken = (token: { line: number }): number => (line = token.line);
  (parser as unknown as StreamingParser).parse(input, { onQuad, onToken });
  listeners.get('data')?.(text);
  listeners.get('end')?.();

  const all = [...nodes.values()];
  for (const node of all) {
    if (node.arcs.length > 1) node.arcs = withoutRepeats(node.arcs);
    for (const part of partsOf(node)) part.holders++;
  }
  // Some writers also mark the resources inside a root.
  const graph = { nodes: all, roots: rootsAmong(all).sort((a, b) => a.holders - b.holders), form };
  if (all.some(({ holders, arcs }) => holders > 1 && arcs.length > 0)) checkCopies(graph);
  return graph;
}

/** Walks the trees that the roots unfold to. Reading does no more than that, so this bounds its time and memory. */
function checkCopies({ nodes, roots }: Graph): void {
  const lengthOf = ({ arcs }: Node): number =>
    arcs.reduce((sum, { object }) => sum + TRIPLE_LENGTH + (isLiteral(object) ? object.text.length : 0), 0);
  let spare = nodes.reduce((sum, node) => sum + lengthOf(node), SPARE_LENGTH);
  const [visited, open] = [new Set<Node>(), new Set<Node>()];
  for (const root of roots) {
    const steps = visited.has(root) ? [] : [{ node: root, isLeaving: false }];
    for (let step = steps.pop(); step; step = steps.pop()) {
      const { node, isLeaving } = step;
      if (isLeaving) open.delete(node);
      else if (visited.has(node)) spare -= lengthOf(node);
      if (spare < 0)
        throw new TurtleError(
          `It shares nodes among so many places that their copies would outgrow the text (line ${node.line}).`,
        );
      if (isLeaving || open.has(node)) continue;
      visited.add(node);
      open.add(node);
      steps.push({ node, isLeaving: true });
      for (const part of partsOf(node)) steps.push({ node: part, isLeaving: false });
    }
  }
}

/** N3's declarations lack `onToken`, and want a whole stream where it uses only `on`. */
type StreamingParser = { parse(input: object, callbacks: object): void };

function malformed({ message }: Error): TurtleError {
  const [, cause = message, line] = /^([^]*) on line (\d+)\.$/.exec(message) ?? [];
  const place = line ? ` (line ${line})` : '';
  return new MalformedError(`It is not well-formed Turtle: ${shorten(cause, 100)}${place}.`);
}

/** A graph is a set, so a triple that is stated twice is there once. */
function withoutRepeats(arcs: Arc[]): Arc[] {
  const seen = new Map<string, Set<Node | string>>();
  return arcs.filter(({ predicate, object }) => {
    const key = isLiteral(object) ? `${object.datatype} ${object.language} ${object.text}` : object;
    const objects = seen.get(predicate) ?? new Set();
    seen.set(predicate, objects);
    return !objects.has(key) && objects.add(key);
  });
}

function rootsAmong(nodes: Node[]): Node[] {
  const isMark = ({ predicate, object }: Arc): boolean =>
    predicate === NODE_ROLE && iriOf(object) === `${FHIR}treeRoot`;
  const marked = nodes.filter(({ arcs }) => arcs.some(isMark));
  if (marked.length > 0) return marked;
  const hasElements = ({ arcs }: Node): boolean => arcs.some(({ predicate }) => predicate.startsWith(FHIR));
  return nodes.filter((node) => node.holders === 0 && hasElements(node) && classesOf(node).length > 0);
}

export function isLiteral(value: Value): value is Literal {
  return 'text' in value;
}

export function iriOf(value: Value): string | undefined {
  return isLiteral(value) ? undefined : value.iri;
}

export function objectsOf(value: Value, predicate: string): Value[] {
  if (isLiteral(value)) return [];
  return value.arcs.filter((arc) => arc.predicate === predicate).map(({ object }) => object);
}

/** The names of a node's types in FHIR's namespace, which leaves out concepts such as `loinc:29463-7`. */
export function classesOf(value: Value): string[] {
  const iris = objectsOf(value, TYPE).map((type) => iriOf(type) ?? '');
  return iris.filter((iri) => iri.startsWith(FHIR)).map((iri) => iri.slice(FHIR.length));
}

/** The nodes that a node holds, as against those that it only names: its types, and what it links to. */
export function partsOf({ arcs }: Node): Node[] {
  const parts: Node[] = [];
  for (const { predicate, object } of arcs) {
    if (isLiteral(object)) continue;
    const isNamed = object.iri !== undefined;
    if (!isNamed || (predicate !== TYPE && predicate !== NODE_ROLE && !LINKS.includes(predicate)))
      parts.push(object);
  }
  return parts;
}

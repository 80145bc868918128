// Evaluates a rule's expressions on the source's resource. No option of `fhirpath` that reaches a server is set.
import {
  compile,
  FP_Decimal,
  util,
  type Options,
  type ResourceNode,
  type UserInvocationTable,
} from 'fhirpath';
import { spellingOf, type Json, type JsonObject } from '../../fhir/json';
import { getOrAdd } from '../plan/collections';
import { SYSTEM_TYPE, type RulesModel } from './rules-model';
import { print, type Expression } from './rules-syntax';
import { jsonOf, type ElementNode } from './rules-tree';

type Selector = (from: ElementNode) => ElementNode[];

/** `fhirpath` reads JSON, so a tree is shown to it as that, and what it finds is traced back. */
const views = new WeakMap<ElementNode, JsonObject>();
const viewed = new WeakMap<object, ElementNode>();

const NARROWING = new Set(['where', 'select', 'extension', 'first', 'last']);

export function selectorOf(expression: Expression, model: RulesModel): Selector {
  const plain = plainSelector(expression, model);
  if (plain) return plain;
  const evaluate = compile(print(expression, true), model.forFhirpath, optionsFor(model));
  const start = plainStartOf(expression, model);
  return (resource) => {
    if (start?.(resource).length === 0) return [];
    const found = evaluate(viewOf(resource), variablesAt(resource)) as ResourceNode[];
    return found.flatMap((one) => nodeOf(one) ?? []);
  };
}

/** The plain steps that an expression begins with, if it can select nothing where they find nothing. */
function plainStartOf(expression: Expression, model: RulesModel): Selector | undefined {
  if (!('of' in expression) || !expression.of) return undefined;
  if (expression.kind === 'call' && !NARROWING.has(expression.name)) return undefined;
  return plainSelector(expression.of, model) ?? plainStartOf(expression.of, model);
}

/** Evaluates with a primitive as `$this`, and gives each result as text. */
export function evaluatorOf(expression: Expression, model: RulesModel): (node: ElementNode) => string[] {
  const text = print(expression, false);
  const byType = new Map<string, (value: unknown, variables: JsonObject) => unknown[]>();
  return (node) => {
    const evaluate = getOrAdd(byType, node.type, () =>
      compile({ base: node.type, expression: text }, model.forFhirpath, optionsFor(model)),
    );
    const results = evaluate(sourceValueOf(node), text.includes('%') ? variablesAt(node) : {});
    return results.map((result) => String(util.valData(result)));
  };
}

/** Most rules only name elements and types. Walking to those is many times quicker than an interpreter. */
function plainSelector(expression: Expression | undefined, model: RulesModel): Selector | undefined {
  if (!expression || expression.kind === 'this') return (from) => [from];
  if (expression.kind === 'operator' && expression.name === '|') {
    const [left, right] = expression.args.map((part) => plainSelector(part, model));
    return left && right && ((from) => left(from).concat(right(from)));
  }
  const step = stepOf(expression, model);
  if (!step || !('of' in expression) || !expression.of) return step;
  const before = plainSelector(expression.of, model);
  return (
    before &&
    ((from) => {
      const nodes: ElementNode[] = [];
      for (const node of before(from)) for (const next of step(node)) nodes.push(next);
      return nodes;
    })
  );
}

function stepOf(expression: Expression, model: RulesModel): Selector | undefined {
  if (expression.kind === 'member') return (node) => node.childrenAt(expression.name);
  if (expression.kind === 'nodes' && expression.name === 'nodesByName')
    return (node) => byName(node, expression.wanted);
  if (expression.kind === 'nodes') return (node) => byType(node, expression.wanted, model);
  if (expression.kind !== 'type' || expression.name === 'is' || SYSTEM_TYPE.test(expression.type))
    return undefined;
  return (node) => (model.isA(node.type, expression.type) ? [node] : []);
}

const indexes = new WeakMap<ElementNode, Map<string, ElementNode[]>>();

function byType(from: ElementNode, type: string, model: RulesModel): ElementNode[] {
  let index = indexes.get(from);
  if (!index) {
    indexes.set(from, (index = new Map<string, ElementNode[]>()));
    for (const node of from.ownNodes()) getOrAdd(index, model.listedAs(node.type), () => []).push(node);
  }
  return index.get(type) ?? [];
}

function byName(from: ElementNode, name: string): ElementNode[] {
  const below = from.ownNodes().flatMap(({ children }) => children);
  return [from, ...below].filter((node) => node.name === name);
}

function optionsFor(model: RulesModel): Options {
  const navigation = (
    select: (node: ElementNode, name: string) => ElementNode[],
    takesName = false,
  ): UserInvocationTable[string] => ({
    internalStructures: true,
    arity: takesName ? { 1: ['String'] } : { 0: [] },
    fn(this: unknown, items: ResourceNode[], name: string): ResourceNode[] {
      return items.flatMap((item) => {
        const start = nodeOf(item);
        const reach = (node: ElementNode): ResourceNode =>
          node === start || !node.parent
            ? item
            : (childrenOf(this, reach(node.parent), node.name, model.forFhirpath)[
                node.index
              ] as ResourceNode);
        return start ? select(start, name).filter(isInSource).map(reach) : [];
      });
    },
  });
  return {
    resolveInternalTypes: false,
    preciseMath: true,
    userInvocationTable: {
      nodesByType: navigation((node, type) => byType(node, type, model), true),
      nodesByName: navigation(byName, true),
      // The `children` and `descendants` of `fhirpath` skip the extensions of a number.
      children: navigation(({ children }) => children),
      descendants: navigation((node) => node.allNodes().slice(1)),
      repeat: { internalStructures: true, arity: { 1: ['Expr'] }, fn: repeat },
    },
  };
}

const childrenOf = util.makeChildResNodes as (
  ...args: [unknown, ResourceNode, string, unknown]
) => ResourceNode[];

/** Replaces the `repeat` of `fhirpath`, which skips an element whose value equals another's, and would let it through. */
function repeat(items: ResourceNode[], step: (item: ResourceNode) => ResourceNode[]): ResourceNode[] {
  const reached = new Map<ElementNode, ResourceNode>();
  const visit = (item: ResourceNode): void => {
    for (const next of step(item)) {
      const node = nodeOf(next);
      if (node && !reached.has(node) && reached.set(node, next)) visit(next);
    }
  };
  items.forEach(visit);
  return [...reached.values()];
}

function isInSource({ given, object }: ElementNode): boolean {
  return given !== undefined || object !== undefined;
}

function nodeOf({ data, parentResNode, propName = '', index }: ResourceNode): ElementNode | undefined {
  const known = viewed.get(data as object);
  return known ?? (parentResNode ? nodeOf(parentResNode)?.childrenAt(propName)[index ?? 0] : undefined);
}

function viewOf(resource: ElementNode): JsonObject {
  if (!views.has(resource))
    jsonOf(resource, {
      valueOf: sourceValueOf,
      made(object, node) {
        viewed.set(object, node);
        if (node.kind === 'resource') views.set(node, object);
      },
    });
  return views.get(resource) as JsonObject;
}

function sourceValueOf({ given }: ElementNode): Json | undefined {
  const spelling = spellingOf(given);
  return spelling === undefined ? given : (FP_Decimal.getDecimal(spelling) as unknown as Json);
}

function variablesAt(node: ElementNode): JsonObject {
  if (node.kind !== 'resource' && node.parent) return variablesAt(node.parent);
  const container = node.key === 'contained' ? (node.parent ?? node) : node;
  return { resource: viewOf(node), rootResource: viewOf(container) };
}

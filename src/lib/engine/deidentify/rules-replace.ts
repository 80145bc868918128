// The methods that put a rule's own value in the place of the source's: substitute and generalize.
import { isObject, spellingOf, type Json, type JsonObject } from '../../fhir/json';
import type { Definitions } from '../../fhir/model/definitions';
import type { Rule } from '../recipe/rules-format';
import type { Method, RuleSetting } from './rules-methods';
import { COMPUTED, refuseDeadEnd } from './rules-model';
import { evaluatorOf } from './rules-select';
import { parseExpression, RuleError } from './rules-syntax';
import { ElementNode, treeOf } from './rules-tree';

/** The JSON value of this primitive type that a text stands for. */
export function parsePrimitive(text: string, type: string, definitions: Definitions): Json | undefined {
  const json = definitions.primitive(type)?.json;
  if (json === 'string' || text === '') return text || undefined;
  if (json === 'boolean' && /^(true|false)$/i.test(text)) return /^t/i.test(text);
  if (json === 'number' && Number.isFinite(Number(text))) return Number(text);
  throw new RuleError(`The new value is not a valid ${type}.`);
}

export function substituter(given: Json, types: string[], definitions: Definitions): Method {
  const replacementFor = (type: string): ElementNode => {
    if (definitions.primitive(type)) {
      if (typeof given === 'object' && given !== null)
        throw new RuleError(`replaceWith is not a valid ${type}.`);
      return new ElementNode(
        type,
        'primitive',
        parsePrimitive(spellingOf(given) ?? String(given ?? ''), type, definitions),
        undefined,
      );
    }
    const object = typeof given === 'string' ? objectSpelled(given) : (given ?? {});
    if (!isObject(object)) throw new RuleError(`replaceWith is not a valid ${type}.`);
    return treeOf(
      definitions,
      object,
      definitions.isResourceType(type) ? 'Resource' : type,
      (holder, key) => {
        throw new RuleError(`replaceWith is not a valid ${type}, because of ${holder.path}.${key}.`);
      },
    );
  };
  const faults = types.map((type) => faultOf(() => replacementFor(type)));
  if (faults[0] && faults.every(Boolean)) throw faults[0];
  return (node, pass) => {
    if (node.isDecided) return;
    substitute(node, replacementFor(node.type));
    pass.labels.add('SUBSTITUTED');
  };
}

function objectSpelled(text: string): Json | undefined {
  return faultOf(() => JSON.parse(text)) ? undefined : (JSON.parse(text) as JsonObject);
}

function faultOf(attempt: () => unknown): Error | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** Replaces item by item, so that what an earlier rule has decided stays in its place. */
function substitute(node: ElementNode, replacement: ElementNode | undefined): void {
  if (node.isDecided) return;
  node.isDecided = true;
  node.value = replacement?.value;
  node.isDropped = !replacement && node.kind === 'resource';
  const unused = [...(replacement?.children ?? [])];
  for (const child of node.children) {
    const index = unused.findIndex(({ key, type }) => key === child.key && type === child.type);
    substitute(child, index < 0 ? undefined : unused.splice(index, 1)[0]);
  }
  for (const added of unused)
    if (added.element?.isList || node.childrenAt(added.name).every(({ isEmpty }) => isEmpty))
      node.adopt(added);
}

export function generalizer(
  rule: Extract<Rule, { method: 'generalize' }>,
  types: string[],
  { model, definitions }: RuleSetting,
): Method {
  const primitives = types.filter((type) => definitions.primitive(type));
  if (types.length > 0 && primitives.length === 0) refuseDeadEnd('Its path selects no primitive value.');
  const compile = (text: string): ((node: ElementNode) => string[]) => {
    const expression = parseExpression(text);
    model.typesOf(expression, primitives.length > 0 ? primitives : [COMPUTED], refuseDeadEnd);
    const evaluate = evaluatorOf(expression, model);
    return (node) => {
      try {
        return evaluate(node);
      } catch {
        throw new RuleError(`${text} cannot be evaluated on its value.`);
      }
    };
  };
  const cases = Object.entries(rule.cases).map(([when, then]) => ({
    when: compile(when),
    then: compile(String(then)),
  }));
  return (node, pass) => {
    if (node.isDecided) return;
    if (node.kind !== 'primitive')
      throw new RuleError(`Only a primitive value can be generalized, and this is a ${node.type}.`);
    node.isDecided = true;
    if (node.value === undefined) return;
    pass.labels.add('GENERALIZED');
    // In Microsoft's anonymizer, a condition that is neither true nor false holds.
    const chosen = cases.find(({ when }) => when(node)[0] !== 'false');
    if (!chosen && rule.otherValues === 'keep') return;
    const [text = '', second] = chosen?.then(node) ?? [];
    if (second !== undefined) throw new RuleError('Its case gives several values.');
    node.value = parsePrimitive(text, node.type, definitions);
    // An extension may hold the exact value, as that of a birth date does.
    for (const child of node.children) substitute(child, undefined);
  };
}

// FHIRPath as rules write it, read into a small tree and printed again for HL7's `fhirpath`.
import { parse } from 'fhirpath';
import { messageOf } from '../../client/errors';

// The parser's runtime, antlr4, adds these to all strings. Hidden, they stay out of a host program's `for…in`.
for (const name of ['seed', 'hashCode'])
  if (Object.hasOwn(String.prototype, name))
    Object.defineProperty(String.prototype, name, { enumerable: false });

/** Without `of`, a step begins at `$this`. */
export type Expression =
  | { kind: 'member'; of?: Expression; name: string }
  | { kind: 'call'; of?: Expression; name: string; args: Expression[] }
  | { kind: 'type'; of?: Expression; name: 'ofType' | 'is'; type: string }
  | { kind: 'nodes'; of?: Expression; name: 'nodesByType' | 'nodesByName'; wanted: string }
  | { kind: 'index'; of: Expression; at: Expression }
  | { kind: 'operator'; name: string; args: Expression[] }
  | { kind: 'this' | 'resource' | 'literal'; text: string };

/** What is wrong with a rule, or with what it has met. Quotes no value of a resource. */
export class RuleError extends Error {}

/** The functions that need no server, by their least and greatest number of arguments. */
const ARITIES: Record<string, string> = {
  '0 0': `abs allFalse allTrue anyFalse anyTrue avg ceiling children convertsToBoolean convertsToDate convertsToDateTime
    convertsToDecimal convertsToInteger convertsToLong convertsToQuantity convertsToString convertsToTime count dateOf
    dayOf descendants distinct empty exp first floor getValue hasValue hourOf isDistinct last length ln lower max
    millisecondOf min minuteOf monthOf not now secondOf single sqrt sum tail timeOf timeOfDay timezoneOffsetOf toBoolean
    toChars toDate toDateTime toDecimal toInteger toLong toString toTime today trim truncate type upper yearOf`,
  '0 1': 'exists highBoundary join lowBoundary round toQuantity',
  '1 1': `all as combine comparable contains decode encode endsWith escape exclude extension indexOf intersect is
    lastIndexOf log nodesByName nodesByType ofType power repeat select skip split startsWith subsetOf supersetOf take
    unescape union where`,
  '1 2': 'aggregate matches matchesFull substring',
  '2 2': 'replace replaceMatches',
  '2 3': 'iif',
};
const FUNCTIONS = new Map(
  Object.entries(ARITIES).flatMap(([range, names]) =>
    names.split(/\s+/).map((name) => [name, range.split(' ').map(Number)] as const),
  ),
);
const CONSTANTS = new Map([
  ['ucum', 'http://unitsofmeasure.org'],
  ['sct', 'http://snomed.info/sct'],
  ['loinc', 'http://loinc.org'],
]);

/** A node of `fhirpath`'s own tree. */
interface Parsed {
  type: string;
  text?: string;
  value?: string;
  unit?: string;
  children?: Parsed[];
}

export function parseExpression(text: string): Expression {
  let parsed: Parsed;
  try {
    parsed = parse(standardize(text)) as Parsed;
  } catch (error) {
    const [, fault] = /message: (.*?)(?: expecting .*)?$/m.exec(messageOf(error)) ?? [];
    throw new RuleError(`${text} is not valid FHIRPath${fault ? `: ${fault}` : ''}.`);
  }
  return convert(parsed);
}

/** Microsoft's files have names in double quotes, a bare `div`, and dates such as `@2010-1-1`. */
function standardize(text: string): string {
  return text.replace(
    /'(?:\\.|[^'\\])*'|`[^`]*`|(?<=nodesBy\w+\()"\w+"|(?<=\.)div\b|@\d{4}(?:-\d\d?){1,2}/g,
    (token) => {
      if (token === 'div') return '`div`';
      if (token.startsWith('@')) return token.replace(/-(\d)(?!\d)/g, '-0$1');
      return token.startsWith('"') ? `'${token.slice(1, -1)}'` : token;
    },
  );
}

function convert(node: Parsed, of?: Expression): Expression {
  const { type, text = '', children = [] } = node;
  const child = (index: number, focus?: Expression): Expression => convert(children[index] as Parsed, focus);
  const name = text.replaceAll('`', '');
  switch (type) {
    case 'EntireExpression':
    case 'TermExpression':
    case 'InvocationTerm':
    case 'ParenthesizedTerm':
    case 'FunctionInvocation':
      return child(0, of);
    case 'InvocationExpression':
      return child(1, child(0));
    case 'MemberInvocation':
      if (of || !/^[A-Z]/.test(name)) return { kind: 'member', of, name };
      // Microsoft's anonymizer takes a Bundle for a DomainResource too.
      return { kind: 'type', name: 'ofType', type: name === 'DomainResource' ? 'Resource' : name };
    case 'Functn':
      return convertCall(name, children[1]?.children ?? [], of);
    case 'IndexerExpression':
      return { kind: 'index', of: child(0), at: child(1) };
    case 'TypeExpression':
      return convertCall(name, children.slice(1), child(0));
    case 'ThisInvocation':
      return of ?? { kind: 'this', text: '$this' };
    case 'IndexInvocation':
    case 'TotalInvocation':
      return { kind: 'literal', text: type === 'IndexInvocation' ? '$index' : '$total' };
    case 'LiteralTerm': {
      const { value, unit } = children[0] ?? node;
      return { kind: 'literal', text: unit === undefined ? text : `${value} ${unit}` };
    }
    case 'ExternalConstantTerm':
      if (['resource', 'context', 'rootResource'].includes(name))
        return { kind: 'resource', text: `%${name}` };
      if (CONSTANTS.has(name)) return { kind: 'literal', text: `'${CONSTANTS.get(name)}'` };
      throw new RuleError(`There is no variable %${name}.`);
    default:
      if (!type.endsWith('Expression')) throw new RuleError(`Rules cannot use ${text}.`);
      return { kind: 'operator', name, args: children.map((_, index) => child(index)) };
  }
}

function convertCall(name: string, given: Parsed[], of: Expression | undefined): Expression {
  const [least = -1, most = -1] = FUNCTIONS.get(name) ?? [];
  if (least < 0) {
    const meant = [...FUNCTIONS.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
    throw new RuleError(`Rules have no function ${name}().${meant ? ` Write ${meant}().` : ''}`);
  }
  if (given.length < least || given.length > most)
    throw new RuleError(
      `${name}() takes ${least === most ? least : `${least} or ${most}`} in its brackets, and has ${given.length}.`,
    );
  const text = given[0]?.text ?? '';
  // The standard's `as` fails on several items, and Microsoft's filters them.
  if (name === 'is' || name === 'as' || name === 'ofType')
    return { kind: 'type', of, name: name === 'is' ? name : 'ofType', type: text.replace(/^FHIR\.|`/g, '') };
  if (name === 'nodesByType' || name === 'nodesByName') {
    if (!/^'\w+'$/.test(text)) throw new RuleError(`${name}() takes one name in quotes.`);
    return { kind: 'nodes', of, name, wanted: text.slice(1, -1) };
  }
  const args = given.map((argument) => convert(argument));
  const [, replacement] = args;
  // .NET's `${year}` is JavaScript's `$<year>`.
  if (name === 'replaceMatches' && replacement?.kind === 'literal')
    replacement.text = replacement.text.replace(/\$\{(\d+)\}/g, '$$$1').replace(/\$\{(\w+)\}/g, '$$<$1>');
  return { kind: 'call', of, name, args };
}

/** The functions whose arguments are criteria, and select nothing. */
const WITH_CRITERIA = new Set(['where', 'exists', 'all']);

/** A union drops an element whose value equals another's, which would let that one through. So a selection combines. */
export function print(expression: Expression, isSelecting: boolean): string {
  const text = (part: Expression): string => print(part, isSelecting);
  const head = 'of' in expression && expression.of ? `${text(expression.of)}.` : '';
  switch (expression.kind) {
    case 'member':
      return `${head}\`${expression.name}\``;
    case 'type':
      return `${head}${expression.name}(${expression.type})`;
    case 'nodes':
      return `${head}${expression.name}('${expression.wanted}')`;
    case 'index':
      return `${text(expression.of)}[${text(expression.at)}]`;
    case 'call': {
      const { name, args } = expression;
      if (isSelecting && name === 'distinct') return `${head}where(true)`;
      const printed = args.map((argument) => print(argument, isSelecting && !WITH_CRITERIA.has(name)));
      return `${head}${isSelecting && name === 'union' ? 'combine' : name}(${printed.join(', ')})`;
    }
    case 'operator': {
      const [left, right] = expression.args.map((part) =>
        print(part, isSelecting && expression.name === '|'),
      );
      if (right === undefined) return `(${expression.name}${left})`;
      return isSelecting && expression.name === '|'
        ? `${left}.combine(${right})`
        : `(${left} ${expression.name} ${right})`;
    }
    default:
      return `(${expression.text})`;
  }
}

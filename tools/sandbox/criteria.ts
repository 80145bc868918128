import { refuseForbiddenType } from './access';
import type { Context } from './interaction';
import { isTypeName, type Resource } from './json';
import { Refusal } from './outcome';
import { findParameter, type SearchParameter } from './search-parameters';
import type { LiveVersion, Version } from './store';
import {
  dateTest,
  keysReferredBy,
  keyTest,
  missingTest,
  referenceTest,
  splitUnescaped,
  stringTest,
  tokenTest,
  type Candidate,
  type Test,
} from './value-tests';
import { raced, seenWithout, unindexed } from './visibility';

/** One search parameter: any of its comma-separated values may match. */
export type Criterion = Test[];

/** Gives nothing for a parameter that the type does not have. */
export function parseCriterion(
  context: Context,
  type: string,
  name: string,
  text: string,
): Criterion | undefined {
  if (name.startsWith('_has:')) return [hasTest(context, name, text)];
  const [plainName = '', ...modifiers] = name.split(':');
  const parameter = findParameter(type, plainName);
  if (!parameter) return undefined;
  const modifier = modifiers.length > 0 ? modifiers.join(':') : undefined;
  if (modifier !== undefined && !takesModifier(parameter, modifier))
    throw new Refusal(400, `${plainName} does not take the modifier ":${modifier}".`);
  if (modifier === 'missing') return [missingTest(context, parameter, text)];

  const values = splitUnescaped(text, ',');
  const tests =
    plainName === '_id'
      ? [keyTest(values.map((id) => `${type}/${id}`))]
      : values.map((value) => valueTest(context, parameter, value, modifier));
  return modifier === 'not' ? [{ matches: (candidate) => !meetsAll([tests], candidate) }] : tests;
}

function takesModifier({ kind }: SearchParameter, modifier: string): boolean {
  if (modifier === 'missing') return true;
  if (kind === 'string') return modifier === 'exact' || modifier === 'contains';
  return kind === 'token' ? modifier === 'not' : kind === 'reference' && isTypeName(modifier);
}

function valueTest(context: Context, parameter: SearchParameter, text: string, modifier?: string): Test {
  switch (parameter.kind) {
    case 'token':
      return tokenTest(context, parameter, text);
    case 'string':
      return stringTest(parameter, text, modifier);
    case 'date':
      return dateTest(parameter, text);
    case 'reference':
      return referenceTest(context, parameter, text, modifier);
  }
}

/** https://hl7.org/fhir/R4/search.html#has */
function hasTest(context: Context, name: string, text: string): Test {
  const [, type = '', linkName = '', ...inner] = name.split(':');
  if (inner[0] === '_has') throw new Refusal(400, '_has cannot be nested.');
  const link = findParameter(type, linkName);
  const criterion = parseCriterion(context, type, inner.join(':'), text);
  if (!isTypeName(type) || link?.kind !== 'reference' || !criterion)
    throw new Refusal(
      400,
      `"${name}" must name a type, a reference parameter of it, and another of its parameters.`,
    );
  refuseForbiddenType(context, type);
  const sources = findMatches(context, type, [criterion], unindexed(context, new URLSearchParams()));
  return keyTest(sources.flatMap((source) => keysReferredBy(source, link, context.base)));
}

export function findMatches(
  context: Context,
  type: string,
  criteria: Criterion[],
  hidden: Version[],
): LiveVersion[] {
  const ofType = context.store.keysOfType(type);
  const indexed = criteria
    .filter((tests) => tests.every((test) => test.candidates))
    .map((tests) => tests.flatMap((test) => test.candidates ?? []));
  const narrowest = indexed.reduce((best, sets) => (sizeOf(sets) < sizeOf(best) ? sets : best), [ofType]);
  const candidates = narrowest.flatMap((keys) => [...keys]).filter((key) => ofType.has(key));
  return seenWithout(context, type, candidates, hidden).filter((version) => meetsAll(criteria, version));
}

function meetsAll(criteria: Criterion[], candidate: Candidate): boolean {
  return criteria.every((tests) => tests.some((test) => test.matches(candidate)));
}

/** For conditional writes and references, where ignoring a parameter would pick the wrong resource. */
function parseCondition(context: Context, type: string, parameters: URLSearchParams): Criterion[] {
  const criteria = [...parameters].map(([name, text]) => {
    const criterion = text === '' ? undefined : parseCriterion(context, type, name, text);
    if (!criterion) throw new Refusal(400, `"${name}=${text}" cannot be used as a condition.`);
    return criterion;
  });
  if (criteria.length === 0) throw new Refusal(400, `A condition on ${type} needs a search parameter.`);
  return criteria;
}

/** For a resource that has no id yet. */
export function meetsCondition(context: Context, resource: Resource, parameters: URLSearchParams): boolean {
  return meetsAll(parseCondition(context, resource.resourceType, parameters), { key: '', resource });
}

export function findOnlyMatch(
  context: Context,
  type: string,
  parameters: URLSearchParams,
): LiveVersion | undefined {
  const criteria = parseCondition(context, type, parameters);
  const matches = findMatches(context, type, criteria, [
    ...unindexed(context, parameters),
    ...raced(context),
  ]);
  if (matches.length > 1)
    throw new Refusal(412, `${type}?${parameters} matches ${matches.length} resources.`);
  return matches[0];
}

function sizeOf(sets: ReadonlySet<string>[]): number {
  return sets.reduce((sum, keys) => sum + keys.size, 0);
}

import type { Context } from './interaction';
import type { Resource } from './json';
import { Refusal } from './outcome';
import { localKey, localKeysIn } from './references';
import { splitKey, type LiveVersion, type Version } from './store';
import { tokensOf, type TokenParameter } from './tokens';
import { raced, seenWithout, unindexed } from './visibility';

type Candidate = Pick<LiveVersion, 'key' | 'resource'>;

/** One value of a search parameter. */
interface Test {
  /** Sets of keys that between them hold every match, where an index gives them. */
  candidates?: ReadonlySet<string>[];
  matches(candidate: Candidate): boolean;
}

/** One search parameter: any of its comma-separated values may match. */
export type Criterion = Test[];

export function parseCriterion(
  context: Context,
  type: string,
  name: string,
  text: string,
): Criterion | undefined {
  const values = splitUnescaped(text, ',');
  switch (name) {
    case '_id':
      return [idTest(type, values)];
    case 'identifier':
    case 'code':
      return values.map((value) => tokenTest(context, name, value));
    case 'patient':
      return values.map((value) =>
        referenceTest(context, name, isBareId(value) ? `Patient/${value}` : value),
      );
    case 'subject':
      return values.map((value) => referenceTest(context, name, value));
    default:
      return undefined;
  }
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

/** What a top-level element refers to. `patient` also covers a subject, and `*` is every element. */
export function keysReferredBy({ resource }: Candidate, element: string, base: string): string[] {
  if (element === '*') return localKeysIn(resource, base);
  if (element !== 'patient') return localKeysIn(resource[element], base);
  return localKeysIn([resource.patient, resource.subject], base).filter((key) => key.startsWith('Patient/'));
}

function idTest(type: string, ids: string[]): Test {
  const keys = new Set(ids.map((id) => `${type}/${id}`));
  return { candidates: [keys], matches: ({ key }) => keys.has(key) };
}

/** https://hl7.org/fhir/R4/search.html#token */
function tokenTest({ store }: Context, parameter: TokenParameter, text: string): Test {
  const [first = '', ...rest] = splitUnescaped(text, '|').map((part) => part.replace(/\\([\\,|$])/g, '$1'));
  const system = rest.length > 0 ? first : undefined;
  const value = rest.length > 0 ? rest.join('|') : first;
  const anyValue = value === '' && Boolean(system);
  return {
    candidates: anyValue ? undefined : [store.keysWithToken(parameter, value)],
    matches: ({ resource }) =>
      tokensOf(resource, parameter).some(
        (token) => (system === undefined || token.system === system) && (anyValue || token.value === value),
      ),
  };
}

function referenceTest({ store, base }: Context, element: string, text: string): Test {
  const referred = (version: Candidate): string[] => keysReferredBy(version, element, base);
  if (isBareId(text))
    return { matches: (version) => referred(version).some((key) => splitKey(key).id === text) };
  const key = localKey(text, base) ?? text;
  return { candidates: [store.keysMentioning(key)], matches: (version) => referred(version).includes(key) };
}

function isBareId(text: string): boolean {
  return !text.includes('/');
}

function sizeOf(sets: ReadonlySet<string>[]): number {
  return sets.reduce((sum, keys) => sum + keys.size, 0);
}

/** https://hl7.org/fhir/R4/search.html#escaping */
function splitUnescaped(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '\\') {
      index++;
    } else if (text[index] === separator) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}

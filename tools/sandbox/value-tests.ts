import { parseDateTest } from './dates';
import type { Context } from './interaction';
import { Refusal } from './outcome';
import { localKey, localKeysIn } from './references';
import { valuesOf, type SearchParameter } from './search-parameters';
import { splitKey, type LiveVersion } from './store';
import { TOKEN_PARAMETERS, tokensIn } from './tokens';

export type Candidate = Pick<LiveVersion, 'key' | 'resource'>;

/** One value of a search parameter. */
export interface Test {
  /** Sets of keys that between them hold every match, where an index gives them. */
  candidates?: ReadonlySet<string>[];
  matches(candidate: Candidate): boolean;
}

export function keyTest(keys: string[]): Test {
  const set = new Set(keys);
  return { candidates: [set], matches: ({ key }) => set.has(key) };
}

/** https://hl7.org/fhir/R4/search.html#token */
export function tokenTest({ store }: Context, parameter: SearchParameter, text: string): Test {
  const [first = '', ...rest] = splitUnescaped(text, '|').map(unescaped);
  const system = rest.length > 0 ? first : undefined;
  const value = rest.length > 0 ? rest.join('|') : first;
  const anyValue = value === '' && Boolean(system);
  const indexed = TOKEN_PARAMETERS.find((name) => name === parameter.name);
  return {
    candidates: indexed && !anyValue ? [store.keysWithToken(indexed, value)] : undefined,
    matches: ({ resource }) =>
      tokensIn(valuesOf(resource, parameter)).some(
        (token) => (system === undefined || token.system === system) && (anyValue || token.value === value),
      ),
  };
}

/** https://hl7.org/fhir/R4/search.html#string */
export function stringTest(parameter: SearchParameter, text: string, modifier?: string): Test {
  const asked = unescaped(text);
  return anyValueTest(parameter, (value) => {
    if (typeof value !== 'string') return false;
    if (modifier === 'exact') return value === asked;
    return modifier === 'contains'
      ? folded(value).includes(folded(asked))
      : folded(value).startsWith(folded(asked));
  });
}

export function dateTest(parameter: SearchParameter, text: string): Test {
  return anyValueTest(parameter, parseDateTest(parameter.name, text));
}

/** `targetType` completes a bare id. */
export function referenceTest(
  { store, base }: Context,
  parameter: SearchParameter,
  text: string,
  targetType = parameter.name === 'patient' ? 'Patient' : undefined,
): Test {
  const referred = (candidate: Candidate): string[] => keysReferredBy(candidate, parameter, base);
  const isBare = !text.includes('/');
  if (isBare && !targetType)
    return { matches: (candidate) => referred(candidate).some((key) => splitKey(key).id === text) };
  const key = isBare ? `${targetType}/${text}` : (localKey(text, base) ?? text);
  return {
    candidates: [store.keysMentioning(key)],
    matches: (candidate) => referred(candidate).includes(key),
  };
}

export function missingTest({ base }: Context, parameter: SearchParameter, text: string): Test {
  if (text !== 'true' && text !== 'false')
    throw new Refusal(400, `${parameter.name}:missing takes true or false, not "${text}".`);
  const valuesIn = (candidate: Candidate): unknown[] =>
    parameter.kind === 'reference'
      ? keysReferredBy(candidate, parameter, base)
      : valuesOf(candidate.resource, parameter);
  return { matches: (candidate) => (valuesIn(candidate).length === 0) === (text === 'true') };
}

/** `patient` covers a subject only where that is a Patient. */
export function keysReferredBy(
  { resource }: Candidate,
  parameter: Pick<SearchParameter, 'name' | 'paths'>,
  base: string,
): string[] {
  const keys = localKeysIn(valuesOf(resource, parameter), base);
  return parameter.name === 'patient' ? keys.filter((key) => key.startsWith('Patient/')) : keys;
}

function anyValueTest(parameter: SearchParameter, passes: (value: unknown) => boolean): Test {
  return { matches: ({ resource }) => valuesOf(resource, parameter).some(passes) };
}

/** Without case and accents. */
function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();
}

function unescaped(text: string): string {
  return text.replace(/\\([\\,|$])/g, '$1');
}

/** https://hl7.org/fhir/R4/search.html#escaping */
export function splitUnescaped(text: string, separator: string): string[] {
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

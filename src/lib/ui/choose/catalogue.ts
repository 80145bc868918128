// What a source lets a search ask for, filled in where its capability statement says nothing.
import type { SearchParameter, TypeOffer } from '$lib/client/connect';
import type { ServerDescription } from '$lib/services/explore';
import type { FieldsProps } from '../form/values';
import { includeKindOf, joinReferrer, splitComparator, splitModifier, splitReferrer } from './search-line';
import type { IncludeKind, Parameter, Referrer, Search } from './search-line';

export interface Catalogue extends ServerDescription {
  /** The types that can be searched. */
  types: string[];
}

/** Servers seldom list these. https://hl7.org/fhir/R4/search.html#all */
const COMMON: SearchParameter[] = [
  { name: '_id', type: 'token', documentation: "The resource's id on the source." },
  { name: '_lastUpdated', type: 'date', documentation: 'When the resource last changed.' },
  { name: '_profile', type: 'uri', documentation: 'A profile that the resource claims to follow.' },
  { name: '_security', type: 'token', documentation: 'A security label on the resource.' },
  { name: '_tag', type: 'token', documentation: 'A tag on the resource.' },
];

/** https://hl7.org/fhir/R4/search.html#modifiers */
const MODIFIERS = new Map([
  ['string', ['exact', 'contains']],
  ['token', ['not', 'text', 'in', 'not-in', 'above', 'below', 'of-type']],
  ['reference', ['identifier']],
  ['uri', ['above', 'below']],
]);
const SINCE_R4 = ['of-type', 'identifier'];

/** Empty when the server lists no types. */
export function searchableTypes({ offers }: ServerDescription): string[] {
  const searchable = offers.types.filter(({ type, interactions }) =>
    interactions.length === 0 ? type !== 'Binary' : interactions.includes('search-type'),
  );
  return sorted(searchable.map(({ type }) => type));
}

/** The type's own first, then those of every type. */
export function parametersOf(catalogue: Catalogue, type: string): SearchParameter[] {
  const listed = [...(offerOf(catalogue, type)?.parameters ?? []), ...catalogue.offers.parameters, ...COMMON];
  const isCommon = ({ name }: SearchParameter): number => Number(name.startsWith('_'));
  return listed
    .filter(({ name }, index) => listed.findIndex((other) => other.name === name) === index)
    .filter(({ name }) => name !== '_has' && !includeKindOf(name))
    .sort((a, b) => isCommon(a) - isCommon(b) || a.name.localeCompare(b.name, 'en'));
}

export function linksOf(catalogue: Catalogue, type: string): string[] {
  const parameters = offerOf(catalogue, type)?.parameters ?? [];
  return sorted(parameters.filter((one) => one.type === 'reference').map(({ name }) => name));
}

/** The parameter that a new row begins with. */
export function firstKeyOf(catalogue: Catalogue, type: string): string {
  return parametersOf(catalogue, type)[0]?.name ?? '';
}

/** The same for a `_has` row, in which resources of `referrer` refer to those of `type`. */
export function firstHasKey(catalogue: Catalogue, type: string, referrer: string): string {
  const links = linksOf(catalogue, referrer);
  const link = links.find((name) => name === type.toLowerCase()) ?? links[0] ?? 'subject';
  return joinReferrer({ type: referrer, link }, firstKeyOf(catalogue, referrer));
}

export function modifiersOf(catalogue: Catalogue, { type }: SearchParameter): string[] {
  const own = (MODIFIERS.get(type) ?? []).filter((one) => !isBeforeR4(catalogue) || !SINCE_R4.includes(one));
  if (type === 'composite') return own;
  return [...own, 'missing', ...(type === 'reference' ? catalogue.types : [])];
}

/** Values such as `Condition:subject`. Without a list from the server, every reference parameter is offered. */
export function includesOf(catalogue: Catalogue, type: string, kind: IncludeKind): string[] {
  const offer = offerOf(catalogue, type);
  const listed = (kind === '_include' ? offer?.includes : offer?.revIncludes) ?? [];
  const withType = (one: string): string =>
    /[:*]/.test(one) || kind !== '_include' ? one : `${type}:${one}`;
  const holders = kind === '_include' ? [type] : catalogue.types;
  const values =
    listed.length > 0
      ? listed.map((value) => withType(value.replace('.', ':')))
      : holders.flatMap((holder) => linksOf(catalogue, holder).map((link) => `${holder}:${link}`));
  return [...sorted(values.filter((value) => value !== '*')), ...(values.includes('*') ? ['*'] : [])];
}

/** A parameter taken apart, as far as the source's list of parameters allows. */
interface Criterion {
  referrer?: Referrer;
  /** The type that has the parameter, which under `_has` is the referrer's. */
  holder: string;
  /** The name and the modifier. */
  key: string;
  known?: SearchParameter;
  /** Absent if the parameter takes none, and empty if none is given. */
  comparator?: string;
  value: string;
}

export function criterionOf(catalogue: Catalogue, type: string, { key: whole, value }: Parameter): Criterion {
  const { referrer, rest: key } = splitReferrer(whole);
  const holder = referrer?.type ?? type;
  const { name, modifier } = splitModifier(key);
  const known = parametersOf(catalogue, holder).find((one) => one.name === name);
  const isCompared = modifier === '' && ['date', 'number', 'quantity'].includes(known?.type ?? '');
  return { referrer, holder, key, known, value, ...(isCompared && splitComparator(value)) };
}

/** The keys that still lack a value. A server would pass over them, and match too much. */
export function unfinishedKeys(catalogue: Catalogue, { type, parameters }: Search): string[] {
  return parameters.filter((one) => criterionOf(catalogue, type, one).value === '').map(({ key }) => key);
}

/** A parameter that several types share is documented for all of them at once, in Markdown. */
export function documentationOf({ documentation = '' }: SearchParameter, type: string): string {
  const own = documentation.split(/[\r\n]+/).find((line) => line.startsWith(`* [${type}](`));
  return (own?.replace(/^.*?\):\s*/, '') ?? documentation).replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').trim();
}

export function offerOf({ offers }: Catalogue, type: string): TypeOffer | undefined {
  return offers.types.find((offer) => offer.type === type);
}

export function isBeforeR4({ capabilities: { release } }: Catalogue): boolean {
  return release === 'DSTU2' || release === 'STU3';
}

/** A panel keeps no choice of its own: it reads the lines of `values.query`, and writes them. */
export interface PanelProps extends FieldsProps {
  catalogue: Catalogue;
  /** The index of the line that the user last turned to. */
  picked: number;
  onpick(index: number): void;
}

function sorted(names: string[]): string[] {
  return [...new Set(names)].sort();
}

// What a job leaves out: types, categories of Observations, resources by their names, and security labels.
import { objectIn, objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { CATEGORIES } from '../../fhir/kinds';
import { parseReference, parseRestReference, uuidIn } from '../../fhir/reference';
import { isResourceName } from '../../fhir/resource';
import type { SourceEntry } from './source';

/** Why something is left out, and the item of the recipe that says so. */
export type Exclusion = [cause: 'resource' | 'label' | 'category' | 'type' | 'transform', item: string];

/** One spelling for `Type/id`, a fullUrl or a UUID. Undefined for any other text. */
export function normalName(text: string): string | undefined {
  const reference = parseReference(text);
  if (reference.form !== 'rest')
    return uuidIn(text) ?? (['urn', 'external'].includes(reference.form) ? text : undefined);
  const { base, type, id } = reference;
  return `${base === undefined ? '' : `${base}/`}${type}/${uuidIn(id) ?? id}`;
}

/** Such as `category=laboratory`, or with `isNot` `category:not=laboratory`. */
type CategoryTest = { code: string; isNot: boolean };

/**
 * The tests of an item such as `Observation?category=laboratory`, which all have to hold, as in a search. Undefined
 * for any other text. Only known codes are taken, since a misspelt one would let through what was meant.
 */
function categoryTestsIn(item: string): CategoryTest[] | undefined {
  const parameters = /^Observation\?(.+)$/.exec(item)?.[1]?.split('&');
  const tests = parameters?.map((parameter) => {
    const [, not, code = ''] = /^category(:not)?=(.+)$/.exec(parameter) ?? [];
    return { code, isNot: not !== undefined };
  });
  return tests?.every(({ code }) => CATEGORIES.includes(code)) ? tests : undefined;
}

/** Whether an item leaves out a type or a category, and so names no resource. */
export function isKindItem(item: string): boolean {
  return isResourceName(item) || categoryTestsIn(item) !== undefined;
}

/** A resource's security labels, each as `system|code`. */
export function labelsOf({ meta }: JsonObject): string[] {
  return objectsIn(objectIn(meta).security).map(
    ({ system, code }) => `${textIn(system) ?? ''}|${textIn(code) ?? ''}`,
  );
}

interface Items {
  exclude?: string[];
  excludeLabels?: string[];
  /** Types of which a transform lets nothing through. */
  dropped?: string[];
}

export class Exclusions {
  readonly types = new Map<string, Exclusion>();
  /** By `normalName`. */
  readonly names = new Map<string | undefined, Exclusion>();
  /** In lower case, so that `hiv` lets no `HIV` through. */
  readonly labels = new Map<string, Exclusion>();

  private readonly categories: Array<[CategoryTest[], Exclusion]> = [];

  constructor({ exclude = [], excludeLabels = [], dropped = [] }: Items) {
    for (const type of dropped) this.types.set(type, ['transform', type]);
    for (const item of exclude) {
      const tests = categoryTestsIn(item);
      if (tests) this.categories.push([tests, ['category', item]]);
      else if (isResourceName(item)) this.types.set(item, ['type', item]);
      else this.names.set(normalName(item), ['resource', item]);
    }
    for (const label of excludeLabels) this.labels.set(label.toLowerCase(), ['label', label]);
  }

  /** Whether it may take a resource's content, and not just a link to it, to tell that it is left out. */
  get needsContent(): boolean {
    return this.labels.size + this.categories.length > 0;
  }

  /**
   * The exclusions that apply to an entry, the most particular first. What is unpacked from a bundle has that
   * bundle's labels too.
   */
  of({ resource, id, otherId, fullUrl, origin, aliases = [] }: SourceEntry): Exclusion[] {
    const type = resource.resourceType;
    const found: Array<Exclusion | undefined> = [];
    if (this.names.size > 0) {
      const ids = [id, otherId, uuidIn(fullUrl), parseRestReference(fullUrl)?.id].filter(Boolean);
      const bases = ['', ...aliases.map((base) => `${base}/`)];
      const addresses = ids.flatMap((one) => bases.map((base) => `${base}${type}/${one}`));
      found.push(...this.named([fullUrl, ...ids.map(uuidIn), ...addresses]));
    }
    for (const label of this.labels.size > 0 ? [...labelsOf(resource), ...(origin?.labels ?? [])] : []) {
      const [whole, bar] = [label.toLowerCase(), label.toLowerCase().indexOf('|') + 1];
      for (const form of [whole, whole.slice(bar), whole.slice(0, bar)]) found.push(this.labels.get(form));
    }
    if (type === 'Observation' && this.categories.length > 0) {
      const codings = objectsIn(resource.category).flatMap(({ coding }) => objectsIn(coding));
      const holds = ({ code, isNot }: CategoryTest): boolean =>
        codings.some((one) => one.code === code) !== isNot;
      for (const [tests, exclusion] of this.categories) if (tests.every(holds)) found.push(exclusion);
    }
    return [...new Set([...found, this.types.get(type)])].filter((one) => one !== undefined);
  }

  /** What a link's text alone shows. On another server than the input's, `Type/id` is another resource. */
  ofLink(text: string, isIntoInput: boolean): Exclusion | undefined {
    const reference = parseReference(text);
    const rest = reference.form === 'rest' ? reference : undefined;
    const names = [text, uuidIn(rest?.id), isIntoInput ? rest?.address : undefined];
    return this.named(names)[0] ?? ('type' in reference ? this.types.get(reference.type) : undefined);
  }

  private named(names: Array<string | undefined>): Exclusion[] {
    if (this.names.size === 0) return [];
    return names.map((name) => name && this.names.get(normalName(name))).filter((one) => !!one);
  }
}

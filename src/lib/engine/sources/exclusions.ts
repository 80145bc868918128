// What a job leaves out: types, resources by their names, and security labels.
import { objectIn, objectsIn, textIn, type JsonObject } from '../../fhir/json';
import { parseReference, parseRestReference, uuidIn } from '../../fhir/reference';
import { isResourceName } from '../../fhir/resource';
import type { SourceEntry } from './source';

/** Why something is left out, and the item of the recipe that says so. */
export type Exclusion = [cause: 'resource' | 'label' | 'type' | 'transform', item: string];

/** One spelling for `Type/id`, a fullUrl or a UUID. Undefined for any other text. */
export function normalName(text: string): string | undefined {
  const reference = parseReference(text);
  if (reference.form !== 'rest')
    return uuidIn(text) ?? (['urn', 'external'].includes(reference.form) ? text : undefined);
  const { base, type, id } = reference;
  return `${base === undefined ? '' : `${base}/`}${type}/${uuidIn(id) ?? id}`;
}

/** Each as `system|code`. */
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

  constructor({ exclude = [], excludeLabels = [], dropped = [] }: Items) {
    for (const type of dropped) this.types.set(type, ['transform', type]);
    for (const item of exclude) {
      if (isResourceName(item)) this.types.set(item, ['type', item]);
      else this.names.set(normalName(item), ['resource', item]);
    }
    for (const label of excludeLabels) this.labels.set(label.toLowerCase(), ['label', label]);
  }

  /** All that applies to it, the most particular first. What is unpacked from a bundle has that bundle's labels too. */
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

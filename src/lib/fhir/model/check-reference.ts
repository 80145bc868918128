import { objectIn, objectsIn, textIn, type Json, type JsonObject } from '../json';
import { parseReference } from '../reference';
import { listChoices } from '../wording';
import type { Definitions } from './definitions';
import { quote, type Fault } from './problem';
import type { Place } from './walk';

/** The resource types of a bundle's entries by fullUrl. Undefined stands for one that two types share. */
export type EntryTypes = Map<string, string | undefined>;

export function entryTypesOf(entries: Array<{ fullUrl?: Json; resource?: Json }>): EntryTypes {
  const types: EntryTypes = new Map();
  for (const { fullUrl, resource } of entries) {
    if (typeof fullUrl !== 'string') continue;
    addEntryType(types, fullUrl, textIn(objectIn(resource).resourceType));
  }
  return types;
}

export function addEntryType(types: EntryTypes, fullUrl: string, type: string | undefined): void {
  types.set(fullUrl, types.has(fullUrl) && types.get(fullUrl) !== type ? undefined : type);
}

/** Checks the type of what a Reference leads to, as far as the resource and its bundle show it. */
export class ReferenceCheck {
  private bundles?: Map<JsonObject, EntryTypes>;
  private containers?: Map<JsonObject, Map<unknown, string | undefined>>;

  constructor(
    private readonly definitions: Definitions,
    /** For a resource that was taken out of its bundle. */
    private readonly siblings?: EntryTypes,
  ) {}

  check(place: Place): Fault | undefined {
    const { reference, type } = objectIn(place.value);
    const text = textIn(reference);
    const container = text?.startsWith('#') ? containerOf(place) : undefined;
    if (text && container && !this.containedIn(container).has(text)) {
      return {
        kind: 'reference',
        severity: 'warning',
        message: `No contained resource has the id in ${quote(text)}.`,
      };
    }
    const found = text && (container ? this.containedIn(container).get(text) : this.typeNamedBy(text, place));
    const stated = textIn(type)?.replace('http://hl7.org/fhir/StructureDefinition/', '');
    const message = this.judge(place, found, this.definitions.isResourceType(stated) ? stated : undefined);
    return message === undefined ? undefined : { kind: 'reference', message };
  }

  private judge(
    { element, parent }: Place,
    found: string | undefined,
    stated: string | undefined,
  ): string | undefined {
    const targets = (parent?.type === 'CodeableReference' ? parent.element : element)?.targets;
    const target = found ?? stated;
    if (target === undefined) return undefined;
    if (targets && !targets.includes(target))
      return `It may refer to ${listChoices(targets)}, not to ${target}.`;
    if (!this.definitions.isResourceType(target))
      return `It refers to ${target}, which is no resource type in ${this.definitions.release}.`;
    return stated && stated !== target ? `Its type says ${stated}, but it refers to ${target}.` : undefined;
  }

  private typeNamedBy(text: string, { bundle }: Place): string | undefined {
    const reference = parseReference(text);
    if (reference.form !== 'rest' && reference.form !== 'conditional') {
      return (bundle ? this.entriesOf(bundle) : this.siblings)?.get(text);
    }
    // An absolute URL need not lead to a FHIR server, and may only look as if it did.
    return reference.base === undefined || this.definitions.isResourceType(reference.type)
      ? reference.type
      : undefined;
  }

  private entriesOf(bundle: JsonObject): EntryTypes {
    const types = this.bundles?.get(bundle) ?? entryTypesOf(objectsIn(bundle.entry));
    (this.bundles ??= new Map()).set(bundle, types);
    return types;
  }

  /** The types of what `#id` can mean. A bare `#` is the container, which a resource may be about to get. */
  private containedIn(container: JsonObject): Map<unknown, string | undefined> {
    const contained = objectsIn(container.contained);
    const types =
      this.containers?.get(container) ??
      new Map([
        ['#', contained.length > 0 ? textIn(container.resourceType) : undefined],
        ...contained.map(({ id, resourceType }) => [`#${textIn(id) ?? ' '}`, textIn(resourceType)] as const),
      ]);
    (this.containers ??= new Map()).set(container, types);
    return types;
  }
}

/** The nearest resource around a place that is not itself contained. */
function containerOf(place: Place): JsonObject | undefined {
  let above = place.parent;
  while (above && !(above.isResource && above.key !== 'contained')) above = above.parent;
  return above && objectIn(above.value);
}

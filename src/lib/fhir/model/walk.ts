import { isObject, MAX_DEPTH, type Json, type JsonObject } from '../json';
import { isResource as looksLikeResource, type Resource } from '../resource';
import type { Definitions, ElementInfo, Slot } from './definitions';

/** A key or an index. */
export type Step = string | number;

export class TooDeepError extends RangeError {}

/** One value in a resource. Each item of a list is a place of its own, and the list is none. */
export class Place {
  /** Absent at the root, and where the model does not know the element. */
  readonly element: ElementInfo | undefined;
  /** The resource that it is part of. A contained resource is part of its container, and the root of itself. */
  readonly resource: Resource | undefined;
  /** The nearest Bundle that it stands in. */
  readonly bundle: Resource | undefined;

  constructor(
    readonly value: Json,
    /** A name such as `dateTime`, `PatientContact` or `Observation`, if the model knows it. */
    readonly type: string | undefined,
    /** Whether the value is a resource, of a known type or not. */
    readonly isResource: boolean,
    readonly parent?: Place,
    /** Its key in the parent's value, such as `valueQuantity` or `_birthDate`. */
    readonly key?: string,
    /** Its index in the list under that key. */
    readonly index?: number,
    element?: ElementInfo,
  ) {
    const above = parent ?? this;
    this.element = element;
    this.resource = above.isResource ? (above.value as Resource) : parent?.resource;
    this.bundle =
      parent?.isResource && looksLikeResource(parent.value, 'Bundle') ? parent.value : parent?.bundle;
  }

  /** The way from the root. */
  get steps(): Step[] {
    return [...(this.parent?.steps ?? []), this.key ?? [], this.index ?? []].flat();
  }

  /** Such as `Observation.component[1].code`. */
  get path(): string {
    if (!this.parent)
      return this.isResource ? (this.value as Resource).resourceType : (this.type ?? 'Resource');
    return (
      this.parent.path +
      (this.key === undefined ? '' : `.${this.key}`) +
      (this.index === undefined ? '' : `[${this.index}]`)
    );
  }
}

/**
 * Every place in a resource, in the order of its JSON and starting with the root. That takes in what the model
 * does not know, and values of the wrong shape. `type` is for a root that is no resource.
 */
export function walk(definitions: Definitions, root: Json, type?: string): Place[] {
  const places: Place[] = [];

  function add(
    value: Json,
    slot: Slot | undefined,
    depth: number,
    parent?: Place,
    key?: string,
    index?: number,
  ): void {
    if (depth > MAX_DEPTH)
      throw new TooDeepError(`It holds itself, or is nested more than ${MAX_DEPTH} levels deep.`);
    const declared = parent ? slot?.type : type;
    // Some backbone elements have an element named resourceType, so that key alone makes no resource.
    const holdsResource = (declared === undefined || declared === 'Resource') && looksLikeResource(value);
    const actual = holdsResource ? knownType(value) : declared;
    const place = new Place(value, actual, holdsResource, parent, key, index, slot?.element);
    places.push(place);
    if (Array.isArray(value))
      value.forEach((item, at) => add(item ?? null, undefined, depth + 1, place, undefined, at));
    else if (isObject(value)) addChildren(place, value, depth + 1);
  }

  function addChildren(place: Place, object: JsonObject, depth: number): void {
    const slots = place.type === 'Resource' ? undefined : definitions.type(place.type)?.slots;
    for (const key of Object.keys(object)) {
      const [value, slot] = [object[key], slots?.get(key)];
      if (value === undefined || (key === 'resourceType' && place.isResource)) continue;
      if (!Array.isArray(value)) add(value, slot, depth, place, key);
      else
        for (let index = 0; index < value.length; index++)
          add(value[index] ?? null, slot, depth, place, key, index);
    }
  }

  function knownType({ resourceType }: Resource): string | undefined {
    return definitions.isResourceType(resourceType) ? resourceType : undefined;
  }

  add(root, undefined, 0);
  return places;
}

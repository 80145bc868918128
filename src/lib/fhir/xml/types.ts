// What the model says of an element, and the best guess where it says nothing.
import type { Definitions, TypeInfo } from '../model/definitions';

const TYPED_NAME = /^value([A-Z]\w*)$|[a-z](Boolean|Integer|Decimal|PositiveInt|UnsignedInt)$/;

/** A resource of an unknown type still has what all have: `id`, `meta`, `text`, `extension` and so on. */
export function resourceTypeOf(definitions: Definitions, name: string): TypeInfo {
  return requireType(definitions, definitions.isResourceType(name) ? name : 'DomainResource');
}

/** Likewise, any element can have an id and extensions. */
export function complexTypeOf(definitions: Definitions, name: string | undefined): TypeInfo {
  return definitions.type(name) ?? requireType(definitions, 'BackboneElement');
}

/** The type of a member. An unknown one may tell it by its name, as `valueQuantity` does. */
export function typeNameOf(definitions: Definitions, owner: TypeInfo, name: string): string | undefined {
  const slot = owner.slots.get(name);
  if (slot) return slot.type;
  const [, ofValue, ofOther] = TYPED_NAME.exec(name) ?? [];
  const suffix = ofValue ?? ofOther;
  if (suffix === undefined) return undefined;
  if (definitions.type(suffix)?.kind === 'complex') return suffix;
  return definitions.primitive(suffix.charAt(0).toLowerCase() + suffix.slice(1))?.name;
}

export function requireType(definitions: Definitions, name: string): TypeInfo {
  const type = definitions.type(name);
  if (!type) throw new Error(`The model of ${definitions.release} has no ${name}.`);
  return type;
}

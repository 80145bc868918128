import { objectIn, type Json } from '../../fhir/json';
import type { Place } from '../../fhir/model/definitions';
import { DATA_ABSENT_REASON } from '../../fhir/masking';

/** Words for people, which no invariant asks for. */
const DISPENSABLE = /^(display|text|unit|version|id)$/;

/** Takes a primitive's value out. Where its holder could be invalid or empty without it, a data-absent-reason stays. */
export function takeOut({ parent, key = '', index, element }: Place): void {
  const holder = objectIn(parent?.value);
  const [values, extras] = [holder[key], holder[`_${key}`]];
  const masked: Json = { extension: [{ url: DATA_ABSENT_REASON, valueCode: 'masked' }] };
  if (index !== undefined && Array.isArray(values)) {
    const others = Array.isArray(extras) ? extras : [];
    values[index] = null;
    holder[`_${key}`] = values.map((_, item) => (item === index ? masked : (others[item] ?? null)));
    return;
  }
  delete holder[key];
  const isAlone = Object.keys(holder).every((other) => other === 'id');
  if (isAlone || element?.isRequired || !DISPENSABLE.test(key)) holder[`_${key}`] = masked;
}

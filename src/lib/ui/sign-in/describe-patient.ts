import { objectsIn, textIn } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';

export function describePatient({ name, birthDate }: Resource): string {
  const [{ text, given, family } = {}] = objectsIn(name);
  const parts = [given, family].flat().flatMap((part) => textIn(part) ?? []);
  const born = textIn(birthDate);
  return (parts.join(' ') || textIn(text) || 'No name') + (born ? `, born ${born}` : '');
}

// Takes out of a resource the words that describe what is left out.
import { objectIn, objectsIn, textIn, textsIn, type Json, type JsonObject } from './json';
import type { Place } from './model/definitions';
import { parseRestReference } from './reference';

export const DATA_ABSENT_REASON = 'http://hl7.org/fhir/StructureDefinition/data-absent-reason';
const LEFT_OUT = '<div xmlns="http://www.w3.org/1999/xhtml">Left out.</div>';

interface Masks {
  /** The texts of links, which are the caller's to take out. */
  links?: Set<string>;
  contained?: Set<JsonObject>;
  /** References that are no links. */
  described?: JsonObject[];
}

/**
 * A reference's `display` and `identifier` say whom it means, a narrative may repeat them, and a contained resource be
 * theirs. Changes the resource that `places` were walked from.
 */
export function maskReferences(
  places: Place[],
  { links = new Set(), contained, described = [] }: Masks,
): void {
  const words = [...links].map((text) => parseRestReference(text)?.address ?? text);
  const root = objectIn(places[0]?.value);
  const isAboutThem = ({ subject, patient }: JsonObject): boolean =>
    links.has(textIn(objectIn(subject ?? patient).reference)?.trim() ?? '');
  // A resource that goes without its own subject keeps its parts.
  const local = removeContained(
    root,
    (one) => !!contained?.has(one) || (isAboutThem(one) && !isAboutThem(root)),
  );
  const sections = new Set<Json | undefined>();
  for (const { value, bundle, type, key, parent } of places) {
    const holder = objectIn(value);
    const field = type === 'Attachment' ? 'url' : 'reference';
    const text = textIn(holder[field])?.trim() ?? '';
    const isInside = local.has(text) || described.includes(holder);
    if (bundle || !(isInside || links.has(text))) continue;
    if (isInside) delete markedAbsent(holder)[field];
    words.push(...textsIn([holder.display, holder.title, objectIn(holder.identifier).value]));
    for (const name of ['display', '_display', 'identifier', 'title', '_title']) delete holder[name];
    // A section's text shows its entries, in whatever words.
    if (key === 'entry' && parent?.key === 'section') sections.add(parent.value);
  }
  const lettersOf = (text: string): string =>
    text.replace(/<[^>]*>|&#?\w+;|[^\p{L}\p{N}]/gu, '').toLowerCase();
  const letters = words.map((word) => lettersOf(word) || word);
  for (const { value, isResource, bundle } of places) {
    const holder = objectIn(value);
    const div = bundle ? undefined : textIn(objectIn(holder.text).div);
    if (div === undefined) continue;
    const shown = lettersOf(div);
    const repeats = words.some((word) => div.includes(word)) || letters.some((word) => shown.includes(word));
    if (!repeats && !sections.has(holder) && !(holder === root && sections.size > 0)) continue;
    // A section must have something in it.
    if (isResource) delete holder.text;
    else holder.text = { status: 'empty', div: LEFT_OUT };
  }
}

/**
 * Removes the contained resources that `goes` picks, and gives their `#id`s. What only they referred to goes too, by
 * dom-3: https://hl7.org/fhir/R4/domainresource.html#invs
 */
function removeContained(root: JsonObject, goes: (resource: JsonObject) => boolean): Set<string> {
  const nameOf = ({ id }: JsonObject): string => `#${textIn(id)}`;
  const all = objectsIn(root.contained);
  const gone = new Set(all.filter(goes));
  if (gone.size === 0) return new Set();
  const mentions = (holder: Json, one: JsonObject): boolean =>
    JSON.stringify(holder).includes(JSON.stringify(nameOf(one)));
  // A Set's loop also visits what is added during it.
  for (const referrer of gone) {
    const rest = { ...root, contained: all.filter((one) => !gone.has(one)) };
    for (const one of rest.contained) if (mentions(referrer, one) && !mentions(rest, one)) gone.add(one);
  }
  root.contained = all.filter((one) => !gone.has(one));
  if (root.contained.length === 0) delete root.contained;
  // Nothing shows which of the narrative's words are about them.
  delete root.text;
  return new Set([...gone].map(nameOf));
}

/** Adds the data-absent-reason extension to the element, and gives the element. */
export function markedAbsent(element: JsonObject): JsonObject {
  const others = Array.isArray(element.extension) ? element.extension : [];
  element.extension = [...others, { url: DATA_ABSENT_REASON, valueCode: 'unknown' }];
  return element;
}

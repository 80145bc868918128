// Finds the file names that identify a patient, which a job then keeps only as hashes.
import { objectsIn, textIn } from '../../fhir/json';
import type { SourceEntry } from '../sources/source';

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/u;
/** A shorter text turns up inside any name, so it counts only as a word of its own. */
const MIN_LENGTH = 3;

/** Whether the name of an entry's file gives away its id or its patient, as Synthea's names do. */
export function hasIdentifyingFileName(entry: SourceEntry): boolean {
  // A job keeps the name of a zip, and not those inside it.
  return isIdentifying(foldCase(entry.origin?.name.replace(/(?<=\.zip)\/.*/is, '') ?? ''), entry);
}

/**
 * As `hasIdentifyingFileName`, for the file or folder that the user gave. A folder's name seldom identifies,
 * whatever its files are called.
 */
export function hasIdentifyingRootName(entry: SourceEntry): boolean {
  return isIdentifying(foldCase(entry.origin?.name.replace(/(?<=.)\/.*/s, '') ?? ''), entry);
}

function isIdentifying(name: string, { id, fullUrl, origin, resource }: SourceEntry): boolean {
  // A package is named after its guide, and its definitions are about no one.
  if (origin?.package?.role === 'definition') return false;
  const isInName = (secret: string | undefined): boolean =>
    !!secret && (secret.length < MIN_LENGTH ? name.split(BETWEEN_WORDS) : name).includes(foldCase(secret));
  if (isInName(id) || isInName(fullUrl?.split(/[:/]/).at(-1))) return true;
  if (resource.resourceType !== 'Patient') return false;
  const names = objectsIn(resource.name).flatMap(({ family, given, text }) => [family, given, text].flat());
  const words = names.flatMap((own) => foldCase(textIn(own) ?? '').split(BETWEEN_WORDS));
  return words.some(isInName) || objectsIn(resource.identifier).some(({ value }) => isInName(textIn(value)));
}

function foldCase(text: string): string {
  return text.normalize().toLowerCase();
}

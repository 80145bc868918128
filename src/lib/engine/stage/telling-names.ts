import { objectsIn, textsIn } from '../../fhir/json';
import type { SourceEntry } from '../sources/source';

const BETWEEN_WORDS = /[^\p{L}\p{N}]+/u;
/** A shorter text turns up inside any name, so it counts only as a word of its own. */
const MIN_LENGTH = 3;

/** Whether the name of an entry's file gives away its id or its patient, as Synthea's names do. */
export function hasTellingName({ id, fullUrl, origin, resource }: SourceEntry): boolean {
  // A job keeps the name of a zip, and not those inside it.
  const name = plain(origin?.name.replace(/(?<=\.zip)\/.*/is, '') ?? '');
  const isTold = (secret: string | undefined): boolean =>
    !!secret && (secret.length < MIN_LENGTH ? name.split(BETWEEN_WORDS) : name).includes(plain(secret));
  if (isTold(id) || isTold(fullUrl?.split(/[:/]/).at(-1))) return true;
  if (resource.resourceType !== 'Patient') return false;
  const names = objectsIn(resource.name).flatMap(({ family = '', given = '', text = '' }) =>
    textsIn([family, given, text].flat()),
  );
  return [
    ...textsIn(objectsIn(resource.identifier).map(({ value = '' }) => value)),
    ...names.flatMap((own) => plain(own).split(BETWEEN_WORDS)),
  ].some(isTold);
}

function plain(text: string): string {
  return text.normalize().toLowerCase();
}

import type { KeyedHash } from '../linkage/digests';
import type { Job } from './job';

const [OF_FILES, OF_SERVER] = ['f', 's'];

/**
 * The key by which a sync knows its recipe's copies. Options and transforms do not count, so a sync can follow a copy.
 * Linkage holds the key, so it must never change. Without a
 * name, a recipe is what it asks its source for. Files have no lasting names, so other files are another recipe.
 */
export function recipeKeyOf(job: Job, hash: KeyedHash): string {
  const { name, source } = job.recipe;
  // An export that goes on from the last has another `_since` each time.
  const inOrder = (lines: string[] = []): string[] =>
    [...new Set(lines.map((line) => line.replace(/_since=[^&]*&?/, '').replace(/[?&]$/, '')))].sort();
  const asked = source.files
    ? [job.dataSet, job.filesDigest]
    : [inOrder(source.search), inOrder(source.cohort), inOrder(source.recordNumbers), source.recordSystem];
  // One search shows other things to a sign-in for another patient.
  // The URL is a word of its own, so that the hash finds the alias of a source that has moved.
  const identity = `${source.url ?? ''} ${JSON.stringify([job.patient, name ?? asked])}`;
  return (source.files ? OF_FILES : OF_SERVER) + hash(`recipe ${identity}`).slice(0, 15);
}

export function isKeyOfFiles(recipeKey: string): boolean {
  return recipeKey.startsWith(OF_FILES);
}

import { compareStamps, type Stamp } from '../fhir/resource';

/** The source's side of a row. It holds no id and no content, and cannot be tested against a guess without the key. */
export interface Fingerprint {
  /** Of the source identity. */
  hash: string;
  /** Of the content. */
  digest: string;
  source: Stamp;
}

export interface LinkageRow extends Fingerprint {
  /** `Type/id` on the target. */
  reference: string;
  /** The version and time that the target gave the write. */
  written: Stamp;
  /** A digest of where its references pointed on the target. */
  links: string;
}

/** A source that was wiped gives old ids to strangers: other content under a version that did not advance. */
export function isSameSourceResource(row: Fingerprint, digest: string, after: Stamp): boolean {
  if (row.digest === digest) return true;
  const before = row.source;
  if (before.version !== undefined && before.version === after.version) return false;
  if (before.version === undefined && before.updated !== undefined && before.updated === after.updated)
    return false;
  return compareStamps(after, before) >= 0;
}

// What Ferry refuses to read. docs/files.md states these, with MAX_DEPTH from fhir/json.ts.

/** A 50 MB Binary is 67 MB of base64, and browsers hold no string of much over 500 MB. */
export const MAX_RESOURCE_BYTES = 200_000_000;

/** NDJSON packs 10 to 50 times, and deflate reaches 1,032 only on one byte repeated. */
export const MAX_EXPANSION_RATIO = 500;
/** Up to here any ratio passes, so that the largest resource may be all zeros. */
export const EXPANSION_FLOOR_BYTES = 250_000_000;
/** For one dropped file, with all the archives inside it. */
export const MAX_UNPACKED_BYTES = 50_000_000_000;
export const MAX_ARCHIVE_ENTRIES = 200_000;
/** A zip's list of its files is held whole. This leaves 400 bytes for each. */
export const MAX_ZIP_DIRECTORY_BYTES = 80_000_000;
/** Each zip and each gzip is a level. */
export const MAX_ARCHIVE_DEPTH = 4;
/** A zip is read from its end, so one inside another archive has to be unpacked whole. */
export const MAX_INNER_ZIP_BYTES = 1_000_000_000;

/** Bundles and Parameters inside one another, below the outermost. */
export const MAX_WRAPPER_DEPTH = 10;

/** Faults named in one file. The rest are counted. */
export const MAX_FAULTS_LISTED = 200;

// These bound memory, and refuse nothing.

/** A file up to this size is unpacked once, and a bundle parsed once. */
export const MAX_HELD_BYTES = 16_000_000;
/** What is parsed and staged in one go. Little of so small a page outlives a collection of young garbage. */
export const PAGE_BYTES = 250_000;
export const PAGE_ITEMS = 10_000;

export function describeSize(bytes: number): string {
  return bytes >= 1e9 ? `${bytes / 1e9} GB` : `${bytes / 1e6} MB`;
}

export const TOO_LARGE = `It is larger than ${describeSize(MAX_RESOURCE_BYTES)}, the limit for one resource.`;

import type { Skip } from './json';

/** Ways in which a server departs from the plain reading of the specification. */
export type Quirk =
  /** `metadata` mentions neither batch nor `updateCreate`, though both work. */
  | 'terse-metadata'
  /** `ifMatch` is ignored on a delete and on an id that never existed, and may name a deletion. */
  | 'loose-if-match'
  /** A create that refers to its own placeholder gives 500. */
  | 'fails-on-own-placeholder'
  /** Placeholders and conditional references in extensions on primitives are stored as they were sent. */
  | 'skips-primitive-extensions'
  /** So are those in any extension. */
  | 'skips-extensions'
  /** The second of two creates with one condition gets no reply entry. */
  | 'drops-twin-creates'
  /** A conditional create is refused unless its resource meets its condition. */
  | 'checks-own-condition'
  /** A conditional reference cannot name an entry of its own transaction. */
  | 'resolves-before-writing'
  /** A read that fails is answered in its entry, and the transaction commits. */
  | 'commits-despite-failed-reads'
  /** In an entry, the URL's id replaces the resource's. */
  | 'trusts-entry-urls'
  /** Integrity covers what a search parameter indexes, and lets a transaction refer to what it deletes. */
  | 'checks-indexed-references'
  /** Where integrity applies, an absolute reference is refused, even on the server's own base. */
  | 'refuses-absolute-references'
  /** A Bundle of type transaction or batch cannot be stored. */
  | 'refuses-stored-requests'
  /** Issues have a catch-all code and name no entry. A wrong method, media type or operation gives 400. */
  | 'vague-refusals'
  /** A delete is answered 200 with an OperationOutcome, and a PUT has no `Location`. */
  | 'odd-write-replies'
  /** A Binary is read as its content, unless the request accepts FHIR's own media type. */
  | 'raw-binaries'
  /** A read of a stored OperationDefinition gives 404. A search and a read of a version find it. */
  | 'shadows-operation-definitions'
  /** A Binary is given without its data, and each `url` that names one as a signed URL that lasts an hour. */
  | 'signs-binaries'
  /** An export has no Binaries. Attachments lead to files on its host, beside the base. */
  | 'exports-attached-files'
  /** Only `metadata`, Groups and exports are served. */
  | 'exports-only'
  /** A GET of `$export` gets 405. */
  | 'exports-by-post'
  /** `$export` on the base is refused: that export takes a body of the vendor's own, and goes to the caller's bucket. */
  | 'system-export-needs-bucket'
  /** A repeated search gets its first result again, unless the request forbids caches. */
  | 'caches-searches'
  /** `$everything` ignores `_since`. `_type` narrows only the compartment: the Patient and what is referred to still come. */
  | 'loose-everything'
  /** The history of a type or of the server has no total where `_since` is given, and no time for a deletion. */
  | 'uncounted-history'
  /** Without `_since`, a history lists no more entries than it had when it was first asked for. HAPI counts anew after a minute. */
  | 'caches-history-counts'
  /** Such a history's total is that of its page. Its pages go by a cursor, and it does not say what time it is. */
  | 'history-by-cursor'
  /** A transaction that fails gives 400, with its entry's own status in words. Deleting what is not there fails it. */
  | 'fails-transactions-with-400'
  /** Such a history ignores `_since`. */
  | 'ignores-history-since'
  /** A search ignores `_lastUpdated`, even under strict handling. */
  | 'ignores-last-updated'
  /** A page whose includes are cut says so, by a warning and a `related` link. */
  | 'admits-cut-includes'
  /** Only the reply entry of a create has a location. */
  | 'locates-only-creates'
  /** A broken reference gives 409, not 400. */
  | 'conflicts-on-broken-references'
  /** A transaction gives 409 if an overlapping request has written a resource that it updates. */
  | 'conflicts-on-racing-updates'
  /** What is read has no `meta`. */
  | 'omits-meta'
  /** A long result has no total on its first page, and a count has no links. */
  | 'sparse-search-bundles';

interface Quirky {
  behaviour: { quirks: readonly Quirk[] };
}

export function hasQuirk({ behaviour }: Quirky, quirk: Quirk): boolean {
  return behaviour.quirks.includes(quirk);
}

/** The elements in which the server resolves nothing. */
export function unresolvedElements(server: Quirky): Skip | undefined {
  if (hasQuirk(server, 'skips-extensions'))
    return (name) => name === 'extension' || name === 'modifierExtension';
  return hasQuirk(server, 'skips-primitive-extensions') ? (name) => name.startsWith('_') : undefined;
}

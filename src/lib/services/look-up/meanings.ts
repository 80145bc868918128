import { keyNamedBy, plainKey, serverKey, urlKey, uuidKey } from '../../engine/plan/identity';
import { uuidIn } from '../../fhir/reference';
import type { Term } from './term';

/** Where a plain `Type/id` comes from. */
export type Scope = { kind: 'server'; base: string } | { kind: 'files'; dataSet: string };

/** A source resource that a term may name. */
export interface Meaning {
  /** The identity that linkage hashes. */
  key: string;
  /** In full, for the user. */
  name: string;
}

export interface Context {
  /** The source that the user chose. */
  scope?: Scope;
  /** The servers that this target is known to have copies from. */
  bases: string[];
  /** What a term without a type may be. */
  types: string[];
}

export const NEEDS_SCOPE =
  'Each source may have a resource with this id. Choose the source, or give the full URL.';

/** Undefined for a plain id with no source chosen: even if only one source's has been copied, another's may be meant. */
export function meaningsOf(term: Term, { scope, bases, types }: Context): Meaning[] | undefined {
  if (term.form === 'unreadable') return [];
  if (term.form === 'url')
    return types.map((type) => ({ key: urlKey(type, term.url), name: `${term.url} (${type})` }));
  if (term.form === 'rest' && term.base !== undefined) {
    const key = keyNamedBy(term, '');
    return [{ key, name: key }];
  }
  const id = term.form === 'uuid' ? term.uuid : term.id;
  const uuid = uuidIn(id);
  if (uuid === undefined && !scope) return undefined;

  const servers = scope ? (scope.kind === 'server' ? [scope.base] : []) : bases;
  return (term.form === 'rest' ? [term.type] : types).flatMap((type) => {
    const address = `${type}/${id}`;
    const meanings = servers.map((base) => onServer(base, address));
    if (uuid !== undefined && (scope?.kind !== 'server' || term.form === 'uuid'))
      meanings.push({ key: uuidKey(type, uuid), name: `${type}/${uuid}` });
    else if (scope?.kind === 'files') meanings.push({ key: plainKey(scope.dataSet, address), name: address });
    return meanings;
  });
}

function onServer(base: string, address: string): Meaning {
  const key = serverKey(base, address);
  return { key, name: key };
}

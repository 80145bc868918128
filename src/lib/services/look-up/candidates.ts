// What a term may name at a source, and the search for the names whose hashes linkage holds.
import { connect } from '../../client/connect';
import { FerryError } from '../../client/errors';
import type { Network } from '../../client/network';
import type { FhirServer } from '../../client/server';
import { checkLinkage, isReused } from '../../engine/linkage/check';
import type { KeyedHash } from '../../engine/linkage/digests';
import type { Ledger, LedgerRow } from '../../engine/linkage/row';
import { groupBy } from '../../engine/plan/collections';
import { keyNamedBy, plainKey, serverKey, urlKey, uuidKey } from '../../engine/plan/identity';
import { parseQuery } from '../../engine/sources/query';
import { judge, Pager, Pass, SearchRefusal } from '../../engine/sources/server/paging';
import { typeIn, uuidIn } from '../../fhir/reference';
import { addressOf } from '../../fhir/resource';
import { describeOutcome, listFew, reportsError } from '../../fhir/wording';
import type { ListEntry, Term } from './list';

const TURN_MS = 100;

/** One look-up under way. */
export class Inquiry {
  /** What the user should know about the answers as a whole. */
  readonly warnings: string[] = [];
  private lastTurn = performance.now();

  constructor(
    readonly target: string,
    readonly ledger: Ledger,
    readonly hash: KeyedHash,
    readonly context: Context,
    readonly network: Network,
    readonly tell: (activity: string) => unknown,
  ) {}

  /** Gives words on why the work ended early, if it did. The answers found by then still stand. */
  async attempt(work: () => Promise<void>): Promise<string | undefined> {
    try {
      await work();
      return undefined;
    } catch (error) {
      if (this.network.signal.aborted) return 'You stopped the look-up.';
      if (error instanceof FerryError) return error.message;
      throw error;
    }
  }

  /** Goes through a long list, and now and then lets the host hear a stop or serve a job. */
  async each<T>(items: T[], visit: (item: T) => void): Promise<void> {
    for (const [index, item] of items.entries()) {
      visit(item);
      if (performance.now() - this.lastTurn < TURN_MS) continue;
      this.tell(`Hashing: ${index.toLocaleString('en')} of ${items.length.toLocaleString('en')}`);
      await new Promise((resolve) => setTimeout(resolve));
      this.network.signal.throwIfAborted();
      this.lastTurn = performance.now();
    }
  }
}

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
  const named = (key: string): Meaning => ({ key, name: key });
  if (term.form === 'rest' && term.base !== undefined) return [named(keyNamedBy(term, ''))];
  const id = term.form === 'uuid' ? term.uuid : term.id;
  const uuid = uuidIn(id);
  if (uuid === undefined && !scope) return undefined;

  const servers = scope ? (scope.kind === 'server' ? [scope.base] : []) : bases;
  return (term.form === 'rest' ? [term.type] : types).flatMap((type) => {
    const address = `${type}/${id}`;
    const meanings = servers.map((base) => named(serverKey(base, address)));
    if (uuid !== undefined && (scope?.kind !== 'server' || term.form === 'uuid'))
      meanings.push({ key: uuidKey(type, uuid), name: `${type}/${uuid}` });
    else if (scope?.kind === 'files') meanings.push({ key: plainKey(scope.dataSet, address), name: address });
    return meanings;
  });
}

/** A candidate whose hash is a row's. */
export interface Match {
  name: string;
  /** Why the source may no longer mean that resource by this name. Only a server is asked. */
  doubt?: 'gone' | 'unconfirmed';
}

/** Hashes candidates until it has those `wanted`. Both maps are by hash. */
export type Matcher = (inquiry: Inquiry, wanted: Map<string, LedgerRow>) => Promise<Map<string, Match>>;

function typesOf(rows: Iterable<LedgerRow>): string[] {
  return [...new Set(Array.from(rows, ({ reference }) => typeIn(reference)))];
}

export function matchInList(candidates: ListEntry[]): Matcher {
  return async (inquiry, wanted) => {
    const context = { ...inquiry.context, types: typesOf(wanted.values()) };
    const matches = new Map<string, Match>();
    const unused: Array<{ line: number; reason: string }> = [];
    const failure = await inquiry.attempt(() =>
      inquiry.each(candidates, ({ line, term }) => {
        const meanings = meaningsOf(term, context);
        if (term.form === 'unreadable') unused.push({ line, reason: term.reason });
        else if (!meanings) unused.push({ line, reason: NEEDS_SCOPE });
        else if (matches.size < wanted.size) {
          for (const { key, name } of meanings) {
            const hash = inquiry.hash(key);
            if (wanted.has(hash)) matches.set(hash, { name });
          }
        }
      }),
    );
    if (failure) inquiry.warnings.push(`Not all candidates were tried. ${failure}`);
    for (const [reason, lines] of groupBy(unused, ({ reason }) => reason))
      inquiry.warnings.push(
        `Not tried as a candidate: ${listFew(lines, ({ line }) => `line ${line}`)}. ${reason}`,
      );
    return matches;
  };
}

/** Takes the candidates from a source server: those that `search` gives, or else every id of the types wanted. */
export function matchOnSource(base: string, search: string): Matcher {
  const query = search.trim() === '' ? undefined : parseQuery(search, base);
  if (query?.exports.length)
    throw new FerryError('A look-up starts no export. Give a search, or none to read all ids.');

  return async (inquiry, wanted) => {
    const reader = new SourceReader(inquiry, wanted);
    if (wanted.size === 0) return reader.matches;
    const failure = await inquiry.attempt(async () => {
      const source = await connect('source', base, inquiry.network);
      if (query) {
        await reader.try(source, query.addresses);
        for (const line of [...query.searches, ...query.records.map(({ line }) => line)])
          await reader.search(source, line);
      } else for (const type of typesOf(wanted.values())) await reader.search(source, type, type);
    });
    if (failure) inquiry.warnings.push(`Ferry did not finish reading the source. ${failure}`);
    return reader.matches;
  };
}

class SourceReader {
  readonly matches = new Map<string, Match>();
  private readonly missing: Map<string, LedgerRow>;
  private tried = 0;

  constructor(
    private readonly inquiry: Inquiry,
    wanted: Map<string, LedgerRow>,
  ) {
    this.missing = new Map(wanted);
  }

  async try(source: FhirServer, addresses: string[]): Promise<void> {
    const found = addresses.flatMap((reference) => {
      const name = serverKey(source.base, reference);
      const row = this.missing.get(this.inquiry.hash(name));
      return row ? { name, hash: row.hash, reference, written: row.source } : [];
    });
    // Sources get wiped too, and the hash of a reused id matches as well as ever.
    const verdicts = await checkLinkage(source, found);
    for (const one of found) {
      const verdict = verdicts.get(one);
      const state = !verdict || isReused(verdict) ? 'gone' : verdict.state;
      const doubt = state === 'same' || state === 'edited' ? undefined : state;
      this.matches.set(one.hash, { name: one.name, doubt });
      this.missing.delete(one.hash);
    }
    this.tried += addresses.length;
    const [tried, left] = [this.tried, this.missing.size].map((count) => count.toLocaleString('en'));
    this.inquiry.tell(`Reading the source: ${tried} ids read, ${left} still to find`);
  }

  /** Ends as soon as nothing is missing, or nothing of `type`. A search that the source refuses does not end the others. */
  async search(source: FhirServer, search: string, type?: string): Promise<void> {
    const warn = (cause: string): void =>
      void this.inquiry.warnings.push(`The search ${search} may have left ids out. ${cause}`);
    const pager = new Pager(source, search, Infinity);
    const passes: Pass[] = [];
    try {
      while (this.misses(type) && judge(passes) === undefined) {
        const pass = new Pass(search);
        passes.push(pass);
        for await (const { entries, outcomes } of pager.pages(pass, true)) {
          const addresses = entries.flatMap(({ resource }) => addressOf(resource) ?? []);
          await this.try(source, addresses);
          if (!this.misses(type)) return;
          const error = outcomes.find(reportsError);
          if (error) return warn(`The source says: ${describeOutcome(error)}`);
        }
      }
    } catch (error) {
      if (error instanceof SearchRefusal) return warn(error.failure.message);
      throw error;
    }
    const capped = 'The source caps its results, or they kept changing. Give a narrower search.';
    if (this.misses(type) && judge(passes) !== 'complete') warn(passes.at(-1)?.refusal ?? capped);
  }

  private misses(type: string | undefined): boolean {
    for (const { reference } of this.missing.values())
      if ((type ?? typeIn(reference)) === typeIn(reference)) return true;
    return false;
  }
}

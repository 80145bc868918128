// What a term may name at a source, and the search for the names whose hashes linkage holds.
import { connect } from '../../client/connect';
import { FerryError, messageOf } from '../../client/errors';
import type { Network } from '../../client/network';
import type { FhirServer } from '../../client/server';
import type { Job } from '../../engine/job/job';
import { checkLinkage, isReused } from '../../engine/linkage/check';
import type { KeyedHash } from '../../engine/linkage/digests';
import type { Ledger, LedgerRow } from '../../engine/linkage/row';
import { append } from '../../engine/plan/collections';
import { keyNamedBy, plainKey, serverKey, urlKey, uuidKey } from '../../engine/plan/identity';
import { parseQuery, type Query } from '../../engine/sources/query';
import { typeIn, uuidIn } from '../../fhir/reference';
import { formatCount, listFew } from '../../fhir/wording';
import { findKnownPatients, searchesByPatient } from './known-patients';
import type { ListEntry, Term } from './list';
import { readIds, readPatientIds, type IdConsumer } from './read-ids';

const TURN_MS = 100;

/** One look-up under way. */
export class LookUpRun {
  /** What the user should know about the answers as a whole. */
  readonly warnings: string[] = [];
  /** The error that ended the latest `attempt` early. */
  failure?: unknown;
  private lastTurn = performance.now();

  constructor(
    readonly target: string,
    readonly ledger: Ledger,
    readonly hash: KeyedHash,
    readonly context: Context,
    readonly network: Network,
    readonly tell: (activity: string) => unknown,
  ) {}

  /** If the work ends early, warns of the `consequence` and its cause. The answers found by then still stand. */
  async attempt(consequence: string, work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      const { aborted } = this.network.signal;
      if (!aborted && !(error instanceof FerryError)) throw error;
      this.failure = error;
      this.warnings.push(`${consequence} ${aborted ? 'You stopped the look-up.' : messageOf(error)}`);
    });
  }

  /** Goes through a long list, and now and then yields, so that the worker can hear a stop or serve a job. */
  async each<T>(items: T[], visit: (item: T) => void): Promise<void> {
    for (const [index, item] of items.entries()) {
      visit(item);
      if (performance.now() - this.lastTurn < TURN_MS) continue;
      this.tell(`Hashing: ${formatCount(index)} of ${formatCount(items.length)}`);
      await new Promise((resolve) => setTimeout(resolve));
      this.network.signal.throwIfAborted();
      this.lastTurn = performance.now();
    }
  }
}

/** Where a plain `Type/id` comes from. */
export type Scope = { kind: 'server'; base: string } | { kind: 'files'; dataSet: string };

/** A source resource that a term may name: the identity that linkage hashes, and its full name for the user. */
type Meaning = { key: string; name: string };

interface Context {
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

/** A candidate whose hash is a row's. `doubt` is why a source server may no longer mean that resource by this name. */
type Match = { name: string; doubt?: 'gone' | 'unconfirmed' };

/** Hashes candidates until it has those `wanted`. Both maps are by hash. */
export type CandidateSearch = (run: LookUpRun, wanted: Map<string, LedgerRow>) => Promise<Map<string, Match>>;

function typesOf(rows: Iterable<LedgerRow>): string[] {
  return [...new Set(Array.from(rows, ({ reference }) => typeIn(reference)))];
}

export function matchInList(candidates: ListEntry[]): CandidateSearch {
  return async (run, wanted) => {
    const context = { ...run.context, types: typesOf(wanted.values()) };
    const [matches, unused] = [new Map<string, Match>(), new Map<string, string[]>()];
    const visit = ({ line, term }: ListEntry): void => {
      if (term.form === 'unreadable') return append(unused, term.reason, `line ${line}`);
      const meanings = meaningsOf(term, context);
      if (!meanings) return append(unused, NEEDS_SCOPE, `line ${line}`);
      for (const { key, name } of matches.size < wanted.size ? meanings : []) {
        const hash = run.hash(key);
        if (wanted.has(hash)) matches.set(hash, { name });
      }
    };
    await run.attempt('Not all candidates were tried.', () => run.each(candidates, visit));
    for (const [reason, lines] of unused)
      run.warnings.push(`Not tried as a candidate: ${listFew(lines)}. ${reason}`);
    return matches;
  };
}

/** Asks one server after the other. What one of them would not list matters only while something is not found. */
export function matchOnSources(bases: string[], search: string, jobs: Job[]): CandidateSearch {
  const searches = bases.map((base) => matchOnSource(base, search, jobs));
  return async (run, wanted) => {
    const [matches, earlierWarnings] = [new Map<string, Match>(), run.warnings.length];
    for (const match of searches) {
      const missing = new Map([...wanted].filter(([hash]) => !matches.has(hash)));
      for (const [hash, found] of await match(run, missing)) matches.set(hash, found);
      if (run.network.signal.aborted) break;
    }
    if (matches.size === wanted.size) run.warnings.length = earlierWarnings;
    return matches;
  };
}

/** Takes the candidates from a source server: those that `search` gives, or else every id of the types wanted. */
function matchOnSource(base: string, search: string, jobs: Job[]): CandidateSearch {
  const query = search.trim() === '' ? undefined : parseQuery(search, base);
  if (query?.exports.length)
    throw new FerryError('A look-up starts no export. Give a search, or none to read all ids.');

  return async (run, wanted) => {
    const matches = new Map<string, Match>();
    if (wanted.size === 0) return matches;
    await run.attempt('Ferry did not finish reading the source.', async () => {
      const source = await connect('source', base, run.network);
      const matcher = new SourceMatcher(run, base, source, new Map(wanted), matches);
      await (query ? matcher.tryQuery(query) : matcher.tryTypes(jobs));
    });
    return matches;
  };
}

/** Hashes the ids that one server lists, and moves each row that it finds from `missing` to `matches`. Both are by hash. */
class SourceMatcher {
  private tried = 0;

  constructor(
    private readonly run: LookUpRun,
    private readonly base: string,
    private readonly source: FhirServer,
    private readonly missing: Map<string, LedgerRow>,
    private readonly matches: Map<string, Match>,
  ) {}

  async tryQuery({ addresses, searches, records }: Query): Promise<void> {
    await this.tryAddresses(addresses);
    for (const line of [...searches, ...records.map(({ line }) => line)])
      this.warn(line, await this.trySearch(line));
  }

  /** Lists each type. Where the source will not, searches it for each patient whom Ferry knows. */
  async tryTypes(jobs: Job[]): Promise<void> {
    const { addresses: patients, scopeLimit } = await findKnownPatients(this.source, jobs);
    await this.tryAddresses(patients);
    for (const type of typesOf(this.missing.values())) {
      const byPatient = type === 'Patient' ? [] : await searchesByPatient(this.source, type, patients);
      // A sign-in for one patient may list only the types that are about nobody.
      const mayList = !scopeLimit || !byPatient;
      let failure = mayList ? await this.trySearch(type, type) : undefined;
      if (byPatient && (!mayList || failure))
        for (const line of byPatient) {
          const own = await this.trySearch(line, type);
          failure ??= own;
        }
      if (this.isMissing(type)) this.warn(type, failure);
    }
    if (scopeLimit && this.isMissing()) this.run.warnings.push(scopeLimit);
  }

  /** Ends as soon as nothing is missing, or nothing of `type`. Gives why it may have left ids out, if so. */
  private trySearch(line: string, type?: string): Promise<FerryError | undefined> {
    const consumer: IdConsumer = {
      wantsMore: () => this.isMissing(type),
      take: (addresses) => this.tryAddresses(addresses),
    };
    return type === 'Patient' ? readPatientIds(this.source, consumer) : readIds(this.source, line, consumer);
  }

  private async tryAddresses(addresses: string[]): Promise<void> {
    const { run, missing, matches } = this;
    const found = addresses.flatMap((reference) => {
      const name = serverKey(this.base, reference);
      const row = missing.get(run.hash(name));
      return row ? { name, hash: row.hash, reference, written: row.source } : [];
    });
    // Sources get wiped too, and the hash of a reused id matches as well as ever.
    const verdicts = await checkLinkage(this.source, found);
    for (const one of found) {
      const verdict = verdicts.get(one);
      const state = !verdict || isReused(verdict) ? 'gone' : verdict.state;
      const doubt = state === 'same' || state === 'edited' ? undefined : state;
      matches.set(one.hash, { name: one.name, doubt });
      missing.delete(one.hash);
    }
    this.tried += addresses.length;
    const [read, left] = [this.tried, missing.size].map(formatCount);
    run.tell(`Reading the source: ${read} ids read, ${left} still to find`);
  }

  private isMissing(type?: string): boolean {
    for (const { reference } of this.missing.values()) if (!type || typeIn(reference) === type) return true;
    return false;
  }

  private warn(line: string, failure: FerryError | undefined): void {
    if (failure) this.run.warnings.push(`The search ${line} may have left ids out. ${failure.message}`);
  }
}

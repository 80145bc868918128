import { FerryError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { checkLinkage, isReused } from '../../engine/linkage/check';
import type { LedgerRow } from '../../engine/linkage/row';
import { serverKey } from '../../engine/plan/identity';
import { parseQuery } from '../../engine/sources/query';
import { judge, Pager, Pass, SearchRefusal } from '../../engine/sources/server/paging';
import { typeIn } from '../../fhir/reference';
import { addressOf } from '../../fhir/resource';
import { describeOutcome, reportsError } from '../../fhir/wording';
import { typesOf, type Match, type Matcher } from './candidates';
import type { Inquiry } from './inquiry';

/** Takes the candidates from a source server: those that `search` gives, or else every id of the types wanted. */
export function matchOnSource(base: string, search: string): Matcher {
  const query = search.trim() === '' ? undefined : parseQuery(search, base);
  if (query?.exports.length)
    throw new FerryError('A look-up starts no export. Give a search, or none to read all ids.');

  return async (inquiry, wanted) => {
    const hunt = new Hunt(inquiry, wanted);
    if (wanted.size === 0) return hunt.matches;
    const failure = await inquiry.attempt(async () => {
      const source = await inquiry.connect('source', base);
      if (query) {
        await hunt.try(source, query.addresses);
        for (const line of [...query.searches, ...query.records.map(({ line }) => line)])
          await hunt.search(source, line);
      } else for (const type of typesOf(wanted.values())) await hunt.search(source, type, type);
    });
    if (failure) inquiry.warn(`Ferry did not finish reading the source. ${failure}`);
    return hunt.matches;
  };
}

class Hunt {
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
      this.matches.set(one.hash, {
        name: one.name,
        doubt: state === 'same' || state === 'edited' ? undefined : state,
      });
      this.missing.delete(one.hash);
    }
    this.tried += addresses.length;
    const [tried, left] = [this.tried, this.missing.size].map((count) => count.toLocaleString('en'));
    this.inquiry.tell(`Reading the source: ${tried} ids read, ${left} still to find`);
  }

  /** Ends as soon as nothing is missing, or nothing of `type`. A search that the source refuses does not end the others. */
  async search(source: FhirServer, search: string, type?: string): Promise<void> {
    const warn = (cause: string): void =>
      this.inquiry.warn(`The search ${search} may have left ids out. ${cause}`);
    const pager = new Pager(source, search, Infinity);
    const passes: Pass[] = [];
    try {
      while (this.misses(type) && judge(passes) === undefined) {
        const pass = new Pass(search);
        passes.push(pass);
        for await (const { entries, outcomes } of pager.pages(pass, true)) {
          await this.try(
            source,
            entries.flatMap(({ resource }) => addressOf(resource) ?? []),
          );
          if (!this.misses(type)) return;
          const error = outcomes.find(reportsError);
          if (error) return warn(`The source says: ${describeOutcome(error)}`);
        }
      }
    } catch (error) {
      if (error instanceof SearchRefusal) return warn(error.failure.message);
      throw error;
    }
    if (this.misses(type) && judge(passes) !== 'complete')
      warn(
        passes.at(-1)?.refusal ??
          'The source caps its results, or they kept changing. Give a narrower search.',
      );
  }

  private misses(type: string | undefined): boolean {
    for (const { reference } of this.missing.values())
      if ((type ?? typeIn(reference)) === typeIn(reference)) return true;
    return false;
  }
}

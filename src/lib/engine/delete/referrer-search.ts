// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { connect } from '../../client/connect';
import { FerryError, orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway, readBatch } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { at, getOrAdd } from '../plan/collections';
import { runEach } from '../run/concurrency';
import { readBack } from '../run/read-back';
import type { Run } from '../run/run';
import { omits } from '../target/rest/probe';
import type { SweepState } from './sweep-state';

/** The waits before a search is repeated, for one that lags behind the writes. */
const WAITS_MS = [2000, 8000];
const WITHOUT_SEARCH = ['Binary', 'Parameters', 'OperationOutcome'];
/** How a server says that it has no such type, or no search for it. */
const NOT_OFFERED: unknown[] = [400, 404, 405, 501];
const TRIES_FOR_A_TYPE = 3;
const SEARCHES_AT_ONCE = 4;
const [PAGE_SIZE, IDS_PER_PAGE] = [200, 1000];
const READS_AT_ONCE = 3000;

type NoteOther = (address: string, resource: Resource) => unknown;

/** The target does not let Ferry see all that might refer to the copies. */
export class UnsearchableError extends FerryError {}

/**
 * Leaves each copy that anything written since the first of them refers to. Nothing older can have meant them.
 * An audit trail names what was deleted by design, so AuditEvents count only with `heedsAudits`.
 *
 * Only the target's own check protects against a reference that is written after the search or that a lagging search
 * does not show yet, one in a Binary, a stored Bundle, a canonical URL or a type that cannot be searched, and one that
 * led nowhere before the job and now meets a kept id.
 */
export async function keepReferencedCopies(
  state: SweepState,
  heedsAudits: boolean,
  noteOther: NoteOther = (address, resource) => state.noteOther(address, resource),
): Promise<void> {
  await state.run.announce('Looking for what refers to them');
  const search = new ReferrerSearch(state, heedsAudits, noteOther);
  await search.searchUntilCopiesShow();
  await search.readWhatLinkageKnows();
}

class ReferrerSearch {
  private readonly run: Run;
  /** By `numberOf`, 1 for each address that the target is known to hold, and that no search has shown yet. */
  private readonly isUnseen: Uint8Array;
  /** By type, one of the copies that are to go, and how many they are. */
  private readonly own = new Map<string, { address: string; count: number }>();
  /** The types whose matches have all been judged. */
  private readonly searched = new Set<string>();
  private asksForIds = true;

  constructor(
    private readonly state: SweepState,
    private readonly heedsAudits: boolean,
    private readonly noteOther: NoteOther,
  ) {
    const { run, copies, recentOthers } = state;
    this.run = run;
    this.isUnseen = new Uint8Array(copies.size + recentOthers.size).map((_, number) =>
      Number(number >= copies.size || state.isOpen(number) || state.isRecent(number)),
    );
    for (const place of copies.where((one) => state.isOpen(one))) {
      const address = copies.addressAt(place);
      getOrAdd(this.own, typeIn(address), () => ({ address, count: 0 })).count++;
    }
  }

  /** A search that misses the job's own resources would miss others too, so it is repeated, at last without a time. */
  async searchUntilCopiesShow(): Promise<void> {
    const { since } = this.state;
    await this.searchAll(since);
    for (const [attempt, wait] of WAITS_MS.entries()) {
      if (!this.findMissedCopy()) break;
      await this.run.network.sleep(wait);
      await this.searchAll(attempt === 0 ? since : 0);
    }
    const missed = this.findMissedCopy();
    if (missed) this.giveUp(typeIn(missed), `Its search does not find ${missed}, which it holds.`);
  }

  /** What later jobs wrote is read by id, however far a search lags. */
  async readWhatLinkageKnows(): Promise<void> {
    const { run, state, isUnseen } = this;
    for (let start = 0; start < isUnseen.length; start += READS_AT_ONCE) {
      const known: Array<{ reference: string }> = [];
      for (let number = start; number < start + READS_AT_ONCE; number++)
        if (isUnseen[number] && !state.isOpen(this.addressAt(number)))
          known.push({ reference: this.addressAt(number) });
      await readBack(run, known, async (readings) => {
        for (const { item, resource } of readings)
          if (resource) await this.noteOther(item.reference, resource);
      });
      await state.saveIfChanged();
    }
  }

  /** The copies have the first numbers, and Ferry's other recent writes the rest. NaN for any other address. */
  private numberOf(address: string): number {
    const { copies, recentOthers } = this.state;
    return copies.placeOf(address) ?? copies.size + (recentOthers.find(address) ?? NaN);
  }

  private addressAt(number: number): string {
    const { copies, recentOthers } = this.state;
    return number < copies.size ? copies.addressAt(number) : recentOthers.at(number - copies.size);
  }

  private findMissedCopy(): string | undefined {
    const { state, isUnseen, searched } = this;
    const [place] = state.copies.where(
      (one) => isUnseen[one] && state.isOpen(one) && searched.has(typeIn(this.addressAt(one))),
    );
    return place === undefined ? undefined : this.addressAt(place);
  }

  /** `from` is the target's time, or 0 for everything. */
  private async searchAll(from: number): Promise<void> {
    const { run, own, heedsAudits } = this;
    const { offers } = await connect('target', run.job.target, run.network);
    const listed = offers.types.filter(({ interactions }) => !omits(interactions, 'search-type'));
    const offered = new Set([...own.keys(), ...listed.map(({ type }) => type)]);
    // Servers also store types that they do not list.
    const types = new Set([...offered, ...(await run.definitions()).resourceTypes()]);
    for (const type of heedsAudits ? WITHOUT_SEARCH : [...WITHOUT_SEARCH, 'AuditEvent']) types.delete(type);
    const filter = from > 0 ? `_lastUpdated=ge${new Date(from).toISOString().replace(/\.\d+/, '')}&` : '';
    const searchIfServed = async (type: string): Promise<void> => {
      const lack = offered.has(type) ? undefined : await this.lackOf(type);
      if (lack && !lack.isBusy && (listed.length > 0 || NOT_OFFERED.includes(lack.reply.status))) return;
      await this.searchType(type, filter);
    };
    await runEach([...types], () => SEARCHES_AT_ONCE, searchIfServed);
  }

  private async searchType(type: string, filter: string): Promise<void> {
    this.searched.delete(type);
    // The copies have been read already, so their ids are enough.
    if (this.asksForIds && this.own.has(type) && (await this.failureOf(this.search(type, filter, true))))
      this.asksForIds = false;
    if (this.searched.has(type)) return;
    let failure = await this.failureOf(this.search(type, filter));
    if (filter && failure?.reply.status === 400) failure = await this.failureOf(this.search(type, ''));
    if (!failure) return;
    if (await isAway(this.run.target, failure)) throw failure;
    this.giveUp(type, failure.message);
  }

  /**
   * Adds the type to `searched` once all its matches are judged. A search for ids reads those that are no copies, and
   * stops early if they outnumber the copies, or if a read does not find one, as on a replica that lags.
   */
  private async search(type: string, filter: string, isForIds = false): Promise<void> {
    const { run, state, own, isUnseen, noteOther } = this;
    const { target } = run;
    let [seen, expected, others] = [0, 0, 0];
    const query = `${type}?${filter}${isForIds ? `_elements=id&_count=${IDS_PER_PAGE}` : `_count=${PAGE_SIZE}`}`;
    for await (const { entries, total, distinct, next } of searchPages(target, query)) {
      run.signal.throwIfAborted();
      const unread: string[] = [];
      for (const { resource } of entries) {
        const address = addressOf(resource);
        if (address && state.isOpen(address)) continue;
        // A search may still show a copy that has been deleted. Its address may also have been used again since.
        if (address && (isForIds || state.isGone(address))) unread.push(address);
        else if (isForIds) throw new RequestError('It gave a match without an id.', { status: 200 });
        else await noteOther(address ?? type, resource);
      }
      others += unread.length;
      if (isForIds && others > (own.get(type)?.count ?? 0)) return;
      const { found, refused } = await readBatch(target, unread);
      for (const [address, resource] of found) await noteOther(address, resource);
      for (const refusal of refused.values()) throw refusal;
      if (unread.some((address) => !found.has(address) && !state.isGone(address))) return;
      for (const number of entries.map(({ resource }) => this.numberOf(addressOf(resource) ?? type)))
        if (number >= 0) isUnseen[number] = 0;
      [seen, expected] = [distinct, total ?? expected];
      await state.saveIfChanged();
      const read = `${seen.toLocaleString('en')} of type ${type} read`;
      if (next) await run.announce(`Looking for what refers to them: ${read}`);
    }
    // The type has copies, so no match means that `_elements` has emptied the reply, as HAPI's does for Bundles.
    if (isForIds && seen === 0) return;
    if (seen < expected)
      throw new RequestError(`It gave ${seen} of its ${expected} matches.`, { status: 200 });
    this.searched.add(type);
  }

  /** Servers say in many ways that they lack a type, but a failure that may pass counts only if it lasts. */
  private async lackOf(type: string): Promise<RequestError | undefined> {
    const { target } = this.run;
    for (let tries = 1; ; tries++) {
      const lack = await this.failureOf(target.get(`${target.base}/${type}?_count=1`, 1));
      if (!lack || lack.isBusy || NOT_OFFERED.includes(lack.reply.status)) return lack;
      if (lack.reply.status === 403 || tries === TRIES_FOR_A_TYPE) return lack;
      if (await isAway(target, lack)) throw lack;
    }
  }

  private async failureOf(request: Promise<unknown>): Promise<RequestError | undefined> {
    const reply = await orAnyFailure(request);
    // Some servers answer 401 to a type outside the scopes. If the sign-in has lapsed, this read throws.
    if (reply instanceof SignInError) await this.run.target.read(at([...this.own.values()], 0).address);
    return reply instanceof RequestError ? reply : undefined;
  }

  /** Throws, unless the user has agreed to do without. */
  private giveUp(type: string, cause: string): void {
    const message = `Ferry could not search the target's ${type} resources for references to what it is to delete, so it has stopped deleting. ${cause}`;
    if (this.state.task.sweep.search !== 'where-possible') throw new UnsearchableError(message);
  }
}

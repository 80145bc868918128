// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { connect } from '../../client/connect';
import { FerryError, orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway, readBatch } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { at, getOrAdd } from '../plan/collections';
import { runEach } from '../run/concurrency';
import { readBack } from '../run/outcomes';
import { omits } from '../target/rest/probe';
import type { Survey } from './survey';

/** For a search that lags behind the writes. */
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
 * Leaves what anything written since the first of the copies refers to. Nothing older can have meant them.
 * An audit trail names what was deleted by design, so it is not usually searched.
 */
export async function keepReferencedCopies(
  survey: Survey,
  heedsAudits: boolean,
  noteOther: NoteOther = (address, resource) => survey.noteOther(address, resource),
): Promise<void> {
  const { run, copies, since, recentOthers } = survey;
  const { sweep } = survey.task;
  const { target } = run;
  await run.announce('Looking for what refers to them');
  // The addresses that the target is known to hold and to show are numbered: first the copies, then the others.
  const numberOf = (address: string): number =>
    copies.placeOf(address) ?? copies.size + (recentOthers.find(address) ?? NaN);
  const addressAt = (number: number): string =>
    number < copies.size ? copies.addressAt(number) : recentOthers.at(number - copies.size);
  const isUnseen = new Uint8Array(copies.size + recentOthers.size).map((_, number) =>
    Number(number >= copies.size || survey.isOpen(number) || survey.isRecent(number)),
  );
  /** By type, one of the copies that are to go, and how many they are. */
  const own = new Map<string, { address: string; count: number }>();
  const searched = new Set<string>();
  for (const place of copies.where((one) => survey.isOpen(one))) {
    const address = copies.addressAt(place);
    getOrAdd(own, typeIn(address), () => ({ address, count: 0 })).count++;
  }
  let asksForIds = true;
  await searchAll(since);

  // A search that misses the job's own resources would miss others too.
  const missed = (): string | undefined => {
    const [place] = copies.where(
      (one) => isUnseen[one] && survey.isOpen(one) && searched.has(typeIn(copies.addressAt(one))),
    );
    return place === undefined ? undefined : copies.addressAt(place);
  };
  for (const [attempt, wait] of WAITS_MS.entries()) {
    if (!missed()) break;
    await run.network.sleep(wait);
    await searchAll(attempt === 0 ? since : 0);
  }
  const lost = missed();
  if (lost) giveUp(typeIn(lost), `Its search does not find ${lost}, which it holds.`);

  // What later jobs wrote is known by id, however far a search lags.
  for (let start = 0; start < isUnseen.length; start += READS_AT_ONCE) {
    const known: Array<{ reference: string }> = [];
    for (let number = start; number < start + READS_AT_ONCE; number++)
      if (isUnseen[number] && !survey.isOpen(addressAt(number))) known.push({ reference: addressAt(number) });
    await readBack(run, known, async (readings) => {
      for (const { item, resource } of readings) if (resource) await noteOther(item.reference, resource);
    });
    await survey.saveIfChanged();
  }

  /** `from` is the target's time, or 0 for everything. */
  async function searchAll(from: number): Promise<void> {
    const { offers } = await connect('target', run.job.target, run.network);
    const listed = offers.types.filter(({ interactions }) => !omits(interactions, 'search-type'));
    const offered = new Set([...own.keys(), ...listed.map(({ type }) => type)]);
    // Servers also store types that they do not list.
    const types = new Set([...offered, ...(await run.definitions()).resourceTypes()]);
    for (const type of heedsAudits ? WITHOUT_SEARCH : [...WITHOUT_SEARCH, 'AuditEvent']) types.delete(type);
    const filter = from > 0 ? `_lastUpdated=ge${new Date(from).toISOString().replace(/\.\d+/, '')}&` : '';

    const searchType = async (type: string): Promise<void> => {
      const lack = offered.has(type) ? undefined : await lackOf(type);
      if (lack && !lack.isBusy && (listed.length > 0 || NOT_OFFERED.includes(lack.reply.status))) return;
      searched.delete(type);
      // The copies have been read already, so their ids are enough.
      if (asksForIds && own.has(type) && (await failureOf(search(type, filter, true)))) asksForIds = false;
      if (searched.has(type)) return;
      let failure = await failureOf(search(type, filter));
      if (filter && failure?.reply.status === 400) failure = await failureOf(search(type, ''));
      if (!failure) return;
      if (await isAway(target, failure)) throw failure;
      giveUp(type, failure.message);
    };
    await runEach([...types], () => SEARCHES_AT_ONCE, searchType);
  }

  /**
   * Adds the type to `searched` once all its matches are judged. A search for ids reads those that are no copies, and
   * stops early if they outnumber the copies, or if a read does not find one, as on a replica that lags.
   */
  async function search(type: string, filter: string, isForIds = false): Promise<void> {
    let [seen, expected, others] = [0, 0, 0];
    const query = `${type}?${filter}${isForIds ? `_elements=id&_count=${IDS_PER_PAGE}` : `_count=${PAGE_SIZE}`}`;
    for await (const { entries, total, distinct, next } of searchPages(target, query)) {
      run.signal.throwIfAborted();
      const unread: string[] = [];
      for (const { resource } of entries) {
        const address = addressOf(resource);
        if (address && survey.isOpen(address)) continue;
        // A search may still show a copy that has been deleted. Its address may also have been used again since.
        if (address && (isForIds || survey.isGone(address))) unread.push(address);
        else if (isForIds) throw new RequestError('It gave a match without an id.', { status: 200 });
        else await noteOther(address ?? type, resource);
      }
      others += unread.length;
      if (isForIds && others > (own.get(type)?.count ?? 0)) return;
      const { found, refused } = await readBatch(target, unread);
      for (const [address, resource] of found) await noteOther(address, resource);
      for (const refusal of refused.values()) throw refusal;
      if (unread.some((address) => !found.has(address) && !survey.isGone(address))) return;
      for (const number of entries.map(({ resource }) => numberOf(addressOf(resource) ?? type)))
        if (number >= 0) isUnseen[number] = 0;
      [seen, expected] = [distinct, total ?? expected];
      await survey.saveIfChanged();
      const read = `${seen.toLocaleString('en')} of type ${type} read`;
      if (next) await run.announce(`Looking for what refers to them: ${read}`);
    }
    if (seen < expected)
      throw new RequestError(`It gave ${seen} of its ${expected} matches.`, { status: 200 });
    searched.add(type);
  }

  /** Servers say in many ways that they lack a type, but a failure that may pass counts only if it lasts. */
  async function lackOf(type: string): Promise<RequestError | undefined> {
    for (let tries = 1; ; tries++) {
      const lack = await failureOf(target.get(`${target.base}/${type}?_count=1`, 1));
      if (!lack || lack.isBusy || NOT_OFFERED.includes(lack.reply.status)) return lack;
      if (lack.reply.status === 403 || tries === TRIES_FOR_A_TYPE) return lack;
      if (await isAway(target, lack)) throw lack;
    }
  }

  async function failureOf(request: Promise<unknown>): Promise<RequestError | undefined> {
    const reply = await orAnyFailure(request);
    // Some servers answer 401 to a type outside the scopes. If the sign-in has lapsed, this read throws.
    if (reply instanceof SignInError) await target.read(at([...own.values()], 0).address);
    return reply instanceof RequestError ? reply : undefined;
  }

  /** Throws, unless the user has agreed to do without. */
  function giveUp(type: string, cause: string): void {
    const message = `Ferry could not search the target's ${type} resources for references to what it is to delete, so it has stopped deleting. ${cause}`;
    if (sweep.search !== 'where-possible') throw new UnsearchableError(message);
  }
}

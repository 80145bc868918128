// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { connect } from '../../client/connect';
import { FerryError, orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { addressOf, compareStamps, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { at } from '../plan/collections';
import { runEach } from '../run/limits';
import { readBack, type Copy } from '../run/outcomes';
import { omits } from '../target/rest/probe';
import type { Survey } from './survey';

/** For servers that round their times, or stamp a write with the start of its transaction. */
const MARGIN_MS = 2000;
/** For a search that lags behind the writes. */
const WAITS_MS = [2000, 8000];
const WITHOUT_SEARCH = ['Binary', 'Parameters', 'OperationOutcome'];
/** How a server says that it has no such type, or no search for it. */
const NOT_OFFERED: unknown[] = [400, 404, 405, 501];
const TRIES_FOR_A_TYPE = 3;
const SEARCHES_AT_ONCE = 4;
const PAGE_SIZE = 200;

/** The target does not let Ferry see all that might refer to the copies. */
export class UnsearchableError extends FerryError {}

/**
 * Leaves what anything written since the first of the copies refers to. Nothing older can have meant them.
 * An audit trail names what was deleted by design, so it is not usually searched.
 */
export async function holdWhatOthersNeed(survey: Survey, heedsAudits: boolean): Promise<void> {
  const { run, open, gone } = survey;
  const { rows, sweep } = survey.task;
  const { target } = run;
  await run.announce('Looking for what refers to them');
  const since = (survey.task.since ?? MARGIN_MS) - MARGIN_MS;
  /** Addresses that the target is known to hold and to show. */
  const own = [...open.keys()];
  const [unseen, searched] = [new Set(own), new Set<string>()];
  for (const [address, there] of rows)
    if (there.some(({ written, isUndone }) => !isUndone && !(Date.parse(written.updated ?? '') < since)))
      unseen.add(address);
  await searchAll(since);

  // A search that misses the job's own resources would miss others too.
  const missed = (): string | undefined =>
    [...unseen].find((one) => open.has(one) && searched.has(typeIn(one)));
  for (const [attempt, wait] of WAITS_MS.entries()) {
    if (!missed()) break;
    await run.network.sleep(wait);
    await searchAll(attempt === 0 ? since : 0);
  }
  const lost = missed();
  if (lost) giveUp(typeIn(lost), `Its search does not find ${lost}, which it holds.`);

  // What later jobs wrote is known by id, however far a search lags.
  const known = [...unseen].flatMap((reference) => (open.has(reference) ? [] : { reference }));
  await readBack(run, known, async (readings) => {
    for (const { item, resource } of readings) if (resource) survey.noteOther(item.reference, resource);
  });

  /** `from` is the target's time, or 0 for everything. */
  async function searchAll(from: number): Promise<void> {
    const { offers } = await connect('target', run.job.target, run.network);
    const listed = offers.types.filter(({ interactions }) => !omits(interactions, 'search-type'));
    const offered = new Set([...own.map(typeIn), ...listed.map(({ type }) => type)]);
    // Servers also store types that they do not list.
    const types = new Set([...offered, ...(await run.definitions()).resourceTypes()]);
    for (const type of heedsAudits ? WITHOUT_SEARCH : [...WITHOUT_SEARCH, 'AuditEvent']) types.delete(type);
    const filter = from > 0 ? `_lastUpdated=ge${new Date(from).toISOString().replace(/\.\d+/, '')}&` : '';

    const searchType = async (type: string): Promise<void> => {
      const lack = offered.has(type) ? undefined : await lackOf(type);
      if (lack && !lack.isBusy && (listed.length > 0 || NOT_OFFERED.includes(lack.reply.status))) return;
      let failure = await failureOf(search(type, filter));
      if (filter && failure?.reply.status === 400) failure = await failureOf(search(type, ''));
      if (!failure) return void searched.add(type);
      if (await isAway(target, failure)) throw failure;
      giveUp(type, failure.message);
    };
    await runEach([...types], () => SEARCHES_AT_ONCE, searchType);
  }

  async function search(type: string, filter: string): Promise<void> {
    const seen = new Set<string>();
    let expected = 0;
    for await (const { entries, total, next } of searchPages(
      target,
      `${type}?${filter}_count=${PAGE_SIZE}`,
    )) {
      run.signal.throwIfAborted();
      for (const { resource } of entries) {
        const address = addressOf(resource) ?? type;
        seen.add(address);
        unseen.delete(address);
        if (!open.has(address) && !isShadowOf(gone.get(address), resource))
          survey.noteOther(address, resource);
      }
      expected = total ?? expected;
      const read = `${seen.size.toLocaleString('en')} of type ${type} read`;
      if (next) await run.announce(`Looking for what refers to them: ${read}`);
    }
    if (seen.size < expected)
      throw new RequestError(`It gave ${seen.size} of its ${expected} matches.`, { status: 200 });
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
    if (reply instanceof SignInError) await target.read(at(own, 0));
    return reply instanceof RequestError ? reply : undefined;
  }

  /** Throws, unless the user has agreed to do without. */
  function giveUp(type: string, cause: string): void {
    const message = `Ferry could not search the target's ${type} resources for references to what it is to delete, so it has stopped deleting. ${cause}`;
    if (sweep.search !== 'where-possible') throw new UnsearchableError(message);
  }
}

/** A search may still show a copy that has been deleted. Its address may also have been used again since. */
function isShadowOf(copy: Copy | undefined, resource: Resource): boolean {
  const stamp = stampOf(resource);
  return !!copy && compareStamps({ version: stamp.version }, copy) === 0 && isSameTime(stamp, copy);
}

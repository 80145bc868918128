// What an undo may delete: copies that are as the job wrote them, and that nothing which stays refers to.
import { connect } from '../../client/connect';
import { FerryError, orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read';
import type { Definitions } from '../../fhir/model/definitions';
import { typeIn } from '../../fhir/reference';
import { addressOf, compareStamps, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { listFew } from '../../fhir/wording';
import { judgeTargetVersion } from '../linkage/check';
import { mismatchOf, verifyDigestOf } from '../linkage/digests';
import { at } from '../plan/collections';
import { runEach } from '../run/limits';
import { addressesIn, readBack, targetVersionOf, type Copy, type Reading } from '../run/outcomes';
import type { Run } from '../run/run';
import { omits } from '../target/rest/probe';
import type { UndoLedger } from './undo';

const REUSED_ID =
  "Its version and time are not those of the job's copy. Another resource may have its id, as after a wipe.";

/** Finds out which of a job's copies may be deleted, and keeps on the target all that something staying refers to. */
export class Survey {
  /** What each copy refers to, as the target has it. */
  readonly links = new Map<string, string[]>();
  /** Whole seconds, or a clock that stands still, may give another resource under a reused id the same time. */
  private readonly hasFineTimes: boolean;

  constructor(
    private readonly run: Run,
    private readonly ledger: UndoLedger,
    private readonly definitions: Definitions,
  ) {
    const copies = [...ledger.open.values(), ...ledger.gone.values()];
    this.hasFineTimes = copies.some(({ updated = '' }) => /\.\d*[1-9]/.test(updated));
  }

  async readAll(): Promise<void> {
    const { run, ledger } = this;
    const staying: Array<[reference: string, reason: string | undefined]> = [];
    await readBack(run, [...ledger.open.values(), ...ledger.updated], async (readings) => {
      for (const reading of readings) {
        const { reference } = reading.item;
        const isCandidate = ledger.open.has(reference);
        const objection = isCandidate ? await this.objectionTo(reading) : undefined;
        this.noteLinks(reading);
        if (objection || !isCandidate) staying.push([reference, objection]);
      }
      await ledger.save();
    });
    // Each gets its own reason before it could get another's.
    for (const [reference, reason] of staying) if (reason) this.noteLeft(reference, reason);
    for (const [reference] of staying) this.holdReferentsOf(reference);
    ledger.undo.hasSurveyed = true;
    await ledger.save();
  }

  /** Takes in fresh readings of copies that were open. */
  async update(readings: Array<Reading<Copy>>): Promise<void> {
    for (const reading of readings) {
      const objection = await this.objectionTo(reading);
      if (!objection) continue;
      this.noteLinks(reading);
      this.leave(reading.item.reference, objection);
    }
  }

  /** Leaves a copy on the target, and with it all that it leads to. */
  leave(reference: string, reason: string): void {
    this.noteLeft(reference, reason);
    this.holdReferentsOf(reference);
  }

  /** Takes note of a resource that the undo will not delete. */
  noteOther(address: string, resource: Resource): void {
    for (const referent of addressesIn(this.definitions, this.run.target.capabilities, resource))
      if (this.ledger.open.has(referent)) this.leave(referent, `${address} refers to it.`);
  }

  private holdReferentsOf(first: string): void {
    const staying = [first];
    for (const referrer of staying) {
      for (const referent of this.links.get(referrer) ?? [])
        if (this.noteLeft(referent, `${referrer}, which stays, refers to it.`)) staying.push(referent);
    }
  }

  /** A cycle that goes by batch can lose one member and keep another. */
  private noteLeft(reference: string, reason: string): boolean {
    const lost = (this.links.get(reference) ?? []).filter((address) => this.ledger.gone.has(address));
    const note = lost.length > 0 ? ` It refers to what is gone: ${listFew(lost)}.` : '';
    return this.ledger.noteLeft(reference, reason + note);
  }

  private noteLinks({ item, resource }: Reading<Copy>): void {
    if (resource)
      this.links.set(item.reference, addressesIn(this.definitions, this.run.target.capabilities, resource));
  }

  /** Why the copy must not be deleted. One that is gone is noted as that. */
  private async objectionTo({ item: copy, resource, refusal }: Reading<Copy>): Promise<string | undefined> {
    const { run, ledger } = this;
    if (refusal) return `Ferry could not read it, to see whether it has been edited. ${refusal.message}`;
    if (!resource) return void ledger.noteGone(copy);
    const verdict = await judgeTargetVersion(run.target, targetVersionOf(copy), resource);
    if (!verdict) return REUSED_ID;
    if (verdict.state === 'same' && (this.hasFineTimes || !copy.verifyDigest)) return undefined;

    // Where version and time cannot tell, the content does.
    const { version } = stampOf(resource);
    const isOtherVersion = version && copy.version && version !== copy.version;
    const verifyDigests = [
      ...ledger.verifyDigestsOf(copy),
      ...(copy.verifyDigest && !isOtherVersion ? [copy.verifyDigest] : []),
    ];
    const held = verifyDigestOf(await run.hash(), run.target.capabilities, resource);
    if (verifyDigests.some((verifyDigest) => !mismatchOf(verifyDigest, held))) return undefined;
    return isOtherVersion
      ? 'It has been edited since.'
      : "It is not as it was sent, and the target's version and time do not show whether it was edited.";
  }
}

// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.

/** For servers that round their times, or stamp a write with the start of its transaction. */
const MARGIN_MS = 2000;
/** For a search that lags behind the writes. */
const WAITS_MS = [2000, 8000];

/** Leaves what anything written since the job's first write refers to. Nothing older can have meant the job's resources. */
export async function holdWhatOthersNeed(
  run: Run,
  ledger: UndoLedger,
  survey: Survey,
  heedsAudits: boolean,
): Promise<void> {
  await run.announce('Looking for what refers to them');
  const since = (run.job.firstWrite ?? MARGIN_MS) - MARGIN_MS;
  const later = [...ledger.rows].filter(
    ([address, rows]) =>
      !ledger.open.has(address) &&
      rows.some(({ written, isUndone }) => !isUndone && !(Date.parse(written.updated ?? '') < since)),
  );
  const unseen = new Set([...ledger.open.keys(), ...later.map(([address]) => address)]);
  const scan = new Scan(run, [...ledger.open.keys()], heedsAudits, (address, resource) => {
    unseen.delete(address);
    if (!ledger.open.has(address) && !isShadowOf(ledger.gone.get(address), resource))
      survey.noteOther(address, resource);
  });
  await scan.searchAll(since);

  // A search that misses the job's own resources would miss others too.
  const missed = (): string[] =>
    [...unseen].filter((address) => ledger.open.has(address) && scan.searched.has(typeIn(address)));
  for (const [attempt, wait] of WAITS_MS.entries()) {
    if (missed().length === 0) break;
    await run.network.sleep(wait);
    await scan.searchAll(attempt === 0 ? since : 0);
  }
  const [lost] = missed();
  if (lost !== undefined) scan.giveUp(typeIn(lost), `Its search does not find ${lost}, which it holds.`);

  // What later jobs wrote is known by id, however far a search lags.
  const known = [...unseen].flatMap((reference) => (ledger.open.has(reference) ? [] : { reference }));
  await readBack(run, known, async (readings) => {
    for (const { item, resource } of readings) if (resource) survey.noteOther(item.reference, resource);
  });
}

/** A search may still show a copy that has been deleted. Its address may also have been used again since. */
function isShadowOf(copy: Copy | undefined, resource: Resource): boolean {
  const stamp = stampOf(resource);
  return !!copy && compareStamps({ version: stamp.version }, copy) === 0 && isSameTime(stamp, copy);
}

/** The target does not let Ferry see all that might refer to the job's resources. */
export class UnsearchableError extends FerryError {}

const WITHOUT_SEARCH = ['Binary', 'Parameters', 'OperationOutcome'];
/** How a server says that it has no such type, or no search for it. */
const NOT_OFFERED = [400, 404, 405, 501];
const TRIES_FOR_A_TYPE = 3;
const SEARCHES_AT_ONCE = 4;
const PAGE_SIZE = 200;

/** Goes through all that a target holds of recent date, a type at a time. */
class Scan {
  readonly searched = new Set<string>();

  constructor(
    private readonly run: Run,
    /** Addresses that the target is known to hold and to show. */
    private readonly own: string[],
    /** An audit trail names what was deleted by design, so it is not usually searched. */
    private readonly heedsAudits: boolean,
    private readonly visit: (address: string, resource: Resource) => void,
  ) {}

  /** `since` is the target's time, or 0 for everything. */
  async searchAll(since: number): Promise<void> {
    const { run } = this;
    const { offers } = await connect('target', run.job.target, run.network);
    const listed = offers.types.flatMap(({ type, interactions }) =>
      omits(interactions, 'search-type') ? [] : type,
    );
    const offered = new Set([...this.own.map(typeIn), ...listed]);
    // Servers also store types that they do not list.
    const types = [...new Set([...offered, ...(await run.definitions()).resourceTypes()])].filter(
      (type) => !WITHOUT_SEARCH.includes(type) && (type !== 'AuditEvent' || this.heedsAudits),
    );
    const filter = since > 0 ? `_lastUpdated=ge${new Date(since).toISOString().replace(/\.\d+/, '')}&` : '';

    const searchType = async (type: string): Promise<void> => {
      const lack = offered.has(type) ? undefined : await this.lackOf(type);
      if (lack && !lack.isBusy && (listed.length > 0 || NOT_OFFERED.includes(lack.reply.status ?? 0))) return;
      let failure = await this.failureOf(this.search(type, filter));
      if (filter && failure?.reply.status === 400) failure = await this.failureOf(this.search(type, ''));
      if (!failure) return void this.searched.add(type);
      if (await isAway(run.target, failure)) throw failure;
      this.giveUp(type, failure.message);
    };
    await runEach(types, () => SEARCHES_AT_ONCE, searchType);
  }

  /** Throws, unless the user has agreed to do without. */
  giveUp(type: string, cause: string): void {
    if (this.run.job.undo?.search === 'where-possible') return;
    throw new UnsearchableError(
      `Ferry could not search the target's ${type} resources for references to what the job created, so it has stopped deleting. ${cause}`,
    );
  }

  /** Servers say in many ways that they lack a type, but a failure that may pass counts only if it lasts. */
  private async lackOf(type: string): Promise<RequestError | undefined> {
    const { target } = this.run;
    for (let tries = 1; ; tries++) {
      const lack = await this.failureOf(target.get(`${target.base}/${type}?_count=1`, 1));
      if (!lack || lack.isBusy || NOT_OFFERED.includes(lack.reply.status ?? 0)) return lack;
      if (lack.reply.status === 403 || tries === TRIES_FOR_A_TYPE) return lack;
      if (await isAway(target, lack)) throw lack;
    }
  }

  private async failureOf(request: Promise<unknown>): Promise<RequestError | undefined> {
    const reply = await orAnyFailure(request);
    // Some servers answer 401 to a type outside the scopes. If the sign-in has lapsed, this read throws.
    if (reply instanceof SignInError) await this.run.target.read(at(this.own, 0));
    return reply instanceof RequestError ? reply : undefined;
  }

  private async search(type: string, filter: string): Promise<void> {
    const { run } = this;
    const seen = new Set<string>();
    let expected = 0;
    const pages = searchPages(run.target, `${type}?${filter}_count=${PAGE_SIZE}`);
    for await (const { entries, total, next } of pages) {
      run.signal.throwIfAborted();
      for (const { resource } of entries) {
        const address = addressOf(resource) ?? type;
        seen.add(address);
        this.visit(address, resource);
      }
      expected = total ?? expected;
      const read = `${seen.size.toLocaleString('en')} of type ${type} read`;
      if (next) await run.announce(`Looking for what refers to them: ${read}`);
    }
    if (seen.size < expected)
      throw new RequestError(`It gave ${seen.size} of its ${expected} matches.`, { status: 200 });
  }
}

import { connect } from '../../client/connect';
import { FerryError, orAnyFailure, RequestError, SignInError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read';
import { typeIn } from '../../fhir/reference';
import { addressOf, type Resource } from '../../fhir/resource';
import { at } from '../plan/collections';
import type { Run } from '../run/run';
import { runEach } from '../run/schedule';
import { omits } from '../target/rest/probe';

/** The target does not let Ferry see all that might refer to the job's resources. */
export class UnsearchableError extends FerryError {}

const WITHOUT_SEARCH = ['Binary', 'Parameters', 'OperationOutcome'];
/** How a server says that it has no such type, or no search for it. */
const NOT_OFFERED = [400, 404, 405, 501];
const TRIES_FOR_A_TYPE = 3;
const SEARCHES_AT_ONCE = 4;
const PAGE_SIZE = 200;

/** Goes through all that a target holds of recent date, a type at a time. */
export class Scan {
  private readonly searched = new Set<string>();

  constructor(
    private readonly run: Run,
    /** Addresses that the target is known to hold and to show. */
    private readonly own: string[],
    /** An audit trail names what was deleted by design, so it is not usually searched. */
    private readonly heedsAudits: boolean,
    private readonly visit: (address: string, resource: Resource) => void,
  ) {}

  hasSearched(type: string): boolean {
    return this.searched.has(type);
  }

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

    await runEach(
      types,
      () => SEARCHES_AT_ONCE,
      async (type) => {
        const lack = offered.has(type) ? undefined : await this.lackOf(type);
        if (lack && !lack.isBusy && (listed.length > 0 || NOT_OFFERED.includes(lack.reply.status ?? 0)))
          return;
        let failure = await this.failureOf(this.search(type, filter));
        if (filter && failure?.reply.status === 400) failure = await this.failureOf(this.search(type, ''));
        if (!failure) return void this.searched.add(type);
        if (await isAway(run.target, failure)) throw failure;
        this.giveUp(type, failure.message);
      },
    );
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
    for await (const { entries, total, next } of searchPages(
      run.target,
      `${type}?${filter}_count=${PAGE_SIZE}`,
    )) {
      run.signal.throwIfAborted();
      for (const { resource } of entries) {
        const address = addressOf(resource) ?? type;
        seen.add(address);
        this.visit(address, resource);
      }
      expected = total ?? expected;
      if (next)
        await run.announce(
          `Looking for what refers to them: ${seen.size.toLocaleString('en')} of type ${type} read`,
        );
    }
    if (seen.size < expected)
      throw new RequestError(`It gave ${seen.size} of its ${expected} matches.`, { status: 200 });
  }
}

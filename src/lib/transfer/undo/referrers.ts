// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read-many';
import { addressOf, type Resource } from '../../fhir/resource';
import { at } from '../../plan/collections';
import type { Run } from '../run';
import { runInOrder } from '../schedule';

/** The target does not let Ferry see all that might refer to the job's resources. */
export class UnsearchableError extends FerryError {}

/** An audit trail names what was deleted by design. The others have no search. */
const UNSEARCHED = ['AuditEvent', 'Binary', 'Parameters', 'OperationOutcome'];
const SEARCHES_AT_ONCE = 4;
const PAGE_SIZE = 200;
/** For servers that round their times, or stamp a write with the start of its transaction. */
const MARGIN_MS = 2000;

/** Shows `visit` all that was written to the target since the job's first write. Nothing older can mean its resources. */
export async function visitWrittenSince(
  run: Run,
  visit: (address: string, resource: Resource) => void,
): Promise<void> {
  const { firstWrite } = run.job;
  const since = firstWrite && new Date(firstWrite - MARGIN_MS).toISOString().replace(/\.\d+/, '');
  const types = await searchableTypes(run);
  let seen = 0;

  const search = async (type: string, filter: string): Promise<void> => {
    const addresses = new Set<string>();
    let expected = 0;
    for await (const { entries, total = 0, next } of searchPages(
      run.target,
      `${type}?${filter}_count=${PAGE_SIZE}`,
    )) {
      run.signal.throwIfAborted();
      for (const { resource } of entries) {
        const address = addressOf(resource) ?? type;
        addresses.add(address);
        visit(address, resource);
      }
      [expected, seen] = [total, seen + entries.length];
      if (next) await run.announce(`Looking for what refers to them: ${seen.toLocaleString('en')} read`);
    }
    if (addresses.size < expected && expected > PAGE_SIZE)
      throw new RequestError(`It gave ${addresses.size} of its ${expected} matches.`, { status: 200 });
  };

  await runInOrder(
    types.map(() => []),
    () => SEARCHES_AT_ONCE,
    async (index) => {
      const type = at(types, index);
      let failure = await orFailure(search(type, since ? `_lastUpdated=ge${since}&` : ''));
      if (since && failure?.reply.status === 400) failure = await orFailure(search(type, ''));
      if (!failure || (failure.isGone && failure.reply.status === 404 && !isListed(run, type))) return;
      if (await isAway(run.target, failure)) throw failure;
      throw new UnsearchableError(
        `Ferry could not search the target's ${type} resources for references to what the job created, so it has stopped deleting. ${failure.message}`,
      );
    },
  );
}

function isListed({ target }: Run, type: string): boolean {
  return target.capabilities.types.includes(type);
}

async function searchableTypes(run: Run): Promise<string[]> {
  const { offers } = await connect('target', run.job.target, run.network);
  const offered = offers.types.filter(
    ({ interactions }) => interactions.length === 0 || interactions.includes('search-type'),
  );
  const types =
    offered.length > 0 ? offered.map(({ type }) => type) : (await run.definitions()).resourceTypes();
  return [...new Set(types)].filter((type) => !UNSEARCHED.includes(type));
}

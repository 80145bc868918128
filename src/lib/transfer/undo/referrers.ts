// Many servers let anything be deleted, and HAPI sees no reference in an extension. So Ferry looks for itself.
import { connect } from '../../client/connect';
import { FerryError, orFailure, RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import { isAway } from '../../client/read-many';
import { addressOf, type Resource } from '../../fhir/resource';
import { at } from '../../plan/collections';
import { omits } from '../probe/guarantee';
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

type Visit = (address: string, resource: Resource) => void;

/** Shows `visit` all that was written to the target since the job's first write. Nothing older can mean its resources. */
export async function visitWrittenSince(run: Run, ownTypes: Set<string>, visit: Visit): Promise<void> {
  const { firstWrite } = run.job;
  const since = firstWrite && new Date(firstWrite - MARGIN_MS).toISOString().replace(/\.\d+/, '');
  const offered = new Set([...ownTypes, ...(await offeredTypes(run))]);
  // Servers also store types that they do not list.
  const types = [...new Set([...offered, ...(await run.definitions()).resourceTypes()])].filter(
    (type) => !UNSEARCHED.includes(type),
  );

  await runInOrder(
    types.map(() => []),
    () => SEARCHES_AT_ONCE,
    async (index) => {
      const type = at(types, index);
      let failure = await orFailure(search(run, type, since ? `_lastUpdated=ge${since}&` : '', visit));
      if (since && failure?.reply.status === 400) failure = await orFailure(search(run, type, '', visit));
      if (!failure) return;
      if (await isAway(run.target, failure)) throw failure;
      if (!offered.has(type) && failure.reply.status !== 200) return;
      throw new UnsearchableError(
        `Ferry could not search the target's ${type} resources for references to what the job created, so it has stopped deleting. ${failure.message}`,
      );
    },
  );
}

async function search(run: Run, type: string, filter: string, visit: Visit): Promise<void> {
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
      visit(address, resource);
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

async function offeredTypes(run: Run): Promise<string[]> {
  const { offers } = await connect('target', run.job.target, run.network);
  return offers.types.flatMap(({ type, interactions }) => (omits(interactions, 'search-type') ? [] : type));
}

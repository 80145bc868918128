// A document's Binary is written before the document. If that never arrives, nothing on the target shows whose it is.
import { typeIn } from '../../fhir/reference';
import { hasReachedTarget } from '../job/job';
import { listOtherJobs } from '../match/matcher';
import { isNode } from '../plan/nodes';
import type { PlanEntry, PlanLink } from '../plan/plan';
import { mayBePart } from '../plan/record-parts';
import { Outcomes } from '../run/outcomes';
import type { Run } from '../run/run';
import { findItems } from '../store/store';
import type { LinkedCopies } from './withdrawal-copies';

/** The hashes of parts, such as Binaries, that are on the target while a paused job or a retry queue still holds their owner. */
export async function findUnattachedParts(
  run: Run,
  copies: LinkedCopies,
  hashes: string[],
): Promise<string[]> {
  const [{ store }, hash, definitions] = [run, await run.hash(), await run.definitions()];
  const [parts, identities] = [[] as string[], new Set(hashes)];
  const hashesOf = (end: PlanEntry | string): string[] =>
    typeof end === 'string' ? copies.rowsAt(end).map((row) => row.hash) : [hash(end.identity)];
  for (const { id: jobId } of (await listOtherJobs(run)).filter(hasReachedTarget)) {
    if ((await store.transactions.keys({ jobId }, 1)).length === 0) continue;
    const outcomes = await Outcomes.load(store, jobId);
    const due = await findItems(
      store.transactions,
      { jobId },
      ({ node }) => outcomes.referenceOf(node) === undefined,
    );
    const entries = new Map(due.map((entry) => [entry.node, entry]));
    const endOf = ({ to }: PlanLink): PlanEntry | string | undefined =>
      isNode(to) ? (entries.get(to) ?? outcomes.referenceOf(to)) : (to ?? undefined);
    const typeOf = (end: PlanEntry | string): string => (typeof end === 'string' ? typeIn(end) : end.type);
    const isAboutThem = (entry: PlanEntry): boolean => {
      const ends = entry.type === 'Patient' ? [entry] : entry.links.flatMap((link) => endOf(link) ?? []);
      const patients = ends.filter((end) => typeOf(end) === 'Patient');
      return patients.length > 0 && patients.every((end) => hashesOf(end).some((one) => identities.has(one)));
    };
    // A Set's loop also visits what is added during it.
    const theirs = new Set(due.filter(isAboutThem));
    for (const { links } of theirs) {
      for (const end of links.map(endOf)) {
        if (end === undefined || !mayBePart(definitions, typeOf(end))) continue;
        if (typeof end === 'string') parts.push(...hashesOf(end));
        else theirs.add(end);
      }
    }
  }
  return parts;
}

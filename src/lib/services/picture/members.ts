import { hasEnded } from '../../engine/job/job';
import { typeOfOutcome } from '../../engine/job/journal';
import { groupBy } from '../../engine/plan/collections';
import type { Action } from '../../engine/plan/decide';
import { shortNameOf } from '../../engine/plan/head';
import { TYPE_INDEX_PAGE, type TypeIndexItem } from '../../engine/plan/roster';
import { parseBody } from '../../engine/stage/bodies';
import { findArrivals } from '../../engine/store/checkpoints';
import { loadJob } from '../../engine/store/jobs';
import { loadStaged, loadTypeIndexPage } from '../../engine/store/roster';
import type { Store } from '../../engine/store/store';
import { summarise } from '../../fhir/identify';

/** One resource of a type: as planned, or after the job's end as it is on the target. */
export type Member = { name: string; title: string; action: Action } | { reference: string };

/** Parsing a page of larger ones would hold up a running job. */
const LONGEST_TITLED = 500_000;

export async function listMembers(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<Member[]> {
  const job = await loadJob(store, jobId);
  // A retry has only the leftovers, and no roster.
  if (hasEnded(job) || job.retryQueue) {
    const arrivals = await findArrivals(
      store,
      jobId,
      (outcome) => typeOfOutcome(outcome) === type,
      place + count,
    );
    return arrivals.slice(place).map(({ reference = '' }) => ({ reference }));
  }
  const items = await readTypeIndex(store, jobId, type, place, count);
  const members: Member[] = [];
  for (const [chunk, inChunk] of groupBy(items.entries(), ([, item]) => item[2])) {
    const [summaries, bodies] = await loadStaged(store, jobId, chunk);
    for (const [index, [, action, , slot]] of inChunk) {
      const [summary, body] = [summaries[slot], bodies[slot]];
      // The job has ended meanwhile.
      if (!summary || body === undefined) return [];
      const title = body.length > LONGEST_TITLED ? '' : summarise(parseBody(body)).title;
      members[index] = { name: shortNameOf(summary), title, action };
    }
  }
  return members;
}

export async function readTypeIndex(
  store: Store,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<TypeIndexItem[]> {
  const items: TypeIndexItem[] = [];
  while (items.length < count) {
    const next = place + items.length;
    const page = await loadTypeIndexPage(store, jobId, type, Math.floor(next / TYPE_INDEX_PAGE));
    const taken = page.slice(next % TYPE_INDEX_PAGE).slice(0, count - items.length);
    if (taken.length === 0) break;
    items.push(...taken);
  }
  return items;
}

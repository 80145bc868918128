import { parseJson } from '../../fhir/json';
import type { Resource } from '../../fhir/resource';
import { groupBy } from '../../plan/collections';
import type { Action } from '../../plan/decide';
import { shortNameOf } from '../../plan/head';
import { ROSTER_PAGE, type RosterItem } from '../../plan/roster';
import { findArrivals } from '../../store/checkpoints';
import type { Database } from '../../store/database';
import { loadJob } from '../../store/jobs';
import { loadRosterPage, loadStaged } from '../../store/roster';
import { typeOfOutcome } from '../../store/tally';
import { summarise } from '../explore/summary';
import { hasEnded } from '../state';

/** One resource of a type: as planned, or after the job's end as it is on the target. */
export type Member = { name: string; title: string; action: Action } | { reference: string };

/** Parsing a page of larger ones would hold up a running job. */
const LONGEST_TITLED = 500_000;

export async function listMembers(
  db: Database,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<Member[]> {
  const job = await loadJob(db, jobId);
  // A retry has only the leftovers, and no roster.
  if (hasEnded(job) || job.leftovers) {
    const arrivals = await findArrivals(
      db,
      jobId,
      (outcome) => typeOfOutcome(outcome) === type,
      place + count,
    );
    return arrivals.slice(place).map(({ reference = '' }) => ({ reference }));
  }
  const items = await readRoster(db, jobId, type, place, count);
  const members: Member[] = [];
  for (const [chunk, inChunk] of groupBy(items.entries(), ([, item]) => item[2])) {
    const [heads, bodies] = await loadStaged(db, jobId, chunk);
    for (const [index, [, action, , slot]] of inChunk) {
      const [head, body] = [heads[slot], bodies[slot]];
      // The job has ended meanwhile.
      if (!head || body === undefined) return [];
      const title = body.length > LONGEST_TITLED ? '' : summarise(parseJson(body) as Resource).title;
      members[index] = { name: shortNameOf(head), title, action };
    }
  }
  return members;
}

export async function readRoster(
  db: Database,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<RosterItem[]> {
  const items: RosterItem[] = [];
  while (items.length < count) {
    const next = place + items.length;
    const page = await loadRosterPage(db, jobId, type, Math.floor(next / ROSTER_PAGE));
    const taken = page.slice(next % ROSTER_PAGE).slice(0, count - items.length);
    if (taken.length === 0) break;
    items.push(...taken);
  }
  return items;
}

import type { Action } from '../../plan/decide';
import { nameOf, type Head } from '../../plan/head';
import { RecentlyUsed } from '../../plan/recently-used';
import { ROSTER_PAGE, type RosterItem } from '../../plan/roster';
import { findArrivals } from '../../store/checkpoints';
import type { Database } from '../../store/database';
import { loadJob } from '../../store/jobs';
import { loadHeads, loadRosterPage } from '../../store/roster';
import { typeOfOutcome } from '../../store/tally';
import { hasEnded } from '../state';

/** One resource of a type: as planned, or after the job's end as it is on the target. */
export type Member = { name: string; action: Action } | { reference: string };

export async function listMembers(
  db: Database,
  jobId: string,
  type: string,
  place: number,
  count: number,
): Promise<Member[]> {
  if (hasEnded(await loadJob(db, jobId))) {
    const arrivals = await findArrivals(
      db,
      jobId,
      (outcome) => typeOfOutcome(outcome) === type,
      place + count,
    );
    return arrivals.slice(place).map(({ reference = '' }) => ({ reference }));
  }
  const chunks = new RecentlyUsed<number, Promise<Head[]>>(2);
  const members: Member[] = [];
  for (const [, action, chunk, slot] of await readRoster(db, jobId, type, place, count)) {
    const head = (await chunks.get(chunk, () => loadHeads(db, jobId, chunk)))[slot];
    if (head) members.push({ name: nameOf(head), action });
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

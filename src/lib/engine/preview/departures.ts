// The copies that a recipe has made of what has left its selection, which a sync deletes.
import type { Matching } from '../match/matcher';
import type { Run } from '../run/run';

export async function findDepartures(run: Run, matching: Matching): Promise<void> {}

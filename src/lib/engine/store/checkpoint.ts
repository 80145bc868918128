// Changes to a lane: its intent before a transaction is sent, and the checkpoint afterwards.
import { typeIn } from '../../fhir/reference';
import type { LaneRecord, Outcome } from '../job/journal';
import { at, partition } from '../plan/collections';
import { saveProgress, type JobProgress } from './journal';
import { rowsOf, type Store } from './store';

type Checkpoint = JobProgress & Pick<LaneRecord, 'sentinel' | 'unrecorded'>;

/** Closes a lane's intent and stores its outcomes and linkage, all or nothing, and only once. */
export async function checkpoint(store: Store, lane: LaneRecord, result: Checkpoint): Promise<void> {
  const { sentinel = lane.sentinel, unrecorded = [], ...progress } = result;
  const update = { intent: undefined, sentinel, unrecorded: [...(lane.unrecorded ?? []), ...unrecorded] };
  const changes = unrecorded.length > 0 ? { hasUnrecordedWrites: true } : undefined;
  const dismissed = unrecorded.map(({ node, reference }): Outcome => ({
    node,
    status: 'unknown',
    type: typeIn(reference),
  }));
  await changeLane(store, { lane, update, closing: { progress: { ...progress, changes }, dismissed } });
}

/** Stores the update, and applies it to `lane` too once it is on disk. */
export function updateLane(store: Store, lane: LaneRecord, update: Partial<LaneRecord>): Promise<void> {
  return changeLane(store, { lane, update });
}

interface LaneChange {
  lane: LaneRecord;
  update: Partial<LaneRecord>;
  /**
   * Present if the change closes the lane's intent. The change is then made only while that intent is still the
   * stored one.
   */
  closing?: { progress: JobProgress; dismissed: Outcome[] };
}

/** The changes that go into one transaction. Those that come after it has begun go into the next. */
type Group = { changes: LaneChange[]; hasBegun: boolean; stored: Promise<void> };

const latestGroups = new WeakMap<Store, Group>();

/** A store commits one transaction at a time, each with a wait for the disk. So the lanes that wait share the next. */
async function changeLane(store: Store, change: LaneChange): Promise<void> {
  const latest = latestGroups.get(store);
  const group = latest?.hasBegun === false ? latest : groupAfter(store, latest);
  group.changes.push(change);
  await group.stored;
  Object.assign(change.lane, change.update);
}

function groupAfter(store: Store, earlier: Group | undefined): Group {
  const begin = (): Promise<void> => {
    group.hasBegun = true;
    const changes = group.changes.splice(0);
    return store.write((inner) => storeChanges(inner, changes));
  };
  const stored = (earlier?.stored ?? Promise.resolve()).then(begin, begin);
  const group: Group = { changes: [], hasBegun: false, stored };
  latestGroups.set(store, group);
  return group;
}

async function storeChanges(store: Store, changes: LaneChange[]): Promise<void> {
  const rows = await rowsOf(store.lanes, [...new Set(changes.map(({ lane }) => lane.token))]);
  const [changed, made] = [new Set<LaneRecord>(), [] as LaneChange[]];
  for (const change of changes) {
    const { lane, update, closing } = change;
    const row = rows.find(({ token }) => token === lane.token);
    if (!row || (closing && (!row.intent || row.intent.id !== lane.intent?.id))) continue;
    changed.add(Object.assign(row, update));
    made.push(change);
  }
  const record = (own: LaneChange[]): Array<Promise<void> | false> => {
    const [{ jobId, target }, closings] = [at(own, 0).lane, own.flatMap(({ closing }) => closing ?? [])];
    const dismissed = closings.flatMap((closing) => closing.dismissed);
    return [
      dismissed.length > 0 && store.outcomes.put({ jobId, items: [], dismissed }),
      saveProgress(store, { id: jobId, target }, ...closings.map(({ progress }) => progress)),
    ];
  };
  await Promise.all([
    ...[...changed].map((row) => store.lanes.put(row)),
    ...partition(made, ({ lane }) => lane.jobId).flatMap(record),
  ]);
}

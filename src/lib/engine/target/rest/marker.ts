// Receipts get their ids from the target, so once they are deleted only the storage that knew those can ask for them.
// A marker has an id that follows from the job's, and the target answers 410 for it long after.
import { orFailure, RequestError } from '../../../client/errors';
import { isAway } from '../../../client/read-many';
import type { FhirServer } from '../../../client/server';
import { pathOf } from '../../../fhir/reference';
import { addressOf, isResource } from '../../../fhir/resource';
import type { Job } from '../../job/job';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { generationName, updateLane } from '../../store/checkpoints';
import { markedBasic, scratchToken, updateEntry } from './receipt';
import { noteScratch, sendUntilJudged } from './scratch';

/** A target that takes no id of a client's goes without. The marker is deleted with the lane's receipt. */
export async function placeMarker(run: Run, lane: LaneRecord): Promise<void> {
  const { target, job, method } = run;
  if (method.kind !== 'receipts' || target.capabilities.takesClientIds === false || lane.hasMarker) return;
  const reference = markerOf(job);
  const entry = updateEntry(target, markedBasic(scratchToken(lane)), { reference });
  await noteScratch(run, lane, [reference]);
  await sendUntilJudged(target, 'transaction', [entry], { expectsFailure: true });
  await updateLane(run.store, lane, { hasMarker: true });
}

/** Whether the job has begun to write since it last ended, as far as the target shows. */
export async function hasMarker(target: FhirServer, job: Job): Promise<boolean> {
  const presence = await presenceOf(target, markerOf(job));
  if (presence !== 'deleted') return presence === 'there';
  return (await presenceOf(target, `Basic/${crypto.randomUUID()}`)) === 'unknown';
}

export async function presenceOf(
  target: FhirServer,
  address: string,
): Promise<'there' | 'deleted' | 'unknown'> {
  const reply = await orFailure(target.get(`${target.base}/${pathOf(address)}`));
  if (!(reply instanceof RequestError))
    return isResource(reply) && addressOf(reply) === address ? 'there' : 'unknown';
  if (reply.reply.status === 200 || (await isAway(target, reply))) throw reply;
  return reply.reply.status === 410 ? 'deleted' : 'unknown';
}

function markerOf(job: Job): string {
  return `Basic/${generationName(job)}`;
}

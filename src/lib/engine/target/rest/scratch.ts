import { orFailure, RequestError } from '../../../client/errors';
import type { BundleType, FhirServer } from '../../../client/server';
import type { JsonObject } from '../../../fhir/json';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoints';
import { readReplyEntries, unreadableReply, type ReplyEntry } from './reply';

export interface Judgement {
  entries: ReplyEntry[];
  /** Of the whole bundle, or of its first entry that failed. */
  failure?: RequestError;
}

/** Keeps the addresses of what the check creates, to be deleted when the job ends. */
export function noteScratch(run: Run, lane: LaneRecord, addresses: Array<string | undefined>): Promise<void> {
  const scratch = new Set([...(lane.scratch ?? []), ...addresses.filter((address) => address !== undefined)]);
  return updateLane(run.store, lane, { scratch: [...scratch] });
}

/** A passing fault must not pass for something that the target cannot do, so it is retried, and then thrown. */
export async function sendUntilJudged(
  target: FhirServer,
  type: BundleType,
  bundle: JsonObject[],
  { expectsFailure = false } = {},
): Promise<Judgement> {
  for (const retries = target.pacer.retries(); ;) {
    const reply = await orFailure(target.post(type, bundle));
    const entries = reply instanceof RequestError ? [] : readReplyEntries(reply);
    const whole = reply instanceof RequestError ? reply : unreadableReply(reply);
    const failures = entries.length > 0 ? entries.flatMap((entry) => entry.failure ?? []) : [whole];
    const failure = failures.find(({ isBusy }) => isBusy) ?? failures[0];
    const { status = 0 } = failure?.reply ?? {};
    // HAPI answers a failed version check with 409.
    if (!failure || failure.isRefusal || status === 412 || (status === 409 && expectsFailure))
      return { entries, failure };

    if (await retries.allow(failure, { mayPass: status === 200 })) continue;
    // Other servers answer it with 500, or without CORS headers.
    const mayBeVerdict = expectsFailure && [0, 500].includes(status);
    if (mayBeVerdict && (await target.isAnswering())) return { entries, failure };
    throw failure;
  }
}

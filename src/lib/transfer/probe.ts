import { orFailure, RequestError } from '../client/errors';
import { retrying } from '../client/network';
import type { FhirServer } from '../client/server';
import type { Json } from '../fhir/json';
import { parseRestReference } from '../fhir/reference';
import { stampOf } from '../fhir/resource';
import { isSameTime } from '../linkage/check';
import type { Job, LaneRecord } from '../store/records';
import { cannotGuarantee, receiptLost, type Lane } from './lane';
import { findMarked, markedBasic, newPlaceholder, receiptEntry } from './receipt';
import { readReplyEntries, type ReplyEntry } from './reply';

/** Marks what the probe creates, so that it is deleted with the lane's receipt. */
export function probeToken({ token }: LaneRecord): string {
  return `${token}-probe`;
}

/**
 * Tries the receipt's protocol on a scratch resource before any patient data is sent: one transaction,
 * twice. The first must commit and leave its id in the receipt; the second must change nothing.
 */
export async function probe(target: FhirServer, lane: Lane): Promise<NonNullable<Job['probe']>> {
  const token = probeToken(lane.record);
  const before = await lane.refresh();
  if (!before) throw receiptLost();
  const id = crypto.randomUUID();
  const fullUrl = newPlaceholder();
  const entries = [
    receiptEntry(target, lane.record, before.version, id, [fullUrl]),
    { fullUrl, resource: markedBasic(token), request: { method: 'POST', url: 'Basic' } },
  ];
  const send = (): Promise<Json | undefined> => target.post('transaction', entries);

  const first = await orFailure(retrying(target.network, send));
  const receipt = await lane.refresh();
  if (receipt?.transaction !== id) {
    if (first instanceof RequestError && (first.isTransient || first.isDenied || first.reply.status === 412))
      throw first;
    const words = first instanceof RequestError ? first.message : readReplyEntries(first)[0]?.refusal;
    throw cannotGuarantee(`It did not update Ferry's receipt in a transaction. ${words ?? ''}`.trim());
  }
  const scratch = parseRestReference(receipt.created[0])?.address;
  const scratchResource = scratch === undefined ? undefined : await target.read(scratch);
  if (!scratchResource) throw cannotGuarantee('It does not replace urn:uuid placeholders in extensions.');

  await lane.noteScratch(scratch);

  const countBefore = new Set([scratch, ...(await findMarked(target, token))]).size;
  const second = await sendAgain(target, send);
  if ((await lane.refresh())?.version !== receipt.version)
    throw cannotGuarantee('It ignores ifMatch in a transaction.');
  if (
    second.some(({ refusal }) => refusal === undefined) ||
    (await findMarked(target, token)).length > countBefore
  ) {
    throw cannotGuarantee('It keeps part of a transaction whose version check fails.');
  }

  // Linkage is checked by the time of writing, so a reply's time is of use only if it is the resource's own.
  const replied = first instanceof RequestError ? undefined : readReplyEntries(first)[1];
  return { trustsReplyTimes: replied !== undefined && isSameTime(replied.stamp, stampOf(scratchResource)) };
}

/** The entries of the reply, or none for a refusal. */
async function sendAgain(target: FhirServer, send: () => Promise<Json | undefined>): Promise<ReplyEntry[]> {
  const untilJudged = async (): Promise<Json | undefined> => {
    const reply = await orFailure(send());
    if (!(reply instanceof RequestError)) return reply;
    if (reply.isTransient && ![409, 500].includes(reply.reply.status ?? 0)) throw reply;
    return undefined;
  };
  const reply = await orFailure(retrying(target.network, untilJudged));
  if (!(reply instanceof RequestError)) return readReplyEntries(reply);
  // A refusal without CORS headers looks like no reply. The receipt will tell.
  if (reply.reply.status === undefined && (await target.isAnswering())) return [];
  throw reply;
}

// Writing where no receipt can stop a request from running twice. A PUT is safe to repeat. A POST is sent again only
// when the target has said that it did not run it. A receipt, if the lane has one, only shows afterwards that a
// request ran twice, as when Chromium resends it by itself after a reused connection has dropped.
import { FerryError, orAnyFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { readBatch } from '../../../client/read';
import { isResource, stampOf, type Resource } from '../../../fhir/resource';
import type { Intent, IntentItem, LaneRecord, UnrecordedWrite } from '../../job/journal';
import { looseDigestOf } from '../../linkage/digests';
import { at } from '../../plan/collections';
import { readUntilShown } from '../../run/read-back';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoint';
import {
  pairEntries,
  readReply,
  unreadableReply,
  type RequestEntry,
  type ReplyEntry,
  type Written,
} from './bundle';
import { isWritten, knownAddress, recordResults, refusedBy, writtenBy, type Result } from './intent';
import type { LanePool } from './lanes';
import { copiesToRead, createsByType, findByDigest, findNewIds } from './new-ids';
import { fence, nextTransactionId, readOwnReceipt, receiptEntry } from './receipt';
import { OUTAGE_ATTEMPTS, refuseOverwrites, targetWiped, unguardedAddress } from './safeguards';
import { recordWrittenByOtherShards } from './other-shards';
import type { Commit, Draft, Lane } from './writer';

/**
 * After more unanswered requests in a row the job pauses, since going on would turn all of it into unknown outcomes.
 */
const UNANSWERED_IN_A_ROW = 2;

/** What became of one entry of a request. */
type Answer = (Written & { failure?: undefined; isUnclear?: undefined }) | Failed;

interface Failed {
  failure: RequestError;
  /** The target may have written the entry, or may yet. */
  isUnclear: boolean;
  /** The failure is this entry's, not the whole request's. */
  isOwn?: boolean;
  /** Where a reply said that the entry was created. */
  reference?: string;
}

/** `ofReceipt` is the reply's entry for the receipt, if the run that answered is the one that moved it. */
type PlainReply = { answers: Answer[]; ofReceipt?: ReplyEntry };

/** `version` is that of the lane's receipt, if it has one. */
export function plainLane(run: Run, record: LaneRecord, pool: LanePool, version?: string): Lane {
  const { store, target } = run;
  const isShard = run.job.recipe.selection.shard !== undefined;
  let unanswered = 0;

  async function commit(draft: Draft, retries: Retries): Promise<Commit> {
    // Another shard may have made an update too.
    const addresses = draft.intent.items.flatMap(
      (item) => (isShard ? knownAddress : unguardedAddress)(item) ?? [],
    );
    const held = await readBatch(target, addresses);
    const found = isShard ? await recordWrittenByOtherShards(run, record, draft, held) : [];
    if (found.length > 0) return { outcomes: found };
    const refused = await refuseOverwrites(run, draft, held);
    if (refused.length > 0) return { outcomes: refused };

    await pool.checkNotWiped();
    const reply = await send(draft);
    const answers = version === undefined ? reply.answers : await checkAgainstReceipt(reply);
    const unclear = answers.find(({ isUnclear }) => isUnclear)?.failure;
    // The next request must not go to a target that is still away.
    if (unclear) await target.get(`${target.base}/metadata`, OUTAGE_ATTEMPTS);
    const { outcomes, failure, isPartial } = await recordAnswers(run, record, answers, isShard);
    const setback = failure ?? unclear;
    if (setback) target.pacer.throttle.noteFailure(setback, draft.entries.length, retries.count() + 1);

    if (unclear && outcomes.some(({ status }) => status === 'unknown')) {
      // Smaller requests get through more often, and leave less in doubt.
      target.pacer.throttle.shrink(draft.entries.length);
      const message = `Several requests in a row got no clear answer. ${unclear.message} Resume when the target is steady.`;
      if (++unanswered > UNANSWERED_IN_A_ROW) throw new FerryError(message);
    } else unanswered = 0;
    if (isPartial) await run.update({ method: { ...run.method, isAtomic: false } });
    if (!failure || isPartial) return { outcomes };

    const mayPass =
      failure.reply.status === 412 && (isShard || draft.intent.items.every(({ existing }) => !existing));
    if (await retries.allow(failure, { mayPass })) return { outcomes };
    if (failure.isBusy || failure.reply.status === 401) throw failure;
    return { outcomes, failure };
  }

  /** Sends a draft once, with an update of the lane's receipt if it has one. */
  async function send(draft: Draft): Promise<PlainReply> {
    const intent = { ...draft.intent, id: nextTransactionId(record) };
    const type = !intent.method.isAtomic && run.method.hasBatch ? 'batch' : 'transaction';
    const isRepeatable = draft.placeholders.length === 0;
    const receipt = version === undefined ? [] : [receiptEntry(target, record, { version, id: intent.id })];
    // Stored no sooner, or a stop while the request waits its turn would leave in doubt what was never sent.
    const beforeSending = (): Promise<void> => updateLane(store, record, { intent, latest: intent.id });
    const request = target.post(type, [...receipt, ...draft.entries], { isRepeatable, beforeSending });
    const { entries, bundleFailure, failure: firstFailure } = readReply(await orAnyFailure(request));
    const asked: RequestEntry[] = intent.items.map((item, place) => {
      const resource = at(draft.entries, place).resource as Resource;
      return { type: item.type, address: knownAddress(item), resource };
    });
    if (receipt.length > 0) asked.unshift({ type: 'Basic', address: record.receipt });
    const isWhole = entries.length === asked.length;

    const creates = isWhole ? createsByType(asked, entries) : [];
    const unread = creates.flatMap(copiesToRead);
    const interpret = async (read?: Map<string, Resource>): Promise<PlainReply> => {
      const newIds = findNewIds(target, creates, read);
      const named = asked.map((one) => ({ ...one, address: one.address ?? newIds.get(one.resource) }));
      const paired = isWhole ? pairEntries(named, entries) : [];
      const first = receipt.length > 0 ? paired.shift() : undefined;
      const ofReceipt = first?.failure || (first?.isUnconfirmed && firstFailure) ? undefined : first;
      const answers = intent.items.map((item, place): Answer => {
        const entry = paired[place];
        if (!entry) return { failure: bundleFailure, isUnclear: mayHaveRun(bundleFailure) };
        const { failure, isShared } = entry;
        if (!failure) return writtenBy(item, run.method, entry) ?? inDoubt(entry, item);
        const isOwn = !intent.method.isAtomic && !isShared;
        return { failure, isUnclear: !failure.isBusy && mayHaveRun(failure), isOwn };
      });
      // Reads come before the checkpoint, and no second chance at this reply would come if they failed.
      const told = answers.map((one) => ({ reference: one.reference, isUnclear: one.isUnclear ?? true }));
      const heard = { answers: told, movedReceipt: !!ofReceipt, unread: read ? [] : unread };
      if (!isRepeatable) await updateLane(store, record, { intent: { ...intent, heard } });
      return { answers, ofReceipt };
    };
    const reply = await interpret();
    return unread.length === 0 ? reply : interpret((await readUntilShown(run, unread)).found);
  }

  /** The receipt shows whether the request had run before the run that answered. */
  async function checkAgainstReceipt({ answers, ofReceipt }: PlainReply): Promise<Answer[]> {
    if (ofReceipt?.stamp.version) {
      version = ofReceipt.stamp.version;
      return answers;
    }
    // The fence keeps a late run from moving the receipt under the next request.
    const read = !ofReceipt && answers.every(({ isUnclear }) => isUnclear) ? fence : readOwnReceipt;
    const receipt = await read(target, record);
    if (!receipt) throw targetWiped();
    version = receipt.version;
    return !ofReceipt && receipt.transaction === record.intent?.id ? answers.map(sentTwice) : answers;
  }

  return commit;
}

/** Closes an interrupted intent by what the lane had heard. Each copy is read again, in case of a wipe since. */
export async function settleByReading(run: Run, lane: LaneRecord, intent: Intent): Promise<void> {
  const { id, method, items, heard } = intent;
  const receipt = method.hasReceipts ? await fence(run.target, lane) : undefined;
  const ranBefore = receipt?.transaction === id && !heard?.movedReceipt;
  const addresses = await findByDigest(run, items, heard?.unread ?? []);
  const failure = new RequestError('The job was interrupted while it was on its way.');
  const answers = items.map((_, place): Failed => {
    const { reference = addresses[place], isUnclear = true } = heard?.answers[place] ?? {};
    return { failure, isUnclear, reference };
  });
  await recordAnswers(run, lane, ranBefore ? answers.map(sentTwice) : answers);
}

/** `isPartial` says that the target wrote only a part of what was sent as a whole. */
type PlainCommit = Commit & { isPartial: boolean };

/** Closes the lane's intent. Where an answer leaves room for doubt and the address is known, a read decides. */
async function recordAnswers(
  run: Run,
  lane: LaneRecord,
  answers: Answer[],
  isShard = false,
): Promise<PlainCommit> {
  const { items = [], method } = lane.intent ?? {};
  const isAtomic = method?.isAtomic ?? false;
  const doubtful = items.flatMap((item, place) => {
    const answer = at(answers, place);
    // What a shard would find after a clear failure is the write of another that has won the race.
    if (isShard && !answer.isUnclear) return [];
    return leavesDoubt(answer, isAtomic) ? (knownAddress(item) ?? answer.reference ?? []) : [];
  });
  const [{ found }, hash] = [await readBatch(run.target, doubtful), await run.hash()];

  const results = items.map((item, place): Result => {
    const answer = at(answers, place);
    if (!answer.failure) return answer;
    const { failure, isUnclear, isOwn, reference = knownAddress(item) ?? '' } = answer;
    const there = found.get(reference);
    // An update has taken effect only if the version has moved.
    if (there && stampOf(there).version !== (item.existing?.version ?? item.overwrites ?? null)) {
      if (looseDigestOf(hash, there) === item.looseDigest) return { reference, stamp: stampOf(there) };
      const reason = `Its update got no clear answer, and ${reference} has a new version that differs from what was sent. The target may have altered it, or someone has edited it.`;
      if (isUnclear && item.existing && !item.replaces) return { status: 'unknown', reason };
    }
    const reason = `${failure.message} The target may have it, so Ferry does not send it again.`;
    if (isUnclear) return knownAddress(item) ? undefined : { status: 'unknown', reason };
    const isFinal = failure.isRefusal || (item.existing && !isShard && failure.reply.status === 412);
    return isOwn && isFinal ? refusedBy(failure) : undefined;
  });
  // What was written may refer to what was not, so none of it counts yet.
  const isPartial = isAtomic && results.some(isWritten) && !results.every(isWritten);
  const counted = isPartial ? results.map(() => undefined) : results;

  const unrecorded: UnrecordedWrite[] = [];
  for (const [place, { node, name, derived, existing, replaces, outcome }] of items.entries()) {
    const mayBeThere = isWritten(results[place]) || at(answers, place).isUnclear;
    const isOpen = outcome.status === 'incomplete';
    // A closing update names no version, so one that still lacks links can land on a later one that has them.
    const reference = derived ?? (replaces && isOpen ? existing?.reference : undefined);
    if (reference && mayBeThere && !counted[place])
      unrecorded.push({ node, name, reference, isOpen, wasThere: outcome.wasThere });
  }
  const failure = answers.find((answer, place) => answer.failure && !results[place])?.failure;
  const outcomes = await recordResults(run, lane, counted, { unrecorded });
  // Another shard may have written that part.
  return { outcomes, failure, isPartial: isPartial && !isShard };
}

/** A failed version check may have met Ferry's own earlier attempt, and a transaction may not have rolled back. */
function leavesDoubt({ failure, isUnclear }: Answer, isAtomic: boolean): boolean {
  if (!failure) return false;
  return isUnclear || [409, 412].includes(failure.reply.status ?? 0) || (isAtomic && !failure.isBusy);
}

function mayHaveRun({ reply: { status = 0, body, retryAfterMs } }: RequestError): boolean {
  // A proxy also answers 503 when the server behind it drops a request that it has begun.
  if (status === 503) return retryAfterMs === undefined && !isResource(body, 'OperationOutcome');
  return status !== 501 && (status < 300 || status >= 500 || status === 408);
}

/** A read of the address that the entry names may yet show the write. */
function inDoubt({ reference }: ReplyEntry, item: IntentItem): Failed {
  const isLead = knownAddress(item) === undefined && reference?.startsWith(`${item.type}/`);
  return { failure: unreadableReply(), isUnclear: true, reference: isLead ? reference : undefined };
}

/** For answers that came from a second run of the request. */
function sentTwice(answer: Answer): Answer {
  if (!answer.reference && answer.isUnclear) return answer;
  const copy = answer.reference ? ` It is probably there twice, once as ${answer.reference}.` : '';
  const message = `The network layer sent its request twice, as it may when a connection drops.${copy}`;
  return { failure: new RequestError(message), isUnclear: true };
}

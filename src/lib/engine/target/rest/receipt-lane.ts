// Writing with receipts: each transaction commits at most once, and the receipt shows whether it has.
import { orFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { searchPages } from '../../../client/paging';
import { readBatch } from '../../../client/read';
import { FhirServer } from '../../../client/server';
import { parseRestReference, typeIn } from '../../../fhir/reference';
import { stampOf } from '../../../fhir/resource';
import { listFew } from '../../../fhir/wording';
import type { IntentItem, LaneRecord, Outcome } from '../../job/journal';
import { closeVerifyDigest, mismatchOf, verifyDigestOf } from '../../linkage/digests';
import { readUntilShown, untilShown } from '../../run/read-back';
import { FatalError, type Run } from '../../run/run';
import { checkpoint, updateLane } from '../../store/checkpoint';
import { pairEntries, sendBundle, type ReplyEntry } from './bundle';
import {
  isWritten,
  recordResults,
  recordUnknown,
  referencesIn,
  refusedBy,
  writtenBy,
  type Result,
} from './intent';
import { fence, nextTransactionId, readOwnReceipt, receiptEntry, type Receipt } from './receipt';
import { targetWiped } from './safeguards';
import type { Commit, Draft, Lane } from './writer';

const MAX_ATTEMPTS = 20;
const ID_UNKNOWN = 'The target may have it, but did not say under which id. Look for it there.';

/** An attempt that did not plainly commit, with the reply's entries where they tell what was and was not written. */
type FailedAttempt = { failure: RequestError; entries?: ReplyEntry[] };

/** `version` is the receipt's, as far as this lane knows. */
export function receiptLane(run: Run, record: LaneRecord, version: string): Lane {
  const { target } = run;
  const { throttle } = target.pacer;

  async function commit(draft: Draft, retries: Retries): Promise<Commit> {
    const id = nextTransactionId(record);
    await updateLane(run.store, record, { intent: { ...draft.intent, id }, latest: id });
    for (let attempt = 1; ; attempt++) {
      const result = await send(draft, id);
      if (Array.isArray(result)) return { outcomes: result };
      const { failure, entries = [] } = result;

      // Even a clear refusal may answer the network layer's own resend of a request that committed.
      const receipt = await readOwnReceipt(target, record);
      const hasCommitted = receipt?.transaction === id;
      const [ofReceipt, ...replied] = pairByReceipt(record, entries, hasCommitted ? receipt.created : []);
      if (!hasCommitted || ofReceipt?.failure) await stopIfKept(run, record, entries, receipt?.created ?? []);
      if (!receipt) return giveUp(failure);
      const hasMoved = receipt.version !== version;
      version = receipt.version;
      if (hasCommitted) {
        const isRefused = entries.length === 0 && failure.isRefusal;
        const heard = { replied: ofReceipt?.failure ? [] : replied, isRefused };
        return { outcomes: await recordCommit(run, record, receipt, heard), failure };
      }
      run.signal.throwIfAborted();
      if (hasMoved && attempt < MAX_ATTEMPTS) continue;

      throttle.noteFailure(failure, draft.entries.length, retries.count() + 1);
      // Some servers report a serialization conflict as 412. Without an update in it, the transaction has no other cause.
      const isLostRace = failure.reply.status === 412 && draft.entries.length === draft.placeholders.length;
      if (!(await retries.allow(failure, { mayPass: isLostRace }))) {
        if (failure.isBusy || failure.reply.status === 401) throw failure;
        return giveUp(failure);
      }
      if (throttle.entries < draft.entries.length) return giveUp();
    }
  }

  async function send(draft: Draft, id: string): Promise<Outcome[] | FailedAttempt> {
    const bundle = [receiptEntry(target, record, { ...draft, version, id }), ...draft.entries];
    const { entries, bundleFailure, failure } = await sendBundle(target, 'transaction', bundle);
    if (failure) return { failure, entries };
    // HAPI ignores ifMatch on an id that it has never had, and creates it.
    if (entries.some(({ reference, isNew }) => isNew && reference === record.receipt)) {
      const advice = "Delete it there: its links may lead to other patients' resources.";
      await recordUnknown(run, record, `It was written after the target had been wiped. ${advice}`);
      throw targetWiped();
    }
    if (entries.length !== bundle.length) return { failure: bundleFailure };

    const isShown = (receipt?: Receipt): boolean => !receipt || receipt.transaction === id;
    const read = await untilShown(run, () => readOwnReceipt(target, record), isShown);
    const moved = isShown(read) ? read : await fence(target, record);
    if (moved?.transaction !== id) return { failure: bundleFailure, entries: moved && entries };
    const [, ...replied] = pairByReceipt(record, entries, moved.created);
    const results = draft.intent.items.map((item, place) => writtenBy(item, run.method, replied[place]));
    if (!results.every(isWritten)) return { failure: bundleFailure };

    version = moved.version;
    return recordResults(run, record, results);
  }

  /** Makes sure that the transaction can no longer commit, unless it turns out to have. */
  async function giveUp(failure?: RequestError): Promise<Commit> {
    const settled = await settleByReceipt(run, record);
    if (settled.version === undefined) throw targetWiped();
    version = settled.version;
    return { outcomes: settled.outcomes, failure };
  }

  return commit;
}

/** A target that creates resources although the receipt's update failed has broken the protocol. */
async function stopIfKept(run: Run, lane: LaneRecord, entries: ReplyEntry[], ids: string[]): Promise<void> {
  const items = lane.intent?.items ?? [];
  const known = new Set([lane.receipt, ...items.map(({ existing }) => existing?.reference)]);
  const claimed = entries.flatMap(({ reference }) =>
    reference && !known.has(reference) && !ids.some((own) => own.endsWith(reference)) ? reference : [],
  );
  if ((await readBatch(run.target, claimed)).found.size === 0) return;
  const [, ...replied] = pairByReceipt(lane, entries);
  const results = items.map(({ type, existing }, place): Result => {
    const copies = existing?.reference ?? listFew(claimed.filter((address) => typeIn(address) === type));
    const written = `The target wrote it in a transaction that failed. Check ${copies || 'its copy'} and its links.`;
    return { status: 'unknown', reason: replied[place]?.failure?.message ?? written };
  });
  await recordResults(run, lane, results);
  const message = 'The target kept part of a transaction whose version check failed, so Ferry stopped.';
  throw new FatalError(message, 'needs-derived-ids');
}

/** Fences the lane's intent, and closes it by what the receipt then says. Gives no version if the receipt is gone. */
export async function settleByReceipt(run: Run, lane: LaneRecord): Promise<Commit & { version?: string }> {
  const receipt = await fence(run.target, lane);
  if (!receipt) {
    const reason = 'It was on its way when the target lost the receipt. Look for it on the target.';
    // Someone may have deleted only the receipt.
    const isWiped = await holdsNone(run.target, new Set(lane.intent?.items.map(({ type }) => type)));
    return { outcomes: await recordUnknown(run, lane, reason, isWiped) };
  }
  const { version, transaction } = receipt;
  if (transaction === lane.intent?.id) return { outcomes: await recordCommit(run, lane, receipt), version };
  await checkpoint(run.store, lane, {});
  return { outcomes: [], version };
}

/**
 * `isRefused` says that the target refused the whole. Either it kept what came before the entry at fault, or, as
 * Helios does, it refused a resend of what it had committed.
 */
type ReplyFacts = { replied: ReplyEntry[]; isRefused: boolean };

/** Records a commit by the ids that its receipt lists. Each is read, since a target may leave out what failed. */
async function recordCommit(
  run: Run,
  lane: LaneRecord,
  receipt: Receipt,
  heard?: ReplyFacts,
): Promise<Outcome[]> {
  const { replied = [], isRefused = false } = heard ?? {};
  const items = lane.intent?.items ?? [];
  const created = receipt.created.map((reference) => parseRestReference(reference)?.address);
  if (created.length !== items.filter(({ existing }) => !existing).length)
    return recordUnknown(run, lane, ID_UNKNOWN);

  const addresses = created.filter((address) => address !== undefined);
  const hasFailures = replied.some(({ failure }) => failure);
  const { found, refused } =
    isRefused || hasFailures ? await readBatch(run.target, addresses) : await readUntilShown(run, addresses);
  const results = items.map(({ existing, type }, place): Result => {
    const { failure, isShared, isUnconfirmed } = replied[place] ?? {};
    if (existing && (isRefused || isShared || (isUnconfirmed && hasFailures))) return undefined;
    if (existing) return failure ? refusedBy(failure) : { reference: existing.reference, stamp: {} };
    const reference = created.shift();
    const isNamed = reference !== undefined && reference.startsWith(`${type}/`);
    const isUnread = isNamed && refused.has(reference);
    if (isNamed && (found.has(reference) || (isUnread && !failure && !isRefused)))
      return { reference, stamp: {} };
    if (failure) return isShared ? undefined : refusedBy(failure);
    if (isRefused && !isUnread) return undefined;
    const unshown = `The target committed its transaction, and does not show it at ${reference}.`;
    return { status: 'unknown', reason: isNamed ? unshown : ID_UNKNOWN };
  });
  return recordResults(run, lane, await withAppliedUpdates(run, items, results));
}

/** An update without a result may have taken effect all the same, and sent again it would fail its version check. */
async function withAppliedUpdates(run: Run, items: IntentItem[], results: Result[]): Promise<Result[]> {
  const doubtful = items.flatMap(({ existing }, place) =>
    existing && !results[place] ? existing.reference : [],
  );
  const [{ found }, hash] = [await readBatch(run.target, doubtful), await run.hash()];
  const referenceAt = referencesIn(results);
  return items.map(({ existing, verifyDigest }, place): Result => {
    const there = existing && found.get(existing.reference);
    if (!there || !verifyDigest || stampOf(there).version === existing.version) return results[place];
    const sent = closeVerifyDigest(hash, verifyDigest, referenceAt);
    const isSame = !mismatchOf(sent, verifyDigestOf(hash, run.target.capabilities, there));
    // Without a stamp, the version that followed Ferry's last is taken, and not that of someone's later edit.
    return isSame ? { reference: existing.reference, stamp: {} } : undefined;
  });
}

/** What a reply says of the receipt and then of each item, by the new ids that the receipt lists. */
function pairByReceipt(lane: LaneRecord, entries: ReplyEntry[], listed: string[] = []): ReplyEntry[] {
  const items = lane.intent?.items ?? [];
  if (entries.length !== items.length + 1) return [];
  const ids = listed.map((reference) => parseRestReference(reference)?.address);
  const asked = items.map(({ type, existing }) => ({ type, address: existing?.reference ?? ids.shift() }));
  return pairEntries([{ type: 'Basic', address: lane.receipt }, ...asked], entries);
}

/** Whether the target is seen to hold nothing of these types. */
async function holdsNone(target: FhirServer, types: Set<string>): Promise<boolean> {
  for (const type of types) {
    const page = await orFailure(searchPages(target, `${type}?_count=1`).next());
    if (page instanceof RequestError || page.done || page.value.entries.length > 0) return false;
  }
  return true;
}

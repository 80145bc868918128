import { orFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { readBatch } from '../../../client/read';
import { parseRestReference } from '../../../fhir/reference';
import { listFew } from '../../../fhir/wording';
import type { Intent, LaneRecord, Outcome } from '../../job/journal';
import { FatalError, type Run } from '../../run/run';
import { updateLane } from '../../store/journal';
import type { Commit, Draft, Lane } from './draft';
import { nextTransactionId, readOwnReceipt, receiptEntry, type Receipt } from './receipt';
import { isWritten, recordResults, recordUnknown, refusedBy, type Result } from './record';
import { pairEntries, readReplyEntries, unreadableReply, writtenBy, type ReplyEntry } from './reply';
import { readPatiently, targetWiped, untilShown } from './safeguards';
import { fence, settleByReceipt } from './settle';

/** An attempt that did not plainly commit. */
interface Setback {
  failure: RequestError;
  /** Those of the reply, where they tell what was and was not written. */
  entries?: ReplyEntry[];
}

const MAX_ATTEMPTS = 20;

/** Commits each transaction at most once, by moving one receipt along with them. */
export class ReceiptLane implements Lane {
  constructor(
    private readonly run: Run,
    private readonly record: LaneRecord,
    /** The receipt's version, as far as this lane knows. */
    private version: string,
  ) {}

  async commit(unnumbered: Draft, retries: Retries): Promise<Commit> {
    const { run, record } = this;
    const draft = { ...unnumbered, intent: { ...unnumbered.intent, id: nextTransactionId(record) } };
    const { throttle } = run.target.pacer;
    await updateLane(run.store, record, { intent: draft.intent, latest: draft.intent.id });
    for (let attempt = 1; ; attempt++) {
      const result = await this.send(draft);
      if (Array.isArray(result)) return { outcomes: result };
      const { failure, entries = [] } = result;

      // Even a clear refusal may answer the browser's own resend of a request that committed.
      const receipt = await readOwnReceipt(run.target, record);
      const hasCommitted = receipt?.transaction === draft.intent.id;
      const [ofReceipt, ...replied] = pairByReceipt(record, entries, hasCommitted ? receipt.created : []);
      if (!hasCommitted || ofReceipt?.failure) await this.stopIfWrittenRegardless(entries, receipt?.created);
      if (!receipt) return this.giveUp(failure);
      const hasMoved = receipt.version !== this.version;
      this.version = receipt.version;
      if (hasCommitted) {
        const heard = {
          replied: ofReceipt?.failure ? [] : replied,
          isRefused: entries.length === 0 && failure.isRefusal,
        };
        return { outcomes: await recordFromReceipt(run, record, receipt, heard), failure };
      }
      run.signal.throwIfAborted();
      if (hasMoved && attempt < MAX_ATTEMPTS) continue;

      throttle.noteFailure(failure, draft.entries.length, retries.count() + 1);
      if (!(await retries.allow(failure, { mayPass: isLostRace(failure, draft) }))) {
        if (failure.isBusy || failure.reply.status === 401) throw failure;
        return this.giveUp(failure);
      }
      if (throttle.entries < draft.entries.length) return this.giveUp();
    }
  }

  private async send({
    intent,
    entries,
    placeholders,
  }: Draft & { intent: Intent }): Promise<Outcome[] | Setback> {
    const { run, record } = this;
    const { target } = run;
    const receipt = receiptEntry(target, record, this.version, intent.id, placeholders);
    const reply = await orFailure(target.post('transaction', [receipt, ...entries]));
    if (reply instanceof RequestError) return { failure: reply };

    const all = readReplyEntries(reply);
    const failure = all.find((entry) => entry.failure)?.failure;
    if (failure) return { failure, entries: all };
    // HAPI ignores ifMatch on an id that it has never had, and creates it.
    if (all.some(({ reference, isNew }) => isNew && reference === record.receipt)) {
      await recordUnknown(
        run,
        record,
        'It was written after the target had been wiped. Delete it there: its links may lead to strangers.',
      );
      throw targetWiped();
    }
    if (all.length !== entries.length + 1) return { failure: unreadableReply(reply) };

    const moved = await this.readMoved(intent.id);
    if (moved?.transaction !== intent.id) return { failure: unreadableReply(reply), entries: moved && all };
    const [, ...replied] = pairByReceipt(record, all, moved.created);
    const results = intent.items.map((item, place) => writtenBy(replied[place], item, run.method));
    if (!results.every(isWritten)) return { failure: unreadableReply(reply) };

    const outcomes = await recordResults(run, record, results);
    this.version = moved.version;
    return outcomes;
  }

  /** The receipt after a reply that says that `transaction` has committed. */
  private async readMoved(transaction: string): Promise<Receipt | undefined> {
    const { run, record } = this;
    const isShown = (receipt?: Receipt): boolean => !receipt || receipt.transaction === transaction;
    const receipt = await untilShown(run, () => readOwnReceipt(run.target, record), isShown);
    return isShown(receipt) ? receipt : fence(run.target, record);
  }

  /** A target that creates resources although the receipt's update failed has broken the protocol. */
  private async stopIfWrittenRegardless(entries: ReplyEntry[], listed: string[] = []): Promise<void> {
    const { run, record } = this;
    const items = record.intent?.items ?? [];
    const known = new Set([record.receipt, ...items.map(({ existing }) => existing?.reference)]);
    const claimed = entries.flatMap(({ reference }) =>
      reference && !known.has(reference) && !listed.some((own) => own.endsWith(reference)) ? reference : [],
    );
    if ((await readBatch(run.target, claimed)).found.size === 0) return;
    const [, ...replied] = pairByReceipt(record, entries);
    const results = items.map(({ type, existing }, place): Result => {
      const { failure } = replied[place] ?? {};
      const copies =
        existing?.reference ?? listFew(claimed.filter((address) => address.startsWith(`${type}/`)));
      const written = `The target wrote it in a transaction that failed. Check ${copies || 'its copy'} and its links.`;
      return { status: 'unknown', reason: failure ? refusedBy(failure).reason : written };
    });
    await recordResults(run, record, results);
    throw new FatalError(
      'The target kept part of a transaction whose version check failed, so Ferry stopped. Settle the resources listed as unknown, then preview again with derived ids.',
    );
  }

  /** Makes sure that the transaction can no longer commit, unless it turns out to have. */
  private async giveUp(failure?: RequestError): Promise<Commit> {
    const { outcomes, version } = await settleByReceipt(this.run, this.record);
    if (version === undefined) throw targetWiped();
    this.version = version;
    return { outcomes, failure };
  }
}

/** Some servers report a serialization conflict as 412. Without an update in it, the transaction has no other cause. */
function isLostRace({ reply }: RequestError, { entries, placeholders }: Draft): boolean {
  return reply.status === 412 && entries.length === placeholders.length;
}

/** What the target answered to the attempt that moved the receipt, if anything. */
interface Heard {
  replied?: ReplyEntry[];
  /** It refused the whole, and kept what came before the entry at fault. */
  isRefused?: boolean;
}

const NAMELESS = 'The target may have it, but did not say under which id. Look for it there.';

/** Records a commit by the ids that its receipt lists. Each is read, since a target may leave out what failed. */
export async function recordFromReceipt(
  run: Run,
  lane: LaneRecord,
  receipt: Receipt,
  { replied = [], isRefused = false }: Heard = {},
): Promise<Outcome[]> {
  const items = lane.intent?.items ?? [];
  const created = receipt.created.map((reference) => parseRestReference(reference)?.address);
  if (created.length !== items.filter(({ existing }) => !existing).length)
    return recordUnknown(run, lane, NAMELESS);

  const addresses = created.filter((address) => address !== undefined);
  const hasFailures = replied.some(({ failure }) => failure);
  const { found, refused } = await (isRefused || hasFailures
    ? readBatch(run.target, addresses)
    : readPatiently(run, addresses));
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
    const reason = isNamed
      ? `The target committed its transaction, and does not show it at ${reference}.`
      : NAMELESS;
    return { status: 'unknown', reason };
  });
  return recordResults(run, lane, results);
}

/** What a reply says of the receipt and then of each item, by the new ids that the receipt lists. */
export function pairByReceipt(lane: LaneRecord, entries: ReplyEntry[], listed: string[] = []): ReplyEntry[] {
  const items = lane.intent?.items ?? [];
  if (entries.length !== items.length + 1) return [];
  const created = listed.map((reference) => parseRestReference(reference)?.address);
  const asked = items.map(({ type, existing }) => ({
    type,
    address: existing?.reference ?? created.shift(),
  }));
  return pairEntries([{ type: 'Basic', address: lane.receipt }, ...asked], entries);
}

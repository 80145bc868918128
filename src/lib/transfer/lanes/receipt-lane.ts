import { orFailure, RequestError } from '../../client/errors';
import type { Retries } from '../../client/pacer';
import { readBatch } from '../../client/read-batch';
import { updateLane } from '../../store/checkpoints';
import type { LaneRecord, Outcome } from '../../store/records';
import { FatalError, type Run } from '../run';
import { recordFromReceipt } from './from-receipt';
import type { Commit, Draft, Lane } from './lane';
import { refusedBy } from './miss';
import { readReceipt, receiptEntry } from './receipt';
import { isWritten, recordResults, recordUnknown, type Result } from './record';
import { readReplyEntries, unreadableReply, writtenBy, type ReplyEntry } from './reply';
import { settleByReceipt } from './settle';
import { targetWiped } from './wipe';

/** An attempt that did not plainly commit. */
interface Setback {
  failure: RequestError;
  /** What the reply said of the receipt and of the other entries, if it was a Bundle. */
  ofReceipt?: ReplyEntry;
  replied?: ReplyEntry[];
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

  async commit(draft: Draft, retries: Retries): Promise<Commit> {
    const { run, record } = this;
    const { throttle } = run.target.pacer;
    await updateLane(run.db, record, { intent: draft.intent });
    for (let attempt = 1; ; attempt++) {
      const result = await this.send(draft);
      if (Array.isArray(result)) return { outcomes: result };
      const { failure, ofReceipt, replied } = result;

      // Even a clear refusal may answer the browser's own resend of a request that committed.
      const receipt = await readReceipt(run.target, record);
      const hasCommitted = receipt?.transaction === draft.intent.id;
      if (!hasCommitted || ofReceipt?.failure) await this.stopIfWrittenRegardless(replied, receipt?.created);
      if (!receipt) return this.giveUp(failure);
      const hasMoved = receipt.version !== this.version;
      this.version = receipt.version;
      if (hasCommitted) {
        const heard = {
          replied: ofReceipt?.failure ? [] : replied,
          isRefused: !ofReceipt && failure.isRefusal,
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

  private async send({ intent, entries, placeholders }: Draft): Promise<Outcome[] | Setback> {
    const { run, record } = this;
    const { target } = run;
    const receipt = receiptEntry(target, record, this.version, intent.id, placeholders);
    const reply = await orFailure(target.post('transaction', [receipt, ...entries]));
    if (reply instanceof RequestError) return { failure: reply };

    const [ofReceipt, ...replied] = readReplyEntries(reply);
    const failure = [...replied, ofReceipt].find((entry) => entry?.failure)?.failure;
    if (failure) return { failure, ofReceipt, replied: replied.length === entries.length ? replied : [] };
    // HAPI ignores ifMatch on an id that it has never had, and creates it.
    if (ofReceipt?.isNew) {
      await recordUnknown(
        run,
        record,
        'It was written after the target had been wiped. Delete it there: its links may lead to strangers.',
      );
      throw targetWiped();
    }
    const results = intent.items.map((item, place) => writtenBy(replied[place], item, run.method));
    if (replied.length !== entries.length || !results.every(isWritten))
      return { failure: unreadableReply(reply) };

    const outcomes = await recordResults(run, record, results);
    this.version = ofReceipt?.stamp.version ?? (await readReceipt(target, record))?.version ?? this.version;
    return outcomes;
  }

  /** A target that creates resources although the receipt's update failed has broken the protocol. */
  private async stopIfWrittenRegardless(replied: ReplyEntry[] = [], listed: string[] = []): Promise<void> {
    const { run, record } = this;
    const items = record.intent?.items ?? [];
    const claimed = replied.flatMap(({ reference }, place) =>
      reference && !items[place]?.existing && !listed.some((own) => own.endsWith(reference)) ? reference : [],
    );
    if ((await readBatch(run.target, claimed)).found.size === 0) return;
    const results = replied.map(({ failure, reference = 'its copy' }): Result => {
      const written = `The target wrote it in a transaction that failed. Check ${reference} and its links.`;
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

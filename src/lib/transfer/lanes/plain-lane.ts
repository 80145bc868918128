import { FerryError, orFailure, RequestError } from '../../client/errors';
import type { Retries } from '../../client/pacer';
import { isResource } from '../../fhir/resource';
import { updateLane } from '../../store/checkpoints';
import type { LaneRecord } from '../../store/records';
import type { Run } from '../run';
import { recordAnswers, type Answer } from './answers';
import type { Commit, Draft, Lane } from './lane';
import { PATIENT_ATTEMPTS, readReceipt, receiptEntry } from './receipt';
import { readReplyEntries, unreadableReply, writtenBy, type ReplyEntry } from './reply';
import { screen } from './screen';
import { fence } from './settle';
import { checkLandmark, targetWiped } from './wipe';

/** More than this many in a row, and going on would only turn the whole job into unknowns. */
const UNANSWERED_IN_A_ROW = 2;

/**
 * Writes where a receipt cannot stop a request from running twice. A PUT is safe to repeat. A POST is sent
 * again only when the target has said that it did not run it.
 */
export class PlainLane implements Lane {
  private unanswered = 0;

  constructor(
    private readonly run: Run,
    private readonly record: LaneRecord,
    /** That of the lane's receipt, if it has one. */
    private version?: string,
  ) {}

  async commit(draft: Draft, retries: Retries): Promise<Commit> {
    const { run, record } = this;
    const { target } = run;
    const refused = await screen(run, draft.intent.items);
    if (refused.length > 0) return { outcomes: refused };

    await updateLane(run.db, record, { intent: draft.intent });
    const answers = await this.send(draft);
    const { outcomes, failure, isPartial } = await recordAnswers(run, record, answers);
    const unclear = answers.find((answer) => 'failure' in answer && answer.isUnclear);
    const setback = failure ?? (unclear && 'failure' in unclear ? unclear.failure : undefined);
    if (setback) target.pacer.throttle.noteFailure(setback, draft.entries.length, retries.count() + 1);
    if (unclear) await this.regainTarget();

    const isUnknown = outcomes.some(({ status }) => status === 'unknown');
    if (isUnknown) this.limitUnknowns(draft.entries.length, setback);
    else this.unanswered = 0;
    if (isPartial) await run.update({ method: { ...run.method, isAtomic: false } });
    if (!failure || isPartial) return { outcomes };

    const isOfEntry = answers.some((answer) => 'failure' in answer && answer.isOwn);
    if (failure.isBusy && isOfEntry) target.pacer.hold('write', failure, retries.count() + 1);
    const mayPass = failure.reply.status === 412 && draft.intent.items.every(({ existing }) => !existing);
    if (await retries.allow(failure, { mayPass })) return { outcomes };
    // A batch is denied for who sends it, while a transaction may be denied for one entry.
    if (failure.isBusy || failure.reply.status === 401 || (failure.isDenied && this.sendsBatch(draft)))
      throw failure;
    return { outcomes, failure };
  }

  private sendsBatch({ intent }: Draft): boolean {
    return !intent.method.isAtomic && this.run.method.hasBatch;
  }

  private async send(draft: Draft): Promise<Answer[]> {
    const { run, record, version } = this;
    const { intent, entries, placeholders } = draft;
    const receipt = version === undefined ? [] : [receiptEntry(run.target, record, version, intent.id, [])];
    const reply = await orFailure(
      run.target.post(this.sendsBatch(draft) ? 'batch' : 'transaction', [...receipt, ...entries], {
        isRepeatable: placeholders.length === 0,
      }),
    );
    const all = reply instanceof RequestError ? [] : readReplyEntries(reply);
    const replied = all.length === receipt.length + entries.length ? all.slice(receipt.length) : [];
    const whole = reply instanceof RequestError ? reply : unreadableReply();
    const isUnanswered = replied.length === 0 && mayHaveRun(whole);
    const ranBefore =
      receipt.length > 0 && (await this.ranBefore(replied.length > 0 ? all[0] : undefined, isUnanswered));

    return intent.items.map((item, place): Answer => {
      const entry = replied[place];
      if (ranBefore && !isUnanswered) return { failure: sentTwice(entry), isUnclear: true };
      if (!entry) return { failure: whole, isUnclear: isUnanswered };
      const { failure } = entry;
      if (!failure)
        return writtenBy(entry, item, run.method) ?? { failure: unreadableReply(), isUnclear: true };
      return { failure, isUnclear: !failure.isBusy && mayHaveRun(failure), isOwn: !intent.method.isAtomic };
    });
  }

  /** Whether the receipt shows a run of the request other than the one that answered. */
  private async ranBefore(ofReceipt: ReplyEntry | undefined, isUnanswered: boolean): Promise<boolean> {
    const { run, record } = this;
    const hasMoved = ofReceipt !== undefined && !ofReceipt.failure;
    // The fence keeps a late run from moving the receipt under the next request.
    const { version, transaction } =
      (hasMoved && ofReceipt.stamp.version
        ? { version: ofReceipt.stamp.version, transaction: undefined }
        : await (isUnanswered ? fence : readReceipt)(run.target, record)) ?? {};
    if (version === undefined) throw targetWiped();
    this.version = version;
    return !hasMoved && transaction === record.intent?.id;
  }

  /** A target that has been away may have come back empty. */
  private async regainTarget(): Promise<void> {
    const { target } = this.run;
    await target.get(`${target.base}/metadata`, PATIENT_ATTEMPTS);
    await checkLandmark(target, this.record);
  }

  private limitUnknowns(entries: number, failure: RequestError | undefined): void {
    // Smaller requests get through more often, and leave less in doubt.
    this.run.target.pacer.throttle.shrink(entries);
    if (++this.unanswered <= UNANSWERED_IN_A_ROW) return;
    throw new FerryError(
      `Several requests in a row got no clear answer. ${failure?.message} Resume when the target is steady.`,
    );
  }
}

function mayHaveRun({ reply: { status = 0, body, retryAfterMs } }: RequestError): boolean {
  // A proxy also answers 503 when the server behind it drops a request that it has begun.
  if (status === 503) return retryAfterMs === undefined && !isResource(body, 'OperationOutcome');
  return status !== 501 && (status < 300 || status >= 500 || status === 408);
}

function sentTwice(entry: ReplyEntry | undefined): RequestError {
  const copy = entry?.reference ? ` It is probably there twice, once as ${entry.reference}.` : '';
  return new RequestError(`The browser sent its request twice, as it does when a connection drops.${copy}`);
}

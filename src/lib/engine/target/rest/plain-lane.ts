import { FerryError, type RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import type { LaneRecord } from '../../job/journal';
import type { Run } from '../../run/run';
import { recordAnswers, type Answer, type Failed } from './answers';
import type { Commit, Draft, Lane } from './lane';
import { sendPlain, sentTwice, type PlainReply } from './plain-request';
import { readOwnReceipt } from './receipt';
import { screen } from './screen';
import { fence } from './settle';
import { PATIENT_ATTEMPTS, targetWiped } from './wipe';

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
    private readonly checkNotWiped: () => Promise<void>,
    /** That of the lane's receipt, if it has one. */
    private version?: string,
  ) {}

  async commit(draft: Draft, retries: Retries): Promise<Commit> {
    const { run, record } = this;
    const { target } = run;
    const refused = await screen(run, draft);
    if (refused.length > 0) return { outcomes: refused };

    await this.checkNotWiped();
    const reply = await sendPlain(run, record, draft, this.version);
    const answers = this.version === undefined ? reply.answers : await this.checkAgainstReceipt(reply);
    const unclear = answers.find(isUnclear)?.failure;
    // The next request must not go to a target that is still away.
    if (unclear) await target.get(`${target.base}/metadata`, PATIENT_ATTEMPTS);
    const { outcomes, failure, isPartial } = await recordAnswers(run, record, answers);
    const setback = failure ?? unclear;
    if (setback) target.pacer.throttle.noteFailure(setback, draft.entries.length, retries.count() + 1);

    if (unclear && outcomes.some(({ status }) => status === 'unknown')) this.limitUnknowns(draft, unclear);
    else this.unanswered = 0;
    if (isPartial) await run.update({ method: { ...run.method, isAtomic: false } });
    if (!failure || isPartial) return { outcomes };

    const mayPass = failure.reply.status === 412 && draft.intent.items.every(({ existing }) => !existing);
    if (await retries.allow(failure, { mayPass })) return { outcomes };
    if (failure.isBusy || failure.reply.status === 401) throw failure;
    return { outcomes, failure };
  }

  /** The receipt shows whether the request had run before the run that answered. */
  private async checkAgainstReceipt({ answers, ofReceipt }: PlainReply): Promise<Answer[]> {
    const { run, record } = this;
    if (ofReceipt?.stamp.version) {
      this.version = ofReceipt.stamp.version;
      return answers;
    }
    // The fence keeps a late run from moving the receipt under the next request.
    const receipt = await (!ofReceipt && answers.every(isUnclear) ? fence : readOwnReceipt)(
      run.target,
      record,
    );
    if (!receipt) throw targetWiped();
    this.version = receipt.version;
    return !ofReceipt && receipt.transaction === record.intent?.id ? answers.map(sentTwice) : answers;
  }

  private limitUnknowns({ entries }: Draft, { message }: RequestError): void {
    // Smaller requests get through more often, and leave less in doubt.
    this.run.target.pacer.throttle.shrink(entries.length);
    if (++this.unanswered <= UNANSWERED_IN_A_ROW) return;
    throw new FerryError(
      `Several requests in a row got no clear answer. ${message} Resume when the target is steady.`,
    );
  }
}

function isUnclear(answer: Answer): answer is Failed {
  return 'failure' in answer && answer.isUnclear;
}

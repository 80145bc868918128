import { orFailure, RequestError } from '../client/errors';
import { delayAfter } from '../client/network';
import type { JsonObject } from '../fhir/json';
import { saveLane } from '../store/checkpoints';
import type { Intent, LaneRecord, Outcome } from '../store/records';
import { pairUp, recordCommit, recordFromReceipt, recordUnknown } from './commit';
import { createReceipt, readReceipt, receiptEntry, type Receipt } from './receipt';
import { readReplyEntries, type ReplyEntry } from './reply';
import { FatalError, type Run } from './run';
import { settle } from './settle';

/** A transaction ready to send, but for its receipt. */
export interface Draft {
  intent: Intent;
  entries: JsonObject[];
  /** Those of the entries that create, in order. */
  placeholders: string[];
}

const MAX_ATTEMPTS = 20;

export function receiptLost(): FatalError {
  return new FatalError(
    "Ferry's receipt is gone from the target, which has probably been wiped. Preview the transfer again: what linkage knows and the target still holds will be skipped.",
  );
}

export function cannotGuarantee(cause: string): FatalError {
  return new FatalError(
    `Ferry cannot promise to write each resource exactly once on this target, so it has written none. ${cause} Choose a target with atomic transactions, version-aware updates and the Basic resource.`,
  );
}

/** Sends transactions one after another, each at most once, by moving one receipt along with them. */
export class Lane {
  private constructor(
    private readonly run: Run,
    readonly record: LaneRecord,
    /** The receipt's version, as far as this lane knows. */
    private version: string,
  ) {}

  /** `record` has no open intent. */
  static async open(run: Run, record: LaneRecord): Promise<Lane> {
    if (record.receipt !== undefined) {
      const receipt = await readReceipt(run.target, record);
      if (!receipt) throw receiptLost();
      return new Lane(run, record, receipt.version);
    }
    await saveLane(run.db, record);
    const address = await orFailure(createReceipt(run.target, record.token));
    if (address instanceof RequestError) {
      if (address.isTransient || address.isDenied) throw address;
      throw cannotGuarantee(`It refused the Basic resource that Ferry uses as a receipt. ${address.message}`);
    }
    const opened = { ...record, receipt: address };
    const receipt = await readReceipt(run.target, opened);
    if (!receipt) throw cannotGuarantee('It did not keep the Basic resource that Ferry uses as a receipt.');
    await saveLane(run.db, opened);
    if (receipt.version === '') throw cannotGuarantee('It gives its resources no versions.');
    return new Lane(run, opened, receipt.version);
  }

  /** Gives the outcomes, or the refusal of a transaction that has not committed and no longer can. */
  async commit(draft: Draft): Promise<Outcome[] | RequestError> {
    const lane = { ...this.record, intent: draft.intent };
    await saveLane(this.run.db, lane);
    for (let attempt = 1; ; attempt++) {
      const failure = await this.send(lane, draft);
      if (!(failure instanceof RequestError)) return failure;

      // Even a clear refusal may answer the browser's own resend of a request that committed.
      const sentVersion = this.version;
      const receipt = await this.refresh();
      if (receipt?.transaction === draft.intent.id) return recordFromReceipt(this.run, lane, receipt);
      this.run.signal.throwIfAborted();
      if (receipt && receipt.version !== sentVersion && attempt < MAX_ATTEMPTS) continue;

      const delay =
        receipt &&
        delayAfter(isLostRace(failure, draft) ? new RequestError(failure.message) : failure, attempt);
      if (delay !== undefined) await this.run.network.sleep(delay);
      else if (failure.isBusy || failure.reply.status === 401) throw failure;
      else return this.giveUp(lane, failure);
    }
  }

  noteScratch(scratch: string | undefined): Promise<void> {
    this.record.scratch = scratch;
    return saveLane(this.run.db, this.record);
  }

  async refresh(): Promise<Receipt | undefined> {
    const receipt = await readReceipt(this.run.target, this.record);
    this.version = receipt?.version ?? this.version;
    return receipt;
  }

  private async send(
    lane: LaneRecord,
    { intent, entries, placeholders }: Draft,
  ): Promise<Outcome[] | RequestError> {
    const { target, job } = this.run;
    const receipt = receiptEntry(target, lane, this.version, intent.id, placeholders);
    const reply = await orFailure(target.post('transaction', [receipt, ...entries]));
    if (reply instanceof RequestError) return reply;

    const [ofReceipt, ...results] = readReplyEntries(reply);
    const refusal = [...results, ofReceipt].find((result) => result?.refusal)?.refusal;
    if (refusal !== undefined) {
      const wroteNothing = results.every((result) => result.refusal) && ofReceipt?.refusal !== undefined;
      return wroteNothing ? new RequestError(refusal, { status: 400 }) : this.recordPartial(lane, results);
    }
    // The probe vouches for creates alone: an update that changes nothing may be answered with a time never stored.
    const timed = results.map((result, index) =>
      job.probe?.trustsReplyTimes && !intent.items[index]?.existing ? result : withoutTime(result),
    );
    const written = pairUp(intent.items, timed);
    if (!written) return new RequestError("The target's reply does not list what it wrote.");

    const outcomes = await recordCommit(this.run, lane, written);
    if (ofReceipt?.stamp.version) this.version = ofReceipt.stamp.version;
    else await this.refresh();
    return outcomes;
  }

  /** What was written may refer to what was not, so none of it counts as copied. */
  private async recordPartial(lane: LaneRecord, results: ReplyEntry[]): Promise<never> {
    await recordUnknown(this.run, lane, (index) => {
      const { refusal, reference = 'its copy' } = results[index] ?? {};
      return (
        refusal ?? `The target wrote it in a transaction that partly failed. Check the links of ${reference}.`
      );
    });
    throw new FatalError(
      'The target applied only part of a transaction, so Ferry stopped. Check the resources listed as unknown, and use a target whose transactions roll back.',
    );
  }

  private async giveUp(lane: LaneRecord, failure: RequestError): Promise<Outcome[] | RequestError> {
    const settlement = await settle(this.run, lane);
    if (settlement.state === 'receipt-lost') throw receiptLost();
    this.version = settlement.version;
    return settlement.state === 'committed' ? settlement.outcomes : failure;
  }
}

function withoutTime(entry: ReplyEntry): ReplyEntry {
  return { ...entry, stamp: { version: entry.stamp.version } };
}

/** Some servers report a serialization conflict as 412. Larger transactions get their retry by being halved. */
function isLostRace({ reply }: RequestError, { entries, placeholders }: Draft): boolean {
  return reply.status === 412 && entries.length === 1 && placeholders.length === 1;
}

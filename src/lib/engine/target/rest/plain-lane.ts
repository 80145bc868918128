import { FerryError, orAnyFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { readBatch } from '../../../client/read';
import { findLinks } from '../../../fhir/links';
import { walk, type Definitions } from '../../../fhir/model/definitions';
import { isResource, stampOf, type Resource } from '../../../fhir/resource';
import type { Intent, IntentItem, LaneRecord, Outcome, UnrecordedWrite } from '../../job/journal';
import { looseDigestOf, unlinkedDigestOf, type KeyedHash } from '../../linkage/digests';
import { at } from '../../plan/collections';
import type { Run } from '../../run/run';
import { addOutcomes, loadUnrecordedWrites, updateLane } from '../../store/journal';
import type { Commit, Draft, Lane } from './draft';
import { nextTransactionId, readOwnReceipt, receiptEntry } from './receipt';
import { isWritten, noteWasThere, outcomeOfMiss, recordResults, refusedBy, type Result } from './record';
import {
  copiesToRead,
  findByVerifyDigest,
  knownAddress,
  pairEntries,
  readReplyEntries,
  unreadableReply,
  withNewIds,
  writtenBy,
  type ReplyEntry,
  type Sent,
  type Written,
} from './reply';
import { PATIENT_ATTEMPTS, readPatiently, targetWiped } from './safeguards';
import { fence } from './settle';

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

export interface PlainReply {
  answers: Answer[];
  /** The reply's entry for the receipt, if the run that answered is the one that moved it. */
  ofReceipt?: ReplyEntry;
}

/** Sends a draft once, with an update of the lane's receipt if that has a `version`. */
export async function sendPlain(
  run: Run,
  lane: LaneRecord,
  { intent: unnumbered, entries, placeholders }: Draft,
  version?: string,
): Promise<PlainReply> {
  const { store, target } = run;
  const intent = { ...unnumbered, id: nextTransactionId(lane) };
  const type = !intent.method.isAtomic && run.method.hasBatch ? 'batch' : 'transaction';
  const isRepeatable = placeholders.length === 0;
  const receipt = version === undefined ? [] : [receiptEntry(target, lane, version, intent.id, [])];
  // Stored no sooner, or a stop while it waits its turn would leave in doubt what was never sent.
  const beforeSending = (): Promise<void> => updateLane(store, lane, { intent, latest: intent.id });
  const reply = await orAnyFailure(
    target.post(type, [...receipt, ...entries], { isRepeatable, beforeSending }),
  );
  const all = reply instanceof RequestError ? [] : readReplyEntries(reply);
  const isWhole = all.length === receipt.length + entries.length;
  const whole = reply instanceof RequestError ? reply : unreadableReply(reply);
  const sent: Sent[] = [
    ...receipt.map(() => ({ type: 'Basic', address: lane.receipt })),
    ...intent.items.map((item, place) => ({
      type: item.type,
      address: knownAddress(item),
      resource: at(entries, place).resource as Resource,
    })),
  ];

  const unread = isWhole ? copiesToRead(sent, all) : [];
  const hear = async (read?: Map<string, Resource>): Promise<PlainReply> => {
    const paired = isWhole ? pairEntries(withNewIds(target, sent, all, read), all) : [];
    const [first] = receipt.length > 0 ? paired : [];
    const mayHaveFailed = first?.failure ?? (first?.isUnconfirmed && all.some(({ failure }) => failure));
    const ofReceipt = mayHaveFailed ? undefined : first;
    const answers = intent.items.map((item, place): Answer => {
      const entry = paired[receipt.length + place];
      if (!entry) return { failure: whole, isUnclear: mayHaveRun(whole) };
      const { failure, isShared } = entry;
      if (!failure) return writtenBy(entry, item, run.method) ?? inDoubt(entry, item);
      const isOwn = !intent.method.isAtomic && !isShared;
      return { failure, isUnclear: !failure.isBusy && mayHaveRun(failure), isOwn };
    });
    // Reads come before the checkpoint, and no second chance at this reply would come if they failed.
    if (!isRepeatable) {
      const heard = {
        answers: answers.map(toHeard),
        movedReceipt: ofReceipt !== undefined,
        unread: read ? [] : unread,
      };
      await updateLane(store, lane, { intent: { ...intent, heard } });
    }
    return { answers, ofReceipt };
  };
  const heard = await hear();
  return unread.length === 0 ? heard : hear((await readPatiently(run, unread)).found);
}

/** What an interrupted lane had heard. A copy is looked at again, since the target may have been wiped since. */
export async function answersOnRecord(run: Run, { items, heard }: Intent): Promise<Answer[]> {
  const proven = await findByVerifyDigest(run, items, heard?.unread ?? []);
  const failure = new RequestError('The job was interrupted while it was on its way.');
  return items.map((_, place): Failed => {
    const { reference = proven[place], isUnclear = true } = heard?.answers[place] ?? {};
    return { failure, isUnclear, reference };
  });
}

/** For answers that came from a second run of the request. */
export function sentTwice(answer: Answer): Answer {
  if ('failure' in answer && answer.isUnclear && !answer.reference) return answer;
  const copy = answer.reference ? ` It is probably there twice, once as ${answer.reference}.` : '';
  const failure = new RequestError(
    `The browser sent its request twice, as it does when a connection drops.${copy}`,
  );
  return { failure, isUnclear: true };
}

/** A read of the place that it names may yet show the write. */
function inDoubt({ reference }: ReplyEntry, item: IntentItem): Failed {
  const isLead = knownAddress(item) === undefined && reference?.startsWith(`${item.type}/`);
  return { failure: unreadableReply(), isUnclear: true, reference: isLead ? reference : undefined };
}

function toHeard(answer: Answer): { reference?: string; isUnclear: boolean } {
  return { reference: answer.reference, isUnclear: !('failure' in answer) || answer.isUnclear };
}

function mayHaveRun({ reply: { status = 0, body, retryAfterMs } }: RequestError): boolean {
  // A proxy also answers 503 when the server behind it drops a request that it has begun.
  if (status === 503) return retryAfterMs === undefined && !isResource(body, 'OperationOutcome');
  return status !== 501 && (status < 300 || status >= 500 || status === 408);
}

/** What became of one entry of a request that had no receipt to guard it. */
export type Answer = Written | Failed;

export interface Failed {
  failure: RequestError;
  /** The target may have written it, or may yet. */
  isUnclear: boolean;
  /** The failure is this entry's, not the whole request's. */
  isOwn?: boolean;
  /** Where a reply said that it was created. */
  reference?: string;
}

export interface Recorded extends Commit {
  /** The target wrote only a part of what was sent as a whole. */
  isPartial: boolean;
}

/** Closes the lane's intent. Where an answer leaves room for doubt and the address is known, a read decides. */
export async function recordAnswers(run: Run, lane: LaneRecord, answers: Answer[]): Promise<Recorded> {
  const { items = [], method } = lane.intent ?? {};
  const isAtomic = method?.isAtomic ?? false;
  const doubtful = items.flatMap((item, place) => {
    const answer = at(answers, place);
    return (
      ('failure' in answer && leavesDoubt(answer, isAtomic) && (knownAddress(item) ?? answer.reference)) || []
    );
  });
  const [{ found }, hash] = [await readBatch(run.target, doubtful), await run.hash()];

  const results = items.map((item, place): Result => {
    const answer = at(answers, place);
    if (!('failure' in answer)) return answer;
    const { failure, isUnclear, isOwn, reference = knownAddress(item) } = answer;
    const there = reference === undefined ? undefined : found.get(reference);
    // An update has taken effect only if the version has moved.
    if (
      reference &&
      there &&
      stampOf(there).version !== (item.existing?.version ?? item.overwrites ?? null)
    ) {
      if (looseDigestOf(hash, there) === item.looseDigest) return { reference, stamp: stampOf(there) };
      if (isUnclear && item.existing && !item.replaces)
        return { status: 'unknown', reason: describeMoved(reference) };
    }
    if (isUnclear)
      return knownAddress(item) ? undefined : { status: 'unknown', reason: describeUnknown(failure) };
    return isOwn && (failure.isRefusal || (item.existing && failure.reply.status === 412))
      ? refusedBy(failure)
      : undefined;
  });
  // What was written may refer to what was not, so none of it counts yet.
  const isPartial = isAtomic && results.some(isWritten) && !results.every(isWritten);
  const counted = isPartial ? results.map(() => undefined) : results;

  const unrecorded = items.flatMap(
    ({ node, name, derived, existing, replaces, outcome }, place): UnrecordedWrite[] => {
      const answer = at(answers, place);
      const mayBeThere = isWritten(results[place]) || ('failure' in answer && answer.isUnclear);
      const isOpen = outcome.status === 'incomplete';
      // A closing update names no version, so one that still lacks links can land on a later one that has them.
      const reference = derived ?? (replaces && isOpen ? existing?.reference : undefined);
      return reference && mayBeThere && !counted[place]
        ? [{ node, name, reference, isOpen, wasThere: outcome.wasThere }]
        : [];
    },
  );
  const failed = answers.find((answer, place): answer is Failed => 'failure' in answer && !results[place]);
  const outcomes = await recordResults(run, lane, counted, { unrecorded });
  return { outcomes, failure: failed?.failure, isPartial };
}

/** A failed version check may have met Ferry's own earlier attempt, and a transaction may not have rolled back. */
function leavesDoubt({ failure, isUnclear }: Failed, isAtomic: boolean): boolean {
  return isUnclear || [409, 412].includes(failure.reply.status ?? 0) || (isAtomic && !failure.isBusy);
}

function describeMoved(reference: string): string {
  return `Its update got no clear answer, and ${reference} has a new version that differs from what was sent. The target may have altered it, or someone has edited it.`;
}

function describeUnknown({ message }: RequestError): string {
  return `${message} The target may have it, so Ferry does not send it again.`;
}

/**
 * A PUT under a derived or kept id writes over whatever is there. That may be another patient, if a job without linkage
 * copied one who had this id on the source. Refuses the items whose place holds anything but their own copy.
 */
export async function screen(run: Run, { intent, entries }: Draft): Promise<Outcome[]> {
  const unguarded = intent.items.flatMap((item, place) => {
    const mayOverwrite = item.derived !== undefined && item.overwrites !== undefined;
    const address = !mayOverwrite && (item.derived ?? item.replaces) && knownAddress(item);
    return address ? [{ item, address, sent: at(entries, place).resource as Resource }] : [];
  });
  const { found, refused } = await readBatch(
    run.target,
    unguarded.map(({ address }) => address),
  );
  if (found.size + refused.size === 0) return [];

  const [hash, definitions] = [await run.hash(), await run.definitions()];
  const unrecorded = new Map(
    (await loadUnrecordedWrites(run.store, run.job.id)).map((stray) => [stray.reference, stray]),
  );
  const outcomes = unguarded.flatMap(({ item, address, sent }) => {
    const [there, unread] = [found.get(address), refused.get(address)];
    const stray = unrecorded.get(item.derived ?? '');
    const isFree = !there || stray || isOwnCopy(hash, definitions, item, sent, there);
    // It is the copy of a job that left no linkage.
    if (there && item.derived && (!stray || stray.wasThere)) noteWasThere(item);
    if (isFree && !unread) return [];
    const reason = unread
      ? `Ferry could not check what the target holds at ${address}. ${unread.message}`
      : `The target holds something else at ${address}, and Ferry does not write over it. Delete that if it is an outdated copy, and retry.`;
    return outcomeOfMiss(item, { status: 'refused', reason });
  });
  await addOutcomes(run.store, run.job.id, outcomes);
  return outcomes;
}

/** Either of the two may lack the links that close a cycle. */
function isOwnCopy(
  hash: KeyedHash,
  definitions: Definitions,
  item: IntentItem,
  sent: Resource,
  there: Resource,
): boolean {
  const { existing, looseDigest, replaces } = item;
  if (existing)
    return (
      stampOf(there).version === existing.version ||
      [looseDigest, replaces].includes(looseDigestOf(hash, there))
    );
  const links = new Set(findLinks(walk(definitions, sent)).map(({ text }) => text));
  const addsNoLink = findLinks(walk(definitions, there)).every(({ text }) => links.has(text));
  return (
    unlinkedDigestOf(hash, definitions, there) === unlinkedDigestOf(hash, definitions, sent) &&
    (addsNoLink || item.outcome.status === 'incomplete')
  );
}

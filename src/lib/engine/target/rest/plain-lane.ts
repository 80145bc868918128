// Writing where no receipt can stop a request from running twice. A PUT is safe to repeat. A POST is sent again only
// when the target has said that it did not run it.
import { FerryError, orAnyFailure, RequestError } from '../../../client/errors';
import type { Retries } from '../../../client/pacer';
import { readBatch } from '../../../client/read';
import { findLinks } from '../../../fhir/links';
import { walk } from '../../../fhir/model/definitions';
import { isResource, stampOf, type Resource } from '../../../fhir/resource';
import type { Intent, IntentItem, LaneRecord, Outcome, UnrecordedWrite } from '../../job/journal';
import {
  closeVerifyDigest,
  looseDigestOf,
  mismatchOf,
  unlinkedDigestOf,
  verifyDigestOf,
} from '../../linkage/digests';
import { at } from '../../plan/collections';
import { readUntilShown } from '../../run/outcomes';
import type { Run } from '../../run/run';
import { lanesOfJob, saveProgress, updateLane } from '../../store/journal';
import {
  isWritten,
  noteWasThere,
  outcomeOfMiss,
  recordResults,
  refusedBy,
  type Draft,
  type Result,
} from './intent';
import { fence, nextTransactionId, readOwnReceipt, receiptEntry } from './receipt';
import {
  copiesToRead,
  knownAddress,
  pairEntries,
  readReply,
  unreadableReply,
  withNewIds,
  writtenBy,
  type Asked,
  type ReplyEntry,
  type Written,
} from './reply';
import { objectionToWrite, OUTAGE_ATTEMPTS, targetWiped } from './safeguards';
import type { Commit, Lane } from './writer';

/** More than this many in a row, and going on would only turn the whole job into unknowns. */
const UNANSWERED_IN_A_ROW = 2;

/** What became of one entry of a request. */
type Answer = Written | Failed;

interface Failed {
  failure: RequestError;
  /** The target may have written the entry, or may yet. */
  isUnclear: boolean;
  /** The failure is this entry's, not the whole request's. */
  isOwn?: boolean;
  /** Where a reply said that the entry was created. */
  reference?: string;
}

interface PlainReply {
  answers: Answer[];
  /** The reply's entry for the receipt, if the run that answered is the one that moved it. */
  ofReceipt?: ReplyEntry;
}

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
    const refused = await refuseOverwrites(run, draft);
    if (refused.length > 0) return { outcomes: refused };

    await this.checkNotWiped();
    const reply = await this.send(draft);
    const answers = this.version === undefined ? reply.answers : await this.checkAgainstReceipt(reply);
    const unclear = answers.find(isUnclear)?.failure;
    // The next request must not go to a target that is still away.
    if (unclear) await target.get(`${target.base}/metadata`, OUTAGE_ATTEMPTS);
    const { outcomes, failure, isPartial } = await recordAnswers(run, record, answers);
    const setback = failure ?? unclear;
    if (setback) target.pacer.throttle.noteFailure(setback, draft.entries.length, retries.count() + 1);

    if (unclear && outcomes.some(({ status }) => status === 'unknown')) {
      // Smaller requests get through more often, and leave less in doubt.
      target.pacer.throttle.shrink(draft.entries.length);
      const message = `Several requests in a row got no clear answer. ${unclear.message} Resume when the target is steady.`;
      if (++this.unanswered > UNANSWERED_IN_A_ROW) throw new FerryError(message);
    } else this.unanswered = 0;
    if (isPartial) await run.update({ method: { ...run.method, isAtomic: false } });
    if (!failure || isPartial) return { outcomes };

    const mayPass = failure.reply.status === 412 && draft.intent.items.every(({ existing }) => !existing);
    if (await retries.allow(failure, { mayPass })) return { outcomes };
    if (failure.isBusy || failure.reply.status === 401) throw failure;
    return { outcomes, failure };
  }

  /** Sends a draft once, with an update of the lane's receipt if it has one. */
  private async send(draft: Draft): Promise<PlainReply> {
    const { run, record, version } = this;
    const { store, target } = run;
    const intent = { ...draft.intent, id: nextTransactionId(record) };
    const type = !intent.method.isAtomic && run.method.hasBatch ? 'batch' : 'transaction';
    const isRepeatable = draft.placeholders.length === 0;
    const receipt = version === undefined ? [] : [receiptEntry(target, record, version, intent.id)];
    // Stored no sooner, or a stop while the request waits its turn would leave in doubt what was never sent.
    const beforeSending = (): Promise<void> => updateLane(store, record, { intent, latest: intent.id });
    const request = target.post(type, [...receipt, ...draft.entries], { isRepeatable, beforeSending });
    const { entries, ofWhole } = readReply(await orAnyFailure(request));
    const asked: Asked[] = intent.items.map((item, place) => {
      const resource = at(draft.entries, place).resource as Resource;
      return { type: item.type, address: knownAddress(item), resource };
    });
    if (receipt.length > 0) asked.unshift({ type: 'Basic', address: record.receipt });
    const isWhole = entries.length === asked.length;

    const unread = isWhole ? copiesToRead(asked, entries) : [];
    const interpret = async (read?: Map<string, Resource>): Promise<PlainReply> => {
      const paired = isWhole ? pairEntries(withNewIds(target, asked, entries, read), entries) : [];
      const first = receipt.length > 0 ? paired.shift() : undefined;
      const mayHaveFailed =
        first?.failure ?? (first?.isUnconfirmed && entries.some(({ failure }) => failure));
      const ofReceipt = mayHaveFailed ? undefined : first;
      const answers = intent.items.map((item, place): Answer => {
        const entry = paired[place];
        if (!entry) return { failure: ofWhole, isUnclear: mayHaveRun(ofWhole) };
        const { failure, isShared } = entry;
        if (!failure) return writtenBy(entry, item, run.method) ?? inDoubt(entry, item);
        const isOwn = !intent.method.isAtomic && !isShared;
        return { failure, isUnclear: !failure.isBusy && mayHaveRun(failure), isOwn };
      });
      // Reads come before the checkpoint, and no second chance at this reply would come if they failed.
      if (!isRepeatable) {
        const heard = {
          answers: answers.map(toHeard),
          movedReceipt: !!ofReceipt,
          unread: read ? [] : unread,
        };
        await updateLane(store, record, { intent: { ...intent, heard } });
      }
      return { answers, ofReceipt };
    };
    const reply = await interpret();
    return unread.length === 0 ? reply : interpret((await readUntilShown(run, unread)).found);
  }

  /** The receipt shows whether the request had run before the run that answered. */
  private async checkAgainstReceipt({ answers, ofReceipt }: PlainReply): Promise<Answer[]> {
    if (ofReceipt?.stamp.version) {
      this.version = ofReceipt.stamp.version;
      return answers;
    }
    // The fence keeps a late run from moving the receipt under the next request.
    const read = !ofReceipt && answers.every(isUnclear) ? fence : readOwnReceipt;
    const receipt = await read(this.run.target, this.record);
    if (!receipt) throw targetWiped();
    this.version = receipt.version;
    return !ofReceipt && receipt.transaction === this.record.intent?.id ? answers.map(sentTwice) : answers;
  }
}

/** Closes an interrupted intent by what the lane had heard. Each copy is read again, in case of a wipe since. */
export async function settleByReading(run: Run, lane: LaneRecord, intent: Intent): Promise<void> {
  const { id, method, items, heard } = intent;
  const receipt = method.hasReceipts ? await fence(run.target, lane) : undefined;
  const ranBefore = receipt?.transaction === id && !heard?.movedReceipt;
  const addresses = await findByVerifyDigest(run, items, heard?.unread ?? []);
  const failure = new RequestError('The job was interrupted while it was on its way.');
  const answers = items.map((_, place): Failed => {
    const { reference = addresses[place], isUnclear = true } = heard?.answers[place] ?? {};
    return { failure, isUnclear, reference };
  });
  await recordAnswers(run, lane, ranBefore ? answers.map(sentTwice) : answers);
}

/** After an interruption the content is not at hand. Gives each create the one of `addresses` that fits its verify digest. */
async function findByVerifyDigest(run: Run, items: IntentItem[], addresses: string[]): Promise<string[]> {
  if (addresses.length === 0) return [];
  const [{ found }, hash] = [await readBatch(run.target, addresses), await run.hash()];
  const digests = items.map(({ verifyDigest, existing }) =>
    verifyDigest && !existing ? closeVerifyDigest(hash, verifyDigest) : undefined,
  );
  const byPlace: string[] = [];
  for (const [address, copy] of found) {
    const held = verifyDigestOf(hash, run.target.capabilities, copy);
    const fitting = [...digests.keys()].filter(
      (place) => digests[place] && !mismatchOf(digests[place], held),
    );
    const place = fitting.find((one) => byPlace[one] === undefined);
    const areAlike = new Set(fitting.map((one) => JSON.stringify(digests[one]))).size === 1;
    if (place !== undefined && areAlike) byPlace[place] = address;
  }
  return byPlace;
}

/**
 * Closes the lane's intent. Where an answer leaves room for doubt and the address is known, a read decides.
 * `isPartial` says that the target wrote only a part of what was sent as a whole.
 */
async function recordAnswers(
  run: Run,
  lane: LaneRecord,
  answers: Answer[],
): Promise<Commit & { isPartial: boolean }> {
  const { items = [], method } = lane.intent ?? {};
  const isAtomic = method?.isAtomic ?? false;
  const doubtful = items.flatMap((item, place) => {
    const answer = at(answers, place);
    return leavesDoubt(answer, isAtomic) ? (knownAddress(item) ?? answer.reference ?? []) : [];
  });
  const [{ found }, hash] = [await readBatch(run.target, doubtful), await run.hash()];

  const results = items.map((item, place): Result => {
    const answer = at(answers, place);
    if (!('failure' in answer)) return answer;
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
    const isFinal = failure.isRefusal || (item.existing && failure.reply.status === 412);
    return isOwn && isFinal ? refusedBy(failure) : undefined;
  });
  // What was written may refer to what was not, so none of it counts yet.
  const isPartial = isAtomic && results.some(isWritten) && !results.every(isWritten);
  const counted = isPartial ? results.map(() => undefined) : results;

  const unrecorded: UnrecordedWrite[] = [];
  for (const [place, { node, name, derived, existing, replaces, outcome }] of items.entries()) {
    const mayBeThere = isWritten(results[place]) || isUnclear(at(answers, place));
    const isOpen = outcome.status === 'incomplete';
    // A closing update names no version, so one that still lacks links can land on a later one that has them.
    const reference = derived ?? (replaces && isOpen ? existing?.reference : undefined);
    if (reference && mayBeThere && !counted[place])
      unrecorded.push({ node, name, reference, isOpen, wasThere: outcome.wasThere });
  }
  const failed = answers.find((answer, place): answer is Failed => 'failure' in answer && !results[place]);
  const outcomes = await recordResults(run, lane, counted, { unrecorded });
  return { outcomes, failure: failed?.failure, isPartial };
}

function isUnclear(answer: Answer): answer is Failed {
  return 'failure' in answer && answer.isUnclear;
}

/** A failed version check may have met Ferry's own earlier attempt, and a transaction may not have rolled back. */
function leavesDoubt(answer: Answer, isAtomic: boolean): boolean {
  if (!('failure' in answer)) return false;
  const { reply, isBusy } = answer.failure;
  return answer.isUnclear || [409, 412].includes(reply.status ?? 0) || (isAtomic && !isBusy);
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
  if (!answer.reference && isUnclear(answer)) return answer;
  const copy = answer.reference ? ` It is probably there twice, once as ${answer.reference}.` : '';
  const message = `The network layer sent its request twice, as it may when a connection drops.${copy}`;
  return { failure: new RequestError(message), isUnclear: true };
}

function toHeard(answer: Answer): { reference?: string; isUnclear: boolean } {
  return { reference: answer.reference, isUnclear: !('failure' in answer) || answer.isUnclear };
}

/** Refuses the items whose PUT names no version, and whose address holds anything but their own copy. */
async function refuseOverwrites(run: Run, { intent, entries }: Draft): Promise<Outcome[]> {
  const unguarded = intent.items.flatMap((item, place) => {
    const mayOverwrite = item.derived !== undefined && item.overwrites !== undefined;
    const address = !mayOverwrite && (item.derived ?? item.replaces) && knownAddress(item);
    return address ? [{ item, address, sent: at(entries, place).resource as Resource }] : [];
  });
  const addresses = unguarded.map(({ address }) => address);
  const { found, refused } = await readBatch(run.target, addresses);
  if (found.size + refused.size === 0) return [];

  const writes = (await lanesOfJob(run.store, run.job.id)).flatMap(({ unrecorded = [] }) => unrecorded);
  const unrecorded = new Map(writes.map((write) => [write.reference, write]));
  const outcomes: Outcome[] = [];
  for (const { item, address, sent } of unguarded) {
    const [resource, refusal] = [found.get(address), refused.get(address)];
    const ownWrite = unrecorded.get(item.derived ?? '');
    const isOwn = resource && (ownWrite !== undefined || (await isOwnCopy(run, item, sent, resource)));
    // What is there, if this job did not write it, is the copy of a job that left no linkage.
    if (resource && item.derived && (!ownWrite || ownWrite.wasThere)) noteWasThere(item);
    const objection = objectionToWrite(address, { resource, refusal }, { isOwn });
    const advice = refusal
      ? ''
      : ' Ferry does not write over it. Delete that if it is an outdated copy, and retry.';
    if (objection) outcomes.push(outcomeOfMiss(item, { status: 'refused', reason: objection + advice }));
  }
  await saveProgress(run.store, run.job, { outcomes });
  return outcomes;
}

/** Either of the two may lack the links that close a cycle. */
async function isOwnCopy(run: Run, item: IntentItem, sent: Resource, there: Resource): Promise<boolean> {
  const [{ existing, looseDigest, replaces }, hash, definitions] = [
    item,
    await run.hash(),
    await run.definitions(),
  ];
  if (existing && stampOf(there).version === existing.version) return true;
  if (existing) return [looseDigest, replaces].includes(looseDigestOf(hash, there));
  const links = new Set(findLinks(walk(definitions, sent)).map(({ text }) => text));
  const addsNoLink = findLinks(walk(definitions, there)).every(({ text }) => links.has(text));
  return (
    unlinkedDigestOf(hash, definitions, there) === unlinkedDigestOf(hash, definitions, sent) &&
    (addsNoLink || item.outcome.status === 'incomplete')
  );
}

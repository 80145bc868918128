import { orAnyFailure, RequestError } from '../../../client/errors';
import { isResource, type Resource } from '../../../fhir/resource';
import type { Intent, IntentItem, LaneRecord } from '../../job/journal';
import { at } from '../../plan/collections';
import type { Run } from '../../run/run';
import { updateLane } from '../../store/checkpoints';
import type { Answer, Failed } from './answers';
import type { Draft } from './lane';
import { copiesToRead, findByVerifyDigest, withNewIds, type Sent } from './new-ids';
import { pairEntries } from './pairing';
import { readPatiently } from './patient-read';
import { receiptEntry } from './receipt';
import { knownAddress, readReplyEntries, unreadableReply, writtenBy, type ReplyEntry } from './reply';
import { nextTransactionId } from './transaction-ids';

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

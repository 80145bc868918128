import type { RequestError } from '../../../client/errors';
import { readBatch } from '../../../client/read-batch';
import { stampOf } from '../../../fhir/resource';
import type { LaneRecord, UnrecordedWrite } from '../../job/journal';
import { looseDigestOf } from '../../linkage/digests';
import { at } from '../../plan/collections';
import type { Run } from '../../run/run';
import type { Commit } from './lane';
import { refusedBy } from './miss';
import { isWritten, recordResults, type Result } from './record';
import { knownAddress, type Written } from './reply';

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

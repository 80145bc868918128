// Moves what Ferry knows of a server to another URL, once a sample has shown that it is the same server.
import { parseBase, connect } from '../client/connect';
import { FerryError, withRemedy } from '../client/errors';
import type { FhirServer } from '../client/server';
import { hasEnded, type Job } from '../engine/job/job';
import { jobLock, networkOf, targetLock, type Environment } from '../engine/run/environment';
import { listJobs } from '../engine/store/jobs';
import { hasLinkage } from '../engine/store/linkage';
import { rowsOf, type Store } from '../engine/store/store';
import { listFew } from '../fhir/wording';
import { whileAtRest } from './backup/service';
import { objectionTo, type Sample } from './move-sample';
import { planSourceMove } from './move-source';
import { planTargetMove, type MovePlan } from './move-target';

/** URLs as the user typed them. */
export interface Move {
  /** Whose linkage it is. */
  target: string;
  /** The source that has moved. Without it, the target has. */
  source?: string;
  /** The new URL, and the only one that is asked anything. */
  to: string;
  /** Finds some of what was copied on a moved source, where the jobs' own searches do not. */
  search?: string;
}

export interface MoveCheck {
  sample: Sample;
  /** The sample in words. */
  summary: string;
  /** Why the linkage cannot be moved, and what to do. */
  refusal?: string;
  /** The ids of the jobs that the refusal speaks of. */
  blockingJobs: string[];
}

export interface LinkageMover {
  /** Changes nothing. */
  checkMove(move: Move): Promise<MoveCheck>;
  /** Checks again, and moves all or nothing. Throws the refusal, if there is one. */
  moveLinkage(move: Move): Promise<MoveCheck>;
}

export function linkageMover(environment: Environment): LinkageMover {
  const explained = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => Promise.reject(withRemedy(error, environment.remedies)));
  return {
    checkMove: async (move) => (await explained(planMove(environment, parseMove(move)))).check,
    moveLinkage: async (move) => explained(moveLinkage(environment, parseMove(move))),
  };
}

function parseMove({ target, source, to, search }: Move): Move {
  const move = {
    target: parseBase('target', target),
    source: source === undefined ? undefined : parseBase('source', source),
    to: parseBase(source === undefined ? 'target' : 'source', to),
    search,
  };
  if (move.to === (move.source ?? move.target))
    throw new FerryError(
      `The new URL is the same as the old, ${move.to}. Give the one that it has moved to.`,
      'bad-input',
    );
  return move;
}

function targetsOf({ target, source, to }: Move): string[] {
  return source === undefined ? [target, to].sort() : [target];
}

async function jobsOf(store: Store, move: Move): Promise<Job[]> {
  return (await listJobs(store)).filter(({ target }) => targetsOf(move).includes(target));
}

async function planMove(environment: Environment, move: Move): Promise<MovePlan & { check: MoveCheck }> {
  const [{ store }, { target, source, to, search }] = [environment, move];
  if (!(await hasLinkage(store, target)))
    throw new FerryError(
      `Ferry has no linkage here for ${target}. Give the URL as it was given for the transfer.`,
      'bad-input',
    );
  const network = networkOf(environment, new AbortController().signal);
  const server: FhirServer = await connect(source === undefined ? 'target' : 'source', to, network);
  const plan = await (source === undefined
    ? planTargetMove(store, target, server)
    : planSourceMove(store, { target, source, search }, server));
  const { sample, obstacle } = plan;
  const objection = plan.noSample ?? objectionTo(sample);
  const blockers = objection ? undefined : ((await findBlockers(store, move)) ?? obstacle);
  const summary = describeSample(sample, to);
  return { ...plan, check: { sample, summary, refusal: objection, blockingJobs: [], ...blockers } };
}

function describeSample({ confirmed, missing, different, unconfirmed }: Sample, base: string): string {
  const others = Object.entries({
    missing,
    'with another version or time': different,
    'not to be confirmed': unconfirmed,
  });
  const counts = others.flatMap(([words, count]) => (count > 0 ? `, ${count} ${words}` : [])).join('');
  return `A sample of ${confirmed + missing + different + unconfirmed} at ${base}: ${confirmed} with the recorded version and time${counts}.`;
}

/** A job that has not ended goes by the URLs and hashes that it began with. */
async function findBlockers(store: Store, move: Move): Promise<MovePlan['obstacle']> {
  const unfinished = (await jobsOf(store, move)).filter((job) => !hasEnded(job)).map(({ id }) => id);
  if (unfinished.length > 0) {
    const refusal = `Jobs or previews on this target have not ended: ${listFew(unfinished)}. Finish or cancel them first.`;
    return { refusal, blockingJobs: unfinished };
  }
  const lanes = (await rowsOf(store.lanes)).filter(
    ({ target, intent }) => intent && targetsOf(move).includes(target),
  );
  const open = [...new Set(lanes.map(({ jobId }) => jobId))];
  const refusal = `Jobs have ended with a request unanswered: ${listFew(open)}. If their URL still answers, any transfer to it settles that. If not, forget those jobs but not their linkage: what they had on its way then moves along as unknown.`;
  return open.length > 0 ? { refusal, blockingJobs: open } : undefined;
}

async function moveLinkage(environment: Environment, move: Move): Promise<MoveCheck> {
  const { store, locks } = environment;
  const ids = (await jobsOf(store, move)).map(({ id }) => id);
  // Jobs before targets, as a run takes them.
  return whileAtRest(locks, [...ids.map(jobLock), ...targetsOf(move).map(targetLock)], async () => {
    const { check, apply } = await planMove(environment, move);
    if (check.refusal) throw new FerryError(`${check.summary} ${check.refusal} Nothing was moved.`);
    await store.write(async (inner) => {
      if ((await jobsOf(inner, move)).some(({ id }) => !ids.includes(id)))
        throw new FerryError('Another job has just begun. Nothing was moved. Try again when it has ended.');
      await apply(inner);
    });
    return check;
  });
}

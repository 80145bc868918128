// A job's patients in the order of its roster, and what has become of their resources. None of this has a name.
import { IntMap } from '../../compact/by-number';
import { countRetryQueue, hasEnded, isActive, type Job } from '../../engine/job/job';
import { hasArrived, itemsInFlight, typeOfOutcome, type Outcome } from '../../engine/job/journal';
import { ungroup, type Member } from '../../engine/plan/roster';
import { amountWithoutOutcome } from '../../engine/report/sent';
import { lanesOfJob } from '../../engine/store/journal';
import { readList } from '../../engine/store/plan-lists';
import { findItems, readRows, type Store } from '../../engine/store/store';
import { readTypeIndex } from '../picture/staged';
import type { Wanted } from './reader';

/** `unsent` is what a job has ended without sending. */
const PROBLEMS = ['incomplete', 'refused', 'held-back', 'conflict', 'unknown', 'unsent'] as const;

/** What can become of a resource, in the order in which that is shown. */
export const FATES = ['to-send', 'arrived', 'unchanged', ...PROBLEMS] as const;

export type Fate = (typeof FATES)[number];

const UNWRITTEN = { skip: 'unchanged', hold: 'held-back', conflict: 'conflict' } as const;

export function isProblem(fate: Fate): boolean {
  return PROBLEMS.some((problem) => problem === fate);
}

/** One of a patient's resources. `fate` is present if the plan does not write it. */
export type Part = { node: number; type: string; category?: string; fate?: Fate };

export function partsOf({ nodes, unwritten = {} }: Member): Part[] {
  const list = (groups: Member['nodes'] = {}, fate?: Fate): Part[] =>
    Object.entries(groups).flatMap(([group, some]) =>
      some.map((node) => ({ node, ...ungroup(group), fate })),
    );
  const actions = Object.keys(UNWRITTEN) as Array<keyof typeof UNWRITTEN>;
  return list(nodes).concat(...actions.map((action) => list(unwritten[action], UNWRITTEN[action])));
}

/** The nodes that the plan writes, which are those without a fate beforehand. */
export function writtenAmong(parts: Array<{ node?: number; fate?: Fate }>): number[] {
  return parts.flatMap(({ node, fate }) => (node === undefined || fate ? [] : node));
}

export class Roster {
  /** An earlier release has planned the job, and only its Patients themselves are known. Set by `members`. */
  isPartial = false;
  private rows?: Promise<Record<'roster' | 'outcomes', number[]>>;

  constructor(
    private readonly store: Store,
    private readonly job: Job,
  ) {}

  /** Reads a page at a time, so that the first patients cost no more in a large job. */
  async *members(): AsyncGenerator<Member> {
    const { store, job } = this;
    let isPlanned = false;
    for await (const [page] of readList(store, job.id, 'roster')) {
      isPlanned = true;
      yield* page;
    }
    if (isPlanned) return;
    const { roster } = await this.divideRows();
    for (const id of roster) yield* (await store.outcomes.get(id))?.roster ?? [];
    if (roster.length > 0 || job.preview?.patients !== undefined) return;
    this.isPartial = true;
    yield* await this.listPatients();
  }

  private async listPatients(): Promise<Member[]> {
    const [{ store }, jobId] = [this, this.job.id];
    const indexed = await readTypeIndex(store, { jobId, type: 'Patient', place: 0 }, Infinity);
    const written = (node: number): Member => ({ node, nodes: { Patient: [node] } });
    if (indexed.length > 0)
      return indexed.map(([node, action]) =>
        action in UNWRITTEN
          ? { node, nodes: {}, unwritten: { [action]: { Patient: [node] } } }
          : written(node),
      );
    const found = [
      ...(await findItems(store.outcomes, { jobId }, (outcome) => typeOfOutcome(outcome) === 'Patient')),
      ...(await findItems(store.transactions, { jobId }, ({ type }) => type === 'Patient')),
    ];
    return [...new Set(found.map(({ node }) => node))].map(written);
  }

  /** Each node's latest outcome. An arrival is final, so reading stops once they have all arrived. */
  async outcomesOf(nodes: number[]): Promise<Map<number, Outcome>> {
    const [open, found] = [new Set(nodes), new Map<number, Outcome>()];
    if (open.size === 0) return found;
    for await (const outcomes of this.outcomes()) {
      for (const outcome of outcomes) {
        if (open.has(outcome.node)) found.set(outcome.node, outcome);
        if (hasArrived(outcome)) open.delete(outcome.node);
      }
      if (open.size === 0) break;
    }
    return found;
  }

  /** Adds where the job has written each resource, and as which version. */
  async withCopies<One extends Wanted & { fate?: Fate }>(wanted: One[]): Promise<One[]> {
    const { job } = this;
    const isSettled = job.target !== '' && job.step === 'write' && job.task?.kind !== 'write';
    const outcomes = await this.outcomesOf(isSettled ? writtenAmong(wanted) : []);
    return wanted.map((one) => {
      const { reference, version, updated } = outcomes.get(one.node ?? NaN) ?? {};
      return reference === undefined ? one : { ...one, reference, written: { version, updated } };
    });
  }

  /** Gives a function that tells the fate of these nodes, or of any node if none are given. A job at work is shown as planned. */
  async fates(nodes?: number[]): Promise<(part: Part) => Fate> {
    const { store, job } = this;
    const isWhole = hasWrittenAll(job);
    const codes = new IntMap();
    const note = ({ node, status }: Pick<Outcome, 'node' | 'status'>): void =>
      codes.set(node, FATES.indexOf(status === 'created' || status === 'updated' ? 'arrived' : status));
    if (!isWhole && job.step === 'write' && !(isActive(job) && job.task?.kind === 'write')) {
      for (const { node } of itemsInFlight(await lanesOfJob(store, job.id)))
        note({ node, status: 'unknown' });
      if (nodes) (await this.outcomesOf(nodes)).forEach(note);
      else for await (const outcomes of this.outcomes()) outcomes.forEach(note);
    }
    const rest = isWhole ? 'arrived' : fateWithoutOutcome(job);
    return ({ node, fate }) => fate ?? FATES[codes.get(node) ?? -1] ?? rest;
  }

  private async *outcomes(): AsyncGenerator<Outcome[]> {
    for await (const { items } of readRows(this.store.outcomes, (await this.divideRows()).outcomes))
      yield items;
  }

  /** The roster's pages are one run among the rows of outcomes, mostly the first. Halving finds its end without reading it. */
  private divideRows(): Promise<Record<'roster' | 'outcomes', number[]>> {
    const { outcomes } = this.store;
    return (this.rows ??= outcomes.keys({ jobId: this.job.id }).then(async (ids) => {
      const isRoster = async (place: number): Promise<boolean> =>
        !!(await outcomes.get(ids[place] ?? -1))?.roster;
      let start = 0;
      while (start < ids.length && !(await isRoster(start))) start++;
      let [last, end] = [start, ids.length];
      while (last + 1 < end) {
        const middle = (last + end) >> 1;
        if (await isRoster(middle)) last = middle;
        else end = middle;
      }
      return { roster: ids.slice(start, end), outcomes: [...ids.slice(0, start), ...ids.slice(end)] };
    }));
  }
}

function fateWithoutOutcome(job: Job): Fate {
  if (!hasEnded(job) && !job.undo) return 'to-send';
  const amount = amountWithoutOutcome(job);
  return amount === 'sent' ? 'arrived' : amount === 'possiblySent' ? 'unknown' : 'unsent';
}

function hasWrittenAll(job: Job): boolean {
  const { create = 0, update = 0 } = job.preview?.totals ?? {};
  const written = Object.values(job.tallyByType ?? {}).reduce((sum, type) => sum + type.written, 0);
  return job.state.startsWith('done') && countRetryQueue(job) === 0 && written === create + update;
}

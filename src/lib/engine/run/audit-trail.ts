// What Ferry's jobs have done at some addresses of a target, so that their work is not taken for someone else's edit.
// Only the jobs in this storage are known.
import { IntMap, PairLists } from '../../compact/by-number';
import { Numbering } from '../../compact/lists';
import { TextSet } from '../../compact/texts';
import { compareWrites, isSameTime, type Stamp } from '../../fhir/resource';
import type { Job } from '../job/job';
import type { Rewrite } from '../job/journal';
import { listJobs } from '../store/jobs';
import { readOutcomes, readUndoSteps } from '../store/journal';
import { readChunksAbout } from '../store/linkage';
import type { Run } from './run';

interface JobAction {
  job: Job;
  verb: 'wrote' | 'deleted' | 'rolled back' | 'put back' | 'found gone';
  isOfUndo?: boolean;
  /** The version that the job wrote, or was to delete. */
  stamp: Stamp;
}

export function isSameWrite(a: Stamp, b: Stamp): boolean {
  return a.version === b.version && (a.updated === b.updated || isSameTime(a, b));
}

/** Numbers stamps, which the resources of one transaction mostly share. */
export class Stamps {
  private readonly texts = new TextSet();

  add({ version = '', updated = '' }: Stamp): number {
    return this.texts.add(`${version}\n${updated}`);
  }

  at(number: number): Stamp {
    const [version, updated] = this.texts.at(number).split('\n');
    return { version: version || undefined, updated: updated || undefined };
  }
}

export class AuditTrail {
  private readonly stamps = new Stamps();
  private readonly actionKinds = new Numbering<Omit<JobAction, 'stamp'>>(
    ({ job, verb, isOfUndo }) => `${job.id} ${verb} ${isOfUndo}`,
  );
  /** By an address's number, acts with their stamps. */
  private readonly actions = new PairLists();
  /** By an address's number, each version that an undo wrote, after an earlier one that has the same content. */
  private readonly rewrites = new PairLists();

  private constructor(private readonly addresses: TextSet) {}

  /** What undos have written elsewhere is added to `addresses`. */
  static async load({ store, job: own }: Run, addresses: TextSet): Promise<AuditTrail> {
    const [trail, { size }] = [new AuditTrail(addresses), addresses];
    const numberOf = (reference = ''): number | undefined => {
      const number = addresses.find(reference);
      return number !== undefined && number < size ? number : undefined;
    };
    const jobs = (await listJobs(store)).filter(({ target }) => target === own.target);
    for (const job of jobs) {
      if (job.id === own.id && (await store.undoSteps.keys({ jobId: job.id }, 1)).length === 0) continue;
      /** By node. */
      const [places, stamps] = [new IntMap(), new IntMap()];
      await readOutcomes(store, job.id, (outcome) => {
        const number = numberOf(outcome.reference);
        if (number === undefined) return;
        places.set(outcome.node, number);
        stamps.set(outcome.node, trail.stamps.add(outcome));
      });
      for (const [node, number] of job.id === own.id ? [] : places)
        trail.note(number, { job, verb: 'wrote' }, stamps.get(node));
      await readUndoSteps(store, job.id, ({ node, status, removal, rewrite }) => {
        if (rewrite) return trail.add(job, rewrite);
        if (status === 'changed') return;
        const verb = status === 'deleted' ? 'deleted' : 'found gone';
        const number = removal ? numberOf(removal.reference) : places.get(node);
        const stamp = removal ? trail.stamps.add(removal.written) : stamps.get(node);
        trail.note(number, { job, verb, isOfUndo: !removal }, stamp);
      });
    }
    // Only linkage knows of a withdrawal's updates, and of an undo whose job has been forgotten.
    await readChunksAbout(store, own.target, addresses, ({ jobId, items }) => {
      const job = jobs.find(({ id, recipe }) => id === jobId && recipe.withdraw);
      for (const { reference, formerly = [], written: to, isUndone } of items) {
        for (const from of formerly) trail.noteRewrite(reference, from, to);
        if (job && !isUndone) trail.note(numberOf(reference), { job, verb: 'wrote' }, trail.stamps.add(to));
      }
    });
    return trail;
  }

  add(job: Job, { reference, restores, written, over }: Rewrite): void {
    if (!written) return;
    this.noteRewrite(reference, restores, written);
    const act = { job, verb: over ? 'rolled back' : 'put back', isOfUndo: true } as const;
    this.note(this.addresses.find(reference), act, this.stamps.add(written));
  }

  private note(address: number | undefined, act: Omit<JobAction, 'stamp'>, stamp = 0): void {
    if (address !== undefined) this.actions.add(address, this.actionKinds.add(act), stamp);
  }

  private noteRewrite(reference: string, from: Stamp, to: Stamp): void {
    this.rewrites.add(this.addresses.add(reference), this.stamps.add(from), this.stamps.add(to));
  }

  private rewritesAt(reference: string): Array<{ from: Stamp; to: Stamp }> {
    const { stamps } = this;
    const pairs = this.rewrites.get(this.addresses.find(reference));
    return pairs.map(([from, to]) => ({ from: stamps.at(from), to: stamps.at(to) }));
  }

  /** The version that stands for `stamp`, after all that undos have written anew. */
  latestOf(reference: string, stamp: Stamp): Stamp {
    const { version, updated } = stamp;
    const [alike, rewrites] = [[{ version, updated }] as Stamp[], this.rewritesAt(reference)];
    for (const one of alike)
      for (const { from, to } of rewrites)
        if (isSameWrite(from, one) && !alike.some((other) => isSameWrite(other, to))) alike.push(to);
    return alike.reduce((latest, one) => (compareWrites(one, latest) >= 0 ? one : latest));
  }

  isRewrite(reference: string, stamp: Stamp): boolean {
    return this.rewritesAt(reference).some(({ to }) => isSameWrite(to, stamp));
  }

  actionsAt(reference: string): JobAction[] {
    const pairs = this.actions.get(this.addresses.find(reference));
    return pairs.map(([act, stamp]) => ({ ...this.actionKinds.at(act), stamp: this.stamps.at(stamp) }));
  }

  /** What has made of the version `since` what the target now holds. Without `now`, it holds nothing. */
  causeOf(reference: string, since: Stamp, now?: Stamp): JobAction | undefined {
    const latest = (stamp: Stamp): Stamp => this.latestOf(reference, stamp);
    if (now) return this.writesAfter(reference, since).find(({ stamp }) => isSameWrite(latest(stamp), now));
    // An undo deletes its job's copy under whichever version it has by then.
    return this.actionsAt(reference).find(({ verb, isOfUndo, stamp }) => {
      const deleted = isOfUndo ? latest(stamp) : stamp;
      const isLast = compareWrites(deleted, since) >= 0 && this.writesAfter(reference, deleted).length === 0;
      return verb === 'deleted' && isLast;
    });
  }

  /** Oldest first. */
  writesAfter(reference: string, since: Stamp): JobAction[] {
    return this.actionsAt(reference)
      .filter(
        ({ verb, stamp }) => !['deleted', 'found gone'].includes(verb) && compareWrites(stamp, since) > 0,
      )
      .sort((a, b) => compareWrites(a.stamp, b.stamp) || a.job.createdAt - b.job.createdAt);
  }
}

export function nameOfJob({ id, createdAt }: Job): string {
  return `job ${id.slice(0, 8)} of ${new Date(createdAt).toISOString().slice(0, 10)}`;
}

/** Says in a sentence which job did what. `object` is the word for the resource. */
export function describeAction({ job, verb, isOfUndo }: JobAction, object = 'it'): string {
  const kind = job.recipe.withdraw ? 'withdrawal' : verb === 'deleted' ? 'sync' : undefined;
  const doer = isOfUndo ? 'The undo of ' : kind ? `Ferry's ${kind}, ` : "Ferry's ";
  const [did = '', back] = (verb === 'wrote' ? 'updated' : verb).split(' ');
  return `${doer}${nameOfJob(job)}${kind && !isOfUndo ? ',' : ''} ${did} ${object}${back ? ` ${back}` : ''} since.`;
}

/** As `describeAction`, for an action that keeps an undo from going on. */
export function describeObstacle(action: JobAction): string {
  return (
    describeAction(action) + (action.isOfUndo || action.job.recipe.withdraw ? '' : ' Undo that job first.')
  );
}

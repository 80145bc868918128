// What Ferry's jobs have done at some addresses of a target, so that their work is not taken for a stranger's.
import { compareWrites, isSameTime, type Stamp } from '../../fhir/resource';
import type { Job } from '../job/job';
import type { Rewrite } from '../job/journal';
import { append } from '../plan/collections';
import { listJobs } from '../store/jobs';
import { readOutcomes } from '../store/journal';
import { readChunksWith } from '../store/linkage';
import { findItems } from '../store/store';
import type { Run } from './run';

export interface Deed {
  job: Job;
  verb: 'wrote' | 'deleted' | 'rolled back' | 'put back' | 'found gone';
  isOfUndo?: boolean;
  /** The version that it wrote, or that it was to delete. */
  stamp: Stamp;
}

export function isSameWrite(a: Stamp, b: Stamp): boolean {
  return a.version === b.version && (a.updated === b.updated || isSameTime(a, b));
}

export class Trail {
  private readonly deeds = new Map<string, Deed[]>();
  /** By address, each version that an undo wrote, with an earlier one that has the same content. */
  private readonly rewrites = new Map<string, Array<{ from: Stamp; to: Stamp }>>();

  static async load({ store, job: own }: Run, addresses: Set<string>): Promise<Trail> {
    const trail = new Trail();
    const note = (reference: string, deed: Deed): unknown =>
      addresses.has(reference) && append(trail.deeds, reference, deed);
    const jobs = (await listJobs(store)).filter(({ target }) => target === own.target);
    for (const job of jobs) {
      const copies = new Map<number, { reference: string; stamp: Stamp }>();
      await readOutcomes(store, job.id, ({ node, reference = '', version, updated }) => {
        if (addresses.has(reference)) copies.set(node, { reference, stamp: { version, updated } });
      });
      for (const { reference, stamp } of job.id === own.id ? [] : copies.values())
        note(reference, { job, verb: 'wrote', stamp });
      for (const { node, status, removal, rewrite } of await findItems(store.undoSteps, { jobId: job.id })) {
        const copy = removal ? { ...removal, stamp: removal.written } : copies.get(node);
        const verb = status === 'deleted' ? 'deleted' : 'found gone';
        if (rewrite) trail.add(job, rewrite);
        else if (copy && status !== 'changed')
          note(copy.reference, { job, verb, isOfUndo: !removal, stamp: copy.stamp });
      }
    }
    // Only linkage knows of a withdrawal's updates, and of an undo whose job has been forgotten.
    await readChunksWith(store, own.target, addresses, ({ jobId, items }) => {
      const job = jobs.find(({ id, recipe }) => id === jobId && recipe.withdraw);
      for (const { reference, formerly = [], written: to, isUndone } of items) {
        for (const from of formerly) append(trail.rewrites, reference, { from, to });
        if (job && !isUndone) note(reference, { job, verb: 'wrote', stamp: to });
      }
    });
    return trail;
  }

  add(job: Job, { reference, restores: from, written: to, over }: Rewrite): void {
    if (!to) return;
    append(this.rewrites, reference, { from, to });
    append(this.deeds, reference, {
      job,
      verb: over ? 'rolled back' : 'put back',
      isOfUndo: true,
      stamp: to,
    });
  }

  /** The version that stands for `stamp`, after all that undos have written anew. */
  latestOf(reference: string, stamp: Stamp): Stamp {
    const { version, updated } = stamp;
    const [alike, rewrites] = [[{ version, updated }] as Stamp[], this.rewrites.get(reference) ?? []];
    for (const one of alike)
      for (const { from, to } of rewrites)
        if (isSameWrite(from, one) && !alike.some((other) => isSameWrite(other, to))) alike.push(to);
    return alike.reduce((latest, one) => (compareWrites(one, latest) >= 0 ? one : latest));
  }

  isRewrite(reference: string, stamp: Stamp): boolean {
    return this.rewrites.get(reference)?.some(({ to }) => isSameWrite(to, stamp)) ?? false;
  }

  deedsAt(reference: string): Deed[] {
    return this.deeds.get(reference) ?? [];
  }

  /** What has made of the version `since` what the target now holds. Without `now`, it holds nothing. */
  causeOf(reference: string, since: Stamp, now?: Stamp): Deed | undefined {
    const latest = (stamp: Stamp): Stamp => this.latestOf(reference, stamp);
    if (now) return this.writesAfter(reference, since).find(({ stamp }) => isSameWrite(latest(stamp), now));
    // An undo deletes its job's copy under whichever version it has by then.
    return this.deedsAt(reference).find(({ verb, isOfUndo, stamp }) => {
      const deleted = isOfUndo ? latest(stamp) : stamp;
      const isLast = compareWrites(deleted, since) >= 0 && this.writesAfter(reference, deleted).length === 0;
      return verb === 'deleted' && isLast;
    });
  }

  /** Oldest first. */
  writesAfter(reference: string, since: Stamp): Deed[] {
    return this.deedsAt(reference)
      .filter(
        ({ verb, stamp }) => !['deleted', 'found gone'].includes(verb) && compareWrites(stamp, since) > 0,
      )
      .sort((a, b) => compareWrites(a.stamp, b.stamp) || a.job.createdAt - b.job.createdAt);
  }
}

export function nameOfJob({ id, createdAt }: Job): string {
  return `job ${id.slice(0, 8)} of ${new Date(createdAt).toISOString().slice(0, 10)}`;
}

/** A sentence, whose `object` is the resource. */
export function describeDeed({ job, verb, isOfUndo }: Deed, object = 'it'): string {
  const kind = job.recipe.withdraw ? 'withdrawal' : verb === 'deleted' ? 'sync' : undefined;
  const doer = isOfUndo ? 'The undo of ' : kind ? `Ferry's ${kind}, ` : "Ferry's ";
  const [did = '', back] = (verb === 'wrote' ? 'updated' : verb).split(' ');
  return `${doer}${nameOfJob(job)}${kind && !isOfUndo ? ',' : ''} ${did} ${object}${back ? ` ${back}` : ''} since.`;
}

/** The same for an undo that it keeps from going on. */
export function describeObstacle(deed: Deed): string {
  return describeDeed(deed) + (deed.isOfUndo || deed.job.recipe.withdraw ? '' : ' Undo that job first.');
}

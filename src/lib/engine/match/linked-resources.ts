// Which of the target's resources stand for something of the job's source already, and so match nothing else of it.
import type { Resource } from '../../fhir/resource';
import type { Job } from '../job/job';
import { judgeTargetVersion } from '../linkage/check';
import type { LinkageRow } from '../linkage/row';
import type { Run } from '../run/run';
import { lanesOfJob } from '../store/journal';
import { findLinkageAt, readChunksWith } from '../store/linkage';
import type { Matching } from './matcher';

/** `copy` is Ferry's write, and `match` the target's own. */
type LinkKind = 'copy' | 'match';

export class LinkedResources {
  private known?: Map<string, LinkKind>;
  private readonly jobIds: Set<string>;

  private constructor(
    private readonly run: Run,
    private readonly matching: Matching,
    private readonly unrecorded: string[],
  ) {
    const { source, options } = run.job.recipe;
    const dataSets = [matching.dataSet, ...(options.joins ?? [])];
    const hasSameSource = ({ recipe, dataSet = '' }: Job): boolean =>
      recipe.source.url === source.url && (!source.files || dataSets.includes(dataSet));
    this.jobIds = new Set([run.job, ...matching.otherJobs.filter(hasSameSource)].map(({ id }) => id));
  }

  static async open(run: Run, matching: Matching): Promise<LinkedResources> {
    // What this job has sent is its own, though it may not have heard back.
    const writes = (await lanesOfJob(run.store, run.job.id)).flatMap(({ unrecorded = [] }) => unrecorded);
    return new LinkedResources(
      run,
      matching,
      writes.map(({ reference }) => reference),
    );
  }

  /** What each address stands for. Made on first use, since most jobs never ask. */
  private get held(): Map<string, LinkKind> {
    if (this.known) return this.known;
    const held = new Map<string, LinkKind>();
    for (const [, { reference, isMatch, isLeftAlone }] of this.matching.unusualCopies())
      held.set(reference, isMatch || isLeftAlone ? 'match' : 'copy');
    for (const reference of [...this.matching.settled.values(), ...this.unrecorded])
      if (reference) held.set(reference, 'copy');
    return (this.known = held);
  }

  of(reference: string): LinkKind | undefined {
    return this.held.get(reference) ?? (this.matching.earlier.hasUneditedAt(reference) ? 'copy' : undefined);
  }

  add(reference: string): void {
    this.held.set(reference, 'match');
  }

  /**
   * Looks these up in linkage, since they may stand for resources of the source that are not in this job. A copy from
   * another source, or from a job that has been forgotten, may be a match.
   */
  async lookUp(resources: Map<string, Resource>): Promise<void> {
    const [{ run, matching, held }, { store, job }] = [this, this.run];
    const unknown = [...resources.keys()].filter((reference) => !this.of(reference));
    const rows = await findLinkageAt(store, job.target, unknown);
    if (rows.size === 0) return;
    const ofSource = new Set<string>();
    await readChunksWith(store, job.target, rows.keys(), ({ jobId, items }) => {
      for (const { hash, madeBy, reference } of items)
        if (rows.has(reference) && (this.jobIds.has(jobId) || madeBy === matching.recipeKey))
          ofSource.add(hash);
    });
    const lost = new Set(Array.from(matching.lost.values(), ({ reference }) => reference));
    const counts = ({ hash, isUndone, isMatch, reference }: LinkageRow): boolean =>
      ofSource.has(hash) && !isUndone && !(isMatch && lost.has(reference));
    for (const row of [...rows.values()].flat().filter(counts)) {
      // After a wipe, the id is another resource's.
      const verdict = await judgeTargetVersion(run.target, row, resources.get(row.reference) as Resource);
      if (verdict && this.of(row.reference) !== 'copy')
        held.set(row.reference, row.isMatch ? 'match' : 'copy');
    }
  }
}

// Reads the resources that a plan puts in files, with their links applied, and counts them as written.
import type { Job } from '../../job/job';
import type { Packing } from '../../plan/plan';
import type { Run } from '../../run/run';
import { applyLinks, Bodies, type Rewritten } from '../../stage/bodies';
import { loadTransaction } from '../../store/staging';

/** The counts only show progress, and storing them waits for the disk. */
const COUNTED_AT_ONCE = 2000;

export class PlanReader {
  private readonly bodies: Bodies;
  private readonly byType: NonNullable<Job['tallyByType']> = {};
  private count = 0;

  constructor(private readonly run: Run) {
    this.bodies = new Bodies(run);
  }

  /** The plan's transactions from `first`, and before `end`. */
  async *read(first: number, end: number): AsyncGenerator<[Rewritten, Packing]> {
    const [{ store, job, signal }, definitions] = [this.run, await this.run.definitions()];
    for (let part = first; part < end; part++) {
      for (const entry of await loadTransaction(store, job.id, part)) {
        signal.throwIfAborted();
        if (!entry.packing) throw new Error(`${entry.name} was not planned for a download.`);
        const destinations = entry.links.map(({ to }) => (typeof to === 'string' ? to : null));
        const body = await this.bodies.load(entry.body);
        yield [applyLinks(definitions, body, entry, destinations), entry.packing];
        (this.byType[entry.type] ??= { written: 0, failed: 0 }).written++;
        if (++this.count % COUNTED_AT_ONCE === 0) await this.storeCounts();
      }
    }
  }

  storeCounts(): Promise<void> {
    const tally = { ...this.run.job.tally, created: this.count };
    return this.run.update({ tally, tallyByType: structuredClone(this.byType) });
  }
}

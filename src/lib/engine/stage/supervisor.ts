import { FerryError } from '../../client/errors';
import type { Supervisor } from '../../client/network';
import type { Run } from '../run/run';
import type { Stager } from './stage';

/** Shows what a job that is collecting does or waits for, and pauses it in place. */
export class CollectSupervisor implements Supervisor {
  private activity?: string;
  private readonly delays = new Map<object, string>();
  private hasEnded = false;

  constructor(
    private readonly run: Run,
    private readonly stager: Stager,
  ) {
    this.activity = run.job.activity;
  }

  announce(activity: string): Promise<void> {
    this.activity = activity;
    return this.run.announce(this.shown ?? activity);
  }

  showDelay(owner: object, text: string | undefined): void {
    const { run, shown: before } = this;
    if (text === undefined) this.delays.delete(owner);
    else this.delays.set(owner, text);
    if (this.shown === before || this.hasEnded || run.signal.aborted) return;
    // No job stops for the sake of a remark.
    run.update({ activity: this.shown }).catch(() => {});
  }

  async pause(reason: string): Promise<void> {
    if (this.hasEnded) throw new FerryError(reason);
    // The screen counts what is stored.
    await this.stager.flush();
    await this.run.awaitResume({ error: reason });
  }

  /** A request that is still under way must not speak for the job's next step. */
  end(): void {
    this.hasEnded = true;
  }

  private get shown(): string | undefined {
    return [...this.delays.values()][0] ?? this.activity;
  }
}

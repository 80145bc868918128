import type { LaneRecord, WipeSentinel } from '../../job/journal';
import type { Run } from '../../run/run';
import { addLane, currentLanes } from '../../store/checkpoints';
import type { Lane } from './lane';
import { placeMarker } from './marker';
import { PlainLane } from './plain-lane';
import { openReceipt } from './receipt';
import { ReceiptLane } from './receipt-lane';
import { checkSentinel } from './wipe';

/** A job's lanes. One is added only when all are in use, since each costs a receipt. */
export class LanePool {
  private readonly idle: Lane[] = [];

  private constructor(
    private readonly run: Run,
    private readonly records: LaneRecord[],
    /** Something that the plan relies on, to check until the job has a sign of its own. */
    private readonly planned?: WipeSentinel,
  ) {}

  /** No lane of the job has an open intent. */
  static async open(run: Run, planned?: WipeSentinel): Promise<LanePool> {
    const pool = new LanePool(run, await currentLanes(run.store, run.job), planned);
    for (const record of pool.records) pool.idle.push(await pool.openLane(record));
    await pool.checkNotWiped();
    return pool;
  }

  /** A lane whose work throws may have an open intent, so it is not used again. */
  async use(work: (lane: Lane) => Promise<void>): Promise<void> {
    const lane = this.idle.pop() ?? (await this.addLane());
    await work(lane);
    this.idle.push(lane);
  }

  async checkNotWiped(): Promise<void> {
    const sentinels = this.records.flatMap(({ sentinel }) => sentinel ?? []);
    const sentinel = sentinels.find(({ mayChange }) => !mayChange) ?? sentinels[0] ?? this.planned;
    if (sentinel) await checkSentinel(this.run, sentinel);
  }

  private async addLane(): Promise<Lane> {
    const { run, records } = this;
    const older = records.find(({ receipt }) => receipt !== undefined);
    const record = await addLane(run.store, run.job);
    records.push(record);
    const lane = await this.openLane(record);
    // A receipt vouches only for the time since it was made.
    if (run.method.kind === 'receipts') await (older ? openReceipt(run, older) : this.checkNotWiped());
    return lane;
  }

  private async openLane(record: LaneRecord): Promise<Lane> {
    const { run } = this;
    run.signal.throwIfAborted();
    const version = run.method.hasReceipts ? (await openReceipt(run, record)).version : undefined;
    if (record === this.records[0]) await placeMarker(run, record);
    return run.method.kind === 'receipts' && version !== undefined
      ? new ReceiptLane(run, record, version)
      : new PlainLane(run, record, () => this.checkNotWiped(), version);
  }
}

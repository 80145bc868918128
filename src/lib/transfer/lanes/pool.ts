import { addLane, lanesOfJob } from '../../store/checkpoints';
import type { LaneRecord } from '../../store/records';
import type { Run } from '../run';
import type { Lane } from './lane';
import { PlainLane } from './plain-lane';
import { openReceipt } from './receipt';
import { ReceiptLane } from './receipt-lane';
import { checkLandmark } from './wipe';

/** A job's lanes. One is added only when all are in use, since each costs a receipt. */
export class LanePool {
  private constructor(
    private readonly run: Run,
    private readonly idle: Lane[],
  ) {}

  /** No lane of the job has an open intent. Opening them all shows whether the target was wiped. */
  static async open(run: Run): Promise<LanePool> {
    const lanes: Lane[] = [];
    for (const record of await lanesOfJob(run.db, run.job.id)) lanes.push(await openLane(run, record));
    return new LanePool(run, lanes);
  }

  /** A lane whose work throws may have an open intent, so it is not used again. */
  async use(work: (lane: Lane) => Promise<void>): Promise<void> {
    const { run } = this;
    const lane = this.idle.pop() ?? (await openLane(run, await addLane(run.db, run.job)));
    await work(lane);
    this.idle.push(lane);
  }
}

async function openLane(run: Run, record: LaneRecord): Promise<Lane> {
  run.signal.throwIfAborted();
  await checkLandmark(run.target, record);
  if (!run.method.hasReceipts) return new PlainLane(run, record);
  const { version } = await openReceipt(run, record);
  return new (run.method.kind === 'receipts' ? ReceiptLane : PlainLane)(run, record, version);
}

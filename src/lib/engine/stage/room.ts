import type { Environment } from '../run/environment';
import type { Run } from '../run/run';
import { estimateContent } from '../sources/files/containers';
import type { InputFile } from '../sources/source';

/** What a byte of compact JSON takes in Chromium's storage at a job's peak. docs/bulk-import.md has the measurement. */
export const STORED_BYTES_PER_BYTE = 1.4;
/** Deflate's best. Files that would fit even if they unpacked this far are not looked into. */
const HIGHEST_PACKING = 1032;

/** What the browser says is left of this site's quota. Undefined if it does not say. */
export async function freeStorage({ estimateStorage }: Environment): Promise<number | undefined> {
  const { quota, usage = 0 } = (await estimateStorage?.().catch(() => undefined)) ?? {};
  return quota === undefined ? undefined : Math.max(quota - usage, 0);
}

/** The storage that was free when collecting began. */
export class Room {
  private constructor(
    private readonly run: Run,
    private readonly free: number,
  ) {}

  /** A job that has been told once, and has been resumed, is not stopped again. */
  static async of(run: Run): Promise<Room | undefined> {
    const { shortage } = run.job;
    if (shortage && !shortage.isAccepted) await run.update({ shortage: { ...shortage, isAccepted: true } });
    const free = shortage ? undefined : await freeStorage(run.environment);
    return free === undefined ? undefined : new Room(run, free);
  }

  async requireForFiles(files: InputFile[]): Promise<void> {
    const packed = files.reduce((sum, { content }) => sum + content.size, 0);
    if (packed * HIGHEST_PACKING * STORED_BYTES_PER_BYTE <= this.free) return;
    let bytes = 0;
    for (const { content } of files) bytes += await estimateContent(content, this.run.signal);
    await this.require(bytes);
  }

  /** Pauses the job if so much content would not fit. It is an estimate, so the user may go on. */
  async require(contentBytes: number): Promise<void> {
    const { run, free } = this;
    const needed = Math.round(contentBytes * STORED_BYTES_PER_BYTE);
    if (needed <= free) return;
    await run.update({ shortage: { needed, free } });
    run.stop();
    run.signal.throwIfAborted();
  }
}

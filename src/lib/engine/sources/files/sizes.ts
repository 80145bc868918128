import { FerryError } from '../../../client/errors';
import { Expansion } from './expansion';
import { containerOf } from './signatures';

const SAMPLE_BYTES = 64_000;
/** For an archive that does not state its size truly. NDJSON packs 10 to 50 times. */
const USUAL_PACKING = 10;
/** Below this, a gzip's stated size is that of its last member, or has wrapped round at 4 GB. */
const LEAST_PACKING = 2;
/** From here on it is likely to have wrapped round, whatever it states. */
const WRAPPING_BYTES = 2 ** 32 / USUAL_PACKING;

/** About how much text a dropped file holds, without indentation where that shows. It unpacks nothing. */
export async function estimateContent(blob: Blob, signal: AbortSignal): Promise<number> {
  try {
    const head = new Uint8Array(await blob.slice(0, SAMPLE_BYTES).arrayBuffer());
    const container = containerOf(head);
    if (!container) return blob.size * shareOfContent(head);
    return await (container === 'zip' ? sizeInZip(blob, signal) : sizeInGzip(blob));
  } catch (error) {
    signal.throwIfAborted();
    // Reading it will say what is wrong with it.
    if (error instanceof FerryError || error instanceof DOMException) return 0;
    throw error;
  }
}

function shareOfContent(head: Uint8Array): number {
  const text = new TextDecoder().decode(head);
  return text.replace(/\n[ \t]+/g, '').length / Math.max(text.length, 1);
}

async function sizeInGzip(blob: Blob): Promise<number> {
  if (blob.size < 4) return 0;
  const stated = new DataView(await blob.slice(-4).arrayBuffer()).getUint32(0, true);
  const isCredible = stated >= blob.size * LEAST_PACKING && blob.size < WRAPPING_BYTES;
  return isCredible ? stated : blob.size * USUAL_PACKING;
}

async function sizeInZip(blob: Blob, signal: AbortSignal): Promise<number> {
  const { listZip } = await import('./zip');
  let sum = 0;
  for await (const { path, size } of listZip(blob, new Expansion(blob.size), signal))
    sum += size * (/\.(gz|zip)$/i.test(path) ? USUAL_PACKING : 1);
  return sum;
}

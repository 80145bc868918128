// DecompressionStream refuses a file of several members, and does not tell a cut from a bad checksum.
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateInit2, ZStream } from 'pako';
import { FerryError } from '../../../client/errors';
import { CutOffError, type Chunks } from './content';
import { EXPANDS_TOO_FAR, expandsTooFar, type Expansion } from './expansion';

const GZIP_WINDOW_BITS = 31;
const FIRST_BYTE = 0x1f;
const OUTPUT_BYTES = 1 << 18;

/** A way to unpack again and again, which counts each byte against the limits once. */
export function gunzipper(packed: () => Chunks, expansion: Expansion): () => Chunks {
  let counted = 0;
  return async function* () {
    const inflater = new Inflater();
    for await (const chunk of packed()) {
      for (const output of inflater.inflate(chunk)) {
        if (expandsTooFar(inflater.taken, inflater.given)) throw new FerryError(EXPANDS_TOO_FAR);
        expansion.addBytes(Math.max(0, inflater.given - counted));
        counted = Math.max(counted, inflater.given);
        yield output;
      }
    }
    if (inflater.isInMember) throw new CutOffError('Its gzip data is cut off.');
  };
}

class Inflater {
  taken = 0;
  given = 0;
  isInMember = false;
  private readonly stream = Object.assign(new ZStream(), { output: new Uint8Array(OUTPUT_BYTES) });

  *inflate(input: Uint8Array): Generator<Uint8Array> {
    const stream = Object.assign(this.stream, { input, next_in: 0, avail_in: input.length });
    while (this.isInMember || this.beginMember()) {
      const available = stream.avail_in;
      Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      if (status === Z_STREAM_END) this.isInMember = false;
      else if (status !== Z_OK && status !== Z_BUF_ERROR) {
        throw new FerryError(
          `Its gzip data is damaged (${stream.msg}), so none of it can be trusted. Fetch it again.`,
        );
      }
      this.taken += available - stream.avail_in;
      this.given += stream.next_out;
      if (stream.next_out > 0) yield stream.output.slice(0, stream.next_out);
      if (stream.avail_in === 0 && stream.avail_out > 0) return;
    }
  }

  /** Zeros after a member are padding. */
  private beginMember(): boolean {
    const { stream } = this;
    for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
    if (stream.avail_in === 0) return false;
    if (stream.input[stream.next_in] !== FIRST_BYTE) {
      throw new CutOffError('Its gzip data is followed by something else.');
    }
    zlibInflateInit2(stream, GZIP_WINDOW_BITS);
    return (this.isInMember = true);
  }
}

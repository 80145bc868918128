// A job's files as a zip, which is what a host without a place for files gets.
import type { Output, Piece } from './output';
import type { Run } from './run';

/** A plain zip holds 65,535 files and 4 GB. XML, links and UTF-8 can make the text several times as large as it was staged. */
const PLAIN_ZIP = { files: 65_000, stagedBytes: 500_000_000 };

/** Hands the files to the host, or else leaves their zip with the run. A browser keeps that on disk once it is large. */
export async function saveOutput(run: Run, output: Output): Promise<void> {
  const { outputs } = run.environment;
  if (outputs) return outputs.save(run.job, output);
  await zip(output, async (bytes) => {
    run.archive = await new Response(bytes, { headers: { 'Content-Type': 'application/zip' } }).blob();
  });
}

/** Compresses as the text comes, and as fast as `keep` reads. If either side fails, so does the other. */
export async function zip(
  output: Output,
  keep: (bytes: ReadableStream<Uint8Array>) => Promise<void>,
): Promise<void> {
  const { ZipWriter } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  let controller: TransformStreamDefaultController;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start: (given) => void (controller = given),
  });
  const { filesInTurn, stagedBytes, pieces } = output;
  // Left to itself zip.js takes Zip64 for any stream, which some unpackers cannot read.
  const zip64 = (filesInTurn ?? 0) > PLAIN_ZIP.files || stagedBytes > PLAIN_ZIP.stagedBytes;
  const writer = new ZipWriter(writable, { useWebWorkers: false, zip64 });
  const fill = async (): Promise<void> => {
    const files = filesInTurn === undefined ? gathered(pieces) : streamed(pieces);
    for await (const [{ name, comment }, content] of files) await writer.add(name, content, { comment });
    await writer.close();
  };
  const failures: unknown[] = [];
  const stop = (error: unknown): void => {
    failures.push(error);
    controller.error(error);
  };
  // A reader that gives up would fail the writer first, and with no reason.
  const bytes = readable.pipeThrough(new TransformStream<Uint8Array, Uint8Array>(), { preventCancel: true });
  await Promise.all([keep(bytes).catch(stop), fill().catch(stop)]);
  if (failures.length > 0) throw failures[0];
}

type Files = AsyncGenerator<[Piece, ReadableStream<Uint8Array>]>;

/** The files as streams, for pieces that come file by file. Each must be read to its end before the next is asked for. */
async function* streamed(pieces: Output['pieces']): Files {
  const [rest, encoder] = [pieces[Symbol.asyncIterator](), new TextEncoder()];
  const give = (to: ReadableStreamDefaultController<Uint8Array>, { text, isLast }: Piece): void => {
    to.enqueue(encoder.encode(text));
    if (isLast) to.close();
  };
  try {
    for (let first = await rest.next(); !first.done; first = await rest.next()) {
      const piece = first.value;
      const bytes = new ReadableStream<Uint8Array>({
        start: (to) => give(to, piece),
        pull: async (to) => give(to, (await rest.next()).value as Piece),
      });
      yield [piece, bytes];
    }
  } finally {
    // Waits for a piece that was being made when the zip failed.
    await rest.return?.();
  }
}

/** A zip takes one file at a time, so each waits for its end in Blobs, outside the JavaScript heap. */
async function* gathered(pieces: Output['pieces']): Files {
  const open = new Map<string, Blob[]>();
  for await (const piece of pieces) {
    const blobs = open.get(piece.name) ?? [];
    blobs.push(new Blob([piece.text]));
    open.set(piece.name, blobs);
    if (!piece.isLast) continue;
    open.delete(piece.name);
    yield [piece, new Blob(blobs).stream()];
  }
}

// Makes the zip that a run hands to its host: an archive, or the files for `$import`.

/** Text is handed on in pieces of about this length. */
export const PIECE_LENGTH = 256_000;
/** A plain zip holds 65,535 files and 4 GB. XML, links and UTF-8 can make the text several times as large as it was staged. */
const PLAIN_ZIP = { files: 65_000, stagedBytes: 500_000_000 };

export type ZipFile = { name: string; comment?: string; text: AsyncIterator<string> | Blob };
type Files = Iterable<ZipFile> | AsyncIterable<ZipFile>;

/** Compresses as the text comes. A browser keeps the result on disk once it is large. */
export async function zip(files: Files, stagedBytes: number, count = 0): Promise<Blob> {
  const { ZipWriter } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  // Left to itself zip.js takes Zip64 for any stream, which some unpackers cannot read.
  const zip64 = count > PLAIN_ZIP.files || stagedBytes > PLAIN_ZIP.stagedBytes;
  const writer = new ZipWriter(writable, { useWebWorkers: false, zip64 });
  const fill = async (): Promise<void> => {
    for await (const { name, comment, text } of files) await writer.add(name, bytesOf(text), { comment });
    await writer.close();
  };
  const response = new Response(readable, { headers: { 'Content-Type': 'application/zip' } });
  const [archive] = await Promise.all([response.blob(), fill()]);
  return archive;
}

function bytesOf(text: ZipFile['text']): ReadableStream<Uint8Array> {
  if (text instanceof Blob) return text.stream();
  const encoder = new TextEncoder();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await text.next();
      if (done) controller.close();
      else controller.enqueue(encoder.encode(value));
    },
  });
}

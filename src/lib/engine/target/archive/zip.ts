import { ZipWriter } from '@zip.js/zip.js/lib/zip-core-native.js';

export interface ZipFile {
  name: string;
  comment?: string;
  text: AsyncIterator<string> | Blob;
}

/** Compresses as the text comes. The browser keeps the result, on disk once it is large. */
export async function zip(
  files: Iterable<ZipFile> | AsyncIterable<ZipFile>,
  needsZip64: boolean,
): Promise<Blob> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  // Left to itself it takes Zip64 for any stream, which some unpackers cannot read.
  const writer = new ZipWriter(writable, { useWebWorkers: false, zip64: needsZip64 });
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

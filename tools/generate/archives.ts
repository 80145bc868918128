import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { list } from 'tar';

/** The decoder drops a byte-order mark, which some of the files have. */
const decoder = new TextDecoder();

/** The texts of an archive's files whose paths match, in the order of their paths. Nothing is unpacked to disk. */
export function readArchive(path: string, wanted: RegExp): Map<string, string> {
  const files = path.endsWith('.jar') ? readZip(path, wanted) : readTarball(path, wanted);
  return new Map(files.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function readZip(path: string, wanted: RegExp): Array<[string, string]> {
  const files = unzipSync(readFileSync(path), { filter: ({ name }) => wanted.test(name) });
  return Object.entries(files).map(([name, bytes]) => [name, decoder.decode(bytes)]);
}

function readTarball(file: string, wanted: RegExp): Array<[string, string]> {
  const files: Array<[string, string]> = [];
  list({
    file,
    sync: true,
    filter: (name) => wanted.test(name),
    onReadEntry(entry) {
      const chunks: Buffer[] = [];
      entry.on('data', (chunk) => chunks.push(chunk));
      entry.on('end', () => files.push([entry.path, decoder.decode(Buffer.concat(chunks))]));
    },
  });
  return files;
}

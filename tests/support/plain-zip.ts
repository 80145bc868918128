import { crc32 } from 'node:zlib';

const LARGEST_16_BITS = 0xffff;

/** Little-endian fields, each as its value and its width in bytes. */
function fields(...pairs) {
  const bytes = Buffer.alloc(pairs.reduce((sum, [, width]) => sum + width, 0));
  let at = 0;
  for (const [value, width] of pairs) {
    bytes.writeUIntLE(value, at, Math.min(width, 6));
    at += width;
  }
  return bytes;
}

const signature = (kind) => Buffer.from(`PK${kind}`, 'latin1');

/**
 * A zip of `[path, content]` pairs, uncompressed. zip.js is too slow for 200,000, and would not state a false count.
 * https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
 */
export function plainZip(files, { zip64 = false, statedCount = files.length } = {}) {
  const [bodies, records] = [[], []];
  let offset = 0;
  for (const [path, content = ''] of files) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const sizes = fields([crc32(data), 4], [data.length, 4], [data.length, 4], [name.length, 4]);
    const header = Buffer.concat([fields([20, 2], [0, 8]), sizes]);
    bodies.push(Buffer.concat([signature('\x03\x04'), header, name, data]));
    records.push(
      Buffer.concat([signature('\x01\x02'), fields([20, 2]), header, fields([0, 10], [offset, 4]), name]),
    );
    offset += bodies.at(-1).length;
  }
  const directory = Buffer.concat(records);
  const count = zip64 ? LARGEST_16_BITS : statedCount & LARGEST_16_BITS;
  const end64 = [
    signature('\x06\x06'),
    fields([44, 8], [45, 2], [45, 2], [0, 8], [statedCount, 8], [statedCount, 8]),
    fields([directory.length, 8], [offset, 8]),
    signature('\x06\x07'),
    fields([0, 4], [offset + directory.length, 8], [1, 4]),
  ];
  const end = fields([0, 4], [count, 2], [count, 2], [directory.length, 4], [offset, 4], [0, 2]);
  return Buffer.concat([...bodies, directory, ...(zip64 ? end64 : []), signature('\x05\x06'), end]);
}

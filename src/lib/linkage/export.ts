import { CsvFile } from './csv-file';
import type { LinkageChunk } from './ledger';

export interface LinkageExport {
  content: Blob;
  rows: number;
}

/** The latest row of each hash, unless an undo has deleted its copy. */
export async function exportLinkage(newestFirst: AsyncIterable<LinkageChunk>): Promise<LinkageExport> {
  const file = new CsvFile(['hash', 'reference', 'time']);
  const seen = new Set<string>();
  let rows = 0;
  for await (const { items } of newestFirst) {
    for (const { hash, reference, written, isUndone } of items.toReversed()) {
      if (seen.has(hash)) continue;
      seen.add(hash);
      if (isUndone) continue;
      file.add([hash, reference, written.updated]);
      rows++;
    }
  }
  return { content: file.finish(), rows };
}

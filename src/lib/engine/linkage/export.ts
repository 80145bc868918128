import { CsvFile } from './csv-file';
import type { LinkageChunk } from './row';

export interface LinkageExport {
  content: Blob;
  rows: number;
}

/** The latest row of each hash, unless an undo has deleted its copy or a later outcome is unknown. */
export async function exportLinkage(newestFirst: AsyncIterable<LinkageChunk>): Promise<LinkageExport> {
  const file = new CsvFile(['hash', 'reference', 'time']);
  const seen = new Set<string>();
  let rows = 0;
  for await (const { items, unknown = [] } of newestFirst) {
    for (const hash of unknown) seen.add(hash);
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

import type { ImportFile } from '../../job/facts';
import { CsvFile } from '../../linkage/csv';
import type { ZipFile } from '../archive/zip';
import { groupsOf } from './entries';
import type { Lines } from './lines';

/** A file ends before the line that would take it past this. Azure is slow with many small ones. */
const FILE_BYTES = 100_000_000;
/** Text is handed to the browser in pieces of about this length. */
const PIECE_LENGTH = 256_000;
/** A plain zip holds 4 GB. Links, UTF-8 and second versions can make the text several times as large as it was staged. */
const PLAIN_ZIP_STAGED_BYTES = 500_000_000;

/** Makes the zip in one pass over the plan. Its content lies with the browser, outside the JavaScript heap. */
export async function writeFiles(
  lines: Lines,
  fileBytes = FILE_BYTES,
): Promise<{ archive: Blob; files: ImportFile[] }> {
  const { zip } = await import('../archive/zip');
  const folder = new Folder(lines, fileBytes);
  const archive = await zip(folder.fill(), lines.layout.bytes > PLAIN_ZIP_STAGED_BYTES);
  return { archive, files: folder.files.sort((a, b) => a.round - b.round || a.name.localeCompare(b.name)) };
}

class Folder {
  readonly files: ImportFile[] = [];
  /** The file that is being filled for each round and type. */
  private readonly open = new Map<string, OpenFile>();
  /** It keeps another job's files at the same URL from passing for this one's. */
  private readonly prefix: string;

  constructor(
    private readonly lines: Lines,
    private readonly fileBytes: number,
  ) {
    this.prefix = `ferry-${lines.run.job.id.slice(0, 8)}`;
  }

  /** Gives each file as soon as it is full. */
  async *fill(): AsyncGenerator<ZipFile> {
    const { lines } = this;
    const { run, layout, hash } = lines;
    const linkage = new CsvFile(['hash', 'reference']);
    let count = 0;
    for await (const { entries } of groupsOf(run, (entry) => layout.isInFiles(entry))) {
      for (const entry of entries) {
        const [first, last] = [layout.firstRoundOf(entry.node), layout.lastRoundOf(entry)];
        for (const round of new Set([first, last])) {
          const text = await lines.textOf(entry, round === last ? 'whole' : 'opened');
          const full = this.add(round, entry.type, `${text}\n`);
          if (full) yield full.close();
        }
        linkage.add([hash(entry.identity), layout.referenceOf(entry)]);
      }
      count += entries.length;
      await run.announce(`Writing the files: ${count.toLocaleString('en')} resources`);
    }
    for (const file of this.open.values()) yield file.close();
    if (run.job.recipe.options.linkage) yield { name: `${this.prefix}-linkage.csv`, text: linkage.finish() };
  }

  /** Gives the file that had no room for the line, if any. */
  private add(round: number, type: string, line: string): OpenFile | undefined {
    const series = `${this.prefix}-${String(round + 1).padStart(2, '0')}-${type}`;
    const [current, bytes] = [this.open.get(series), lengthInUtf8(line)];
    if (current && current.bytes + bytes <= this.fileBytes) return void current.add(line, bytes);
    const part = (current?.part ?? 0) + 1;
    const next = new OpenFile(
      { name: `${series}-${String(part).padStart(3, '0')}.ndjson`, type, round, count: 0 },
      part,
    );
    next.add(line, bytes);
    this.files.push(next.file);
    this.open.set(series, next);
    return current;
  }
}

class OpenFile {
  bytes = 0;
  private readonly pieces: Blob[] = [];
  private text = '';

  constructor(
    readonly file: ImportFile,
    readonly part: number,
  ) {}

  add(line: string, bytes: number): void {
    this.file.count++;
    this.bytes += bytes;
    this.text += line;
    if (this.text.length < PIECE_LENGTH) return;
    this.pieces.push(new Blob([this.text]));
    this.text = '';
  }

  close(): ZipFile {
    return { name: this.file.name, text: new Blob([...this.pieces.splice(0), this.text]) };
  }
}

function lengthInUtf8(text: string): number {
  return /[\u0080-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

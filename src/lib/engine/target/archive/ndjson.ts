// Sorts lines into NDJSON files by round and type, for a server's `$import`.
import type { ImportFile } from '../../job/facts';
import { compareText } from '../../plan/collections';
import { PIECE_LENGTH, type Piece } from '../../run/output';

/** A file ends before the line that would take it past this. Azure is slow with many small ones. */
const FILE_BYTES = 100_000_000;
const encoder = new TextEncoder();

/** The file that is being filled for one round and type, and the `text` that has yet to be handed on. */
type OpenFile = { file: ImportFile; part: number; bytes: number; text: string };

export class NdjsonFiles {
  private readonly files: ImportFile[] = [];
  private readonly open = new Map<string, OpenFile>();
  private readonly ready: Piece[] = [];

  /** `nameOf` gets the round and the part as they are written, counted from 1. */
  constructor(
    private readonly nameOf: (type: string, round: string, part: string) => string,
    private readonly fileBytes = FILE_BYTES,
  ) {}

  add(type: string, round: number, json: string): void {
    const bytes = (/[\u0080-\uffff]/.test(json) ? encoder.encode(json).length : json.length) + 1;
    const series = `${round} ${type}`;
    let current = this.open.get(series);
    if (!current || current.bytes + bytes > this.fileBytes) {
      if (current) this.handOn(current, true);
      const part = (current?.part ?? 0) + 1;
      const name = this.nameOf(type, String(round + 1).padStart(2, '0'), String(part).padStart(3, '0'));
      const file = { name, type, round, count: 0 };
      this.files.push(file);
      this.open.set(series, (current = { file, part, bytes: 0, text: '' }));
    }
    current.bytes += bytes;
    current.file.count++;
    current.text += `${json}\n`;
    if (current.text.length >= PIECE_LENGTH) this.handOn(current, false);
  }

  /** The pieces that have filled up since the last call. */
  take(): Piece[] {
    return this.ready.splice(0);
  }

  /** All that is left. */
  end(): Piece[] {
    for (const file of this.open.values()) this.handOn(file, true);
    this.open.clear();
    return this.take();
  }

  /** In the order in which they are to be imported. */
  list(): ImportFile[] {
    return this.files.toSorted((a, b) => a.round - b.round || compareText(a.name, b.name));
  }

  private handOn(open: OpenFile, isLast: boolean): void {
    this.ready.push({ name: open.file.name, text: open.text, isLast });
    open.text = '';
  }
}

import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from '../../../../fhir/json';
import type { Chunks } from '../content';
import type { Encoding } from '../encoding';
import type { EndPart, Part } from '../parts';
import { Cursor } from './cursor';
import { EntrySplitter, type Ending } from './entries';
import { PieceReader } from './piece-reader';
import type { Surroundings } from './recover';
import { scan, type Extent } from './scan';

/** Splits UTF-8 that holds JSON documents, one after another or in arrays, without holding more than one part. */
export async function* splitJson(chunks: Chunks, encoding: Encoding): AsyncGenerator<Part> {
  const cursor = new Cursor(chunks);
  try {
    yield* new Splitter(new PieceReader(cursor, encoding)).documents();
  } finally {
    await cursor.close();
  }
}

class Splitter {
  private openArrays = 0;
  private documentIndent = 0;
  private isFirst = true;

  constructor(private readonly reader: PieceReader) {}

  async *documents(): AsyncGenerator<Part> {
    const { cursor } = this.reader;
    let wasDamaged = false;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next !== OPEN_BRACE && (await this.passPunctuation(next))) continue;
      const { line } = cursor;
      if (next === OPEN_BRACE || this.openArrays > 0) this.documentIndent = cursor.indent;
      const extent = next === OPEN_BRACE ? await scan(cursor, 'head') : undefined;
      const ending =
        extent?.stop === 'entries'
          ? yield* new EntrySplitter(this.reader, this.surroundings).split(extent)
          : await this.readWhole(extent);
      wasDamaged = ending.damage !== undefined;
      yield await this.endAt(line, ending);
    }
    if (this.openArrays > 0 && !wasDamaged) {
      const cause = 'It is not valid JSON: its array breaks off before it is closed. The rest is lost.';
      yield await this.endAt(cursor.line, { damage: { cause, ids: [], looksLikeFhir: false }, bytes: 0 });
    }
  }

  private get surroundings(): Surroundings {
    return { documentIndent: this.documentIndent, isInArray: this.openArrays > 0 };
  }

  private async passPunctuation(byte: number): Promise<boolean> {
    if (byte === OPEN_BRACKET) {
      if (!(await this.reader.isAtArray())) return false;
      this.openArrays++;
    } else if (byte === CLOSE_BRACKET && this.openArrays > 0) this.openArrays--;
    else if (byte !== COMMA || (this.openArrays === 0 && this.reader.cursor.isAtLineStart)) return false;
    this.reader.cursor.pass(1);
    return true;
  }

  private async endAt(line: number, ending: Ending): Promise<EndPart> {
    const { cursor } = this.reader;
    const { isFirst } = this;
    const isInArray = this.openArrays > 0;
    const next = await cursor.passBlanks();
    this.isFirst = false;
    return {
      kind: 'end',
      ...ending,
      line,
      isItem: isInArray || (next === OPEN_BRACE && cursor.line === line),
      isWholeFile: isFirst && !isInArray && next === undefined,
    };
  }

  private async readWhole(extent: Extent | undefined): Promise<Ending> {
    const { value, damage } = await this.reader.read(extent, this.surroundings);
    return { root: value, damage, bytes: extent?.length ?? 0 };
  }
}

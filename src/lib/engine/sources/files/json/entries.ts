import {
  CLOSE_BRACKET,
  COMMA,
  isObject,
  objectIn,
  OPEN_BRACE,
  textIn,
  type Json,
  type JsonObject,
} from '../../../../fhir/json';
import type { EndPart, EntryPart } from '../parts';
import { textOf } from './bytes';
import type { Place } from './cursor';
import { parsePiece, passBroken } from './piece';
import type { PieceReader } from './piece-reader';
import type { Resumption, Surroundings } from './recover';
import { scan, type Extent } from './scan';

export type Ending = Pick<EndPart, 'root' | 'damage' | 'isCutShort' | 'bytes'>;

const BUNDLE_TYPE = /"type"\s*:\s*"(history|document|message|(?:batch|transaction)-response)"/;
/** Puts the parser in the state that it would be in after a document's entries. */
const BEFORE_TAIL = '{"":[]';

/** Hands out one document's entries as they come, and then gives the rest of it. */
export class EntrySplitter {
  constructor(
    private readonly reader: PieceReader,
    private readonly surroundings: Surroundings,
  ) {}

  async *split({ length }: Extent): AsyncGenerator<EntryPart, Ending> {
    const start = this.reader.cursor.place;
    const head = this.reader.take(length);
    const opening = parsePiece(`${head}]}`, start, this.reader.encoding);
    const root = isObject(opening.value) ? opening.value : { entry: [], type: BUNDLE_TYPE.exec(head)?.[1] };
    const resumption = yield* this.entries(textIn(root.type));
    if (resumption === 'end-of-entries') {
      const ending = await this.readTail(head, start, root);
      return { ...ending, damage: opening.damage ?? ending.damage };
    }
    const cause = 'It is not valid JSON: its entries break off before they are closed.';
    const damage = opening.damage ?? { cause, ids: [], looksLikeFhir: true };
    return { root, damage, isCutShort: true, bytes: length };
  }

  private async *entries(bundleType: string | undefined): AsyncGenerator<EntryPart, Resumption> {
    const { cursor } = this.reader;
    for (let next = await cursor.passBlanks(); next !== undefined; next = await cursor.passBlanks()) {
      if (next === CLOSE_BRACKET) return 'end-of-entries';
      if (next === COMMA) {
        cursor.pass(1);
        continue;
      }
      if (next === OPEN_BRACE && cursor.isAtLineStart && (await this.isAtNextDocument())) return 'document';
      const surroundings = { ...this.surroundings, entryIndent: cursor.indent };
      const extent = next === OPEN_BRACE ? await scan(cursor, 'object') : undefined;
      const { value, damage, resumption } = await this.reader.read(extent, surroundings);
      yield { kind: 'entry', value, damage, bytes: damage ? 0 : (extent?.length ?? 0), bundleType };
      if (resumption && resumption !== 'entry') return resumption;
    }
    return 'end-of-text';
  }

  /** A line that is cut between two entries would otherwise go on with the next line. */
  private async isAtNextDocument(): Promise<boolean> {
    const { cursor } = this.reader;
    if (cursor.indent > this.surroundings.documentIndent) return false;
    const { stop, length } = await scan(cursor, 'head');
    if (stop !== 'closed') return stop === 'entries';
    const { value } = parsePiece(
      textOf(cursor.bytes.subarray(0, length)),
      cursor.place,
      this.reader.encoding,
    );
    return objectIn(value).resourceType !== undefined;
  }

  /** What follows the entries may hold the document's type. */
  private async readTail(head: string, start: Place, rootSoFar: JsonObject): Promise<Ending> {
    const { cursor } = this.reader;
    cursor.pass(1);
    const extent = await scan(cursor, 'tail');
    const bytes = head.length + extent.length;
    if (!(await this.reader.endsProperly(extent, this.surroundings.isInArray))) {
      const { damage } = await passBroken(cursor, extent, this.surroundings, BEFORE_TAIL);
      // A stray bracket may have ended the entries early.
      return { root: rootSoFar, damage, isCutShort: damage?.looksLikeFhir, bytes };
    }
    const place = { ...cursor.place, column: cursor.column - BEFORE_TAIL.length };
    const tail = this.reader.take(extent.length);
    const whole = parsePiece(`${head}]${tail}`, start, this.reader.encoding);
    if (!whole.damage) return { root: whole.value, bytes };
    const root: Json = { type: BUNDLE_TYPE.exec(tail)?.[1], ...rootSoFar };
    return {
      root,
      damage: parsePiece(BEFORE_TAIL + tail, place, this.reader.encoding).damage ?? whole.damage,
      bytes,
    };
  }
}

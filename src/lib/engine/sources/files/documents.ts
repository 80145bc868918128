import { FerryError } from '../../../client/errors';
import type { Json, JsonObject } from '../../../fhir/json';
import { MAX_HELD_BYTES, PAGE_ITEMS } from './limits';
import { Outline } from './outline';
import type { EndPart, EntryPart, Part } from './parts';

/** A resource, a bundle, or something that should have been one. */
export interface Document {
  end: EndPart;
  outline: Outline;
  /** A large document's come as they are read, once. */
  entries: EntryPart[] | AsyncIterable<EntryPart>;
}

const MAX_HELD_ENTRIES = 10 * PAGE_ITEMS;

/**
 * Groups parts into documents. A bundle's type may stand after its entries, so where one is too large to hold,
 * a second reading of the file goes ahead to its end.
 */
export async function* readDocuments(split: () => AsyncGenerator<Part>): AsyncGenerator<Document> {
  const parts = split();
  const scout = new Scout(split());
  let [index, outline, held] = [0, new Outline(), [] as EntryPart[]];
  try {
    for await (const part of parts) {
      if (part.kind === 'end') yield { end: part, outline, entries: held };
      else {
        outline.add(part);
        if (held.push(part) <= MAX_HELD_ENTRIES && outline.bytes <= MAX_HELD_BYTES) continue;
        const entries = entriesFrom(held, parts);
        yield { ...(await scout.outline(index)), entries };
        while (!(await entries.next()).done);
      }
      [index, outline, held] = [index + 1, new Outline(), []];
    }
  } finally {
    await scout.close();
  }
}

/** A bundle that was parsed whole, as if it had been split. */
export function documentOf(bundle: JsonObject, values: Json[], end: Pick<EndPart, 'bytes'>): Document {
  const bytes = end.bytes / values.length;
  const entries = values.map((value): EntryPart => ({ kind: 'entry', value, bytes }));
  const outline = new Outline();
  for (const entry of entries) outline.add(entry);
  return {
    end: { kind: 'end', line: 1, isItem: false, isWholeFile: false, ...end, root: { ...bundle, entry: [] } },
    outline,
    entries,
  };
}

async function* entriesFrom(held: EntryPart[], parts: AsyncIterator<Part>): AsyncGenerator<EntryPart> {
  yield* held.splice(0);
  for (let part = await nextOf(parts); part.kind === 'entry'; part = await nextOf(parts)) yield part;
}

class Scout {
  private index = 0;

  constructor(private readonly parts: AsyncGenerator<Part>) {}

  async outline(index: number): Promise<Omit<Document, 'entries'>> {
    const outline = new Outline();
    for (;;) {
      const part = await nextOf(this.parts);
      if (part.kind === 'entry') {
        if (this.index === index) outline.add(part);
      } else if (this.index++ === index) return { end: part, outline };
    }
  }

  async close(): Promise<void> {
    await this.parts.return(undefined);
  }
}

async function nextOf(parts: AsyncIterator<Part>): Promise<Part> {
  const next = await parts.next();
  if (next.done) throw new FerryError('It changed while it was being read. Choose it again.');
  return next.value;
}

import { detach, objectIn, printJson, textIn, type JsonObject } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { XmlReader } from '../../../fhir/xml/read';
import { XmlError } from '../../../fhir/xml/syntax';
import { describeBadBytes, MAX_RESOURCE_BYTES, type Encoding } from './content';
import type { Damage, EndPart, EntryPart, Part } from './documents';
import { idsOf } from './entry';

const ID = /<(?:\w+:)?id\s+value\s*=\s*["']([^"']{1,128})/g;

/** Splits one XML document. Where it stops being well-formed, the rest is lost. */
export async function* splitXml(
  texts: AsyncIterable<string>,
  definitions: Definitions,
  encoding: Encoding,
): AsyncGenerator<Part> {
  const splitter = new Splitter(definitions, encoding);
  try {
    for await (const text of texts) {
      splitter.write(text);
      yield* splitter.take();
    }
    yield splitter.end();
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    yield* splitter.take();
    yield splitter.endWith(error);
  }
}

class Splitter {
  private readonly reader: XmlReader;
  /** Characters written since entries were last taken. */
  private pending = 0;
  private lastText = '';

  constructor(
    definitions: Definitions,
    private readonly encoding: Encoding,
  ) {
    this.reader = new XmlReader(definitions, { splitsEntries: true, maxPartLength: MAX_RESOURCE_BYTES });
  }

  write(text: string): void {
    this.pending += text.length;
    this.lastText = text || this.lastText;
    this.reader.write(text);
  }

  take(): EntryPart[] {
    const taken = this.reader.take();
    if (taken.length === 0) return [];
    const bytes = this.pending / taken.length;
    const bundleType = textIn(this.reader.root?.type);
    this.pending = 0;
    return taken.map((item) => {
      const damage =
        'error' in item
          ? { cause: item.error, ids: item.ids, looksLikeFhir: true }
          : this.findBadBytes(item.entry, item.line, idsOf(item.entry));
      return {
        kind: 'entry',
        value: 'entry' in item && !damage ? item.entry : undefined,
        damage,
        bytes,
        bundleType,
      };
    });
  }

  end(): EndPart {
    const root = this.reader.end();
    return { ...this.ending, root, damage: this.findBadBytes(root, 1, [textIn(root.id)]) };
  }

  endWith({ message }: XmlError): EndPart {
    const { root } = this.reader;
    const ids = [...this.lastText.matchAll(ID)].map(([, id = '']) => detach(id));
    const isBundle = objectIn(root).resourceType === 'Bundle';
    // A bundle's loss is all that followed, and the text also shows the ids of entries that were read.
    const damage = { cause: message, ids: isBundle ? [] : ids, looksLikeFhir: true };
    return { ...this.ending, root, damage, isCutShort: true };
  }

  private get ending(): EndPart {
    return { kind: 'end', bytes: this.pending, line: 1, isItem: false, isWholeFile: true };
  }

  private findBadBytes(value: JsonObject, line: number, ids: Array<string | undefined>): Damage | undefined {
    if (!this.encoding.hasFaults || !printJson(value).includes('\ufffd')) return undefined;
    return {
      cause: `${describeBadBytes(this.encoding)} (in the element that starts on line ${line}).`,
      ids: ids.filter((id) => id !== undefined),
      looksLikeFhir: true,
    };
  }
}

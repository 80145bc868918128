import { detach, objectIn, printJson, textIn, textsIn, type JsonObject } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { XmlReader } from '../../../fhir/xml/read';
import { XmlError } from '../../../fhir/xml/syntax';
import { describeBadBytes, MAX_RESOURCE_BYTES, toText, type Chunks, type Encoding } from './content';
import type { Damage, EntryPart, Part } from './documents';
import { idsOf } from './entry';

const ID = /<(?:\w+:)?id\s+value\s*=\s*["']([^"']{1,128})/g;

/** Splits one XML document. Where it stops being well-formed, the rest is lost. */
export async function* splitXml(
  chunks: Chunks,
  model: Definitions,
  encoding: Encoding,
): AsyncGenerator<Part> {
  const reader = new XmlReader(model, { splitsEntries: true, maxPartLength: MAX_RESOURCE_BYTES });
  const ending = { kind: 'end', line: 1, isItem: false, isWholeFile: true } as const;
  /** Characters written since entries were last taken. */
  let pending = 0;
  let lastText = '';

  function findBadBytes(value: JsonObject, line: number, ids: string[]): Damage | undefined {
    if (!encoding.hasFaults || !printJson(value).includes('\ufffd')) return undefined;
    const cause = `${describeBadBytes(encoding)} (in the element that starts on line ${line}).`;
    return { cause, ids, looksLikeFhir: true };
  }

  function takeEntries(): EntryPart[] {
    const taken = reader.take();
    const [bytes, bundleType] = [pending / taken.length, textIn(reader.root?.type)];
    if (taken.length > 0) pending = 0;
    return taken.map((item) => {
      const part = { kind: 'entry', bytes, bundleType } as const;
      if ('error' in item)
        return { ...part, damage: { cause: item.error, ids: item.ids, looksLikeFhir: true } };
      const damage = findBadBytes(item.entry, item.line, idsOf(item.entry));
      return damage ? { ...part, damage } : { ...part, value: item.entry };
    });
  }

  try {
    for await (const text of toText(chunks, encoding)) {
      pending += text.length;
      lastText = text || lastText;
      reader.write(text);
      yield* takeEntries();
    }
    const root = reader.end();
    yield { ...ending, bytes: pending, root, damage: findBadBytes(root, 1, textsIn([root.id])) };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    yield* takeEntries();
    const { root } = reader;
    // A bundle's loss is all that followed, and the text also shows the ids of entries that were read.
    const shown = objectIn(root).resourceType === 'Bundle' ? [] : [...lastText.matchAll(ID)];
    const damage = { cause: error.message, ids: shown.map(([, id = '']) => detach(id)), looksLikeFhir: true };
    yield { ...ending, bytes: pending, root, damage, isCutShort: true };
  }
}

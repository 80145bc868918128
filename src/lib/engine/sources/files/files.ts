import { explain, FerryError } from '../../../client/errors';
import type { Remedies } from '../../../client/remedies';
import { digestOf } from '../../../fhir/digest';
import { objectIn, printJson, textIn, type Json } from '../../../fhir/json';
import type { Definitions } from '../../../fhir/model/definitions';
import { idOf, isResource } from '../../../fhir/resource';
import type { Finding } from '../../../fhir/wording';
import type { Cursor, InputFile, Origin, Source, SourcePage } from '../source';
import { BundleReader, ENTRY_IS_NO_LIST, readWrapper } from './bundle';
import { Expansion, openFile, type PlainFile, type ZipPosition } from './containers';
import { MAX_RESOURCE_BYTES, survey, TOO_LARGE, toText, toUtf8 } from './content';
import {
  documentOf,
  readDocuments,
  type Damage,
  type Document,
  type EndPart,
  type Part,
  type Slot,
} from './documents';
import { describeMessage, holdsResources, isDocument } from './entry';
import { byProductHolding, byProductNamed, describeSkipped, formatOf, TEXT } from './format';
import { cluesIn } from './json-recover';
import { splitJson } from './json-split';
import { Pages } from './pages';

interface FileOptions {
  /** The model by which XML is read. */
  definitions: Definitions;
  /** Whether a document or message is one Bundle resource, and not its entries. */
  keepsDocumentsWhole: boolean;
  remedies: Remedies;
  signal: AbortSignal;
}

const MAX_CAUSES = 20;

/** A job's files. What is broken is named and the rest is read; if there is no rest, reading fails. */
export class FileSource implements Source {
  private readonly pages = new Pages();

  constructor(
    private readonly files: InputFile[],
    private readonly options: FileOptions,
  ) {}

  async *read(cursor: Cursor = []): AsyncGenerator<SourcePage> {
    const { pages } = this;
    pages.progress.restore(cursor);
    // No cursor comes before the first FHIR.
    pages.hasReadFhir = cursor.length > 0;
    const causes: Finding[] = [];
    for await (const page of this.readFiles()) {
      if (!pages.hasReadFhir) causes.push(...page.findings.filter(({ kind }) => kind !== 'notice'));
      yield page;
    }
    if (!pages.hasReadFhir) throw new FerryError(describeFailure(causes));
  }

  /** A cursor stands between two files, or two members of a zip. An archive inside another is read in one go. */
  private async *readFiles(): AsyncGenerator<SourcePage> {
    const { pages, options } = this;
    const files = this.files.toSorted((a, b) => a.name.localeCompare(b.name));
    const states = files.map(({ name, content }) => [name, content.size, (content as File).lastModified]);
    pages.progress.pin('files', digestOf(JSON.stringify(states)));
    const first = pages.progress.get<ZipPosition & { file: number }>('position');
    for (const [index, input] of files.entries()) {
      if (first && index < first.file) continue;
      const start = index === first?.file ? first : undefined;
      const expansion = new Expansion(input.content.size);
      let position = start ?? { file: index, member: 0, unpacked: expansion.totals };
      yield* pages.takeWithCursor(position);
      for await (const file of openFile(input, expansion, options.signal, start)) {
        if (file.member > position.member)
          yield* pages.takeWithCursor((position = { ...position, member: file.member }));
        pages.beginFile(file.name);
        try {
          if ('error' in file) throw file.error;
          yield* this.readFile(file);
        } catch (error) {
          if (!(error instanceof FerryError)) throw error;
          pages.reportFile('unreadable', explain(error, options.remedies));
          pages.addLoss({ origin: { name: file.name, digest: '' } });
        }
        yield* pages.endFile();
        position = { ...position, unpacked: expansion.totals };
      }
    }
    yield* pages.takeRest();
  }

  private async *readFile({ name, content, storesBundlesWhole }: PlainFile): AsyncGenerator<SourcePage> {
    const { pages } = this;
    const { definitions, keepsDocumentsWhole } = this.options;
    const format = formatOf(name, content.head, (type) => definitions.isResourceType(type));
    if (typeof format === 'object') return pages.reportFile('skipped', describeSkipped(format.byProduct));

    const { digest, encoding } = await survey(content.head, content.read());
    if (!encoding.name.startsWith('utf-')) {
      const label = encoding.name.replace('windows', 'Windows');
      pages.reportFile('notice', `It is not UTF-8, and is read as ${label}. Check the accented letters.`);
    }
    const origin = { ...pages.createOrigin(name, digest), ...(format === 'xml' && { isXml: true }) };
    if (content.cut) {
      pages.reportFile('unreadable', `${content.cut} What comes before is read, and the rest is lost.`);
      pages.addLoss({ origin });
    }
    const twin = pages.progress.get<string>(`file ${digest}`);
    const detail = `It has the same content as ${twin}. Any entry without an id or fullUrl is copied from both.`;
    if (twin === undefined) pages.progress.set(`file ${digest}`, name);
    else if (content.head.length > 0) pages.reportFile('warning', detail);

    const xml = format === 'xml' ? await import('./xml') : undefined;
    const split = (): AsyncGenerator<Part> =>
      xml?.splitXml(toText(content.read(), encoding), definitions, encoding) ??
      splitJson(toUtf8(content.read(), encoding), encoding);
    yield* new DocumentReader(origin, { keepsDocumentsWhole, storesBundlesWhole }, pages).read(
      readDocuments(split),
    );
  }
}

function describeFailure(findings: Finding[]): string {
  const isFault = ({ kind }: Finding): number => Number(kind !== 'skipped');
  // A thousand empty files must not hide the one archive that was refused.
  const firsts = new Set(new Map(findings.toReversed().map((finding) => [finding.detail, finding])).values());
  const causes = findings
    .toSorted((a, b) => isFault(b) - isFault(a) || Number(firsts.has(b)) - Number(firsts.has(a)))
    .slice(0, MAX_CAUSES)
    .map(({ subject, detail }) => `${subject} cannot be read as FHIR. ${detail}`);
  const rest = findings.length - causes.length;
  return [...causes, ...(rest > 0 ? [`There are ${rest.toLocaleString('en')} more.`] : [])].join('\n');
}

/** Makes resources and findings of the documents in one file. */
class DocumentReader {
  private documents = 0;
  private looseOrigin?: Origin;
  private showsFhir = false;
  /** What passed for a log, a manifest or the like, as long as the file showed no FHIR. */
  private excused?: { what: string; first: string; count: number };

  constructor(
    private readonly origin: Origin,
    private readonly rules: { keepsDocumentsWhole: boolean; storesBundlesWhole?: boolean },
    private readonly pages: Pages,
  ) {}

  async *read(documents: AsyncIterable<Document>): AsyncGenerator<SourcePage> {
    for await (const document of documents) {
      const slot = this.slotOf(document.end);
      const { root, damage, bytes } = document.end;
      if (!damage && !this.rules.storesBundlesWhole && isResource(root) && holdsResources(root)) {
        this.showsFhir = true;
        yield* readWrapper(root, bytes, slot, this.pages);
      } else if (this.isToUnpack(document)) yield* this.unpack(document, slot);
      else if (document.overview.entries > 0) await this.assemble(document, slot);
      else this.addWhole(document.end, slot);
      if (this.pages.isFull) yield* this.pages.take();
    }
    this.listExcused();
    if (this.documents === 0) this.pages.reportFile('unreadable', 'It is empty.');
  }

  private slotOf({ isWholeFile, isItem, line }: EndPart): Slot {
    this.documents++;
    if (isWholeFile) return { name: this.origin.name, origin: this.origin };
    const origin = (this.looseOrigin ??= { ...this.origin, unit: isItem ? 'item' : 'line' });
    const position = origin.unit === 'item' ? this.documents : line;
    return { name: `${origin.name}, ${origin.unit} ${position}`, origin, position };
  }

  private isToUnpack({ end, overview }: Document): boolean {
    const { resourceType, type } = objectIn(end.root);
    const isTypeLost = resourceType === undefined && end.damage !== undefined;
    if (resourceType !== 'Bundle' && !(isTypeLost && overview.looksLikeBundle)) return false;
    return !this.rules.storesBundlesWhole && !(isDocument(type) && this.rules.keepsDocumentsWhole);
  }

  private async *unpack(split: Document, slot: Slot): AsyncGenerator<SourcePage> {
    const root = objectIn(split.end.root);
    const unsplit = root.entry ?? [];
    if (!Array.isArray(unsplit))
      return this.addDamage(
        { cause: ENTRY_IS_NO_LIST, ...cluesIn(printJson(unsplit)), looksLikeFhir: true },
        slot,
      );
    const document = unsplit.length > 0 ? documentOf(root, unsplit, split.end) : split;
    const origin = slot.position
      ? { ...this.pages.createOrigin(slot.name, this.digestOfBundle(document)), file: this.origin.digest }
      : this.origin;
    this.showsFhir = true;
    this.pages.hasReadFhir ||= !document.end.damage && !document.overview.firstDamage;
    yield* new BundleReader(document, origin, this.pages).read();
  }

  /** By its own content, so that the other lines may change. One too large to hold goes by its file's. */
  private digestOfBundle({ end, entries }: Document): string {
    if (!Array.isArray(entries)) return digestOf(`${this.origin.digest} ${this.documents}`);
    return digestOf(printJson([end.root ?? null, entries.map(({ value }) => value ?? null)]));
  }

  /** A List has an `entry` too, and a Bundle may be one to store. */
  private async assemble({ end, overview, entries }: Document, slot: Slot): Promise<void> {
    const root = objectIn(end.root);
    const bytes = end.bytes + overview.bytes;
    const cause = bytes > MAX_RESOURCE_BYTES ? TOO_LARGE : (overview.firstDamage ?? end.damage)?.cause;
    if (cause) {
      const id = textIn(root.id);
      return this.addDamage({ cause, ids: id ? [id] : (end.damage?.ids ?? []), looksLikeFhir: true }, slot);
    }
    const entry: Json[] = [];
    for await (const { value } of entries) entry.push(value ?? null);
    this.addWhole({ ...end, root: { ...root, entry }, bytes }, slot);
  }

  private addWhole({ root, damage, bytes }: EndPart, slot: Slot): void {
    if (damage) return this.addDamage(damage, slot);
    if (!isResource(root)) {
      const byProduct = this.showsFhir ? undefined : byProductHolding(root);
      if (byProduct) return this.excuse(byProduct, slot);
      return this.addDamage({ cause: describeNotFhir(root), ...cluesIn(printJson(root ?? null)) }, slot);
    }
    const { name, origin, position } = slot;
    this.showsFhir = true;
    // These are a bulk export's error files, or a refusal saved in place of the data.
    if (root.resourceType === 'OperationOutcome' && !this.rules.storesBundlesWhole)
      this.pages.reportCapped('warning', name, describeMessage(root));
    else this.pages.add({ resource: root, id: idOf(root), origin, position }, bytes);
  }

  private addDamage({ cause, ids, looksLikeFhir }: Damage, slot: Slot): void {
    this.showsFhir ||= looksLikeFhir;
    const byProduct = this.showsFhir ? undefined : byProductNamed(this.origin.name);
    if (byProduct && byProduct !== TEXT) return this.excuse(byProduct, slot);
    this.pages.report('unreadable', slot.name, cause);
    this.pages.loseIds(slot.origin, ids);
  }

  private excuse(what: string, { name }: Slot): void {
    (this.excused ??= { what, first: name, count: 0 }).count++;
  }

  private listExcused(): void {
    if (!this.excused) return;
    const { what, first, count } = this.excused;
    if (!this.showsFhir) return this.pages.reportFile('skipped', describeSkipped(what));
    const others = count > 1 ? ` Nor are the ${count - 1} after it.` : '';
    this.pages.report('unreadable', first, `It is not FHIR, though the file holds FHIR further on.${others}`);
  }
}

function describeNotFhir(value: Json | undefined): string {
  const { resourceType } = objectIn(value);
  const found = resourceType === undefined ? '' : ` (it says ${printJson(resourceType).slice(0, 60)})`;
  return `It is JSON but not FHIR: it has no valid resourceType${found}. Choose a FHIR Bundle or resource.`;
}

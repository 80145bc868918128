import { FerryError } from '../../../client/errors';
import { digestOf } from '../../../fhir/digest';
import { objectIn, printJson, textIn, type Json } from '../../../fhir/json';
import type { EntryTypes } from '../../../fhir/model/check-values';
import type { Definitions } from '../../../fhir/model/definitions';
import { idOf, isResource, type Resource } from '../../../fhir/resource';
import type { Finding, FindingKind } from '../../../fhir/wording';
import type { InputFile, Loss, Origin, Source, SourceEntry, SourcePage } from '../source';
import { BundleReader, ENTRY_IS_NO_LIST, readWrapper } from './bundle';
import { openFile, type PlainFile } from './containers';
import {
  MAX_FAULTS_LISTED,
  MAX_RESOURCE_BYTES,
  PAGE_BYTES,
  PAGE_ITEMS,
  survey,
  TOO_LARGE,
  toText,
  toUtf8,
  type Content,
  type Encoding,
} from './content';
import {
  documentOf,
  readDocuments,
  splitName,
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

export interface FileOptions {
  /** The model by which XML is read. */
  definitions: Definitions;
  /** Whether a document or message is one Bundle resource, and not its entries. */
  keepsDocumentsWhole: boolean;
  signal: AbortSignal;
}

const MAX_CAUSES = 20;

/** Files dropped together. What is broken is named and the rest is read; if there is no rest, reading fails. */
export class FileSource implements Source {
  private readonly origins = new Origins();
  /** Of the files so far, by their digest. */
  private readonly names = new Map<string, string>();
  private hasReadFhir = false;

  constructor(
    private readonly files: InputFile[],
    private readonly options: FileOptions,
  ) {}

  async *read(): AsyncGenerator<SourcePage> {
    const causes: Finding[] = [];
    for await (const page of joinEmptyPages(this.readFiles())) {
      this.hasReadFhir ||= page.entries.length > 0;
      if (!this.hasReadFhir) causes.push(...page.findings.filter(({ kind }) => kind !== 'notice'));
      yield page;
    }
    if (!this.hasReadFhir) throw new FerryError(describeFailure(causes));
  }

  private async *readFiles(): AsyncGenerator<SourcePage> {
    for (const { name, content } of this.files.toSorted((a, b) => a.name.localeCompare(b.name))) {
      for await (const file of openFile(name, content, this.options.signal)) {
        const pages = new Pages(file.name);
        try {
          if ('cause' in file) pages.loseFile(file.cause);
          else yield* this.readFile(file, pages);
        } catch (error) {
          if (!(error instanceof FerryError)) throw error;
          pages.loseFile(error.message);
        }
        pages.countUnlisted();
        yield* pages.take();
      }
    }
  }

  private async *readFile(file: PlainFile, pages: Pages): AsyncGenerator<SourcePage> {
    const { name, content, storesBundlesWhole } = file;
    const { definitions, keepsDocumentsWhole } = this.options;
    const format = formatOf(name, content.head, (type) => definitions.isResourceType(type));
    if (typeof format === 'object') return pages.noteFile('skipped', describeSkipped(format.byProduct));

    const { digest, encoding } = await survey(content);
    if (!encoding.name.startsWith('utf-')) {
      pages.noteFile(
        'notice',
        `It is not UTF-8, and is read as ${encoding.name.replace('windows', 'Windows')}. Check the accented letters.`,
      );
    }
    const origin = { ...this.origins.create(name, digest), ...(format === 'xml' && { isXml: true }) };
    if (content.cut) {
      pages.noteFile('unreadable', `${content.cut} What comes before is read, and the rest is lost.`);
      pages.loseRest(origin);
    }
    const twin = this.names.get(digest);
    if (twin && content.head.length > 0)
      pages.noteFile(
        'warning',
        `It has the same content as ${twin}. Any entry without an id or fullUrl is copied from both.`,
      );
    else this.names.set(digest, name);
    const reader = new FileReader(origin, { keepsDocumentsWhole, storesBundlesWhole }, pages, this.origins);
    yield* reader.read(readDocuments(await this.splitter(content, format, encoding)));
    this.hasReadFhir ||= reader.hasReadFhir;
  }

  private async splitter(
    content: Content,
    format: 'json' | 'xml',
    encoding: Encoding,
  ): Promise<() => AsyncGenerator<Part>> {
    if (format === 'json') return () => splitJson(toUtf8(content.read(), encoding), encoding);
    const { splitXml } = await import('./xml');
    return () => splitXml(toText(content.read(), encoding), this.options.definitions, encoding);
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

export interface FileRules {
  keepsDocumentsWhole: boolean;
  storesBundlesWhole: boolean;
}

/** Makes resources and findings of the documents in one file. */
export class FileReader {
  /** Whether it held a resource or a whole bundle, even an empty one. */
  hasReadFhir = false;
  private documents = 0;
  private looseOrigin?: Origin;
  private showsFhir = false;
  /** What passed for a log, a manifest or the like, as long as the file showed no FHIR. */
  private excused?: { what: string; first: string; count: number };

  constructor(
    private readonly origin: Origin,
    private readonly rules: FileRules,
    private readonly pages: Pages,
    private readonly origins: Origins,
  ) {}

  async *read(documents: AsyncIterable<Document>): AsyncGenerator<SourcePage> {
    for await (const document of documents) {
      const slot = this.slotOf(document.end);
      const parameters = this.parametersIn(document);
      if (parameters) {
        this.showsFhir = true;
        yield* readWrapper(parameters, document.end.bytes, slot, this.pages, this.origins);
      } else if (this.isToUnpack(document)) yield* this.unpack(document, slot);
      else if (document.outline.entries > 0) await this.assemble(document, slot);
      else this.addWhole(document.end, slot);
      if (this.pages.isFull) yield* this.pages.take();
    }
    this.listExcused();
    if (this.documents === 0) this.pages.noteFile('unreadable', 'It is empty.');
  }

  private slotOf({ isWholeFile, isItem, line }: EndPart): Slot {
    this.documents++;
    if (isWholeFile) return { name: this.origin.name, origin: this.origin };
    const origin = (this.looseOrigin ??= { ...this.origin, unit: isItem ? 'item' : 'line' });
    const position = origin.unit === 'item' ? this.documents : line;
    return { name: `${origin.name}, ${origin.unit} ${position}`, origin, position };
  }

  private parametersIn({ end: { root, damage } }: Document): Resource | undefined {
    return !damage && !this.rules.storesBundlesWhole && isResource(root) && holdsResources(root)
      ? root
      : undefined;
  }

  private isToUnpack({ end, outline }: Document): boolean {
    const { resourceType, type } = objectIn(end.root);
    const isTypeLost = resourceType === undefined && end.damage !== undefined;
    if (resourceType !== 'Bundle' && !(isTypeLost && outline.looksLikeBundle)) return false;
    return !this.rules.storesBundlesWhole && !(isDocument(type) && this.rules.keepsDocumentsWhole);
  }

  private async *unpack(split: Document, slot: Slot): AsyncGenerator<SourcePage> {
    const root = objectIn(split.end.root);
    const unsplit = root.entry ?? [];
    if (!Array.isArray(unsplit)) {
      return this.addDamage(
        { cause: ENTRY_IS_NO_LIST, ...cluesIn(printJson(unsplit)), looksLikeFhir: true },
        slot,
      );
    }
    const document = unsplit.length > 0 ? documentOf(root, unsplit, split.end) : split;
    const origin = slot.position
      ? { ...this.origins.create(slot.name, this.digestOfBundle(document)), file: this.origin.digest }
      : this.origin;
    this.showsFhir = true;
    this.hasReadFhir ||= !document.end.damage && !document.outline.firstDamage;
    yield* new BundleReader(document, origin, this.pages, this.origins).read();
  }

  /** By its own content, so that the other lines may change. One too large to hold goes by its file's. */
  private digestOfBundle({ end, entries }: Document): string {
    if (!Array.isArray(entries)) return digestOf(`${this.origin.digest} ${this.documents}`);
    return digestOf(printJson([end.root ?? null, entries.map(({ value }) => value ?? null)]));
  }

  /** A List has an `entry` too, and a Bundle may be one to store. */
  private async assemble({ end, outline, entries }: Document, slot: Slot): Promise<void> {
    const root = objectIn(end.root);
    const bytes = end.bytes + outline.bytes;
    const cause = bytes > MAX_RESOURCE_BYTES ? TOO_LARGE : (outline.firstDamage ?? end.damage)?.cause;
    if (cause) {
      const id = textIn(root.id);
      return this.addDamage({ cause, ids: id ? [id] : (end.damage?.ids ?? []), looksLikeFhir: true }, slot);
    }
    const entry: Json[] = [];
    for await (const { value } of entries) entry.push(value ?? null);
    this.addWhole({ ...end, root: { ...root, entry }, bytes }, slot);
  }

  private addWhole({ root, damage, bytes }: EndPart, slot: Slot): void {
    if (damage) this.addDamage(damage, slot);
    else if (isResource(root)) this.addResource(root, bytes, slot);
    else {
      const byProduct = this.showsFhir ? undefined : byProductHolding(root);
      if (byProduct) this.excuse(byProduct, slot);
      else this.addDamage({ cause: describeNotFhir(root), ...cluesIn(printJson(root ?? null)) }, slot);
    }
  }

  private addResource(resource: Resource, bytes: number, { name, origin, position }: Slot): void {
    this.showsFhir = true;
    // These are a bulk export's error files, or a refusal saved in place of the data.
    if (resource.resourceType === 'OperationOutcome' && !this.rules.storesBundlesWhole)
      return this.pages.noteFault('warning', name, describeMessage(resource));
    this.hasReadFhir = true;
    this.pages.add({ resource, id: idOf(resource), origin, position }, bytes);
  }

  private addDamage({ cause, ids, looksLikeFhir }: Damage, slot: Slot): void {
    this.showsFhir ||= looksLikeFhir;
    const byProduct = this.showsFhir ? undefined : byProductNamed(this.origin.name);
    if (byProduct && byProduct !== TEXT) return this.excuse(byProduct, slot);
    this.pages.note('unreadable', slot.name, cause);
    this.pages.lose(slot.origin, ids);
  }

  private excuse(what: string, { name }: Slot): void {
    (this.excused ??= { what, first: name, count: 0 }).count++;
  }

  private listExcused(): void {
    if (!this.excused) return;
    const { what, first, count } = this.excused;
    if (!this.showsFhir) return this.pages.noteFile('skipped', describeSkipped(what));
    const others = count > 1 ? ` Nor are the ${count - 1} after it.` : '';
    this.pages.note('unreadable', first, `It is not FHIR, though the file holds FHIR further on.${others}`);
  }
}

function describeNotFhir(value: Json | undefined): string {
  const { resourceType } = objectIn(value);
  const found = resourceType === undefined ? '' : ` (it says ${printJson(resourceType).slice(0, 60)})`;
  return `It is JSON but not FHIR: it has no valid resourceType${found}. Choose a FHIR Bundle or resource.`;
}

/** Gathers what one file gives into pages of bounded size. */
export class Pages {
  private entries: SourceEntry[] = [];
  private findings: Finding[] = [];
  private losses: Loss[] = [];
  private bytes = 0;
  private readonly faults = { unreadable: 0, warning: 0 };

  constructor(private readonly fileName: string) {}

  get isFull(): boolean {
    const items = this.entries.length + this.findings.length + this.losses.length;
    return this.bytes >= PAGE_BYTES || items >= PAGE_ITEMS;
  }

  add(entry: SourceEntry, bytes: number): void {
    this.entries.push(entry);
    this.bytes += bytes;
  }

  note(kind: FindingKind, subject: string, detail: string): void {
    if (kind === 'unreadable') this.noteFault(kind, subject, detail);
    else this.findings.push({ kind, subject, detail });
  }

  /** For what a file may have millions of. */
  noteFault(kind: 'unreadable' | 'warning', subject: string, detail: string): void {
    if (++this.faults[kind] <= MAX_FAULTS_LISTED) this.findings.push({ kind, subject, detail });
  }

  /** For the file as a whole, which no bound may hide. */
  noteFile(kind: FindingKind, detail: string): void {
    this.findings.push({ kind, subject: this.fileName, detail });
  }

  countUnlisted(): void {
    const { unreadable, warning } = this.faults;
    const rest = (count: number): string => (count - MAX_FAULTS_LISTED).toLocaleString('en');
    if (unreadable > MAX_FAULTS_LISTED) {
      this.noteFile('unreadable', `${rest(unreadable)} more of its lines or entries cannot be read.`);
    }
    if (warning > MAX_FAULTS_LISTED) {
      this.noteFile('warning', `${rest(warning)} more messages from a server are not copied.`);
    }
  }

  lose(origin: Origin, ids: Array<string | undefined>): void {
    for (const id of ids) if (id !== undefined) this.losses.push({ origin, ...splitName(id) });
  }

  addLoss(loss: Loss): void {
    this.losses.push(loss);
  }

  /** For a file that gives nothing, though it may have held FHIR. */
  loseFile(cause: string): void {
    this.noteFile('unreadable', cause);
    this.loseRest({ name: this.fileName, digest: '' });
  }

  loseRest(origin: Origin): void {
    this.losses.push({ origin });
  }

  /** The page so far, unless it is empty. */
  take(siblings?: EntryTypes): SourcePage[] {
    const { entries, findings, losses } = this;
    if (entries.length + findings.length + losses.length === 0) return [];
    [this.entries, this.findings, this.losses, this.bytes] = [[], [], [], 0];
    return [{ entries, findings, losses, siblings }];
  }
}

/** Joins pages without entries, since each page is a write to storage, and an archive may hold 200,000 such files. */
export async function* joinEmptyPages(pages: AsyncIterable<SourcePage>): AsyncGenerator<SourcePage> {
  const [findings, losses]: [Finding[], Loss[]] = [[], []];
  const take = (): SourcePage => ({ entries: [], findings: findings.splice(0), losses: losses.splice(0) });
  for await (const page of pages) {
    for (const finding of page.findings) findings.push(finding);
    for (const loss of page.losses ?? []) losses.push(loss);
    if (page.entries.length > 0 || findings.length + losses.length >= PAGE_ITEMS)
      yield { ...page, ...take(), entries: page.entries };
  }
  if (findings.length + losses.length > 0) yield take();
}

/** Makes the origins of one drop. Those with the same content are told apart by a counter. */
export class Origins {
  private readonly twins = new Map<string, number>();

  create(name: string, contentDigest: string): Origin {
    const earlier = this.twins.get(contentDigest) ?? 0;
    this.twins.set(contentDigest, earlier + 1);
    return { name, digest: `${contentDigest}.${earlier}` };
  }
}

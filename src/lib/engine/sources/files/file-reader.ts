import { digestOf } from '../../../fhir/digest';
import { objectIn, printJson, textIn, type Json } from '../../../fhir/json';
import { idOf, isResource, type Resource } from '../../../fhir/resource';
import type { Origin, SourcePage } from '../source';
import { BundleReader, ENTRY_IS_NO_LIST, readWrapper } from './bundle';
import { byProductHolding, byProductNamed, describeSkipped, TEXT } from './by-products';
import { documentOf, type Document } from './documents';
import { describeMessage } from './entry';
import { cluesIn } from './json/clues';
import { MAX_RESOURCE_BYTES, TOO_LARGE } from './limits';
import type { Origins } from './origins';
import type { Pages } from './pages';
import type { Damage, EndPart, Slot } from './parts';
import { holdsResources, isDocument } from './wrappers';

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

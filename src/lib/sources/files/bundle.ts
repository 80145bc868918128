import { digestOf } from '../../fhir/digest';
import type { FindingKind } from '../../fhir/finding';
import { objectIn, objectsIn, printJson, textIn, textsIn, type JsonObject } from '../../fhir/json';
import type { EntryTypes } from '../../fhir/model/check-reference';
import { describeOutcome } from '../../fhir/outcome';
import { isResource } from '../../fhir/resource';
import type { Origin, SourceEntry, SourcePage } from '../source';
import { documentOf, type Document } from './documents';
import { idsOf, readEntry, type Omission } from './entry';
import { addressIn, deletionIn } from './history';
import type { Origins } from './origins';
import type { Pages } from './pages';
import type { EntryPart } from './parts';

/** Takes the resources out of one bundle, by the rules of its type. */
export class BundleReader {
  private readonly type?: string;
  private readonly origin: Origin;
  private bareReplies = 0;

  constructor(
    private readonly document: Document,
    origin: Origin,
    private readonly pages: Pages,
    private readonly origins: Origins,
  ) {
    const { end, outline } = document;
    const guess = end.damage && outline.looksLikeHistory ? 'history' : undefined;
    this.type = textIn(objectIn(end.root).type) ?? guess;
    this.origin = {
      ...origin,
      ...factsOf(objectIn(end.root)),
      ...(this.type === 'history' && { isHistory: true }),
    };
  }

  async *read(): AsyncGenerator<SourcePage> {
    yield* this.pages.take();
    this.describe();
    try {
      yield* this.readEntries();
    } catch (error) {
      // A large file is still being fetched, and may have been moved or changed.
      this.pages.loseRest(this.origin);
      throw error;
    }
  }

  private async *readEntries(): AsyncGenerator<SourcePage> {
    const { pages, document } = this;
    let position = 0;
    let siblings: EntryTypes | undefined;
    for await (const part of document.entries) {
      const result = this.resultIn(part);
      position++;
      if (!result) this.add(part, position);
      if (result || pages.isFull) yield* pages.take((siblings = document.outline.types));
      if (result) yield* this.readResult(result, part.bytes, position);
    }
    this.describeEnd(position);
    yield* pages.take(siblings);
  }

  private get isReply(): boolean {
    return this.type === 'batch-response' || this.type === 'transaction-response';
  }

  private add({ value, damage, bytes }: EntryPart, position: number): void {
    const { pages, origin } = this;
    const entry = objectIn(value);
    const read = damage
      ? ({ kind: 'unreadable', detail: damage.cause } as const)
      : this.judge(entry, position);
    if (!read) this.bareReplies++;
    else if ('resource' in read) pages.add({ ...read, origin, position }, bytes);
    else {
      pages.note(read.kind, `${origin.name}, entry ${position}`, read.detail);
      if (read.kind === 'unreadable') pages.lose(origin, damage?.ids ?? idsOf(entry));
    }
  }

  private judge(entry: JsonObject, position: number): SourceEntry | Omission | undefined {
    if (this.type === 'history') return this.judgeVersion(entry, position);
    if (this.isReply) return judgeReply(entry);
    return this.type === 'subscription-notification' ? judgeEvent(entry) : readEntry(entry);
  }

  private judgeVersion(entry: JsonObject, position: number): SourceEntry | Omission {
    const { history } = this.document.outline;
    if (history.isSuperseded(entry, position))
      return { kind: 'notice', detail: 'An older version: not copied.' };
    if (history.isInDoubt(entry)) {
      const detail = `${addressIn(entry)} is not copied, since a broken entry may be its latest version.`;
      return { kind: 'unreadable', detail };
    }
    const deletion = deletionIn(entry);
    if (deletion) this.pages.addLoss({ origin: this.origin, ...deletion });
    return judgeEvent(entry);
  }

  /** The answer to a search in a batch is nothing to store, but what it found is. */
  private resultIn({ value }: EntryPart): JsonObject | undefined {
    const { resource } = objectIn(value);
    if (!this.isReply || !isResource(resource, 'Bundle')) return undefined;
    const isResult = resource.type === 'searchset' || resource.type === 'history';
    return isResult && Array.isArray(resource.entry ?? []) ? resource : undefined;
  }

  private readResult(bundle: JsonObject, bytes: number, position: number): AsyncGenerator<SourcePage> {
    const origin = this.origins.create(`${this.origin.name}, entry ${position}`, digestOf(printJson(bundle)));
    const end = { ...this.document.end, damage: undefined, isCutShort: false, bytes };
    const document = documentOf(bundle, Array.isArray(bundle.entry) ? bundle.entry : [], end);
    return new BundleReader(document, origin, this.pages, this.origins).read();
  }

  private describe(): void {
    const { type, document } = this;
    if (document.outline.entries === 0 && !document.end.damage)
      this.note('warning', 'The bundle has no entries.');
    if (type === 'document' || type === 'message')
      this.note('notice', `The ${type} is unpacked into its resources.`);
    if (objectsIn(objectIn(document.end.root).link).some(({ relation }) => relation === 'next')) {
      this.note(
        'warning',
        'It is one page of a longer result. Other pages are copied only if you choose them too.',
      );
    }
  }

  private describeEnd(entries: number): void {
    const { damage, isCutShort } = this.document.end;
    if (this.bareReplies > 0) {
      this.note(
        'warning',
        `It is a server's reply, and ${this.bareReplies} of its entries hold only a status.`,
      );
    }
    if (!damage) return;
    const rest = entries > 0 ? `Whatever followed entry ${entries} is lost.` : 'Its entries are lost.';
    this.note('unreadable', `${damage.cause} ${isCutShort ? rest : 'The fault is outside its entries.'}`);
    this.pages.lose(this.origin, damage.ids);
    if (isCutShort) this.pages.loseRest(this.origin);
  }

  private note(kind: FindingKind, detail: string): void {
    this.pages.note(kind, this.origin.name, detail);
  }
}

/** Before R4 a bundle has no `timestamp`, and its `meta` tells when it was made. */
function factsOf({ id, identifier, timestamp, meta }: JsonObject): Pick<Origin, 'timestamp' | 'bundleNames'> {
  const time = textIn(timestamp) ?? textIn(objectIn(meta).lastUpdated);
  const bundleNames = textsIn([id ?? '', objectIn(identifier).value ?? '']);
  return { ...(time && { timestamp: time }), ...(bundleNames.length > 0 && { bundleNames }) };
}

/** In a history or a notification, `request` only tells how a version came about. */
function judgeEvent(entry: JsonObject): SourceEntry | Omission {
  const { method, url } = objectIn(entry.request);
  if (textIn(method)?.toUpperCase() === 'DELETE') {
    return {
      kind: 'warning',
      detail: `DELETE ${textIn(url) ?? ''} is not run, and what it deleted is not copied.`,
    };
  }
  return readEntry({ ...entry, request: undefined });
}

/** Undefined for a success that carries no resource. */
function judgeReply(entry: JsonObject): SourceEntry | Omission | undefined {
  const { status, outcome } = objectIn(entry.response);
  const message = describeOutcome(entry.resource) ?? describeOutcome(outcome);
  if (/^[45]/.test(textIn(status) ?? '')) {
    return {
      kind: 'warning',
      detail: `The server had answered ${textIn(status)}${message ? `: ${message}` : '.'}`,
    };
  }
  const isBare = entry.resource === undefined || isResource(entry.resource, 'OperationOutcome');
  return isBare ? undefined : readEntry({ ...entry, request: undefined });
}

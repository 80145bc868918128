import { digestOf } from '../../../fhir/digest';
import { objectIn, objectsIn, printJson, textIn, textsIn, type JsonObject } from '../../../fhir/json';
import type { EntryTypes } from '../../../fhir/model/check-values';
import { isResource, type Resource } from '../../../fhir/resource';
import { describeOutcome, listFew, shorten, type FindingKind } from '../../../fhir/wording';
import type { Origin, SourceEntry, SourcePage } from '../source';
import { MAX_WRAPPER_DEPTH } from './content';
import { addressIn, deletionIn, documentOf, type Document, type EntryPart, type Slot } from './documents';
import {
  describeMessage,
  idsOf,
  isDocument,
  isWrapper,
  methodOf,
  readEntry,
  readParameters,
  type Omission,
} from './entry';
import type { Origins, Pages } from './files';
import { cluesIn } from './json-recover';

export const ENTRY_IS_NO_LIST = 'Its Bundle.entry is not a list. Export the bundle again.';

/** Takes the resources out of one bundle, by the rules of its type, and out of the wrappers among them. */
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
      ...factsOf(objectIn(end.root), origin.bundleNames),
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
      position++;
      const inner = this.readResult(part, position) ?? this.add(part, position);
      if (inner || pages.isFull) yield* pages.take((siblings = document.outline.types));
      if (inner) yield* inner;
    }
    this.describeEnd(position);
    yield* pages.take(siblings);
  }

  private get isReply(): boolean {
    return this.type === 'batch-response' || this.type === 'transaction-response';
  }

  /** Gives the reading of the entry's resource, if that is a wrapper. */
  private add({ value, damage, bytes }: EntryPart, position: number): AsyncGenerator<SourcePage> | undefined {
    const { pages, origin } = this;
    const entry = objectIn(value);
    const read = damage
      ? ({ kind: 'unreadable', detail: damage.cause } as const)
      : this.judge(entry, position);
    if (!read) this.bareReplies++;
    else if (!('resource' in read)) {
      pages.note(read.kind, this.nameOf(position), read.detail);
      if (read.kind === 'unreadable') pages.lose(origin, damage?.ids ?? idsOf(entry));
    } else if (isWrapper(read, objectIn(entry.request), this.type)) {
      const place = { name: this.nameOf(position), origin, position, fullUrl: read.fullUrl };
      return readWrapper(read.resource, bytes, place, pages, this.origins);
    } else {
      pages.add({ ...read, origin, position }, bytes);
      if (read.resource.resourceType === 'Bundle') this.describeStored(read.resource, position);
    }
    return undefined;
  }

  private nameOf(position: number): string {
    return `${this.origin.name}, ${this.origin.unit ?? 'entry'} ${position}`;
  }

  private judge(entry: JsonObject, position: number): SourceEntry | Omission | undefined {
    if (this.type === 'history') return this.judgeVersion(entry, position);
    if (this.isReply) return judgeReply(entry);
    if (this.origin.isParameters) return judgeParameter(entry);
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
  private readResult({ value, bytes }: EntryPart, position: number): AsyncGenerator<SourcePage> | undefined {
    const { resource } = objectIn(value);
    // Linkage holds such a result by its own digest. In a wrapped reply it is read as any wrapper is.
    if (!this.isReply || this.origin.outer || !isResource(resource, 'Bundle')) return undefined;
    const entries = resource.entry ?? [];
    if ((resource.type !== 'searchset' && resource.type !== 'history') || !Array.isArray(entries))
      return undefined;
    const origin = this.origins.create(this.nameOf(position), digestOf(printJson(resource)));
    return new BundleReader(
      documentOf(resource, entries, { bytes }),
      origin,
      this.pages,
      this.origins,
    ).read();
  }

  private describeStored(bundle: Resource, position: number): void {
    this.pages.note(
      isDocument(bundle.type) ? 'notice' : 'warning',
      this.nameOf(position),
      `The ${textIn(bundle.type) ?? 'bundle'} is stored whole, as one Bundle resource. To copy the resources in it, save it as a file of its own.`,
    );
  }

  private describe(): void {
    const { type, document } = this;
    if (document.outline.entries === 0 && !document.end.damage)
      this.note('warning', 'The bundle has no entries.');
    const name = this.origin.isParameters ? 'Parameters' : (type ?? 'bundle');
    if (isDocument(type) || this.origin.outer)
      this.note('notice', `The ${name} is unpacked into its resources.`);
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

/** Unpacks a Bundle or Parameters that was parsed whole. Its resources have an origin of their own. */
export async function* readWrapper(
  wrapper: Resource,
  bytes: number,
  { name, origin: outer, position, fullUrl }: Slot & { fullUrl?: string },
  pages: Pages,
  origins: Origins,
): AsyncGenerator<SourcePage> {
  const parameters = isResource(wrapper, 'Parameters') ? readParameters(wrapper) : undefined;
  const entries = parameters?.entries ?? wrapper.entry ?? [];
  if (!Array.isArray(entries) || depthOf(outer) >= MAX_WRAPPER_DEPTH) {
    const tooDeep = `It lies inside more than ${MAX_WRAPPER_DEPTH} others, which is the limit. Save it as a file of its own.`;
    pages.note('unreadable', name, Array.isArray(entries) ? tooDeep : ENTRY_IS_NO_LIST);
    return pages.lose(outer, cluesIn(printJson(entries)).ids);
  }
  if (parameters?.valueNames.length) {
    const detail = `Only the resources in the Parameters are copied, and not its values: ${listFew(parameters.valueNames, (name) => shorten(name))}.`;
    pages.note('warning', name, detail);
  }
  const origin: Origin = {
    name,
    digest: digestOf(`in ${outer.digest} ${position}`),
    outer,
    file: outer.file ?? outer.digest,
    ...(fullUrl && { bundleNames: [fullUrl] }),
    ...(outer.timestamp && { timestamp: outer.timestamp }),
    ...(outer.isXml && { isXml: true }),
    ...(parameters && { unit: 'resource', isParameters: true }),
  };
  yield* new BundleReader(documentOf(wrapper, entries, { bytes }), origin, pages, origins).read();
}

function depthOf({ outer }: Origin): number {
  return outer ? depthOf(outer) + 1 : 0;
}

/** An operation's reply may have the server's messages among its results. */
function judgeParameter(entry: JsonObject): SourceEntry | Omission {
  const { resource } = entry;
  return isResource(resource, 'OperationOutcome')
    ? { kind: 'warning', detail: describeMessage(resource) }
    : readEntry(entry);
}

/** Before R4 a bundle has no `timestamp`, and its `meta` tells when it was made. */
function factsOf(
  { id, identifier, timestamp, meta }: JsonObject,
  names: string[] = [],
): Pick<Origin, 'timestamp' | 'bundleNames'> {
  const time = textIn(timestamp) ?? textIn(objectIn(meta).lastUpdated);
  const bundleNames = textsIn([...names, id ?? '', objectIn(identifier).value ?? '']);
  return { ...(time && { timestamp: time }), ...(bundleNames.length > 0 && { bundleNames }) };
}

/** In a history or a notification, `request` only tells how a version came about. */
function judgeEvent(entry: JsonObject): SourceEntry | Omission {
  const request = objectIn(entry.request);
  if (methodOf(request) === 'DELETE') {
    return {
      kind: 'warning',
      detail: `DELETE ${textIn(request.url) ?? ''} is not run, and what it deleted is not copied.`,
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

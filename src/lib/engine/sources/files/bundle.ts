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
import { cluesIn } from './json-recover';
import type { Pages } from './pages';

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
  ) {
    const { end, overview } = document;
    const guess = end.damage && overview.looksLikeHistory ? 'history' : undefined;
    this.type = textIn(objectIn(end.root).type) ?? guess;
    this.origin = {
      ...origin,
      ...factsOf(objectIn(end.root), origin.bundleNames),
      ...(this.type === 'history' && { isHistory: true }),
    };
  }

  async *read(): AsyncGenerator<SourcePage> {
    const { pages, document } = this;
    yield* pages.take();
    this.reportStart();
    let position = 0;
    let siblings: EntryTypes | undefined;
    try {
      for await (const part of document.entries) {
        position++;
        const inner = this.readResult(part, position) ?? this.add(part, position);
        if (inner || pages.isFull) yield* pages.take((siblings = document.overview.types));
        if (inner) yield* inner;
      }
    } catch (error) {
      // A large file is still being fetched, and may have been moved or changed.
      pages.addLoss({ origin: this.origin });
      throw error;
    }
    this.reportEnd(position);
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
      pages.report(read.kind, this.nameOf(position), read.detail);
      if (read.kind === 'unreadable') pages.loseIds(origin, damage?.ids ?? idsOf(entry));
    } else if (isWrapper(read, objectIn(entry.request), this.type)) {
      const place = { name: this.nameOf(position), origin, position, fullUrl: read.fullUrl };
      return readWrapper(read.resource, bytes, place, pages);
    } else {
      pages.add({ ...read, origin, position }, bytes);
      const { resourceType, type } = read.resource;
      if (resourceType !== 'Bundle') return undefined;
      const detail = `The ${textIn(type) ?? 'bundle'} is stored whole, as one Bundle resource. To copy the resources in it, save it as a file of its own.`;
      pages.report(isDocument(type) ? 'notice' : 'warning', this.nameOf(position), detail);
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
    const { history } = this.document.overview;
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
    // Linkage holds such a result by its own digest. In a wrapped reply, a result is a wrapper like any other.
    if (!this.isReply || this.origin.outer || !isResource(resource, 'Bundle')) return undefined;
    const entries = resource.entry ?? [];
    if ((resource.type !== 'searchset' && resource.type !== 'history') || !Array.isArray(entries))
      return undefined;
    const origin = this.pages.createOrigin(this.nameOf(position), digestOf(printJson(resource)));
    return new BundleReader(documentOf(resource, entries, { bytes }), origin, this.pages).read();
  }

  private reportStart(): void {
    const { type, document } = this;
    if (document.overview.entries === 0 && !document.end.damage)
      this.report('warning', 'The bundle has no entries.');
    const name = this.origin.isParameters ? 'Parameters' : (type ?? 'bundle');
    if (isDocument(type) || this.origin.outer)
      this.report('notice', `The ${name} is unpacked into its resources.`);
    const hasNext = objectsIn(objectIn(document.end.root).link).some(({ relation }) => relation === 'next');
    const detail = 'It is one page of a longer result. Other pages are copied only if you choose them too.';
    if (hasNext) this.report('warning', detail);
  }

  private reportEnd(entries: number): void {
    const { damage, isCutShort } = this.document.end;
    const detail = `It is a server's reply, and ${this.bareReplies} of its entries hold only a status.`;
    if (this.bareReplies > 0) this.report('warning', detail);
    if (!damage) return;
    const rest = entries > 0 ? `Whatever followed entry ${entries} is lost.` : 'Its entries are lost.';
    this.report('unreadable', `${damage.cause} ${isCutShort ? rest : 'The fault is outside its entries.'}`);
    this.pages.loseIds(this.origin, damage.ids);
    if (isCutShort) this.pages.addLoss({ origin: this.origin });
  }

  private report(kind: FindingKind, detail: string): void {
    this.pages.report(kind, this.origin.name, detail);
  }
}

/** Unpacks a Bundle or Parameters that was parsed whole. Its resources have an origin of their own. */
export async function* readWrapper(
  wrapper: Resource,
  bytes: number,
  { name, origin: outer, position, fullUrl }: Slot & { fullUrl?: string },
  pages: Pages,
): AsyncGenerator<SourcePage> {
  const parameters = isResource(wrapper, 'Parameters') ? readParameters(wrapper) : undefined;
  const entries = parameters?.entries ?? wrapper.entry ?? [];
  if (!Array.isArray(entries) || depthOf(outer) >= MAX_WRAPPER_DEPTH) {
    const tooDeep = `It lies inside more than ${MAX_WRAPPER_DEPTH} others, which is the limit. Save it as a file of its own.`;
    pages.report('unreadable', name, Array.isArray(entries) ? tooDeep : ENTRY_IS_NO_LIST);
    return pages.loseIds(outer, cluesIn(printJson(entries)).ids);
  }
  if (parameters?.valueNames.length) {
    const detail = `Only the resources in the Parameters are copied, and not its values: ${listFew(parameters.valueNames, (name) => shorten(name))}.`;
    pages.report('warning', name, detail);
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
  yield* new BundleReader(documentOf(wrapper, entries, { bytes }), origin, pages).read();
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
  if (methodOf(request) !== 'DELETE') return readEntry({ ...entry, request: undefined });
  const detail = `DELETE ${textIn(request.url) ?? ''} is not run, and what it deleted is not copied.`;
  return { kind: 'warning', detail };
}

/** Undefined for a success that carries no resource. */
function judgeReply(entry: JsonObject): SourceEntry | Omission | undefined {
  const { status, outcome } = objectIn(entry.response);
  const message = describeOutcome(entry.resource) ?? describeOutcome(outcome);
  const detail = `The server had answered ${textIn(status)}${message ? `: ${message}` : '.'}`;
  if (/^[45]/.test(textIn(status) ?? '')) return { kind: 'warning', detail };
  const isBare = entry.resource === undefined || isResource(entry.resource, 'OperationOutcome');
  return isBare ? undefined : readEntry({ ...entry, request: undefined });
}

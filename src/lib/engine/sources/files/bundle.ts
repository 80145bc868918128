// Takes the resources out of a Bundle, and out of the Bundles and Parameters inside it.
import { digestOf } from '../../../fhir/digest';
import { objectIn, objectsIn, printJson, textIn, textsIn, type JsonObject } from '../../../fhir/json';
import type { EntryTypes } from '../../../fhir/model/check-values';
import { isResource, type Resource } from '../../../fhir/resource';
import { listFew, shorten } from '../../../fhir/wording';
import { labelsOf } from '../exclusions';
import type { Origin } from '../source';
import { MAX_WRAPPER_DEPTH } from './content';
import { deletionIn, documentOf, type Document, type EntryPart } from './documents';
import { idsOf, isDocument, isWrapper, methodOf, readEntry, readParameters } from './entry';
import { cluesIn } from './json-recover';
import type { Pages, PageStream } from './pages';

/** Where a document stands in its file, or a wrapper in its bundle. */
export interface Slot {
  name: string;
  origin: Origin;
  position?: number;
  fullUrl?: string;
}

export const ENTRY_IS_NO_LIST = 'Its Bundle.entry is not a list. Export the bundle again.';
const NESTED_TOO_DEEP = `It lies inside more than ${MAX_WRAPPER_DEPTH} others, which is the limit. Save it as a file of its own.`;
const HAS_NEXT = 'It is one page of a longer result. Other pages are copied only if you choose them too.';

/** Takes the resources out of one bundle, by the rules of its type, and out of the wrappers among them. */
export async function* readBundle(bundle: Document, given: Origin, pages: Pages): PageStream {
  const { end, overview } = bundle;
  const root = objectIn(end.root);
  const type = textIn(root.type) ?? (end.damage && overview.looksLikeHistory ? 'history' : undefined);
  const isReply = type === 'batch-response' || type === 'transaction-response';
  const origin = { ...given, ...factsOf(root, given), ...(type === 'history' && { isHistory: true }) };
  const { name, isParameters } = origin;
  let [position, bareReplies] = [0, 0];
  let siblings: EntryTypes | undefined;

  yield* pages.take();
  if (overview.entries === 0 && !end.damage) pages.report('warning', name, 'The bundle has no entries.');
  const label = isParameters ? 'Parameters' : (type ?? 'bundle');
  if (isDocument(type) || origin.outer)
    pages.report('notice', name, `The ${label} is unpacked into its resources.`);
  if (objectsIn(root.link).some(({ relation }) => relation === 'next'))
    pages.report('warning', name, HAS_NEXT);
  try {
    for await (const part of bundle.entries) {
      position++;
      const inner = readResult(part) ?? add(part);
      if (inner || pages.isFull) yield* pages.take((siblings = overview.types));
      if (inner) yield* inner;
    }
  } catch (error) {
    // A large file is still being fetched, and may have been moved or changed.
    pages.addLoss({ origin });
    throw error;
  }
  const bare = `It is a server's reply, and ${bareReplies} of its entries hold only a status.`;
  if (bareReplies > 0) pages.report('warning', name, bare);
  if (end.damage) {
    const rest = position > 0 ? `Whatever followed entry ${position} is lost.` : 'Its entries are lost.';
    const cause = `${end.damage.cause} ${end.isCutShort ? rest : 'The fault is outside its entries.'}`;
    pages.lose({ name, origin }, cause, end.damage.ids);
    if (end.isCutShort) pages.addLoss({ origin });
  }
  yield* pages.take(siblings);

  function slot(fullUrl?: string): Slot {
    return { name: `${name}, ${origin.unit ?? 'entry'} ${position}`, origin, position, fullUrl };
  }

  /** The answer to a search in a batch is nothing to store, but what it found is. */
  function readResult({ value, bytes }: EntryPart): PageStream | undefined {
    const { resource } = objectIn(value);
    // Linkage holds such a result by its own digest. In a wrapped reply, a result is a wrapper like any other.
    if (!isReply || origin.outer || !isResource(resource, 'Bundle')) return undefined;
    const found = resource.entry ?? [];
    if ((resource.type !== 'searchset' && resource.type !== 'history') || !Array.isArray(found))
      return undefined;
    const inner = pages.createOrigin(slot().name, digestOf(printJson(resource)));
    return readBundle(documentOf(resource, found, { bytes }), { ...inner, labels: origin.labels }, pages);
  }

  /** Gives the reading of the entry's resource, if that is a wrapper. */
  function add({ value, damage, bytes }: EntryPart): PageStream | void {
    if (damage) return pages.lose(slot(), damage.cause, damage.ids);
    const entry = objectIn(value);
    const outdated = type === 'history' ? overview.history.judge(entry, position) : undefined;
    const deletion = type === 'history' && !outdated && deletionIn(entry);
    if (deletion) pages.addLoss({ origin, ...deletion });
    const request = objectIn(entry.request);
    if (methodOf(request) === 'DELETE' && !outdated && !isReply)
      pages.addDeletion({ url: textIn(request.url) ?? '', fullUrl: textIn(entry.fullUrl) });
    const read = outdated ?? readEntry(entry, type, isParameters);
    if (!read) bareReplies++;
    else if ('kind' in read) {
      if (read.kind === 'unreadable') pages.lose(slot(), read.detail, idsOf(entry));
      else pages.report(read.kind, slot().name, read.detail);
    } else if (isWrapper(read, request, type)) {
      return readWrapper(read.resource, bytes, slot(read.fullUrl), pages);
    } else {
      pages.add({ ...read, origin, position }, bytes);
      if (read.resource.resourceType !== 'Bundle') return;
      const detail = `The ${textIn(read.resource.type) ?? 'bundle'} is stored whole, as one Bundle resource. To copy the resources in it, save it as a file of its own.`;
      pages.report(isDocument(read.resource.type) ? 'notice' : 'warning', slot().name, detail);
    }
  }
}

/** Before R4 a bundle has no `timestamp`, and its `meta` tells when it was made. */
function factsOf(root: JsonObject, origin: Origin): Partial<Origin> {
  const { id, identifier, timestamp, meta } = root;
  const labels = [...((origin.outer ?? origin).labels ?? []), ...labelsOf(root)];
  const time = textIn(timestamp) ?? textIn(objectIn(meta).lastUpdated);
  const bundleNames = textsIn([...(origin.bundleNames ?? []), id, objectIn(identifier).value]);
  return {
    ...(time && { timestamp: time }),
    ...(bundleNames.length > 0 && { bundleNames }),
    ...(labels.length > 0 && { labels }),
  };
}

/** Unpacks a Bundle or Parameters that was parsed whole. Its resources have an origin of their own. */
export async function* readWrapper(wrapper: Resource, bytes: number, slot: Slot, pages: Pages): PageStream {
  const { name, origin: outer, position, fullUrl } = slot;
  const parameters = isResource(wrapper, 'Parameters') ? readParameters(wrapper) : undefined;
  const entries = parameters?.entries ?? wrapper.entry ?? [];
  if (!Array.isArray(entries) || depthOf(outer) >= MAX_WRAPPER_DEPTH) {
    const cause = Array.isArray(entries) ? NESTED_TOO_DEEP : ENTRY_IS_NO_LIST;
    return pages.lose(slot, cause, cluesIn(printJson(entries)).ids);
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
    ...(outer.isTurtle && { isTurtle: true }),
    ...(parameters && { unit: 'resource', isParameters: true }),
  };
  yield* readBundle(documentOf(wrapper, entries, { bytes }), origin, pages);
}

function depthOf({ outer }: Origin): number {
  return outer ? depthOf(outer) + 1 : 0;
}

import { STATUS_CODES } from 'node:http';
import { splitUrl, type Context, type Interaction, type Reply } from './interaction';
import { isObject, isResource, type JsonObject } from './json';
import { blaming, Refusal } from './outcome';
import { withoutBase } from './references';
import { etagOf } from './store';
import { isRead, perform, transact } from './transaction';

/** Answers `POST [base]`. */
export function processBundle(context: Context, bundle: unknown): Reply {
  if (!isResource(bundle) || bundle.resourceType !== 'Bundle') {
    throw new Refusal(400, 'Only a Bundle can be posted to the base URL.');
  }
  const { type, entry: entries = [] } = bundle;
  if (type !== 'transaction' && type !== 'batch') {
    throw new Refusal(400, 'Bundle.type must be transaction or batch.');
  }
  if (!Array.isArray(entries)) throw new Refusal(400, 'Bundle.entry must be an array.');

  const entry = type === 'batch' ? processBatch(context, entries) : processTransaction(context, entries);
  return {
    status: 200,
    body: { resourceType: 'Bundle', type: `${type}-response`, entry: entry.length > 0 ? entry : undefined },
  };
}

function processBatch(context: Context, entries: unknown[]): object[] {
  return entries.map((entry, index) => {
    try {
      // Entries of a batch are independent, so their fullUrls are not placeholders.
      const interaction = { ...parseEntry(context, entry, index), fullUrl: undefined };
      return responseEntry(context, perform(context, interaction), isRead(interaction));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { response: { status: statusLine(error.status), outcome: error.toOutcome() } };
    }
  });
}

function processTransaction(context: Context, entries: unknown[]): object[] {
  const interactions = entries.map((entry, index) => parseEntry(context, entry, index));
  refuseDuplicateFullUrls(interactions);
  const reads = interactions.map(isRead);
  return transact(context, interactions).map((reply, index) =>
    responseEntry(context, reply, reads[index] === true),
  );
}

function refuseDuplicateFullUrls(interactions: Interaction[]): void {
  const seen = new Set<string>();
  for (const { fullUrl, expression } of interactions) {
    if (fullUrl === undefined) continue;
    if (seen.has(fullUrl)) throw new Refusal(400, `Two entries have the fullUrl ${fullUrl}.`, expression);
    seen.add(fullUrl);
  }
}

function parseEntry({ base }: Context, entry: unknown, index: number): Interaction {
  const expression = `Bundle.entry[${index}]`;
  return blaming(expression, () => {
    if (!isObject(entry) || !isObject(entry.request)) throw new Refusal(400, 'The entry has no request.');
    const method = optionalText(entry.request, 'method');
    const url = optionalText(entry.request, 'url');
    if (!method || !url) throw new Refusal(400, "The entry's request needs a method and a url.");
    return {
      method,
      ...splitUrl(withoutBase(url, base)),
      body: entry.resource,
      ifMatch: optionalText(entry.request, 'ifMatch'),
      ifNoneExist: optionalText(entry.request, 'ifNoneExist'),
      fullUrl: optionalText(entry, 'fullUrl'),
      expression,
    };
  });
}

function optionalText(parent: JsonObject, name: string): string | undefined {
  const value = parent[name];
  if (value === undefined || (typeof value === 'string' && value !== '')) return value;
  throw new Refusal(400, `${name} must be a string that is not empty.`);
}

function responseEntry(context: Context, { status, body, version }: Reply, wasRead: boolean): object {
  const wasSaved = !wasRead && version?.resource !== undefined;
  return {
    resource: wasRead || context.preferences.has('return=representation') ? body : undefined,
    response: {
      status: statusLine(status),
      location: wasSaved ? `${version.key}/_history/${version.versionId}` : undefined,
      etag: version && etagOf(version),
      lastModified: version?.lastUpdated,
    },
  };
}

function statusLine(status: number): string {
  return `${status} ${STATUS_CODES[status]}`;
}

import { STATUS_CODES } from 'node:http';
import { splitUrl, type Context, type Interaction, type Reply } from './interaction';
import { isObject, type JsonObject } from './json';
import { blaming, Refusal } from './outcome';
import { withoutBase } from './references';
import { etagOf } from './store';

export function parseEntry({ base, behaviour }: Context, entry: unknown, index: number): Interaction {
  const expression = `Bundle.entry[${index}]`;
  return blaming(expression, () => {
    if (!isObject(entry) || !isObject(entry.request)) throw new Refusal(400, 'The entry has no request.');
    const method = optionalText(entry.request, 'method');
    const url = optionalText(entry.request, 'url');
    if (!method || !url) throw new Refusal(400, "The entry's request needs a method and a url.");
    if (!behaviour.nestedBundles && isObject(entry.resource) && entry.resource.resourceType === 'Bundle') {
      throw new Refusal(400, 'A Bundle cannot be written from inside a bundle.');
    }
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

export function replyEntry({ behaviour, preferences }: Context, result: Reply | Refusal): object {
  const isBare = behaviour.entryReplies === 'resource';
  const status = isBare ? String(result.status) : `${result.status} ${STATUS_CODES[result.status]}`;
  if (result instanceof Refusal) return { response: { status, outcome: result.toOutcome() } };

  const { body, version, wasSaved } = result;
  if (isBare) return { resource: body, response: { status, location: body && version?.key } };
  return {
    resource: !wasSaved || preferences.has('return=representation') ? body : undefined,
    response: {
      status,
      location: wasSaved && version ? `${version.key}/_history/${version.versionId}` : undefined,
      etag: version && etagOf(version),
      lastModified: version?.lastUpdated,
    },
  };
}

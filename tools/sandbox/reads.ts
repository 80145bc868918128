import { refuseForbiddenType } from './access';
import { describeCapabilities } from './capabilities';
import { everything } from './everything';
import type { Context, Interaction, Reply } from './interaction';
import { isTypeName } from './json';
import { Refusal } from './outcome';
import { hasQuirk } from './quirks';
import { continueSearch, search } from './search';
import { etagOf, isLive, splitKey, type LiveVersion, type Version } from './store';

export function read(context: Context, { path, parameters }: Interaction): Reply {
  const [type, id, history, versionId] = path;
  const key = `${type}/${id}`;

  if (path.length === 0 && parameters.has('_getpages')) return ok(continueSearch(context, parameters));
  if (path.length === 1 && type === 'metadata') {
    return ok(describeCapabilities(context));
  }
  if (isTypeName(type) && (type !== 'Basic' || context.behaviour.basic)) {
    refuseForbiddenType(context, type);
    if (id === undefined || (id === '_search' && path.length === 2))
      return ok(search(context, type, parameters));
    if (history === undefined && !id.startsWith('$')) return found(readLive(context, key));
    if (type === 'Patient' && history === '$everything' && path.length === 3 && context.behaviour.everything)
      return ok(everything(context, readLive(context, key), parameters));
    if (history === '_history' && path.length <= 4) {
      if (versionId === undefined) return ok(historyBundle(context, key));
      return found(demandLive(path.join('/'), context.store.version(key, versionId)));
    }
  }
  const isVague = hasQuirk(context, 'vague-refusals') && path.some((segment) => segment.startsWith('$'));
  throw new Refusal(isVague ? 400 : 404, `This server has nothing at /${path.join('/')}.`);
}

function ok(body: object): Reply {
  return { status: 200, body };
}

function found(version: LiveVersion): Reply {
  return { status: 200, body: version.resource, version };
}

export function readLive({ store }: Context, key: string): LiveVersion {
  return demandLive(key, store.history(key).at(-1));
}

function demandLive(name: string, version: Version | undefined): LiveVersion {
  if (!version) throw new Refusal(404, `${name} is not known.`);
  if (!isLive(version)) throw new Refusal(410, `${name} was deleted at ${version.lastUpdated}.`);
  return version;
}

function historyBundle({ store, base }: Context, key: string): object {
  const versions = store.history(key);
  if (versions.length === 0) throw new Refusal(404, `${key} is not known.`);
  const entries = versions.map((version, index) => ({
    fullUrl: `${base}/${key}`,
    resource: version.resource,
    request: { method: version.method, url: version.method === 'POST' ? splitKey(key).type : key },
    response: {
      status: !isLive(version) ? '204 No Content' : isLive(versions[index - 1]) ? '200 OK' : '201 Created',
      etag: etagOf(version),
      lastModified: version.lastUpdated,
    },
  }));
  return {
    resourceType: 'Bundle',
    type: 'history',
    total: versions.length,
    link: [{ relation: 'self', url: `${base}/${key}/_history` }],
    entry: entries.reverse(),
  };
}

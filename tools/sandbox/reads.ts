import { refuseForbiddenType } from './access';
import { describeCapabilities } from './capabilities';
import { everything } from './everything';
import { instanceHistory, listHistory } from './history';
import type { Context, Interaction, Reply } from './interaction';
import { isTypeName } from './json';
import { Refusal } from './outcome';
import { hasQuirk } from './quirks';
import { asRead, continueSearch, search, withIdOnly } from './search';
import { isLive, type LiveVersion, type Version } from './store';

export function read(context: Context, { path, parameters }: Interaction): Reply {
  const [type, id, history, versionId] = path;
  const key = `${type}/${id}`;

  if (path.length === 0 && parameters.has('_getpages')) return ok(continueSearch(context, parameters));
  if (path.length === 1 && type === 'metadata') {
    return ok(describeCapabilities(context));
  }
  if (path.length === 1 && type === '_history' && context.behaviour.history === 'system')
    return ok(listHistory(context, undefined, parameters));
  if (isTypeName(type) && (type !== 'Basic' || context.behaviour.basic)) {
    refuseForbiddenType(context, type);
    if (id === undefined || (id === '_search' && path.length === 2))
      return ok(search(context, type, parameters));
    if (id === '_history' && path.length === 2 && context.behaviour.history !== 'instance')
      return ok(listHistory(context, type, parameters));
    if (
      path.length === 2 &&
      type === 'OperationDefinition' &&
      hasQuirk(context, 'shadows-operation-definitions')
    )
      throw new Refusal(404, `${key} is not known.`);
    if (history === undefined && !id.startsWith('$')) {
      const version = readLive(context, key);
      return found(context, parameters.get('_elements') === 'id' ? withIdOnly(version) : version);
    }
    if (type === 'Patient' && history === '$everything' && path.length === 3 && context.behaviour.everything)
      return ok(everything(context, readLive(context, key), parameters));
    if (history === '_history' && path.length <= 4) {
      if (versionId === undefined) return ok(instanceHistory(context, key, parameters));
      return found(context, demandLive(path.join('/'), context.store.version(key, versionId)));
    }
  }
  const isVague = hasQuirk(context, 'vague-refusals') && path.some((segment) => segment.startsWith('$'));
  throw new Refusal(isVague ? 400 : 404, `This server has nothing at /${path.join('/')}.`);
}

function ok(body: object): Reply {
  return { status: 200, body };
}

function found(context: Context, version: LiveVersion): Reply {
  return { status: 200, body: asRead(context, version), version };
}

export function readLive({ store }: Context, key: string): LiveVersion {
  return demandLive(key, store.history(key).at(-1));
}

function demandLive(name: string, version: Version | undefined): LiveVersion {
  if (!version) throw new Refusal(404, `${name} is not known.`);
  if (!isLive(version)) throw new Refusal(410, `${name} was deleted at ${version.lastUpdated}.`);
  return version;
}

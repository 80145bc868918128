import { answer } from './http';
import { isResource, parseJson, printJson, type Resource } from './json';
import { Pager } from './paging';
import type { Release } from './releases';
import { Store } from './store';

export interface SandboxOptions {
  release?: Release;
  /** The software name in `metadata`. */
  name?: string;
  pageSize?: number;
  maxPageSize?: number;
  /** Where the counter of server-assigned ids starts. */
  firstId?: number;
  /** Sees each resource about to be created or updated. A message turns that write into a 422. */
  refuse?: (resource: Resource) => string | undefined;
}

export interface Sandbox {
  /** The base is the request's URL up to and including its first `/fhir` segment. Never rejects. */
  handle(request: Request): Promise<Response>;
  /** Stores resources under their own ids, unchecked. A string is JSON text whose number spelling is kept. */
  seed(resources: Array<string | object>): void;
  /** The JSON text of every current resource, by `Type/id`. */
  dump(): Map<string, string>;
  /** Forgets everything and resets the counter, so ids get reused. */
  wipe(): void;
  /** Deletes `Type/id`, whatever refers to it. */
  remove(reference: string): void;
}

export function createSandbox(options: SandboxOptions = {}): Sandbox {
  const { release = 'R4', name = 'Ferry sandbox', pageSize = 20, maxPageSize = 100, firstId = 1 } = options;
  const store = new Store(firstId);
  const pager = new Pager(pageSize, maxPageSize);

  return {
    handle: (request) => answer({ store, pager, release, name, refuse: options.refuse }, request),
    seed(resources) {
      for (const resource of resources.map(parseSeed)) {
        store.append(`${resource.resourceType}/${resource.id}`, 'PUT', resource);
      }
    },
    dump: () => new Map(store.currentOf(store.keys()).map(({ key, resource }) => [key, printJson(resource)])),
    wipe() {
      store.wipe();
      pager.wipe();
    },
    remove(reference) {
      if (!store.current(reference)) throw new Error(`The sandbox holds no ${reference}.`);
      store.append(reference, 'DELETE');
    },
  };
}

/** Objects go through text too, so the caller's later edits do not reach the store. */
function parseSeed(seed: string | object, index: number): Resource {
  const resource = parseJson(typeof seed === 'string' ? seed : printJson(seed));
  if (isResource(resource) && typeof resource.id === 'string' && resource.id !== '') return resource;
  throw new Error(`Seed ${index} needs a resourceType and an id.`);
}

import type { Resource } from './json';
import type { Pager } from './paging';
import type { Release } from './releases';
import type { Store, Version } from './store';

/** One thing asked of the server, by an HTTP request or by a bundle entry. */
export interface Interaction {
  method: string;
  /** The segments after the base. */
  path: string[];
  parameters: URLSearchParams;
  body?: unknown;
  ifMatch?: string;
  ifNoneExist?: string;
  fullUrl?: string;
  /** `Bundle.entry[i]`, for an entry. */
  expression?: string;
}

export interface Reply {
  status: number;
  body?: object;
  /** The version read or written. */
  version?: Version;
}

/** The server, as one HTTP request sees it. */
export interface Context {
  store: Store;
  pager: Pager;
  release: Release;
  name: string;
  refuse: ((resource: Resource) => string | undefined) | undefined;
  base: string;
  /** The items of the `Prefer` header, such as `handling=strict`. */
  preferences: ReadonlySet<string>;
}

export function splitUrl(relativeUrl: string): Pick<Interaction, 'path' | 'parameters'> {
  const [path = '', ...query] = relativeUrl.split('?');
  return { path: path.split('/').filter(Boolean), parameters: new URLSearchParams(query.join('?')) };
}

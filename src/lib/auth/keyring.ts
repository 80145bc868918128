// The tab's credentials, and the web storage that they and their settings live in.
import type { Credential, SmartCredential } from '../client/credentials';
import { explain, FerryError, messageOf } from '../client/errors';
import { MemoryKeyring, type Entries } from '../client/keyring';
import type { Transport } from '../client/network';

import { isObject, objectIn, type Json, type JsonObject } from '../fhir/json';
import { APP_REMEDIES } from '../hosts/browser/remedies';

export type SignInMethod = Credential['method'];

/** The parts of a credential that may outlast the tab. */
export interface Settings {
  method: SignInMethod;
  clientId?: string;
  tokenUrl?: string;
  scope?: string;
  header?: string;
  keyId?: string;
  jwksUrl?: string;
}

export const METHODS: SignInMethod[] = ['none', 'smart', 'backend', 'bearer', 'basic', 'client', 'header'];

export const DEFAULT_CLIENT_ID = 'ferry';

export function isMethod(value: unknown): value is SignInMethod {
  return METHODS.some((method) => method === value);
}

/** A credential that still lacks its secrets. */
export function blankCredential(settings: Settings): Credential {
  const { method, clientId, tokenUrl = '', scope = '', header = '', keyId, jwksUrl } = settings;
  if (method === 'smart') return { method, clientId: clientId ?? DEFAULT_CLIENT_ID, scope, reach: 'user' };
  if (method === 'client') return { method, tokenUrl, clientId: clientId ?? '', scope, secret: '' };
  if (method === 'backend')
    return { method, tokenUrl, clientId: clientId ?? '', scope, secret: '', keyId, jwksUrl };
  if (method === 'basic') return { method, user: '', secret: '' };
  if (method === 'header') return { method, header, secret: '' };
  return method === 'bearer' ? { method, secret: '' } : { method };
}

/** Lists the fields, so that no secret comes along. Some servers take a key as the user name, so that is left out too. */
export function settingsOf({
  method,
  clientId,
  tokenUrl,
  scope,
  header,
  keyId,
  jwksUrl,
}: Settings): Settings {
  return { method, clientId, tokenUrl, scope, header, keyId, jwksUrl };
}

export function haveSameSettings(a: Credential, b: Credential): boolean {
  return JSON.stringify(settingsOf(a)) === JSON.stringify(settingsOf(b));
}

/** The credential without its tokens and its patient. */
export function signedOut(credential: SmartCredential): SmartCredential {
  const { method, clientId, reach, scope, launch, audience } = credential;
  return { method, clientId, reach, scope, launch, audience };
}

/** The tab's credentials, which outlast a reload but for private keys. */
export function tabKeyring(stored: Stash<Entries>, tell?: () => void): MemoryKeyring {
  return new MemoryKeyring({
    ...PAGE_TRANSPORT,
    entries: stored.load(),
    explain: (error) => (error instanceof FerryError ? explain(error, APP_REMEDIES) : messageOf(error)),
    onChange(entries) {
      stored.save(withoutPrivateKeys(entries));
      tell?.();
    },
    refresh: async (credential) => (await import('./smart')).refreshed(credential),
  });
}

/** Browsers write `sessionStorage` to disk, to restore tabs, and a private key is good for years. */
function withoutPrivateKeys(entries: Entries): Entries {
  const kept = Object.entries(entries).map(([key, { id, credential }]) => [
    key,
    { id, credential: credential.method === 'backend' ? blankCredential(credential) : credential },
  ]);
  return Object.fromEntries(kept) as Entries;
}

export const PAGE_TRANSPORT: Transport = {
  fetch: (url, init) => fetch(url, init),
  page: { isSecure: globalThis.location?.protocol === 'https:', isOnline: () => navigator.onLine },
};

export function isEntries(value: Json | undefined): boolean {
  const entries = Object.values(objectIn(value)).map(objectIn);
  const isSound = entries.every(
    ({ id, credential }) => typeof id === 'string' && isMethod(objectIn(credential).method),
  );
  return isObject(value) && isSound;
}

/** One JSON value in web storage. */
export interface Stash<T> {
  load(): T | undefined;
  /** Returns whether the value was stored. Storage may be full, or denied to a frame. */
  save(value: T | undefined): boolean;
}

const VERSION = 1;
const PREFIX = 'ferry ';

/** What is stored and fails the check counts as absent. */
type Check = (value: Json | undefined) => boolean;

export function stash<T>(storage: () => Storage, name: string, isValue: Check): Stash<T> {
  const key = PREFIX + name;
  const read = (): JsonObject => {
    try {
      return objectIn(JSON.parse(storage().getItem(key) ?? 'null') as Json);
    } catch {
      return {};
    }
  };
  return {
    load() {
      const { version, value } = read();
      return version === VERSION && isValue(value) ? (value as T) : undefined;
    },
    save(value) {
      // What a later release of Ferry has stored is left as it is.
      if (Number(read().version) > VERSION) return false;
      try {
        if (value === undefined) storage().removeItem(key);
        else storage().setItem(key, JSON.stringify({ version: VERSION, value }));
        return true;
      } catch {
        return false;
      }
    },
  };
}

/** Leaves what other apps on the same origin have stored. */
export function dropStashes(storage: () => Storage): void {
  try {
    for (const key of Object.keys(storage())) if (key.startsWith(PREFIX)) storage().removeItem(key);
  } catch {
    // Storage that is denied holds nothing.
  }
}

/** For this tab alone, or this frame: an EHR may show several charts in one tab, whose frames share its storage. */
export function windowStash<T>(name: string, isValue: Check): Stash<T> {
  const frame = window === top ? '' : ` in ${(window.name ||= crypto.randomUUID())}`;
  return stash(() => sessionStorage, name + frame, isValue);
}

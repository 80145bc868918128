import type { Credential } from '../client/credentials';
import type { SmartCredential } from '../client/credentials';
import { MemoryKeyring, type Entries } from '../client/keyring';
import type { Transport } from '../client/network';
import { isRecord, type Stash } from './stash';

export type SignInMethod = Credential['method'];

/** All that may outlast the tab. */
export interface Settings {
  method: SignInMethod;
  clientId?: string;
  tokenUrl?: string;
  scope?: string;
  header?: string;
}

export const METHODS: SignInMethod[] = ['none', 'smart', 'bearer', 'basic', 'client', 'header'];

export const DEFAULT_CLIENT_ID = 'ferry';

export function isMethod(value: unknown): value is SignInMethod {
  return METHODS.some((method) => method === value);
}

/** A credential that still lacks its secrets. */
export function blankCredential({
  method,
  clientId,
  tokenUrl = '',
  scope = '',
  header = '',
}: Settings): Credential {
  switch (method) {
    case 'none':
      return { method };
    case 'smart':
      return { method, clientId: clientId ?? DEFAULT_CLIENT_ID, scope, reach: 'user' };
    case 'bearer':
      return { method, secret: '' };
    case 'basic':
      return { method, user: '', secret: '' };
    case 'client':
      return { method, tokenUrl, clientId: clientId ?? '', scope, secret: '' };
    case 'header':
      return { method, header, secret: '' };
  }
}

/** Lists the fields, so that no secret comes along. Some servers take a key as the user name, so that is left out too. */
export function settingsOf({ method, clientId, tokenUrl, scope, header }: Settings): Settings {
  return { method, clientId, tokenUrl, scope, header };
}

export function haveSameSettings(a: Credential, b: Credential): boolean {
  return JSON.stringify(settingsOf(a)) === JSON.stringify(settingsOf(b));
}

/** Without its tokens and its patient. */
export function signedOut({
  method,
  clientId,
  reach,
  scope,
  launch,
  audience,
}: SmartCredential): SmartCredential {
  return { method, clientId, reach, scope, launch, audience };
}

/** The tab's credentials, which outlast a reload. */
export class TabKeyring extends MemoryKeyring {
  constructor(stored: Stash<Entries>, onChange?: () => void) {
    super({
      ...PAGE_TRANSPORT,
      entries: stored.load(),
      onChange(entries) {
        stored.save(entries);
        onChange?.();
      },
      refresh: async (credential) => (await import('./smart/refresh')).refreshed(credential),
    });
  }
}

export const PAGE_TRANSPORT: Transport = {
  fetch: (url, init) => fetch(url, init),
  page: { isSecure: globalThis.location?.protocol === 'https:', isOnline: () => navigator.onLine },
};

export function isEntries(value: unknown): value is Entries {
  const isEntry = (entry: unknown): boolean =>
    isRecord(entry) &&
    typeof entry.id === 'string' &&
    isRecord(entry.credential) &&
    isMethod(entry.credential.method);
  return isRecord(value) && Object.values(value).every(isEntry);
}

import BrowserAdapter from 'fhirclient/lib/adapters/BrowserAdapter';

/** fhirclient is CommonJS, whose default export some bundlers unwrap and others do not. */
export function defaultOf<T extends object>(imported: T): T {
  return 'default' in imported ? (imported.default as T) : imported;
}

/**
 * fhirclient's surroundings for one step of one sign-in. Left to itself it lets the page's URL overrule its
 * options, and deletes one sign-in when it begins another.
 */
export class Adapter extends defaultOf(BrowserAdapter) {
  readonly stored = new Map<string, unknown>();

  constructor(private readonly redirectUri: string) {
    super({ refreshTokenWithClientId: true, refreshTokenWithCredentials: 'omit' });
  }

  override getUrl(): URL {
    return new URL(this.redirectUri);
  }

  override getStorage(): ReturnType<BrowserAdapter['getStorage']> {
    return {
      get: async (key) => this.stored.get(key),
      set: async (key, value: unknown) => void this.stored.set(key, value),
      unset: async (key) => this.stored.delete(key),
    };
  }
}

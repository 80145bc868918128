import { objectIn, type Json } from '../fhir/json';

/** One JSON value in web storage. */
export interface Stash<T> {
  load(): T | undefined;
  /** Gives whether it could. Storage may be full, or denied to a frame. */
  save(value: T | undefined): boolean;
}

const VERSION = 1;
const PREFIX = 'ferry ';

export function stash<T>(storage: () => Storage, name: string): Stash<T> {
  const key = PREFIX + name;
  const read = (): Json => {
    try {
      return JSON.parse(storage().getItem(key) ?? 'null') as Json;
    } catch {
      return null;
    }
  };
  return {
    load() {
      const { version, value } = objectIn(read());
      return version === VERSION ? (value as T) : undefined;
    },
    save(value) {
      // What a later release of Ferry has stored is left as it is.
      if (Number(objectIn(read()).version) > VERSION) return false;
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
export function windowStash<T>(name: string): Stash<T> {
  const frame = window === top ? '' : ` in ${(window.name ||= crypto.randomUUID())}`;
  return stash<T>(() => sessionStorage, name + frame);
}

/** One JSON value in web storage. */
export interface Stash<T> {
  load(): T | undefined;
  /** Gives whether it could. Storage may be full, or denied to a frame. */
  save(value: T | undefined): boolean;
}

const VERSION = 1;
const PREFIX = 'ferry ';

/** What is stored and fails the check counts as absent. */
type Check<T> = (value: unknown) => value is T;

export function stash<T>(storage: () => Storage, name: string, isValue: Check<T>): Stash<T> {
  const key = PREFIX + name;
  const read = (): Record<string, unknown> => {
    try {
      const stored: unknown = JSON.parse(storage().getItem(key) ?? 'null');
      return isRecord(stored) ? stored : {};
    } catch {
      return {};
    }
  };
  return {
    load() {
      const { version, value } = read();
      return version === VERSION && isValue(value) ? value : undefined;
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
export function windowStash<T>(name: string, isValue: Check<T>): Stash<T> {
  const frame = window === top ? '' : ` in ${(window.name ||= crypto.randomUUID())}`;
  return stash(() => sessionStorage, name + frame, isValue);
}

/** Where every check of a stored object begins. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

import { withRemedy } from '../../client/errors';
import type { Store } from '../../engine/store/store';
import { APP_REMEDIES } from './remedies';

/** Makes each call fail with a clear message, before it does anything, while the storage cannot be used. */
export function behindStorageCheck<T extends object>(store: Store, surface: T, exempt: string[]): T {
  return new Proxy(surface, {
    get(_, name) {
      const member: unknown = Reflect.get(surface, name);
      if (typeof member !== 'function') return member;
      return async (...details: unknown[]): Promise<unknown> => {
        const fault = exempt.includes(String(name)) ? undefined : await store.findFault();
        if (fault) throw withRemedy(fault, APP_REMEDIES);
        return Reflect.apply(member, surface, details);
      };
    },
  });
}

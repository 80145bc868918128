import type { Locks } from '../../engine/run/environment';

const PREFIX = 'ferry ';

export const webLocks: Locks = {
  acquire: (name, signal) =>
    new Promise((resolve, reject) => {
      const holdUntilReleased = (): Promise<void> => new Promise((release) => resolve(release));
      navigator.locks.request(PREFIX + name, { signal }, holdUntilReleased).catch(reject);
    }),
  async isHeld(name) {
    const { held = [] } = await navigator.locks.query();
    return held.some((lock) => lock.name === PREFIX + name);
  },
};

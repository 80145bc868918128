import type { Keyring } from '../client/access';

export const keyring: Keyring = {
  grant: async () => undefined,
  renew: async () => 'Sign in again.',
};

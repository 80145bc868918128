import type { Remedies } from '../../client/remedies';

export const COMMAND_REMEDIES: Remedies = {
  'storage-full': 'Free some space on the disk of the state folder, then run the same command again.',
  'plan-outdated': 'Run `ferry cancel`, then run the same command again.',
};

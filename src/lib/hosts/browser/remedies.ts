import type { Remedies } from '../../client/remedies';

export const APP_REMEDIES: Remedies = {
  'storage-full': 'Free some disk space or cancel unfinished jobs, then try again.',
  'plan-outdated': 'Cancel this job and preview again.',
};

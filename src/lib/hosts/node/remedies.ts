import type { Remedies } from '../../client/remedies';

export const COMMAND_REMEDIES: Remedies = {
  'storage-full': 'Free some space on the disk of the state folder, then run the same command again.',
  'plan-outdated': 'Run `ferry cancel`, then run the same command again.',
  'no-answer':
    'Check the address, and that the server is up. A proxy goes in HTTPS_PROXY, a private CA in NODE_EXTRA_CA_CERTS.',
  'no-content-location': 'Ask its administrator why the reply has no Content-Location header.',
  'source-away': 'Run the same command again when the source is back.',
  'source-sign-in': 'give one in FERRY_SOURCE_TOKEN, or see `ferry copy --help`.',
  'target-sign-in': 'give one in FERRY_TARGET_TOKEN, or see `ferry copy --help`.',
};

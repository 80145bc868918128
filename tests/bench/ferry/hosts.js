import { copyByCommand } from './command.js';
import { runFerry } from './job.js';

export const HOSTS = ['tab', 'command'];

/** One job with the defaults. `settings.host` says where, and the tab is the default. */
export function runOnHost(site, input, target, { host = 'tab', ...settings } = {}) {
  return host === 'tab' ? runFerry(site, input, target, settings) : copyByCommand(input, target, settings);
}

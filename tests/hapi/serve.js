// `npm run hapi`: serves until Ctrl-C.
import { parseArgs } from 'node:util';
import { fail } from '../../tools/setup/run.js';
import { launchHapi } from './launch.js';

try {
  const { values } = parseArgs({ options: { release: { type: 'string' } } });
  console.error('Starting HAPI. This can take a minute...');
  const { source, target, stop, ended, log } = await launchHapi(values);
  console.log(`HAPI_SOURCE=${source}\nHAPI_TARGET=${target}`);

  let isStopping = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      isStopping = true;
      stop();
    });
  }
  await ended;
  if (!isStopping) fail(`HAPI ended unexpectedly.\n${log()}`);
} catch (error) {
  fail(error.message);
}

import { wrap, type Remote } from 'comlink';
import type { Engine } from '../transfer/engine';

let connection: Remote<Engine> | undefined;
const waiting = new Set<(error: Error) => void>();

/** Calls the engine in the tab's one worker, which starts on first use and outlives page changes. */
export function callEngine<T>(call: (engine: Remote<Engine>) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    connection ??= connect();
    waiting.add(reject);
    call(connection)
      .then(resolve, reject)
      .finally(() => waiting.delete(reject));
  });
}

function connect(): Remote<Engine> {
  if (!isSecureContext) {
    throw new Error(
      'Ferry needs features that browsers give only to secure pages. Open it over https, or on localhost.',
    );
  }
  const worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  // Comlink would wait for ever on a worker that did not load.
  worker.addEventListener('error', () => {
    worker.terminate();
    connection = undefined;
    for (const reject of waiting)
      reject(new Error("Ferry's worker stopped. Reload the page; your jobs are kept."));
    waiting.clear();
  });
  return wrap<Engine>(worker);
}

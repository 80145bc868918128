// The one message that the worker sends besides Comlink's, once it has started.
import { expose } from 'comlink';
import type { Keyring } from '../../client/keyring';

export interface Handshake {
  /** The worker keeps no credentials. It asks the page for them here, and its calls wait until the page listens. */
  keyringPort: MessagePort;
  /** No event tells a page that its worker has ended, but the browser then frees this lock. */
  livenessLock: string;
}

/** Generous, since the worker's code may come over a slow network. */
const START_MS = 60_000;

/** In the page: lends the worker the keyring, and calls back when the worker has ended or has failed to start. */
export function attendWorker(worker: Worker, keyring: Keyring, onEnd: () => void): void {
  const deadline = setTimeout(onEnd, START_MS);
  worker.addEventListener('message', ({ data }: MessageEvent<Handshake | { keyringPort?: undefined }>) => {
    if (!data.keyringPort) return;
    clearTimeout(deadline);
    expose(keyring, data.keyringPort);
    void navigator.locks.request(data.livenessLock, onEnd);
  });
}

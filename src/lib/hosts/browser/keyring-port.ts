import { expose, wrap } from 'comlink';
import type { Keyring } from '../../client/keyring';

// The worker keeps no credentials. It asks the page for them, over a channel of their own.

interface Request {
  keyringPort: MessagePort;
}

/** In the worker. Calls wait in the channel until the page has taken up its end. */
export function borrowKeyring(post: (message: Request, transfer: MessagePort[]) => void): Keyring {
  const { port1, port2 } = new MessageChannel();
  post({ keyringPort: port2 }, [port2]);
  return wrap<Keyring>(port1);
}

/** In the page. */
export function lendKeyring(worker: Worker, keyring: Keyring): void {
  worker.addEventListener('message', ({ data }: MessageEvent<Partial<Request>>) => {
    if (data.keyringPort) expose(keyring, data.keyringPort);
  });
}

import type { Network } from './network';
import type { Role } from './request';

const TIMEOUT_MS = 10_000;

/** A page cannot tell a CORS refusal from a dead host, but a request whose reply it may not read can. */
export async function isReachable(network: Network, role: Role, url: string): Promise<boolean> {
  const signal = AbortSignal.any([network.signal, AbortSignal.timeout(TIMEOUT_MS)]);
  const start = network.clock.now();
  const isUp = await network.fetch(url, { mode: 'no-cors', credentials: 'omit', signal }).then(
    () => true,
    () => false,
  );
  const reply = { status: 0, bytes: 0, milliseconds: network.clock.now() - start };
  network.measure?.(role, { bytesSent: 0, reply: isUp ? reply : 'failed' });
  network.signal.throwIfAborted();
  return isUp;
}

import { expose } from 'comlink';
import { realClock } from '../client/network';
import { DEFAULT_LIMITS } from '../plan/batches';
import { openDatabase } from '../store/database';
import { Engine } from '../transfer/engine';
import type { Environment } from '../transfer/environment';
import { explorer } from '../transfer/explore/explorer';
import * as inspector from '../transfer/inspect/inspect';
import { keeper } from '../transfer/keep/keeper';
import { finder } from '../transfer/look-up/finder';
import { reporter } from '../transfer/report/reporter';
import { borrowKeyring } from './keyring-port';
import { holdLifeline } from './lifeline';
import type { WorkerSurface } from './surface';
import { webLocks } from './web-locks';

const otherTabs = new BroadcastChannel('ferry pause');

/** A job may be running in another tab than the one in which the user stops it. */
class SharedEngine extends Engine {
  override pause(id: string): Promise<void> {
    otherTabs.postMessage(id);
    return super.pause(id);
  }

  listenToOtherTabs(): void {
    otherTabs.onmessage = ({ data: id }: MessageEvent<string>) => void super.pause(id);
  }
}

const environment: Environment = {
  db: openDatabase(),
  keyring: borrowKeyring((message, transfer) => postMessage(message, { transfer })),
  locks: webLocks,
  fetch: (url, init) => fetch(url, init),
  clock: realClock,
  isOnline: () => navigator.onLine,
  isSecurePage: location.protocol === 'https:',
  limits: DEFAULT_LIMITS,
};
const engine = new SharedEngine(environment);
engine.listenToOtherTabs();
const services = {
  ...inspector,
  ...explorer(environment),
  ...finder(environment),
  ...keeper(environment, engine),
  ...reporter(environment, engine),
};
expose(Object.assign(engine, services) satisfies WorkerSurface);
holdLifeline((message) => postMessage(message));

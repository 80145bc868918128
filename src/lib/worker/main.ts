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
import { pictures } from '../transfer/picture/pictures';
import { reporter } from '../transfer/report/reporter';
import { borrowKeyring } from './keyring-port';
import { holdLifeline } from './lifeline';
import { behindStorageCheck } from './storage-gate';
import type { WorkerSurface } from './surface';
import { webLocks } from './web-locks';

const otherTabs = new BroadcastChannel('ferry pause');
const forgetting = new BroadcastChannel('ferry forget');

/** A job may be running in another tab than the one in which the user stops or forgets it. */
class SharedEngine extends Engine {
  override pause(id: string): Promise<void> {
    otherTabs.postMessage(id);
    return super.pause(id);
  }

  override dropFromMemory(id?: string): void {
    forgetting.postMessage({ id });
    super.dropFromMemory(id);
  }

  listenToOtherTabs(): void {
    forgetting.onmessage = ({ data }: MessageEvent<{ id?: string }>) => super.dropFromMemory(data.id);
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
  estimateStorage: async () => navigator.storage.estimate(),
};
const engine = new SharedEngine(environment);
engine.listenToOtherTabs();
// These need no storage, or are the way out of storage that is damaged.
const ungated = { ...inspector, ...explorer(environment), ...keeper(environment, engine) };
const services = {
  ...ungated,
  ...finder(environment),
  ...pictures(environment),
  ...reporter(environment, engine),
};
const surface = Object.assign(engine, services) satisfies WorkerSurface;
expose(behindStorageCheck(environment.db, surface, Object.keys(ungated)));
holdLifeline((message) => postMessage(message));

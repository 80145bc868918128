import { expose } from 'comlink';
import { realClock } from '../../client/network';
import { Engine } from '../../engine';
import { DEFAULT_LIMITS } from '../../engine/plan/order';
import { reporter } from '../../engine/report/report';
import type { Environment } from '../../engine/run/environment';
import { storageService } from '../../services/backup/service';
import { explorer } from '../../services/explore';
import * as inspector from '../../services/inspect';
import { finder } from '../../services/look-up/look-up';
import { pictures } from '../../services/picture/picture';
import { borrowKeyring } from './keyring-port';
import { holdLivenessLock } from './lifeline';
import { APP_REMEDIES } from './remedies';
import { behindStorageCheck } from './storage-gate';
import { openStore } from './store/store';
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
  store: openStore(),
  keyring: borrowKeyring((message, transfer) => postMessage(message, { transfer })),
  locks: webLocks,
  remedies: APP_REMEDIES,
  fetch: (url, init) => fetch(url, init),
  clock: realClock,
  page: { isSecure: location.protocol === 'https:', isOnline: () => navigator.onLine },
  limits: DEFAULT_LIMITS,
  estimateStorage: async () => navigator.storage.estimate(),
};
const engine = new SharedEngine(environment);
engine.listenToOtherTabs();
// These need no storage, or are the way out of storage that is damaged.
const ungated = { ...inspector, ...explorer(environment), ...storageService(environment, engine) };
const services = {
  ...ungated,
  ...finder(environment),
  ...pictures(environment),
  ...reporter(environment, engine),
};
const surface = Object.assign(engine, services) satisfies WorkerSurface;
expose(behindStorageCheck(environment.store, surface, Object.keys(ungated)));
holdLivenessLock((message) => postMessage(message));

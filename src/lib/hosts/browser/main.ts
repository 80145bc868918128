// The worker: the engine and the services, on IndexedDB and Web Locks.
import { expose, wrap } from 'comlink';
import type { Keyring } from '../../client/keyring';
import { realClock } from '../../client/network';
import { Engine } from '../../engine';
import { DEFAULT_LIMITS } from '../../engine/plan/order';
import { reporter } from '../../engine/report/report';
import type { Environment } from '../../engine/run/environment';
import { storageService } from '../../services/backup/service';
import { explorer } from '../../services/explore';
import { inspector } from '../../services/inspect';
import { finder } from '../../services/look-up/look-up';
import { linkageMover } from '../../services/move-linkage';
import { patientLists } from '../../services/patients/patients';
import { examples } from '../../services/picture/example';
import { pictures } from '../../services/picture/picture';
import { readRulesFile } from '../../services/rules-file';
import { withdrawals } from '../../services/withdrawals';
import type { Handshake } from './handshake';
import { jobFiles } from './job-files';
import { APP_REMEDIES } from './remedies';
import { behindStorageCheck } from './storage-gate';
import { scratchIn, sweepScratch } from './store/scratch';
import { openStore } from './store/store';
import { isWebKit, takeTurns } from './store/turns';

const keyringChannel = new MessageChannel();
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

const store = openStore(navigator.storage, {}, isWebKit(navigator.userAgent) ? takeTurns() : undefined);
const environment: Environment = {
  store,
  keyring: wrap<Keyring>(keyringChannel.port1),
  locks: {
    acquire: (name, signal) =>
      new Promise((resolve, reject) => {
        const holdUntilReleased = (): Promise<void> => new Promise((release) => resolve(release));
        navigator.locks.request(`ferry ${name}`, { signal }, holdUntilReleased).catch(reject);
      }),
    // Firefox refuses `query` in another site's frame. Shared, so that two who ask do not take each other for a holder.
    isHeld: (name) =>
      navigator.locks.request(`ferry ${name}`, { mode: 'shared', ifAvailable: true }, (lock) => !lock),
  },
  remedies: APP_REMEDIES,
  fetch: (url, init) => fetch(url, init),
  clock: realClock,
  page: { isSecure: location.protocol === 'https:', isOnline: () => navigator.onLine },
  limits: DEFAULT_LIMITS,
  scratch: scratchIn(navigator.storage),
  estimateStorage: async () => navigator.storage.estimate(),
};
void sweepScratch(navigator.storage);
const engine = new SharedEngine(environment);
engine.listenToOtherTabs();
// Ungated calls need no storage, or are the way out of storage that is damaged.
const ungated = {
  ...inspector(environment),
  ...explorer(environment),
  ...storageService(environment, engine),
  readRulesFile,
};
const gated = {
  ...jobFiles(store, store.handles),
  ...finder(environment),
  ...linkageMover(environment),
  ...patientLists(environment, engine),
  ...pictures(environment),
  ...examples(environment, engine),
  ...withdrawals(environment),
  ...reporter(environment, engine),
};
const surface = Object.assign(engine, ungated, gated);
expose(behindStorageCheck(environment.store, surface, Object.keys(ungated)));

const livenessLock = `ferry worker ${crypto.randomUUID()}`;
void navigator.locks.request(livenessLock, () => {
  const keyringPort = keyringChannel.port2;
  postMessage({ keyringPort, livenessLock } satisfies Handshake, { transfer: [keyringPort] });
  return new Promise(() => {});
});

/** What the page can call. */
export type WorkerSurface = typeof surface;

import Dexie from 'dexie';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { SCHEMAS } from './upgrade';
import { expect, it, vi } from 'vitest';
import { deleteEverything } from '../../../engine/store/ending';
import { openStore } from './store';

it('says so while a frozen tab of an earlier version holds up the upgrade, and opens once that has gone', async () => {
  const options = { indexedDB: new IDBFactory(), IDBKeyRange };
  const earlier = new Dexie('ferry', options);
  earlier.version(1).stores(SCHEMAS[0]);
  await earlier.table('targets').add({ base: 'https://clinic.test' });
  earlier.close();
  // Unlike Dexie's, a bare connection does not give way.
  const frozen = await new Promise((resolve) => {
    options.indexedDB.open('ferry').onsuccess = ({ target }) => resolve(target.result);
  });

  const db = openStore({}, options);
  expect((await db.findFault()).message).toMatch(/Another tab/);
  await expect(deleteEverything(db, [])).rejects.toThrow(/Another tab/);
  frozen.close();
  await vi.waitFor(async () => expect(await db.findFault()).toBeUndefined());
  expect(await db.targets.keys()).toHaveLength(1);
}, 2000);

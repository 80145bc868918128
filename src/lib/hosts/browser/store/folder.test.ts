import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { openAccess } from './folder';

it("keeps a file's handle from the collector while it is being opened, and no longer", async () => {
  setFlagsFromString('--expose-gc');
  const collect = async () => {
    await new Promise(setImmediate);
    runInNewContext('gc')();
  };
  let handle, answer;
  const opened = new Promise((resolve) => (answer = resolve));
  const getFileHandle = async () => (handle = new WeakRef({ createSyncAccessHandle: () => opened })).deref();
  const storage = { getDirectory: async () => ({ getDirectoryHandle: async () => ({ getFileHandle }) }) };
  const access = openAccess(storage, 'folder', 'file');
  await collect();
  expect(handle.deref()).toBeDefined();
  answer('access');
  expect(await access).toBe('access');
  await collect();
  expect(handle.deref()).toBeUndefined();
});

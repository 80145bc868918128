// What each host's scratch file owes the engine.
import { mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { PAGE_BYTES } from '../../src/lib/compact/scratch';
import * as browser from '../../src/lib/hosts/browser/store/scratch';
import * as node from '../../src/lib/hosts/node/scratch';
import { filesInMemory } from './private-files';

const HOSTS = {
  async browser() {
    const storage = filesInMemory();
    const file = await browser.scratchIn(storage).open();
    const folder = await (await storage.getDirectory()).getDirectoryHandle('ferry-scratch');
    const handle = await folder.getFileHandle([...folder.keys()][0]);
    return {
      file,
      read: async () => Buffer.from(await (await handle.getFile()).arrayBuffer()),
      write: async (bytes) => (await handle.createSyncAccessHandle()).write(bytes, { at: 0 }),
      list: () => [...folder.keys()],
    };
  },
  async node() {
    const folder = mkdtempSync(join(tmpdir(), 'ferry-scratch-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = await node.scratchIn(folder).open();
    expect(readdirSync(folder)).toEqual([]);
    // The file has no name, so only this process's own list of open files leads to it.
    const list = () =>
      readdirSync('/proc/self/fd')
        .map((number) => `/proc/self/fd/${number}`)
        .filter((path) => targetOf(path).startsWith(folder));
    return { file, read: () => readFileSync(list()[0]), write: (all) => writeFileSync(list()[0], all), list };
  },
};

function targetOf(link) {
  try {
    return readlinkSync(link);
  } catch {
    return '';
  }
}

const pageOf = (text) => new Uint8Array(Buffer.alloc(PAGE_BYTES, text));

describe.each(process.platform === 'linux' ? ['browser', 'node'] : ['browser'])('in %s', (host) => {
  it('gives pages back, holds no readable text, and goes when it is closed', async () => {
    const { file, read, list } = await HOSTS[host]();
    for (const [place, name] of ['Zora', 'Zora', 'Yusuf'].entries()) file.write(place, pageOf(name));
    const page = new Uint8Array(PAGE_BYTES);
    file.read(2, page);
    expect(page).toEqual(pageOf('Yusuf'));

    const stored = await read();
    expect(stored.length).toBeGreaterThan(3 * PAGE_BYTES);
    expect(stored.includes('ZoraZora')).toBe(false);
    expect(stored.lastIndexOf(stored.subarray(0, 32))).toBe(0);
    await file.close();
    expect(list()).toEqual([]);
  });

  it('refuses a page that has changed, or has taken the place of another', async () => {
    const { file, read, write } = await HOSTS[host]();
    for (const place of [0, 1]) file.write(place, pageOf(`Patient/${place}`));
    const stored = await read();
    stored.copy(stored, stored.length / 2);
    stored[5] ^= 1;
    await write(stored);
    for (const place of [0, 1])
      expect(() => file.read(place, new Uint8Array(PAGE_BYTES))).toThrow(/could not read back its scratch/);
    await file.close();
  });
});

it('deletes the file that a closed tab has left', async () => {
  const storage = filesInMemory();
  await browser.scratchIn(storage).open();
  const folder = await (await storage.getDirectory()).getDirectoryHandle('ferry-scratch');
  expect([...folder.keys()]).toHaveLength(1);
  await browser.sweepScratch(storage);
  expect([...folder.keys()]).toEqual([]);
});

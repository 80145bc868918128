import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { loadTarget, readFixture, requestFor, unpackFolder } from '../../../../tests/storage/fixture';
import { harness, TARGET } from '../../../../tests/support/harness';
import { writesOf } from '../../../../tests/support/keeping';
import { times } from '../../../../tests/support/resources';
import { deleteEverything } from '../../engine/store/ending';
import { dropStaged } from '../../engine/store/staging';
import { requireRow } from '../../engine/store/store';
import { openState, STATE_VERSION } from './store';

let root, folder;
beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'ferry-store-'));
  folder = join(root, 'state');
});
afterEach(() => fs.rmSync(root, { recursive: true }));

async function using(work) {
  const { store, close } = await openState(folder);
  try {
    return await work(store);
  } finally {
    await close();
  }
}

const paths = () => fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const files = () => paths().filter((path) => fs.statSync(path).isFile());
const contents = (some = files()) =>
  Object.fromEntries(some.map((path) => [path, fs.readFileSync(path, 'latin1')]));
const tableFiles = () => files().filter((path) => path.endsWith('.ldb'));
/** Compression leaves random text as it is. */
const randomText = () => randomBytes(30).toString('base64');

it.each(times(STATE_VERSION, (index) => index + 1))(
  'resumes the interrupted job of state version %i',
  async (version) => {
    const { jobId, resources, storage, target } = readFixture(`state-${version}`, TARGET);
    unpackFolder(storage, folder);
    const ferry = harness({ store: { folder } });
    loadTarget(ferry.target, target);
    expect((await ferry.engine.jobs()).map(({ state }) => state).sort()).toEqual(['done', 'paused']);
    const job = await ferry.press('resume', { id: jobId });
    expect([job.state, job.error]).toEqual(['done', undefined]);
    ferry.expectOnTarget(resources);
    expect(await writesOf(ferry, requestFor(resources))).toEqual([]);
    await ferry.browser.disk.dispose();
  },
);

it('keeps each commit whole through SIGKILL, which frees the folder', async () => {
  for (const commits of [5, 90]) {
    const writer = spawn(process.execPath, ['tests/storage/writer.js', folder], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(writer, 'exit');
    let acknowledged = 0;
    try {
      for await (const line of createInterface(writer.stdout))
        if ((acknowledged = Number(line)) >= commits) break;
      await expect(openState(folder)).rejects.toMatchObject({ code: 'state-busy' });
    } finally {
      writer.kill('SIGKILL');
      await exited;
    }
    await using(async ({ bodies, targets }) => {
      const [keys, { count }] = [await bodies.keys(), await targets.get('count')];
      expect([keys.length, count >= acknowledged]).toEqual([count, true]);
      expect((await bodies.get(keys.at(-1))).items[0]).toHaveLength(200_000);
    });
  }
});

it('waits for its turn if asked to, until that is aborted', async () => {
  const first = await openState(folder);
  const onBusy = vi.fn();
  const second = openState(join(folder, '.'), { onBusy });
  await expect(openState(folder, { onBusy() {}, signal: AbortSignal.timeout(20) })).rejects.toThrow(/abort/i);
  await first.store.targets.put({ base: 'first' });
  await first.close();
  expect(await (await second).store.targets.keys()).toEqual(['first']);
  await (await second).close();
  expect(onBusy).toHaveBeenCalledOnce();
});

it('hands a lock to one at a time', async () => {
  const { locks, close } = await openState(folder);
  const [never, giveUp] = [new AbortController().signal, new AbortController()];
  const release = await locks.acquire('a', never);
  const [impatient, patient] = [locks.acquire('a', giveUp.signal), locks.acquire('a', never)];
  giveUp.abort();
  await expect(impatient).rejects.toThrow(/abort/i);
  release();
  const next = await patient;
  release();
  expect(await locks.isHeld('a')).toBe(true);
  next();
  expect(await locks.isHeld('a')).toBe(false);
  await close();
});

it.skipIf(process.platform === 'win32')('closes the folder to others, also one that exists', async () => {
  fs.mkdirSync(folder, { mode: 0o755 });
  await using((store) => store.targets.put({ base: 'a' }));
  expect([folder, ...paths()].filter((path) => fs.statSync(path).mode & 0o077)).toEqual([]);
});

it.each([false, true])(
  'leaves nothing deleted in its files (deleted by a later run: %s)',
  async (isLater) => {
    const [staged, named, kept] = times(3, randomText);
    const stage = async (store) => {
      await store.bodies.put({ jobId: 'job', index: 0, items: [staged] });
      await store.outcomes.put({ id: 1, jobId: 'job', items: [{ name: named }] });
      await store.targets.put({ base: 'a', kept });
    };
    if (isLater) await using(stage);
    await using(async (store) => {
      if (!isLater) await stage(store);
      await dropStaged(store, 'job');
      await store.outcomes.put({ id: 1, jobId: 'job', items: [] });
    });
    const found = () =>
      [staged, named, kept].filter((text) => Object.values(contents()).join().includes(text));
    expect(found()).toEqual([kept]);
    await using((store) => deleteEverything(store, []));
    expect(found()).toEqual([]);
  },
);

it('stores only the path of an input file, and refuses the file once it has changed', async () => {
  const [path, text] = [join(root, 'a.json'), randomText()];
  fs.writeFileSync(path, text);
  const items = [{ name: 'a.json', path, content: await fs.openAsBlob(path) }];
  await using((store) => store.files.put({ jobId: 'job', items }));
  expect(Object.values(contents()).join()).not.toContain(text);
  const read = () => using(async (store) => (await requireRow(store.files, 'job')).items[0].content.text());
  expect(await read()).toBe(text);
  fs.appendFileSync(path, ' ');
  await expect(read()).rejects.toThrow(/a\.json has changed/);
});

const write = (name, text) => () => fs.writeFileSync(join(folder, name), text);
const remove = (name) => () => fs.rmSync(join(folder, name), { recursive: true });

it.each([
  ['a higher version', write('state.json', '{"format":"ferry-state","version":99}'), /newer version/],
  ['a cut state.json', write('state.json', '{"form'), /damaged.*state\.json/],
  ['no store', remove('store'), /damaged.*CURRENT/],
  ['no CURRENT', remove('store/CURRENT'), /damaged.*CURRENT/],
  ['no state.json', remove('state.json'), /damaged.*state\.json/],
  ['a garbled CURRENT', write('store/CURRENT', 'x'), /damaged/],
  ['a missing table file', () => fs.rmSync(tableFiles()[0]), /damaged/],
])('refuses a state with %s, and leaves it untouched', async (_, harm, message) => {
  await using((store) => store.targets.put({ base: 'a' }));
  harm();
  // LevelDB's diary of its own work holds no data.
  const data = () => contents(files().filter((path) => !/LOG(\.old)?$/.test(path)));
  const before = data();
  for (let tries = 0; tries < 2; tries++) await expect(openState(folder)).rejects.toThrow(message);
  expect(data()).toEqual(before);
});

it('notices a changed byte in a row', async () => {
  const text = randomText();
  await using((store) => store.targets.put({ base: 'a', text }));
  for (const [path, content] of Object.entries(contents(tableFiles())))
    fs.writeFileSync(path, content.replace(text, `!${text.slice(1)}`), 'latin1');
  await expect(using((store) => store.targets.get('a'))).rejects.toThrow(/damaged/);
});

it('refuses a path that is no folder', async () => {
  fs.writeFileSync(folder, '');
  await expect(openState(folder)).rejects.toMatchObject({ code: 'state-unusable' });
});

it('reads staged rows after earlier staging, and beside a checkpoint', () =>
  using(async (store) => {
    let release;
    const saving = store.bodies.put({ jobId: 'a', index: 0, items: ['body'] });
    const checkpoint = store.write(() => new Promise((resolve) => (release = resolve)));
    expect((await store.bodies.get(['a', 0])).items).toEqual(['body']);
    await vi.waitFor(() => release());
    await Promise.all([saving, checkpoint]);
  }));

import { expect } from '@playwright/test';
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fromBytes } from '../../src/lib/engine/store/bytes';
import { openVault } from '../../src/lib/hosts/node/vault';
import { loadStorage, unpackRows } from '../storage/dump';
import { reviewScreen } from './review';

/** The app as a user sees it, by the labels of its stable surface. */
export class FerryPage {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.job = page.locator('[data-job-state]');
    this.destination = page.locator('[data-destination]');
    this.alert = page.getByRole('alert');
  }

  async open(parameters = {}) {
    await this.page.goto(`${this.url}?${new URLSearchParams(parameters)}`);
  }

  async fill(fields) {
    for (const [label, value] of Object.entries(fields)) await this.page.getByLabel(label).fill(value);
  }

  /** Paths, or an object of names and contents. */
  async chooseFiles(files) {
    const payloads = Array.isArray(files)
      ? files
      : Object.entries(files).map(([name, text]) => ({
          name,
          mimeType: 'application/json',
          buffer: Buffer.from(text),
        }));
    await this.page.getByLabel('Choose files').setInputFiles(payloads);
  }

  /** Drags files and folders from the disk onto the page, through the browser's own input handling. */
  async drop(paths, whileDragging) {
    await this.page.locator('input[type=file]').first().waitFor();
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
    const send = (type) => session.send('Input.dispatchDragEvent', { type, x: 5, y: 5, data });
    await send('dragEnter');
    await send('dragOver');
    const cue = this.page.getByText(/^Drop .* to /);
    await cue.waitFor();
    await whileDragging?.();
    await send('drop');
    // The page has the drop once its cue is gone.
    await cue.waitFor({ state: 'detached' });
    await session.detach();
  }

  async press(name, state) {
    await this.page.getByRole('button', { name }).click();
    if (state) await this.expectState(state);
  }

  expectState(state) {
    return expect(this.job).toHaveAttribute('data-job-state', state);
  }

  async transfer(state = 'done') {
    await this.press('Preview', 'planned');
    await this.press('Start transfer', state);
  }

  async verify(result) {
    await this.press('Verify');
    await expect(this.job).toHaveAttribute('data-verify', result);
  }

  async undo() {
    await this.press('Undo');
    await this.press('Confirm undo', 'undone');
  }

  /** Runs the job into a zip, with these choices made. Gives the bytes that the browser saves. */
  async download(...choices) {
    await this.openForm();
    for (const name of ['A download', ...choices])
      await this.page.getByRole('radio', { name, exact: true }).check();
    const saved = this.page.waitForEvent('download');
    await this.transfer();
    return readFileSync(await (await saved).path());
  }

  /** Gives the recipe that the browser saves. */
  async saveRecipe() {
    const saved = this.page.waitForEvent('download');
    await this.press('Save recipe');
    return JSON.parse(readFileSync(await (await saved).path(), 'utf8'));
  }

  /** A recipe, or the text of a file. */
  async openRecipe(recipe) {
    const buffer = Buffer.from(typeof recipe === 'string' ? recipe : JSON.stringify(recipe));
    await this.page
      .getByLabel('Open recipe')
      .setInputFiles({ name: 'recipe.json', mimeType: 'application/json', buffer });
  }

  async expectCounts(counts) {
    for (const [label, count] of Object.entries(counts)) {
      await expect(
        this.job.getByText(`${count.toLocaleString('en')} ${label}`, { exact: true }),
      ).toBeVisible();
    }
  }

  /** Holds the screen as it stands to axe's rules and to a narrow panel's width, in both themes. */
  review(name) {
    return reviewScreen(this.page, name);
  }

  /** Unfolds the form, if a job has folded it. */
  async openForm() {
    await this.page.locator('form h1').focus();
  }

  async openDetails() {
    const details = this.job.locator('[data-details]');
    if ((await details.getAttribute('open')) === null) await details.locator('> summary').click();
  }

  async openOptions() {
    await this.openForm();
    const options = this.page.locator('form details.card');
    if ((await options.getAttribute('open')) === null) await options.locator('summary').click();
  }

  /** Ticks an option, clears it or fills it in. */
  async setOptions(options) {
    await this.openOptions();
    for (const [label, value] of Object.entries(options)) {
      const field = this.page.getByLabel(label);
      await (typeof value === 'boolean' ? field.setChecked(value) : field.fill(value));
    }
  }

  /** Its box in the picture. */
  type(name) {
    return this.page
      .getByRole('toolbar', { name: 'Types in the plan' })
      .getByRole('button', { name: new RegExp(`^${name} `) });
  }

  list(title) {
    return this.job.locator('details:not([data-details])', {
      has: this.page.locator('summary', { hasText: title }),
    });
  }

  /** Every row of every table in the browser's storage, unsealed. */
  async storage() {
    const readAll = async () => {
      const result = (request) =>
        new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const db = await result(indexedDB.open('ferry'));
      const read = async (name) => [name, await result(db.transaction(name).objectStore(name).getAll())];
      const tables = Object.fromEntries(await Promise.all([...db.objectStoreNames].map(read)));
      db.close();
      const root = await navigator.storage.getDirectory();
      const keys = {};
      for await (const [name, handle] of await root.getDirectoryHandle('ferry-keys').catch(() => []))
        keys[name] = new Uint8Array(await (await handle.getFile()).arrayBuffer());
      return { tables, keys };
    };
    let tables, keys;
    // A job's key is replaced just after its end.
    await expect(async () => {
      ({ tables, keys } = await this.page.evaluate(readAll));
      const rows = Object.values(tables).flat();
      expect(rows.filter(({ isSpent, sealed }) => isSpent || (sealed && !keys[sealed.key]))).toEqual([]);
    }).toPass();
    unpackRows(tables);
    for (const [name, rows] of Object.entries(tables))
      for (const row of rows.filter(({ sealed }) => sealed)) {
        const bytes = await openVault('').cipherOf(keys[row.sealed.key]).open(row.sealed.bytes);
        Object.assign(row, fromBytes(bytes), { sealed: undefined });
        unpackRows({ [name]: [row] });
      }
    return tables;
  }

  /** Opens the page again on storage that was put back to a moment that `dumpStorage` has kept. */
  async putBack(dump) {
    const url = this.page.url();
    // No worker holds the database open there.
    await this.page.goto(`${this.url}config.json`);
    await this.page.evaluate(loadStorage, dump);
    await this.page.goto(url);
  }

  /** Looks addresses on a source up in the stored linkage, with Node's own HMAC. */
  async linkage(base, addresses) {
    const { keys, linkage } = await this.storage();
    const references = new Map(linkage.flatMap(({ items }) => items).map((row) => [row.hash, row.reference]));
    const hash = (address) => createHmac('sha256', keys[0].bytes).update(`${base}/${address}`).digest('hex');
    return new Map(addresses.map((address) => [address, references.get(hash(address))]));
  }
}

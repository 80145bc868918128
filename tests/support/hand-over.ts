import { readFileSync } from 'node:fs';
import { filesInZip } from './downloads';

/** Previews and starts a hand-over, and unzips what the browser saves into `folder`. */
export async function writeImportFiles(ferry, folder) {
  await ferry.setOptions({ 'Hand over to $import': true });
  await ferry.press('Preview', 'planned');
  await ferry.review('import-preview');
  await ferry.press('Start transfer', 'paused');
  const saved = ferry.page.waitForEvent('download');
  await ferry.job.getByRole('link', { name: /^Save ferry-/ }).click();
  for (const [name, text] of filesInZip(readFileSync(await (await saved).path())))
    folder.files.set(name, text);
}

export async function sendImport(ferry, url, state) {
  await ferry.fill({ 'Address of the folder': url });
  await ferry.press('Send $import', state);
}

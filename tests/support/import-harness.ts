// A harness whose target has `$import`, and the folder from which that reads.
import { filesInZip } from './downloads';
import { harness } from './harness';
import { IMPORTERS, withImporter } from './importer';
import { bundle } from './resources';
import { gate } from './server';

export const FOLDER = 'https://files.test/drop';
export const SIGNATURE = 'c2VjcmV0LXNpZ25hdHVyZQ%2B%3D';
export const SIGNED = `${FOLDER}?sv=2024&sig=${SIGNATURE}`;

export const inFile = (data) => ({ files: { 'data.json': bundle(data) }, dataSet: 'clinic' });
export const marked = (mark) => (item) => item.identifier[0].value === mark;
export const change = (data, id, elements) =>
  data.map((item) => (item.id === id ? { ...item, ...elements } : item));

export function importHarness(kind = 'azure', options = {}) {
  const ferry = harness({ target: IMPORTERS[kind].options, ...options });
  const folder = new Map();
  const importer = withImporter(ferry.target, kind, (url) => folder.get(/drop\/([^?]*)/.exec(url)[1]));
  return Object.assign(ferry, {
    folder,
    importer,
    async upload(job) {
      const archive = await ferry.engine.archive(job.id);
      for (const [name, text] of filesInZip(new Uint8Array(await archive.arrayBuffer())))
        folder.set(name, text);
      return job;
    },
    write: async (request) => ferry.upload(await ferry.transfer({ bulkImport: 'auto', ...request })),
    send: (job, url = FOLDER) => ferry.press('sendImport', job, url),
    handOver: async (request) => ferry.send(await ferry.write(request)),
    async importByHand() {
      for (const [name, text] of folder) if (name.endsWith('.ndjson')) await importer.load(text);
    },
    /** Sends the import, and comes back once Ferry is waiting for it. */
    async sendAndWait(job, url = FOLDER) {
      const asked = gate();
      importer.isSlow = true;
      ferry.browser.onSleep = asked.open;
      await ferry.engine.sendImport(job.id, url);
      await asked.opened;
    },
    stored: async () => JSON.stringify(await Promise.all(ferry.db.tables.map((table) => table.toArray()))),
  });
}

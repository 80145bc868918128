import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../files.js';
import { startHelper } from '../helper-process.js';
import { addressOf } from '../json.js';
import { Spool } from './spool.js';

async function withServer(script, settingsIn, use) {
  const folder = scratchFolder();
  const { call, stop } = startHelper(new URL(script, import.meta.url));
  try {
    const settings = settingsIn(folder.path);
    return await use({ base: await call('start', settings), call, ...settings });
  } finally {
    await stop();
    folder.remove();
  }
}

/** Gives `use` a server that holds the data set. */
export function withInstantSource({ types, byType }, use) {
  const settingsIn = (folder) => ({ types, paths: byType, folder });
  return withServer('source.js', settingsIn, ({ base, call }) =>
    use({ base, types, pageSize: () => call('pageSize'), change: (how) => call('change', how) }),
  );
}

/** Gives `use` an empty target. */
export function withInstantTarget({ types }, use) {
  const settingsIn = (folder) => ({ types, spoolPath: join(folder, 'spool') });
  return withServer('target.js', settingsIn, ({ base, call, spoolPath }) =>
    use({
      base,
      traffic: () => call('traffic'),
      state: () => call('state'),
      timeOfWrite: (count) => call('timeOfWrite', count),
      bundles: async () => bundlesIn(spoolPath, await call('contents')),
      writes: async () => writesIn(spoolPath, await call('contents')),
    }),
  );
}

/** Each transaction as it was sent, with the number of its first entry. */
function bundlesIn(spoolPath, { transactions }) {
  const spool = new Spool(spoolPath, transactions);
  const bundles = transactions.map((one) => ({ ...spool.bundleOf(one), firstNumber: one.firstNumber }));
  closeSync(spool.file);
  return bundles;
}

/** Each transaction's `{ resource, isCurrent }`, in the order in which they committed. */
function* writesIn(spoolPath, { transactions, changed }) {
  const spool = new Spool(spoolPath, transactions);
  try {
    for (const transaction of transactions) {
      yield spool.resourcesOf(transaction).map((resource, place) => {
        const change = changed.get(addressOf(resource));
        return { resource, isCurrent: !change || change.number === transaction.firstNumber + place };
      });
    }
  } finally {
    closeSync(spool.file);
  }
}

// Writes the fixture of the current schema version or, given `state` or `backup`, of that one's current version.
// The stores' tests resume or restore the fixture of every version, and fail if one is missing.
//
// To add a version of stored data, which a new optional field does not need:
// 1. Append its tables to SCHEMAS in hosts/browser/store/upgrade.ts, and add them to Tables in engine/store/store.ts and
//    LAYOUTS in hosts/node/tables.ts. If it could name a patient, also to SEALING_RULES in engine/store/secrets.ts.
// 2. Raise STATE_VERSION, or for the backup BACKUP_VERSION, and keep reading the earlier versions.
// 3. Run this script for each format, and commit what it writes. A released version's fixture is never made again.
import { createServer } from 'vite';

// Node 20 does not run TypeScript, so Vite does.
const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: { $lib: '/src/lib' } },
  server: { middlewareMode: true, ws: false, watch: null },
});
const makers = await vite.ssrLoadModule('/tests/storage/make-fixture.ts');
const make = { backup: makers.makeBackupFixture, state: makers.makeStateFixture }[process.argv[2]];
console.log(await (make ?? makers.makeSchemaFixture)());
await vite.close();

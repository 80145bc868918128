// Writes the fixture of the current schema version or, given `state` or `backup`, of that one's current version.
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

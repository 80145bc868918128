// Writes the fixture of the current schema version or, given `backup`, of the current backup version.
import { createServer } from 'vite';

// Node 20 does not run TypeScript, so Vite does.
const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  resolve: { alias: { $lib: '/src/lib' } },
  server: { middlewareMode: true, ws: false, watch: null },
});
const { makeBackupFixture, makeSchemaFixture } = await vite.ssrLoadModule('/tests/storage/make-fixture.ts');
console.log(await (process.argv[2] === 'backup' ? makeBackupFixture() : makeSchemaFixture()));
await vite.close();

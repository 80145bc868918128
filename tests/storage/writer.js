// Commits to the state in a folder without end, and prints the number of each commit once it has resolved.
import { createServer } from 'vite';

const vite = await createServer({
  configFile: false,
  logLevel: 'error',
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const { openState } = await vite.ssrLoadModule('/src/lib/hosts/node/store.ts');
const { store } = await openState(process.argv[2]);
for (let index = (await store.bodies.keys()).length; ; index++) {
  await store.writeWithStaging(async ({ bodies, targets }) => {
    await bodies.put({ jobId: 'job', index, items: ['x'.repeat(200_000)] });
    await targets.put({ base: 'count', count: index + 1 });
  });
  console.log(index + 1);
}

import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';

/** Serves a build on loopback. `requested` collects the paths that the browser asks for. */
export async function serveSite(build) {
  if (!existsSync(join(build, 'index.html')))
    throw new Error(`${build} holds no build. Run "npm run build".`);
  const serve = sirv(build, { dev: true, etag: true });
  const requested = [];
  const server = createServer((request, response) => {
    requested.push(request.url.split('?')[0]);
    serve(request, response);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, build, requested };
}

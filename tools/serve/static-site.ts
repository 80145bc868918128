import type { RequestListener } from 'node:http';
import sirv from 'sirv';
import { listenOnLoopback } from '../sandbox/loopback';

export interface StaticSite {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

export interface StaticOptions {
  /** A sub-path such as `/apps/ferry`. Nothing outside it is served. */
  prefix?: string;
}

/** A plain static host on a free loopback port. */
export async function serveStatic(dir: string, { prefix = '' }: StaticOptions = {}): Promise<StaticSite> {
  const root = ['', ...prefix.split('/').filter(Boolean), ''].join('/');
  const { origin, close } = await listenOnLoopback(mountedAt(root, staticFiles(dir)), 0);
  return { url: origin + root, close };
}

/** Serves `/launch` from `launch.html` or `launch/index.html`, and has no fallback page. */
export function staticFiles(dir: string): RequestListener {
  // `dev` looks at the disk on each request, so a rebuild needs no restart.
  const serve = sirv(dir, { dev: true, etag: true });
  return (request, response) => {
    // sirv throws on a backwards range, and a server is free to ignore ranges.
    delete request.headers.range;
    serve(request, response);
  };
}

function mountedAt(root: string, serve: RequestListener): RequestListener {
  return (request, response) => {
    const { url = '/' } = request;
    const [path = ''] = url.split('?');
    if (path.startsWith(root)) {
      request.url = url.slice(root.length - 1);
      serve(request, response);
    } else if (`${path}/` === root) {
      // Relative asset paths resolve only under the trailing slash.
      response.writeHead(301, { Location: root + url.slice(path.length) }).end();
    } else {
      response.writeHead(404).end();
    }
  };
}

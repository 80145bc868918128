import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { times } from './resources';

export const ENCODINGS = ['stated', 'chunked', 'gzip'];

/** Has the server answer each search for Patients with 600 MB. */
export function answerHugely(server, encoding) {
  const megabyte = Buffer.alloc(1e6, ' ');
  const headers = { stated: { 'Content-Length': 6e8 }, gzip: { 'Content-Encoding': 'gzip' } }[encoding];
  server.intercept = ({ url }, forward) => {
    if (!url.includes('/Patient')) return forward();
    const body = Readable.from(times(600, () => megabyte));
    return new Response(Readable.toWeb(encoding === 'gzip' ? body.pipe(createGzip({ level: 1 })) : body), {
      headers,
    });
  };
}

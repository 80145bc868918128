// Node's fetch, with the environment's proxy, a private CA and no time limits of its own.
import { readFile } from 'node:fs/promises';
import { X509Certificate } from 'node:crypto';
import { rootCertificates } from 'node:tls';
// The package's main module would replace the process's global dispatcher, so its parts are imported.
import connect from 'undici/lib/api/api-connect.js';
import Dispatcher from 'undici/lib/dispatcher/dispatcher.js';
import EnvHttpProxyAgent from 'undici/lib/dispatcher/env-http-proxy-agent.js';
import { RequestError } from '../../client/errors';
import { badInput, readText } from './files';
import type { Transport } from '../../client/network';

// The main module adds `connect` like this. A tunnel through a proxy needs it.
Object.assign(Dispatcher.prototype, { connect });

export interface Http extends Transport {
  /** Whether the latest request to some server got no answer, or one that says to try later. */
  isServerAway(): boolean;
  close(): Promise<void>;
}

/** `ca` is PEM text, trusted besides all that Node trusts. */
export async function openHttp(ca?: string): Promise<Http> {
  const tls = ca === undefined ? {} : { ca: [...(await trustedByNode()), ca] };
  const agent = new EnvHttpProxyAgent({
    httpProxy: proxyIn('HTTP_PROXY'),
    httpsProxy: proxyIn('HTTPS_PROXY'),
    // Many proxies tunnel only to port 443.
    proxyTunnel: false,
    connect: tls,
    proxyTls: tls,
    // The client times each request itself, and allows a slow server more than undici's five minutes.
    headersTimeout: 0,
    bodyTimeout: 0,
  });
  const dispatcher = agent as unknown as RequestInit['dispatcher'];
  const away = new Set<string>();
  return {
    async fetch(url, init) {
      let status: number | undefined;
      try {
        const response = await fetch(url, { ...init, dispatcher });
        status = response.status;
        return response;
      } finally {
        away[new RequestError('', { status }).isTransient ? 'add' : 'delete'](new URL(url).origin);
      }
    },
    isServerAway: () => away.size > 0,
    close: () => agent.destroy(),
  };
}

export async function readCertificates(path: string): Promise<string> {
  const text = await readText(path, `--ca-file ${path}`);
  try {
    new X509Certificate(text);
  } catch {
    throw badInput(`--ca-file ${path} holds no certificate in PEM form.`);
  }
  return text;
}

/** A connection's own list takes the place of Node's, and of NODE_EXTRA_CA_CERTS. */
async function trustedByNode(): Promise<string[]> {
  const path = process.env.NODE_EXTRA_CA_CERTS;
  const extra = path ? await readFile(path, 'utf8').catch(() => '') : '';
  return extra ? [...rootCertificates, extra] : [...rootCertificates];
}

/** As curl reads it: the name in lower case comes first, and the scheme may be left out. */
function proxyIn(name: string): string {
  const value = process.env[name.toLowerCase()] || process.env[name] || '';
  const url = value === '' || value.includes('://') ? value : `http://${value}`;
  // The value is not quoted, since it may hold a password.
  if (url !== '' && !(URL.canParse(url) && /^(https?|socks5?):/i.test(url)))
    throw badInput(`${name} is not a proxy's URL, such as http://proxy.example.org:3128.`);
  return url;
}

// Bulk Data exports whose manifest and files a test writes itself.
import { harness, SOURCE } from './harness';
import { resource } from './resources';

export const STATUS = `${SOURCE}/$export-status/1`;

export const isKickOff = ({ url }) => /\$export(\?|$)/.test(url);

export const ndjson = (...items) =>
  items.map((item) => `${typeof item === 'string' ? item : JSON.stringify(item)}\n`).join('');
export const patient = (id) => resource(`Patient/${id}`);

/** An export that ends at once in this manifest. `replies` holds what other URLs give, on any host. */
export function withManifest(manifest, replies, statusUrl = STATUS) {
  const ferry = harness();
  const { route } = ferry.browser;
  const all = { [statusUrl]: JSON.stringify({ requiresAccessToken: true, ...manifest }), ...replies };
  ferry.credentials = {};
  ferry.browser.keyring = {
    grant: (role) =>
      role === 'source' ? { id: '1', headers: { Authorization: 'Bearer secret' }, secrets: [] } : undefined,
  };
  ferry.browser.route = async (url, init) => {
    if (isKickOff({ url }))
      return new Response(null, { status: 202, headers: { 'Content-Location': statusUrl } });
    if (!(url in all)) return route(url, init);
    ferry.credentials[url] = init.headers.Authorization ?? 'none';
    return typeof all[url] === 'function' ? all[url]() : new Response(all[url]);
  };
  return ferry;
}

export function withData(data, behaviour) {
  const ferry = harness({ source: { behaviour: { exportPolls: 2, exportFileSize: 2, ...behaviour } } });
  ferry.source.seed(data);
  return ferry;
}

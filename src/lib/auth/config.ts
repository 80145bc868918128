import { asset } from '$app/paths';
import type { Role } from '../client/request';
import { objectIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { normalBase } from '../fhir/reference';

/** What the host's config.json says of one issuer. */
export interface IssuerConfig {
  clientId?: string;
  scopes: Partial<Record<Role, string>>;
}

let loaded: Promise<JsonObject | string> | undefined;

/** The host's config.json, or words on what is wrong with it. A host need not have one. */
export function loadConfig(): Promise<JsonObject | string> {
  return (loaded ??= fetch(asset('/config.json'))
    .then(
      (response) => (response.ok ? response.text() : ''),
      () => '',
    )
    // Some hosts answer any unknown path with a page.
    .then((text) => (/^\s*(<|$)/.test(text) ? {} : objectIn(JSON.parse(text) as Json)))
    .catch(
      (error: Error) =>
        `This site's config.json is not valid JSON (${error.message}), so its client ids are not used.`,
    ));
}

export async function configFor(base: string): Promise<IssuerConfig | undefined> {
  const issuers = Object.entries(objectIn(objectIn(await loadConfig()).issuers));
  const found = issuers.find(([url]) => normalBase(url) === base);
  if (!found) return undefined;
  const { clientId, sourceScope, targetScope } = objectIn(found[1]);
  return { clientId: textIn(clientId), scopes: { source: textIn(sourceScope), target: textIn(targetScope) } };
}

import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { isMethod, settingsOf, type Settings } from './keyring';
import { isRecord, stash } from './stash';

/** A server by a name of the user's. It holds no secret. */
export interface Connection extends Settings {
  name: string;
  base: string;
}

/** A server that the user has signed in to through SMART. */
export interface KnownIssuer {
  base: string;
  clientId: string;
  /** Present only if it succeeded. Otherwise the next launch is shown first. */
  lastLaunch?: { role: Role; scope: string };
}

// Items are checked one by one, so that a damaged one costs no other.
const connections = stash<unknown[]>(() => localStorage, 'connections', Array.isArray);
const issuers = stash<unknown[]>(() => localStorage, 'issuers', Array.isArray);

export function listConnections(): Connection[] {
  return (connections.load() ?? []).filter(isConnection);
}

/** Replaces the one of the same name. */
export function saveConnection(name: string, base: string, settings: Settings): void {
  const others = listConnections().filter((other) => other.name !== name);
  const all = [...others, { name, base, ...settingsOf(settings) }].sort((a, b) =>
    a.name.localeCompare(b.name),
  );
  if (!connections.save(all)) throw new FerryError('This browser does not let Ferry save connections.');
}

export function forgetConnection(name: string): void {
  connections.save(listConnections().filter((other) => other.name !== name));
}

export function knownIssuer(base: string): KnownIssuer | undefined {
  return listIssuers().find((issuer) => issuer.base === base);
}

export function rememberIssuer(issuer: KnownIssuer): void {
  issuers.save([...listIssuers().filter(({ base }) => base !== issuer.base), issuer]);
}

function listIssuers(): KnownIssuer[] {
  return (issuers.load() ?? []).filter(isIssuer);
}

function isConnection(item: unknown): item is Connection {
  return (
    isRecord(item) && typeof item.base === 'string' && typeof item.name === 'string' && isMethod(item.method)
  );
}

function isIssuer(item: unknown): item is KnownIssuer {
  return isRecord(item) && typeof item.base === 'string' && typeof item.clientId === 'string';
}

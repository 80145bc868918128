import { FerryError } from '../client/errors';
import type { Role } from '../client/request';
import { METHODS, settingsOf, type Settings } from './credentials';
import { stash } from './stash';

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

const connections = stash<Connection[]>(() => localStorage, 'connections');
const issuers = stash<KnownIssuer[]>(() => localStorage, 'issuers');

export function listConnections(): Connection[] {
  return listIn(connections.load()).filter(
    ({ name, method }) => typeof name === 'string' && METHODS.includes(method),
  );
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
  return listIn(issuers.load()).find((issuer) => issuer.base === base);
}

export function rememberIssuer(issuer: KnownIssuer): void {
  issuers.save([...listIn(issuers.load()).filter(({ base }) => base !== issuer.base), issuer]);
}

function listIn<T extends { base: string }>(stored: T[] | undefined): T[] {
  return Array.isArray(stored) ? stored.filter((item) => typeof item?.base === 'string') : [];
}

import type { fhirclient } from 'fhirclient/lib/types';

/** What an authorization server has issued. */
export interface Token {
  value: string;
  /** Absent when the server does not say. */
  expiresAt?: number;
  /** A little before it expires, so that no request sets out with a token that lapses on the way. */
  renewsAt?: number;
  scopes: string[];
  /** It has expired or was refused, and no other could be had. */
  hasLapsed?: boolean;
}

export interface SmartCredential {
  method: 'smart';
  clientId: string;
  /** Whether a source is opened for one patient, or for all that the user may see. */
  reach: 'user' | 'patient';
  /** Empty for the host's, or else the least that the role needs. */
  scope: string;
  /** What the EHR launched Ferry with, if it did. */
  launch?: string;
  /** The base as the EHR spelled it, which it may compare exactly. */
  audience?: string;
  /** The id of the patient in context. */
  patient?: string;
  token?: Token;
  /** What fhirclient needs for a refresh. Absent without a refresh token. */
  refresh?: fhirclient.ClientState;
}

export interface ClientCredential {
  method: 'client';
  tokenUrl: string;
  clientId: string;
  scope: string;
  secret: string;
  token?: Token;
}

export type TypedCredential =
  | { method: 'bearer'; secret: string }
  | { method: 'basic'; user: string; secret: string }
  | { method: 'header'; header: string; secret: string };

export type Credential = { method: 'none' } | TypedCredential | ClientCredential | SmartCredential;

export type SignInMethod = Credential['method'];

/** All that may outlast the tab. */
export interface Settings {
  method: SignInMethod;
  clientId?: string;
  tokenUrl?: string;
  scope?: string;
  header?: string;
}

export const METHODS: SignInMethod[] = ['none', 'smart', 'bearer', 'basic', 'client', 'header'];
export const DEFAULT_CLIENT_ID = 'ferry';

export function isMethod(value: unknown): value is SignInMethod {
  return METHODS.some((method) => method === value);
}

/** A credential that has its secrets yet to be given. */
export function blankCredential({
  method,
  clientId,
  tokenUrl = '',
  scope = '',
  header = '',
}: Settings): Credential {
  switch (method) {
    case 'none':
      return { method };
    case 'smart':
      return { method, clientId: clientId ?? DEFAULT_CLIENT_ID, scope, reach: 'user' };
    case 'bearer':
      return { method, secret: '' };
    case 'basic':
      return { method, user: '', secret: '' };
    case 'client':
      return { method, tokenUrl, clientId: clientId ?? '', scope, secret: '' };
    case 'header':
      return { method, header, secret: '' };
  }
}

/** Names what it keeps, so that no secret comes along. Some servers take a key as the user name, so that is left out too. */
export function settingsOf({ method, clientId, tokenUrl, scope, header }: Settings): Settings {
  return { method, clientId, tokenUrl, scope, header };
}

export function haveSameSettings(a: Credential, b: Credential): boolean {
  return JSON.stringify(settingsOf(a)) === JSON.stringify(settingsOf(b));
}

/** Without its tokens and its patient. */
export function signedOut({
  method,
  clientId,
  reach,
  scope,
  launch,
  audience,
}: SmartCredential): SmartCredential {
  return { method, clientId, reach, scope, launch, audience };
}

export function tokenOf(credential: Credential | undefined): Token | undefined {
  return credential && 'token' in credential ? credential.token : undefined;
}

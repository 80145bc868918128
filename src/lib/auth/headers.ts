import type { Grant } from '../client/access';
import { FerryError } from '../client/errors';
import { tokenOf, type Credential } from './credentials';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
/** Browsers drop these without a word, or Ferry needs them itself. */
const RESERVED_HEADER =
  /^(accept(-charset|-encoding)?|access-control-.*|connection|content-(length|type)|cookie2?|date|dnt|expect|host|keep-alive|origin|prefer|proxy-.*|referer|sec-.*|set-cookie|te|trailer|transfer-encoding|upgrade|user-agent|via)$/i;

/** Undefined while there is nothing to send. Throws for what no header can hold. */
export function headersOf(credential: Credential): Omit<Grant, 'id'> | undefined {
  if (credential.method === 'basic') {
    const { user, secret } = credential;
    if (user + secret === '') return undefined;
    if (user.includes(':')) throw new FerryError('Basic authentication allows no colon in the user name.');
    const value = basic(user, secret);
    return { headers: { Authorization: `Basic ${value}` }, secrets: [value, secret] };
  }
  const isTyped = credential.method === 'bearer' || credential.method === 'header';
  const secret = (isTyped ? credential.secret : tokenOf(credential)?.value)?.trim();
  if (!secret) return undefined;
  if (/[^ -~]/.test(secret))
    throw new FerryError('The secret holds a character that a header cannot carry. Copy it afresh.');
  if (credential.method === 'header')
    return {
      headers: { [headerName(credential.header)]: secret },
      secrets: [secret, secret.replace(/^\S+ +/, '')],
    };
  // People copy the whole header.
  const token = secret.replace(/^(Authorization: *)?Bearer +/i, '');
  return { headers: { Authorization: `Bearer ${token}` }, secrets: [token] };
}

/** https://www.rfc-editor.org/rfc/rfc7617, in UTF-8 */
export function basic(user: string, password: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(`${user}:${password}`)));
}

function headerName(typed: string): string {
  const name = typed.trim().replace(/:$/, '');
  // The name is not quoted, as the secret may have been pasted in its place.
  if (!HEADER_NAME.test(name)) throw new FerryError('Give the name of the header, such as X-API-Key.');
  if (RESERVED_HEADER.test(name))
    throw new FerryError(`A page cannot send credentials in the header ${name}.`);
  return name;
}

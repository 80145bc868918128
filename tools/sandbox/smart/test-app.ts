import type { Handler } from '../listen';
import { clientOf, type Client } from '../test-client';

/** An undefined value leaves its parameter out. */
type Fields = Record<string, string | undefined>;

export const REDIRECT_URI = 'http://127.0.0.1:4173/launch';

/** The example in RFC 7636, appendix B. */
const VERIFIER = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const CHALLENGE = 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM';

/** A SMART client for tests. Each step sends a valid request, but for the fields given. */
export interface App {
  authorize(fields?: Fields): Promise<Response>;
  /** Submits the form of a consent page. */
  answer(page: string, fields: Fields): Promise<Response>;
  token(fields: Fields, headers?: Record<string, string>): Promise<Fields & { status: number }>;
  redeem(code: string | undefined, fields?: Fields): ReturnType<App['token']>;
  /** Goes through every step, and gives a client that sends the token. */
  signIn(scope: string, fields?: Fields): Promise<Client & { token: Fields }>;
}

export function appOf(base: string, handle: Handler): App {
  const client = { client_id: 'ferry', redirect_uri: REDIRECT_URI };
  const post = (name: string, fields: Fields, headers?: Record<string, string>): Promise<Response> =>
    handle(new Request(new URL(`auth/${name}`, base), { method: 'POST', headers, body: toForm(fields) }));
  const app: App = {
    authorize(fields) {
      const pkce = { code_challenge: CHALLENGE, code_challenge_method: 'S256' };
      const valid = {
        ...client,
        ...pkce,
        response_type: 'code',
        aud: base,
        state: 's 1',
        scope: 'user/*.rs',
      };
      return handle(new Request(new URL(`auth/authorize?${toForm({ ...valid, ...fields })}`, base)));
    },
    answer: (page, fields) => post('consent', { ticket: /ticket-\w+/.exec(page)?.[0], ...fields }),
    async token(fields, headers) {
      const response = await post('token', fields, headers);
      return Object.assign((await response.json()) as Fields, { status: response.status });
    },
    redeem: (code, fields) =>
      app.token({ grant_type: 'authorization_code', code, code_verifier: VERIFIER, ...client, ...fields }),
    async signIn(scope, fields) {
      const first = await app.authorize({ scope, ...fields });
      const last = first.ok ? await app.answer(await first.text(), { decision: 'allow' }) : first;
      const token = await app.redeem(redirectOf(last).code);
      return { ...bearerClient(base, handle, token.access_token), token };
    },
  };
  return app;
}

export function bearerClient(base: string, handle: Handler, token: string | undefined): Client {
  return clientOf(base, (request) => {
    if (!request.headers.has('Authorization')) request.headers.set('Authorization', `Bearer ${token}`);
    return handle(request);
  });
}

/** The page that a redirect leads to, and its parameters. */
export function redirectOf({ headers }: Response): Fields {
  const { origin, pathname, searchParams } = new URL(headers.get('Location') ?? '');
  return { page: origin + pathname, ...Object.fromEntries(searchParams) };
}

function toForm(fields: Fields): URLSearchParams {
  return new URLSearchParams(
    Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined),
  );
}

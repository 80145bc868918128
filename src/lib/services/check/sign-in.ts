// Whether the server wants a sign-in, which ones it offers, and whether it takes the one that was given.
import { Discovery } from '../../client/discovery';
import { FerryError, RequestError, SignInError } from '../../client/errors';
import { adviceOn } from '../../client/vendor-advice';
import { textsIn, type Json } from '../../fhir/json';
import { listChoices, listFew, shorten } from '../../fhir/wording';
import type { Finding } from '../../engine/job/server-check';
import { fetchHeaders, orError, statusOf, type Subject } from './subject';

export interface SignInOffer {
  /** The ways to sign in, as the app names them. */
  methods: string[];
  tokenUrl?: string;
}

export async function discover({ network, base }: Subject): Promise<SignInOffer> {
  const discovery = new Discovery(network, base);
  const stated = await discovery.configuration();
  const tokenUrl = await discovery.tokenUrl().catch(() => undefined);
  const has = (list: Json | undefined, name: RegExp): boolean => textsIn(list).some((one) => name.test(one));
  const authMethods = stated.token_endpoint_auth_methods_supported;
  const methods = {
    // A token URL that only the statement gives is SMART 1's, which signs in users.
    'SMART on FHIR': stated.authorization_endpoint ?? (tokenUrl && !stated.token_endpoint),
    'client credentials':
      has(stated.grant_types_supported, /^client_credentials$/) && has(authMethods, /^client_secret/),
    'Backend Services': has(authMethods, /^private_key_jwt$/),
  };
  return {
    methods: Object.entries(methods).flatMap(([name, isOffered]) => (isOffered ? name : [])),
    tokenUrl,
  };
}

/** `failure` is that of the first request that needed a sign-in, or of the credentials before it. */
export async function judgeSignIn(
  subject: Subject,
  { methods }: SignInOffer,
  trialUrl: string,
  failure?: FerryError,
): Promise<Finding> {
  const { grant, vendor, network } = subject;
  const offer = methods.length > 0 ? `It offers ${listChoices(methods)}.` : '';
  const isGeneral = adviceOn('sign-in', vendor) === adviceOn('sign-in', undefined);
  const remedy =
    offer && isGeneral
      ? `${offer} Its administrator can register Ferry for that.`
      : `${offer} ${adviceOn('sign-in', vendor)}`.trim();
  const status = statusOf(failure);
  if (failure && (failure instanceof SignInError || status === 403)) {
    const text = `A trial read failed. ${failure.message}`;
    // Only words come back from the page that holds the credentials.
    const isBeyondTab = !!network.page && text.includes(network.remedies['beyond-tab']);
    return { verdict: 'fails', basis: 'tried', text, ...(isBeyondTab ? { isBeyondTab } : { remedy }) };
  }
  if (failure && !(failure instanceof RequestError && failure.isRefusal)) {
    const hidden =
      'A trial read got no answer that this page may read, as when a refusal has no CORS headers.';
    const reply = failure instanceof RequestError ? failure : undefined;
    if (network.page && reply && status === undefined && !reply.reply.timedOut)
      return { verdict: 'unknown', basis: 'tried', text: hidden, remedy };
    // A redirect or a web page may be a gateway's sign-in. Credentials do not mend a fault.
    const isFault = reply?.isTransient ?? true;
    return {
      verdict: 'unknown',
      basis: 'tried',
      text: failure.message,
      remedy: isFault ? undefined : remedy,
    };
  }
  if (failure) {
    const text =
      'The trial read was turned down for another reason, so it does not show whether Ferry is let in.';
    return { verdict: 'unknown', basis: 'tried', text: `${text} ${offer}`.trim() };
  }
  const writing = subject.role === 'target' ? ' Whether it allows writing shows when a job starts.' : '';
  if (!grant)
    return {
      verdict: 'works',
      basis: 'tried',
      text: `A trial read was answered, with no sign-in.${writing}`,
    };
  const bare = await orError(
    fetchHeaders(subject, trialUrl, { headers: { Accept: 'application/fhir+json' } }),
  );
  const isOpen = !(bare instanceof FerryError) && bare?.ok;
  const scopes = grant.scopes?.length ? ` Granted: ${listFew(grant.scopes, (scope) => shorten(scope))}.` : '';
  const text = isOpen
    ? 'A trial read was answered, with these credentials and also without them.'
    : 'A trial read was answered, so it accepts these credentials.';
  return { verdict: 'works', basis: 'tried', text: text + scopes + writing };
}

// `Check the server` and `ferry check`: what will work on a server. Nothing is written, and no export or import starts.
import { connect, parseBase } from '../../client/connect';
import { FerryError, SignInError } from '../../client/errors';
import type { Network } from '../../client/network';
import type { Role } from '../../client/request';
import type { FhirServer } from '../../client/server';
import { adviceOn } from '../../client/vendor-advice';
import { vendorOf } from '../../client/vendors';
import type { Guarantee } from '../../engine/job/facts';
import { expectGuarantee } from '../../engine/target/rest/probe';
import { shorten } from '../../fhir/wording';
import { judgeExport, judgeImport } from './bulk';
import { judgeCors, observeCors } from './cors';
import { describePermits } from './permits';
import { judgeHistory, judgeSearch, statedHistory, trySearch } from './reading';
import type { Finding, ServerCheck } from '../../engine/job/server-check';
import { discover, judgeSignIn } from './sign-in';
import { orError, statusOf, withinLimit, withoutCredentials, type Subject } from './subject';
import { judgeGuarantee } from './writing';

export interface CheckRequest {
  /** The server's URL, as the user typed it. */
  url: string;
  /** Whose credentials to use. Without it, the server is checked for both roles, with the source's. */
  role?: Role;
  /** The origin of the page that CORS is judged for. */
  origin: string;
  /** The id of the patient in context, if the sign-in is for one. */
  patient?: string;
  /** Where the credentials get their token, if not where the server says. */
  tokenUrl?: string;
}

/** Gives the guarantee that an earlier job has found on this server. */
type LoadGuarantee = (base: string) => Promise<Guarantee | undefined>;

const NOT_TRIED: Finding = { verdict: 'unknown', basis: 'none', text: '' };

/** Throws only where there is nothing to tell: the server does not answer, or is no FHIR server. */
export function checkServer(
  network: Network,
  request: CheckRequest,
  loadGuarantee: LoadGuarantee,
): Promise<ServerCheck> {
  return withinLimit(network, (limited) => examine(limited, request, loadGuarantee));
}

async function examine(
  network: Network,
  request: CheckRequest,
  loadGuarantee: LoadGuarantee,
): Promise<ServerCheck> {
  const { subject, failure, isBlocked } = await reach(network, request);
  const { base, server, vendor, origin } = subject;
  const mayWrite = request.role !== 'source';
  // The trial matters most, so it comes before anything else can use up the time.
  const trial = server && !failure ? await trySearch(server, request.patient) : undefined;
  const discovery = await discover(subject);
  const observed = await orError(observeCors(subject, isBlocked, request.tokenUrl || discovery.tokenUrl));
  const cors = observed instanceof FerryError ? { origin: true } : observed;
  const refusal = trial?.reply instanceof FerryError ? trial.reply : failure;
  const signIn =
    failure?.code === 'beyond-tab'
      ? { ...NOT_TRIED, remedy: vendor && adviceOn('sign-in', vendor) }
      : await judgeSignIn(subject, discovery, `${base}/${trial?.search}`, refusal);
  const summary = { base, role: request.role, origin, vendor };
  const first = { cors: judgeCors(subject, observed, mayWrite), 'sign-in': signIn };
  if (!server) {
    const rest = {
      guarantee: NOT_TRIED,
      search: NOT_TRIED,
      history: NOT_TRIED,
      export: NOT_TRIED,
      import: NOT_TRIED,
    };
    return { ...summary, findings: { ...first, ...rest } };
  }

  const { capabilities } = server;
  const isLetIn = trial !== undefined && !(refusal instanceof SignInError);
  const guarantee = expectGuarantee(capabilities, 'assigned', await loadGuarantee(base));
  const software =
    capabilities.software && [capabilities.software, capabilities.softwareVersion ?? ''].join(' ').trim();
  return {
    ...summary,
    software: software && shorten(software, 100),
    release: capabilities.release,
    permits: describePermits(server),
    guarantee,
    findings: {
      ...first,
      guarantee: await judgeGuarantee(server, vendor, guarantee, isLetIn && mayWrite),
      search: isLetIn ? await judgeSearch(server, vendor, trial) : NOT_TRIED,
      history:
        statedHistory(server, vendor) ??
        (isLetIn ? await judgeHistory(server, vendor, !!request.patient) : NOT_TRIED),
      export: judgeExport(subject, server, cors),
      import: judgeImport(subject, server, cors),
    },
  };
}

/** Connects as a job would. If that fails for the sign-in or for CORS, the statement may still be open to anyone. */
async function reach(
  network: Network,
  request: CheckRequest,
): Promise<{ subject: Subject; failure?: FerryError; isBlocked: boolean }> {
  const { role = 'source', url, origin } = request;
  const peer = { role, base: parseBase(role, url), network };
  const granted = await orError(network.access.use(peer, async (grant) => grant, false));
  const reached = granted instanceof FerryError ? granted : await orError(connect(role, peer.base, network));
  const failure = reached instanceof FerryError ? reached : undefined;
  const isKeptOut = (error: FerryError): boolean =>
    error.code === 'beyond-tab' || [401, 403].includes(statusOf(error) ?? 0);
  if (failure && !isKeptOut(failure)) throw failure;

  const open =
    failure && granted ? await orError(connect(role, peer.base, withoutCredentials(network))) : reached;
  // Credentials that gave no token have not shown that there is a server.
  if (granted instanceof FerryError && open instanceof FerryError && !isKeptOut(open)) throw open;
  const server: FhirServer | undefined = open instanceof FerryError ? undefined : open;
  const grant = granted instanceof FerryError ? undefined : granted;
  const first = granted instanceof FerryError ? open : reached;
  return {
    isBlocked: first instanceof FerryError && first.code === 'beyond-tab',
    subject: { ...peer, server, vendor: vendorOf(server?.capabilities ?? peer), grant, origin },
    failure,
  };
}

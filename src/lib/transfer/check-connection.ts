import { connect, parseBase } from '../client/connect';
import { orAnyFailure, RequestError } from '../client/errors';
import type { Offers } from '../client/offers';
import type { Role } from '../client/request';
import type { Capabilities } from '../client/server';
import { escapeSearchValue } from '../fhir/reference';
import { networkOf, type Environment } from './environment';

export interface ConnectionCheck {
  capabilities: Capabilities;
  offers: Offers;
  /** The server's words, if it turned a trial search down. */
  refusal?: string;
}

/** Anyone may read `/metadata`, so a search for one id shows whether the credentials work. It writes nothing. */
export async function checkConnection(
  environment: Environment,
  role: Role,
  url: string,
  patient: string = crypto.randomUUID(),
): Promise<ConnectionCheck> {
  const server = await connect(
    role,
    parseBase(role, url),
    networkOf(environment, new AbortController().signal),
  );
  const { base, capabilities, offers } = server;
  const [type = 'Patient'] = capabilities.types.includes('Patient') ? [] : capabilities.types;
  const trial = await orAnyFailure(
    server.get(`${base}/${encodeURIComponent(type)}?_id=${escapeSearchValue(patient)}&_count=1`, 1),
  );
  return { capabilities, offers, refusal: trial instanceof RequestError ? trial.message : undefined };
}

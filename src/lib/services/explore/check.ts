import { orAnyFailure, RequestError } from '../../client/errors';
import type { FhirServer } from '../../client/server';
import { escapeSearchValue } from '../../fhir/search';

/**
 * Anyone may read `/metadata`, so a search for one id shows whether the credentials work. Gives the server's words
 * if it turns that down.
 */
export async function tryReading(
  server: FhirServer,
  patient: string = crypto.randomUUID(),
): Promise<string | undefined> {
  const { types } = server.capabilities;
  const [type = 'Patient'] = types.includes('Patient') ? [] : types;
  const url = `${server.base}/${encodeURIComponent(type)}?_id=${escapeSearchValue(patient)}&_count=1`;
  const reply = await orAnyFailure(server.get(url, 1));
  return reply instanceof RequestError ? reply.message : undefined;
}

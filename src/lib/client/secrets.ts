// Errors are shown and stored, and some servers quote the token that they refuse.
import { objectIn, objectsIn, type Json, type JsonObject } from '../fhir/json';
import { isResource } from '../fhir/resource';
import type { Grant } from './access';

/** A shorter one would be found in ordinary words. */
const MIN_SECRET_LENGTH = 6;

export function withoutSecrets(text: string, grant: Grant | undefined): string {
  return (grant?.secrets ?? [])
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), secret.replaceAll('/', '\\/')])
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text);
}

/** A file's server may quote the signed URL that it refuses, also with its signs escaped. */
export function withoutSignature(message: string, link: string): string {
  const [, query] = link.split(/\?(.+)/);
  const values = [
    ...(query?.split('&') ?? []).map((pair) => pair.replace(/^[^=]*=/, '')),
    ...new URLSearchParams(query).values(),
  ];
  return [link, query, ...values.filter(({ length }) => length >= MIN_SECRET_LENGTH)].reduce<string>(
    (rest, secret) => (secret ? rest.replaceAll(secret, '…') : rest),
    message,
  );
}

/** For a reply that succeeded as a whole. Resources stay as they are, since a password may be a word in one. */
export function scrubComplaints(body: Json | undefined, grant: Grant | undefined): void {
  if (!grant?.secrets?.length) return;
  const scrubIssues = (outcome: Json | undefined): void => {
    if (!isResource(outcome, 'OperationOutcome')) return;
    for (const issue of objectsIn(outcome.issue)) {
      scrubTexts(issue, grant);
      scrubTexts(objectIn(issue.details), grant);
    }
  };
  scrubIssues(body);
  if (!isResource(body, 'Bundle') || !/-response$|^searchset$/.test(String(body.type))) return;
  for (const { response, resource } of objectsIn(body.entry)) {
    const reply = objectIn(response);
    if (typeof reply.status === 'string') reply.status = withoutSecrets(reply.status, grant);
    scrubIssues(reply.outcome);
    scrubIssues(resource);
  }
}

function scrubTexts(object: JsonObject, grant: Grant): void {
  for (const key of ['diagnostics', 'text']) {
    const text = object[key];
    if (typeof text === 'string') object[key] = withoutSecrets(text, grant);
  }
}

// The servers that the host's config.json offers by name, after a launch from an EHR.
import { parseBase } from '../client/connect';
import { FerryError, messageOf } from '../client/errors';
import { isObject, textIn, type Json, type JsonObject } from '../fhir/json';

export interface Destination {
  name: string;
  base: string;
  /** The EHRs whose launches offer it. Absent for all. */
  from?: string[];
}

const FIELDS = ['name', 'url', 'from'];

/** One fault spoils the whole list, since a name that is missing would lead a user to choose a similar one. */
export function parseDestinations({ destinations = [] }: JsonObject): Destination[] {
  if (!Array.isArray(destinations))
    throw malformed('"destinations" is not a list, such as [{ "name": "…", "url": "…" }].');
  const parsed = destinations.map((item, index) => parseDestination(item, `destination ${index + 1}`));
  const names = parsed.map(({ name }) => name.toLowerCase());
  const twin = parsed.find(({ name }, index) => names.indexOf(name.toLowerCase()) < index);
  if (twin) throw malformed(`two destinations have the name "${twin.name}".`);
  // A job knows its target by the URL alone, so its record could show the wrong one of two names.
  const alias = parsed.find(({ base }, index) => parsed.findIndex((one) => one.base === base) < index);
  if (alias) throw malformed(`"${alias.name}" has the "url" of an earlier destination.`);
  return parsed;
}

/** An EHR is no destination for itself, since it would then hold the record twice. */
export function destinationsFor(config: JsonObject, issuer: string): Destination[] {
  return parseDestinations(config).filter(
    ({ base, from }) => base !== issuer && (from?.includes(issuer) ?? true),
  );
}

/** Whether a launch from this EHR leads to the page that sends a record. That page also says what is wrong with the list. */
export function offersDestinations(config: JsonObject, issuer: string): boolean {
  try {
    return destinationsFor(config, issuer).length > 0;
  } catch {
    return true;
  }
}

function parseDestination(item: Json, place: string): Destination {
  if (!isObject(item)) throw malformed(`${place} is not an object with a "name" and a "url".`);
  const odd = Object.keys(item).find((field) => !FIELDS.includes(field));
  if (odd !== undefined)
    throw malformed(
      `${place} has "${odd}", and may have only "name", "url" and "from". Client ids and scopes go under "issuers".`,
    );
  const { url, from } = item;
  const name = textIn(item.name)?.trim().replace(/\s+/g, ' ');
  if (!name) throw malformed(`${place} has no "name".`);
  if (from !== undefined && !Array.isArray(from))
    throw malformed(`"from" of "${name}" is not a list of URLs.`);
  return {
    name,
    base: parseUrl(url, `"url" of "${name}"`),
    from: from?.map((issuer) => parseUrl(issuer, `an item in "from" of "${name}"`)),
  };
}

function parseUrl(value: Json | undefined, place: string): string {
  const text = textIn(value)?.trim();
  if (!text) throw malformed(`${place} is missing, or is not text.`);
  try {
    return parseBase('target', text);
  } catch (error) {
    throw malformed(`${place} is not a FHIR server's base URL. ${messageOf(error)}`);
  }
}

function malformed(fault: string): FerryError {
  return new FerryError(`In this site's config.json, ${fault}`);
}

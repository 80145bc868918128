// What the pages show, read from behind the guard.
import { isObject, objectsIn, parseJson, type JsonObject } from '../json';
import type { Handler } from '../listen';

export interface PatientSummary {
  id: string;
  name: string;
  /** Gender, birth date and record number, where known. */
  details: string[];
}

async function read(handle: Handler, url: string): Promise<JsonObject> {
  const response = await handle(new Request(url, { headers: { 'Cache-Control': 'no-cache' } }));
  const body = response.ok ? parseJson(await response.text()) : undefined;
  if (!isObject(body)) throw new Error(`${url} answered ${response.status}.`);
  return body;
}

export async function serverName(handle: Handler, base: string): Promise<string> {
  const { software } = await read(handle, `${base}/metadata`);
  return wordsIn(objectsIn(software)[0]?.name) || base;
}

/** The first hundred, which is enough to choose from. */
export async function listPatients(handle: Handler, base: string): Promise<PatientSummary[]> {
  const { entry } = await read(handle, `${base}/Patient?_count=100`);
  return objectsIn(entry)
    .flatMap(({ resource }) => objectsIn(resource))
    .map(summarise);
}

function summarise({ id, name, gender, birthDate, identifier }: JsonObject): PatientSummary {
  const { text, given, family } = objectsIn(name)[0] ?? {};
  const number = wordsIn(objectsIn(identifier)[0]?.value);
  const born = wordsIn(birthDate);
  return {
    id: String(id),
    name: wordsIn(text) || wordsIn(given, family) || `Patient/${String(id)}`,
    details: [wordsIn(gender), born && `born ${born}`, number && `record ${number}`].filter(Boolean),
  };
}

function wordsIn(...elements: unknown[]): string {
  return elements
    .flat()
    .filter((word) => typeof word === 'string')
    .join(' ');
}

import { detached, type Damage } from '../parts';

const ID = /["']id["']\s*:\s*["']?([^"'\s,{}[\]\\]{1,128})/g;
const ADDRESS =
  /"(?:fullUrl"\s*:\s*"(?:urn:uuid:|[^"]{0,500}\/)|url"\s*:\s*"\/?[A-Z]\w+\/)([^"/?\s]{1,128})"/g;
const FHIR_KEY = /resourceType|"(fullUrl|resource)"/i;

/** What broken JSON still shows of itself. */
export function cluesIn(text: string): Omit<Damage, 'cause'> {
  const ids = [...text.matchAll(ID), ...text.matchAll(ADDRESS)].map(([, id = '']) => detached(id));
  return { ids: [...new Set(ids)], looksLikeFhir: FHIR_KEY.test(text) };
}

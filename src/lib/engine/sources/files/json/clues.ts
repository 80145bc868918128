import { detach } from '../../../../fhir/json';
import type { Damage } from '../parts';

/** A type counts only right before its id. Further off, it may be that of a contained resource or a neighbour. */
const ID = /(?:"resourceType"\s*:\s*"(\w+)"\s*,\s*)?["']id["']\s*:\s*["']?([^"'\s,{}[\]\\]{1,128})/g;
const FULL_URL = /"fullUrl"\s*:\s*"(?:urn:uuid:|(?:[^"]{0,500}\/)?([^"/]{1,64})\/)?([^"/?\s]{1,128})"/g;
const REQUEST_URL = /"url"\s*:\s*"\/?([A-Z]\w+)\/([^"/?\s]{1,128})"/g;
const FHIR_KEY = /resourceType|"(fullUrl|resource)"/i;

/** What broken JSON still shows of itself. */
export function cluesIn(text: string): Omit<Damage, 'cause'> {
  const ids = [ID, FULL_URL, REQUEST_URL]
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .map(([, type, id = '']) => detach(type ? `${type}/${id}` : id));
  return { ids: [...new Set(ids)], looksLikeFhir: FHIR_KEY.test(text) };
}

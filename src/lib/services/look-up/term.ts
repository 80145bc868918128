import { isGlobalUrl } from '../../engine/plan/identity';
import { parseReference, uuidIn, type RestReference } from '../../fhir/reference';
import { isResourceName } from '../../fhir/resource';

/** What one item of a list says. */
export type Term =
  | RestReference
  | { form: 'uuid'; uuid: string }
  | { form: 'id'; id: string }
  | { form: 'url'; url: string }
  | { form: 'unreadable'; reason: string };

export function parseTerm(text: string): Term {
  if (/["\ufffd]/.test(text)) return unreadable('It holds a stray quote or a damaged character.');
  if (/(^|\/)\d([.,]\d+)?E\+\d+$/.test(text))
    return unreadable('A spreadsheet has rounded this id. Format its column as text, and enter it again.');
  const reference = parseReference(text);
  if (reference.form === 'rest' && isResourceName(reference.type)) return reference;
  if (reference.form === 'conditional') return unreadable('It is a search. Give the resource as Type/id.');
  if (/^[\w.-]+$/.test(text)) return { form: 'id', id: text };
  const uuid = uuidIn(text);
  if (uuid !== undefined) return { form: 'uuid', uuid };
  if (/^(urn:|https?:\/\/)\S+$/i.test(text) && isGlobalUrl(text)) return { form: 'url', url: text };
  return unreadable('It is not a reference such as Patient/12, a URL, a urn:uuid: or an id.');
}

/** Whether it can only be meant as a reference, as a bare id or a link to a web page cannot. */
export function isFullReference(text: string): boolean {
  const { form } = parseTerm(text);
  return form === 'rest' || form === 'uuid' || (form === 'url' && /^urn:/i.test(text));
}

function unreadable(reason: string): Term {
  return { form: 'unreadable', reason };
}

import { FerryError } from '../../../client/errors';
import { byProductNamed, TEXT } from './by-products';
import { unicodeFormOf } from './encoding';
import { describeForeign } from './signatures';

export type Format = 'json' | 'xml' | { byProduct: string };

const FHIR_IN_JSON = /["']resourceType\\?["']\s*:/;
const FHIR_IN_XML = /xmlns(:\w+)?\s*=\s*["']https?:\/\/hl7\.org\/fhir\/?["']/;
const STARTS_WITH_SCRAP = /^.*("\s*:|[{}][ \t,]*[\r\n])/;
const XML_PROLOG = /<\?[^]*?(\?>|$)|<!--[^]*?(-->|$)/g;
const XML_ELEMENT = /<(?:[\w.-]+:)?([\w.-]+)([^>]*)/;

/** Tells a file's format by its first bytes, or throws why Ferry cannot read it. */
export function formatOf(name: string, head: Uint8Array, isResourceType: (type: string) => boolean): Format {
  const named = byProductNamed(name);
  const foreign = describeForeign(head);
  if (foreign) {
    // An archive may hold data, whatever it is called.
    if (named && !/archive|compressed|UTF-32/.test(foreign)) return { byProduct: named };
    throw new FerryError(foreign);
  }
  const text = new TextDecoder(unicodeFormOf(head)).decode(head).trimStart();
  if (text.startsWith('<')) return markupFormatOf(text, named, isResourceType);
  if (/^(\{|\[\s*([[\]{]|$))/.test(text)) return 'json';
  if (named === TEXT && FHIR_IN_XML.test(text)) return 'xml';
  if (named) return looksLikeDamagedFhir(text, name, named) ? 'json' : { byProduct: named };
  // A file may start with any amount of blanks.
  if (text === '' || text.startsWith('[') || FHIR_IN_JSON.test(text) || /^[ \t]*\{/m.test(text))
    return 'json';
  if (FHIR_IN_XML.test(text)) return 'xml';
  throw new FerryError(
    'It is neither JSON nor XML. Choose FHIR data in one of those, or a zip or gzip of it.',
  );
}

function markupFormatOf(
  text: string,
  named: string | undefined,
  isResourceType: (type: string) => boolean,
): Format {
  const [, root = '', attributes = ''] = XML_ELEMENT.exec(text.replace(XML_PROLOG, '')) ?? [];
  if (FHIR_IN_XML.test(attributes) || isResourceType(root)) return 'xml';
  if (root === 'ClinicalDocument') return { byProduct: 'a C-CDA document' };
  if (named && (/^html$/i.test(root) || !FHIR_IN_XML.test(text))) return { byProduct: named };
  if (!/^html$/i.test(root)) return 'xml';
  throw new FerryError(
    'It is a web page (HTML), perhaps a sign-in or error page saved in place of the data.',
  );
}

/** A README may quote a resource, and that must not be copied. */
function looksLikeDamagedFhir(text: string, name: string, named: string): boolean {
  return (
    FHIR_IN_JSON.test(text) &&
    (named === TEXT || /\.(nd)?jsonl?(\.gz)?$/i.test(name) || STARTS_WITH_SCRAP.test(text))
  );
}

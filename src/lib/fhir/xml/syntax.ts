import { SaxesParser } from 'saxes';

export const FHIR_NAMESPACE = 'http://hl7.org/fhir';
export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

/** URIs by prefix. */
export type Namespaces = Record<string, string>;
export type Tokenizer = SaxesParser<{ xmlns: true }>;

/** https://www.w3.org/TR/xml/#charsets: not even a numeric entity can stand for the others. */
const FORBIDDEN_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Always XML 1.0, since 1.1 would let in control characters that FHIR forbids. */
export function createTokenizer(additionalNamespaces?: Namespaces): Tokenizer {
  return new SaxesParser({
    xmlns: true,
    position: false,
    defaultXMLVersion: '1.0',
    forceXMLVersion: true,
    additionalNamespaces,
  });
}

/** Hand-written files often leave the namespace out. */
export function isFhirNamespace(uri: string): boolean {
  return uri === FHIR_NAMESPACE || uri === '';
}

/** The first character that XML cannot hold, as `U+0000`. */
export function findForbiddenCharacter(text: string): string | undefined {
  const code = FORBIDDEN_CHARACTER.exec(text)?.[0].charCodeAt(0);
  return code === undefined ? undefined : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A reader would turn a bare tab or line break into a space. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, escapeCharacter);
}

export function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? character;
}

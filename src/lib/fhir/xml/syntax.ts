// What reading and printing XML share. saxes stays out of this file, which loads with the engine; the rest of xml/ is lazy.
import type { Definitions, TypeInfo } from '../model/definitions';

export const NAMESPACES = {
  fhir: 'http://hl7.org/fhir',
  xhtml: 'http://www.w3.org/1999/xhtml',
  xmlns: 'http://www.w3.org/2000/xmlns/',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
};

/** Hand-written files often leave the namespace out. */
export function isFhirNamespace(uri: string): boolean {
  return uri === NAMESPACES.fhir || uri === '';
}

/** An error whose message is for users. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
}

export type Position = { line: number; column: number };

export function errorAt({ line, column }: Position, cause: string): XmlError {
  return new XmlError(`${cause} (line ${line}, column ${column}).`);
}

export function attempt<T>(step: () => T): T | XmlError {
  try {
    return step();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

const TYPED_NAME = /^value([A-Z]\w*)$|[a-z](Boolean|Integer|Decimal|PositiveInt|UnsignedInt)$/;

/** A resource of an unknown type still has what all have: `id`, `meta`, `text`, `extension` and so on. */
export function resourceTypeOf(definitions: Definitions, name: string): TypeInfo {
  return complexTypeOf(definitions, definitions.isResourceType(name) ? name : 'DomainResource');
}

/** An element of an unknown type can still have an id and extensions. */
export function complexTypeOf(definitions: Definitions, name: string | undefined): TypeInfo {
  const type = definitions.type(name) ?? definitions.type('BackboneElement');
  if (!type) throw new Error(`The model of ${definitions.release} has no BackboneElement.`);
  return type;
}

/** The type of a member. An unknown one may tell it by its name, as `valueQuantity` does. */
export function typeNameOf(definitions: Definitions, owner: TypeInfo, name: string): string | undefined {
  const slot = owner.slots.get(name);
  if (slot) return slot.type;
  const [, ofValue, ofOther] = TYPED_NAME.exec(name) ?? [];
  const suffix = ofValue ?? ofOther;
  if (suffix === undefined) return undefined;
  if (definitions.type(suffix)?.kind === 'complex') return suffix;
  return definitions.primitive(suffix.charAt(0).toLowerCase() + suffix.slice(1))?.name;
}

/** The named characters of HTML 4. A number is the code point of the next name, and the rest count up. */
const HTML_ENTITIES = `
  160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
  acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml
  Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde
  Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig
  ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide
  oslash ugrave uacute ucirc uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710
  circ 732 tilde 913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho
  931 Sigma Tau Upsilon Phi Chi Psi Omega 945 alpha beta gamma delta epsilon zeta eta theta iota kappa
  lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv 8194
  ensp emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220 ldquo rdquo bdquo
  8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260 frasl
  8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym 8592 larr uarr rarr darr harr 8629
  crarr 8656 lArr uArr rArr dArr hArr 8704 forall 8706 part exist 8709 empty 8711 nabla isin notin 8715 ni
  8719 prod 8721 sum minus 8727 lowast 8730 radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756
  there4 8764 sim 8773 cong 8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus
  8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades 9827
  clubs 9829 hearts diams`;

const CODE_POINTS = new Map<string, number>();
let next = 0;
for (const word of HTML_ENTITIES.trim().split(/\s+/)) {
  if (/^\d/.test(word)) next = Number(word);
  else CODE_POINTS.set(word, next++);
}

/** In a comment or CDATA, what looks like an entity is plain text. */
const ENTITY_OR_LITERAL = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|&(\w+);/g;

/** Narratives in JSON often hold `&nbsp;` and its like, which XML knows only by number. */
export function numberHtmlEntities(xhtml: string): string {
  return xhtml.replace(ENTITY_OR_LITERAL, (found: string, name: string = '') => {
    const codePoint = CODE_POINTS.get(name);
    return codePoint === undefined ? found : `&#${codePoint};`;
  });
}

// Tells formats by content, and not by name. A name only excuses a file that holds no FHIR, such as a README or a
// log.
import { FerryError } from '../../../client/errors';
import { isObject, type Json } from '../../../fhir/json';
import { Definitions } from '../../../fhir/model/definitions';
import { startsAsTurtle } from '../../../fhir/turtle-start';
import { asciiOf, unicodeFormOf } from './content';

type Format = 'json' | 'xml' | 'turtle' | { byProduct: string };

const FHIR_IN_JSON = /["']resourceType\\?["']\s*:/;
const FHIR_IN_XML = /xmlns(:\w+)?\s*=\s*["']https?:\/\/hl7\.org\/fhir\/?["']/;
const FHIR_IN_TURTLE = /prefix\s+[\w.-]*:\s*<http:\/\/hl7\.org\/fhir\/>/i;
const STARTS_MID_JSON = /^.*("\s*:|[{}][ \t,]*[\r\n])/;
const XML_PROLOG = /<\?[^]*?(\?>|$)|<!--[^]*?(-->|$)/g;
const XML_ELEMENT = /<(?:[\w.-]+:)?([\w.-]+)([^>]*)/;

/** Tells a file's format by its first bytes, or throws why Ferry cannot read it. */
export function formatOf(name: string, head: Uint8Array, definitions: Definitions): Format {
  const named = byProductNamed(name);
  const foreign = describeForeign(head);
  if (foreign) {
    // An archive may hold data, whatever it is called.
    if (named && !/archive|compressed|UTF-32/.test(foreign)) return { byProduct: named };
    throw new FerryError(foreign);
  }
  const text = textOf(head);
  if (startsAsTurtle(text)) return 'turtle';
  if (text.startsWith('<')) return markupFormatOf(text, named, definitions);
  if (/^(\{|\[\s*([[\]{]|$))/.test(text)) return 'json';
  if (named === TEXT && FHIR_IN_XML.test(text)) return 'xml';
  if (named === TEXT && FHIR_IN_TURTLE.test(text)) return 'turtle';
  if (named) {
    // A README may quote a resource, and that must not be copied.
    const isNamedAsData = named === TEXT || /\.(nd)?jsonl?(\.gz)?$/i.test(name);
    const isDamagedFhir = FHIR_IN_JSON.test(text) && (isNamedAsData || STARTS_MID_JSON.test(text));
    return isDamagedFhir ? 'json' : { byProduct: named };
  }
  // A file may start with any amount of blanks.
  if (text === '' || text.startsWith('[') || FHIR_IN_JSON.test(text) || /^[ \t]*\{/m.test(text))
    return 'json';
  if (FHIR_IN_XML.test(text)) return 'xml';
  // The file's start is damaged, or its comments are longer than the head.
  if (FHIR_IN_TURTLE.test(text) || !/^[ \t]*[^#\s]/m.test(text)) return 'turtle';
  throw new FerryError(`It is not JSON, XML or Turtle. ${CHOOSE}`);
}

export function isTurtle(head: Uint8Array): boolean {
  return startsAsTurtle(textOf(head));
}

function textOf(head: Uint8Array): string {
  return new TextDecoder(unicodeFormOf(head)).decode(head).trimStart();
}

function markupFormatOf(text: string, named: string | undefined, definitions: Definitions): Format {
  const [, root = '', attributes = ''] = XML_ELEMENT.exec(text.replace(XML_PROLOG, '')) ?? [];
  if (FHIR_IN_XML.test(attributes) || definitions.isResourceType(root)) return 'xml';
  if (root === 'ClinicalDocument') return { byProduct: 'a C-CDA document' };
  if (named && (/^html$/i.test(root) || !FHIR_IN_XML.test(text))) return { byProduct: named };
  if (!/^html$/i.test(root)) return 'xml';
  throw new FerryError(WEB_PAGE);
}

const UNPACK = 'Ferry opens zip, tar and gzip only. Unpack it first, and choose its files.';
const CHOOSE = 'Choose FHIR data in one of those, or a zip, tar or gzip of it.';
const WEB_PAGE = 'It is a web page (HTML), perhaps a sign-in or error page saved in place of the data.';
const EXPORT = 'Export the data as FHIR JSON, XML or Turtle.';

/* eslint-disable no-control-regex -- These match the first bytes of binary formats. */
const FOREIGN: Array<[signature: RegExp, what: string, remedy: string]> = [
  [/^7z\xbc\xaf\x27\x1c/, 'a 7z archive', UNPACK],
  [/^Rar!\x1a\x07/, 'a RAR archive', UNPACK],
  [/^BZh[1-9]/, 'compressed with bzip2', UNPACK],
  [/^\xfd7zXZ\x00/, 'compressed with xz', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'compressed with zstd', UNPACK],
  [/^\x04\x22\x4d\x18/, 'compressed with LZ4', UNPACK],
  [/^%PDF-/, 'a PDF document', EXPORT],
  [/^\xd0\xcf\x11\xe0/, 'an Office document', EXPORT],
  [/^\{\\rtf/, 'an RTF document', 'Save it as plain text.'],
  [/^PAR1/, 'a Parquet file', EXPORT],
  [/^SQLite format 3/, 'an SQLite database', EXPORT],
  [/^[^]{128}DICM/, 'a DICOM image', EXPORT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image', EXPORT],
  [/^\x0b?(MSH|FHS|BHS)\|/, 'an HL7 version 2 message', EXPORT],
  [/^(\xff\xfe\x00\x00|\x00\x00\xfe\xff|[[{<]\x00{3}|\x00{3}[[{<])/, 'UTF-32 text', 'Save it as UTF-8.'],
];

export function containerOf(head: Uint8Array): 'zip' | 'gzip' | 'tar' | undefined {
  const start = asciiOf(head.subarray(0, 4));
  if (/^PK(\x03\x04|\x05\x06|\x07\x08)/.test(start)) return 'zip';
  if (start.startsWith('\x1f\x8b')) return 'gzip';
  return isTarHeader(head.subarray(0, TAR_BLOCK_BYTES)) ? 'tar' : undefined;
}

export const TAR_BLOCK_BYTES = 512;

/** The oldest tars have no signature, only a checksum: the sum of the header's bytes, with blanks in its own place. */
function isTarHeader(block: Uint8Array): boolean {
  const text = asciiOf(block);
  if (/^[^]{257}ustar(\x00| {2}\x00)/.test(text)) return true;
  const stated = /^[^]{148} *([0-7]{1,7})[ \x00]/.exec(text)?.[1];
  if (!stated || !text.includes('\x00')) return false;
  return (
    parseInt(stated, 8) === block.reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 0x20 : byte), 0)
  );
}
/* eslint-enable no-control-regex */

/** What a file is and what to do about it, if it is of a well-known format that Ferry does not read. */
function describeForeign(head: Uint8Array): string | undefined {
  const start = asciiOf(head.subarray(0, 300));
  // FHIR may say DICM anywhere.
  if (/^(\xef\xbb\xbf)?\s*([[{]\s*["{]|<[?\w])/.test(start)) return undefined;
  const [, what, remedy] = FOREIGN.find(([signature]) => signature.test(start)) ?? [];
  return what && `It is ${what}. ${remedy}`;
}

/** Data is often saved as .txt, so that name excuses less than the others. */
export const TEXT = 'text';

/** What lies beside the data in real export folders. A name counts only where the content is not FHIR. */
const BY_NAME: Array<[name: RegExp, what: string]> = [
  [/(^|\/)(\.DS_Store$|__MACOSX\/|\._[^/]*$)/, 'a file that macOS adds'],
  [/(^|\/)(Thumbs\.db|desktop\.ini)$|:Zone\.Identifier$/i, 'a file that Windows adds'],
  [/(^|\/)_SUCCESS$|\.crc$/, 'a file that Spark adds'],
  [/(^|\/)\.git(\/|\w+$)/, 'a file of Git'],
  // These are prose. With the extension of a format of data, as in notice.json, the name is a coincidence.
  [/(^|\/)(read_?me|changelog)\b(?![^/]*\.((nd)?jsonl?|xml|ttl)$)[^/]*$/i, 'documentation'],
  [/(^|\/)(licen[cs]e|copying|notice)\b(?![^/]*\.((nd)?jsonl?|xml|ttl)$)[^/]*$/i, 'a licence'],
  [/(^|\/)([^/]*[._-])?log\.(nd)?json$|\.log$/i, 'a log'],
  [/(^|\/)(([^/]*[._-])?manifest|package|\.?package-lock|\.index)\.json$/i, 'a manifest'],
  [/\.(csv|tsv)$/i, 'a table'],
  [/\.(md|rst|html?)$/i, 'documentation'],
  [/\.txt$/i, TEXT],
  [/\.(shex|rq|sparql)$/i, 'a schema or query for RDF'],
  [/\.(png|jpe?g|gif|svg|ico)$/i, 'an image'],
  [/\.(md5|sha\d*)$|(^|\/)(md5|sha\d+)sums$/i, 'a list of checksums'],
  [/\.(sh|bat|ps1|py|ya?ml|properties|ini|toml)$/i, 'a script or settings'],
];

const BY_KEYS: Array<[keys: string[], what: string]> = [
  [['transactionTime', 'output'], "a bulk export's manifest"],
  [['exportId', 'eventId'], "a bulk export's log"],
  [['index-version', 'files'], "a package's index"],
  [['runID', 'seed'], "Synthea's record of its run"],
];

export function byProductNamed(name: string): string | undefined {
  const unpacked = name.replace(/\.gz$/i, '');
  return BY_NAME.find(([pattern]) => pattern.test(unpacked))?.[1];
}

export function byProductHolding(value: Json | undefined): string | undefined {
  if (!isObject(value) || 'resourceType' in value) return undefined;
  return BY_KEYS.find(([keys]) => keys.every((key) => key in value))?.[1];
}

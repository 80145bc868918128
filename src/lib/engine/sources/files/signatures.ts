import { asciiOf } from './content';

const UNPACK = 'Ferry opens zip and gzip only. Unpack it first, and choose its files.';
const EXPORT = 'Export the data as FHIR JSON or XML.';

/* eslint-disable no-control-regex -- These match the first bytes of binary formats. */
const ZIP = /^PK(\x03\x04|\x05\x06|\x07\x08)/;
const GZIP = /^\x1f\x8b/;
const FOREIGN: Array<[signature: RegExp, what: string, remedy: string]> = [
  [/^[^]{257}ustar(\x00| {2}\x00)/, 'a tar archive', UNPACK],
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
/* eslint-enable no-control-regex */

export function containerOf(head: Uint8Array): 'zip' | 'gzip' | undefined {
  const start = asciiOf(head.subarray(0, 4));
  if (ZIP.test(start)) return 'zip';
  return GZIP.test(start) ? 'gzip' : undefined;
}

/** What a file is and what to do about it, if it is of a well-known format that Ferry does not read. */
export function describeForeign(head: Uint8Array): string | undefined {
  const start = asciiOf(head.subarray(0, 300));
  // FHIR may say DICM anywhere.
  if (/^(\xef\xbb\xbf)?\s*([[{]\s*["{]|<[?\w])/.test(start)) return undefined;
  const [, what, remedy] = FOREIGN.find(([signature]) => signature.test(start)) ?? [];
  return what && `It is ${what}. ${remedy}`;
}

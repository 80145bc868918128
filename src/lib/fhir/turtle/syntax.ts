// What reading and printing Turtle share. N3.js stays out of this file, which loads with the engine; the rest of turtle/ is lazy.
import type { Release } from '../resource';

export const FHIR = 'http://hl7.org/fhir/';
export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

/** An error whose message is for users. */
export class TurtleError extends Error {
  override readonly name = 'TurtleError';
}

/** FHIR's RDF came with STU3. */
export function hasTurtle(release: Release): boolean {
  return release !== 'DSTU2';
}

export function checkHasTurtle(release: Release): void {
  if (!hasTurtle(release)) throw new TurtleError(`${release} has no Turtle form, which came with STU3.`);
}

const INTEGER = /^[+-]?\d+$/;
const ANY_URI: Array<[string, RegExp]> = [['anyURI', /^/]];
const MOMENTS: Array<[string, RegExp]> = [
  ['dateTime', /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['gYearMonth', /^\d{4}-\d\d$/],
  ['gYear', /^\d{4}$/],
];

/** The datatypes of XML Schema that a primitive can have, each with the text that takes it. */
const DATATYPES: Record<string, Array<[string, RegExp]>> = {
  boolean: [['boolean', /^(true|false)$/]],
  integer: [['integer', INTEGER]],
  integer64: [['long', INTEGER]],
  unsignedInt: [['nonNegativeInteger', INTEGER]],
  positiveInt: [['positiveInteger', INTEGER]],
  decimal: [
    ['decimal', /^[+-]?[\d.]+$/],
    ['double', /^[+-]?[\d.]+e[+-]?\d+$/i],
  ],
  base64Binary: [['base64Binary', /^/]],
  time: [['time', /^\d\d:\d\d:\d\d/]],
  date: MOMENTS.slice(1),
  dateTime: MOMENTS,
  instant: MOMENTS.slice(0, 1),
  uri: ANY_URI,
  url: ANY_URI,
  canonical: ANY_URI,
  oid: ANY_URI,
  uuid: ANY_URI,
};

/** https://hl7.org/fhir/rdf.html#primitive. Text that does not fit its type is a plain string. */
export function datatypeOf(type: string, text: string): string {
  return XSD + (DATATYPES[type]?.find(([, pattern]) => pattern.test(text))?.[0] ?? 'string');
}

/** Whether some value of the primitive has the datatype. */
export function hasDatatype(type: string, datatype: string): boolean {
  return (DATATYPES[type] ?? [['string']]).some(([name]) => XSD + name === datatype);
}

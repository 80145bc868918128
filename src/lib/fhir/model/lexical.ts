// XML and Turtle hold every primitive as text, in the spellings of XML Schema.
import { numberSpelled, type Json } from '../json';
import type { Primitive } from './definitions';

const XML_NUMBER = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/;

/** A value that does not fit its type stays text, for validation to report. */
export function readPrimitive(primitive: Primitive | undefined, text: string): Json {
  if (primitive?.json === 'boolean' && /^(true|false)$/.test(text.trim())) return text.trim() === 'true';
  if (primitive?.json !== 'number') return text;
  // XML Schema allows `+1`, `01` and `.50`. They get JSON's spelling of the same value and precision.
  const [isNumber, minus = '', whole = '', fraction, exponent = ''] = XML_NUMBER.exec(text.trim()) ?? [];
  const spelling = `${minus}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
  return (isNumber ? numberSpelled(spelling) : undefined) ?? text;
}

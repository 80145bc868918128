import { numberSpelled, type Json } from '../json';
import type { Primitive } from '../model/definitions';

const XML_NUMBER = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?([eE][+-]?\d+)?$/;

/** A value that does not fit its type stays text, for validation to report. */
export function readPrimitive(primitive: Primitive | undefined, text: string): Json {
  if (primitive?.json === 'boolean') return readBoolean(text.trim()) ?? text;
  if (primitive?.json === 'number') return numberSpelled(text) ?? readLooseNumber(text.trim()) ?? text;
  return text;
}

function readBoolean(text: string): boolean | undefined {
  return text === 'true' || text === 'false' ? text === 'true' : undefined;
}

/** XML Schema allows `+1`, `01` and `.50`. They get JSON's spelling of the same value and precision. */
function readLooseNumber(text: string): Json | undefined {
  const match = XML_NUMBER.exec(text);
  if (!match) return undefined;
  const [, minus = '', whole = '', fraction, exponent = ''] = match;
  return numberSpelled(
    `${minus}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`,
  );
}

// The parameters of a line, read as the server will read them.
import { encodeParameters } from '$lib/fhir/search';

export interface Parameter {
  key: string;
  value: string;
  /** As it stands in the line. Only an edit of this very parameter changes it. */
  text: string;
}

export function parseParameters(text: string): Parameter[] {
  return text
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      // Without the ampersand, a question mark at the start would be dropped.
      const [[key, value] = ['', '']] = new URLSearchParams(`&${encodeParameters(pair)}`);
      return { key, value, text: pair };
    });
}

export function parameter(key: string, value: string): Parameter {
  return { key, value, text: `${escape(key).replaceAll('=', '%3D')}=${escape(value)}` };
}

export function withParameters(path: string, parameters: Parameter[]): string {
  return parameters.length === 0 ? path : `${path}?${parameters.map(({ text }) => text).join('&')}`;
}

/** Only what would be misread, so that the line stays legible. The job escapes the rest. */
function escape(text: string): string {
  return text.replace(/[%&#+\s]/g, encodeURIComponent);
}

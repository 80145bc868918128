/** Its message is for users. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
}

export interface Position {
  line: number;
  column: number;
}

export function errorAt({ line, column }: Position, cause: string): XmlError {
  return new XmlError(`${cause} (line ${line}, column ${column}).`);
}

/** Names and text from a file can be of any length. */
export function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

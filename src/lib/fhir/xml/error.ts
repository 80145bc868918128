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

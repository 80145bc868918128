/** A File stands for one state of a file on disk: https://w3c.github.io/FileAPI/#dfn-error-codes */
export function isChangeOnDisk(error: unknown): boolean {
  return error instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(error.name);
}

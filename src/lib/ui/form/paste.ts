import type { InputFile } from '$lib/engine/sources/source';

const INPUTS_WITHOUT_TEXT = ['button', 'checkbox', 'file', 'radio', 'submit'];

export function isTextField(target: EventTarget | null): boolean {
  if (target instanceof HTMLInputElement) return !INPUTS_WITHOUT_TEXT.includes(target.type);
  return target instanceof HTMLTextAreaElement || (target instanceof HTMLElement && target.isContentEditable);
}

/** Undefined unless it looks like FHIR, so that a stray URL or word does not become the source. */
export function pastedTextOf(data: DataTransfer): InputFile | undefined {
  const text = data.getData('text/plain');
  const isJson = /^\s*[{[]/.test(text) && text.includes('resourceType');
  const isXml = /^\s*</.test(text) && /xmlns(:\w+)?=.http:\/\/hl7\.org\/fhir|<id value=/.test(text);
  if (!isJson && !isXml) return undefined;
  // A selection easily takes in a blank line, and none may come before an XML declaration.
  return { name: 'Pasted text', content: new Blob([isXml ? text.trimStart() : text]) };
}

/** A screenshot on the clipboard is a file too. */
export function hasPastedFiles({ files }: DataTransfer): boolean {
  return [...files].some(({ type }) => !type.startsWith('image/'));
}

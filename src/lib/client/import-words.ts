// What servers say of an import, as text for the user.
import { objectIn, objectsIn, textIn, type Json, type JsonObject } from '../fhir/json';
import { reportsError } from '../fhir/wording';

/** Undefined if it complains of nothing. The text may hold the files' URLs. */
export function complaintsIn(body: Json | undefined): string | undefined {
  const issues = reportsError(body) ? objectsIn(objectIn(body).issue).flatMap(linesOfIssue) : [];
  const files = objectsIn(objectIn(body).error).map(describeErrorFile);
  return [...new Set([...issues, ...files])].join('; ') || undefined;
}

/** HAPI gives a percentage, in the body too, where a page can read it. Azure counts what it has imported. */
export function progressIn(header: string | null, body: Json | undefined): string | undefined {
  const texts = [header, ...objectsIn(objectIn(body).issue).map(({ diagnostics }) => textIn(diagnostics))];
  const percentage = /\b\d{1,3}(\.\d{1,2})?%/.exec(texts.join(' '))?.[0];
  const count = objectsIn(objectIn(body).output).reduce((sum, file) => sum + (Number(file.count) || 0), 0);
  return percentage ?? (count > 0 ? `${count.toLocaleString('en')} so far` : undefined);
}

function linesOfIssue({ diagnostics, details }: JsonObject): string[] {
  const text = textIn(diagnostics) ?? textIn(objectIn(details).text);
  if (!text?.includes('"reportMsg"')) return text ? [text] : [];
  // HAPI's report is JSON inside the text, with a line for each error among its counts.
  return text
    .replaceAll('\\"', '"')
    .split('\\n')
    .flatMap((line) => /^ +\* (?![A-Z_]+: \d+$)(.+)/.exec(line)?.[1] ?? []);
}

function describeErrorFile({ count, inputUrl, url }: JsonObject): string {
  return `${Number(count) || 'Some'} lines of ${textIn(inputUrl) ?? 'a file'} failed, and its log ${textIn(url) ?? ''} says why`;
}

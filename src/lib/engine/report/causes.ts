/** What differs between two problems of one cause: ids, places in files and bundles, quoted values and counts. */
const PARTICULARS: Array<[RegExp, string]> = [
  [/\b([A-Z][A-Za-z]+)(\/[\w.-]*\w|\?\S*[^\s,.])(?: \([^()]*(?:\([^()]*\)[^()]*)?\))?/g, '$1/…'],
  [/\b([A-Z][A-Za-z]+) \([^()]*, (?:entry|line) \d+\)/g, '$1/…'],
  [/\burn:(uuid|oid):[\w.-]*\w/g, 'urn:$1:…'],
  [/\[\d+\]/g, ''],
  [/"[^"]*"/g, '"…"'],
  [/\b\d+ more\b/g, 'more'],
];

/** A problem's words without what is particular to one resource. Of several lines, the first counts. */
export function causeOf(detail = ''): string {
  const [first = ''] = detail.split('\n', 1);
  return PARTICULARS.reduce((text, [pattern, general]) => text.replace(pattern, general), first);
}

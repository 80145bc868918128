// Tells Turtle by its start. This is not in turtle/, since the first page needs it for pasted text and must not load
// N3.js.
const DIRECTIVE = /^(@prefix|@base|@version|prefix\s+[\w.-]*:\s*<|base\s*<)/i;
/** Before any directive, a predicate or a type can only be a whole IRI, which no tag of XML looks like. */
const TRIPLE = /^(<[^\s<>"]*>|_:\S+|\[\s*\]?)\s*(a\s*)?<(https?:\/\/|urn:)[^\s<>"]*>/;

/** Whether a text starts, after any comments, with a directive or a triple. */
export function startsAsTurtle(text: string): boolean {
  const start = text.search(/^[ \t\ufeff]*[^#\s]/m);
  const rest = start < 0 ? '' : text.slice(start, start + 5000).trimStart();
  return DIRECTIVE.test(rest) || TRIPLE.test(rest);
}

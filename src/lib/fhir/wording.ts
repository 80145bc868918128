// Lists and excerpts in messages for the user.

/** Names the first few, and counts the rest. */
export function listFew<T>(items: T[], nameOf: (item: T) => string = String): string {
  const shown = items.slice(0, 5).map(nameOf);
  const rest = items.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** `a, b or c` */
export function listChoices(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join();
}

/** Names and text from a file can be of any length. */
export function shorten(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

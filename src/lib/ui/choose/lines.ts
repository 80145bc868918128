// The Search field as a list of lines. Whatever is not named in a change stays as it was typed.

export interface Found<T> {
  index: number;
  line: string;
  meaning: T;
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n?|\n/);
}

export function countLines(text: string): number {
  return linesOf(text).filter((line) => line.trim() !== '').length;
}

/** The lines that `parse` understands. It sees each without the spaces and the slash that a job skips too. */
export function findLines<T>(text: string, parse: (line: string) => T | undefined): Array<Found<T>> {
  return linesOf(text).flatMap((typed, index) => {
    const line = typed.trim().replace(/^\//, '');
    const meaning = parse(line);
    return meaning === undefined ? [] : [{ index, line, meaning }];
  });
}

/** The line at `index`, or else the nearest one above it, or else the first. */
export function pickLine<T>(lines: Array<Found<T>>, index: number): Found<T> | undefined {
  return lines.findLast((line) => line.index <= index) ?? lines[0];
}

export function replaceLine(text: string, index: number, line: string): string {
  return linesOf(text).with(index, line).join('\n');
}

export function removeLines(text: string, unwanted: Array<{ index: number }>): string {
  const indexes = new Set(unwanted.map(({ index }) => index));
  return linesOf(text)
    .filter((_, index) => !indexes.has(index))
    .join('\n');
}

export function appendLines(text: string, lines: string[]): string {
  return lines.length === 0 ? text : [text.trimEnd(), ...lines].filter(Boolean).join('\n');
}

/** Where an edit took place. */
export function firstChangedLine(before: string, after: string): number {
  const old = linesOf(before);
  return linesOf(after).findIndex((line, index) => line !== old[index]);
}

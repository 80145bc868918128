// All that the command prints or asks goes through here, so that no server, file or argument can steer the terminal.
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { FerryError } from '../../../client/errors';

/** With the characters that reverse the direction of text. */
const CONTROL_CHARACTERS = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** Whether a person reads the output, and no log or script. Only then does it show patients' data unasked. */
export function isWatched(isJson: boolean): boolean {
  return !isJson && process.stdout.isTTY && !process.env.CI;
}

export function print(text: string): void {
  process.stdout.write(`${plain(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

/** JSON escapes only the first 32 control characters by itself. */
export function printJson(value: object, isOneLine = false): void {
  const escape = (sign: string): string =>
    sign === '\n' ? sign : `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(
    `${JSON.stringify(value, null, isOneLine ? 0 : 2).replace(CONTROL_CHARACTERS, escape)}\n`,
  );
}

/** A file or a pipe gets the text as it is. */
export async function printCsv(file: Blob): Promise<void> {
  if (process.stdout.isTTY) return print((await file.text()).trimEnd());
  for await (const bytes of file.stream())
    await new Promise((resolve) => process.stdout.write(bytes, resolve));
}

export function plain(text: string): string {
  return text.replace(CONTROL_CHARACTERS, (sign) => (sign === '\n' ? sign : sign === '\t' ? ' ' : ''));
}

/** For a value within a line of Ferry's own, which must not pass for further lines. */
export function oneLine(text: string): string {
  return plain(text).replaceAll('\n', ' ');
}

/** Columns that are numbers line up on the right. */
export function table(rows: Array<Array<string | number>>, indent = ''): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell.toLocaleString('en') : oneLine(cell))),
  );
  const widths: number[] = [];
  for (const row of cells) row.forEach(({ length }, at) => (widths[at] = Math.max(widths[at] ?? 0, length)));
  const pad = (cell: string, at: number): string =>
    typeof rows.at(-1)?.[at] === 'number' ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  return cells.map((row) => (indent + row.map(pad).join('  ')).trimEnd());
}

export async function ask(question: string, signal: AbortSignal, isHidden = false): Promise<string> {
  const silent = new Writable({ write: (_chunk, _encoding, done) => done() });
  // Only in raw mode does the terminal not echo. Otherwise it edits the line itself, and sends Ctrl-C as a signal.
  const reader = createInterface({ input: process.stdin, output: silent, terminal: isHidden });
  process.stderr.write(plain(question));
  try {
    return await new Promise<string>((resolve, reject) => {
      reader.on('close', () => reject(new FerryError('Nothing was changed.')));
      reader.question('', { signal }).then(resolve, reject);
    });
  } finally {
    reader.close();
    if (isHidden) process.stderr.write('\n');
  }
}

/** Spreadsheets run a cell that starts with one of these, also after white space or a quote, or in full width. */
const FORMULA = /^[\s"]*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** It takes a whole run of separators at once, which looking ahead from each would make quadratic. */
const CELL_START = /[;\t\r\n][\s"]*([=+\-@＝＋－＠])?/g;

/** One line of RFC 4180. Text is quoted wherever a spreadsheet might split it, and never becomes a formula. */
export function csvLine(cells: Array<string | number | undefined>): string {
  return `${cells.map((cell = '') => (typeof cell === 'number' ? cell : textCell(cell))).join(',')}\r\n`;
}

function textCell(text: string): string {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each, and ignores quotes that start elsewhere.
  const inert = text.replace(CELL_START, (start: string, sign?: string) =>
    sign ? start.replace(/[;\t\r\n]/g, "$&'") : start,
  );
  const cell = FORMULA.test(inert) ? `'${inert}` : inert;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** Spreadsheets run a cell that starts with one of these, also after white space or in full width. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;

/** One line of RFC 4180. Text is quoted wherever a spreadsheet might split it, and never becomes a formula. */
export function csvLine(cells: Array<string | number | undefined>): string {
  return `${cells.map((cell = '') => (typeof cell === 'number' ? cell : textCell(cell))).join(',')}\r\n`;
}

function textCell(text: string): string {
  // Where the list separator is a semicolon, a spreadsheet starts a cell after each, and ignores quotes that start elsewhere.
  const inert = text.replace(/([;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  const cell = FORMULA.test(inert) ? `'${inert}` : inert;
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

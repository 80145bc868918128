import { csvLine } from './csv';

const LINES_PER_PART = 10_000;

/** Hands its lines to the browser in parts, so that a long file is never one string. */
export class CsvFile {
  private readonly parts: Blob[] = [];
  private lines: string[];

  constructor(header: string[]) {
    this.lines = [csvLine(header)];
  }

  add(cells: Parameters<typeof csvLine>[0]): void {
    if (this.lines.push(csvLine(cells)) < LINES_PER_PART) return;
    this.parts.push(new Blob([this.lines.join('')]));
    this.lines = [];
  }

  finish(): Blob {
    return new Blob([...this.parts, this.lines.join('')], { type: 'text/csv;charset=utf-8' });
  }
}

import type { Position } from './error';

/** A place in the document. */
export interface Mark extends Position {
  offset: number;
}

const BARE_AMPERSAND_OR_LITERAL =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&#?\w*[^#\w;]/g;

/** The latest stretch of a document, for what the tokenizer does not tell: how something was spelled. */
export class SourceWindow {
  private text = '';
  private start = 0;

  get end(): number {
    return this.start + this.text.length;
  }

  append(text: string): void {
    this.text += text;
  }

  forgetBefore(offset: number): void {
    if (offset <= this.start) return;
    this.text = this.text.slice(offset - this.start);
    this.start = offset;
  }

  slice(from: number, to: number): string {
    return this.text.slice(from - this.start, to - this.start);
  }

  /** No tag has a `<` inside it. */
  startOfTag(end: number): number {
    return this.start + this.text.lastIndexOf('<', end - this.start - 1);
  }

  /** The tokenizer reads on from such an `&` to the next `;`, and so fails far from the cause. */
  findBareAmpersand(from: Mark, to: number): Position | undefined {
    const text = this.slice(from.offset, to);
    for (const { 0: found, index } of text.matchAll(BARE_AMPERSAND_OR_LITERAL)) {
      if (!found.startsWith('&')) continue;
      const lines = text.slice(0, index + 1).split(/\r\n?|\n/);
      const column = (lines.length > 1 ? 0 : from.column) + (lines.at(-1)?.length ?? 0);
      return { line: from.line + lines.length - 1, column };
    }
    return undefined;
  }
}

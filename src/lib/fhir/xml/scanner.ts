import type { SaxesTagNS } from 'saxes';
import { shorten } from '../wording';
import { errorAt, type XmlError } from './error';
import { SourceWindow, type Mark } from './source-window';
import { createTokenizer } from './syntax';

export interface ScanHandler {
  open(tag: SaxesTagNS): void;
  close(): void;
  text(text: string, isCdata: boolean): void;
}

const DOCTYPE = 'It has a DOCTYPE, which FHIR forbids. Ferry resolves no DTDs or entities';
const BARE_AMPERSAND = 'It is not well-formed XML: an "&" must be written as "&amp;"';
const UNKNOWN_ENTITY =
  'It has a named entity that XML does not define. Write the character itself, or its number, as in "&#160;"';

/** Tells of the tags and text of a well-formed document, and throws where it stops being one. */
export class Scanner {
  readonly source = new SourceWindow();
  /** Just past the latest tag. */
  readonly mark: Mark = { offset: 0, line: 1, column: 0 };
  /** The tags that are open, outermost first. */
  readonly tags: SaxesTagNS[] = [];
  private readonly tokenizer = createTokenizer();
  private halfCharacter = '';

  constructor(private readonly handler: ScanHandler) {
    this.tokenizer.on('opentag', (tag) => this.open(tag));
    this.tokenizer.on('closetag', (tag) => this.close(tag));
    this.tokenizer.on('text', (text) => handler.text(text, false));
    this.tokenizer.on('cdata', (text) => handler.text(text, true));
    this.tokenizer.on('doctype', () => {
      throw errorAt(this.tokenizer, DOCTYPE);
    });
    this.tokenizer.on('error', ({ message }) => {
      throw this.explain(message);
    });
  }

  write(text: string): void {
    const joined = this.halfCharacter + text;
    this.halfCharacter = /[\uD800-\uDBFF]/.test(joined.slice(-1)) ? joined.slice(-1) : '';
    // The tokenizer would pair a lone surrogate with whatever follows. U+FFFF is one that it refuses.
    const whole = joined.slice(0, joined.length - this.halfCharacter.length).replace(/\p{Cs}/gu, '\uFFFF');
    this.source.append(whole);
    this.tokenizer.write(whole);
  }

  end(): void {
    const unclosed = this.tags.at(-1);
    if (unclosed) {
      throw (
        this.explainAmpersand(this.source.end) ??
        errorAt(this.tokenizer, `It is cut off before </${shorten(unclosed.name)}>`)
      );
    }
    this.tokenizer.write(this.halfCharacter).close();
  }

  private open(tag: SaxesTagNS): void {
    this.moveMark();
    this.tags.push(tag);
    this.handler.open(tag);
  }

  private close({ name, isSelfClosing }: SaxesTagNS): void {
    this.moveMark();
    // The tokenizer closes an element first, and only then checks that the names match.
    if (!isSelfClosing) this.checkClosingTag(name);
    this.tags.pop();
    this.handler.close();
  }

  private checkClosingTag(expected: string): void {
    const { offset } = this.mark;
    const found = this.source.slice(this.source.startOfTag(offset) + 2, offset - 1).trimEnd();
    if (found === expected) return;
    const cause = `</${shorten(found)}> stands where </${shorten(expected)}> should`;
    throw errorAt(this.mark, `It is not well-formed XML: ${cause}`);
  }

  private moveMark(): void {
    this.mark.offset = this.tokenizer.position;
    this.mark.line = this.tokenizer.line;
    this.mark.column = this.tokenizer.column;
  }

  private explain(message: string): XmlError {
    if (message.includes('doctype declaration')) return errorAt(this.tokenizer, DOCTYPE);
    if (message === 'undefined entity.') return errorAt(this.tokenizer, UNKNOWN_ENTITY);
    return (
      (message.includes('entity') ? this.explainAmpersand(this.tokenizer.position) : undefined) ??
      errorAt(this.tokenizer, `It is not well-formed XML: ${shorten(message.replace(/\.$/, ''))}`)
    );
  }

  private explainAmpersand(before: number): XmlError | undefined {
    const position = this.source.findBareAmpersand(this.mark, before);
    return position && errorAt(position, BARE_AMPERSAND);
  }
}

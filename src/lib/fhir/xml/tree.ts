// From the text of a document to its elements, within the limits of depth and length.
import type { SaxesTagNS } from 'saxes';
import { detach, MAX_DEPTH, TOO_DEEP } from '../json';
import { idInUrl } from '../reference';
import { shorten } from '../wording';
import { createTokenizer, isPlainTag, rewriteDiv } from './narrative';
import {
  errorAt,
  isFhirNamespace,
  XHTML_NAMESPACE,
  XmlError,
  XMLNS_NAMESPACE,
  XSI_NAMESPACE,
  type Position,
} from './syntax';

interface TreeOptions {
  maxPartLength: number;
  /** Throws if the document is not wanted. */
  checkRoot(tag: SaxesTagNS, root: XmlElement): void;
  /** Gets the entries of a root Bundle in place of the tree. */
  onEntry?(entry: XmlElement): void;
}

interface OpenDiv {
  element: XmlElement;
  start: number;
  /** How many tags are open around it. */
  depth: number;
  isPlain: boolean;
}

/** Limits are checked this often, however much text is written at once. */
const PIECE_LENGTH = 1 << 16;

export class TreeBuilder {
  root: XmlElement | undefined;
  private readonly scanner = new Scanner(this);
  private readonly path: XmlElement[] = [];
  private div: OpenDiv | undefined;
  private entry: XmlElement | undefined;
  /** Where the open entry began, or else where the last one ended. */
  private partStart = 0;
  /** The characters before that which belong to the root. */
  private rootLength = 0;
  private countedChildren = 0;

  constructor(private readonly options: TreeOptions) {}

  write(text: string): void {
    const { scanner } = this;
    for (let at = 0; at < text.length; at += PIECE_LENGTH) {
      scanner.write(text.slice(at, at + PIECE_LENGTH));
      this.checkLength(scanner.length);
      scanner.forgetBefore(this.div?.start ?? scanner.mark.offset);
    }
  }

  end(): XmlElement {
    if (!this.root) throw new XmlError('It ends before its first element.');
    this.scanner.end();
    return this.root;
  }

  open(tag: SaxesTagNS): void {
    const { mark, tags } = this.scanner;
    if (tags.length - (this.div?.depth ?? 0) > MAX_DEPTH) throw errorAt(mark, TOO_DEEP);
    if (this.div) this.div.isPlain &&= isPlainTag(tag);
    else if (this.isDiv(tag)) this.openDiv(tag);
    else this.openElement(tag);
  }

  close(): void {
    if (!this.div) this.closeElement();
    else if (this.div.depth === this.scanner.tags.length) this.closeDiv(this.div);
  }

  text(text: string, isCdata: boolean): void {
    const element = this.path.at(-1);
    if (this.div) this.div.isPlain &&= !isCdata;
    else if (element && /[^ \t\r\n]/.test(text))
      element.fault ??= `has the text "${shorten(text.trim())}", for which FHIR has no place`;
  }

  private openElement(tag: SaxesTagNS): void {
    const element = elementOf(tag, this.scanner.mark);
    if (!this.root) {
      this.options.checkRoot(tag, element);
      this.root = element;
    } else if (this.isSplitOff(element)) this.openEntry(element);
    this.path.push(element);
  }

  private closeElement(): void {
    const element = this.path.pop();
    if (element && element === this.entry) this.closeEntry(element);
    else if (element) this.path.at(-1)?.children.push(element);
  }

  private isSplitOff({ name }: XmlElement): boolean {
    return (
      this.path.length === 1 && name === 'entry' && this.root?.name === 'Bundle' && !!this.options.onEntry
    );
  }

  private openEntry(entry: XmlElement): void {
    const start = this.scanner.startOfTag();
    this.checkLength(start);
    // The spaces and comments between entries are not kept, so they do not add up.
    if (this.root?.children.length !== this.countedChildren) this.rootLength += start - this.partStart;
    this.countedChildren = this.root?.children.length ?? 0;
    [this.entry, this.partStart] = [entry, start];
  }

  private closeEntry(entry: XmlElement): void {
    const { offset } = this.scanner.mark;
    this.checkLength(offset);
    [this.entry, this.partStart] = [undefined, offset];
    this.options.onEntry?.(entry);
  }

  private checkLength(end: number): void {
    const { maxPartLength } = this.options;
    if (end - this.partStart + (this.entry ? 0 : this.rootLength) <= maxPartLength) return;
    const limit = `the limit of ${maxPartLength.toLocaleString('en')} characters`;
    const position = this.entry ?? this.root ?? this.scanner.mark;
    throw errorAt(position, `${this.entry ? 'An entry' : 'The resource'} is longer than ${limit}`);
  }

  private isDiv({ local, uri, attributes }: SaxesTagNS): boolean {
    const parent = this.path.at(-1);
    if (local !== 'div' || !parent) return false;
    return uri === XHTML_NAMESPACE || (isFhirNamespace(uri) && parent.name === 'text' && !attributes.value);
  }

  private openDiv(tag: SaxesTagNS): void {
    const { mark } = this.scanner;
    this.div = {
      element: { name: 'div', line: mark.line, column: mark.column, children: [] },
      start: this.scanner.startOfTag(),
      depth: this.path.length,
      isPlain: isPlainTag(tag) && 'xmlns' in tag.attributes,
    };
  }

  private closeDiv({ element, start, isPlain }: OpenDiv): void {
    const { mark, tags } = this.scanner;
    const markup = this.scanner.slice(start, mark.offset);
    try {
      element.xhtml = detach(
        isPlain
          ? markup
          : rewriteDiv(markup, Object.fromEntries(tags.flatMap(({ ns }) => Object.entries(ns)))),
      );
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      element.fault = `is not XHTML: ${error.message}`;
    }
    this.path.at(-1)?.children.push(element);
    this.div = undefined;
  }
}

/** An element as it was read, before the model is asked what it means. */
export interface XmlElement extends Position {
  name: string;
  value?: string;
  /** Those beside `value`. */
  attributes?: Array<[name: string, value: string]>;
  /** Those that have closed. */
  children: XmlElement[];
  /** The markup, if the element is a narrative's div. */
  xhtml?: string;
  /** Why JSON cannot hold it, whatever the model says. */
  fault?: string;
}

function elementOf(tag: SaxesTagNS, { line, column }: Position): XmlElement {
  const element: XmlElement = { name: tag.local, line, column, value: undefined, children: [] };
  if (!isFhirNamespace(tag.uri)) element.fault = `is in the namespace "${shorten(tag.uri)}", not in FHIR's`;
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (!attribute || attribute.uri === XMLNS_NAMESPACE || attribute.uri === XSI_NAMESPACE) continue;
    if (name === 'value') element.value = detach(attribute.value);
    else (element.attributes ??= []).push([name, detach(attribute.value)]);
  }
  return element;
}

/** The ids by which something may refer to an entry. */
export function idsIn({ name, value, children }: XmlElement): string[] {
  const own = name === 'id' ? value : name === 'fullUrl' && value ? idInUrl(value) : undefined;
  return [...(own === undefined ? [] : [own]), ...children.flatMap(idsIn)];
}

const BARE_AMPERSAND_OR_LITERAL =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&#?\w*[^#\w;]/g;
const DOCTYPE = 'It has a DOCTYPE, which FHIR forbids. Ferry resolves no DTDs or entities';
const BARE_AMPERSAND = 'It is not well-formed XML: an "&" must be written as "&amp;"';
const UNKNOWN_ENTITY =
  'It has a named entity that XML does not define. Write the character itself, or its number, as in "&#160;"';

/** Tells of the tags and text of a well-formed document, and throws where it stops being one. */
class Scanner {
  /** Just past the latest tag. */
  readonly mark = { offset: 0, line: 1, column: 0 };
  /** The tags that are open, outermost first. */
  readonly tags: SaxesTagNS[] = [];
  private readonly tokenizer = createTokenizer();
  private halfCharacter = '';
  /** The latest stretch of the document, for what the tokenizer does not tell: how something was spelled. */
  private source = '';
  private sourceStart = 0;

  constructor(private readonly handler: TreeBuilder) {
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
    this.source += whole;
    this.tokenizer.write(whole);
  }

  end(): void {
    const unclosed = this.tags.at(-1);
    if (unclosed) {
      throw (
        this.explainAmpersand(this.length) ??
        errorAt(this.tokenizer, `It is cut off before </${shorten(unclosed.name)}>`)
      );
    }
    this.tokenizer.write(this.halfCharacter).close();
  }

  get length(): number {
    return this.sourceStart + this.source.length;
  }

  forgetBefore(offset: number): void {
    if (offset > this.sourceStart)
      [this.source, this.sourceStart] = [this.slice(offset, this.length), offset];
  }

  slice(from: number, to: number): string {
    return this.source.slice(from - this.sourceStart, to - this.sourceStart);
  }

  /** Of the latest tag. No tag has a `<` inside it. */
  startOfTag(): number {
    return this.sourceStart + this.source.lastIndexOf('<', this.mark.offset - this.sourceStart - 1);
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
    const found = this.slice(this.startOfTag() + 2, this.mark.offset - 1).trimEnd();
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

  /** The tokenizer reads on from a bare `&` to the next `;`, and so fails far from the cause. */
  private explainAmpersand(before: number): XmlError | undefined {
    const { mark } = this;
    const text = this.slice(mark.offset, before);
    for (const { 0: found, index } of text.matchAll(BARE_AMPERSAND_OR_LITERAL)) {
      if (!found.startsWith('&')) continue;
      const lines = text.slice(0, index + 1).split(/\r\n?|\n/);
      const column = (lines.length > 1 ? 0 : mark.column) + (lines.at(-1)?.length ?? 0);
      return errorAt({ line: mark.line + lines.length - 1, column }, BARE_AMPERSAND);
    }
    return undefined;
  }
}

import type { SaxesTagNS } from 'saxes';
import { detach } from '../detach';
import { MAX_DEPTH, TOO_DEEP } from '../json';
import { shorten } from '../wording';
import { elementOf, type XmlElement } from './element';
import { errorAt, XmlError } from './error';
import { isPlainTag, rewriteDiv } from './narrative';
import { Scanner, type ScanHandler } from './scanner';
import { isFhirNamespace, XHTML_NAMESPACE, type Namespaces } from './syntax';

export interface TreeOptions {
  maxPartLength: number;
  /** Throws if the document is not wanted. */
  checkRoot(tag: SaxesTagNS, root: XmlElement): void;
  /** If given, it gets the entries of a root Bundle, and the tree does not. */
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

/** Builds the elements of a document, within the limits of depth and length. */
export class TreeBuilder implements ScanHandler {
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
      this.checkLength(scanner.source.end);
      scanner.source.forgetBefore(this.div?.start ?? scanner.mark.offset);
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
    const { source, mark } = this.scanner;
    const start = source.startOfTag(mark.offset);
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
    const { source, mark } = this.scanner;
    this.div = {
      element: { name: 'div', line: mark.line, column: mark.column, children: [] },
      start: source.startOfTag(mark.offset),
      depth: this.path.length,
      isPlain: isPlainTag(tag) && 'xmlns' in tag.attributes,
    };
  }

  private closeDiv({ element, start, isPlain }: OpenDiv): void {
    const { source, mark, tags } = this.scanner;
    const markup = source.slice(start, mark.offset);
    try {
      element.xhtml = detach(isPlain ? markup : rewriteDiv(markup, namespacesOf(tags)));
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      element.fault = `is not XHTML: ${error.message}`;
    }
    this.path.at(-1)?.children.push(element);
    this.div = undefined;
  }
}

function namespacesOf(tags: SaxesTagNS[]): Namespaces {
  return Object.fromEntries(tags.flatMap(({ ns }) => Object.entries(ns)));
}

// From the text of a document to its elements, within the limits of depth and length.
import type { SaxesTagNS } from 'saxes';
import { detach, MAX_DEPTH, TOO_DEEP } from '../json';
import { shorten } from '../wording';
import { createTokenizer, isPlainTag, rewriteDiv } from './narrative';
import { attempt, errorAt, isFhirNamespace, NAMESPACES, XmlError, type Position } from './syntax';

/** An element as it was read, before the model is asked what it means. */
export interface XmlElement extends Position {
  name: string;
  value?: string;
  /** The attributes other than `value`. */
  attributes?: Array<[name: string, value: string]>;
  /** The children that have closed. */
  children: XmlElement[];
  /** The markup, if the element is a narrative's div. */
  xhtml?: string;
  /** Why JSON cannot hold it, whatever the model says. */
  fault?: string;
}

interface TreeOptions {
  maxPartLength: number;
  /** Throws if the document is not wanted. */
  onRoot(root: XmlElement, namespace: string): void;
  /** Gets the entries of a root Bundle in place of the tree. */
  onEntry?(entry: XmlElement): void;
}

/** Both throw where the document stops being well-formed. */
export type TreeBuilder = { write(text: string): void; end(): XmlElement };

/** Limits are checked this often, however much text is written at once. */
const PIECE_LENGTH = 1 << 16;
const BARE_AMPERSAND_OR_LITERAL =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|&#?\w*[^#\w;]/g;
const MALFORMED = 'It is not well-formed XML';
const DOCTYPE = 'It has a DOCTYPE, which FHIR forbids. Ferry resolves no DTDs or entities';
const UNKNOWN_ENTITY =
  'It has a named entity that XML does not define. Write the character itself, or its number, as in "&#160;"';

export function buildTree({ maxPartLength, onRoot, onEntry }: TreeOptions): TreeBuilder {
  const tokenizer = createTokenizer();
  /** Just past the latest tag. */
  const mark = { offset: 0, line: 1, column: 0 };
  /** What is open, outermost first. The tags inside a div make no elements. */
  const [tags, path]: [SaxesTagNS[], XmlElement[]] = [[], []];
  let root: XmlElement | undefined;
  let entry: XmlElement | undefined;
  let div: { element: XmlElement; start: number; isPlain: boolean } | undefined;
  /** The latest stretch of the document, for what the tokenizer does not tell: how something was spelled. */
  let [source, sourceStart, halfCharacter] = ['', 0, ''];
  /** Where the open entry began, or else where the last one ended, and how much before that belongs to the root. */
  let [partStart, rootLength, countedChildren] = [0, 0, 0];

  tokenizer.on('opentag', open);
  tokenizer.on('closetag', close);
  tokenizer.on('text', (text) => addText(text, false));
  tokenizer.on('cdata', (text) => addText(text, true));
  tokenizer.on('doctype', () => fail('doctype declaration'));
  tokenizer.on('error', ({ message }) => fail(message));
  return { write, end };

  function write(text: string): void {
    for (let at = 0; at < text.length; at += PIECE_LENGTH) {
      const piece = halfCharacter + text.slice(at, at + PIECE_LENGTH);
      halfCharacter = /[\uD800-\uDBFF]/.test(piece.slice(-1)) ? piece.slice(-1) : '';
      // The tokenizer would pair a lone surrogate with whatever follows. U+FFFF is one that it refuses.
      const whole = piece.slice(0, piece.length - halfCharacter.length).replace(/\p{Cs}/gu, '\uFFFF');
      source += whole;
      tokenizer.write(whole);
      checkLength(sourceStart + source.length);
      const needed = div?.start ?? mark.offset;
      if (needed > sourceStart) [source, sourceStart] = [slice(needed), needed];
    }
  }

  function end(): XmlElement {
    if (!root) throw new XmlError('It ends before its first element.');
    const unclosed = tags.at(-1)?.name;
    if (unclosed) throw findAmpersand() ?? errorAt(tokenizer, `It is cut off before </${shorten(unclosed)}>`);
    tokenizer.write(halfCharacter).close();
    return root;
  }

  function open(tag: SaxesTagNS): void {
    moveMark();
    if (tags.push(tag) - (div ? path.length : 0) > MAX_DEPTH) throw errorAt(mark, TOO_DEEP);
    if (div) div.isPlain &&= isPlainTag(tag);
    else if (isNarrative(tag, path.at(-1))) {
      const element = { name: 'div', line: mark.line, column: mark.column, children: [] };
      div = { element, start: startOfTag(), isPlain: isPlainTag(tag) && 'xmlns' in tag.attributes };
    } else {
      const element = elementOf(tag, mark);
      if (!root) onRoot(element, tag.uri);
      root ??= element;
      if (path.push(element) > 2 || element.name !== 'entry' || root.name !== 'Bundle' || !onEntry) return;
      const start = startOfTag();
      checkLength(start);
      // The spaces and comments between entries are not kept, so they do not add up.
      if (root.children.length !== countedChildren) rootLength += start - partStart;
      [entry, partStart, countedChildren] = [element, start, root.children.length];
    }
  }

  function close({ name, isSelfClosing }: SaxesTagNS): void {
    moveMark();
    // The tokenizer closes an element first, and only then checks that the names match.
    const found = isSelfClosing ? name : slice(startOfTag() + 2, mark.offset - 1).trimEnd();
    if (found !== name)
      throw errorAt(mark, `${MALFORMED}: </${shorten(found)}> stands where </${shorten(name)}> should`);
    tags.pop();
    if (div && tags.length > path.length) return;
    const element = div?.element ?? (path.pop() as XmlElement);
    if (div) {
      const markup = slice(div.start, mark.offset);
      const xhtml = div.isPlain ? markup : attempt(() => rewriteDiv(markup, tags));
      if (xhtml instanceof XmlError) element.fault = `is not XHTML: ${xhtml.message}`;
      else element.xhtml = detach(xhtml);
      div = undefined;
    }
    if (element !== entry) return void path.at(-1)?.children.push(element);
    checkLength(mark.offset);
    [entry, partStart] = [undefined, mark.offset];
    onEntry?.(element);
  }

  function addText(text: string, isCdata: boolean): void {
    const element = path.at(-1);
    if (div) div.isPlain &&= !isCdata;
    else if (element && /[^ \t\r\n]/.test(text))
      element.fault ??= `has the text "${shorten(text.trim())}", for which FHIR has no place`;
  }

  function moveMark(): void {
    mark.offset = tokenizer.position;
    mark.line = tokenizer.line;
    mark.column = tokenizer.column;
  }

  function slice(from: number, to = Infinity): string {
    return source.slice(from - sourceStart, to - sourceStart);
  }

  /** The offset at which the latest tag starts. No tag has a `<` inside it. */
  function startOfTag(): number {
    return sourceStart + source.lastIndexOf('<', mark.offset - sourceStart - 1);
  }

  function checkLength(partEnd: number): void {
    if (partEnd - partStart + (entry ? 0 : rootLength) <= maxPartLength) return;
    const limit = `the limit of ${maxPartLength.toLocaleString('en')} characters`;
    throw errorAt(entry ?? root ?? mark, `${entry ? 'An entry' : 'The resource'} is longer than ${limit}`);
  }

  function fail(message: string): never {
    if (message.includes('doctype declaration')) throw errorAt(tokenizer, DOCTYPE);
    if (message === 'undefined entity.') throw errorAt(tokenizer, UNKNOWN_ENTITY);
    const ampersand = message.includes('entity') ? findAmpersand(tokenizer.position) : undefined;
    throw ampersand ?? errorAt(tokenizer, `${MALFORMED}: ${shorten(message.replace(/\.$/, ''))}`);
  }

  /** The tokenizer reads on from a bare `&` to the next `;`, and so fails far from the cause. */
  function findAmpersand(before?: number): XmlError | void {
    const text = slice(mark.offset, before);
    for (const { 0: found, index } of text.matchAll(BARE_AMPERSAND_OR_LITERAL)) {
      if (!found.startsWith('&')) continue;
      const lines = text.slice(0, index + 1).split(/\r\n?|\n/);
      const column = (lines.length > 1 ? 0 : mark.column) + (lines.at(-1)?.length ?? 0);
      const line = mark.line + lines.length - 1;
      return errorAt({ line, column }, `${MALFORMED}: an "&" must be written as "&amp;"`);
    }
  }
}

function isNarrative({ local, uri, attributes }: SaxesTagNS, parent: XmlElement | undefined): boolean {
  if (local !== 'div' || !parent) return false;
  return uri === NAMESPACES.xhtml || (isFhirNamespace(uri) && parent.name === 'text' && !attributes.value);
}

function elementOf(tag: SaxesTagNS, { line, column }: Position): XmlElement {
  const element: XmlElement = { name: tag.local, line, column, value: undefined, children: [] };
  if (!isFhirNamespace(tag.uri)) element.fault = `is in the namespace "${shorten(tag.uri)}", not in FHIR's`;
  for (const name in tag.attributes) {
    const attribute = tag.attributes[name];
    if (!attribute || attribute.uri === NAMESPACES.xmlns || attribute.uri === NAMESPACES.xsi) continue;
    if (name === 'value') element.value = detach(attribute.value);
    else (element.attributes ??= []).push([name, detach(attribute.value)]);
  }
  return element;
}

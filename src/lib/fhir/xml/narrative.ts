// JSON holds a narrative as the text of one div: https://hl7.org/fhir/narrative.html#xhtml
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { MAX_DEPTH } from '../json';
import { isFhirNamespace, NAMESPACES, numberHtmlEntities, XmlError } from './syntax';

/** Always XML 1.0, since 1.1 would let in control characters that FHIR forbids. */
const OPTIONS = { xmlns: true, position: false, defaultXMLVersion: '1.0', forceXMLVersion: true } as const;

/** Throws XmlError at the first fault, unless it is given another handler. */
export function createTokenizer(additionalNamespaces?: Record<string, string>): SaxesParser<{ xmlns: true }> {
  const tokenizer = new SaxesParser({ ...OPTIONS, additionalNamespaces });
  tokenizer.on('error', ({ message }) => {
    throw new XmlError(message.replace(/\.$/, ''));
  });
  return tokenizer;
}

/** Whether a tag's text means the same wherever it stands, given that XHTML is the default namespace. */
export function isPlainTag({ prefix, uri, attributes }: SaxesTagNS): boolean {
  if (prefix !== '' || isFhirNamespace(uri)) return false;
  for (const name in attributes) if (name.includes(':') && !name.startsWith('xml:')) return false;
  return true;
}

/** Markup that is safe to put into a document, spelled as in JSON where it can be. Throws the cause if not. */
export function printDiv(text: string): string {
  const source = numberHtmlEntities(text.trim());
  if (!/^<([^\s<>!?:]+:)?div[\s/>]/.test(source)) throw new XmlError('it does not start with <div>');
  const tokenizer = createTokenizer({ '': NAMESPACES.xhtml });
  let root: SaxesTagNS | undefined;
  let [isPlain, depth, end] = [true, 0, 0];
  tokenizer.on('opentag', (tag) => {
    if (++depth > MAX_DEPTH) throw new XmlError(`it is nested more than ${MAX_DEPTH} levels deep`);
    root ??= tag;
    isPlain &&= isPlainTag(tag);
  });
  tokenizer.on('closetag', () => {
    depth--;
    end = tokenizer.position;
  });
  tokenizer.on('cdata', () => (isPlain = false));
  tokenizer.write(source).close();
  if (end !== source.length) throw new XmlError('something follows its </div>');
  if (!root || namespaceOf(root) !== NAMESPACES.xhtml)
    throw new XmlError('its namespace is not that of XHTML');
  if (!isPlain) return rewriteDiv(source, []);
  return root.attributes.xmlns ? source : `<div xmlns="${NAMESPACES.xhtml}"${source.slice('<div'.length)}`;
}

/** Spells a well-formed div without prefixes on its elements and without CDATA, which HTML would hide. */
export function rewriteDiv(source: string, ancestors: SaxesTagNS[]): string {
  const tokenizer = createTokenizer(Object.fromEntries(ancestors.flatMap(({ ns }) => Object.entries(ns))));
  const defaults = [NAMESPACES.fhir];
  let markup = '';
  tokenizer.on('opentag', (tag) => {
    markup += printOpenTag(tag, defaults.at(-1));
    defaults.push(namespaceOf(tag));
  });
  tokenizer.on('closetag', ({ isSelfClosing, local }) => {
    if (!isSelfClosing) markup += `</${local}>`;
    defaults.pop();
  });
  tokenizer.on('text', (text) => (markup += escapeText(text)));
  tokenizer.on('cdata', (text) => (markup += escapeText(text)));
  tokenizer.on('comment', (text) => (markup += `<!--${text}-->`));
  tokenizer.write(source).close();
  return markup;
}

function printOpenTag(tag: SaxesTagNS, outerNamespace: string | undefined): string {
  if (tag.prefix === 'xml') throw new XmlError('an element has the reserved prefix "xml"');
  const attributes = new Map<string, string>();
  if (namespaceOf(tag) !== outerNamespace) attributes.set('xmlns', namespaceOf(tag));
  for (const { name, prefix, uri, value } of Object.values(tag.attributes)) {
    if (uri === NAMESPACES.xmlns) continue;
    if (prefix !== '' && prefix !== 'xml') attributes.set(`xmlns:${prefix}`, uri);
    attributes.set(name, value);
  }
  const printed = [...attributes].map(([name, value]) => ` ${name}="${escapeAttribute(value)}"`);
  return `<${tag.local}${printed.join('')}${tag.isSelfClosing ? '/>' : '>'}`;
}

/** A div that declares no namespace falls into FHIR's by accident. */
function namespaceOf({ uri }: SaxesTagNS): string {
  return isFhirNamespace(uri) ? NAMESPACES.xhtml : uri;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A reader would turn a bare tab or line break into a space. */
export function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, escapeCharacter);
}

function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

import { numberHtmlEntities } from './xml/html-entities';

// Narratives need not be well-formed, so this goes by patterns and never fails.
const MARKUP =
  /<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)|<(\/?)(?:[\w.-]+:)?([A-Za-z][\w.-]*)(\s(?:"[^"<]*"|'[^'<]*'|[^'"<>])*|\/)?>/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const XML_ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** A narrative's elements, attributes and words, however they are spelled, spaced and ordered within a tag. */
export function plainNarrative(xhtml: string): string[] {
  const tokens: string[] = [];
  let [text, end] = ['', 0];
  const endText = (): void => {
    const words = squeeze(text);
    if (words) tokens.push(`"${words}`);
    text = '';
  };
  for (const { 0: whole, 1: literal, 2: slash, 3: name, 4: rest = '', index } of xhtml.matchAll(MARKUP)) {
    text += decode(xhtml.slice(end, index));
    end = index + whole.length;
    // HAPI sets comments and CDATA off by spaces.
    if (name === undefined) text += ` ${literal ?? ''} `;
    else {
      endText();
      // The outer div is the server's to declare.
      if (!slash)
        tokens.push(tokens.length === 0 && name === 'div' ? '<div' : `<${name}${attributesIn(rest)}`);
      if (slash || rest.endsWith('/')) tokens.push('>');
    }
  }
  text += decode(xhtml.slice(end));
  endText();
  return tokens[0] === '<div' ? tokens.slice(1, -1) : tokens;
}

/** HAPI writes an empty value as "null". */
function attributesIn(tag: string): string {
  return [...tag.matchAll(ATTRIBUTE)]
    .map(([, name = '', double, single]) => [name, squeeze(decode(double ?? single ?? ''))] as const)
    .filter(([name, value]) => !name.startsWith('xmlns') && value !== '' && value !== 'null')
    .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
    .sort()
    .join('');
}

function decode(text: string): string {
  if (!text.includes('&')) return text;
  return numberHtmlEntities(text).replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (entity, name: string | undefined, number: string) => {
      if (name) return XML_ENTITIES[name] ?? entity;
      const codePoint = Number(`0${number}`);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : entity;
    },
  );
}

function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

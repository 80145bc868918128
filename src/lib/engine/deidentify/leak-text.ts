// How the leak check reads a text: decoded, folded, and cut into tokens whatever stands between them.

/** A run of letters or of digits, a UUID, a long hash, or one character of a script without spaces. */
export interface Token {
  /** In lower case, and without accents. */
  key: string;
  /** In its own case. */
  text: string;
  /** What stands between the token before and this one. */
  gap: string;
}

const SPACELESS = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{sc=${script}}`)
  .join('');
const HEX = '[\\da-fA-F]';
const OPAQUE = `(?<![\\da-zA-Z])(?:${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}|${HEX}{16,})(?![\\da-zA-Z])`;
const WORD = `\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})|(?:(?![${SPACELESS}])[\\p{Lo}\\p{Lm}])+`;
const TOKEN = new RegExp(`${OPAQUE}|\\p{Nd}+|[${SPACELESS}]|${WORD}`, 'gu');
export const HAS_NO_SPACES = new RegExp(`^[${SPACELESS}]`, 'u');

/** Letters that Unicode does not take apart into a letter and an accent. */
const PLAIN: Record<string, string> = { ß: 'ss', ø: 'o', æ: 'ae', œ: 'oe', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };
const IS_ASCII = /^[\0-~]*$/;

export function tokensOf(given: string): Token[] {
  const isAscii = IS_ASCII.test(given);
  const text = isAscii
    ? given
    : given
        .normalize('NFKD')
        .replace(/[\p{M}\p{Cf}]/gu, '')
        .normalize();
  let end = 0;
  return Array.from(text.matchAll(TOKEN), ({ 0: word, index }) => {
    const [gap, lower] = [text.slice(end, index), word.toLowerCase().replaceAll('-', '')];
    end = index + word.length;
    return { key: isAscii ? lower : lower.replace(/./gu, (one) => PLAIN[one] ?? one), text: word, gap };
  });
}

export function keyOf(text: string): string {
  return tokensOf(text)
    .map(({ key }) => key)
    .join('');
}

const TAG = /<[a-zA-Z/][^<>]*>/g;
const ATTRIBUTE_VALUE = /(?<!xmlns|style|class)=\s*(?:"([^"]*)"|'([^']*)')/g;
const DATA_URL = /;base64,([\w+/=]+)/g;
const ACCENTS = 'acute|grave|circ|tilde|uml|ring|cedil|slash|caron';
const ENTITY = new RegExp(`&(?:#(\\d{1,7})|#x(${HEX}{1,6})|([a-zA-Z])(?:${ACCENTS})|([a-z]{2,6}));`, 'g');
const NAMED: Record<string, string> = { szlig: 'ss', aelig: 'ae', oelig: 'oe', apos: "'", shy: '' };

/** What a reader may see in a text. Markup may part two words, or stand inside one. */
export function readingsOf(given: string): string[] {
  if (!/[<&%;]/.test(given)) return [given];
  const embedded: string[] = [];
  const text = given.replace(DATA_URL, (_, data: string) => (embedded.push(textInBase64(data)), ' '));
  const tags = text.match(TAG) ?? [];
  const values = tags.flatMap((tag) =>
    [...tag.matchAll(ATTRIBUTE_VALUE)].map((found) => found[1] ?? found[2]),
  );
  // An address in angle brackets is no tag.
  const others = tags.filter((tag) => !/^<\/?(?:[a-z\d]{1,10}|[A-Z\d]{1,2})(?:\s*\/?>|\s[^=]*=)/.test(tag));
  const shown = tags.length > 0 ? [text.replace(TAG, ' '), text.replace(TAG, '')] : [text];
  return [...shown, [...values, ...others].join(' | '), ...embedded].filter(Boolean).map(unescaped);
}

const [PART, OVERLAP] = [50_000, 1000];

/** A whole attachment's tokens would not fit in memory. The parts overlap, and end between words where they can. */
export function inParts(text: string): string[] {
  const edgeAt = (place: number): number => place + Math.max(text.slice(place, place + 100).search(/\s/), 0);
  const parts = [text.slice(0, edgeAt(PART + OVERLAP))];
  for (let start = PART; start + OVERLAP < text.length; start += PART)
    parts.push(text.slice(edgeAt(start), edgeAt(start + PART + OVERLAP)));
  return parts;
}

function unescaped(text: string): string {
  return text
    .replace(ENTITY, (_, decimal?: string, hex?: string, letter?: string, name: string = '') => {
      if (decimal === undefined && hex === undefined)
        return letter ?? (Object.hasOwn(NAMED, name) ? (NAMED[name] as string) : ' ');
      return String.fromCodePoint(Math.min(hex ? parseInt(hex, 16) : Number(decimal), 0x10ffff));
    })
    .replace(/(?:%[\da-f]{2})+/gi, (run) => {
      const bytes = Uint8Array.from(run.slice(1).split('%'), (byte) => parseInt(byte, 16));
      return new TextDecoder().decode(bytes);
    });
}

/** Empty for what is no base64, and for an image or the like, whose bytes would spell short names by chance. */
export function textInBase64(data: string): string {
  const digits = data.replace(/[\t\n\r ]+|={1,2}\s*$/g, '');
  if (digits.length % 4 === 1 || /[^A-Za-z\d+/]/.test(digits)) return '';
  const latin1 = atob(digits);
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[latin1.slice(0, 2)];
  // eslint-disable-next-line no-control-regex
  if (!marked && /[\0-\x08\x0e-\x19]/.test(latin1)) return '';
  if (IS_ASCII.test(latin1)) return latin1;
  const text = new TextDecoder(marked).decode(Uint8Array.from(latin1, (byte) => byte.charCodeAt(0)));
  return text.includes('\ufffd') ? latin1 : text;
}

const MONTHS = new Map(
  [
    'january jan januar janvier enero janeiro gennaio januari',
    'february feb februar fevrier febrero fevereiro febbraio februari',
    'march mar marz mars marzo marco maart',
    'april apr avril abril aprile',
    'may mai mayo maio maggio mei',
    'june jun juni juin junio junho giugno',
    'july jul juli juillet julio julho luglio',
    'august aug aout agosto augustus',
    'september sep sept septembre septiembre setembro settembre',
    'october oct oktober octobre octubre outubro ottobre',
    'november nov novembre noviembre novembro',
    'december dec dezember decembre diciembre dezembro dicembre',
  ].flatMap((names, month) => names.split(' ').map((name) => [name, String(month + 1)] as const)),
);
const FILLER = /^(st|nd|rd|th|er|of|de|年|月|년|월)$/;

/** The days that the tokens from `start` on may spell, as `YYYY-MM-DD` or, for want of a century, `YY-MM-DD`. */
export function daysAt(tokens: Token[], start: number): string[] {
  const first = tokens[start]?.key ?? '';
  if (!/^\d/.test(first) && !MONTHS.has(first)) return [];
  const spellings: string[][] = [];
  if (/^(\d{8}|\d{12}|\d{14})$/.test(first))
    for (const form of [/^(....)(..)(..)/, /^(..)(..)(....)$/])
      spellings.push(form.exec(first)?.slice(1) ?? []);
  const parts = tokens
    .slice(start, start + 6)
    .filter(({ key }) => !FILLER.test(key))
    .slice(0, 3);
  const hasMonth = parts.some(({ key }) => MONTHS.has(key));
  const isJoined = parts.slice(1).every(({ gap }) => /^[-/.]$/.test(gap));
  if (hasMonth || isJoined || parts.some(({ key }) => key.length === 4))
    spellings.push(parts.map(({ key }) => key));
  return spellings.flatMap(([a = '', b = '', c = '']) =>
    [`${a} ${b} ${c}`, `${c} ${b} ${a}`, `${c} ${a} ${b}`].flatMap((order) => {
      const [, year, name = '', day = ''] = /^(\d\d|\d{4}) (\w+) (\d\d?)$/.exec(order) ?? [];
      return year ? `${year}-${(MONTHS.get(name) ?? name).padStart(2, '0')}-${day.padStart(2, '0')}` : [];
    }),
  );
}

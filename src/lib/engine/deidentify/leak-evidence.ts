// Whether a text that equals something of a patient's is that, or a coincidence. The less likely a match is to come
// about by chance, the more widely it counts: in anyone's resource, only in that patient's own, or nowhere.
import { at } from '../plan/collections';
import { HAS_NO_SPACES, type Token } from './leak-text';
import { AILMENTS, EPONYMS, ORDINARY_WORDS, TITLES } from './leak-words';

export type Form =
  | 'whole-name'
  | 'name-word'
  | 'initial'
  | 'id'
  | 'identifier'
  | 'phone'
  | 'address'
  | 'birth-date'
  | 'short-birth-date';

/**
 * Where a text stands. `personal` is an element made for a name, an identifier or the like. `code` is a code, a URL
 * or a key, and `terminology` a code of a public system. `date` is an element whose whole value is a date.
 */
export type Site = 'personal' | 'text' | 'code' | 'terminology' | 'number' | 'date';

export interface Match {
  key: string;
  /** All tokens of the text. Those from `start` to before `end` have matched. */
  tokens: Token[];
  start: number;
  end: number;
  site: Site;
  /** How many terms of its form are looked for. The more, the likelier a coincidence. */
  termCount: number;
}

/** In whose resources a match counts as a leak. Undefined is a coincidence. */
type Reach = 'anyone' | 'own' | undefined;

/** The digits that a number needs in its own patient's resource, and in any. SNOMED's codes mostly have up to nine. */
const DIGITS: Record<Site, [own: number, anyone: number]> = {
  personal: [5, 8],
  text: [5, 7],
  code: [6, 8],
  terminology: [10, 10],
  number: [7, 9],
  date: [Infinity, Infinity],
};
/** Up to so many terms of one form, a coincidence is unlikely: 300 birth dates cover one day in a hundred. */
const FEW_TERMS = 300;

export function reachOf(form: Form, match: Match): Reach {
  switch (form) {
    case 'whole-name':
      return reachOfName(match);
    case 'name-word':
      return reachOfWord(match);
    case 'initial':
      return isProse(match) && /^\. ?$/.test(gapsIn(match).join('|')) && isWrittenAsName(match)
        ? 'own'
        : undefined;
    case 'id': {
      // An id such as "patient-1" is little more than its number.
      const words = match.tokens.slice(match.start, match.end).filter(({ key }) => ORDINARY_WORDS.has(key));
      return reachOfNumber(
        match,
        words.reduce((sum, { key }) => sum + key.length - 1, 0),
      );
    }
    case 'identifier':
    case 'phone': {
      const isWhole = match.site === 'personal' && match.end - match.start === match.tokens.length;
      return reachOfNumber(match) ?? (isWhole ? 'own' : undefined);
    }
    case 'address':
      if (ORDINARY_WORDS.has(match.key) || match.key.length < 6 || !/\D/.test(match.key)) return undefined;
      return /\d/.test(match.key) || match.key.length >= 12 ? 'anyone' : 'own';
    case 'birth-date':
      return reachOfDay(match);
    case 'short-birth-date':
      return isProse(match) ? 'own' : undefined;
  }
}

function reachOfName(match: Match): Reach {
  const { key, tokens, start, end } = match;
  if (HAS_NO_SPACES.test(key)) return 'anyone';
  // Al Low is not in "allow".
  if (end - start === 1) return reachOfWord(match) && (key.length >= 8 ? 'anyone' : 'own');
  const words = tokens.slice(start, end).filter((token) => token.key.length > 1);
  if (words.length < 2) return undefined;
  if (isEponym(match) && words.every((word) => EPONYMS.has(word.key))) return undefined;
  if (!words.every((word) => ORDINARY_WORDS.has(word.key))) return 'anyone';
  // Among thousands, somebody is called Brown Rice.
  const isHandle = gapsIn(match).every((gap) => /^[._+]$/.test(gap));
  return isHandle || words.every(({ text }) => /^\p{Lu}/u.test(text)) ? 'anyone' : 'own';
}

function reachOfWord(match: Match): Reach {
  const { key, tokens, start, end, site, termCount } = match;
  const [before, { text, gap }] = [tokens[start - 1], at(tokens, start)];
  if (site === 'number' || gapsIn(match).some((inner) => !/^['’]?$/.test(inner))) return undefined;
  if (HAS_NO_SPACES.test(key)) {
    const isAddressed = /^(様|さ|氏|先|女|씨|님)$/.test(tokens[end]?.key ?? '');
    if (key.length > 2 || isAddressed) return 'anyone';
    return key.length > 1 || site === 'personal' ? 'own' : undefined;
  }
  // Abe604 is no word, but B12 is.
  if (/\d/.test(key) && key.length >= 5) return 'anyone';
  if (key.length < 2 || /\d/.test(key)) return undefined;
  // "MR Hand" is an image.
  const isScan = /^M[RS]$/.test(before?.text ?? '') && text !== text.toUpperCase();
  const isTitled = TITLES.has(before?.key ?? '') && /^\.?[ _+-]*$/.test(gap) && !isScan;
  if (isTitled) return before?.key === 'dr' || !(isWrittenAsName(match) || key.length > 3) ? 'own' : 'anyone';
  // A practitioner may share half a name with a patient.
  if (site === 'personal') return 'own';
  const isAddressed = /^(patient|pt|dear)$/.test(before?.key ?? '') && /^:? $/.test(gap) && site === 'text';
  if (ORDINARY_WORDS.has(key)) return isAddressed && isWrittenAsName(match) ? 'own' : undefined;
  if (isEponym(match)) return EPONYMS.has(key) ? undefined : 'own';

  const isPart = (gap === '' && before !== undefined) || tokens[end]?.gap === '' || end - start > 1;
  const isWord = site === 'text' && !isPart;
  if (key.length < (isWord ? 3 : 4))
    return isWord && (tokens.length === 1 || isWrittenAsName(match)) ? 'own' : undefined;
  if (key.length >= 8 || (termCount <= FEW_TERMS && key.length > 4)) return 'anyone';
  if (isWord) return isWrittenAsName(match) || (tokens.length === 1 && key.length > 4) ? 'anyone' : 'own';
  return site !== 'terminology' && key.length > 4 && isWrittenAsName(match) ? 'anyone' : 'own';
}

function reachOfNumber(match: Match, discount = 0): Reach {
  const { key, tokens, start, end, site, termCount } = match;
  const [before, after, gaps] = [tokens[start - 1], tokens[end], gapsIn(match)];
  if (site === 'number' && (before ?? after)) return undefined;
  const isLabelled =
    /^(mrn|ssn|id|patient)$/.test(before?.key ?? '') && /^[^-]/.test(at(tokens, start).gap || ' ');
  const isDigits = (token?: Token): boolean => /^\d+$/.test(token?.key ?? '');
  const isInRun =
    (isDigits(before) && /^[-.]$/.test(at(tokens, start).gap)) ||
    (isDigits(after) && /^[-.]$/.test(after?.gap ?? ''));
  const isDecimal = gaps.join('|') === '.' && !/\D/.test(key);
  if (isDecimal && site !== 'personal') return undefined;

  // The weight is in digits. A mix of letters and digits is rarer than either alone.
  let weight = key.length - discount;
  if (!/\d/.test(key)) weight -= 2;
  else if (/\D/.test(key)) weight += 1;
  if (isInRun) weight -= 2;
  // No code is punctuated like a phone or social security number.
  if (gaps.length > 1 && key.length >= 9) weight += 1;

  const [own, anyone] = DIGITS[site];
  if (weight >= anyone || (termCount <= FEW_TERMS && weight > own) || (isLabelled && weight >= 5))
    return 'anyone';
  return weight >= own || (isLabelled && !isInRun) ? 'own' : undefined;
}

function reachOfDay({ tokens, start, site, termCount }: Match): Reach {
  if (site !== 'text' && site !== 'code') return 'own';
  const isLabel = (token: Token): boolean => /^(born|dob|birth|birthdate|birthday|geb)$/.test(token.key);
  return termCount <= FEW_TERMS || tokens.slice(Math.max(start - 3, 0), start).some(isLabel)
    ? 'anyone'
    : 'own';
}

function isProse({ site }: Match): boolean {
  return site === 'text' || site === 'personal';
}

function gapsIn({ tokens, start, end }: Match): string[] {
  return tokens.slice(start + 1, end).map(({ gap }) => gap);
}

/** Not in lower case, and no acronym. Some scripts have no case. */
function isWrittenAsName({ tokens, end }: Match): boolean {
  const { text } = at(tokens, end - 1);
  return /^\p{Lu}+$/u.test(text) ? text.length > 4 : !/^\p{Ll}/u.test(text);
}

/** Such as "Bell's palsy", "Glasgow coma scale", or the first name in "Wolff-Parkinson-White syndrome". */
function isEponym({ tokens, end }: Match): boolean {
  const words = tokens.slice(end, end + 5).filter(({ key }) => key !== 's');
  const head = words.findIndex(({ key }) => AILMENTS.has(key));
  if (/^(scale|score|index|inventory|questionnaire)$/.test(words[head]?.key ?? '')) return true;
  return head >= 0 && words.slice(0, head).every(({ key, gap }) => gap === '-' || EPONYMS.has(key));
}

// The leak check: looks through what de-identification has left for the people of a job. See docs/deidentify.md.
// The check is a second line of defence, and misses people whom the job has not read, nicknames, misspellings, and text
// in images, PDFs and archives. A finding gives a path and a kind, and never the value.
import { ASCII, detach, objectIn, spellingOf, textIn } from '../../fhir/json';
import { restoreLinks, rewriteLinks, type Link } from '../../fhir/links';
import { walk, type Place } from '../../fhir/model/definitions';
import type { Resource } from '../../fhir/resource';
import { append, getOrAdd } from '../plan/collections';
import type { Leak } from '../plan/summary';
import { presetOf, type Deidentification, type LeakKind } from '../recipe/recipe';
import { SUBJECT_ELEMENTS } from '../sources/server/compartment';
import type { Setting } from './deidentifier';
import type { Site } from './leak-evidence';
import { visitPeople, type Person } from './leak-people';
import { Terms, type Hit } from './leak-terms';
import { textInBase64 } from './leak-text';
import { presetDeidentifier } from './presets';
import { dataAbsent } from './presets-pass';

/** What the check must know of a resource, apart from its content. */
export interface Outgoing {
  /** The keys of the patients whom the resource may be about, and its own key as a holder of people. */
  keys(): string[];
  /** Whether the plan is sure to replace a link. */
  isRewritten(link: Link): boolean;
}

/** Unparsed JSON does not show an element's type. */
type Guess = Site | 'unknown';

const REMEMBERED = { texts: 50_000, length: 300 };
const WHOLE_DATE = /^\d{4}(-\d\d(-\d\d(T[\d:.]+(Z|[+-][\d:]+)?)?)?)?$/;
const PROSE_KEYS = /^(display|text|title|description|unit|value|valueString)$/;
const BIRTH_KEYS = /^(birthDate|bornDate)$/;
const BASE64_KEYS = new Set(['data', 'content', 'blob', 'query', 'value', 'valueBase64Binary']);
const PERSONAL = /^(HumanName\.(text|family|given)|(Identifier|ContactPoint)\.value)$/;
const CODE_TYPES = /^(code|uri|url|canonical|oid|uuid|id)$/;
const PUBLIC_SYSTEM =
  /^https?:\/\/([\w-]+\.)*(hl7\.org|loinc\.org|snomed\.info|nih\.gov|unitsofmeasure\.org|ama-assn\.org|nema\.org|who\.int|whocc\.no|cms\.gov|cdc\.gov)(\/|$)|^urn:(iso|ietf):|^urn:oid:2\.16\.840\.1\.113883\.6\./;

export class LeakChecker {
  private readonly terms = new Terms();
  private readonly numbers = new Map<string, number>();
  private readonly peopleByKey = new Map<string, number[]>();
  /** The hits of recent texts, since most texts are repeats. */
  private readonly remembered = new Map<Guess, Map<string, Hit[]>>();
  /** The keys that the model has been seen to know. */
  private readonly elementKeys = new Set(['resourceType']);
  private readonly movesDates: boolean;

  constructor(
    private readonly how: Deidentification,
    private readonly setting: Setting,
    isShifted = false,
  ) {
    const rules = typeof how === 'string' ? [] : (how.fhirPathRules ?? []);
    this.movesDates =
      isShifted ||
      presetOf(how) === 'pseudonymize' ||
      rules.some(({ method }) => /^dateshift$/i.test(method));
  }

  /** All people come before the first check. `holder` is the key of a resource that has them in it. */
  add(person: Person, holder?: string): void {
    const count = this.numbers.size;
    const number = getOrAdd(this.numbers, JSON.stringify(person), () => count);
    if (number === count) this.terms.add(person, number);
    for (const key of number === count ? person.keys : []) append(this.peopleByKey, key, number);
    if (holder) append(this.peopleByKey, holder, number);
  }

  /** Whether a text that belongs to no resource tells of any of the people. */
  tellsOfAnyone(text: string): boolean {
    return this.find(text, 'text').length > 0;
  }

  /** False if `check` would find nothing in this printed resource, which shows without parsing it. */
  mayLeak(json: string, outgoing: Outgoing): boolean {
    const counts = this.hitTestFor(outgoing);
    const isIn = (text: string, site: Guess | undefined): boolean => this.find(text, site).some(counts);
    const hasEscapes = json.includes('\\');
    let key = '';
    for (let place = 0; place < json.length;) {
      let open = json.indexOf('"', place);
      if (open < 0) open = json.length;
      // A number of under seven digits never counts as a leak.
      const numbers = open - place > 7 ? json.slice(place, open).match(/[\d.]{7,}/g) : undefined;
      if (numbers?.some((number) => isIn(number, 'number'))) return true;
      if (open === json.length) break;
      place = hasEscapes ? endOfString(json, open) : json.indexOf('"', open + 1) + 1;
      const text = hasEscapes
        ? (JSON.parse(json.slice(open, place)) as string)
        : json.slice(open + 1, place - 1);
      if (json.charCodeAt(place) === ASCII.colon) {
        key = text;
        if (!this.elementKeys.has(key) && isIn(key, 'code')) return true;
      } else if (key !== 'reference' || !outgoing.isRewritten({ kind: 'reference', text })) {
        // Only the model shows whether this is an attachment, which is not worth reading as words.
        if (text.length > REMEMBERED.length && BASE64_KEYS.has(key)) return true;
        if (isIn(text, this.guessSite(key, text))) return true;
        if (text.length > 3 && BASE64_KEYS.has(key) && isIn(textInBase64(text), 'text')) return true;
      }
    }
    return false;
  }

  /** Takes out what a preset has let through, in place. What only a rule has kept is the caller's to hold back. */
  check(resource: Resource, outgoing: Outgoing): Leak[] {
    const [counts, leaks] = [this.hitTestFor(outgoing), new Map<string, Leak>()];
    const kindsIn = (text: string, site: Site | undefined): LeakKind[] =>
      this.find(text, site)
        .filter(counts)
        .map(({ kind }) => kind);
    const isLeakingKey = ({ key, element }: Place): boolean =>
      !element && kindsIn(key ?? '', 'code').length > 0;
    const note = (place: Place, kinds: LeakKind[], facts: Partial<Leak> = {}): void => {
      for (const kind of kinds) {
        const leak = { path: pathOf(place, isLeakingKey), kind, ...facts };
        leaks.set(JSON.stringify(leak), leak);
      }
    };
    const found: Array<[Place, LeakKind[]]> = [];
    for (const place of walk(this.setting.definitions, resource)) {
      const { key = '', element, value } = place;
      if (element) this.elementKeys.add(key);
      else note(place, kindsIn(key, 'code'));
      if (place.isResource && !place.type) note(place, kindsIn((value as Resource).resourceType, 'code'));
      const [number, text] = [spellingOf(value), textIn(value)];
      let kinds = number === undefined ? [] : kindsIn(number, 'number');
      if (text !== undefined && !isListedCode(place)) {
        const isData = BASE64_KEYS.has(key) && (place.type ?? 'base64Binary') === 'base64Binary';
        const rest = this.withoutLinks(place, (link) => {
          if (!outgoing.isRewritten(link)) note(place, kindsIn(link.text, 'code'), { link: link.text });
        });
        const decoded = isData ? textInBase64(text) : '';
        // Encoded bytes spell short words by chance.
        const isEncoded = isData && /^[\w+/=\r\n]{64}/.test(text);
        kinds = [...kindsIn(decoded, 'text'), ...(isEncoded ? [] : kindsIn(rest, this.siteOf(place, text)))];
      }
      if (kinds.length > 0) found.push([place, kinds]);
    }

    const isKeptByPreset = found.length > 0 ? this.keptByPreset(resource) : () => false;
    for (const [place, kinds] of found) {
      if (!isKeptByPreset(place)) note(place, kinds);
      // A preset keeps only the extensions on its own list.
      else if (place.key !== 'url' || place.parent?.type !== 'Extension') {
        note(place, kinds, { isTakenOut: true });
        takeOut(place);
      }
    }
    return [...leaks.values()];
  }

  /** Whether the preset alone would have let a value through. */
  private keptByPreset(resource: Resource): (place: Place) => boolean {
    const [preset, { definitions }] = [presetOf(this.how), this.setting];
    if (preset === undefined || preset === this.how) return () => preset !== undefined;
    const keyOf = (place: Place): string =>
      `${pathOf(place)} ${spellingOf(place.value) ?? textIn(place.value)}`;
    const kept = presetDeidentifier(preset, this.setting)(resource, { daysOf: () => 1 });
    const keys = new Set(kept ? walk(definitions, kept).map(keyOf) : []);
    return (place) => keys.has(keyOf(place));
  }

  private withoutLinks(place: Place, take: (link: Link) => void): string {
    if (!this.setting.isInJob) return place.value as string;
    rewriteLinks([place], (link) => (take(link), ' '));
    return restoreLinks([place])[0]?.[1] ?? (place.value as string);
  }

  /** Undefined for a date that has been moved, which tells nothing even if it lands on a birth date. */
  private guessSite(key: string, text: string): Guess | undefined {
    if (key === 'code' || key === 'system' || key === 'url') return 'code';
    if (text.charCodeAt(0) > ASCII.nine || !WHOLE_DATE.test(text) || PROSE_KEYS.test(key)) return 'unknown';
    return this.movesDates && !BIRTH_KEYS.test(key) ? undefined : 'date';
  }

  private siteOf({ key = '', type = '', parent }: Place, text: string): Site | undefined {
    const guess = this.guessSite(key, text);
    if (guess === undefined || guess === 'date') return guess;
    if (guess === 'code' || CODE_TYPES.test(type)) {
      const system = key === 'code' ? textIn(objectIn(parent?.value).system) : text;
      return PUBLIC_SYSTEM.test(system ?? '') ? 'terminology' : 'code';
    }
    const isSubject =
      key === 'display' && parent?.type === 'Reference' && SUBJECT_ELEMENTS.includes(parent.key ?? '');
    return isSubject || PERSONAL.test(`${parent?.type}.${key}`) ? 'personal' : 'text';
  }

  private find(text: string, site: Guess | undefined): Hit[] {
    if (site === undefined) return [];
    if (text.length > REMEMBERED.length) return this.terms.find(text, sitesFor(site));
    const known = getOrAdd(this.remembered, site, () => new Map());
    let hits = known.get(text);
    if (hits) return hits;
    if (known.size >= REMEMBERED.texts) known.clear();
    known.set(detach(text), (hits = this.terms.find(text, sitesFor(site))));
    return hits;
  }

  /** Gives the test for whether a hit counts in this resource. */
  private hitTestFor(outgoing: Outgoing): (hit: Hit) => boolean {
    let own: number[] | undefined;
    return ({ owners }) =>
      !owners ||
      (own ??= outgoing.keys().flatMap((key) => this.peopleByKey.get(key) ?? [])).some((one) =>
        owners.has(one),
      );
  }
}

/** Outside a job: takes out of `result`, in place, what a preset has let through of the people in `given`. */
export function removeLeaks(
  given: Resource,
  result: Resource,
  how: Deidentification,
  setting: Setting,
): void {
  if (presetOf(how) === undefined) return;
  const checker = new LeakChecker(how, setting);
  visitPeople(given, { id: textIn(given.id) }, (person) => checker.add(person, 'given'));
  checker.check(result, { keys: () => ['given'], isRewritten: () => false });
}

function endOfString(json: string, open: number): number {
  let place = open + 1;
  while (json.charCodeAt(place) !== ASCII.quote) place += json.charCodeAt(place) === ASCII.backslash ? 2 : 1;
  return place + 1;
}

function sitesFor(guess: Guess): Site[] {
  return guess === 'unknown' ? ['personal', 'text', 'code'] : [guess];
}

/** A code that the specification itself lists is nobody's name. */
function isListedCode({ element, value }: Place): boolean {
  return Object.values(element?.valueSet?.codes ?? {}).some((codes) => codes.includes(value as string));
}

/** An element's path for a finding: without indexes, and without a key or a type that could be somebody's name. */
function pathOf(place: Place, isLeaking?: (place: Place) => boolean): string {
  if (!place.parent) return place.type ?? 'Resource';
  const step = isLeaking?.(place) ? '?' : place.key;
  return pathOf(place.parent, isLeaking) + (step === undefined ? '' : `.${step}`);
}

/** Elements that no invariant asks for, and that so need no data-absent-reason. */
const DISPENSABLE = /^(display|text|unit|version|id)$/;

/** Takes a primitive's value out. Where its holder could be invalid or empty without it, a data-absent-reason stays. */
function takeOut({ parent, key = '', index, element }: Place): void {
  const holder = objectIn(parent?.value);
  const [values, extras] = [holder[key], holder[`_${key}`]];
  const masked = dataAbsent();
  if (index !== undefined && Array.isArray(values)) {
    const others = Array.isArray(extras) ? extras : [];
    values[index] = null;
    holder[`_${key}`] = values.map((_, item) => (item === index ? masked : (others[item] ?? null)));
    return;
  }
  delete holder[key];
  const isAlone = Object.keys(holder).every((other) => other === 'id');
  if (isAlone || element?.isRequired || !DISPENSABLE.test(key)) holder[`_${key}`] = masked;
}

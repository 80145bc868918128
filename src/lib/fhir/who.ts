// A patient, and one item of their record, in the words of a chart. Reads any release.
import { summarise } from './identify';
import { objectIn, objectsIn, textIn, type JsonObject } from './json';
import { identifiersOf, isResource, type Resource } from './resource';
import { shorten } from './wording';

/** De-identification may have taken any of these. */
export interface Who {
  name?: string;
  /** As FHIR spells it, and perhaps only a year. */
  birthDate?: string;
  recordNumber?: string;
}

const MONTHS = 'January February March April May June July August September October November December';
/** Social security, driving licence and passport: https://terminology.hl7.org/CodeSystem-v2-0203.html */
const STATE_DOCUMENT = /^(SS|SB|DL|PPN)$|\/us-ssn$|\/passport-\w+$/;

export function whoIs(patient: Resource): Who {
  const names = objectsIn(patient.name);
  const current = ['official', 'usual'].flatMap((use) => names.filter((name) => name.use === use));
  const titles = [...current, ...names.filter(({ use }) => use !== 'old' && use !== 'maiden'), ...names];
  return {
    name: titles.map((name) => summarise({ resourceType: 'Patient', name }).title).find(Boolean),
    birthDate: textIn(patient.birthDate),
    recordNumber: recordNumberOf(patient),
  };
}

function recordNumberOf({ identifier }: Resource): string | undefined {
  const codesOf = ({ type, system }: JsonObject): string[] =>
    [...objectsIn(objectIn(type).coding).map(({ code }) => code), system].flatMap((one) => textIn(one) ?? []);
  const all = objectsIn(identifier).filter(
    (one) =>
      textIn(one.value) && one.use !== 'old' && !codesOf(one).some((code) => STATE_DOCUMENT.test(code)),
  );
  const best =
    all.find((one) => codesOf(one).includes('MR')) ?? all.find(({ use }) => use === 'usual') ?? all[0];
  return best && shorten(textIn(best.value) ?? '');
}

/** The Patient itself, the only one that a Bundle holds, or a contained subject. */
export function patientIn(resource: Resource): Resource | undefined {
  if (resource.resourceType === 'Patient') return resource;
  const { reference } = objectIn(resource.subject ?? resource.patient);
  const held = [
    ...objectsIn(resource.resourceType === 'Bundle' ? resource.entry : []).map((entry) => entry.resource),
    ...objectsIn(resource.contained).filter(({ id }) => `#${textIn(id)}` === reference),
  ].filter((one) => isResource(one, 'Patient'));
  return held.length === 1 ? held[0] : undefined;
}

/** Such as `born 2 March 1961` and `record 10442`. */
export function detailsOf({ birthDate, recordNumber }: Who): string[] {
  return [birthDate && `born ${formatDate(birthDate)}`, recordNumber && `record ${recordNumber}`].filter(
    (words) => words !== undefined,
  );
}

/** Such as `Amara Okafor, born 2 March 1961, record 10442`. */
export function describeWho(who: Who): string {
  return [who.name ?? 'A patient without a name', ...detailsOf(who)].join(', ');
}

/** Any text that is no FHIR date stays as it is. */
function formatDate(text: string): string {
  const [, year, month, day] = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text) ?? [];
  const name = MONTHS.split(' ')[Number(month) - 1];
  return name ? [Number(day), name, year].filter(Boolean).join(' ') : shorten(text);
}

/** The words of a search for a patient. A date that is typed as it is shown becomes one word, as FHIR spells it. */
export function searchWordsOf(text: string): string[] {
  const months = MONTHS.toLowerCase().split(' ');
  const pad = (number: string | number): string => String(number).padStart(2, '0');
  const spelled = text.replace(
    /\b(?:(\d\d?) +)?([a-z]+) +(\d{4})\b/gi,
    (all, day: string | undefined, name: string, year: string) => {
      const month = months.indexOf(name.toLowerCase()) + 1;
      return month > 0 ? [year, pad(month), day && pad(day)].filter(Boolean).join('-') : all;
    },
  );
  return spelled.split(/[\s,]+/).filter(Boolean);
}

/** Whether each word is in one of the patient's names, birth date or identifiers, whatever its case and accents. */
export function answersTo(patient: Resource, words: string[]): boolean {
  const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const names = objectsIn(patient.name).flatMap(({ text, given, family }) => [text, given, family].flat());
  const birthDate = textIn(patient.birthDate);
  const identifiers = identifiersOf(patient).map(([, value]) => value);
  const known = fold([...names.map(textIn), birthDate, ...identifiers].join(' '));
  return words.every((word) => known.includes(fold(word)));
}

/** Such as `Metformin 500 mg`, with `active` and `4 May 2024`. The title is empty where the resource has no words. */
export function describeItem(resource: Resource): { title: string; details: string[] } {
  const { title, details } = summarise({ ...resource, subject: undefined, patient: undefined });
  const { reference, display } = drugLinkOf(resource);
  const drug = objectsIn(resource.contained).find(({ id }) => `#${textIn(id)}` === reference);
  const [first] = objectsIn(resource.entry).map((entry) => entry.resource);
  const inner = [drug, resource.resourceType === 'Bundle' ? first : undefined].find((one) => isResource(one));
  // DSTU2 names an allergy by its substance, and a plan or a goal often has only a category.
  const words = (code: Resource[string]): string => summarise({ resourceType: 'Basic', code }).title;
  const titles = [words(display), inner && summarise(inner).title, words(resource.substance), title];
  const components = objectsIn(resource.component).flatMap(({ valueQuantity }) => words(valueQuantity) || []);
  return {
    title: titles.find(Boolean) ?? words(resource.category),
    details: [components.slice(0, 4).join(' / '), ...details.map(formatDate)].filter(Boolean),
  };
}

/** The Reference to a Medication, which has the words that a prescription may lack. */
export function drugLinkOf({ medicationReference, medication }: Resource): JsonObject {
  return objectIn(medicationReference ?? objectIn(medication).reference);
}

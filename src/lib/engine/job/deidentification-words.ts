// How the app and the command speak of de-identification.
import { countOf } from '../../fhir/wording';
import type { LeakCheck } from './facts';
import type { Deidentification, LeakKind, Preset } from '../recipe/recipe';
import type { Rules } from '../recipe/rules-format';

export const DEIDENTIFY: Record<Preset | 'rules', { name: string; effect: string }> = {
  'safe-harbor': {
    name: 'Safe Harbor',
    effect:
      "Takes out HIPAA's 18 kinds of identifier, and all free text. Dates keep their year, ages over 89 are pooled, and ZIP codes keep at most three digits.",
  },
  pseudonymize: {
    name: 'Pseudonymize',
    effect:
      "Takes out names, contacts and all free text. Identifiers become keyed pseudonyms, and each patient's dates move by their own number of days.",
  },
  rules: {
    name: 'Rules from a file',
    effect:
      "In the format of Microsoft's FHIR anonymizer. What no rule selects goes as it is, unless the file begins from a preset.",
  },
};

export const LEAK_NAMES: Record<LeakKind, string> = {
  name: 'names',
  identifier: 'identifiers',
  phone: 'phone numbers',
  address: 'address lines',
  'birth-date': 'birth dates',
};

export const LEAK_OUTCOMES = {
  'taken-out': 'taken out',
  'held-back': 'held back',
  allowed: 'sent, as allowed',
};

export function describeRules({ fhirPathRules: { length } = [], preset, file }: Rules): string {
  return `${countOf(length, 'rule')}${file ? ` from ${file.name}` : ''}${preset ? `, on top of ${DEIDENTIFY[preset].name}` : ''}`;
}

export function describeDeidentification(how: Deidentification): { name: string; effect: string } {
  return typeof how === 'string'
    ? DEIDENTIFY[how]
    : { name: describeRules(how), effect: describeUnruled(how.preset) };
}

export function describeUnruled(preset?: Preset | null): string {
  return preset
    ? `For what no rule selects: ${DEIDENTIFY[preset].effect}`
    : 'What no rule selects goes as it is.';
}

export function describeLeakCheck({ patients, resources, totals }: LeakCheck): string {
  if (patients === 0) return 'The leak check had nothing to look for, since the job has read no Patient.';
  const found = [
    totals['taken-out'] > 0 && `It took what it found out of ${countOf(totals['taken-out'], 'resource')}.`,
    totals['held-back'] > 0 && `It holds back ${countOf(totals['held-back'], 'resource')}.`,
    totals.allowed > 0 && `As you have allowed, it lets them go in ${countOf(totals.allowed, 'resource')}.`,
  ].filter(Boolean);
  return `The leak check looked through ${countOf(resources, 'resource')} for the names, identifiers, phones, address lines and birth dates of ${countOf(patients, 'patient')}. ${found.join(' ') || 'It found none.'}`;
}

export function describeYearsOnly(resources: number): string {
  return `In all that was read, only the years of the dates are kept in ${countOf(resources, 'resource')} about several patients or none, since no one patient's shift applies.`;
}

// The names by which a job may meet one patient. The list of withdrawals holds their hashes, so their spelling is a stored format.
import { uuidIn } from '../../fhir/reference';
import { plainKey, serverKey, uuidKey } from './identity';

/** Where a patient's id comes from. */
export type PatientSource = { url: string; dataSet?: undefined } | { dataSet?: string; url?: undefined };

/** The identities that a patient's id stands for. A UUID is the same patient on a server and in files. */
export function identitiesOfPatient({ url, dataSet }: PatientSource, id: string): string[] {
  const [address, uuid] = [`Patient/${id}`, uuidIn(id)];
  const global = uuid === undefined ? [] : [uuidKey('Patient', uuid)];
  if (url !== undefined) return [serverKey(url, address), ...global];
  return uuid === undefined && dataSet !== undefined ? [plainKey(dataSet, address)] : global;
}

/** Such as `000-00-0000` or `unknown`, which many patients have. */
const PLACEHOLDER = /^(0*|(.)\2{2,}|unk(nown)?|none|null|na|tbd)$/;

/** What recognises a patient under another identity, from their match keys. */
export interface PersonKeys {
  /** All that a conditional or a logical reference gives. */
  identifiers: string[];
  /** An identifier, or for want of any the whole name, with birth date and first name. Twins may share all but that. */
  sure: string[];
  /** Two of identifier, name and birth date. */
  likely: string[];
}

/** Match keys have a birth date only together with a name, so a patient without a name needs `birthDate`. */
export function personKeysOf(matchKeys: string[], birthDate?: string): PersonKeys {
  const ofKind = (kind: string): string[] => matchKeys.filter((key) => key.startsWith(`${kind} `));
  const valueOf = (key: string): string =>
    fold(key.slice(key.indexOf('|') + 1)).replace(/[^\p{L}\p{N}]/gu, '');
  const identifiers = ofKind('identifier').filter((key) => !PLACEHOLDER.test(valueOf(key)));
  const [names, births] = [
    ofKind('name').map(fold),
    ofKind('born')
      .filter((key) => key.includes(' as '))
      .map(fold),
  ];
  if (births.length === 0 && birthDate) births.push(`born ${birthDate}`);
  const dates = births.map((key) => key.split(' as ')[0] ?? key);
  const pairs = (kind: keyof PersonKeys, some: string[], others: string[]): string[] =>
    some.flatMap((one) => others.map((other) => JSON.stringify([kind, one, other])));
  return {
    identifiers: pairs('identifiers', identifiers, ['']),
    sure: pairs('sure', identifiers.length > 0 ? identifiers : names, births),
    likely: [...pairs('likely', identifiers, [...dates, ...names]), ...pairs('likely', names, dates)],
  };
}

export function allPersonKeys(matchKeys: string[], birthDate?: string): string[] {
  const { identifiers, sure, likely } = personKeysOf(matchKeys, birthDate);
  return [...identifiers, ...sure, ...likely];
}

function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

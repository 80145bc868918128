// Everyone here is invented, as are their streets. Some names have what trips a search: an accent, a particle, two given names.

export type Person = [given: string, family: string];

/** Women and men take turns. */
export const PATIENT_NAMES: Person[] = [
  ['Marisol Elena', 'Quintero'],
  ['Desmond', 'Achterberg'],
  ['Priya', 'Raghunathan'],
  ['José Luis', 'Ibáñez'],
  ['Noreen', "O'Halloran"],
  ['Tobias', 'Lindqvist'],
  ['Adaeze', 'Nwachukwu'],
  ['Pieter', 'van der Meulen'],
  ['Mei Ling', 'Szeto'],
  ['Curtis', 'Pemberton'],
  ['Zoë', 'Castellano'],
  ['Farid', 'Haddadin'],
  ['Lorraine', 'Thibodeaux'],
  ['Kenji', 'Morishita'],
  ['Imani', 'Whitlock-Osei'],
  ['Anselm', 'Brückner'],
  ['Odalys', 'Ferreira'],
  ['Raymond', 'Kowalczyk'],
  ['Thuy', 'Luong'],
  ['Emeka', 'Obiora'],
  ['Bernadette', 'Sokolowski'],
  ['Rafael', 'Quintero'],
  ['Yasmin', 'Darwish'],
  ['Gordon', 'MacAllister'],
  ['Ingrid', 'Halvorsen'],
  ['Devraj', 'Kulkarni'],
  ['Celeste', 'Abernathy'],
  ['Mateo', 'Villalobos'],
  ['Hye-jin', 'Seok'],
  ['Wendell', 'Prewitt'],
  ['Renée', 'Galbraith'],
  ['Dmitri', 'Zelenko'],
  ['Latoya', 'Renfroe'],
  ['Samir', 'Boutros'],
  ['Philippa', 'Oyelaran'],
  ['Callum', 'Tolliver'],
  ['Rosalind', 'Vasquez'],
  ['Ezra', 'Mandelbaum'],
  ['Leilani', 'Kahananui'],
  ['Vernon', 'Stroud'],
];

export const PRACTITIONER_NAMES: Person[] = [
  ['Helena', 'Marchetti'],
  ['Kwame', 'Adjei'],
  ['Sunita', 'Bhandari'],
  ['Lucian', 'Petrescu'],
  ['Maren', 'Eastwick'],
  ['Hiroshi', 'Takeda'],
];

export const RELATIVE_NAMES = ['Corinne', 'Martin', 'Nadia', 'Felix'];

export const CLINIC_NAMES = [
  'Alderbrook Family Practice',
  'Quillfield Clinic',
  'Tamarack Point Health Center',
];

export const STREETS = [
  'Larkmoor Lane',
  'Fennimore Avenue',
  'Orchardine Road',
  'Wrenfield Court',
  'Millhaven Street',
];

export const TOWNS: Array<[city: string, state: string, postalCode: string, areaCode: string]> = [
  ['Worcester', 'MA', '01602', '508'],
  ['Northampton', 'MA', '01060', '413'],
  ['Nashua', 'NH', '03060', '603'],
  ['Pawtucket', 'RI', '02860', '401'],
];

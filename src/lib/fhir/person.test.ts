import { expect, it } from 'vitest';
import { comparePeople, personOf } from './person';

const ann = {
  name: [{ family: 'Lée', given: ['Ann', 'B'] }],
  birthDate: '1980-02-03',
  gender: 'female',
  multipleBirthInteger: 1,
};
const named = (family, given) => ({ name: [{ family, given: [given] }] });

it.each([
  ['another spelling', named('LEE', 'ANN'), 'same'],
  ['a name as text', { name: [{ text: 'Lee, Ann' }] }, 'same'],
  ['an initial and a year', { ...named('Lee', 'A.'), birthDate: '1980' }, 'same'],
  ['a marriage', named('Roe', 'Ann'), 'near'],
  ['a mistyped date', { birthDate: '1980-03-02' }, 'near'],
  ['no name or date', { name: undefined, birthDate: undefined }, 'unknown'],
  ['a twin', named('Lee', 'Eve'), 'other'],
  ['a short form, which a twin may have for a name', named('Lee', 'Anna B'), 'near'],
  ['a family name kept as a middle name', named('Roe', 'Ann Lee'), 'near'],
  ['a corrected gender', { gender: 'male' }, 'near'],
  ['a twin with the same first name', named('Lee', 'Ann C'), 'other'],
  ['a twin by birth order', { multipleBirthInteger: 2 }, 'other'],
  ['a twin brother who has no name yet', { name: [{ family: 'Lee' }], gender: 'male' }, 'other'],
  ['a twin brother', { ...named('Lee', 'Annan'), gender: 'male' }, 'other'],
  ['a parent of the same name', { birthDate: '1955-07-09' }, 'other'],
  ['another name without a date', { ...named('Fox', 'Zed'), birthDate: undefined }, 'other'],
  ['a first name alone in common', { ...named('Roe', 'Ann'), birthDate: '1981-02-03' }, 'other'],
])('judges %s', (_, changes, likeness) => {
  const [a, b] = [ann, { ...ann, ...changes }].map((one) => personOf({ resourceType: 'Patient', ...one }));
  expect([comparePeople(a, b), comparePeople(b, a)]).toEqual([likeness, likeness]);
});

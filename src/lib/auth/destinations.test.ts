import { expect, it } from 'vitest';
import { destinationsFor, offersDestinations, parseDestinations } from './destinations';

const [EHR, OTHER_EHR, url] = ['ehr', 'other', 'clinic'].map((host) => `https://${host}.test/fhir`);
const clinic = { name: 'Clinic', url };

it('offers an EHR the destinations that are for it or for all, and never itself', () => {
  const destinations = [
    { name: 'Clinic', url: `${url}/`, from: [`${EHR}/`] },
    { name: 'Hospital', url: OTHER_EHR },
  ];
  const namesFor = (issuer) => destinationsFor({ destinations }, issuer).map(({ name }) => name);
  expect([namesFor(EHR), namesFor(OTHER_EHR)]).toEqual([['Clinic', 'Hospital'], []]);
  expect(offersDestinations({ destinations }, OTHER_EHR)).toBe(false);
  expect(offersDestinations({}, EHR)).toBe(false);
});

it.each([
  [{ Clinic: url }, '"destinations" is not a list'],
  [null, '"destinations" is not a list'],
  [[clinic, url], 'destination 2 is not an object'],
  [[{ url, name: ' ' }], 'destination 1 has no "name"'],
  [[{ name: 'Clinic' }], '"url" of "Clinic" is missing'],
  [[{ name: 'Clinic', url: 'javascript:alert(1)' }], `"url" of "Clinic" is not a FHIR server's base URL`],
  [[{ ...clinic, clientId: 'a' }], 'destination 1 has "clientId"'],
  [[{ ...clinic, from: EHR }], '"from" of "Clinic" is not a list'],
  [[clinic, { name: 'clinic ', url: EHR }], 'two destinations have the name "clinic"'],
  [[clinic, { name: 'Ward', url: `${url}/` }], '"Ward" has the "url" of an earlier'],
])('says what is wrong with %j', (destinations, fault) => {
  expect(() => parseDestinations({ destinations })).toThrow(`In this site's config.json, ${fault}`);
  expect(offersDestinations({ destinations }, EHR)).toBe(true);
});

import { spelled } from '../json.js';
import { coded, concept, HOME, humanName, postalAddress, referenceTo, resource, timeAt } from './parts.js';

const phone = (random) => [{ system: 'phone', value: `555-01${10 + random.below(90)}` }];

export function provider(random) {
  const organization = resource(random, 'Organization', {
    active: true,
    type: [coded('organization-type', 'prov')],
    name: `${humanName(random).family} Clinic`,
    telecom: phone(random),
    address: [postalAddress(random)],
  });
  const practitioner = resource(random, 'Practitioner', {
    active: true,
    name: [humanName(random)],
    address: [postalAddress(random)],
  });
  return { organization, practitioner };
}

export function patient(random, { organization }) {
  const name = humanName(random);
  const about = (topic, value) => ({ url: `${HOME}/StructureDefinition/${topic}`, ...value });
  return resource(random, 'Patient', {
    text: {
      status: 'generated',
      div: `<div xmlns="http://www.w3.org/1999/xhtml">${name.family}, who is made up for a benchmark.</div>`,
    },
    extension: [
      about('background', { extension: [{ url: 'group', valueCodeableConcept: concept(random, 'group') }] }),
      about('birth-place', { valueAddress: postalAddress(random) }),
      about('healthy-years', { valueDecimal: spelled(`${random.below(80)}.${random.word()}1`) }),
    ],
    name: [name],
    telecom: phone(random),
    gender: random.pick(['female', 'male']),
    birthDate: timeAt(random.below(9e8)).slice(0, 10),
    address: [postalAddress(random)],
    maritalStatus: coded('v3-MaritalStatus', random.pick(['M', 'S'])),
    managingOrganization: referenceTo(organization),
  });
}

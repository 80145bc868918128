import { LosslessNumber, stringify } from 'lossless-json';

export const MARK = 'https://example.org/test-mark';

/** A resource that can be recognised on the target by its mark, whatever id it gets there. */
export function resource(address, elements = {}, mark = address) {
  const [resourceType, id] = address.split('/');
  return { resourceType, id, identifier: [{ system: MARK, value: mark }], ...elements };
}

export const to = (reference, siblings = {}) => ({ reference, ...siblings });

export const decimal = (spelling) => new LosslessNumber(spelling);

export const uuid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;

export const times = (count, build) => Array.from({ length: count }, (_, index) => build(index));

/** Items are resources or whole entries. */
export function bundle(items, type = 'collection') {
  return stringify({
    resourceType: 'Bundle',
    type,
    entry: items.map((item) => (item.resourceType ? { resource: item } : item)),
  });
}

/** Patients with a few Observations each, and one Organization for all. */
export function records(patients, observationsEach = 3) {
  return [
    resource('Organization/clinic'),
    ...times(patients, (p) => [
      resource(`Patient/p${p}`, { managingOrganization: to('Organization/clinic') }),
      ...times(observationsEach, (o) => resource(`Observation/o${p}-${o}`, { subject: to(`Patient/p${p}`) })),
    ]).flat(),
  ];
}

/** Every shape of link that the design names, reachable from the two Conditions. `base` is the source's. */
export function tangle(base) {
  const extension = (reference) => [{ url: 'https://example.org/seen-by', valueReference: to(reference) }];
  return [
    resource('Organization/o1', { partOf: to('Organization/o2') }),
    resource('Organization/o2', { partOf: to('Organization/o3') }),
    resource('Organization/o3', { partOf: to('Organization/o1', { display: 'Closes the ring' }) }),
    resource('Practitioner/dr1'),
    resource('Practitioner/dr2'),
    resource('Binary/photo', { contentType: 'image/png', data: 'AAAA' }),
    resource('Patient/p1', {
      text: {
        status: 'generated',
        div: '<div><a href="Patient/p1">Zoë</a><img src=\'Binary/photo\'/></div>',
      },
      extension: extension('Patient/p1'),
      birthDate: '1970',
      _birthDate: { extension: extension('Practitioner/dr1') },
      name: [{ given: ['Zoë', null], _given: [null, { extension: extension('Practitioner/dr2') }] }],
      photo: [{ contentType: 'image/png', url: `${base}/Binary/photo` }],
      contact: [
        { organization: to('Organization/o1', { type: 'Organization', identifier: { value: 'o1' } }) },
      ],
      link: [{ type: 'seealso', other: to('Patient/p2') }],
    }),
    resource('Patient/p2', {
      link: [{ type: 'seealso', other: to(`${base}/Patient/p1`) }],
      generalPractitioner: [
        to('https://elsewhere.example/fhir/Practitioner/x'),
        { identifier: { value: 'x' } },
      ],
    }),
    resource('Encounter/e1', { subject: to('Patient/p1'), diagnosis: [{ condition: to('Condition/c1') }] }),
    resource('Observation/v1', {
      subject: to('Patient/p1/_history/1'),
      valueQuantity: { value: decimal('1.50') },
      component: ['1.2E+2', '0.10000000000000000001', '-0', '100'].map((spelling) => ({
        valueQuantity: { value: decimal(spelling) },
      })),
      unknownToFhir: { kept: [true, decimal('2.0')] },
    }),
    resource('Condition/c1', {
      subject: to('Patient/p1'),
      encounter: to('Encounter/e1'),
      evidence: [{ detail: [to('Observation/v1')] }],
    }),
    resource('Condition/c2', {
      contained: [{ resourceType: 'RelatedPerson', id: 'kin', patient: to('Patient/p2') }],
      subject: to('Patient/p2'),
      asserter: to('#kin'),
    }),
  ];
}

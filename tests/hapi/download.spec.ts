import { randomUUID } from 'node:crypto';
import { filesInZip, postInOrder } from '../support/downloads';
import { bundle, decimal, resource, to } from '../support/resources';
import { expectOnTarget, test } from './fixtures';
import { binary } from './server';

/** Tests share the server, and providers are found by identifier, so each run has its own. */
function graph() {
  const run = randomUUID().slice(0, 8);
  const named = (address) => `${address}-${run}`;
  const [item, link] = [
    (address, elements) => resource(named(address), elements),
    (address) => to(named(address)),
  ];
  const extension = (address) => [{ url: 'https://example.org/seen-by', valueReference: link(address) }];
  return [
    item('Observation/weight', {
      status: 'final',
      code: { text: 'Zoë\'s "weight" <&>\nover two lines' },
      subject: link('Patient/a'),
      encounter: link('Encounter/visit'),
      performer: [link('Practitioner/dr')],
      device: link('Device/scale'),
      valueQuantity: { value: decimal('71.50') },
    }),
    item('Encounter/visit', {
      subject: link('Patient/a'),
      diagnosis: [{ condition: link('Condition/cough') }],
    }),
    item('Condition/cough', { subject: link('Patient/a'), encounter: link('Encounter/visit') }),
    item('Patient/a', {
      managingOrganization: link('Organization/ward'),
      photo: [{ url: named('Binary/photo') }],
      birthDate: '1970',
      _birthDate: { extension: extension('Practitioner/midwife') },
    }),
    item('Patient/b', { extension: extension('Patient/b'), generalPractitioner: [link('Practitioner/dr')] }),
    item('Observation/other', { subject: link('Patient/b'), device: link('Device/scale') }),
    item('Group/both', { member: ['a', 'b'].map((id) => ({ entity: link(`Patient/${id}`) })) }),
    item('Organization/ward', { partOf: link('Organization/house') }),
    item('Organization/house', { partOf: link('Organization/ward') }),
    ...['Practitioner/dr', 'Practitioner/midwife', 'Device/scale'].map((address) => item(address)),
    binary(named('Binary/photo')),
  ];
}

for (const layout of ['POST', 'PUT']) {
  for (const format of ['JSON', 'XML']) {
    test(`HAPI takes ${layout} bundles in ${format} as they are`, async ({ ferry, target }) => {
      const data = graph();
      await ferry.open();
      await ferry.chooseFiles({ 'data.json': bundle(data) });
      const files = filesInZip(await ferry.download(`${layout} bundles`, format));
      await postInOrder(files, target.base);
      if (layout === 'PUT') await postInOrder(files, target.base);
      await expectOnTarget(target, data);
    });
  }
}

import { expect, it } from 'vitest';
import { cleanResource } from './resource';

function clean(elements) {
  const { resource, emptied } = cleanResource({ resourceType: 'Patient', ...structuredClone(elements) });
  delete resource.resourceType;
  return [resource, emptied];
}

it('keeps a key named __proto__ as data', () => {
  const { resource } = cleanResource(JSON.parse('{"resourceType":"Basic","id":"1","__proto__":{"a":1}}'));
  expect(JSON.stringify(resource)).toBe('{"resourceType":"Basic","__proto__":{"a":1}}');
});

it('removes what the target assigns, without a notice, and keeps the rest of meta', () => {
  const meta = { versionId: '3', lastUpdated: '2020-01-01T00:00:00Z' };
  expect(clean({ id: 'a', meta })).toEqual([{}, []]);
  const kept = {
    meta: { profile: ['p'] },
    contained: [{ resourceType: 'Basic', id: 'c' }],
    active: false,
    n: 0,
  };
  expect(clean({ ...kept, id: 'a', meta: { ...meta, ...kept.meta } })).toEqual([kept, []]);
});

it('removes empty values and what they leave empty, and names them', () => {
  const extension = [{ url: 'emptied', valueString: '' }];
  expect(
    clean({ link: [{ other: { reference: '' } }], name: [], gender: null, photo: [{}, null], extension }),
  ).toEqual([
    {},
    [
      'Patient.link.other.reference',
      'Patient.name',
      'Patient.gender',
      'Patient.photo',
      'Patient.extension.valueString',
    ],
  ]);
});

it('keeps primitives aligned with their extensions', () => {
  const padded = { given: ['a', null], _given: [null, { id: 'x' }] };
  expect(clean(padded)).toEqual([padded, []]);
  expect(clean({ given: ['', 'a', '', 'b'], _given: [null, null, { id: 'x' }, { id: 'y' }] })[0]).toEqual({
    given: ['a', null, 'b'],
    _given: [null, { id: 'x' }, { id: 'y' }],
  });
});

it('leaves the inside of a Bundle alone', () => {
  const entry = [{ resource: { resourceType: 'Patient', id: 'a', name: [] } }];
  expect(clean({ resourceType: 'Bundle', id: 'b', entry })).toEqual([{ entry }, []]);
});

// A made-up specification, small enough to read.

const BASE = 'http://hl7.org/fhir/StructureDefinition/';

/** An element is its path below the type, its types, and anything else. */
export function structure(id, kind, base, elements = [], others = {}) {
  const element = elements.map(([path, types = [], rest]) => ({
    path: `${id}.${path}`,
    min: 0,
    max: '1',
    type: [types].flat().map((type) => (typeof type === 'string' ? { code: type } : type)),
    ...rest,
  }));
  const baseDefinition = base && BASE + base;
  return {
    resourceType: 'StructureDefinition',
    id,
    url: BASE + id,
    kind,
    baseDefinition,
    snapshot: { element: [{ path: id }, ...element] },
    ...others,
  };
}

export const referenceTo = (type) => ({ code: 'Reference', targetProfile: BASE + type });

export const BASICS = [
  ...['string', 'boolean', 'integer'].map((id) => structure(id, 'primitive-type', 'Element')),
  structure('code', 'primitive-type', 'string'),
  structure('Element', 'complex-type', undefined, [['id', 'string', { representation: ['xmlAttr'] }]], {
    abstract: true,
  }),
  structure('Reference', 'complex-type', 'Element', [
    ['id', 'string'],
    ['reference', 'string'],
  ]),
  structure('Resource', 'resource', undefined, [['language', 'code']], { abstract: true }),
];

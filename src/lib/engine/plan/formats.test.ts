import { expect, it } from 'vitest';
import { copy } from '../../../../tests/support/files';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const TEST_DATA = { system: 'http://terminology.hl7.org/CodeSystem/v3-ActReason', code: 'HTEST' };

const asJson = (type, words, more) =>
  JSON.stringify({
    resourceType: type,
    id: 'example',
    text: { status: 'generated', div: `<div ${XHTML}><p>${words}</p></div>` },
    ...more,
  });
const asXml = (type, words, more = '') =>
  `<${type} xmlns="http://hl7.org/fhir"><id value="example"/><text><status value="generated"/>
    <div ${XHTML}>\n      <p>${words}</p>\n    </div></text>${more}</${type}>`;
const held = ({ target }) => [...target.dump().values()].map((text) => JSON.parse(text));

it('takes a resource without an identifier for one, however each format spaces its narrative', async () => {
  const subject = { reference: 'Patient/example' };
  const { ferry, state, warning } = await copy({
    'patient.json': asJson('Patient', "O'Neil", { meta: { tag: [TEST_DATA] } }),
    'patient.xml': asXml('Patient', 'O&#39;Neil'),
    'patient.ndjson': `${asJson('Patient', "O'Neil", { meta: { tag: [TEST_DATA] } })}\n{"resourceType":"Device"}`,
    'flag.json': asJson('Flag', 'Falls', { subject }),
    'flag.xml': asXml('Flag', 'Falls', '<subject><reference value="Patient/example"/></subject>'),
  });
  const [device, flag, patient, ...others] = held(ferry).sort((a, b) =>
    a.resourceType.localeCompare(b.resourceType),
  );
  expect([state, warning, device.resourceType, others]).toEqual(['done', [], 'Device', []]);
  expect(flag.subject.reference).toBe(`Patient/${patient.id}`);
});

it.each([
  ['the words of their narratives', asJson('Patient', 'Bob')],
  ['another label', asJson('Patient', 'Ann', { meta: { security: [{ ...TEST_DATA, code: 'R' }] } })],
])('keeps apart two that differ in %s', async (_, other) => {
  const { ferry } = await copy({ 'a.xml': asXml('Patient', 'Ann'), 'b.json': other });
  expect(held(ferry)).toHaveLength(2);
});

import { expect, it } from 'vitest';
import { layOut } from '../../services/picture/picture';
import { foreseeHeight } from './height';

const OF_A_VISIT =
  'Observation Condition Procedure Immunization MedicationRequest DiagnosticReport CarePlan Claim';

it.each([
  ['one type', 'Patient>Patient'],
  ['a chain', 'Patient>Organization Observation>Patient Condition>Patient Condition>Observation'],
  ['a cycle', 'Encounter>Condition Condition>Encounter Encounter>Patient Condition>Patient'],
  [
    'whole records',
    `${OF_A_VISIT.replace(/\w+/g, '$&>Patient $&>Encounter')} Encounter>Patient Encounter>Practitioner Encounter>Organization MedicationRequest>Practitioner MedicationRequest>Condition DiagnosticReport>Observation Claim>Procedure Claim>Organization`,
  ],
])('foresees the height of %s so well that the picture neither scrolls nor floats', (_, arrows) => {
  const references = arrows.split(' ').map((arrow) => {
    const [from, to] = arrow.split('>');
    return { from, to, count: 1 };
  });
  const types = [...new Set(references.flatMap(({ from, to }) => [from, to]))].map((type) => ({ type }));
  const boxes = types.map(({ type }) => ({ type, width: 120, height: 44 }));
  const ratio = foreseeHeight({ types, references }, 44) / layOut(boxes, references).height;
  expect(ratio).toBeGreaterThan(0.85);
  expect(ratio).toBeLessThan(1.5);
});

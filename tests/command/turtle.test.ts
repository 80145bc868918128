import { readFileSync } from 'node:fs';
import { filesInZip } from '../support/downloads';
import { records } from '../support/resources';
import { expectOnTarget } from '../support/target-graph';
import { expect, seeded, test } from './fixtures';

test('--format turtle writes a zip that can be copied on', async ({ ferry, source, target }) => {
  const data = seeded(source, records(2));
  const args = ['copy', source.base, 'out.zip', '--search', 'Observation', '--format', 'turtle'];
  const refused = await ferry.run([...args, '--layout', 'ndjson']);
  expect([refused.status, refused.text]).toEqual([2, expect.stringContaining('--format turtle is only for')]);

  expect((await ferry.run(args)).status).toBe(0);
  expect(filesInZip(readFileSync(ferry.path('out.zip'))).get('001-patient.ttl')).toContain('a fhir:Patient');
  expect((await ferry.run(['copy', 'out.zip', target.base])).status).toBe(0);
  expectOnTarget(target, data);
});

import { spawnSync } from 'node:child_process';
import { expect, test } from './fixtures';

/** With no PATH, so that nothing can start. */
function failureOf(args, env = {}) {
  const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
  expect(status).toBe(1);
  return stderr;
}

test('the launcher says what it lacks', () => {
  expect(failureOf(['tests/hapi/serve.js'])).toContain('HAPI needs a JDK');
  expect(failureOf(['tests/hapi/serve.js', '--release', 'R6'])).toContain('one of STU3, R4, R5');
  const start = ['--eval', 'import("./tests/hapi/launch.js").then(({ startHapi }) => startHapi())'];
  expect(failureOf(start, { HAPI_SOURCE: 'fhir' })).toContain('base URLs on loopback');
});

test('the source and the target have separate databases', async ({ source, target }) => {
  await source.seed([{ resourceType: 'Patient', id: 'p' }]);
  expect(await source.history()).toHaveLength(1);
  expect(await target.history()).toEqual([]);
});

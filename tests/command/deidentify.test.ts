import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './fixtures';

const PATIENT = {
  resourceType: 'Patient',
  id: 'p',
  name: [{ family: 'Quillfeather' }],
  birthDate: '1980-03-04',
};
const held = (target) => [...target.dump().values()].join();

test('a run that forgets --deidentify writes nothing until it is allowed', async ({
  ferry,
  source,
  target,
}) => {
  source.seed([PATIENT]);
  const args = ['copy', source.base, target.base, '--search', 'Patient'];
  expect((await ferry.run([...args, '--deidentify', 'safe-harbor'])).status).toBe(0);
  const refused = await ferry.run([...args, '--yes']);
  expect(refused).toMatchObject({ status: 2, text: expect.stringMatching(/safe-harbor[^]*--allow-weaker/) });
  expect(held(target)).toMatch(/"birthDate":"1980"/);
  expect((await ferry.run([...args, '--allow-weaker'])).status).toBe(0);
  expect(held(target)).toContain('Quillfeather');
});

test('a saved recipe has no key, and runs once its rules are given again', async ({
  ferry,
  source,
  target,
}) => {
  source.seed([PATIENT]);
  const [rules, recipe] = ['rules.json', 'recipe.json'].map((name) => join(ferry.folder, name));
  const fhirPathRules = [{ path: 'Patient.name.family', method: 'cryptoHash' }];
  const parameters = { cryptoHashKey: 'open-sesame' };
  writeFileSync(rules, JSON.stringify({ preset: 'safe-harbor', fhirPathRules, parameters }));
  const args = ['copy', source.base, target.base, '--search', 'Patient', '--deidentify'];
  const preview = await ferry.run([...args, rules, '--save-recipe', recipe, '--dry-run', '--json']);
  expect(preview.status).toBe(0);
  expect(preview.text + readFileSync(recipe, 'utf8')).not.toContain('open-sesame');
  for (const [wrong, message] of [
    [['run', recipe], 'Give the file of rules again'],
    [[...args, 'safeharbor'], 'there is no file "safeharbor"'],
    [[...args, 'pseudonymize', '--ids', 'kept'], "cannot keep the source's ids"],
  ])
    expect(await ferry.run(wrong)).toMatchObject({ status: 2, text: expect.stringContaining(message) });
  expect(held(target)).toBe('');

  expect((await ferry.run(['run', recipe, '--deidentify', rules])).status).toBe(0);
  expect(held(target)).toMatch(/"family":"[\da-f]{64}"/);
});

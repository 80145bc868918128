import { clinic } from '../support/people';
import { expect, test } from './fixtures';
import { hasTerminal, ndjson } from './support';

const NAMED =
  /Amara Okafor, born 2 March 1961, record 10442 \(Patient\/amara at the source\)\s+to send: 2 medications, 2 lab results/;

test('a dry run says who on a terminal or when asked, and never in a log or the JSON', async ({
  ferry,
  target,
}) => {
  ferry.write({ 'in.ndjson': ndjson(clinic()) });
  const args = ['copy', 'in.ndjson', target.base, '--dry-run'];
  const [log, json] = [await ferry.run(args), await ferry.run([...args, '--json'])];
  expect(log.text).toContain('It is about 2 patients, whom --show-patients names.');
  expect(log.text + json.text).not.toMatch(/Okafor|10442/);
  if (hasTerminal) expect((await ferry.onTerminal(args).ended).text).toMatch(NAMED);

  const { stdout } = await ferry.run([...args, '--show-patients', '--json', '--exclude', 'Patient/amara']);
  expect(JSON.parse(stdout).patients).toEqual([
    {
      name: 'Ben Ash',
      birthDate: '1990-12-24',
      recordNumber: '20077',
      source: 'Patient/ben',
      data: { 'to-send': ['1 lab result', 'personal details'] },
    },
  ]);
});

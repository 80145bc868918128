import { expect, test } from './fixtures';
import { hasTerminal, ndjson } from './support';

const PATIENT = {
  resourceType: 'Patient',
  id: 'p',
  name: [{ family: 'Quillfeather' }],
  birthDate: '1970-03-04',
};

test('a dry run counts by element, and shows real values only on a terminal', async ({ ferry, target }) => {
  ferry.write({ 'in.ndjson': ndjson([PATIENT]) });
  const args = ['copy', 'in.ndjson', target.base, '--deidentify', 'safe-harbor', '--dry-run'];
  const logs = [await ferry.run(args)];
  if (hasTerminal) {
    logs.push(await ferry.onTerminal([...args, '--json']).ended);
    const { text } = await ferry.onTerminal(args).ended;
    expect(text).toMatch(/Patient\.name\.family +dropped +Quillfeather/);
    expect(text).toMatch(/Patient\.birthDate +changed +1970-03-04 +1970\s/);
  }
  for (const { text } of logs) {
    expect(text).toMatch(/Patient\.name\.family +0 +0 +1/);
    expect(text).not.toMatch(/Quillfeather|1970-03/);
  }
});

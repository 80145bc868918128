import { expect, it } from 'vitest';
import { harness } from '../../../../tests/support/harness';
import { records } from '../../../../tests/support/resources';

/** Some 36 chunks. The tab's clock stands still, so those after the 25th are stored four at a time. */
const data = records(70, 100);

it.each([26, 28, 33])('stages each resource once if the tab closes while chunk %i is stored', async (row) => {
  const ferry = harness();
  const closed = new Promise((resolve) => {
    ferry.browser.onStorage = ({ table, grows }) =>
      table === 'bodies' && grows && --row === 0 && resolve(ferry.close());
  });
  const files = [0, 1, 2].map((part) => ({
    name: `${part}.ndjson`,
    content: new Blob(data.filter((_, n) => n % 3 === part).map((one) => `${JSON.stringify(one)}\n`)),
  }));
  const source = { files: files.map(({ name }) => name) };
  const id = await ferry.engine.preview({ source, target: { url: ferry.target.base } }, files);
  await closed;
  ferry.reopen();

  const job = await ferry.press('resume', { id });
  expect([job.state, job.collected]).toEqual(['planned', data.length]);
  expect((await ferry.press('start', job)).state).toBe('done');
  ferry.expectOnTarget(data);
});

// Refuses replies beyond the limit in Chromium, and prints the time and memory.
import { answerHugely, ENCODINGS } from '../support/huge-reply';
import { expect, measure, test } from './fixtures';

for (const encoding of ENCODINGS) {
  test(`refuses a ${encoding} reply of 600 MB`, async ({ ferry, context, source, target }) => {
    answerHugely(source, encoding);
    const session = await context.browser().newBrowserCDPSession();
    const isBusy = async () => (await ferry.job.getAttribute('data-job-state')) === 'collecting';

    await ferry.open({ source: source.base, query: 'Patient', target: target.base });
    await ferry.press('Preview');
    const peak = await measure(`a ${encoding} reply of 600 MB`, session, isBusy);
    await expect(ferry.alert).toContainText('larger than 210 MB');
    expect(peak).toBeLessThan(500);
  });
}

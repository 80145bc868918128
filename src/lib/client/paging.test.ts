import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../tests/support/harness';
import { records } from '../../../tests/support/resources';
import { networkOf } from '../engine/run/environment';
import { connect } from './connect';
import { searchPagesAhead } from './paging';

it('has asked for the next page by the time that it gives one, and for no more once it is left', async () => {
  const ferry = harness();
  ferry.source.seed(records(9, 0));
  const server = await connect('source', SOURCE, networkOf(ferry.environment, new AbortController().signal));
  let asked = 0;
  const { route } = ferry.browser;
  ferry.browser.route = (...request) => (asked++, route(...request));
  const seen = [];
  for await (const { entries } of searchPagesAhead(server, 'Patient?_count=2')) {
    if (seen.push([entries.length, asked]) === 2) break;
  }
  expect([seen, asked]).toEqual([
    [
      [2, 2],
      [2, 3],
    ],
    3,
  ]);
});

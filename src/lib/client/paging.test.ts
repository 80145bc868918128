import { expect, it } from 'vitest';
import { harness, SOURCE } from '../../../tests/support/harness';
import { records } from '../../../tests/support/resources';
import { networkOf } from '../engine/run/environment';
import { connect } from './connect';
import { searchPages, searchPagesAhead } from './paging';

it('says that a next link is no URL, after it has given that page', async () => {
  const ferry = harness();
  const server = await connect('source', SOURCE, networkOf(ferry.environment, new AbortController().signal));
  const bundle = {
    resourceType: 'Bundle',
    type: 'searchset',
    link: [{ relation: 'next', url: 'http://:8080/fhir?page=2' }],
  };
  ferry.browser.route = async () => Response.json(bundle);
  const pages = searchPages(server, 'Patient');
  expect((await pages.next()).done).toBe(false);
  await expect(pages.next()).rejects.toThrow("The source's next link is not a URL");
});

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

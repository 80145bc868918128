// Faults of what stands between Ferry and a server, which must not pass for the server's own word.
import { describe, expect, it } from 'vitest';
import { harness } from '../../../../../tests/support/harness';
import { bundle, records, resource } from '../../../../../tests/support/resources';
import { dropConnection, outcome } from '../../../../../tests/support/server';

const data = records(3);
const files = { a: bundle(data) };
const healthy = (_, forward) => forward();

/** Answers everything with `fault` until that much time has been waited out. */
function outage({ target, browser }, milliseconds, fault) {
  const end = browser.time + milliseconds;
  target.intercept = (_, forward) => (browser.time < end ? fault() : forward());
  return fault();
}

describe.each([
  ['a 404', () => new Response('404 page not found', { status: 404 })],
  ['a 403', () => new Response('<html>Forbidden</html>', { status: 403 })],
  ['silence', dropConnection],
])('15 seconds of %s', (name, fault) => {
  it.each(['strict', 'azure-cosmos'])('after a commit on %s are waited out', async (profile) => {
    const ferry = harness({ target: { profile } });
    ferry.target.onTransaction(1, (forward) => forward().then(() => outage(ferry, 15_000, fault)));
    expect((await ferry.transfer({ files })).state).toBe('done');
    ferry.expectOnTarget(data);
  });

  it('during a second preview do not make the copies count as gone', async () => {
    const ferry = harness();
    await ferry.transfer({ files });
    ferry.target.intercept = ({ url }, forward) =>
      url.endsWith('metadata') ? forward() : outage(ferry, 15_000, fault);
    let job = await ferry.preview({ files });
    ferry.target.intercept = healthy;
    if (name === 'silence') job = await ferry.press('resume', job);
    expect(job.preview.totals).toMatchObject({ skip: data.length, create: 0 });
  });
});

it.each([
  [1500, { created: data.length }],
  [Infinity, { unknown: data.length, refused: 0 }],
])('takes no commit for a refusal where reads lag by %d ms', async (lag, tally) => {
  const ferry = harness();
  ferry.target.onTransaction(1, async (forward) => {
    await forward();
    ferry.target.intercept = ({ url, body }, next) =>
      ferry.browser.time < lag && !`${url}${body}`.includes('Basic') ? outcome(404, 'not here yet') : next();
    return outcome(504, 'timed out');
  });
  expect((await ferry.transfer({ files })).tally).toMatchObject(tally);
  ferry.expectOnTarget(data);
});

it('isolates the one resource for which a firewall turns a whole batch away', async () => {
  const ferry = harness({ target: { profile: 'azure-cosmos' } });
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes('"Observation/o1-1"') ? new Response('blocked', { status: 403 }) : forward();
  const job = await ferry.press('resume', await ferry.transfer({ files }));
  expect(await ferry.list(job, 'refused')).toEqual([
    expect.stringMatching(/^Observation\/o1-1.*403: blocked/),
  ]);
  ferry.expectOnTarget(data.filter(({ id }) => id !== 'o1-1'));
});

it('finds the resource at fault where only the version check rolls back', async () => {
  const ferry = harness();
  ferry.target.intercept = async ({ body = '{}' }, forward) => {
    const { entry = [] } = JSON.parse(body);
    const place = entry.findIndex((one) => one.resource?.identifier[0].value === 'Patient/p1');
    if (place < 0) return forward();
    // The receipt moves, and names ids for entries that are then never reached.
    const reply = await (await forward()).json();
    for (const { response } of reply.entry.slice(place))
      ferry.target.remove(response.location.match(/\w+\/\d+(?=\/_h)/)[0]);
    return outcome(422, 'Not here');
  };
  const job = await ferry.transfer({ files });
  expect(await ferry.list(job, 'refused')).toEqual([expect.stringMatching(/^Patient\/p1.*422: Not here/)]);
  ferry.expectOnTarget(data.filter(({ id }) => !/^[po]1/.test(id)));
});

it('uses transactions that refuse a search, where there is no batch and no Basic', async () => {
  const ferry = harness({ target: { behaviour: { basic: false, batch: false } } });
  ferry.target.intercept = ({ body }, forward) =>
    body?.includes('?_id=') ? outcome(400, 'no search') : forward();
  expect((await ferry.transfer({ files: { a: bundle([resource('Patient/p')]) } })).tally.created).toBe(1);
});

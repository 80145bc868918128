import { expect, test } from '../support/fixtures';
import { bundle, records, resource } from '../support/resources';
import { outcome } from '../support/server';
import { marksOn } from '../support/target-graph';

const answering = (reply) => async (serve) => Object.assign(await serve(), { intercept: reply }).base;

const BAD_SOURCES = {
  'a resource type for a base': [
    async (serve) => `${(await serve()).base}/Patient`,
    /is not a FHIR base URL.*Enter the URL/,
  ],
  'a web page': [answering(() => new Response('<html>Hello</html>')), /is not a FHIR base URL.*HTML/],
  'a host that is down': [
    async (serve) => {
      const server = await serve();
      await server.close();
      return server.base;
    },
    /could not be reached\. Check the address/,
  ],
  'a host that refuses CORS': [
    async (serve) => (await serve({ cors: false })).base,
    /is up, but .*CORS.*administrator/,
  ],
  'a 401': [answering(() => outcome(401, 'No token')), /401: No token.*sign-in/],
  'a 403': [answering(() => outcome(403, 'Not yours')), /403: Not yours.*permission/],
  'another release': [
    async (serve) => (await serve({ release: 'STU3' })).base,
    /speaks FHIR STU3 and the target R4/,
  ],
};

for (const [name, [start, message]] of Object.entries(BAD_SOURCES)) {
  test(`${name} is explained, and the form can be mended`, async ({ ferry, serve, source, target }) => {
    source.seed([resource('Patient/p')]);
    await ferry.open({ source: await start(serve), query: 'Patient', target: target.base });
    await ferry.press('Preview', 'failed');
    await expect(ferry.alert).toHaveText(message);
    expect(target.writes()).toEqual([]);

    await ferry.fill({ 'Source server': source.base });
    await ferry.transfer();
    expect(marksOn(target)).toEqual(['Patient/p']);
  });
}

test("a rejected search shows the source's words", async ({ ferry, source, target }) => {
  await ferry.open({ source: source.base, query: 'Patient?nmae=Ann', target: target.base });
  await ferry.press('Preview', 'failed');
  await expect(ferry.alert).toHaveText(
    /was rejected\. The source answered 400: .*nmae.*Check its resource type and parameters/,
  );
});

test('an incomplete form makes no job', async ({ ferry }) => {
  await ferry.open();
  await ferry.press('Preview');
  await expect(ferry.alert).toHaveText("Enter the source server's base URL, or choose files.");
  await expect(ferry.job).toHaveCount(0);
});

test('an unknown job is explained', async ({ ferry }) => {
  await ferry.open({ job: 'nothing' });
  await expect(ferry.alert).toContainText('no such job');
});

test('http from an https page is explained', async ({ ferry, context, page }) => {
  // The routed origin never reaches the network: its files come from the loopback site.
  await context.route('https://ferry.test/**', async (route) => {
    const url = route.request().url().replace('https://ferry.test/', ferry.url);
    await route.fulfill({ response: await route.fetch({ url }) });
  });
  await page.goto('https://ferry.test/?target=http://target.test/fhir');
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await ferry.press('Preview', 'failed');
  await expect(ferry.alert).toContainText('blocks plain http');
});

test("bad files and refusals are named, and users' text stays text", async ({ ferry, serve }) => {
  const markup = '<img src=x onerror=alert(1)>';
  const target = await serve({
    refuse: ({ resourceType }) => (resourceType === 'Patient' ? markup : undefined),
  });
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ [`${markup}.json`]: '{"name":"a package"}' });
  await ferry.press('Preview', 'failed');
  await expect(ferry.alert).toContainText(`${markup}.json cannot be read as FHIR. It is JSON but not FHIR`);

  await ferry.chooseFiles({ 'notes.json': 'Dear all', 'good.json': bundle(records(1)) });
  await ferry.transfer('done-with-errors');
  await ferry.expectCounts({ created: 1, refused: 1, 'held back': 3 });
  await expect(ferry.list('Could not be read')).toContainText('notes.json It is not JSON, XML or Turtle');
  await expect(ferry.list('Refused by the target')).toContainText(markup);
  expect(marksOn(target)).toEqual(['Organization/clinic']);
});

test('a search is not sent on to where the source redirects it', async ({ ferry, serve, source, target }) => {
  const other = await serve();
  source.intercept = ({ url }, forward) =>
    url.endsWith('/metadata') ? forward() : Response.redirect(url.replace(source.base, other.base));
  await ferry.open({ source: source.base, query: 'Patient?identifier=4711', target: target.base });
  await ferry.press('Preview', 'failed');
  await expect(ferry.alert).toContainText('The source redirects');
  expect(other.calls).toEqual([]);
});

test('a complaint about the form is in view, and lapses when the job goes on', async ({
  ferry,
  page,
  target,
}) => {
  await page.setViewportSize({ width: 375, height: 700 });
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await ferry.press('Preview', 'planned');
  await page.reload();
  await ferry.expectState('planned');
  await ferry.press('Preview');
  await expect(ferry.alert).toBeInViewport();
  await ferry.press('Start transfer', 'done');
  await expect(ferry.alert).toHaveCount(0);
});

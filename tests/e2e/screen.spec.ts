import { expect, test } from '../support/fixtures';
import { bundle, records, resource, tangle, times, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { byMark, expectOnTarget } from '../support/target-graph';

test.describe.configure({ timeout: 180_000 });

/** Lets the target take so many transactions of test data, and holds the rest until the gate opens. */
function holdAfter(target, count) {
  const held = gate();
  let seen = 0;
  target.intercept = async (call, forward) => {
    if (call.hasData && ++seen > count) await held.opened;
    return forward();
  };
  return held;
}

test('each page says that it is empty, in both themes', async ({ ferry, page }) => {
  const pages = {
    'jobs/': 'no jobs yet',
    'trace/': 'Find the real patient',
    'linkage/': 'no linkage yet',
    'inspect/': 'Nothing is stored or sent',
    'launch/': 'names no FHIR server',
    '?job=nothing': 'no such job',
  };
  for (const [path, words] of Object.entries(pages)) {
    await page.goto(ferry.url + path);
    await expect(page.getByText(words)).toBeVisible();
    await ferry.review(`empty-${/\w+/.exec(path)}`);
  }
});

test('options are folded away, and those in force stay in sight', async ({ ferry, page }) => {
  await ferry.open();
  await expect(page.getByLabel('Limit')).toBeHidden();
  await ferry.setOptions({ Limit: '5', 'Kept ids': true, 'Shift dates by': '-3' });
  await ferry.review('options-open');
  const summary = page.locator('form summary').filter({ hasText: 'Options' });
  await summary.click();
  await expect(page.getByLabel('Limit')).toBeHidden();
  await expect(summary.locator('.chip')).toHaveText(['First 5', 'Ids kept', 'Dates -3 days']);
});

test('a target that is also the source is warned of, in the form and at the start', async ({
  ferry,
  page,
  source,
}) => {
  source.seed(records(1));
  await ferry.open({ source: source.base, query: 'Patient', target: `${source.base}/ ` });
  await expect(page.getByText('This is also the source.')).toBeVisible();
  await ferry.press('Preview', 'planned');
  await expect(ferry.job.getByText('That is also the source.')).toBeVisible();
  await ferry.review('same-server');
  await ferry.fill({ 'Target server': `${source.base}2` });
  await expect(page.getByText('This is also the source.')).toBeHidden();
});

test('the picture has each type and reference, and marks the cycles', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed(tangle(source.base));
  await ferry.open({ source: source.base, query: 'Condition', target: target.base });
  await ferry.press('Preview', 'planned');
  await ferry.openDetails();
  await expect(ferry.type('Organization')).toHaveAccessibleName('Organization 3 in a cycle');
  await expect(ferry.type('Observation')).toHaveAccessibleName('Observation 1');
  await expect(page.locator('[data-reference="Condition Encounter"]')).toHaveClass(/cycle/);
  await expect(page.locator('[data-reference="Observation Patient"]')).not.toHaveClass(/cycle/);
  await ferry.review('picture');

  await ferry.press('Start transfer', 'done');
  await ferry.type('Patient').click();
  const { address } = byMark(target).get('Patient/p1');
  await expect(page.locator('figure').getByRole('link', { name: address })).toBeVisible();
  await ferry.review('picture-done');
});

test('a running job shows how far it is, also in the title and on other pages, and warns of leaving', async ({
  ferry,
  page,
  target,
}) => {
  const data = records(8, 199)
    .slice(1)
    .map((item) => ({ ...item, managingOrganization: undefined }));
  const held = holdAfter(target, 2);
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(data) });
  await ferry.transfer('running');

  await expect(ferry.job).toContainText(/[1-9]\d+ of 1,600 resources\./);
  await expect(ferry.job).toContainText(/[\d.]+ per second, (a few seconds|about \d+ \w+) left/);
  await expect(ferry.job).toContainText('Waiting for the target, which has confirmed nothing for');
  const written = [...target.dump().keys()].filter((address) => address.startsWith('Observation')).length;
  await ferry.openDetails();
  await expect(ferry.type('Observation')).toHaveText(`Observation ${written} of 1,592`);
  await expect(page).toHaveTitle(/^Writing [1-9]\d?% · Ferry$/);
  await expect(page.locator('[data-announcement][aria-live]')).toHaveText(/^Writing (0|25)%$/);
  await ferry.review('running');

  await page.getByRole('link', { name: 'Inspect' }).click();
  await expect(page.getByText('A job is at work in this tab')).toBeVisible();
  await expect(page).toHaveTitle(/^Writing/);
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();

  held.open();
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(page).toHaveTitle('Jobs · Ferry');
  await ferry.review('jobs');
  expectOnTarget(target, data);
  const closed = page.waitForEvent('close');
  page.on('dialog', (dialog) => dialog.dismiss());
  await page.close({ runBeforeUnload: true });
  await closed;
});

test('a job that is told to wait says so', async ({ ferry, target }) => {
  target.onTransaction(1, () =>
    outcome(429, 'Slow down', { 'Retry-After': '120', 'Access-Control-Expose-Headers': 'Retry-After' }),
  );
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await ferry.transfer('running');
  await expect(ferry.job).toContainText(
    /The target is busy, and limits requests \(429\)\. Trying again in \d+ s\./,
  );
  await ferry.press('Pause', 'paused');
  await ferry.review('paused');
});

test('problems come by cause, each with what to do, and a long list a page at a time', async ({
  ferry,
  page,
  target,
}) => {
  const orphans = times(3000, (n) => resource(`Observation/o${n}`, { subject: to(`Patient/gone${n % 7}`) }));
  const reports = times(2, (n) => resource(`DiagnosticReport/r${n}`, { result: [to(`Observation/o${n}`)] }));
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'a.json': bundle([...orphans, ...reports, resource('Patient/p')]) });
  await ferry.press('Preview', 'planned');

  const held = ferry.list('Held back (3,002)');
  await expect(held.locator('details > summary')).toHaveText([
    '3,000 × It refers to Patient/…, which is missing.',
    '2 × It refers to Observation/…, which is held back.',
  ]);
  await expect(held.getByText('What to do:').locator('..')).toHaveText([/Add the files/, /They follow/]);
  await held.getByText('3,000 ×').click();
  await expect(held.getByRole('listitem')).toHaveCount(50);
  await held.getByRole('button', { name: 'Show more' }).click();
  await expect(held.getByRole('listitem')).toHaveCount(550);
  await held.getByText('3,000 ×').click();

  await ferry.openDetails();
  await ferry.type('Observation').click();
  await ferry.press('Next');
  await page.getByRole('button', { name: 'Previous' }).press('Enter');
  await expect(page.getByRole('button', { name: 'Previous' })).toBeFocused();
  await ferry.press('Next');
  await page.getByRole('button', { name: 'Observation/o50 ' }).click();
  await expect(page.locator('figure')).toContainText('It is not written. It refers to Patient/gone1');
  await expect(page.getByRole('group', { name: 'After rewriting' })).toHaveCount(0);
  await ferry.review('problems');
});

test('markup in content, names and answers stays text', async ({ ferry, page, serve }) => {
  const markup = (name) => `<img id="planted" src="${name}.png">`;
  const target = await serve({ name: markup('server') });
  target.intercept = (call, forward) => (call.hasData ? outcome(422, markup('answer')) : forward());
  const text = {
    status: 'generated',
    div: `<div xmlns="http://www.w3.org/1999/xhtml">${markup('div')}</div>`,
  };
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ [`${markup('file')}.json`]: bundle([resource('Patient/p', { text })]) });
  await ferry.press('Preview', 'planned');
  await ferry.openDetails();
  await ferry.type('Patient').click();
  await page.getByRole('button', { name: 'Patient/p' }).click();
  await expect(page.getByRole('group', { name: 'Before' })).toContainText('<img id=\\"planted\\"');
  await expect(ferry.destination).toContainText(markup('server'));
  await expect(page.locator('figure')).toContainText(markup('file'));
  await expect(page.locator('#planted')).toHaveCount(0);

  await ferry.press('Start transfer', 'done-with-errors');
  await expect(ferry.list('Refused')).toContainText(markup('answer'));
  await expect(page.locator('#planted')).toHaveCount(0);
});

test("each page's policy lets no planted script, style or image through", async ({ ferry, page, target }) => {
  for (const path of ['', 'jobs/', 'trace/', 'linkage/', 'inspect/', 'launch/']) {
    await page.goto(ferry.url + path);
    await page.getByRole('heading', { level: 1 }).waitFor();
    expect(ferry.faults).toEqual([]);
    const blocked = await page.evaluate(async (elsewhere) => {
      const directives = [];
      const all = new Promise((resolve) =>
        document.addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
          if (directives.push(effectiveDirective) === 4) resolve();
        }),
      );
      const planted = `<script>window.ran = true</script><style>* { color: red }</style>
        <p style="color: red"></p><img src="${elsewhere}/x.png">`;
      document.body.append(document.createRange().createContextualFragment(planted));
      await all;
      return [window.ran, ...new Set(directives.sort())];
    }, target.base);
    expect(blocked).toEqual([undefined, 'img-src', 'script-src-elem', 'style-src-attr', 'style-src-elem']);
    await page.goto('about:blank');
    ferry.faults.length = 0;
  }
  expect(target.calls).toEqual([]);
});

test('the selected resource follows the run, and the lists follow a retry', async ({
  ferry,
  page,
  target,
}) => {
  const studies = times(7, (n) =>
    resource(`ResearchStudy/s${n}`, { title: n < 5 ? 'first' : 'second', sponsor: to('Patient/p') }),
  );
  const [first, last] = [gate(), gate()];
  target.intercept = async ({ hasData, body }, forward) => {
    if (hasData) await first.opened;
    const refused = /"title":"(\w+)"/.exec(body)?.[1];
    if (refused && !body.includes('Patient/p') && body.includes('ResearchStudy/s6')) await last.opened;
    return refused ? outcome(422, `Not the ${refused}`) : forward();
  };
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    'a.json': bundle([resource('Patient/p'), resource('ResearchStudy/fine'), ...studies]),
  });
  await ferry.transfer('running');
  await ferry.openDetails();
  await ferry.type('Patient').click();
  await page.getByRole('button', { name: 'Patient/p' }).click();
  await expect(page.getByRole('group', { name: 'After rewriting' })).toContainText('‹new id');
  first.open();
  await expect(page.locator('figure')).toContainText('It has arrived as Patient/');
  last.open();
  await ferry.expectState('done-with-errors');

  await ferry.list('Refused').getByText('5 ×').click();
  const items = ferry.list('Refused').getByRole('listitem');
  await expect(items).toHaveCount(5);
  await ferry.verify('match');
  await expect(items).toHaveCount(5);
  await expect(page.getByLabel('Search', { exact: true })).toHaveCount(1);

  await ferry.openDetails();
  await ferry.type('ResearchStudy').click();
  await expect(page.locator('figure').getByRole('link')).toHaveCount(1);
  target.intercept = (_, forward) => forward();
  await ferry.press('Retry refused', 'done');
  await expect(page.locator('figure').getByRole('link')).toHaveCount(8);
});

test('a zip that was made out of sight is offered until it has been seen', async ({ ferry, page }) => {
  await ferry.open();
  await ferry.chooseFiles({ 'a.json': bundle(records(1)) });
  await page.getByLabel('A download').check();
  await ferry.press('Preview', 'planned');
  // The job cannot end without the code that makes zips, which the worker loads only now.
  const left = gate();
  await page.context().route('**/workers/chunks/**', (route) => left.opened.then(() => route.continue()));
  await ferry.press('Start transfer', 'running');
  await page.getByRole('link', { name: 'Jobs' }).click();
  await expect(page.getByText('A job is at work')).toBeVisible();
  left.open();
  await expect(page.getByText('A zip is ready')).toBeVisible();
  await expect(page).toHaveTitle('Ready to save · Ferry');
  await page.getByRole('link', { name: 'Show it' }).click();
  await expect(page.getByRole('link', { name: /^Save ferry/ })).toBeVisible();
  await expect(page).toHaveTitle('Done · Ferry');
});

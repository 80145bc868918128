import { expect, test } from '../support/fixtures';
import { clinic, crowd, person } from '../support/people';
import { bundle, resource, times, to } from '../support/resources';
import { outcome } from '../support/server';
import { connection } from '../support/sign-in';
import { byMark, marksOn } from '../support/target-graph';

/** The worker gets no call of this method until the page's `release` is called. */
function holdBack(page, method) {
  return page.addInitScript((held) => {
    const post = Worker.prototype.postMessage;
    const released = new Promise((resolve) => (globalThis.release = resolve));
    Worker.prototype.postMessage = function (...args) {
      if (args[0].path?.[0] === held) void released.then(() => post.apply(this, args));
      else post.apply(this, args);
    };
  }, method);
}

test('preview and result say who, and the keyboard unticks patients, resources and types', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([...clinic(17), ...crowd(12)]);
  await ferry.open({
    source: source.base,
    query: 'Patient\nObservation\nMedicationRequest',
    target: target.base,
  });
  await ferry.press('Preview', 'planned');
  const patients = page.getByRole('region', { name: 'Patients', exact: true });
  const start = page.getByRole('button', { name: 'Start transfer' });
  const box = (name) => page.getByRole('checkbox', { name });
  async function key(control, name) {
    await control.focus();
    await page.keyboard.press(name);
    await expect(control).toBeFocused();
  }
  await expect(page.locator('[data-who]')).toHaveText(
    '14 patients, among them Amara Okafor, born 2 March 1961, record 10442',
  );
  await expect(patients).toContainText('To send: 2 medications, 17 lab results, 1 vital sign');

  await key(box('Send Ben Ash'), 'Space');
  await expect(start).toBeDisabled();
  await expect(ferry.job.locator('.chip').first()).toHaveText('Preview outdated');
  await page.keyboard.press('Space');
  await expect(start).toBeEnabled();
  await expect(ferry.job.locator('.chip').first()).toHaveText('Ready to start');
  await page.keyboard.press('Space');
  await key(page.getByRole('button', { name: 'record of Amara Okafor' }), 'Enter');
  await key(box('Send Heart rate'), 'Space');
  await key(page.getByRole('button', { name: 'Next lab results' }), 'Enter');
  await expect(patients.getByRole('group', { name: 'Lab results' }).getByRole('listitem')).toHaveCount(2);
  await ferry.openDetails();
  await key(page.getByRole('checkbox', { name: 'Send MedicationRequest', exact: true }), 'Space');
  await expect(box('Send Metformin 500 mg')).not.toBeChecked();
  await ferry.review('unticked');
  const search = patients.getByLabel('Name, birth date or record number');
  await search.fill('lee11x kim');
  await key(search, 'Enter');
  await expect(patients).toContainText('Found 1 patient.');
  await key(box('Send Kim Lee11x'), 'Space');
  await expect(start).toBeDisabled();

  await page.getByRole('button', { name: 'Update preview' }).press('Enter');
  await expect(patients).toContainText('Patients (12)');
  await expect(ferry.job).toBeFocused();
  await expect(box('Send Ben Ash, born 24 December 1990')).not.toBeChecked();
  await key(box('Send Kim Lee11x'), 'Space');
  await ferry.openDetails();
  await key(page.getByRole('checkbox', { name: 'Send MedicationRequest', exact: true }), 'Space');
  await ferry.press('Update preview');
  await expect(patients).toContainText('Patients (13)');
  await ferry.press('Start transfer', 'done');
  const left = ['Patient/ben', 'Observation/ben-lab', 'Observation/pulse'];
  const all = [...clinic(17), ...crowd(12)].map(({ resourceType, id }) => `${resourceType}/${id}`);
  expect(marksOn(target)).toEqual(all.filter((one) => !left.includes(one)).sort());

  await page.reload();
  await expect(patients).toContainText('Arrived: 2 medications, 17 lab results');
  await ferry.press('Show record of Amara Okafor');
  await expect(patients.getByRole('link', { name: 'Metformin 500 mg' })).toHaveAttribute(
    'href',
    `${target.base}/MedicationRequest/${byMark(target).get('MedicationRequest/m1').id}`,
  );
  await ferry.review('patients-arrived');
  expect(JSON.stringify(await ferry.storage())).not.toMatch(/Okafor|Metformin|Ben Ash/);
});

test('a result says why it has no names, and reads them again', async ({ ferry, page, target }) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(clinic()) });
  await ferry.transfer();
  const patients = page.getByRole('region', { name: 'Patients', exact: true });
  const { intercept } = target;
  target.intercept = (call, forward) => (call.method === 'GET' ? outcome(400, 'Closed today.') : forward());
  await page.reload();
  await expect(patients).toContainText('could not read them from the target');
  await expect(patients).toContainText('Arrived: 1 lab result');
  await ferry.review('names-unread');
  target.intercept = intercept;
  await page.getByRole('button', { name: 'Read the names again' }).press('Enter');
  await expect(patients).toContainText('Ben Ash');
  await expect(patients).toBeFocused();
  await expect(page.locator('[data-who]')).toContainText('Amara Okafor');
});

test('a result asks for a sign-in to read the names, and tries no half of a password', async ({
  ferry,
  page,
  target,
}) => {
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({ 'data.json': bundle(clinic()) });
  await ferry.transfer();
  const tried = new Set();
  target.intercept = ({ headers }, forward) => {
    tried.add(headers.get('Authorization'));
    return headers.get('Authorization') === 'Bearer secret' ? forward() : outcome(401, 'Sign in.');
  };
  await page.reload();
  const patients = page.getByRole('region', { name: 'Patients', exact: true });
  await patients.getByText('Sign in to read the names').press('Enter');
  await patients.getByLabel('Sign-in').selectOption('Bearer token');
  await patients.getByLabel('Token').pressSequentially('secret', { delay: 50 });
  await ferry.review('names-sign-in');
  await page.getByRole('button', { name: 'Read the names again' }).press('Enter');
  await expect(patients).toContainText('Ben Ash');
  await expect(patients).toBeFocused();
  expect([...tried]).toEqual([null, 'Bearer secret']);
});

test('a result reads the names after a sign-in through SMART', async ({ ferry, page, serve }) => {
  const target = await serve({ smart: { consent: 'allow' } });
  await ferry.open({ target: target.base });
  await connection(ferry, 'target').signIn();
  await ferry.chooseFiles({ 'data.json': bundle(clinic()) });
  await ferry.transfer();
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  const patients = tab.getByRole('region', { name: 'Patients', exact: true });
  await patients.getByText('Sign in to read the names').click();
  await patients.getByRole('button', { name: 'Sign in', exact: true }).click();
  await expect(patients).toContainText('Ben Ash');
  await expect(tab.locator('[data-who]')).toContainText('Amara Okafor');
});

test('a long name that comes late does not move Start transfer', async ({ ferry, page, target }) => {
  await holdBack(page, 'patients');
  await page.setViewportSize({ width: 375, height: 667 });
  await ferry.open({ target: target.base });
  const long = person('long', 'Wilhelmina Featherstonehaugh-Cholmondeley', undefined, crypto.randomUUID());
  await ferry.chooseFiles({ 'data.json': bundle([long]) });
  await ferry.press('Preview', 'planned');
  const start = page.getByRole('button', { name: 'Start transfer' });
  const top = () => start.evaluate((button) => button.getBoundingClientRect().top + scrollY);
  await expect(page.locator('[data-who]')).toHaveText('1 patient');
  const before = await top();
  await page.evaluate(() => globalThis.release());
  await expect(page.locator('[data-who]')).toContainText('Wilhelmina');
  expect(await top()).toBe(before);
  await ferry.review('long-name');
});

test('an unticked patient without a name is not listed under the number of another', async ({
  ferry,
  page,
  source,
  target,
}) => {
  source.seed([resource('Patient/a'), resource('Patient/b')]);
  await ferry.open({ source: source.base, query: 'Patient', target: target.base });
  await ferry.press('Preview', 'planned');
  await page.getByRole('checkbox', { name: 'Send Patient/a' }).uncheck();
  await ferry.press('Update preview');
  await expect(page.getByRole('region', { name: 'Unticked' }).getByRole('listitem')).toHaveText(
    /^Patient\/a/,
  );
});

test('the picture has its room before it is drawn, and cuts no line of references', async ({
  ferry,
  page,
  target,
}) => {
  const members = times(7, (n) => ({ entity: to(`Patient/c${n}`) }));
  await holdBack(page, 'layOut');
  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    'data.json': bundle([...clinic(), ...crowd(7), resource('Group/g', { member: members })]),
  });
  await ferry.press('Preview', 'planned');
  await ferry.openDetails();
  const figure = page.getByRole('figure');
  await expect(figure).toContainText('Drawing the plan');
  const { height } = await figure.boundingBox();
  await page.evaluate(() => globalThis.release());
  await expect(ferry.type('Group')).toBeVisible();
  expect((await figure.boundingBox()).height).toBe(height);

  await ferry.type('Group').click();
  await page.getByRole('button', { name: 'Group/g' }).click();
  const lines = figure.getByRole('listitem');
  await expect(lines).toHaveCount(5);
  await figure
    .getByText('2 more references')
    .evaluate((summary) => summary.scrollIntoView({ block: 'center' }));
  await expect(lines.last()).toBeInViewport({ ratio: 1 });
  await figure.getByText('2 more references').press('Enter');
  await expect(lines).toHaveCount(7);
});

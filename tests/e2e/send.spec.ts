import { expect, test as base } from '../support/fixtures';
import { resource, times, to } from '../support/resources';
import { gate, outcome } from '../support/server';
import { scopesAskedOf } from '../support/sign-in';
import { marksOn } from '../support/target-graph';

const MRN = 'https://example.org/mrn';
const subject = to('Patient/ada');
const person = (id, given, birthDate, value) => {
  const patient = resource(`Patient/${id}`, { name: [{ given: [given], family: '<b>Test</b>' }], birthDate });
  patient.identifier.push({ type: { coding: [{ code: 'MR' }] }, system: MRN, value });
  return patient;
};
const observation = (id, category, text) =>
  resource(`Observation/${id}`, {
    subject,
    status: 'final',
    code: { text },
    category: category && [{ coding: [{ code: category }] }],
  });
const ada = person('ada', 'Ada', '1970-01-02', '10442');
/** The prescription refers to one of each kind that is then unticked, and each of those says SECRET. */
const chart = [
  ada,
  person('bo', 'Bo', '1980-03-04', '20117'),
  resource('Condition/of-bo', { subject: to('Patient/bo') }),
  resource('Practitioner/gp'),
  resource('Practitioner/specialist', { name: [{ text: 'SECRET' }] }),
  resource('Medication/drug', { code: { text: 'Metformin' } }),
  resource('Condition/why', { subject, code: { text: 'SECRET' }, asserter: to('Practitioner/specialist') }),
  resource('QuestionnaireResponse/form', { subject, status: 'completed', item: [{ linkId: 'SECRET' }] }),
  observation('pulse', 'vital-signs', 'SECRET'),
  observation('smoking', 'social-history', 'SECRET'),
  observation('lab', 'laboratory', 'Glucose'),
  resource('MedicationRequest/rx', {
    subject,
    status: 'active',
    intent: 'order',
    medicationReference: to('Medication/drug'),
    requester: to('Practitioner/gp'),
    reasonReference: [
      to('Condition/why', { display: 'SECRET' }),
      to('Observation/pulse', { display: 'SECRET' }),
    ],
    supportingInformation: [to('Observation/smoking'), to('QuestionnaireResponse/form')],
  }),
];
const marksOf = (resources) => resources.map(({ resourceType, id }) => `${resourceType}/${id}`).sort();
const WHOLE = marksOf(chart).filter((mark) => !mark.endsWith('bo'));
const copyOn = (server, mark) =>
  JSON.parse([...server.dump().values()].find((text) => text.includes(`"${mark}"`)));

const test = base.extend({
  ehr: async ({ serve }, use) => {
    const ehr = await serve({ smart: { consent: 'allow', clientIds: ['host-id'] } });
    ehr.seed(chart);
    await use(ehr);
  },
  /** The host lists the EHR and one destination, unless a test changes `config`. */
  send: async ({ ferry, page, ehr, target }, use) => {
    const config = {
      issuers: { [ehr.base]: { clientId: 'host-id' } },
      destinations: [{ name: 'Riverside', url: target.base }],
    };
    await page.route('**/config.json', (route) => route.fulfill({ json: config }));
    await use({
      config,
      launch: (patient = 'ada') =>
        page.goto(`${ferry.url}launch?iss=${ehr.base}&launch=${ehr.smart.launch(patient)}`),
      async tickOnly(...labels) {
        await ferry.press('Untick all');
        for (const label of labels) await page.getByLabel(label).check();
      },
      async expectPlain(text) {
        await expect(page.getByRole('main')).toContainText(text);
        expect(await page.getByRole('main').innerText()).not.toMatch(
          /http|host-id|\.rs\b|[a-z]\/[\w*]|resource/i,
        );
      },
    });
  },
});

test('by keyboard, what is ticked goes to a destination with a sign-in, and nothing else', async ({
  ferry,
  page,
  ehr,
  serve,
  target,
  send,
}) => {
  const labs = times(210, (index) => observation(`lab-${index}`, 'laboratory', 'Sodium'));
  ehr.seed(labs);
  const secure = await serve({ smart: { consent: 'allow', clientIds: ['theirs'] }, firstId: 1000 });
  send.config.destinations.push({ name: 'Hilltop', url: secure.base });
  send.config.issuers[secure.base] = { clientId: 'theirs' };
  const pressOn = async (control, key = 'Enter') => {
    const isFocused = () => control.evaluate((element) => element === document.activeElement);
    for (let tabs = 0; !(await isFocused()); tabs++) {
      expect(tabs).toBeLessThan(40);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press(key);
  };
  await send.launch();
  await send.expectPlain('Ada <b>Test</b> born 2 January 1970 · record 10442');
  await ferry.review('send');
  await pressOn(page.getByRole('button', { name: 'Untick all' }));
  for (const label of ['Medications', 'Lab results']) await pressOn(page.getByLabel(label), 'Space');
  await pressOn(page.getByRole('button', { name: 'Send' }));
  await expect(ferry.alert).toHaveText('Choose where to send it.');
  await pressOn(page.getByLabel('Riverside'), 'ArrowDown');
  await expect(page.getByLabel('Hilltop')).toBeChecked();
  await pressOn(page.getByRole('button', { name: 'Send to Hilltop' }));
  await ferry.expectState('done');
  await send.expectPlain('All that you ticked arrived at Hilltop.');
  await send.expectPlain('211 lab results');
  await expect(ferry.job).toBeFocused();
  const wanted = [
    'Patient/ada',
    'Practitioner/gp',
    'Medication/drug',
    'MedicationRequest/rx',
    'Observation/lab',
  ];
  expect(marksOn(secure)).toEqual([...wanted, ...marksOf(labs)].sort());
  expect([...secure.dump().values()].join()).not.toContain('SECRET');
  expect([marksOn(target), scopesAskedOf(secure).length]).toEqual([[], 1]);

  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Sodium')).toHaveCount(labs.length);
  await expect(page.locator('button:visible, nav:visible')).toHaveCount(0);
  await expect(page.getByText('Not ticked, and not sent: Allergies, Conditions, Vital signs')).toBeVisible();
  await page.emulateMedia({ media: null });

  const before = [...secure.dump()];
  await page.getByRole('link', { name: 'Send again' }).click();
  await send.expectPlain('Sent to Hilltop on');
  await page.getByRole('button', { name: 'Send to Hilltop' }).dblclick();
  await send.expectPlain('There is nothing to send: Hilltop already has all');
  await ferry.press('Back to the choices');
  await expect(page.getByLabel('Conditions')).not.toBeChecked();
  expect([...secure.dump()]).toEqual(before);

  // The full form holds the same job, and can save it for the command.
  await page.getByRole('link', { name: 'Open the full form' }).click();
  await expect(page.getByLabel('Target server')).toHaveValue(secure.base);
  const { source, selection } = await ferry.saveRecipe();
  expect(source.search).toEqual([expect.stringMatching(/^Patient\/ada\/\$everything\?_type=Patient,Medic/)]);
  expect(selection.exclude).toEqual(
    expect.arrayContaining(['Condition', 'Observation?category=vital-signs']),
  );
});

test('a patient whom the destination has is used, and any doubt is asked about first', async ({
  ferry,
  page,
  ehr,
  serve,
  target,
  send,
}) => {
  const theirs = (changes) => ({ ...ada, id: 'theirs', identifier: ada.identifier.slice(1), ...changes });
  const [near, other] = [await serve({ firstId: 1000 }), await serve({ firstId: 1000 })];
  target.seed([theirs({})]);
  near.seed([theirs({ name: [{ given: ['Ada'], family: 'Married' }] })]);
  other.seed([theirs({ name: [{ text: 'Zed Stranger' }], birthDate: '1931-12-30' })]);
  send.config.destinations.push({ name: 'Near', url: near.base }, { name: 'Other', url: other.base });
  const sendTo = async (name) => {
    await page.getByRole('radio', { name }).check();
    await ferry.press(`Send to ${name}`);
  };
  const subjectOn = (server) => copyOn(server, 'Condition/why').subject.reference;
  await send.launch();
  await sendTo('Riverside');
  await send.expectPlain('It went to the patient whom they already had.');
  expect(subjectOn(target)).toBe('Patient/theirs');

  await page.getByRole('link', { name: 'Send again' }).click();
  await sendTo('Near');
  await send.expectPlain('Ada Married');
  await ferry.review('send-doubt');
  expect(near.dump().size).toBe(1);
  await ferry.press('This is the same person', 'done');
  expect(subjectOn(near)).toBe('Patient/theirs');

  ehr.seed([resource('Observation/twin', { subject, focus: [to('Patient/bo')] })]);
  await page.getByRole('link', { name: 'Send again' }).click();
  await sendTo('Other');
  await send.expectPlain('Zed Stranger');
  await ferry.press('Someone else');
  await expect(page.getByText('Zed Stranger')).toBeHidden();
  await send.expectPlain('This record refers to 1 other patient.');
  expect(other.dump().size).toBe(1);
  await ferry.press('Send to Other', 'done');
  expect(other.dump().size).toBe(WHOLE.length + 2);
  expect([...other.dump().values()].join()).not.toContain('20117');
  expect(subjectOn(other)).not.toBe('Patient/theirs');
});

test('narrow scopes and refusals are said before, and in the record', async ({
  ferry,
  page,
  ehr,
  target,
  send,
}) => {
  const types = ['Patient', 'Condition', 'Observation', 'MedicationRequest', 'Medication'];
  send.config.issuers[ehr.base].sourceScope = types.map((type) => `patient/${type}.rs`).join(' ');
  target.intercept = ({ body }, forward) => (body?.includes('Glucose') ? outcome(422, 'No') : forward());
  await send.launch();
  await expect(page.getByLabel('Allergies')).toBeDisabled();
  await send.tickOnly('Medications', 'Conditions', 'Lab results');
  await ferry.press('Send to Riverside', 'planned');
  await send.expectPlain('The EHR does not let Ferry read, or not in full: Medications.');
  await send.expectPlain('Will not be sent: 1 condition, 1 medication.');
  await ferry.review('send-questions');
  await ferry.press('Include those');
  await expect(page.getByText('Will not be sent')).toBeHidden();
  expect(marksOn(target)).toEqual([]);
  await ferry.press('Send to Riverside', 'done-with-errors');
  await page.reload();
  for (const text of [
    'Only a part arrived',
    'Riverside refused 1 item',
    'not in full: Medications, Allergies',
  ])
    await send.expectPlain(text);
  await ferry.review('send-partial');
  expect(marksOn(target)).toEqual([
    'Condition/why',
    'Medication/drug',
    'MedicationRequest/rx',
    'Patient/ada',
  ]);
  target.intercept = (_call, forward) => forward();
  await ferry.press('Try again');
  await send.expectPlain('All that Ferry could read arrived at Riverside.');
  expect(marksOn(target)).toContain('Observation/lab');
});

test('an interrupted record waits for its own patient, and then arrives once', async ({
  ferry,
  page,
  target,
  send,
}) => {
  const [reached, held] = [gate(), gate()];
  target.onTransaction(1, (forward) => (reached.open(), held.opened.then(() => forward())));
  await send.launch();
  await ferry.press('Send to Riverside');
  await reached.opened;
  const url = page.url();
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  held.open();
  await send.expectPlain('Sending was interrupted.');

  await send.launch('bo');
  await send.expectPlain("Another patient's record");
  await send.tickOnly('Medications');
  await ferry.press('Send to Riverside');
  await send.expectPlain('There is nothing to send: the EHR gave none');
  await page.goto(url);
  await send.expectPlain('about another patient');
  await expect(page.getByRole('button')).toHaveCount(0);

  await send.launch();
  await page.getByRole('link', { name: 'Go on with it' }).click();
  await ferry.press('Resume', 'done');
  expect(marksOn(target)).toEqual(WHOLE);
});

test('an unlisted issuer is shown first, an unlisted sign-in is asked for, and faults are told', async ({
  ferry,
  page,
  ehr,
  serve,
  send,
}) => {
  ehr.smart.settings.consent = 'deny';
  await send.launch();
  await send.expectPlain('Ferry is not signed in to the EHR');

  const secure = await serve({ smart: { consent: 'allow' }, firstId: 1000 });
  Object.assign(send.config, { issuers: {}, destinations: [{ name: 'Hilltop' }] });
  Object.assign(ehr.smart.settings, { consent: 'allow', clientIds: ['ferry'] });
  await send.launch();
  await expect(page.getByText(ehr.base)).toBeVisible();
  await ferry.press('Connect');
  await expect(ferry.alert).toContainText('config.json, "url" of "Hilltop" is missing');

  send.config.destinations[0].url = secure.base;
  await page.reload();
  await ferry.press('Send to Hilltop');
  await send.expectPlain('Hilltop needs you to sign in.');
  await ferry.press('Sign in to Hilltop', 'done');
  expect(marksOn(secure)).toEqual(WHOLE);

  await send.expectPlain('Metformin');
  secure.smart.revokeAll();
  await page.reload();
  await expect(ferry.job).toContainText('Sign in to Hilltop to list each item.');
  await expect(ferry.job).not.toContainText(secure.base);
  await ferry.press('Sign in to Hilltop');
  await send.expectPlain('Metformin');
});

// What https://hl7.org/fhir/http.html#transaction-response lets a target answer.
import { expect, it } from 'vitest';
import { harness, TARGET } from '../../../../../tests/support/harness';
import { bundle, resource, to } from '../../../../../tests/support/resources';
import { outcome } from '../../../../../tests/support/server';
import { byMark, marksOn } from '../../../../../tests/support/target-graph';

const data = [resource('Patient/p'), resource('Observation/o', { subject: to('Patient/p') })];
const files = { a: bundle(data) };

/** Lets the target run what carries test data, and then has `change` alter the response for each resource. */
function alterResponses({ target }, change) {
  target.intercept = async ({ hasData }, forward) => {
    if (!hasData) return forward();
    const reply = await (await forward()).json();
    for (const { response } of reply.entry) if (!response.location.includes('Basic')) await change(response);
    return Response.json(reply);
  };
}

it.each([
  ['202, which promises nothing', { response: { status: '202 Accepted' } }],
  ['no status', {}],
])('does not count a PUT as written whose entry has %s', async (_, answer) => {
  const ferry = harness();
  ferry.target.onTransaction(1, (_forward, { body }) =>
    Response.json({
      resourceType: 'Bundle',
      type: 'transaction-response',
      entry: JSON.parse(body).entry.map(() => answer),
    }),
  );
  expect((await ferry.transfer({ files, idMode: 'derived' })).state).toBe('done');
  ferry.expectOnTarget(data);
});

it('takes a create that a batch answers with 202 for written once a read shows it', async () => {
  const ferry = harness({ target: { profile: 'medplum' } });
  alterResponses(ferry, (response) => (response.status = '202 Accepted'));
  expect(await ferry.transfer({ files })).toMatchObject({ state: 'done', tally: { created: 2 } });
  ferry.expectOnTarget(data);
});

it('links nothing to the record that a batch points at with 303, instead of creating one', async () => {
  const ferry = harness({ target: { profile: 'medplum' } });
  ferry.target.seed([resource('Patient/lookalike')]);
  const seeOther = { response: { status: '303 See Other', location: 'Patient/lookalike/_history/1' } };
  ferry.target.intercept = async ({ hasData, body }, forward) => {
    if (!hasData || !body.includes('"resourceType":"Patient"')) return forward();
    const request = JSON.parse(body);
    request.entry.pop();
    const reply = await (await forward({ body: JSON.stringify(request) })).json();
    return Response.json({ ...reply, entry: [...reply.entry, seeOther] });
  };
  const job = await ferry.transfer({ files });
  expect(marksOn(ferry.target)).toEqual(['Patient/lookalike']);
  expect(await ferry.list(job, 'refused')).toEqual([expect.stringMatching(/^Patient\/p.*303 See Other/)]);
});

it('reads the id from a location that has a query', async () => {
  const ferry = harness({ target: { profile: 'medplum', behaviour: { entryReplies: 'stamp' } } });
  alterResponses(ferry, (response) => (response.location = `${TARGET}/${response.location}?_format=json`));
  expect((await ferry.transfer({ files })).state).toBe('done');
  ferry.expectOnTarget(data);
});

const version = (gender) => ({ dataSet: 'ward', files: { a: bundle([resource('Patient/p', { gender })]) } });

/** Someone edits each copy before Ferry has read the time of its write. */
function editAtOnce(ferry) {
  alterResponses(ferry, (response) => {
    delete response.lastModified;
    return ferry.target.edit(response.location.replace(/\/_history.*/, ''), { gender: 'other' });
  });
}

async function expectEditKept(ferry) {
  const job = await ferry.transfer(version('female'));
  expect([job.preview.totals.conflict, byMark(ferry.target).get('Patient/p').gender]).toEqual([1, 'other']);
}

it('does not take an early edit for its own write on a target without history', async () => {
  const ferry = harness();
  editAtOnce(ferry);
  const { intercept } = ferry.target;
  ferry.target.intercept = (call, forward) =>
    call.url.includes('/_history/') ? outcome(404, 'No history is kept') : intercept(call, forward);
  await ferry.transfer(version('male'));
  ferry.target.intercept = (_call, forward) => forward();
  await expectEditKept(ferry);
});

it('does not take an early edit for its own write on a target whose versions are no numbers', async () => {
  const ferry = harness();
  const { route } = ferry.browser;
  const [hide, show] = [/(_history\/|"versionId":"|W\/\\")(\d)/g, /(_history\/|W\/\\")v(\d)/g];
  ferry.browser.route = async (url, init) => {
    const body = init.body && Buffer.from(init.body).toString().replace(show, '$1$2');
    const reply = await route(url.replace(show, '$1$2'), { ...init, body });
    return reply.body ? new Response((await reply.text()).replace(hide, '$1v$2'), reply) : reply;
  };
  editAtOnce(ferry);
  await ferry.transfer(version('male'));
  ferry.target.intercept = (_call, forward) => forward();
  await expectEditKept(ferry);
});

it('makes no second copy where the target answers for a past version with the current one', async () => {
  const ferry = harness();
  await ferry.transfer(version('male'));
  await ferry.target.edit(byMark(ferry.target).get('Patient/p').address, { gender: 'other' });
  ferry.target.intercept = async ({ url }, forward) => {
    const reply = await forward({ url: url.replace(/\/_history\/.*/, '') });
    const edited = /("versionId":"2","lastUpdated":")\d{4}/;
    return reply.body ? new Response((await reply.text()).replace(edited, '$12999'), reply) : reply;
  };
  await expectEditKept(ferry);
});

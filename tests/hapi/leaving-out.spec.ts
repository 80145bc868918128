import { commandIn } from '../command/support';
import { resource, to } from '../support/resources';
import { marksOn } from '../support/target-graph';
import { expect, test } from './fixtures';

test('what refers to what is left out loads on HAPI, once', async ({ source, target }) => {
  const [subject, secret] = [to('Patient/p'), { display: 'SECRET' }];
  const meta = {
    security: [{ system: 'http://terminology.hl7.org/CodeSystem/v3-Confidentiality', code: 'R' }],
  };
  await source.seed([
    resource('Patient/p'),
    resource('Observation/o', { status: 'final', code: { text: 'SECRET' }, subject }),
    resource('Condition/hidden', { meta, code: { text: 'SECRET' }, subject }),
    resource('Condition/c', {
      contained: [{ resourceType: 'Observation', id: 'own', status: 'final', code: { text: 'SECRET' } }],
      subject,
      evidence: [{ detail: [to('Observation/o', secret), to('#own', secret)] }],
    }),
    resource('Encounter/e', { subject, diagnosis: [{ condition: to('Condition/hidden', secret) }] }),
  ]);
  const steps = [];
  const ferry = commandIn((step) => steps.push(step));
  const searches = ['Condition', 'Encounter'].flatMap((type) => ['--search', source.search(type)]);
  const args = [
    'copy',
    source.base,
    target.base,
    ...searches,
    '--exclude',
    'Observation',
    '--exclude-label',
    'R',
  ];
  try {
    expect(await ferry.json(args)).toMatchObject({
      status: 0,
      leftOut: [
        { type: 'Condition', cause: 'label', resources: 1, links: 1 },
        { type: 'Observation', cause: 'type', resources: 1, links: 1 },
      ],
    });
    const held = await target.snapshot();
    expect(marksOn(held)).toEqual(['Condition/c', 'Encounter/e', 'Patient/p']);
    expect([...held.dump().values()].join()).not.toContain('SECRET');
    expect(await ferry.json(['verify'])).toMatchObject({ status: 0 });
    expect((await ferry.json(args)).counts.total).toMatchObject({ created: 0, updated: 0, skipped: 3 });
  } finally {
    for (const step of steps) await step();
  }
});

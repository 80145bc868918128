import { expect, it } from 'vitest';
import { harness, SOURCE, wipeForStrangers } from '../../../../../tests/support/harness';
import { bundle, records, resource, times } from '../../../../../tests/support/resources';
import { dropConnection } from '../../../../../tests/support/server';
import { loadModel } from '../../../fhir';
import { RELEASES } from '../../../fhir/resource';

const request = (data) => ({
  files: { 'Ann_Lee.json': bundle(data) },
  dataSet: 'set',
  writesProvenance: true,
});

function held({ target }) {
  const all = [...target.dump()].map(([address, text]) => ({ address, resource: JSON.parse(text) }));
  const provenances = all
    .filter(({ address }) => address.startsWith('Provenance/'))
    .map((one) => one.resource);
  return {
    provenances,
    named: provenances.flatMap((provenance) => provenance.target.map(({ reference }) => reference)).sort(),
    others: all.flatMap(({ address }) => (address.startsWith('Provenance/') ? [] : address)).sort(),
  };
}

it.each(RELEASES)('is valid in %s, and names all that was written and no source id', async (release) => {
  const ferry = harness({ source: { release }, target: { release } });
  ferry.source.seed(records(2));
  await ferry.transfer({ query: 'Observation', writesProvenance: true });
  const { provenances, named, others } = held(ferry);
  expect([provenances.length, named]).toEqual([1, others]);
  expect((await loadModel(release)).validate(provenances[0])).toEqual([]);
  expect(JSON.stringify(provenances)).toContain(SOURCE);
  expect(JSON.stringify(provenances)).not.toMatch(/p0|o0-0|clinic/);
});

it.each(['assigned', 'derived'])(
  'arrives once under %s ids though a reply is lost, and is verified and undone',
  async (idMode) => {
    const ferry = harness();
    ferry.target.intercept = async ({ body }, forward) => {
      if (!body?.includes('"recorded"')) return forward();
      ferry.target.intercept = (_, next) => next();
      return forward().then(dropConnection);
    };
    const job = await ferry.transfer({ ...request(times(1001, (n) => resource(`Patient/p${n}`))), idMode });
    const { provenances, named, others } = held(ferry);
    expect([job.state, provenances.length, named]).toEqual(['done', 2, others]);
    expect(JSON.stringify(provenances)).not.toContain('Ann');
    expect((await ferry.press('verify', job)).verification).toMatchObject({ result: 'match', total: 1003 });
    await ferry.press('undo', job);
    expect(ferry.target.dump().size).toBe(0);
  },
);

it('is not written by a run that writes nothing', async () => {
  const ferry = harness();
  await ferry.transfer(request(records(1)));
  await ferry.transfer(request(records(1)));
  expect(held(ferry).provenances).toHaveLength(1);
});

it.each(['Provenance', 'Observation'])(
  'covers each resource once after a retry of a refused %s',
  async (type) => {
    let refused = type;
    const ferry = harness({
      target: { refuse: ({ resourceType }) => (resourceType === refused ? 'no' : undefined) },
    });
    const job = await ferry.transfer(request(records(1)));
    expect(job.state).toBe('done-with-errors');
    refused = undefined;
    expect((await ferry.press('retry', job)).state).toBe('done');
    const { named, others } = held(ferry);
    expect([named, others.length]).toEqual([others, 5]);
  },
);

it('names no stranger when it is retried after a wipe', async () => {
  let refused = 'Provenance';
  const ferry = harness({
    target: { refuse: ({ resourceType }) => (resourceType === refused ? 'no' : undefined) },
  });
  const job = await ferry.transfer(request(records(1)));
  refused = undefined;
  wipeForStrangers(ferry);
  await ferry.press('retry', job);
  expect(held(ferry).named).toEqual([]);
});

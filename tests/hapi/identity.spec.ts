// HAPI itself says which entries are one resource, and whose data a record or an export holds.
import { bundle, resource, to, uuid } from '../support/resources';
import { expect, test, transferFile } from './fixtures';

/** A Provenance has no identifier, so it goes by its type. */
async function marksOn(server) {
  const held = [...(await server.snapshot()).dump().values()].map((text) => JSON.parse(text));
  return held.map(({ identifier, resourceType }) => identifier?.[0].value ?? resourceType).sort();
}

test('conditions give the resources that posting the files in turn gives', async ({
  ferry,
  source,
  target,
}) => {
  const system = `https://clinic.example/${Date.now()}`;
  const entry = (number, item, ifNoneExist) => ({
    fullUrl: `urn:uuid:${uuid(number)}`,
    resource: item,
    request: { method: 'POST', url: item.resourceType, ifNoneExist },
  });
  const visit = (n, person, clinic) => {
    const identifier = (...values) => values.map((value) => ({ system, value }));
    return bundle(
      [
        entry(
          n,
          { resourceType: 'Organization', name: system, identifier: identifier('North Wing') },
          clinic,
        ),
        entry(
          n + 10,
          {
            resourceType: 'Patient',
            identifier: identifier('1', 'A'),
            managingOrganization: to(`urn:uuid:${uuid(n)}`),
          },
          person,
        ),
        entry(n + 20, {
          resourceType: 'Observation',
          code: { text: `visit ${n}` },
          subject: to(`urn:uuid:${uuid(n + 10)}`),
        }),
      ],
      'transaction',
    );
  };
  const files = {
    1: visit(
      1,
      `identifier=${system}|1,${system}|A`,
      `identifier=${encodeURIComponent(system)}%7CNorth+Wing`,
    ),
    2: visit(2, `identifier=${system}|A&identifier=${system}|1`, `identifier=${system}|North%20Wing`),
    3: visit(3, `identifier=${system}|A`, `name=${system}`),
  };
  for (const text of Object.values(files)) await source.demand('POST', '', JSON.parse(text));
  await ferry.open({ target: target.base });
  await ferry.chooseFiles(files);
  await ferry.transfer();
  const shapeOf = async (server) => {
    const held = [...(await server.snapshot()).dump().values()].map((text) => JSON.parse(text));
    return [
      held.map(({ resourceType }) => resourceType).sort(),
      new Set(held.flatMap(({ subject }) => subject?.reference ?? [])).size,
    ];
  };
  expect(await shapeOf(source)).toEqual([
    ['Observation', 'Observation', 'Observation', 'Organization', 'Patient'],
    1,
  ]);
  expect(await shapeOf(target)).toEqual(await shapeOf(source));
});

test('canonicals and uris lead to the copies, in a cycle too, or are marked absent', async ({
  ferry,
  page,
  target,
}) => {
  const noted = (valueUri) => ({ extension: [{ url: 'https://clinic.example/see', valueUri }] });
  const data = [
    resource('Questionnaire/7', noted('QuestionnaireResponse/8#a')),
    { resourceType: 'QuestionnaireResponse', id: '8', questionnaire: 'Questionnaire/7' },
  ];
  await transferFile(ferry, target, data);
  await ferry.verify('match');
  const held = Object.fromEntries(
    [...(await target.snapshot()).dump()].map(([address, text]) => [
      address.split('/')[0],
      { address, ...JSON.parse(text) },
    ]),
  );
  expect([held.Questionnaire.extension[0].valueUri, held.QuestionnaireResponse.questionnaire]).toEqual([
    `${held.QuestionnaireResponse.address}#a`,
    held.Questionnaire.address,
  ]);
  await ferry.undo();
  expect((await target.snapshot()).dump().size).toBe(0);

  await ferry.open({ target: target.base });
  await ferry.chooseFiles({
    a: bundle([
      resource('CarePlan/c', {
        instantiatesCanonical: ['https://plans.example/a', 'PlanDefinition/7'],
        ...noted('Library/7'),
      }),
    ]),
  });
  await ferry.press('Preview', 'planned');
  await page.getByLabel('Unlink').check();
  await ferry.press('Start transfer', 'done');
  await ferry.verify('match');
});

test("a Group's export and a record bring nobody else, and an ignored parameter is warned of", async ({
  ferry,
  source,
  target,
}) => {
  const group = (id, members) =>
    resource(`Group/${id}`, {
      type: 'person',
      actual: true,
      member: members.map((n) => ({ entity: to(`Patient/p${n}`) })),
    });
  const onSource = await source.seed([
    ...[1, 2, 3, 8].flatMap((n) => [
      resource(`Patient/p${n}`),
      resource(`Condition/c${n}`, { subject: to(`Patient/p${n}`) }),
    ]),
    resource('Provenance/shared', {
      target: ['Patient/p1', 'Patient/p2', 'Condition/c2'].map((address) => to(address)),
    }),
    resource('Observation/derived', { subject: to('Patient/p1'), focus: [to('Condition/c3')] }),
    group('wanted', [1, 8]),
    group('other', [1, 2, 3]),
  ]);
  const open = (query) => ferry.open({ source: source.base, target: target.base, query });
  const record = ['Condition/c1', 'Observation/derived', 'Patient/p1', 'Provenance'];
  await open(`${onSource.get('Patient/p1')}/$everything`);
  await ferry.transfer();
  expect(await marksOn(target)).toEqual(record);

  await open(`${onSource.get('Group/wanted')}/$export`);
  await ferry.transfer();
  expect(await marksOn(target)).toEqual([...record, 'Condition/c8', 'Group/wanted', 'Patient/p8'].sort());

  await open('Patient/$everything?_has:Condition:subject:code=none');
  await ferry.setOptions({ Limit: '5' });
  await ferry.press('Preview', 'planned');
  await expect(ferry.list('Warnings')).toContainText('ignored _has:Condition:subject:code');
});

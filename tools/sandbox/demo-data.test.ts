import { expect, it } from 'vitest';
import { changeDemoData, demoData } from './demo-data';
import { createSandbox } from './sandbox';
import { testClient } from './test-client';

it('is the same every time', () => {
  expect(demoData()).toEqual(demoData());
});

it("passes a strict server's checks, with its decimals as spelled", async () => {
  const entry = [...testClient(demoData()).dump()].map(
    ([url, text]) => `{"resource":${text},"request":{"method":"PUT","url":"${url}"}}`,
  );
  const target = testClient();
  const { status } = await target.send(
    'POST',
    '',
    `{"resourceType":"Bundle","type":"transaction","entry":[${entry}]}`,
  );
  expect(status).toBe(200);
  expect((await target.get('Patient')).body.total).toBe(40);
  expect((await target.get('Condition')).body.total).toBe(160);
  expect((await target.get('Observation?code=2160-0')).text).toContain('"value":1.50,');
});

it('changes later in an address and a status, and nobody becomes someone else', () => {
  const sandbox = createSandbox();
  sandbox.seed(demoData());
  const before = sandbox.dump();
  changeDemoData(sandbox);
  const changed = [...sandbox.dump()].flatMap(([key, text]) => {
    const [was, is] = [before.get(key) ?? text, text].map((one) => ({ ...JSON.parse(one), meta: undefined }));
    return Object.keys(is).filter((name) => JSON.stringify(is[name]) !== JSON.stringify(was[name]));
  });
  expect(changed.sort()).toEqual(['address', 'status']);
});

it('has a Group, and notes whose attachments can be read', async () => {
  const server = testClient(demoData());
  expect((await server.get('Patient?_has:Group:member:_id=demo-group')).body.total).toBe(5);
  const [{ resource }] = (await server.get('DocumentReference?patient=patient-4')).body.entry;
  const { data } = (await server.get(resource.content[0].attachment.url)).body;
  expect(Buffer.from(data, 'base64').toString()).toMatch(
    /^José Luis Ibáñez, record number \d{7}, .*invented\.$/s,
  );
});

it('gives each patient a name and a record number of their own, and a record of every usual kind', async () => {
  const server = testClient(demoData());
  const patients = demoData().filter(({ resourceType }) => resourceType === 'Patient');
  for (const element of ['name', 'identifier', 'birthDate', 'address'])
    expect(new Set(patients.map((patient) => JSON.stringify(patient[element]))).size).toBe(40);
  const kinds = ['MedicationRequest?', 'Immunization?', 'Encounter?', 'DocumentReference?'];
  for (const kind of [...kinds, 'Observation?category=laboratory&', 'Observation?category=vital-signs&'])
    for (const { id } of patients)
      expect((await server.get(`${kind}patient=${id}`)).body.total).toBeGreaterThan(0);
  expect((await server.get('AllergyIntolerance')).body.total).toBe(27);
});

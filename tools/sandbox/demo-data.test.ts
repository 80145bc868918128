import { expect, it } from 'vitest';
import { demoData } from './demo-data';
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
  expect((await target.get('Observation')).text).toContain('"value":1.50,');
});

it('has a Group, and notes whose attachments can be read', async () => {
  const server = testClient(demoData());
  expect((await server.get('Patient?_has:Group:member:_id=demo-group')).body.total).toBe(5);
  const [{ resource }] = (await server.get('DocumentReference?patient=patient-2')).body.entry;
  const { data } = (await server.get(resource.content[0].attachment.url)).body;
  expect(atob(data)).toBe('A note on Demo Patient 2.');
});
